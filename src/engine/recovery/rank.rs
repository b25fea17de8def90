//! Ranks repairs by how far parsing gets after them.
//!
//! They run side by side, and those that come to the same stack become one. So the race is usually
//! over within a few tokens, yet it can wait for a distant closing bracket to decide it.

use alloc::vec::Vec;
use parsewright_support::compact::Sort;

use super::{
    lookahead::Lookahead,
    stacks::{Advance, StackId, Stacks},
};
use crate::engine::lattice::{Position, is_dry};

/// A repair in the race. The order of the fields is that of sorting: candidates with the same
/// position and stack will fare alike, so only the first of them, with the least penalty, is kept.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Candidate {
    /// About how many tokens ahead `position` is.
    pub(super) distance: usize,
    pub(super) position: Position,
    pub(super) stack: StackId,
    pub(super) penalty: u64,
    pub(super) index: usize,
}

/// The `index` of the candidate that gets furthest, and of those the most natural.
pub(super) fn furthest(
    stacks: &mut Stacks<'_>,
    input: &mut dyn Lookahead,
    mut running: Vec<Candidate>,
    horizon: usize,
    allowance: u64,
) -> usize {
    let deadline = stacks.steps + allowance;
    let mut survivors = Vec::new();
    while stacks.steps < deadline {
        if !running.is_sorted() {
            running.order();
        }
        running.dedup_by_key(|candidate| (candidate.position, candidate.stack));
        let position = running[0].position;
        if running.len() == 1 || running[0].distance >= horizon {
            break;
        }
        // Text that is unreadable only after one choice of contextual tokens counts against that.
        if input.terminal(position).is_none() {
            let has_rival = |other: &Candidate| input.terminal(other.position).is_some();
            if !is_dry(position) || !running.iter().any(has_rival) {
                break;
            }
            running.retain(|candidate| candidate.position != position);
            continue;
        }
        let mut accepted = false;
        survivors.clear();
        for mut candidate in running.iter().copied() {
            if candidate.position == position {
                match input.feed(stacks, candidate.stack, position) {
                    Some((Advance::Shifted(stack), after)) => {
                        (candidate.stack, candidate.position) = (stack, after);
                        candidate.distance = input.distance(after);
                    }
                    Some((Advance::Accepted, _)) | None => accepted = true,
                    Some((Advance::Refused, _)) => continue,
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
    /// The token at this distance cannot come there.
    Refused(usize),
    /// The text at this distance is unreadable, or not yet known.
    Unreadable(usize),
    /// To the end of the input, or to the horizon.
    Far,
}

/// How far parsing gets from `stack`, with the tokens from `position` on.
pub(super) fn reach(
    stacks: &mut Stacks<'_>,
    input: &mut dyn Lookahead,
    stack: StackId,
    position: Position,
    horizon: usize,
) -> Reach {
    reach_until(stacks, input, stack, position, horizon, &|_, _| false)
}

/// [`reach`], where a stack that `is_enough` counts as far.
pub(super) fn reach_until(
    stacks: &mut Stacks<'_>,
    input: &mut dyn Lookahead,
    mut stack: StackId,
    mut position: Position,
    horizon: usize,
    is_enough: &dyn Fn(&Stacks<'_>, StackId) -> bool,
) -> Reach {
    loop {
        let distance = input.distance(position);
        if distance >= horizon || is_enough(stacks, stack) {
            return Reach::Far;
        }
        match input.feed(stacks, stack, position) {
            Some((Advance::Shifted(next), after)) => (stack, position) = (next, after),
            Some((Advance::Accepted, _)) => return Reach::Far,
            Some((Advance::Refused, _)) => return Reach::Refused(distance),
            None => return Reach::Unreadable(distance),
        }
    }
}
