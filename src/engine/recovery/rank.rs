//! Ranks repairs by how far parsing gets after them.
//!
//! They run side by side, and those that come to the same stack become one. So the race is usually
//! over within a few tokens, yet it can wait for a distant closing bracket to decide it.

use alloc::vec::Vec;

use super::{
    buffer::BufferedClient,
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
    client: &mut dyn BufferedClient,
    mut running: Vec<Candidate>,
    allowance: u64,
) -> usize {
    let deadline = stacks.steps + allowance;
    let mut survivors = Vec::new();
    while stacks.steps < deadline {
        running.sort_unstable();
        running.dedup_by_key(|candidate| (candidate.position, candidate.stack));
        let position = running[0].position;
        if running.len() == 1 || position >= client.horizon() {
            break;
        }
        let Some(terminal) = client.peek(position).0 else {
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
