//! Finding the rules and their alternatives among the lines of a BNF file.

use std::borrow::Cow;
use std::collections::HashSet;

use super::empty::is_epsilon;
use super::layout::Layout;
use super::refusal::not_a_rule;
use super::token::{Gap, Kind, Token, lines};
use crate::Associativity;
use crate::file::lexical::check_length;
use crate::file::{Diagnostic, Notation, Settings};

/// A file as written.
#[derive(Clone, Default)]
pub(in crate::file) struct Model<'a> {
    pub alternatives: Vec<Alternative<'a>>,
    /// The [keys](Token::key) of the names that have rules, or that `%nterm` declares.
    pub nonterminals: HashSet<Cow<'a, str>>,
    pub declared_nonterminals: Vec<Token<'a>>,
    pub declared_terminals: Vec<Token<'a>>,
    pub levels: Vec<(Associativity, &'a [Token<'a>])>,
    pub start: Option<Token<'a>>,
    pub notation: Option<Notation>,
    pub settings: Settings,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone)]
pub(in crate::file) struct Alternative<'a> {
    pub head: Token<'a>,
    /// The arrow or the bar before it.
    pub opener: Token<'a>,
    pub right: Vec<Token<'a>>,
}

impl<'a> Alternative<'a> {
    /// The right side without its `%prec`.
    pub fn symbols(&self) -> &[Token<'a>] {
        let end = self.right.iter().position(|token| token.text == "%prec");
        &self.right[..end.unwrap_or(self.right.len())]
    }
}

pub(super) fn parse<'a>(layout: &'a Layout<'a>) -> Result<Model<'a>, Diagnostic> {
    let mut model = Model::default();
    // The indentation of the rule that later lines can add to.
    let mut open = None;
    for line in lines(&layout.tokens) {
        let Gap::Line(indent) = line[0].gap else {
            unreachable!("the first token follows a line break");
        };
        if let Some((head, arrow, body)) = rule(line) {
            model.open(head, arrow)?;
            model.extend(body)?;
            open = Some(indent);
        } else if is_declaration(line[0]) {
            model.declare(line[0], &line[1..])?;
            open = None;
        } else {
            let head_indent = open.ok_or_else(|| not_a_rule(line))?;
            model.continuation(line, indent > head_indent)?;
        }
    }
    super::ranges::expand(&mut model);
    model.finish(layout)?;
    Ok(model)
}

/// Whether a line that begins with `token` declares something, and is no part of a rule.
pub(in crate::file) fn is_declaration(token: Token<'_>) -> bool {
    token.kind == Kind::Directive && !matches!(token.text, "%empty" | "%error" | "%prec")
}

/// The head, the arrow and the rest of a line that begins a rule.
pub(in crate::file) fn rule<'a>(
    line: &'a [Token<'a>],
) -> Option<(Token<'a>, Token<'a>, &'a [Token<'a>])> {
    match line {
        [head, arrow, body @ ..] if head.is_name() && arrow.kind == Kind::Arrow => {
            Some((*head, *arrow, body))
        }
        _ => None,
    }
}

