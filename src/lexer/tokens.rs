//! A lexer on its own.

use super::scanner::Scanner;
use super::{Consumer, END, Lexicon};
use crate::{Error, Span};
use core::borrow::BorrowMut;
use core::iter::FusedIterator;

/// The tokens of a text, from `Token::lexer` or `Token::lexer_with`. It goes on after an error.
///
/// `S` is the lexer's state, or a `&mut` to it. Where the state is `Clone`, so is the iterator, and a
/// clone looks ahead without moving the original.
///
/// ```
/// parsewright::lexer! {
///     #[derive(Debug, PartialEq)]
///     enum Token { _ = " ", Number(u8) = regex("[0-9]+") }
/// }
///
/// let mut tokens = Token::lexer("1 ? 2");
/// assert_eq!(tokens.next().unwrap().unwrap().0, Token::Number(1));
/// assert_eq!(tokens.next().unwrap().unwrap_err().span().start, 2);
/// assert_eq!(tokens.next().unwrap().unwrap().0, Token::Number(2));
/// ```
#[must_use = "a lexer reads nothing until it is iterated"]
pub struct Tokens<'src, T: Lexicon<'src>, S = ()> {
    scanner: Scanner<'src, T>,
    state: S,
    at: usize,
}

/// The tokens of `input`.
pub fn tokens<'src, T: Lexicon<'src>, S>(input: &'src T::Input, state: S) -> Tokens<'src, T, S> {
    Tokens {
        scanner: Scanner::new(input),
        state,
        at: 0,
    }
}

impl<'src, T: Lexicon<'src>, S> Tokens<'src, T, S> {
    /// The state that callbacks see.
    pub fn state(&self) -> &S {
        &self.state
    }

    /// The state, to change between tokens.
    pub fn state_mut(&mut self) -> &mut S {
        &mut self.state
    }

    /// Ends the lexer and gives its state back.
    pub fn into_state(self) -> S {
        self.state
    }
}

impl<'src, T: Lexicon<'src>, S: Clone> Clone for Tokens<'src, T, S> {
    fn clone(&self) -> Self {
        Self {
            scanner: self.scanner.duplicate(),
            state: self.state.clone(),
            at: self.at,
        }
    }
}

impl<'src, T: Lexicon<'src>, S: BorrowMut<T::State>> Iterator for Tokens<'src, T, S> {
    type Item = Result<(T, Span), Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (terminal, start, end) = T::scan(&mut self.scanner, self.state.borrow_mut(), self.at);
        if terminal == END {
            self.at = end;
            return None;
        }
        let span = Span::new(start, end);
        Some(match T::token(&mut self.scanner, terminal, span) {
            Ok(token) => {
                self.at = end;
                Ok((token, span))
            }
            Err(mut error) => {
                self.at = self
                    .scanner
                    .explain(&mut error, self.at, Consumer::Iterator);
                self.scanner.locate(&mut error);
                Err(error)
            }
        })
    }
}

impl<'src, T: Lexicon<'src>, S: BorrowMut<T::State>> FusedIterator for Tokens<'src, T, S> {}
