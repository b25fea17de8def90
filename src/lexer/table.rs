//! Longest match by table, in linear time for every rule set.
//!
//! Reps, "Maximal-munch tokenization in linear time" (1998), remembers each pair of a state and
//! an offset from which no rule can match. Such pairs lie on the paths of failed scans, so here
//! only the heads of those paths are kept and moved along: memory does not grow with the input.
//!
//! Lexer files have another scan after the same paper, in the automata crate's `lexer/munch.rs`.
//! Their trailing context and `yyless` have matched text read again, so that one must remember
//! successes too, in a hash map that grows with the input. Generated lexers need not pay for that.
//!
//! An assertion changes none of this: its answer depends on the offset alone, so a state at an
//! offset still has one future.

use super::FAIL;
use super::scanner::at_line_start;
use crate::Span;
use alloc::vec::Vec;
use parsewright_support::assertion::{Assertion, FIRST_CODE};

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
    ///
    /// A state with the code of an [`Assertion`] reads no text, and goes on by the byte 1 if that
    /// holds, or else by 0. The dead state has such a code if the lexer has any assertion or `^`.
    pub codes: &'static [u32],
    /// The first state of each mode. With assertions each has two: within a line, and at its start.
    pub starts: &'static [u16],
}

impl Table {
    /// That of a lexer with mistakes, which is never run.
    pub const EMPTY: Self = Self {
        classes: &[0; 256],
        class_count: 0,
        transitions: &[],
        codes: &[],
        starts: &[],
    };

    /// The state in which a match at `at` begins.
    pub(super) fn start(&self, mode: u16, bytes: &[u8], at: usize) -> u16 {
        match self.has_assertions() {
            true => self.starts[2 * usize::from(mode) + usize::from(at_line_start(bytes, at))],
            false => self.starts[usize::from(mode)],
        }
    }

    /// Whether any byte leads on from `state`.
    pub(super) fn goes_on(&self, state: u16) -> bool {
        let row = 2 * self.class_count;
        let cells = &self.transitions[usize::from(state) * row..][..row];
        cells.chunks(2).any(|cell| cell != DEAD_STATE.to_le_bytes())
    }

    #[inline]
    pub(super) fn next(&self, state: u16, byte: u8) -> u16 {
        let cell = state as usize * self.class_count + self.classes[byte as usize] as usize;
        u16::from_le_bytes([self.transitions[2 * cell], self.transitions[2 * cell + 1]])
    }

    #[inline]
    fn has_assertions(&self) -> bool {
        self.codes[DEAD_STATE as usize] >= FIRST_CODE
    }

    /// Whether the assertion with this code holds at `at`.
    #[inline(always)]
    pub fn holds(&self, code: u32, bytes: &[u8], at: usize) -> bool {
        let first_match = |start, from| self.first_match(start, bytes, from);
        Assertion::of_code(code).holds(bytes, at, first_match)
    }

    /// The end of the shortest match from `state` at `at`. No lookahead holds another, so this
    /// recurses once at most, for a `\b` in one.
    fn first_match(&self, mut state: u16, bytes: &[u8], mut at: usize) -> Option<usize> {
        while state != DEAD_STATE {
            state = match self.codes[state as usize] {
                FAIL => {
                    at += 1;
                    self.next(state, *bytes.get(at - 1)?)
                }
                code @ FIRST_CODE.. => self.next(state, self.holds(code, bytes, at).into()),
                _ => return Some(at),
            };
        }
        None
    }

    /// The state after the byte at `at`, and after the answers to what is asked behind that byte.
    #[inline(always)]
    fn read<const ASSERTIONS: bool>(&self, state: u16, bytes: &[u8], at: usize) -> u16 {
        let mut state = self.next(state, bytes[at]);
        while ASSERTIONS && state != DEAD_STATE && self.codes[state as usize] >= FIRST_CODE {
            let answer = self.holds(self.codes[state as usize], bytes, at + 1);
            state = self.next(state, answer.into());
        }
        state
    }

    /// Calls `visit` with the code and the end of each match that is a proper start of `span`.
    pub(crate) fn shorter_matches(
        &self,
        mode: u16,
        bytes: &[u8],
        span: Span,
        visit: &mut dyn FnMut(u32, usize),
    ) {
        let mut state = self.start(mode, bytes, span.start);
        for end in span.start + 1..span.end {
            state = self.read::<true>(state, bytes, end - 1);
            if self.codes[state as usize] != FAIL {
                visit(self.codes[state as usize], end);
            }
        }
    }

    /// Moves all of `states` over the byte at `at`, dropping those that die or meet.
    fn step<const ASSERTIONS: bool>(&self, states: &mut Vec<u16>, bytes: &[u8], at: usize) {
        let mut kept = 0;
        for index in 0..states.len() {
            let next = self.read::<ASSERTIONS>(states[index], bytes, at);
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
    /// How far the last scan read.
    pub(super) read_to: usize,
    /// How far any scan has read.
    pub(super) furthest: usize,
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

    fn advance<const ASSERTIONS: bool>(&mut self, table: &Table, bytes: &[u8], to: usize) {
        while self.offset < to && !self.states.is_empty() {
            table.step::<ASSERTIONS>(&mut self.states, bytes, self.offset);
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
        if table.has_assertions() {
            let state = table.starts[2 * mode + usize::from(at_line_start(bytes, start))];
            self.scan::<true>(table, state, bytes, start)
        } else {
            self.scan::<false>(table, table.starts[mode], bytes, start)
        }
    }

    fn scan<const ASSERTIONS: bool>(
        &mut self,
        table: &Table,
        mut state: u16,
        bytes: &[u8],
        start: usize,
    ) -> (u32, usize) {
        self.advance::<ASSERTIONS>(table, bytes, start);
        self.scratch.clone_from(&self.states);
        let (mut at, mut accepted) = (start, None);
        while at < bytes.len() {
            state = table.read::<ASSERTIONS>(state, bytes, at);
            if state == DEAD_STATE {
                break;
            }
            if !self.scratch.is_empty() {
                table.step::<ASSERTIONS>(&mut self.scratch, bytes, at);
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
        (self.read_to, self.furthest) = (at, self.furthest.max(at));
        let Some((state, end)) = accepted else {
            return (FAIL, at);
        };
        if at > end {
            self.advance::<ASSERTIONS>(table, bytes, end);
            self.states.push(state);
        }
        (table.codes[state as usize], end)
    }
}
