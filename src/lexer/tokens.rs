//! A lexer on its own.

use super::pass::{Item, Stage};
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
    pass: T::Pass,
}

/// The tokens of `input`.
pub fn tokens<'src, T: Lexicon<'src>, S>(input: &'src T::Input, state: S) -> Tokens<'src, T, S> {
    Tokens {
        scanner: Scanner::new(input),
        state,
        at: 0,
        pass: T::Pass::default(),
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

impl<'src, T: Lexicon<'src, Pass: Clone>, S: Clone> Clone for Tokens<'src, T, S> {
    fn clone(&self) -> Self {
        Self {
            scanner: self.scanner.duplicate(),
            state: self.state.clone(),
            at: self.at,
            pass: self.pass.clone(),
        }
    }
}

impl<'src, T: Lexicon<'src>, S: BorrowMut<T::State>> Iterator for Tokens<'src, T, S> {
    type Item = Result<(T, Span), Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if T::Pass::IS_PASS {
            self.next_of_pass()
        } else {
            self.next_of_lexer()
        }
    }
}

impl<'src, T: Lexicon<'src>, S: BorrowMut<T::State>> Tokens<'src, T, S> {
    fn next_of_pass(&mut self) -> Option<Result<(T, Span), Error>> {
        loop {
            let item: Item<T> = match self.pass.take() {
                Some(Ok((token, span))) => return Some(Ok((token?, span))),
                Some(Err(mut error)) => {
                    self.scanner.locate(&mut error);
                    return Some(Err(error));
                }
                None => match self.next_of_lexer() {
                    Some(item) => item.map(|(token, span)| (Some(token), span)),
                    None => Ok((None, Span::new(self.at, self.at))),
                },
            };
            self.pass.give(item);
        }
    }

    #[inline(always)]
    fn next_of_lexer(&mut self) -> Option<Result<(T, Span), Error>> {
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
