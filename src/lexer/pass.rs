//! A user's pass over the tokens, between the lexer and whoever reads it.

use crate::{Error, Span};
use alloc::collections::VecDeque;
use alloc::vec::Vec;

/// Inserts, drops, replaces or merges the tokens of a lexer that names it in `#[lexer(pass = …)]`.
/// The lexer's iterator, its stream and every parse of a text then run it, each with a new `Default`.
///
/// It sees the tokens in order, layout tokens among them, and adds to `output` what takes their
/// place. An error, made by [`Error::custom`], comes after what was added, and the pass goes on.
///
/// ```
/// use parsewright::{Error, Span, TokenPass, lexer};
///
/// lexer! {
///     #[derive(Debug, PartialEq)]
///     #[lexer(pass = Join)]
///     enum Token { _ = " ", Comma = ",", Word(String) = regex("[a-z]+") }
/// }
///
/// /// Makes one word of several in a row.
/// #[derive(Default)]
/// struct Join(Option<(String, Span)>);
///
/// impl TokenPass<Token> for Join {
///     fn token(&mut self, token: Token, span: Span, output: &mut Vec<(Token, Span)>) -> Result<(), Error> {
///         match (token, &mut self.0) {
///             (Token::Word(next), Some((text, whole))) => (*text, whole.end) = (format!("{text}{next}"), span.end),
///             (Token::Word(first), None) => self.0 = Some((first, span)),
///             (other, _) => {
///                 self.flush(output);
///                 output.push((other, span));
///             }
///         }
///         Ok(())
///     }
///
///     fn flush(&mut self, output: &mut Vec<(Token, Span)>) {
///         output.extend(self.0.take().map(|(text, span)| (Token::Word(text), span)));
///     }
/// }
///
/// let tokens: Vec<_> = Token::lexer("a b, c").map(|item| item.unwrap().0).collect();
/// assert_eq!(tokens, [Token::Word("ab".into()), Token::Comma, Token::Word("c".into())]);
/// ```
pub trait TokenPass<T>: Default {
    /// Takes the next token.
    ///
    /// # Errors
    ///
    /// Whatever the pass finds wrong.
    fn token(&mut self, token: T, span: Span, output: &mut Vec<(T, Span)>) -> Result<(), Error>;

    /// Gives up the tokens that it holds back, since an error of the lexer's comes next, or the end.
    fn flush(&mut self, _output: &mut Vec<(T, Span)>) {}

    /// Called once, after the last [`flush`](Self::flush). `span` is empty, at the end of the input.
    ///
    /// # Errors
    ///
    /// Whatever the pass finds wrong.
    fn end(&mut self, _span: Span, _output: &mut Vec<(T, Span)>) -> Result<(), Error> {
        Ok(())
    }
}

/// A token with its span, or an error. The end of the input has a span and no token.
pub(crate) type Item<T> = Result<(Option<T>, Span), Error>;

/// What lies behind a lexer: a [`Passing`], or `()`, which costs nothing.
pub trait Stage<T>: Default {
    /// Whether the methods must be called.
    const IS_PASS: bool = false;

    /// The next item, unless the stage needs another from the lexer first.
    fn take(&mut self) -> Option<Item<T>> {
        None
    }

    /// Gives it the lexer's next item.
    fn give(&mut self, _item: Item<T>) {}
}

impl<T> Stage<T> for () {}

/// A pass, and what it has given that has not been taken.
#[derive(Clone)]
pub struct Passing<P, T> {
    pass: P,
    output: Vec<(T, Span)>,
    ready: VecDeque<Item<T>>,
    end: Option<Span>,
}

impl<P: Default, T> Default for Passing<P, T> {
    fn default() -> Self {
        Self {
            pass: P::default(),
            output: Vec::new(),
            ready: VecDeque::new(),
            end: None,
        }
    }
}

impl<P: TokenPass<T>, T> Stage<T> for Passing<P, T> {
    const IS_PASS: bool = true;

    fn take(&mut self) -> Option<Item<T>> {
        self.ready
            .pop_front()
            .or(self.end.map(|span| Ok((None, span))))
    }

    fn give(&mut self, item: Item<T>) {
        let output = &mut self.output;
        let result = match item {
            Ok((Some(token), span)) => self.pass.token(token, span, output),
            Ok((None, span)) => {
                self.end = Some(span);
                self.pass.flush(output);
                self.pass.end(span, output)
            }
            Err(error) => {
                self.pass.flush(output);
                Err(error)
            }
        };
        for (token, span) in output.drain(..) {
            self.ready.push_back(Ok((Some(token), span)));
        }
        if let Err(error) = result {
            self.ready.push_back(Err(error));
        }
    }
}
