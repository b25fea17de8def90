//! The right side of an EBNF rule.

use crate::file::bnf::token::Token;

pub(super) struct Rule<'a> {
    pub head: Token<'a>,
    pub alternatives: Vec<Sequence<'a>>,
}

pub(super) struct Sequence<'a> {
    /// The arrow, the bar or the bracket before it.
    pub opener: Token<'a>,
    pub items: Vec<Expression<'a>>,
}

pub(super) struct Expression<'a> {
    pub form: Form<'a>,
    /// All of its text, as one token.
    pub written: Token<'a>,
}

pub(super) enum Form<'a> {
    /// The token itself.
    Symbol,
    /// One of the terminals that have these texts, as for `[a-c]`.
    Terminals(Vec<String>),
    Choice(Vec<Sequence<'a>>),
    Repeat(Box<Expression<'a>>, Repetition),
    /// ISO's `3 * a`.
    Times(usize, Box<Expression<'a>>),
    /// `a - b`.
    Except(Box<Expression<'a>>, Box<Expression<'a>>),
}

/// `?`, `*` or `+`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Repetition {
    AtMostOnce,
    Any,
    AtLeastOnce,
}

impl<'a> Expression<'a> {
    /// `self` under one more operator. Two in a row make one, as `(a+)?` is `a*`, so that the plain
    /// rules are not ambiguous for that reason.
    pub fn repeat(self, outer: Repetition, written: Token<'a>) -> Self {
        let form = match self.unwrapped() {
            Self {
                form: Form::Repeat(body, inner),
                ..
            } => Form::Repeat(
                body,
                if inner == outer {
                    inner
                } else {
                    Repetition::Any
                },
            ),
            other => Form::Repeat(Box::new(other), outer),
        };
        Self { form, written }
    }

    /// Without the brackets that hold just one item.
    fn unwrapped(mut self) -> Self {
        while let Form::Choice(alternatives) = &mut self.form {
            match &mut alternatives[..] {
                [only] if only.items.len() == 1 => self = only.items.remove(0),
                _ => break,
            }
        }
        self
    }
}
