//! From a page as it was typed to lines that begin with `name arrow`, a bar or a directive.
//!
//! Numbers and headings are dropped, and whatever serves as an arrow becomes one token of that kind.
//! A line that is not understood is left as it is, for the parser to continue a rule with or refuse.

use std::collections::HashSet;

use parsewright_support::compat::pop_if;

use super::arrows::{FONTLESS, Strength, arrow};
use super::head::{self, Head};
use super::labels::{self, are_alike, is_label};
use super::token::{Gap, Kind, Token, lines, spell, touch};
use super::{headings, names};
use crate::file::Diagnostic;

pub(in crate::file) struct Layout<'a> {
    pub tokens: Vec<Token<'a>>,
    /// The start symbol that a heading names.
    pub start: Option<Token<'a>>,
    /// The plain spelling of the first rule's arrow.
    pub arrow: String,
    pub strength: Strength,
    pub warnings: Vec<Diagnostic>,
}

/// The rule that later lines can add to.
#[derive(Clone, Copy)]
struct Open<'t, 'a> {
    indent: usize,
    prefix: &'t [Token<'a>],
}

struct Tidier<'t, 'a> {
    text: &'a str,
    is_ebnf: bool,
    /// The least that counts as an arrow.
    weakest: Strength,
    /// The words on the lines that have an arrow, which no title would begin with.
    symbols: HashSet<&'a str>,
    open: Option<Open<'t, 'a>>,
    layout: Layout<'a>,
}

pub(in crate::file) fn tidy<'a>(text: &'a str, tokens: &[Token<'a>], is_ebnf: bool) -> Layout<'a> {
    let mut warnings = Vec::new();
    let mut tokens = names::join(text, tokens, &mut warnings);
    let around = headings::unwrap_set(&mut tokens).unwrap_or_default();
    let mut tidier = Tidier {
        text,
        is_ebnf,
        weakest: Strength::Certain,
        symbols: HashSet::new(),
        open: None,
        layout: Layout {
            tokens: Vec::with_capacity(tokens.len()),
            start: headings::start_symbol(&around),
            arrow: String::new(),
            strength: Strength::Certain,
            warnings,
        },
    };
    tidier.survey(&tokens);
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        rest = tidier.line(rest);
    }
    let mut layout = tidier.layout;
    labels::drop_trailing(text, &mut layout.tokens, &mut layout.warnings);
    layout
}

fn first_line<'t, 'a>(tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
    lines(tokens).next().unwrap_or_default()
}