impl<'a> Model<'a> {
    /// Begins an alternative.
    pub fn open(
        &mut self,
        head: Token<'a>,
        opener: Token<'a>,
    ) -> Result<&mut Alternative<'a>, Diagnostic> {
        if is_epsilon(head.text) {
            return Err(head.error("the empty string cannot have rules"));
        }
        check_length(head.text, head.start)?;
        self.nonterminals.insert(head.key());
        self.alternatives.push(Alternative {
            head,
            opener,
            right: Vec::new(),
        });
        Ok(self.current())
    }

    /// Adds what the headings said, once all the rules are in.
    pub fn finish(&mut self, layout: &Layout<'a>) -> Result<(), Diagnostic> {
        self.warnings.extend_from_slice(&layout.warnings);
        let Some(first) = self.alternatives.first() else {
            let error = Diagnostic::new(0..0, "the file has no rules, such as `S -> a S | b`");
            return self.start.map(drop).ok_or(error);
        };
        // Under the heading `G[S]`, a first rule `S' → S` augments the grammar.
        let is_first = |start: &Token<'_>| first.head.key().trim_end_matches('\'') == start.key();
        match layout
            .start
            .filter(|start| self.start.is_none() && !is_first(start))
        {
            Some(start) if self.nonterminals.contains(&start.key()) => self.start = Some(start),
            Some(start) => self
                .warnings
                .push(start.remark(
                    "has no rules, so the start symbol is the left side of the first rule",
                )),
            None => {}
        }
        Ok(())
    }

    fn current(&mut self) -> &mut Alternative<'a> {
        self.alternatives.last_mut().expect("a rule is open")
    }

    fn extend(&mut self, tokens: &[Token<'a>]) -> Result<(), Diagnostic> {
        for &token in tokens {
            if token.kind == Kind::Bar {
                let head = self.current().head;
                self.open(head, token)?;
            } else {
                if token.kind == Kind::Arrow {
                    self.warnings.push(token.error(
                        "this arrow is read as a terminal; quote it if it is one, or else begin \
                         its rule on a new line",
                    ));
                }
                self.current().right.push(token);
            }
        }
        Ok(())
    }

    /// Adds a line that has no head to the rule above it.
    fn continuation(&mut self, line: &'a [Token<'a>], indented: bool) -> Result<(), Diagnostic> {
        let first = line[0];
        let Alternative {
            head,
            opener,
            ref right,
        } = *self.current();
        let (empty, begins_line) = (
            right.is_empty(),
            right.first().is_some_and(|token| token.begins_line()),
        );
        let message = match first.kind {
            Kind::Arrow => {
                self.open(head, first)?;
                return self.extend(&line[1..]);
            }
            Kind::Bar if empty && opener.kind == Kind::Arrow => {
                "the rule is read as having an empty alternative before this `|`; write `ε` there \
                 if it has, or else drop the `|`"
            }
            Kind::Bar => return self.extend(line),
            _ if line.iter().any(|token| token.kind == Kind::Arrow) => {
                return Err(not_a_rule(line));
            }
            _ if empty => return self.extend(line),
            _ if !indented => return Err(not_a_rule(line)),
            _ if begins_line
                && opener.kind == Kind::Arrow
                && line.iter().all(|token| token.kind != Kind::Bar) =>
            {
                self.open(head, opener)?;
                "this line is read as another alternative; begin it with `|` if it is one, or else \
                 join it to the line above"
            }
            _ => {
                "this line is read as the rest of the alternative above; begin it with `|` if it \
                 is another"
            }
        };
        self.warnings.push(first.error(message));
        self.extend(line)
    }

    pub fn declare(
        &mut self,
        directive: Token<'a>,
        rest: &'a [Token<'a>],
    ) -> Result<(), Diagnostic> {
        let needs = |what: &str| directive.error(format!("`{}` takes {what}", directive.text));
        let single = if let [token] = rest { token.text } else { "" };
        let count = || single.parse().map(Some).map_err(|_| needs("a number"));
        let names = !rest.is_empty() && rest.iter().copied().all(Token::is_name);
        match directive.text {
            "%left" => self.levels.push((Associativity::Left, rest)),
            "%right" => self.levels.push((Associativity::Right, rest)),
            "%nonassoc" => self.levels.push((Associativity::Nonassociative, rest)),
            "%precedence" => self.levels.push((Associativity::Unspecified, rest)),
            "%token" => self.declared_terminals.extend(rest),
            "%nterm" if names => {
                self.declared_nonterminals.extend(rest);
                self.nonterminals
                    .extend(rest.iter().map(|token| token.key()));
            }
            "%start" if names && rest.len() == 1 => self.start = Some(rest[0]),
            "%nterm" | "%start" => return Err(needs("the name of a nonterminal")),
            "%expect" => self.settings.expect = count()?,
            "%expect-rr" => self.settings.expect_rr = count()?,
            "%notation" if single == "bnf" => self.notation = Some(Notation::Bnf),
            "%notation" if single == "compact" => self.notation = Some(Notation::Compact),
            "%notation" if single == "ebnf" => self.notation = Some(Notation::Ebnf),
            "%notation" => return Err(needs("`bnf`, `compact` or `ebnf`")),
            other => {
                return Err(directive.error(format!("unknown directive `{other}` in a BNF file")));
            }
        }
        Ok(())
    }
}
