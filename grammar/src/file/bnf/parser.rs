//! Finding the rules and their alternatives among the lines of a BNF file.

use std::collections::HashSet;

use super::scanner::{Gap, Kind, Token};
use crate::Associativity;
use crate::file::lexical::check_length;
use crate::file::{Diagnostic, Notation, Settings};

/// A file as written.
#[derive(Default)]
pub(super) struct Model<'a> {
    pub(super) alternatives: Vec<Alternative<'a>>,
    /// The names that have rules, or that `%nterm` declares.
    pub(super) nonterminals: HashSet<&'a str>,
    pub(super) declared_nonterminals: Vec<Token<'a>>,
    pub(super) declared_terminals: Vec<Token<'a>>,
    pub(super) levels: Vec<(Associativity, &'a [Token<'a>])>,
    pub(super) start: Option<Token<'a>>,
    pub(super) notation: Option<Notation>,
    pub(super) settings: Settings,
    pub(super) warnings: Vec<Diagnostic>,
}

pub(super) struct Alternative<'a> {
    pub(super) head: Token<'a>,
    /// The arrow or the bar before it.
    pub(super) opener: Token<'a>,
    pub(super) right: Vec<Token<'a>>,
}

pub(super) fn parse<'a>(tokens: &'a [Token<'a>]) -> Result<Model<'a>, Diagnostic> {
    let mut model = Model::default();
    // The indentation of the rule that later lines can add to.
    let mut open = None;
    let mut lines = tokens
        .chunk_by(|_, next| !matches!(next.gap, Gap::Line(_)))
        .peekable();
    while let Some(line) = lines.next() {
        let first = line[0];
        let Gap::Line(indent) = first.gap else {
            unreachable!("the first token follows a line break");
        };
        let indented = open.map(|head_indent| indent > head_indent);
        let head_alone = line.len() == 1 && is_name(first) && indented != Some(true);
        if let Some((head, arrow, body)) = rule(line).or_else(|| rule(unnumbered(line))) {
            model.open(head, arrow)?;
            model.extend(body)?;
            open = Some(indent);
        } else if let Some(next) = lines.next_if(|next| head_alone && next[0].kind == Kind::Arrow) {
            model.open(first, next[0])?;
            model.extend(&next[1..])?;
            open = Some(indent);
        } else if first.kind == Kind::Directive
            && !matches!(first.text, "%empty" | "%error" | "%prec")
        {
            model.declare(first, &line[1..])?;
            open = None;
        } else {
            model.continuation(line, indented.ok_or_else(|| not_a_rule(first))?)?;
        }
    }
    if model.alternatives.is_empty() && model.start.is_none() {
        return Err(Diagnostic::new(
            0..0,
            "the file has no rules, such as `S -> a S | b`",
        ));
    }
    Ok(model)
}

fn is_name(token: Token<'_>) -> bool {
    matches!(token.kind, Kind::Word | Kind::Angle)
}

fn rule<'a>(line: &'a [Token<'a>]) -> Option<(Token<'a>, Token<'a>, &'a [Token<'a>])> {
    match line {
        [head, arrow, body @ ..] if is_name(*head) && arrow.kind == Kind::Arrow => {
            Some((*head, *arrow, body))
        }
        _ => None,
    }
}

/// The line after a number such as `1.`, `1)` or `(1)`.
fn unnumbered<'a>(line: &'a [Token<'a>]) -> &'a [Token<'a>] {
    let numbering = |token: &&Token<'_>| {
        token
            .text
            .chars()
            .all(|found| found.is_ascii_digit() || "().:".contains(found))
    };
    &line[line.iter().take_while(numbering).count()..]
}

fn not_a_rule(token: Token<'_>) -> Diagnostic {
    token.error(
        "expected a rule (one name, then `->`, `→` or `::=`), or `|` and more alternatives after one",
    )
}

impl<'a> Model<'a> {
    fn open(&mut self, head: Token<'a>, opener: Token<'a>) -> Result<(), Diagnostic> {
        if super::split::is_epsilon(head.text) {
            return Err(head.error("the empty string cannot have rules"));
        }
        check_length(head.text, head.start)?;
        self.nonterminals.insert(head.text);
        self.alternatives.push(Alternative {
            head,
            opener,
            right: Vec::new(),
        });
        Ok(())
    }

    fn current(&mut self) -> &mut Alternative<'a> {
        self.alternatives.last_mut().expect("a rule is open")
    }

    fn extend(&mut self, mut tokens: &'a [Token<'a>]) -> Result<(), Diagnostic> {
        while let Some((&token, rest)) = tokens.split_first() {
            tokens = rest;
            if let ("," | ";" | "，" | "；", Some((head, arrow, body))) = (token.text, rule(rest))
            {
                self.open(head, arrow)?;
                tokens = body;
            } else if token.kind == Kind::Bar {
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
            right
                .first()
                .is_some_and(|token| matches!(token.gap, Gap::Line(_))),
        );
        let doubt = match first.kind {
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
                return Err(not_a_rule(first));
            }
            _ if empty => return self.extend(line),
            _ if !indented => return Err(not_a_rule(first)),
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
        self.warnings.push(first.error(doubt));
        self.extend(line)
    }

    fn declare(&mut self, directive: Token<'a>, rest: &'a [Token<'a>]) -> Result<(), Diagnostic> {
        let needs = |what: &str| directive.error(format!("`{}` takes {what}", directive.text));
        let single = if let [token] = rest { token.text } else { "" };
        let count = || single.parse().map(Some).map_err(|_| needs("a number"));
        let names = !rest.is_empty() && rest.iter().copied().all(is_name);
        match directive.text {
            "%left" => self.levels.push((Associativity::Left, rest)),
            "%right" => self.levels.push((Associativity::Right, rest)),
            "%nonassoc" => self.levels.push((Associativity::Nonassociative, rest)),
            "%precedence" => self.levels.push((Associativity::Unspecified, rest)),
            "%token" => self.declared_terminals.extend(rest),
            "%nterm" if names => {
                self.declared_nonterminals.extend(rest);
                self.nonterminals
                    .extend(rest.iter().map(|token| token.text));
            }
            "%start" if names && rest.len() == 1 => self.start = Some(rest[0]),
            "%nterm" | "%start" => return Err(needs("the name of a nonterminal")),
            "%expect" => self.settings.expect = count()?,
            "%expect-rr" => self.settings.expect_rr = count()?,
            "%notation" if single == "bnf" => self.notation = Some(Notation::Bnf),
            "%notation" if single == "compact" => self.notation = Some(Notation::Compact),
            "%notation" => return Err(needs("`bnf` or `compact`")),
            other => {
                return Err(directive.error(format!("unknown directive `{other}` in a BNF file")));
            }
        }
        Ok(())
    }
}