impl<'t, 'a> Tidier<'t, 'a> {
    /// Finds the file's arrow: that of the first rule, among those of the best kind that it has.
    fn survey(&mut self, tokens: &[Token<'a>]) {
        let kinds = [Strength::Lookalike, Strength::Equals, Strength::Colon];
        for weakest in kinds.into_iter().take(2 + usize::from(self.is_ebnf)) {
            self.weakest = weakest;
            let mut rest = tokens;
            for line in lines(tokens) {
                if let Some(head) = self.head(rest) {
                    if self.symbols.is_empty() {
                        self.layout.arrow = spell(&rest[head.arrow..head.body]);
                        self.layout.strength = head.strength;
                    }
                    (self.symbols).extend(line[head.name..].iter().map(|token| token.text));
                }
                rest = &rest[line.len()..];
            }
            if !self.symbols.is_empty() {
                return;
            }
        }
    }

    fn head(&self, tokens: &[Token<'a>]) -> Option<Head> {
        head::find(tokens, self.weakest, self.is_ebnf)
    }

    /// Tidies the first line of `tokens`, and returns the rest.
    fn line(&mut self, tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
        let line = first_line(tokens);
        let indent = match line[0].gap {
            Gap::Line(indent) => indent,
            _ => 0,
        };
        let last = self.layout.tokens.last();
        let is_awaited = self.open.is_some()
            && last.is_some_and(|last| matches!(last.kind, Kind::Arrow | Kind::Bar));
        let is_indented = self.open.is_some_and(|open| indent > open.indent);
        let may_continue = is_awaited || is_indented;
        let opens = |head: &Head| {
            let has_prefix = self.open.is_some_and(|open| !open.prefix.is_empty());
            let is_usual = spell(&tokens[head.arrow..head.body]) == self.layout.arrow;
            match head.strength {
                _ if head.arrow == line.len() && is_indented && !self.is_ebnf => false,
                _ if !is_label(&line[..head.name]) && may_continue && !has_prefix => false,
                // The `x .` of `x . y = z .` ends the rule above.
                _ if self.is_ebnf
                    && self.open.is_some()
                    && !has_prefix
                    && head.name > 0
                    && line[head.name - 1].is_any(".") =>
                {
                    false
                }
                Strength::Certain => true,
                _ if is_usual => !(is_awaited && is_indented),
                strength => strength == Strength::Lookalike && !may_continue,
            }
        };
        if let Some(head) = self.head(tokens).filter(opens) {
            let prefix = &line[..head.name];
            self.note_heading(prefix);
            self.open = Some(Open { indent, prefix });
            let body = self.open_rule(tokens, head, indent);
            return self.copy_line(body);
        }
        let rest = &tokens[line.len()..];
        if line[0].kind == Kind::Directive {
            self.open = self
                .open
                .filter(|_| !super::parser::is_declaration(line[0]));
            self.layout.tokens.extend(line);
            return rest;
        }
        let is_free = self.open.is_none() || !may_continue && !self.is_ebnf;
        if is_free && self.passes_over(line, rest) {
            return rest;
        }
        let start = self.label_length(line, is_awaited, is_indented);
        let (mut first, mut end) = (line[start], start + 1);
        let is_usual = |length| spell(&line[..length]) == self.layout.arrow;
        if let Some((_, length)) =
            arrow(line).filter(|&(_, length)| !is_awaited && is_usual(length))
        {
            (first, end) = (
                line[0].through(line[length - 1], Kind::Arrow, self.text),
                length,
            );
        }
        first.gap = line[0].gap;
        self.layout.tokens.push(first);
        self.copy_line(&tokens[end..])
    }

    /// The number of tokens in a label before more alternatives, as in `2. | b`.
    fn label_length(&self, line: &[Token<'a>], is_awaited: bool, is_indented: bool) -> usize {
        let prefix = self.open.map_or(&[][..], |open| open.prefix);
        let fits = |&length: &usize| {
            let (label, next) = (&line[..length], line[length]);
            let (is_like, opens) = (
                are_alike(label, prefix),
                matches!(next.kind, Kind::Bar | Kind::Arrow),
            );
            is_label(label)
                && match is_awaited {
                    // After `1. S → a |`, the line `2. b` has a number and `2 | b` has none.
                    true => {
                        is_like && !opens && length > 1 && touch(label) && next.gap != Gap::None
                    }
                    false => {
                        opens
                            && (is_like
                                || !is_indented
                                    && !self.is_ebnf
                                    && spell(label).contains(char::is_numeric))
                    }
                }
        };
        (1..line.len().min(labels::MAX_TOKENS + 1))
            .find(fits)
            .unwrap_or(0)
    }

    /// Writes a head, and returns what follows its arrow.
    fn open_rule(&mut self, tokens: &'t [Token<'a>], head: Head, indent: usize) -> &'t [Token<'a>] {
        let (first, last) = (tokens[head.name], tokens[head.arrow - 1]);
        let mut name = first.through(last, last.kind, self.text);
        name.gap = Gap::Line(indent);
        let mut arrow = tokens[head.arrow].through(tokens[head.body - 1], Kind::Arrow, self.text);
        if arrow.begins_line() {
            arrow.gap = Gap::Space;
        }
        let is_first = || (self.layout.tokens.iter()).all(|token| token.kind != Kind::Arrow);
        if FONTLESS.contains(arrow.text) && is_first() {
            self.layout.warnings.push(arrow.remark(
                "is read as an arrow that has lost its font; if so, `ε` may have become `e`",
            ));
        }
        self.layout.tokens.extend([name, arrow]);
        &tokens[head.body..]
    }

    /// Writes the rest of a line, with a new line for each further rule on it, as in `S→CC, C→d`.
    fn copy_line(&mut self, mut tokens: &'t [Token<'a>]) -> &'t [Token<'a>] {
        while let Some(&token) = tokens.first().filter(|token| !token.begins_line()) {
            let Some((head, open)) = self.further_rule(tokens).zip(self.open) else {
                self.layout.tokens.push(token);
                tokens = &tokens[1..];
                continue;
            };
            // EBNF's rules keep the marks that end them.
            let separators = if self.is_ebnf { ",、" } else { ",;.、" };
            pop_if(&mut self.layout.tokens, |last| last.is_any(separators));
            tokens = self.open_rule(tokens, head, open.indent);
        }
        tokens
    }

    fn further_rule(&self, tokens: &[Token<'a>]) -> Option<Head> {
        let (last, prefix) = (self.layout.tokens.last()?, self.open?.prefix);
        let is_parted = match self.layout.strength {
            Strength::Certain | Strength::Lookalike => {
                // Or the rules stand in columns.
                let is_far = tokens[0].is_name()
                    && tokens[0].stands_far(self.text)
                    && !matches!(last.kind, Kind::Arrow | Kind::Bar);
                is_far
                    && tokens
                        .get(1)
                        .is_some_and(|arrow| !arrow.stands_far(self.text))
                    || last.is_any(",;、")
                    || last.is_any(".") && (self.is_ebnf || last.text == "。")
            }
            _ => self.is_ebnf && last.is_any(";."),
        };
        let is_numbered =
            !prefix.is_empty() && are_alike(tokens.get(..prefix.len()).unwrap_or_default(), prefix);
        let head = (is_parted || is_numbered).then(|| self.head(tokens))??;
        let label = &tokens[..head.name];
        let is_usual = spell(&tokens[head.arrow..head.body]) == self.layout.arrow;
        let fits = match label {
            [] => is_parted,
            _ => is_label(label) && are_alike(label, prefix),
        };
        let is_on_line = !tokens[head.arrow].begins_line();
        (fits && is_on_line && (is_usual || head.strength == Strength::Certain)).then_some(head)
    }

    /// Whether `line` is a heading. If more alternatives follow it, it is rather a broken rule.
    fn passes_over(&mut self, line: &[Token<'a>], rest: &[Token<'a>]) -> bool {
        let is_continued = rest
            .first()
            .is_some_and(|next| matches!(next.kind, Kind::Bar | Kind::Arrow));
        if is_continued
            || self.symbols.is_empty()
            || line.iter().any(|token| token.kind == Kind::Arrow)
        {
            return false;
        }
        let is_first = self.open.is_none();
        let is_symbol = self.symbols.contains(line[0].text) && line[0].is_name();
        let is_formal = headings::is_formal(line);
        let is_apart = is_first || headings::follows_blank_line(self.text, line[0]);
        if !is_formal && (is_symbol || !is_apart || !headings::is_prose(line)) {
            return false;
        }
        let is_set = line.iter().any(|token| token.is_any(","));
        if !is_formal || is_symbol && !(is_first && is_set) {
            let whole = line[0].through(line[line.len() - 1], Kind::Mark, self.text);
            self.layout
                .warnings
                .push(whole.error(
                    "this line is passed over as a heading; begin it with `#` if it is one",
                ));
        }
        self.note_heading(line);
        true
    }

    fn note_heading(&mut self, heading: &[Token<'a>]) {
        match (headings::start_symbol(heading), self.layout.start) {
            (Some(start), Some(_)) if self.open.is_some() => {
                self.layout.warnings.push(start.remark(
                    "seems to start a second grammar, but all the rules of a file are read as one",
                ))
            }
            (start, earlier) => self.layout.start = earlier.or(start),
        }
    }
}
