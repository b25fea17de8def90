//! Parsing from a reader, in memory that does not grow with the input.

use super::Machine;
use super::client::{Read, Source, of_item};
use super::report::sort;
use super::run::Parser;
use crate::engine::{BoxError, Start, Tables};
use crate::lexer::Consumer;
use crate::lexer::stream::{Streaming, chunks::Chunks};
use crate::{Error, ErrorKind, Span};
use alloc::{vec, vec::Vec};
use core::borrow::BorrowMut;

/// How much is asked of the reader at once.
const CHUNK: usize = 64 << 10;
/// How many tokens a repair reads ahead.
const HORIZON: usize = 64;
/// How many of the last tokens keep their lines and columns, however long they are.
const RECENT: usize = 4 * HORIZON;
/// The start of a symbol that covers no text.
const NOWHERE: usize = usize::MAX;

type Fill<'a> = &'a mut dyn FnMut(&mut [u8]) -> Result<usize, BoxError>;

impl<'src, M: Machine<'src>, C: BorrowMut<M::Context>> Parser<M, C> {
    /// Parses all that `read` gives, without keeping it. The lexer needs `#[lexer(stream)]`.
    ///
    /// `read` fills a part of its buffer and gives the length, or 0 at the end, as `io::Read::read`
    /// does. It is called only when the parser needs a token that the text so far does not settle.
    ///
    /// ```
    /// use parsewright::{grammar, lexer};
    /// use std::io::Read;
    ///
    /// lexer! {
    ///     #[lexer(stream)]
    ///     enum Token { Break = "\n", Number(u64) = regex("[0-9]+") }
    /// }
    /// grammar! {
    ///     #[grammar(tokens = Token)]
    ///     Sum -> u64 { a:Sum b:Number "\n" => a + b, => 0 }
    /// }
    ///
    /// let mut file = "1\n20\n300\n".as_bytes();
    /// assert_eq!(Sum::parser().parse_stream(|buffer| file.read(buffer)), Ok(321));
    /// ```
    ///
    /// # Errors
    ///
    /// The first error in the input, or [`ReadFailed`](ErrorKind::ReadFailed).
    pub fn parse_stream<E: Into<BoxError>>(
        &mut self,
        mut read: impl FnMut(&mut [u8]) -> Result<usize, E>,
    ) -> Result<M::Output, Error>
    where
        M::Token: Streaming,
    {
        let (mut machine, mut aside) = (self.machine(), Aside::default());
        let fill = &mut |buffer: &mut [u8]| read(buffer).map_err(E::into);
        let result = self.strict(&mut machine, Reader::new(fill, &mut aside), Start::new());
        aside.reported.extend(result.err());
        sort(&mut aside.reported);
        match aside.reported.into_iter().next() {
            Some(error) => Err(error),
            None => Ok(machine.finish()),
        }
    }

    /// [`parse_stream`](Self::parse_stream), repairing each error and going on. After
    /// [`ReadFailed`](ErrorKind::ReadFailed) there is no result.
    pub fn parse_stream_recovering<E: Into<BoxError>>(
        &mut self,
        mut read: impl FnMut(&mut [u8]) -> Result<usize, E>,
    ) -> (Option<M::Output>, Vec<Error>)
    where
        M::Token: Streaming,
    {
        let (mut machine, mut aside) = (self.machine(), Aside::default());
        let fill = &mut |buffer: &mut [u8]| read(buffer).map_err(E::into);
        let (whole, found) =
            self.recovering(&mut machine, Reader::new(fill, &mut aside), Start::new());
        let Aside {
            reported: mut errors,
            failure,
        } = aside;
        errors.extend(found);
        sort(&mut errors);
        let Some(failure) = failure else {
            return (whole.then(|| machine.finish()), errors);
        };
        // What seems to be missing there may well be in the text that was not read.
        errors.retain(|error| error.span().start < failure.span().start);
        errors.push(failure);
        (None, errors)
    }
}

/// The errors that must be located while their text is at hand, and that the engine does not keep.
#[derive(Default)]
struct Aside {
    reported: Vec<Error>,
    failure: Option<Error>,
}

struct Reader<'a, T: Streaming> {
    chunks: Chunks<T>,
    fill: Fill<'a>,
    chunk: Vec<u8>,
    aside: &'a mut Aside,
    /// Where each symbol on the parser's stack starts. An action's error may lie there.
    starts: Vec<usize>,
    /// The last tokens, in a ring, and how many there have been.
    recent: Vec<Span>,
    count: usize,
}

impl<'a, T: Streaming> Reader<'a, T> {
    fn new(fill: Fill<'a>, aside: &'a mut Aside) -> Self {
        Self {
            chunks: Chunks::new(Consumer::Parser),
            fill,
            chunk: vec![0; CHUNK],
            aside,
            starts: Vec::new(),
            recent: vec![Span::default(); RECENT],
            count: 0,
        }
    }

    #[inline(never)]
    fn read_chunk(&mut self) {
        self.chunks.make_room(&|| {
            let mut pins = self.starts.clone();
            for span in &self.recent {
                pins.extend([span.start, span.end]);
            }
            pins
        });
        match (self.fill)(&mut self.chunk) {
            Ok(0) => self.chunks.finish(),
            Ok(length) => self.chunks.feed(&self.chunk[..length]),
            Err(cause) => self.chunks.fail(cause),
        }
    }
}

impl<'src, T: Streaming, M: Machine<'src, Token = T>> Source<'src, M> for Reader<'_, T> {
    const HORIZON: usize = HORIZON;
    const FOLLOWS_STACK: bool = true;

    #[inline]
    fn read(&mut self, context: &mut M::Context) -> Read<T> {
        loop {
            match self.chunks.next(M::state(context)) {
                None => self.read_chunk(),
                Some(Ok((token, span))) => {
                    self.recent[self.count % RECENT] = span;
                    self.count = self.count.wrapping_add(1);
                    return of_item(Ok((token, span)));
                }
                Some(Err(mut error)) => {
                    self.chunks.locate(&mut error);
                    if *error.kind() == ErrorKind::ReadFailed {
                        self.aside.failure = Some(error.clone());
                    }
                    return Err(error);
                }
            }
        }
    }

    fn locate(&mut self, error: &mut Error) {
        self.chunks.locate(error);
    }

    #[inline]
    fn note_shift(&mut self, span: Span) {
        self.starts
            .push(if span.is_empty() { NOWHERE } else { span.start });
    }

    #[inline]
    fn note_reduction(&mut self, machine: &mut M, production: u32) {
        let length = M::TABLES.reduction(production).0 as usize;
        if length != 1 {
            let handle = self.starts.drain(self.starts.len() - length..);
            let start = handle.min().unwrap_or(NOWHERE);
            self.starts.push(start);
        }
        if M::REPORTS {
            for mut error in machine.take_reported() {
                self.chunks.locate(&mut error);
                self.aside.reported.push(error);
            }
        }
    }

    fn note_discard(&mut self) {
        self.starts.pop();
    }
}
