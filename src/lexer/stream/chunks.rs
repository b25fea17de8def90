//! Runs a lexer over a text that arrives in chunks.
//!
//! A `Scanner` borrows its text, so one is made for each batch of tokens, and what it remembers is
//! handed from one to the next. Its offsets count from the start of the buffer.

use super::Streaming;
use super::edge::{Awaited, Edge, MORE};
use super::window::{Buffer, Lines};
use crate::engine::BoxError;
use crate::error::unclosed::opening_quote;
use crate::lexer::input::Input;
use crate::lexer::pass::{Item, Stage};
use crate::lexer::scanner::{BYTE_ORDER_MARK, Scanner};
use crate::lexer::{Consumer, END, Lexicon};
use crate::{Error, Span};
use alloc::collections::VecDeque;
use alloc::{format, vec::Vec};
use core::mem::{swap, take};
use parsewright_support::utf8;

/// How much of the text that has been read is kept, for errors to show and for patterns to look back.
const HISTORY: usize = 64 << 10;
/// How many tokens are scanned at once, unless the lexer has a state that may change between them.
const BATCH: usize = 256;

pub(crate) struct Chunks<T: Streaming> {
    buffer: T::Buffer,
    /// The start of a character that the next chunk must complete.
    incomplete: Vec<u8>,
    /// What the last scanner remembered.
    memory: Scanner<'static, T>,
    progress: Progress<T>,
    pass: T::Stage,
    lines: Lines,
    /// Why nothing can follow the text in the buffer, although the input does not end there.
    failure: Option<BoxError>,
    is_finished: bool,
}

struct Progress<T> {
    consumer: Consumer,
    /// Where to scan next.
    at: usize,
    /// The end of the last token, in the whole input.
    last_end: usize,
    /// An error that waits for the text after it, which tells what it is.
    unexplained: Option<Error>,
    ready: VecDeque<Item<T>>,
    /// Set once there are no more tokens.
    end: Option<Span>,
}

impl<T: Streaming> Chunks<T> {
    pub(crate) fn new(consumer: Consumer) -> Self {
        let mut memory = Scanner::new(Input::of_text(""));
        memory.edge = Edge::new(T::TABLE);
        Self {
            buffer: T::Buffer::default(),
            incomplete: Vec::new(),
            memory,
            progress: Progress {
                consumer,
                at: 0,
                last_end: 0,
                unexplained: None,
                ready: VecDeque::new(),
                end: None,
            },
            pass: T::Stage::default(),
            lines: Lines::new(),
            failure: None,
            is_finished: false,
        }
    }

    pub(crate) fn feed(&mut self, chunk: &[u8]) {
        assert!(!self.is_finished, "a stream was fed after `finish`");
        if self.failure.is_some() || self.progress.end.is_some() {
            return;
        }
        // Only a target with 32 bits gets that far.
        if self.length().saturating_add(chunk.len()) > usize::MAX - HISTORY {
            return self.fail("it is too long for the offsets of this machine".into());
        }
        self.memory.budget.earn(chunk.len());
        let mut joined = take(&mut self.incomplete);
        let bytes = if joined.is_empty() {
            chunk
        } else {
            joined.extend_from_slice(chunk);
            &joined
        };
        match self.buffer.append(bytes) {
            (_, true) => self.fail("it is not UTF-8".into()),
            (length, false) => self.incomplete = bytes[length..].to_vec(),
        }
    }

    pub(crate) fn finish(&mut self) {
        if !self.incomplete.is_empty() {
            self.fail("it ends within a UTF-8 character".into());
        }
        self.is_finished = true;
        self.memory.edge.is_partial = self.failure.is_some();
    }

    /// Ends the stream with an error, after the tokens that are complete.
    pub(crate) fn fail(&mut self, cause: BoxError) {
        self.failure.get_or_insert(cause);
    }

    /// The offset of the end of the buffer, in the whole input.
    fn length(&self) -> usize {
        self.memory.edge.base + self.buffer.text().bytes().len()
    }

    pub(crate) fn locate(&mut self, error: &mut Error) {
        self.memory.indents.place(&<T as Lexicon>::LAYOUT, error);
        (self.lines).locate(self.buffer.text().bytes(), self.memory.edge.base, error);
    }

    /// The next item, or `None` if that needs more input. An error is not yet located.
    #[inline]
    pub(crate) fn next(&mut self, state: &mut T::Shared) -> Option<Item<T>> {
        if !T::Stage::IS_PASS {
            return self.next_of_lexer(state);
        }
        loop {
            if let Some(item) = self.pass.take() {
                return Some(item);
            }
            let item = self.next_of_lexer(state)?;
            self.pass.give(item);
        }
    }

    #[inline]
    fn next_of_lexer(&mut self, state: &mut T::Shared) -> Option<Item<T>> {
        if self.progress.ready.is_empty() {
            self.refill(state);
        }
        self.progress.ready.pop_front()
    }

