//! From the tokens of a right side to its expression, by recursive descent.
//!
//! ```text
//! choice   = sequence { "|" sequence } .
//! sequence = { term [ "," ] } .
//! term     = factor { "-" factor } .
//! factor   = [ number "*" ] primary { "?" | "*" | "+" } .
//! primary  = symbol [ ".." symbol ] | class | "(" choice ")" | "[" choice "]" | "{" choice "}" .
//! ```

mod symbols;

use std::collections::HashSet;

use super::expression::{Expression, Form, Repetition, Sequence};
use super::style::{Style, begins_operand};
use crate::file::Diagnostic;
use crate::file::bnf::empty;
use crate::file::bnf::ranges::character;
use crate::file::bnf::token::{Gap, Kind, Token};

/// How deep brackets and exceptions may nest, which bounds every recursion over an expression.
pub(super) const MAX_NESTING: usize = 64;

pub(super) struct Parser<'t, 'a> {
    text: &'a str,
    style: &'t Style,
    rest: &'t [Token<'a>],
    /// The last token that was taken.
    last: Option<Token<'a>>,
    depth: usize,
    warnings: Vec<Diagnostic>,
}

type Parsed<'a> = Result<Expression<'a>, Diagnostic>;

impl<'t, 'a> Parser<'t, 'a> {
    pub fn new(text: &'a str, style: &'t Style) -> Self {
        Self {
            text,
            style,
            rest: &[],
            last: None,
            depth: 0,
            warnings: Vec::new(),
        }
    }

    /// The first of each kind.
    pub fn into_warnings(mut self) -> Vec<Diagnostic> {
        let mut seen = HashSet::new();
        (self.warnings).retain(|warning| seen.insert(warning.message().to_owned()));
        self.warnings
    }

