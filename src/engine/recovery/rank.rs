//! Ranks repairs by how far parsing gets after them.
//!
//! They run side by side, and those that come to the same stack become one. So the race is usually
//! over within a few tokens, yet it can wait for a distant closing bracket to decide it.

use alloc::vec::Vec;
use parsewright_support::compact::Sort;

use super::{
    buffer::Lookahead,
    stacks::{Advance, StackId, Stacks},
};

/// A repair in the race. The order of the fields is that of sorting: candidates with the same
/// position and stack will fare alike, so only the first of them, with the least penalty, is kept.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Candidate {
    pub(super) position: usize,
    pub(super) stack: StackId,
    pub(super) penalty: u64,
    pub(super) index: usize,
}

/// The `index` of the candidate that gets furthest, and of those the most natural.
pub(super) fn furthest(
    stacks: &mut Stacks<'_>,
    input: &mut dyn Lookahead,
    mut running: Vec<Candidate>,
    allowance: u64,
) -> usize {
    let deadline = stacks.steps + allowance;
    let mut survivors = Vec::new();
    while stacks.steps < deadline {
        running.order();
        running.dedup_by_key(|candidate| (candidate.position, candidate.stack));
        let position = running[0].position;
        if running.len() == 1 || position >= input.horizon() {
            break;
        }
        let Some(terminal) = input.terminal(position) else {
            break;
        };
        let mut accepted = false;
        survivors.clear();
        for mut candidate in running.iter().copied() {
            if candidate.position == position {
                match stacks.advance(candidate.stack, terminal) {
                    Advance::Shifted(stack) => {
                        (candidate.stack, candidate.position) = (stack, position + 1)
                    }
                    Advance::Accepted => accepted = true,
                    Advance::Refused => continue,
                }
            }
            survivors.push(candidate);
        }
        if survivors.is_empty() {
            break;
        }
        core::mem::swap(&mut running, &mut survivors);
        if accepted {
            break;
        }
    }
    let best = running
        .iter()
        .min_by_key(|candidate| (candidate.penalty, candidate.index));
    best.map_or(0, |candidate| candidate.index)
}

/// How far parsing gets.
pub(super) enum Reach {
    /// The token at this position cannot come there.
    Refused(usize),
    /// The text at this position is unreadable, or not yet known.
    Unreadable(usize),
    /// To the end of the input, or to the horizon.
    Far,
}

/// How far parsing gets from `stack`, with the tokens from `position` on.
pub(super) fn reach(
    stacks: &mut Stacks<'_>,
    input: &mut dyn Lookahead,
    mut stack: StackId,
    position: usize,
) -> Reach {
    for position in position..input.horizon() {
        match input
            .terminal(position)
            .map(|terminal| stacks.advance(stack, terminal))
        {
            Some(Advance::Shifted(next)) => stack = next,
            Some(Advance::Accepted) => break,
            Some(Advance::Refused) => return Reach::Refused(position),
            None => return Reach::Unreadable(position),
        }
    }
    Reach::Far
}