    #[inline(never)]
    fn refill(&mut self, state: &mut T::Shared) {
        if let Some(end) = self.progress.end {
            return self.progress.ready.push_back(Ok((None, end)));
        }
        let (bytes, edge) = (self.buffer.text().bytes(), &mut self.memory.edge);
        let may_be_mark =
            bytes.len() < BYTE_ORDER_MARK.len() && BYTE_ORDER_MARK.as_bytes().starts_with(bytes);
        if !edge.is_partial || (!may_be_mark && edge.awaited.has_come(T::TABLE, bytes)) {
            self.scan(state);
        }
        if !self.progress.ready.is_empty() {
            return;
        }
        let needed = self.needed_from() + self.memory.edge.base;
        let is_full = self.length() - needed > T::BUFFER_LIMIT;
        if self.progress.unexplained.is_some() && (is_full || self.failure.is_some()) {
            self.scan(state);
        } else if is_full {
            let cause = format!(
                "the text from here on needs a buffer of more than {} bytes",
                T::BUFFER_LIMIT
            );
            self.end_with(needed, cause.into());
        } else if let Some(cause) = self.failure.take() {
            self.end_with(self.length(), cause);
        }
    }

    fn end_with(&mut self, at: usize, cause: BoxError) {
        let span = Span::new(at, at);
        self.progress
            .ready
            .push_back(Err(Error::read_failed(span, cause)));
        self.progress.end = Some(span);
    }

    fn scan(&mut self, state: &mut T::Shared) {
        let mut scanner = Scanner::<T>::new(self.buffer.text());
        exchange(&mut scanner, &mut self.memory);
        scanner.edge.awaited = Awaited::Nothing;
        if let Some(error) = self.progress.unexplained.take() {
            self.progress.explain(&mut scanner, error);
        }
        let batch = if size_of::<T::Shared>() == 0 {
            BATCH
        } else {
            1
        };
        while self.progress.ready.len() < batch && self.progress.scan(&mut scanner, state) {}
        exchange(&mut scanner, &mut self.memory);
    }

    /// Where the text begins that the lexer may still read. An error may take it back to any opener.
    fn needed_from(&self) -> usize {
        let opener = self.memory.suspended.first();
        opener.map_or(self.progress.at, |open| open.opener.start)
    }

    /// Drops old text, if enough has gathered to be worth moving the rest. It is called when more
    /// input is needed. `pins` gives the offsets whose lines and columns must stay known.
    pub(crate) fn make_room(&mut self, pins: &dyn Fn() -> Vec<usize>) {
        let (bytes, base) = (self.buffer.text().bytes(), self.memory.edge.base);
        let count = utf8::floor(bytes, self.needed_from().saturating_sub(HISTORY));
        if count < HISTORY.max(bytes.len() - count) || self.progress.unexplained.is_some() {
            return;
        }
        let mut pins = pins();
        pins.push(self.progress.last_end);
        self.lines.drop_front(bytes, base, count, pins);
        self.buffer.drop_front(count);
        self.progress.at -= count;
        self.memory.edge.base += count;
        self.memory.edge.awaited.shift_back(count);
        self.memory.failures = Default::default();
        for open in &mut self.memory.suspended {
            open.opener = Span::new(open.opener.start - count, open.opener.end - count);
        }
    }
}

/// Swaps what two scanners remember between tokens.
fn exchange<T: Streaming>(one: &mut Scanner<'_, T>, other: &mut Scanner<'_, T>) {
    swap(&mut one.mode, &mut other.mode);
    swap(&mut one.suspended, &mut other.suspended);
    swap(&mut one.indents, &mut other.indents);
    swap(&mut one.layout, &mut other.layout);
    swap(
        &mut one.has_reported_open_mode,
        &mut other.has_reported_open_mode,
    );
    swap(&mut one.failed_at, &mut other.failed_at);
    swap(&mut one.failures, &mut other.failures);
    swap(&mut one.budget, &mut other.budget);
    swap(&mut one.edge, &mut other.edge);
}

impl<T: Streaming> Progress<T> {
    /// Adds an item to those that are ready. Returns whether there may be another.
    #[inline]
    fn scan(&mut self, scanner: &mut Scanner<'_, T>, state: &mut T::Shared) -> bool {
        let (terminal, start, end) = <T as Lexicon>::scan(scanner, state, self.at);
        let (bytes, base) = (scanner.bytes(), scanner.edge.base);
        self.at = end;
        if terminal == MORE {
            return false;
        }
        let mut span = Span::new(base + start, base + end);
        if terminal == END {
            self.ready.push_back(Ok((None, span)));
            self.end = Some(span);
            return false;
        }
        match T::token(scanner, terminal, Span::new(start, end)) {
            Ok(token) => {
                // A layout token lies where `scan` began, which is not the last token's end after `MORE`.
                if span.is_empty() {
                    span = Span::new(self.last_end, self.last_end);
                }
                self.last_end = span.end;
                self.ready.push_back(Ok((Some(token), span)));
            }
            Err(error) => {
                let mut awaited = match opening_quote(&bytes[start..end]) {
                    Some(_) => Awaited::LineEnd(end),
                    // Among bytes, its column depends on whether it lies within a character.
                    None if !bytes[start..end].is_ascii() => Awaited::Byte(end + 2),
                    None => Awaited::Byte(end),
                };
                if scanner.edge.is_partial && !awaited.has_come(T::TABLE, bytes) {
                    (scanner.edge.awaited, self.unexplained, self.at) =
                        (awaited, Some(error), start);
                    return false;
                }
                self.explain(scanner, error);
            }
        }
        true
    }

    #[cold]
    fn explain(&mut self, scanner: &mut Scanner<'_, T>, mut error: Error) {
        let base = scanner.edge.base;
        self.at = scanner.explain(
            &mut error,
            self.last_end.saturating_sub(base),
            self.consumer,
        );
        self.last_end = base + self.at;
        error.shift(base);
        self.ready.push_back(Err(error));
    }
}
