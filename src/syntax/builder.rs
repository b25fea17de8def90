//! Writes the parser's moves down as the events of one chunk.

use super::CHUNK_SIZE;
use super::chunk::{Beginning, Far};
use super::events::{ANYTHING, Class, Event, FAR};
use super::shapes::Shapes;
use crate::lexer::trace::Trace;
use crate::{Error, Span};
use alloc::vec::Vec;

#[derive(Default)]
pub(super) struct Builder {
    pub(super) events: Vec<Event>,
    pub(super) far: Vec<Far>,
    /// The first event of each symbol on the stack that began in this chunk.
    pub(super) firsts: Vec<u32>,
    /// How many symbols under those began earlier, and how many the stack had when the chunk began.
    pub(super) earlier: usize,
    pub(super) height: usize,
    /// How many of those no reduction has popped.
    pub(super) untouched: usize,
    /// Where the chunk's text starts, and how far from there its events have come.
    pub(super) start: usize,
    end: u32,
    /// The index after that of the last leaf.
    after_leaf: u32,
    /// How many symbols the coming `error` takes the place of.
    discarded: usize,
}

impl Builder {
    /// One with room for a usual chunk.
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            events: Vec::with_capacity(CHUNK_SIZE),
            firsts: Vec::with_capacity(64),
            ..Self::default()
        }
    }

    /// Begins a chunk at offset `start`, with `height` symbols on the stack.
    #[inline]
    pub(super) fn begin(&mut self, start: usize, height: usize) {
        self.events.clear();
        self.far.clear();
        self.firsts.clear();
        (self.earlier, self.height, self.untouched) = (height, height, height);
        (self.start, self.end, self.after_leaf) = (start, 0, 0);
    }

    /// The end of the last leaf.
    #[inline(always)]
    pub(super) fn offset(&self) -> usize {
        self.start + self.end as usize
    }

    #[inline(always)]
    fn leaf(&mut self, class: Class, terminal: u32, end: usize) {
        self.end = (end - self.start) as u32;
        let (symbol, size) = (terminal as u16, class as u16);
        self.events.push(Event {
            end: self.end,
            symbol,
            size,
        });
    }

    /// Adds a token, and the text before it. A user's pass may give any spans, so only the end counts.
    #[inline(always)]
    pub(super) fn token(&mut self, class: Class, terminal: u32, span: Span, trace: &mut Trace) {
        if span.start > self.offset() {
            self.trivia_before_token(span.start, trace);
        }
        self.firsts.push(self.events.len() as u32);
        self.leaf(class, terminal, span.end.max(self.offset()));
        self.after_leaf = self.events.len() as u32;
    }

    /// Empty symbols on top of the stack may begin the same node as the token does. That must not
    /// begin with a comment, so they move behind the text.
    #[inline(always)]
    fn trivia_before_token(&mut self, end: usize, trace: &mut Trace) {
        let before = self.events.len();
        self.trivia(end, trace);
        if self
            .firsts
            .last()
            .is_some_and(|&first| first >= self.after_leaf)
        {
            self.move_empty_symbols(self.events.len() - before);
        }
    }

    #[inline]
    fn move_empty_symbols(&mut self, trivia: usize) {
        let empty = self
            .firsts
            .partition_point(|&first| first < self.after_leaf);
        let events = &mut self.events[self.firsts[empty] as usize..];
        events.rotate_right(trivia);
        for event in &mut events[trivia..] {
            event.end = self.end;
        }
        for far in &mut self.far {
            if let (true, Beginning::Event(first)) =
                (far.event >= self.firsts[empty], &mut far.beginning)
            {
                (*first, far.event) = (*first + trivia as u32, far.event + trivia as u32);
            }
        }
        for first in &mut self.firsts[empty..] {
            *first += trivia as u32;
        }
    }

    /// Adds leaves for the text up to `end`: what the lexer skipped, and between that what was dropped.
    #[inline(always)]
    fn trivia(&mut self, end: usize, trace: &mut Trace) {
        while self.offset() < end {
            let skipped = trace.next_skipped(self.offset());
            match skipped.start > self.offset() {
                true => self.leaf(Class::Dropped, 0, skipped.start.min(end)),
                false => self.leaf(Class::Skipped, 0, skipped.end.min(end)),
            }
        }
    }

    /// Adds the node of a production with `length` symbols. If it adds an item to a list, the list
    /// stays on the stack, and the node covers only the rest.
    #[inline(always)]
    pub(super) fn node(&mut self, production: u16, length: usize, extends_list: bool) {
        let (index, covered) = (self.events.len() as u32, length - usize::from(extends_list));
        if length > self.firsts.len() {
            self.untouched = self
                .untouched
                .min(self.earlier + self.firsts.len() - length);
        }
        let size = match self.firsts.len().checked_sub(covered) {
            Some(kept) => {
                let first = self.firsts.get(kept).copied().unwrap_or(index);
                self.firsts.truncate(kept);
                if !extends_list {
                    self.firsts.push(first);
                }
                match u16::try_from(index - first) {
                    Ok(size @ ..FAR) => size,
                    _ => self.far(Beginning::Event(first)),
                }
            }
            None => {
                let below = self.earlier + self.firsts.len() - covered;
                self.earlier = below + usize::from(!extends_list);
                self.firsts.clear();
                self.far(Beginning::Below((self.height - below) as u32))
            }
        };
        self.events.push(Event {
            end: self.end,
            symbol: production,
            size,
        });
    }

    #[inline]
    fn far(&mut self, beginning: Beginning) -> u16 {
        let event = self.events.len() as u32;
        self.far.push(Far {
            event,
            beginning,
            events_before: 0,
            bytes_before: 0,
        });
        FAR
    }

    /// As [`Effect::deepest`](super::chunk::Effect::deepest).
    #[inline]
    pub(super) fn deepest(&self) -> usize {
        let depths = self.far.iter().map(|far| match far.beginning {
            Beginning::Event(_) => 0,
            Beginning::Below(depth) => depth as usize,
            Beginning::Root => usize::MAX,
        });
        depths.max().unwrap_or(0)
    }

    /// Notes that the top symbol will be a part of `error`.
    #[inline]
    pub(super) fn discard(&mut self) {
        self.discarded += 1;
    }

    /// Adds the symbol `error`: the symbols that were discarded, and the text that was dropped.
    #[inline]
    pub(super) fn error(&mut self, dropped: Span, trace: &mut Trace) {
        let discarded = core::mem::take(&mut self.discarded);
        if dropped.end > self.offset() {
            self.trivia_before_token(dropped.start.max(self.offset()), trace);
            self.firsts.push(self.events.len() as u32);
            self.trivia(dropped.end, trace);
            self.after_leaf = self.events.len() as u32;
            self.node(ANYTHING, discarded + 1, false);
        } else {
            self.node(ANYTHING, discarded, false);
        }
    }

    /// Takes dropped text for skipped unless one of `errors` is about it, since a user's pass has removed it.
    #[inline]
    pub(super) fn skip_unless_repaired(&mut self, errors: &[Error]) {
        let mut start = self.start;
        for event in &mut self.events {
            let end = self.start + event.end as usize;
            let overlaps = |span: Span| span.start < end && start < span.end;
            let is_about = |error: &Error| {
                error
                    .repair()
                    .is_none_or(|repair| repair.edits().iter().any(|edit| overlaps(edit.span())))
            };
            if event.is(Class::Dropped) && !errors.iter().any(is_about) {
                event.size = Class::Skipped as u16;
            }
            start = end;
        }
    }

    /// Takes back the start symbol's node, and gives its production. Where `without` has split that
    /// symbol, a production that is not shown lies around it, and goes too.
    #[inline]
    pub(super) fn take_root(&mut self, shapes: &'static Shapes) -> u16 {
        while let Some(root) = self.events.pop() {
            if root.size == FAR {
                self.far.pop();
            }
            if shapes.of(root.symbol).own_node().is_some() {
                return root.symbol;
            }
        }
        ANYTHING
    }

    /// Ends the last chunk with a root of the production `symbol`. That takes in all that is before
    /// and after the start symbol.
    #[inline]
    pub(super) fn finish(&mut self, symbol: u16, length: usize, trace: &mut Trace) {
        self.trivia(length, trace);
        let size = self.far(Beginning::Root);
        self.events.push(Event {
            end: self.end,
            symbol,
            size,
        });
    }
}
