//! Callbacks that see the lexer.

use super::input::Input;
use super::modes::Changes;
use super::{Lexicon, scanner::Scanner};
use crate::Span;
use core::convert::Infallible;
use core::marker::PhantomData;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The second parameter of a callback in `lexer!`: the user's state, and the text after the match.
///
/// `I` is `str` or `[u8]`, `S` is the lexer's state, and `M` is the enum of `#[lexer(modes = …)]`.
///
/// ```
/// use parsewright::{Cursor, lexer};
///
/// /// `3:abc` is a string with its length in front.
/// fn counted<'src>(prefix: &str, lexer: &mut Cursor<'_, 'src>) -> Result<&'src str, &'static str> {
///     let length = prefix.trim_end_matches(':').parse().map_err(|_| "the length is too large")?;
///     let body = lexer.rest().get(..length).ok_or("the string is cut short")?;
///     lexer.advance(length);
///     Ok(body)
/// }
///
/// lexer! {
///     enum Token<'src> { Text(&'src str) = regex("[0-9]+:") => |text, lexer| counted(text, lexer) }
/// }
///
/// let (Token::Text(text), span) = Token::lexer("3:abc1:d").next().unwrap().unwrap();
/// assert_eq!((text, span.end), ("abc", 5));
/// ```
pub struct Cursor<'lexer, 'src, S = (), I: ?Sized = str, M = ()> {
    input: &'src I,
    pub(super) span: Span,
    state: &'lexer mut S,
    pub(super) mode: u16,
    /// Where changes of mode go.
    pub(super) changes: &'lexer mut Changes,
    /// For a stream: the offset of `input` in the whole.
    base: usize,
    /// It is atomic only so that a cursor is `Sync`.
    has_read_ahead: &'lexer AtomicBool,
    modes: PhantomData<fn(M) -> M>,
}

impl<'src, S, I: Input + ?Sized, M> Cursor<'_, 'src, S, I, M> {
    #[inline(always)]
    fn read_ahead(&self) {
        self.has_read_ahead.store(true, Relaxed);
    }

    /// The lexer's state, which the parser's actions may share.
    #[inline]
    pub fn state(&mut self) -> &mut S {
        self.state
    }

    /// The place of the token so far.
    #[inline]
    pub fn span(&self) -> Span {
        Span::new(self.base + self.span.start, self.base + self.span.end)
    }

    /// The text of the token so far.
    #[inline]
    pub fn text(&self) -> &'src I {
        self.input.slice(self.span.start, self.span.end)
    }

    /// The text after the token. In a [stream](crate::guide::reference#streams) it is as much as has
    /// arrived, and the callback may run again on more.
    #[inline]
    pub fn rest(&self) -> &'src I {
        self.read_ahead();
        self.input.slice(self.span.end, self.input.bytes().len())
    }

    /// Adds `bytes` more bytes to the token. It stops at the end of the input, and in a `str`
    /// takes the whole of a character that it would cut.
    #[inline]
    pub fn advance(&mut self, bytes: usize) {
        self.read_ahead();
        self.span.end = self
            .span
            .end
            .saturating_add(bytes)
            .min(self.input.bytes().len());
        while !self.input.is_boundary(self.span.end) {
            self.span.end += 1;
        }
    }
}

/// Runs a callback on the match at `span`, and tells where the token ends afterwards.
#[inline(always)]
pub fn call<'src, T: Lexicon<'src>, M, R>(
    scanner: &mut Scanner<'src, T>,
    span: Span,
    state: &mut T::State,
    callback: impl FnOnce(&'src T::Input, &mut Cursor<'_, 'src, T::State, T::Input, M>) -> R,
) -> (R, usize) {
    let has_read_ahead = AtomicBool::new(false);
    let mut cursor = Cursor {
        input: scanner.input,
        span,
        state,
        mode: scanner.mode,
        changes: &mut scanner.exceptions.changes,
        base: scanner.edge.base,
        has_read_ahead: &has_read_ahead,
        modes: PhantomData,
    };
    let result = (callback(cursor.text(), &mut cursor), cursor.span.end);
    scanner.edge.has_read_ahead = has_read_ahead.into_inner();
    if scanner.edge.has_read_ahead {
        scanner
            .trace
            .probe(scanner.mode, Span::new(span.start, result.1));
    }
    result
}

/// What a callback may return for a rule whose value is a `V`. `Form` only keeps the
/// implementations apart, and is inferred.
#[diagnostic::on_unimplemented(
    message = "this callback gives `{Self}`, which makes no token",
    label = "expected `{V}`, `{T}` or `Option<{T}>`, or a `Result` of one of them"
)]
pub trait Outcome<V, T, Form> {
    /// Why the text is invalid.
    type Error;

    /// The token, or `None` to skip the text.
    fn resolve(given: Self, wrap: fn(V) -> Option<T>) -> Result<Option<T>, Self::Error>;
}

macro_rules! outcome {
    ($form:ident: $type:ty, |$result:ident, $wrap:pat_param| $token:expr) => {
        pub struct $form;

        #[diagnostic::do_not_recommend]
        impl<V, T> Outcome<V, T, $form> for $type {
            type Error = Infallible;

            #[inline(always)]
            fn resolve(given: Self, $wrap: fn(V) -> Option<T>) -> Result<Option<T>, Infallible> {
                let $result = given;
                Ok($token)
            }
        }

        #[diagnostic::do_not_recommend]
        impl<V, T, E> Outcome<V, T, ($form,)> for Result<$type, E> {
            type Error = E;

            #[inline(always)]
            fn resolve(given: Self, $wrap: fn(V) -> Option<T>) -> Result<Option<T>, E> {
                given.map(|$result| $token)
            }
        }
    };
}

outcome!(AsValue: V, |value, wrap| wrap(value));
outcome!(AsToken: T, |token, _| Some(token));
outcome!(AsChoice: Option<T>, |choice, _| choice);
