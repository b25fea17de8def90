//! Longest match by table, in linear time for every rule set.
//!
//! Reps, "Maximal-munch tokenization in linear time" (1998), remembers each pair of a state and
//! an offset from which no rule can match. Such pairs lie on the paths of failed scans, so here
//! only the heads of those paths are kept and moved along: memory does not grow with the input.
//!
//! Lexer files have another scan after the same paper, in the automata crate's `lexer/munch.rs`.
//! Their trailing context and `yyless` have matched text read again, so that one must remember
//! successes too, in a hash map that grows with the input. Generated lexers need not pay for that.

use super::FAIL;
use alloc::vec::Vec;

/// The state from which nothing matches.
pub(super) const DEAD_STATE: u16 = 0;

/// The DFA of a lexer, with a start for each mode.
pub struct Table {
    /// The class of each byte.
    pub classes: &'static [u8; 256],
    /// The length of a row.
    pub class_count: usize,
    /// A row for each state, with a little-endian `u16` for each class.
    pub transitions: &'static [u8],
    /// The code of the rule that each state accepts, or [`FAIL`].
    pub codes: &'static [u32],
    /// The first state of each mode.
    pub starts: &'static [u16],
}

impl Table {
    #[inline]
    fn next(&self, state: u16, byte: u8) -> u16 {
        let cell = state as usize * self.class_count + self.classes[byte as usize] as usize;
        u16::from_le_bytes([self.transitions[2 * cell], self.transitions[2 * cell + 1]])
    }

    /// Moves all of `states` over one byte, dropping those that die or meet.
    fn step(&self, states: &mut Vec<u16>, byte: u8) {
        let mut kept = 0;
        for index in 0..states.len() {
            let next = self.next(states[index], byte);
            if next != DEAD_STATE && !states[..kept].contains(&next) {
                states[kept] = next;
                kept += 1;
            }
        }
        states.truncate(kept);
    }
}

/// The states that are known to reach no further accepting state from one offset.
#[derive(Clone, Default)]
pub(crate) struct Failures {
    states: Vec<u16>,
    offset: usize,
    scratch: Vec<u16>,
}

impl Failures {
    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.states.is_empty()
    }

    /// Forgets what is known of an offset beyond `at`, and tells whether there was any.
    pub(crate) fn forget_after(&mut self, at: usize) -> bool {
        let forgets = self.offset > at && !self.states.is_empty();
        if forgets {
            self.states.clear();
        }
        forgets
    }

    fn advance(&mut self, table: &Table, bytes: &[u8], to: usize) {
        while self.offset < to && !self.states.is_empty() {
            table.step(&mut self.states, bytes[self.offset]);
            self.offset += 1;
        }
        self.offset = to;
    }

    /// The code and the end of the longest match at `start`; or [`FAIL`] and where the DFA died.
    pub(crate) fn longest_match(
        &mut self,
        table: &Table,
        mode: usize,
        bytes: &[u8],
        start: usize,
    ) -> (u32, usize) {
        self.advance(table, bytes, start);
        self.scratch.clone_from(&self.states);
        let (mut state, mut at) = (table.starts[mode], start);
        let mut accepted = None;
        while at < bytes.len() {
            state = table.next(state, bytes[at]);
            if state == DEAD_STATE {
                break;
            }
            if !self.scratch.is_empty() {
                table.step(&mut self.scratch, bytes[at]);
                // With nothing accepted, all that is read becomes one error and is not read again.
                if accepted.is_some() && self.scratch.contains(&state) {
                    break;
                }
            }
            at += 1;
            if table.codes[state as usize] != FAIL {
                accepted = Some((state, at));
            }
        }
        let Some((state, end)) = accepted else {
            return (FAIL, at);
        };
        if at > end {
            self.advance(table, bytes, end);
            self.states.push(state);
        }
        (table.codes[state as usize], end)
    }
}
