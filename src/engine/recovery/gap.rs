//! Repairs the gap that an unclosed string or comment leaves in its line.
//!
//! The lost text may have held any tokens. So the repair only inserts, and is not the cheapest one
//! but the one after which parsing gets furthest. If `local " function f()` is cut at the quote,
//! a name is the cheapest repair, but only one that also opens a block matches the `end` to come.
//!
//! The same search finds how to go on after [closing](super::closing) a stray bracket.

use alloc::{vec, vec::Vec};

use super::{
    completion::Completion,
    lookahead::Lookahead,
    preference::Preferences,
    rank::{self, Candidate, Reach},
    search::{self, Move},
    stacks::{Advance, StackId, Stacks},
};
use crate::engine::numbering::Numbering;

/// The most tokens that close what was open before the gap, and the most that follow those.
pub(super) const MAX_CLOSING: usize = 8;
const MAX_OTHERS: usize = 6;
/// Added to the penalty of each insertion, so that fewer beat more natural ones.
const PER_INSERTION: u64 = 8;

/// A sequence of insertions: `terminal`, after those of `parent`. The first node is the empty one.
#[derive(Clone, Copy)]
struct Node {
    stack: StackId,
    terminal: u32,
    parent: usize,
    penalty: u64,
}

/// The best insertions that are found in about `allowance` steps. They start with `first`, if the
/// parser accepts that.
pub(super) fn search(
    stacks: &mut Stacks<'_>,
    input: &mut dyn Lookahead,
    preferences: &Preferences,
    first: Option<u32>,
    allowance: u64,
) -> Option<Vec<Move>> {
    let deadline = stacks.steps + allowance;
    let mut completion = Completion::new(stacks);
    let after_first = first.map(|terminal| (terminal, stacks.advance(stacks.current(), terminal)));
    if let Some((terminal, Advance::Shifted(stack))) = after_first {
        completion.path.push((terminal, stack));
    }
    let horizon = input.horizon();
    let plan = Plan {
        required: completion.path.len(),
        others: &preferences.insertions,
        race: horizon,
        horizon,
        allowance,
        deadline,
    };
    completion.extend(
        stacks,
        preferences,
        MAX_CLOSING,
        stacks.steps + allowance / 4,
    );
    furthest(stacks, input, preferences, &completion.path, &plan).map(|(moves, _)| moves)
}

/// What [`furthest`] tries.
pub(super) struct Plan<'a> {
    /// How many tokens of the completion each repair begins with, at least.
    pub(super) required: usize,
    /// The terminals that may follow those, with their penalties.
    pub(super) others: &'a [(u32, u64)],
    /// For how many tokens the repairs of one length are compared, and for how many their winner is followed.
    pub(super) race: usize,
    pub(super) horizon: usize,
    /// The steps for each of those races, and the step after which no longer repair is sought.
    pub(super) allowance: u64,
    pub(super) deadline: u64,
}

/// The part of `completion`, with a few tokens after it, that gets parsing furthest. It also gives
/// the distance of the next error, or `usize::MAX` if none is in sight.
pub(super) fn furthest(
    stacks: &mut Stacks<'_>,
    input: &mut dyn Lookahead,
    preferences: &Preferences,
    completion: &[(u32, StackId)],
    plan: &Plan<'_>,
) -> Option<(Vec<Move>, usize)> {
    // The first level of a breadth-first search has each prefix of the completion.
    let root = Node {
        stack: stacks.current(),
        terminal: 0,
        parent: 0,
        penalty: 0,
    };
    let mut nodes = vec![root];
    for (parent, &(terminal, stack)) in completion.iter().enumerate() {
        let penalty = nodes[parent].penalty + PER_INSERTION + preferences.insertion(terminal);
        nodes.push(Node {
            stack,
            terminal,
            parent,
            penalty,
        });
    }
    let mut level = plan.required..nodes.len();
    let mut seen = Numbering::default();
    let mut best: Option<(usize, usize)> = None;
    for _ in 0..=MAX_OTHERS {
        let resuming = level
            .clone()
            .filter(|&index| search::resumes(stacks, input, nodes[index].stack));
        let candidates: Vec<_> = resuming
            .map(|index| Candidate {
                distance: 0,
                position: 0,
                stack: nodes[index].stack,
                penalty: nodes[index].penalty,
                index,
            })
            .collect();
        if !candidates.is_empty() {
            let index = rank::furthest(stacks, input, candidates, plan.race, plan.allowance);
            match rank::reach(stacks, input, nodes[index].stack, 0, plan.horizon) {
                Reach::Refused(position) if best.is_some_and(|(_, most)| position <= most) => {}
                Reach::Refused(position) => best = Some((index, position)),
                Reach::Unreadable(_) | Reach::Far => {
                    return Some((moves(&nodes, index), usize::MAX));
                }
            }
        }
        let next = nodes.len();
        for parent in level {
            if stacks.steps >= plan.deadline {
                break;
            }
            for &(terminal, penalty) in plan.others {
                let Advance::Shifted(stack) = stacks.advance(nodes[parent].stack, terminal) else {
                    continue;
                };
                if seen.number(signature(stacks, stack)).1 {
                    let penalty = nodes[parent].penalty + PER_INSERTION + penalty;
                    nodes.push(Node {
                        stack,
                        terminal,
                        parent,
                        penalty,
                    });
                }
            }
        }
        level = next..nodes.len();
    }
    best.map(|(index, distance)| (moves(&nodes, index), distance))
}

/// The height and a hash of the top three states. Stacks that agree in those are taken for the same,
/// or their number would be exponential.
fn signature(stacks: &Stacks<'_>, mut stack: StackId) -> (usize, u64) {
    let (height, mut hash) = (stacks.height(stack), 0);
    for _ in 0..height.min(3) {
        let (below, state) = stacks.split(stack);
        (stack, hash) = (below, hash << 21 ^ u64::from(state));
    }
    (height, hash)
}

fn moves(nodes: &[Node], mut index: usize) -> Vec<Move> {
    let mut moves = Vec::new();
    while index != 0 {
        moves.push(Move::Insert(nodes[index].terminal));
        index = nodes[index].parent;
    }
    moves.reverse();
    moves
}