    pub fn right_side(
        &mut self,
        arrow: Token<'a>,
        tokens: &'t [Token<'a>],
    ) -> Result<Vec<Sequence<'a>>, Diagnostic> {
        (self.rest, self.last) = (tokens, None);
        let alternatives = self.choice(arrow)?;
        match self.rest.first() {
            Some(stray) => Err(stray.remark("closes no bracket; quote it if it is a terminal")),
            None => Ok(alternatives),
        }
    }

    fn take_if(&mut self, wanted: impl Fn(Token<'a>) -> bool) -> Option<Token<'a>> {
        let (&first, rest) = self
            .rest
            .split_first()
            .filter(|(first, _)| wanted(**first))?;
        (self.rest, self.last) = (rest, Some(first));
        Some(first)
    }

    fn skip(&mut self, count: usize) {
        (0..count).for_each(|_| _ = self.take_if(|_| true));
    }

    /// Everything from `first` to the last token that was taken.
    fn since(&self, first: Token<'a>) -> Token<'a> {
        first.through(self.last.unwrap_or(first), first.kind, self.text)
    }

    fn choice(&mut self, opener: Token<'a>) -> Result<Vec<Sequence<'a>>, Diagnostic> {
        let mut alternatives = vec![self.sequence(opener)?];
        while let Some(bar) = self.take_bar() {
            alternatives.push(self.sequence(bar)?);
        }
        self.fill_ellipses(&mut alternatives);
        Ok(alternatives)
    }

    /// ISO has `/` and `!` for machines without a bar, and textbooks repeat the arrow.
    fn is_bar(&self, token: Token<'a>) -> bool {
        token.kind == Kind::Bar
            || token.kind == Kind::Arrow && token.begins_line()
            || self.style.commas && token.is_any("/!") && self.closer().is_none()
    }

    fn take_bar(&mut self) -> Option<Token<'a>> {
        let is_bar = self.is_bar(*self.rest.first()?);
        self.take_if(|_| is_bar)
    }

    /// The closing bracket that comes next, and its number of tokens. ISO's `/)` is `]` and `:)` is `}`.
    fn closer(&self) -> Option<(char, usize)> {
        match *self.rest {
            [mark, close, ..] if self.style.commas && mark.is_any("/:") && close.is_any(")") => {
                Some((if mark.is_any("/") { ']' } else { '}' }, 2))
            }
            [close, ..] if close.is_any(")]}") => Some((character(close)?, 1)),
            _ => None,
        }
    }

    fn sequence(&mut self, opener: Token<'a>) -> Result<Sequence<'a>, Diagnostic> {
        let mut items = Vec::new();
        while let Some(&first) = self.rest.first() {
            let command =
                (2..=4).rfind(|&length| self.rest.get(..length).is_some_and(empty::is_command));
            if self.is_bar(first) || self.closer().is_some() {
                break;
            } else if self.style.commas && first.is_any(",") {
                self.skip(1);
            } else if let Some(length) = command.filter(|_| items.is_empty()) {
                self.skip(length);
            } else if first.text == "%prec" {
                if self.depth > 0 {
                    return Err(
                        first.remark("ends an alternative of a rule, and cannot stand in brackets")
                    );
                }
                self.skip(1);
                items.push(symbol(first));
                items.extend(
                    self.take_if(|_| true)
                        .map(|name| symbol(self.operator(name))),
                );
            } else {
                items.push(self.term(first)?);
            }
        }
        Ok(Sequence { opener, items })
    }

    fn term(&mut self, first: Token<'a>) -> Parsed<'a> {
        let depth = self.depth;
        let mut term = self.factor(first)?;
        while let [minus, next, ..] = *self.rest {
            if !(self.style.exceptions && minus.is_any("-") && begins_operand(next)) {
                break;
            }
            self.skip(1);
            self.descend(minus)?;
            let form = Form::Except(Box::new(term), Box::new(self.factor(next)?));
            term = Expression {
                form,
                written: self.since(first),
            };
        }
        self.depth = depth;
        Ok(term)
    }

    fn descend(&mut self, mark: Token<'a>) -> Result<(), Diagnostic> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(mark.remark(&format!(
                "is nested over {MAX_NESTING} deep; give a part of this rule a name"
            )));
        }
        Ok(())
    }

    fn factor(&mut self, first: Token<'a>) -> Parsed<'a> {
        if let [_, star, next, ..] = *self.rest {
            let is_counted = self.style.counts && star.is_any("*") && begins_operand(next);
            if let (true, Ok(count)) = (is_counted, first.text.parse()) {
                self.skip(2);
                let form = Form::Times(count, Box::new(self.primary(next)?));
                return Ok(Expression {
                    form,
                    written: self.since(first),
                });
            }
        }
        let mut factor = self.primary(first)?;
        let is_plain_group =
            matches!(&factor.form, Form::Choice(alternatives) if alternatives.len() == 1);
        let mut is_repeated = false;
        while let Some(repetition) = self.take_suffix() {
            factor = factor.repeat(repetition, self.since(first));
            is_repeated = true;
        }
        if is_plain_group && !is_repeated && !self.style.strict && !self.style.quotes_brackets {
            self.warnings.push(first.remark(
                "and its partner only group, and are no terminals; quote them if they are",
            ));
        }
        Ok(factor)
    }

    /// The mark of a textbook's `{ a }+` or of ISO's `{ a }-`, which both mean one or more.
    fn take_at_least_once(&mut self) -> bool {
        let ends = !self.rest.get(1).is_some_and(|&next| begins_operand(next));
        let is_iso = ends && (self.style.exceptions || self.style.equals);
        self.take_if(|mark| mark.is_any("+") && mark.gap == Gap::None || mark.is_any("-") && is_iso)
            .is_some()
    }

    fn take_suffix(&mut self) -> Option<Repetition> {
        let (&mark, after) = self
            .rest
            .split_first()
            .filter(|(mark, _)| mark.is_any("?*+"))?;
        let next = after.first().copied();
        // As in `a += b` and `a ++`.
        let joins_next =
            |next: Token<'a>| next.gap == Gap::None && (next.is_any("=") || next.text == mark.text);
        if mark.gap != Gap::None && next.is_some_and(joins_next) {
            return None;
        }
        self.skip(1);
        let is_infix = |next: Token<'a>| {
            begins_operand(next)
                && (mark.gap != Gap::None || next.gap == Gap::None && !self.style.strict)
        };
        if next.is_some_and(is_infix) {
            self.warnings.push(mark.remark(
                "is read as an operator on what stands before it; quote it if it is a terminal",
            ));
        }
        Some(match character(mark) {
            Some('?') => Repetition::AtMostOnce,
            Some('*') => Repetition::Any,
            _ => Repetition::AtLeastOnce,
        })
    }

    fn bracket(&mut self, open: Token<'a>) -> Parsed<'a> {
        let is_iso = self.style.commas && open.is_any("(");
        let second = self.take_if(|mark| is_iso && mark.gap == Gap::None && mark.is_any("/:"));
        let (close, repetition) = match character(second.unwrap_or(open)) {
            Some('[' | '/') => (']', Some(Repetition::AtMostOnce)),
            Some('{' | ':') => ('}', Some(Repetition::Any)),
            _ => (')', None),
        };
        if let [least, comma, most, end, ..] = *self.rest {
            if close == '}'
                && open.gap == Gap::None
                && comma.is_any(",")
                && end.is_any("}")
                && [least, most]
                    .iter()
                    .all(|bound| bound.text.parse::<u32>().is_ok())
            {
                let bounds = open.through(end, Kind::Mark, self.text);
                return Err(bounds.remark(
                    "counts repetitions, which EBNF does not; write them out, as in `a a a?`",
                ));
            }
        }
        self.descend(open)?;
        let alternatives = self.choice(open)?;
        self.depth -= 1;
        match self.closer() {
            Some((found, length)) if found == close => self.skip(length),
            _ => {
                return Err(open.remark(&format!("has no `{close}`; quote it if it is a terminal")));
            }
        }
        let is_nonempty = close == '}' && self.take_at_least_once();
        let repetition = is_nonempty
            .then_some(Repetition::AtLeastOnce)
            .or(repetition);
        let written = self.since(open);
        if repetition.is_some() && matches!(&alternatives[..], [only] if only.items.is_empty()) {
            self.warnings.push(
                written.remark(
                    "is read as the empty string; quote the brackets if they are terminals",
                ),
            );
        }
        let group = Expression {
            form: Form::Choice(alternatives),
            written,
        };
        Ok(match repetition {
            Some(repetition) => group.repeat(repetition, written),
            None => group,
        })
    }
}

fn symbol(written: Token<'_>) -> Expression<'_> {
    Expression {
        form: Form::Symbol,
        written,
    }
}
