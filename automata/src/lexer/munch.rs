//! The longest match, in time linear over a whole input.
//!
//! Reps, "'Maximal-Munch' Tokenization in Linear Time", 1998: a scan that reaches a state at a
//! position where an earlier scan had it will end as that one did. Here the outcome is recorded
//! whether it was failure or success, since trailing context has matched text scanned again; and
//! only at every 64th position, which costs a scan at most 64 further steps.
//!
//! Generated lexers have another scan after the same paper, in the run-time crate's
//! `lexer/table.rs`. Their rules give no matched text back, so that one need remember only failures,
//! and does so in memory that does not grow with the input. This one's does, in a hash map, which
//! `no_std` lacks.

use std::collections::HashMap;

use super::{Cut, Machine, Rule};
use crate::{Dfa, StateId};

pub(crate) const STRIDE: usize = 64;

/// A pattern, and the position where its match ends.
type Match = Option<(usize, usize)>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Muncher {
    /// The last match at or after a state and a position, in the input up to some length.
    outcomes: HashMap<(StateId, usize, usize), Match>,
    /// The greatest position in `outcomes`.
    horizon: usize,
    trail: Vec<(StateId, usize)>,
    #[cfg(test)]
    pub steps: usize,
}

impl Muncher {
    /// The longest match of at least one byte at `start`. Time is linear if that never decreases.
    pub fn longest(&mut self, dfa: &Dfa, mut state: StateId, input: &[u8], start: usize) -> Match {
        if start >= self.horizon && !self.outcomes.is_empty() {
            self.outcomes = HashMap::new();
        }
        let (mut position, mut best) = (start, None);
        while let Some(next) = input.get(position).and_then(|&byte| dfa.next(state, byte)) {
            position += 1;
            state = dfa.settle(next, input, position);
            #[cfg(test)]
            {
                self.steps += 1;
            }
            if let Some(pattern) = dfa.accept(state) {
                best = Some((pattern, position));
            }
            // Short scans, which are most, leave no record.
            if position % STRIDE == 0 && position - start > STRIDE {
                if let Some(outcome) = self.outcomes.get(&(state, position, input.len())) {
                    best = outcome.or(best);
                    break;
                }
                self.trail.push((state, position));
            }
        }
        while let Some((state, position)) = self.trail.pop() {
            let outcome = best.filter(|&(_, end)| end >= position);
            self.outcomes
                .insert((state, position, input.len()), outcome);
            self.horizon = self.horizon.max(position);
        }
        best
    }
}

impl Dfa {
    /// Answers what `state` asks at `position`, until a state asks nothing.
    #[inline]
    fn settle(&self, mut state: StateId, input: &[u8], position: usize) -> StateId {
        while let Some((assertion, targets)) = self.question(state) {
            let first_match = |start, from| self.first_match(start, input, from);
            state = targets[usize::from(assertion.holds(input, position, first_match))];
        }
        state
    }

    /// The end of the shortest match from `state` at `position`. No lookahead holds another, so
    /// this recurses once at most, for a `\b` in one.
    fn first_match(&self, mut state: StateId, input: &[u8], mut position: usize) -> Option<usize> {
        loop {
            state = self.settle(state, input, position);
            if self.accept(state).is_some() {
                return Some(position);
            }
            state = self.next(state, *input.get(position)?)?;
            position += 1;
        }
    }
}

impl Machine {
    /// Where the token ends, when `rule` has matched `input` from `start` on.
    pub(crate) fn cut(
        &self,
        rule: &Rule,
        muncher: &mut Muncher,
        input: &[u8],
        start: usize,
    ) -> usize {
        rule.cuts.iter().fold(input.len(), |end, cut| match *cut {
            Cut::First(length) => start + length.min(end - start),
            Cut::AllBut(length) => end - length.min(end - start),
            Cut::LongestHead => {
                let state = self.start(self.head_starts[&(rule.number - 1)]);
                let head = muncher.longest(&self.dfa, state, &input[..end], start);
                head.map_or(start, |(_, end)| end)
            }
        })
    }
}
