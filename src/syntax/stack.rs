//! The parser's stack between two chunks, and how it goes over chunks without parsing them.

use super::chunk::{Beginning, Chunk, Effect, Slot};
use super::events::Index;
use crate::Span;
use crate::engine::Place;
use alloc::vec::Vec;

/// The parser's stack between two chunks, and how far the chunks before have come.
pub(super) struct Stack {
    pub(super) states: Vec<u32>,
    /// One for each state but the first.
    pub(super) slots: Vec<Slot>,
    pub(super) offset: usize,
    index: Index,
    pub(super) line: usize,
}

impl Stack {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            states: alloc::vec![0],
            slots: Vec::new(),
            offset: 0,
            index: 0,
            line: 0,
        }
    }

    /// Goes over `chunks`, and tells them where they are. They must be in place among themselves: a
    /// single new one, or neighbours in an earlier tree.
    ///
    /// Most need only be moved. Their events are not touched, nor their far nodes unless one begins
    /// before the first chunk.
    #[inline]
    pub(super) fn pass(&mut self, chunks: &mut [Chunk]) {
        let Some(first) = chunks.first() else { return };
        let (start, base, line) = (first.start, first.base, first.line);
        // The stack is now so many of `self.slots`, under so many that the chunks have opened.
        let (mut earlier, mut own) = (self.slots.len(), 0);
        for chunk in &mut *chunks {
            chunk.start = chunk.start - start + self.offset;
            chunk.base = chunk.base - base + self.index;
            chunk.line = chunk.line - line + self.line;
            if chunk.effect.deepest > own {
                anchor(chunk, &self.slots[..earlier], own);
            }
            earlier -= chunk.effect.closed.saturating_sub(own);
            own = own.saturating_sub(chunk.effect.closed) + chunk.effect.opened.len();
        }
        self.skip(chunks);
    }

    /// Goes over `chunks`, which know where they are.
    #[inline]
    pub(super) fn skip(&mut self, chunks: &[Chunk]) {
        let Some(last) = chunks.last() else { return };
        let (popped, left) = net_effect(chunks, |effect| (effect.popped, effect.pushed.len()));
        self.states.truncate(self.states.len() - popped);
        for &(chunk, count) in left.iter().rev() {
            self.states.extend_from_slice(&chunk.effect.pushed[..count]);
        }
        let (closed, left) = net_effect(chunks, |effect| (effect.closed, effect.opened.len()));
        self.slots.truncate(self.slots.len() - closed);
        for &(chunk, count) in left.iter().rev() {
            for slot in &chunk.effect.opened[..count] {
                let Span { start, end } = slot.place.span;
                let span = Span::new(chunk.start + start, chunk.start + end);
                self.slots.push(Slot {
                    first: chunk.base + slot.first,
                    offset: chunk.start + slot.offset,
                    place: Place { span, ..slot.place },
                });
            }
        }
        self.index = last.end_index();
        self.offset = last.offset_before(self.index);
        self.line = last.line + last.line_breaks;
    }

    #[inline]
    pub(super) fn places(&self) -> Vec<Place> {
        self.slots.iter().map(|slot| slot.place).collect()
    }
}

/// Tells the far nodes of `chunk` where they begin, if that is among `slots`. When it began, the
/// stack had `above` more on top of those.
#[inline]
fn anchor(chunk: &mut Chunk, slots: &[Slot], above: usize) {
    for far in &mut chunk.far {
        let (first, offset) = match far.beginning {
            Beginning::Below(depth) if depth as usize > above => {
                let slot = slots[slots.len() + above - depth as usize];
                (slot.first, slot.offset)
            }
            Beginning::Root => (0, 0),
            Beginning::Below(_) | Beginning::Event(_) => continue,
        };
        (far.events_before, far.bytes_before) = (chunk.base - first, chunk.start - offset);
    }
}

/// What `chunks` do to a stack, if each pops and then pushes as many as `counts` says: how many they
/// pop, and from the top down the chunks of whose pushes some are left, with how many.
#[inline]
fn net_effect(
    chunks: &[Chunk],
    counts: impl Fn(&Effect) -> (usize, usize),
) -> (usize, Vec<(&Chunk, usize)>) {
    let (mut popped_later, mut left) = (0, Vec::new());
    for chunk in chunks.iter().rev() {
        let (popped, pushed) = counts(&chunk.effect);
        if pushed > popped_later {
            left.push((chunk, pushed - popped_later));
        }
        popped_later = popped_later.saturating_sub(pushed) + popped;
    }
    (popped_later, left)
}
