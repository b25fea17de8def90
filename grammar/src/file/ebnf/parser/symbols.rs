//! The operands that are no brackets: names, marks, classes and ranges.

use super::{Parsed, Parser, symbol};
use crate::file::Diagnostic;
use crate::file::bnf::ranges::{between, character, is_ellipsis};
use crate::file::bnf::split::joins;
use crate::file::bnf::token::{DOUBLED_QUOTES, Gap, Kind, Token, inside};
use crate::file::ebnf::class;
use crate::file::ebnf::expression::{Expression, Form, Sequence};
use crate::file::ebnf::style::ends_operand;

impl<'a> Parser<'_, 'a> {
    pub(super) fn primary(&mut self, first: Token<'a>) -> Parsed<'a> {
        let follows_operand = self.last.is_some_and(ends_operand);
        self.skip(1);
        let form = match first.kind {
            _ if first.is_any("([{") => return self.bracket(first),
            Kind::Class => terminals(class::characters(first)?),
            Kind::Special => {
                let name = inside(first.text)
                    .split_whitespace()
                    .collect::<Vec<_>>()
                    .join("_");
                self.warnings.push(first.remark(&format!(
                    "describes something in words, and is read as the terminal `{name}`"
                )));
                Form::Terminals(vec![name])
            }
            // Only EBNF has these quotes, and the plain rules print as BNF.
            Kind::Quoted if first.text.ends_with('`') || DOUBLED_QUOTES.contains(&first.text) => {
                Form::Terminals(vec![first.content()])
            }
            Kind::Mark | Kind::Arrow => return self.mark(first, follows_operand),
            _ => self.range(first)?.map_or(Form::Symbol, terminals),
        };
        Ok(Expression {
            form,
            written: self.since(first),
        })
    }

    /// The characters of `"a".."z"`, `0…9`, `'a'-'z'` or `a-z`, whose first token is taken.
    fn range(&mut self, first: Token<'a>) -> Result<Option<Vec<char>>, Diagnostic> {
        if ["0-9", "1-9", "a-z", "A-Z"].contains(&first.text) {
            return class::characters(first).map(Some);
        }
        let marks = self
            .rest
            .iter()
            .take(3)
            .take_while(|mark| mark.is_any(".…-"))
            .count();
        let (dots, last) = (&self.rest[..marks], self.rest.get(marks).copied());
        let are_quoted =
            first.kind == Kind::Quoted && last.is_some_and(|last| last.kind == Kind::Quoted);
        let is_dash = are_quoted && matches!(dots, [dash] if dash.is_any("-"));
        let ends = character(first).zip(last.and_then(character));
        let fits = |&(from, to): &(char, char)| {
            let is_alphabet = between(from, to).is_some();
            is_dash && is_alphabet || is_ellipsis(dots) && (are_quoted || is_alphabet)
        };
        let Some((from, to)) = ends.filter(fits) else {
            return Ok(None);
        };
        self.skip(marks + 1);
        class::list(&[from..=to], self.since(first)).map(Some)
    }

    /// A terminal such as `<=`, whose first mark is taken.
    pub(super) fn operator(&mut self, first: Token<'a>) -> Token<'a> {
        let belongs = |next: Token<'a>| {
            next.gap == Gap::None
                && joins(first)
                && joins(next)
                && (!next.is_any("?*+") || next.text == first.text)
        };
        while self.take_if(belongs).is_some() {}
        self.since(first)
    }

    fn mark(&mut self, first: Token<'a>, follows_operand: bool) -> Parsed<'a> {
        let mark = self.operator(first);
        let is_arrow = first.kind == Kind::Arrow || self.style.equals && mark.text == "=";
        if is_arrow && (self.style.strict || self.style.commas) {
            return Err(mark.remark("stands inside a rule; begin its rule on a new line, or quote it if it is a terminal"));
        } else if first.kind == Kind::Arrow || self.style.strict && !is_ellipsis(&[mark]) {
            self.warnings.push(
                mark.remark(
                    "is no operator here, so it is read as a terminal; quote it if it is one",
                ),
            );
        }
        // SQL and command synopses repeat so, but there `{ }` only groups.
        if is_ellipsis(&[mark]) && follows_operand {
            self.warnings.push(mark.remark(
                "is read as a terminal; write `+` for one or more, or quote it if it is one",
            ));
        }
        Ok(symbol(mark))
    }

    /// Reads `"a" | … | "z"`.
    pub(super) fn fill_ellipses(&mut self, alternatives: &mut [Sequence<'a>]) {
        let only = |alternative: &Sequence<'a>| match &alternative.items[..] {
            [
                Expression {
                    form: Form::Symbol,
                    written,
                },
            ] => Some(*written),
            _ => None,
        };
        for at in 0..alternatives.len() {
            let Some(dots) = only(&alternatives[at]).filter(|&dots| is_ellipsis(&[dots])) else {
                continue;
            };
            let end = |at: usize| character(only(alternatives.get(at)?)?);
            let ends = end(at.wrapping_sub(1)).zip(end(at + 1));
            match ends.and_then(|(first, last)| between(first, last)) {
                Some(letters) => {
                    let letters = letters.into_iter().map(|quoted| inside(quoted).to_owned());
                    alternatives[at].items[0].form = Form::Terminals(letters.collect());
                }
                None => self.warnings.push(dots.remark(
                    "is read as a terminal; write out the alternatives that it stands for, or quote it",
                )),
            }
        }
    }
}

fn terminals<'a>(characters: Vec<char>) -> Form<'a> {
    Form::Terminals(characters.into_iter().map(String::from).collect())
}
