//! Changes of mode that callbacks make.

use super::callback::Cursor;
use super::input::Input;
use super::{Lexicon, scanner::Scanner};
use alloc::vec::Vec;

/// The enum that `#[lexer(modes = …)]` declares.
#[diagnostic::on_unimplemented(
    message = "this callback's lexer has no enum of its modes",
    note = "declare one with `#[lexer(modes = Mode)]`; a function takes a `Cursor<'_, 'src, State, str, Mode>`"
)]
pub trait Modes: Copy + 'static {
    /// Each mode with its name, in the order of their numbers.
    const ALL: &'static [(Self, &'static str)];

    /// The number of `mode`. This is no method, or rustc would offer it to users.
    fn number(mode: Self) -> u16;
}

#[derive(Clone, Copy)]
pub(super) enum Change {
    Push(u16, &'static str),
    Switch(u16),
    Pop,
}

/// Changes in the order of the text, each with the start of the match whose callback made it.
pub(super) type Changes = Vec<(usize, Change)>;

impl<S, I: Input + ?Sized, M> Cursor<'_, '_, S, I, M> {
    /// The mode in which the text matched. Changes take effect when the callback has returned.
    pub fn mode(&self) -> M
    where
        M: Modes,
    {
        M::ALL[usize::from(self.mode)].0
    }

    /// Enters `mode` after this token, until the matching `pop`.
    ///
    /// ```
    /// parsewright::lexer! {
    ///     #[derive(Debug, PartialEq)]
    ///     #[lexer(modes = Mode)]
    ///     enum Token {
    ///         Quote = regex("r?'") => |text, lexer| {
    ///             lexer.push(if text == "'" { Mode::Plain } else { Mode::Raw })
    ///         },
    ///         mode Plain, Raw { #[token(pop)] Unquote = "'" }
    ///         mode Plain { Escape = regex(r"\\.") }
    ///         mode Raw { Text = regex("[^']+") }
    ///     }
    /// }
    ///
    /// use Token::*;
    /// let tokens: Vec<_> = Token::lexer(r"'\''r'\'").map(|item| item.unwrap().0).collect();
    /// assert_eq!(tokens, [Quote, Escape, Unquote, Quote, Text, Unquote]);
    /// ```
    pub fn push(&mut self, mode: M)
    where
        M: Modes,
    {
        let number = M::number(mode);
        self.change(Change::Push(number, M::ALL[usize::from(number)].1));
    }

    /// Replaces the current mode with `mode` after this token.
    pub fn switch(&mut self, mode: M)
    where
        M: Modes,
    {
        self.change(Change::Switch(M::number(mode)));
    }

    /// Returns to the mode of the last open `push` after this token. With none, it does nothing.
    pub fn pop(&mut self)
    where
        M: Modes,
    {
        self.change(Change::Pop);
    }

    fn change(&mut self, change: Change) {
        self.changes.push((self.span.start, change));
    }
}

impl<'src, T: Lexicon<'src>> Scanner<'src, T> {
    /// Changes the mode as the callback of the token from `start` to `end` has asked: just now, or
    /// for a dry run when the text was first read.
    #[inline]
    pub fn follow_callback(&mut self, start: usize, end: usize) {
        let mut index = self
            .exceptions
            .changes
            .partition_point(|&(at, _)| at < start);
        while let Some(&(at, change)) = self.exceptions.changes.get(index) {
            match change {
                _ if at != start => break,
                Change::Push(mode, name) => self.push(mode, name, start, end),
                Change::Switch(mode) => self.mode = mode,
                Change::Pop => self.pop(),
            }
            index += 1;
        }
        if !self.exceptions.are_noted {
            self.exceptions.changes.clear();
        }
    }
}
