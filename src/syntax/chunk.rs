//! A stretch of a parse, which can be made again or kept whole after an edit.
//!
//! An LR parser is deterministic: from the same stack and lexer state, the same text gives the same
//! moves. So a chunk records its moves, what it found, what it read and what it left. It is kept if
//! the parser comes to it in the same situation, and no text that it read has changed. This is the
//! state matching of Wagner and Graham ("Efficient and Flexible Incremental Parsing", 1998), for
//! stretches of a fixed size and not for subtrees, so that a long list needs no balancing.

use super::events::{Event, FAR, Index};
use super::language::SavedState;
use crate::Error;
use crate::engine::Place;
use crate::lexer::checkpoint::Checkpoint;
use crate::lexer::trace::Probe;
use alloc::boxed::Box;
use alloc::vec::Vec;

/// What a lexer needs to go on between two tokens.
#[derive(Clone, Default)]
pub(super) struct Situation {
    pub(super) checkpoint: Checkpoint,
    /// The user's state, if there is one.
    pub(super) state: Option<Box<dyn SavedState>>,
}

/// A node that begins in an earlier chunk, or is too large for [`Event::size`].
#[derive(Clone, Copy)]
pub(super) struct Far {
    /// Its event, from the start of the chunk.
    pub(super) event: u32,
    pub(super) beginning: Beginning,
    /// How far before its chunk it begins, if it does. These are set by
    /// [`Stack::pass`](super::stack::Stack::pass).
    pub(super) events_before: u32,
    pub(super) bytes_before: usize,
}

#[derive(Clone, Copy)]
pub(super) enum Beginning {
    /// With this event of its own chunk.
    Event(u32),
    /// With the symbol that was this far down the stack when the chunk began. The top is 1.
    Below(u32),
    /// With the text.
    Root,
}

/// A symbol on the parser's stack.
#[derive(Clone, Copy)]
pub(super) struct Slot {
    /// Its first event, and where its text starts.
    pub(super) first: Index,
    pub(super) offset: usize,
    pub(super) place: Place,
}

/// What a chunk does to the stack.
#[derive(Clone, Default)]
pub(super) struct Effect {
    /// How many states it pops, and those that it leaves in their place.
    pub(super) popped: usize,
    pub(super) pushed: Box<[u32]>,
    /// The same for the slots, with indices and offsets from the chunk's start. A symbol that begins
    /// with one from an earlier chunk keeps that slot.
    pub(super) closed: usize,
    pub(super) opened: Box<[Slot]>,
    /// How far down the slots its far nodes begin. The top is 1, and the root lies under all.
    pub(super) deepest: usize,
}

/// The errors of a chunk. They depend on the whole stack, and on where its symbols are.
#[derive(Clone)]
pub(super) struct Trouble {
    pub(super) errors: Vec<Error>,
    /// The places of the stack with which the chunk began.
    pub(super) places: Vec<Place>,
}

#[derive(Clone)]
pub(super) struct Chunk {
    /// Where its text starts, its first event, and the line that it starts in. These are set by
    /// [`Stack::pass`](super::stack::Stack::pass). All else is measured from them, but for the errors.
    pub(super) start: usize,
    pub(super) base: Index,
    pub(super) line: usize,

    pub(super) events: Box<[Event]>,
    /// In the order of their events.
    pub(super) far: Box<[Far]>,
    pub(super) line_breaks: usize,

    pub(super) entry: Situation,
    pub(super) effect: Effect,
    /// How much text it has read, if that is bounded.
    pub(super) reach: Option<usize>,
    /// The callbacks that may have read further.
    pub(super) probes: Box<[Probe]>,
    /// How many bytes it has read a second time after errors.
    pub(super) reread: usize,
    pub(super) trouble: Option<Box<Trouble>>,
}

impl Chunk {
    #[inline]
    pub(super) fn end_index(&self) -> Index {
        self.base + self.events.len() as u32
    }

    #[inline]
    pub(super) fn get(&self, index: Index) -> Event {
        self.events[(index - self.base) as usize]
    }

    /// As [`Events::offset_before`](super::events::Events::offset_before), also for the index after its last.
    #[inline]
    pub(super) fn offset_before(&self, index: Index) -> usize {
        match index > self.base {
            true => self.start + self.get(index - 1).end as usize,
            false => self.start,
        }
    }

    #[inline]
    fn far(&self, index: Index) -> &Far {
        &self.far[self
            .far
            .partition_point(|far| self.base + far.event < index)]
    }

    /// The first event of one of its far nodes.
    #[inline]
    pub(super) fn first_of(&self, far: &Far) -> Index {
        match far.beginning {
            Beginning::Event(event) => self.base + event,
            Beginning::Below(_) | Beginning::Root => self.base - far.events_before,
        }
    }

    /// As [`Events::first`](super::events::Events::first).
    #[inline]
    pub(super) fn first(&self, index: Index) -> Index {
        match self.get(index).size {
            size @ ..FAR => index - u32::from(size),
            FAR => self.first_of(self.far(index)),
            _ => index,
        }
    }

    /// Where the text of the subtree starts that ends with `index`.
    #[inline]
    pub(super) fn first_offset(&self, index: Index) -> usize {
        let first = self.first(index);
        match first < self.base {
            true => self.start - self.far(index).bytes_before,
            false => self.offset_before(first),
        }
    }
}

impl Effect {
    #[inline]
    pub(super) fn apply(&self, states: &mut Vec<u32>) {
        states.truncate(states.len() - self.popped);
        states.extend_from_slice(&self.pushed);
    }
}
