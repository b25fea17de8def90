//! Finds tokens that would complete the parse: the continuation of Röhrich ("Methods for the
//! automatic construction of error correcting parsers", 1980), here from the table alone.
//!
//! One construct is closed at a time, by a breadth-first search for the fewest tokens after which
//! some lookahead reduces away more of the real stack. So the work is linear in its depth.

use alloc::{vec, vec::Vec};

use super::{
    preference::{Preferences, VALUELESS},
    stacks::{Advance, StackId, Stacks},
};
use crate::engine::END;
use crate::engine::numbering::Numbering;

/// Gives a search up once it has met each pair of top states at this many heights, on average. It is
/// then only opening constructs, as in `( ( ( …`, because resolved conflicts left no way to close one.
const HEIGHTS_PER_ENDING: usize = 64;

pub(super) struct Completion {
    /// The tokens so far, each with the stack after it.
    pub(super) path: Vec<(u32, StackId)>,
    /// How much of the real stack is still open.
    open: usize,
}

impl Completion {
    pub(super) fn new(stacks: &Stacks<'_>) -> Self {
        Self {
            path: Vec::new(),
            open: stacks.real().len(),
        }
    }

    /// Whether the end of the input may follow the path.
    pub(super) fn is_complete(&self) -> bool {
        self.open == 0
    }

    /// Closes constructs until the path has `length` tokens, as far as that can be done by step `deadline`.
    pub(super) fn extend(
        &mut self,
        stacks: &mut Stacks<'_>,
        preferences: &Preferences,
        length: usize,
        deadline: u64,
    ) {
        while self.path.len() < length
            && !self.is_complete()
            && self.close(stacks, preferences, deadline)
        {}
        self.path.truncate(length);
    }

    /// Closes one more construct, unless that cannot be done by step `deadline`.
    pub(super) fn close(
        &mut self,
        stacks: &mut Stacks<'_>,
        preferences: &Preferences,
        deadline: u64,
    ) -> bool {
        let all = &preferences.insertions[..];
        let free = &all[..all.partition_point(|&(_, penalty)| penalty < VALUELESS)];
        if free.len() == all.len() {
            return self.close_with(stacks, all, deadline);
        }
        let halfway = stacks.steps.midpoint(deadline);
        self.close_with(stacks, free, halfway) || self.close_with(stacks, all, deadline)
    }

    fn close_with(
        &mut self,
        stacks: &mut Stacks<'_>,
        insertions: &[(u32, u64)],
        deadline: u64,
    ) -> bool {
        let start = self
            .path
            .last()
            .map_or(stacks.current(), |&(_, stack)| stack);
        if self.closes(stacks, start, insertions) {
            return true;
        }
        // Each entry is a token, the stack after it, and the entry before it.
        let mut queue = vec![(END, start, 0)];
        let mut seen = Numbering::default();
        let mut endings = Numbering::default();
        let mut ending_count = 1;
        let mut head = 0;
        while head < queue.len() && queue.len() <= HEIGHTS_PER_ENDING * ending_count {
            for &(terminal, _) in insertions {
                if stacks.steps >= deadline {
                    return false;
                }
                let Advance::Shifted(stack) = stacks.advance(queue[head].1, terminal) else {
                    continue;
                };
                // Stacks with the same height and the same top two states are taken for the same,
                // or their number would be exponential.
                let (rest, top) = stacks.split(stack);
                let ending = u64::from(stacks.split(rest).1) << 32 | u64::from(top);
                if !seen.number((stacks.height(stack), ending)).1 {
                    continue;
                }
                ending_count += usize::from(endings.number((0, ending)).1);
                queue.push((terminal, stack, head));
                if self.closes(stacks, stack, insertions) {
                    self.follow(&queue);
                    return true;
                }
            }
            head += 1;
        }
        false
    }

    /// Whether some lookahead would leave less of the real stack open. If so, notes how much.
    fn closes(
        &mut self,
        stacks: &mut Stacks<'_>,
        stack: StackId,
        insertions: &[(u32, u64)],
    ) -> bool {
        let lookaheads = insertions
            .iter()
            .map(|&(terminal, _)| terminal)
            .chain([END]);
        let open = lookaheads
            .filter_map(|terminal| stacks.remainder(stack, terminal))
            .min();
        open.filter(|&open| open < self.open)
            .map(|open| self.open = open)
            .is_some()
    }

    /// Adds the way to the last entry of `queue`.
    fn follow(&mut self, queue: &[(u32, StackId, usize)]) {
        let length = self.path.len();
        let mut index = queue.len() - 1;
        while index != 0 {
            let (terminal, stack, parent) = queue[index];
            self.path.push((terminal, stack));
            index = parent;
        }
        self.path[length..].reverse();
    }
}
