//! Lexers over input that arrives in chunks, and is not kept.

pub(crate) mod chunks;
pub(crate) mod edge;
mod window;

use super::pass::Stage;
use super::table::Table;
use super::{Consumer, Lexicon};
use crate::{Error, Span};
use alloc::vec::Vec;
use chunks::Chunks;
use core::borrow::BorrowMut;
use core::task::Poll;
use window::Buffer;

/// A token type with `#[lexer(stream)]`. Its types are those of its `Lexicon`, for every lifetime.
#[diagnostic::on_unimplemented(
    message = "the lexer `{Self}` cannot read a stream",
    note = "put `#[lexer(stream)]` on it"
)]
pub trait Streaming:
    for<'src> Lexicon<
        'src,
        Input = <<Self as Streaming>::Buffer as Buffer>::Text,
        State = <Self as Streaming>::Shared,
    >
{
    /// `String` or `Vec<u8>`.
    type Buffer: Buffer;
    /// What callbacks may read and change.
    type Shared;
    /// Its pass.
    type Stage: Stage<Self>;

    /// The DFA.
    const TABLE: &'static Table;
    /// The most text that it may need to hold at once.
    const BUFFER_LIMIT: usize;
}

/// A lexer that is given its text in chunks, from `Token::stream` or `Token::stream_with`, which a
/// lexer with `#[lexer(stream)]` has. It gives the tokens and the errors of the whole text, wherever
/// the chunks end. The [reference](crate::guide::reference#streams) tells what it keeps in memory.
///
/// `S` is the lexer's state, or a `&mut` to it.
///
/// ```
/// use core::task::Poll;
/// use parsewright::Span;
///
/// parsewright::lexer! {
///     #[derive(Debug, PartialEq)]
///     #[lexer(stream)]
///     enum Token { _ = " ", Number(u32) = regex("[0-9]+") }
/// }
///
/// let mut stream = Token::stream();
/// stream.feed("1 2");
/// assert_eq!(stream.poll(), Poll::Ready(Some(Ok((Token::Number(1), Span::new(0, 1))))));
/// assert_eq!(stream.poll(), Poll::Pending);
/// stream.feed("3");
/// stream.finish();
/// assert_eq!(stream.poll(), Poll::Ready(Some(Ok((Token::Number(23), Span::new(2, 4))))));
/// assert_eq!(stream.poll(), Poll::Ready(None));
/// ```
#[must_use = "a stream reads nothing until it is polled"]
pub struct Stream<T: Streaming, S = ()> {
    chunks: Chunks<T>,
    state: S,
}

/// A stream that has been given nothing.
pub fn stream<T: Streaming, S>(state: S) -> Stream<T, S> {
    let chunks = Chunks::new(Consumer::Iterator);
    Stream { chunks, state }
}

impl<T: Streaming, S> Stream<T, S> {
    /// Gives it more of the text. A chunk may end within a character.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) {
        self.chunks.feed(chunk.as_ref());
    }

    /// Tells it that the text has ended.
    pub fn finish(&mut self) {
        self.chunks.finish();
    }

    /// The next token or error, and `None` after the last. It is `Pending` if that depends on text
    /// that has not been fed. It goes on after any error but [`ReadFailed`](crate::ErrorKind::ReadFailed).
    #[inline]
    pub fn poll(&mut self) -> Poll<Option<Result<(T, Span), Error>>>
    where
        S: BorrowMut<T::Shared>,
    {
        match self.chunks.next(self.state.borrow_mut()) {
            Some(Ok((token, span))) => Poll::Ready(token.map(|token| Ok((token, span)))),
            Some(Err(mut error)) => {
                self.chunks.locate(&mut error);
                Poll::Ready(Some(Err(error)))
            }
            None => {
                self.chunks.make_room(&Vec::new);
                Poll::Pending
            }
        }
    }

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
