//! The stacks of states that the [LR step](super::step) runs on.

use alloc::vec::Vec;

/// The states under the parser's current one. A reduction never pops the lowest.
pub(crate) trait Stack {
    fn push(&mut self, state: u32);
    fn pop(&mut self, count: usize);
    fn top(&self) -> u32;
}

impl Stack for Vec<u32> {
    #[inline(always)]
    fn push(&mut self, state: u32) {
        Vec::push(self, state);
    }

    #[inline(always)]
    fn pop(&mut self, count: usize) {
        self.truncate(self.len() - count);
    }

    #[inline(always)]
    fn top(&self) -> u32 {
        self[self.len() - 1]
    }
}

/// The quickest stack for a trial, which must be given up at an empty production.
impl Stack for &[u32] {
    #[inline(always)]
    fn push(&mut self, _: u32) {}

    #[inline(always)]
    fn pop(&mut self, count: usize) {
        *self = &self[..self.len() - count];
    }

    #[inline(always)]
    fn top(&self) -> u32 {
        self[self.len() - 1]
    }
}

/// A stack for trying a step without changing the real one.
///
/// Popping only shortens the view of the real stack. Only an empty production pushes, so `pushed`
/// is nearly always empty.
pub(super) struct Overlay<'a> {
    /// The part of the real stack that has not been popped.
    pub(super) kept: &'a [u32],
    pub(super) pushed: &'a mut SmallStack,
}

impl Stack for Overlay<'_> {
    #[inline(always)]
    fn push(&mut self, state: u32) {
        self.pushed.push(state);
    }

    #[inline(always)]
    fn pop(&mut self, mut count: usize) {
        // The test spares the usual reduction a store.
        if self.pushed.length > 0 {
            let own = count.min(self.pushed.length);
            self.pushed.length -= own;
            count -= own;
        }
        self.kept = &self.kept[..self.kept.len() - count];
    }

    #[inline(always)]
    fn top(&self) -> u32 {
        match self.pushed.length {
            0 => self.kept[self.kept.len() - 1],
            length => self.pushed.get(length - 1),
        }
    }
}

/// States, of which the first few need no allocation.
#[derive(Clone, Debug, Default)]
pub(super) struct SmallStack {
    inline: [u32; 8],
    spilled: Vec<u32>,
    length: usize,
}

impl SmallStack {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.length
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> u32 {
        match self.inline.get(index) {
            Some(&state) => state,
            None => self.spilled[index - self.inline.len()],
        }
    }

    #[inline]
    fn push(&mut self, state: u32) {
        if let Some(slot) = self.inline.get_mut(self.length) {
            *slot = state;
        } else {
            self.spilled.truncate(self.length - self.inline.len());
            self.spilled.push(state);
        }
        self.length += 1;
    }
}
