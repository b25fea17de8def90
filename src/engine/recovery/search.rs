//! CPCT+: the search for the cheapest repairs (Diekmann and Tratt, "Don't Panic! Better, Fewer,
//! Syntax Errors for LR Parsers", 2020).
//!
//! An insertion or a deletion costs one and a shift nothing, so the search goes level by level.
//! Configurations with the same stack and position are merged. Only one repair is reported, so of
//! the sequences of edits that lead to one, only that with the least penalty is kept.

use alloc::vec::Vec;

use super::{
    budget,
    lookahead::Lookahead,
    preference::Preferences,
    rank::{self, Candidate},
    stacks::{Advance, StackId, Stacks},
};
use crate::engine::numbering::Numbering;
use crate::engine::{END, lattice::Position};

/// A repair works if this many tokens shift after it. It also works if it reaches the end, or
/// unreadable text, which is an error of its own.
const SHIFTS: usize = 3;

/// Where little can be inserted the search is cheap, and would go on deleting to the end of the input.
const MAX_EDITS: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Move {
    Insert(u32),
    Delete,
    Shift,
}

#[derive(Clone, Copy)]
struct Configuration {
    stack: StackId,
    /// That of the first token that it has neither shifted nor deleted.
    position: Position,
    /// How many it has shifted since its last edit.
    shifts: usize,
    penalty: u64,
    parent: Parent,
    last_move: Move,
}

#[derive(Clone, Copy)]
enum Parent {
    /// The configuration is the root with this index.
    Root(usize),
    Configuration(usize),
}

struct Search<'a, 't> {
    stacks: &'a mut Stacks<'t>,
    input: &'a mut dyn Lookahead,
    configurations: Vec<Configuration>,
    seen: Numbering,
    /// The first configuration of the cost now being reached.
    level: usize,
    successes: Vec<usize>,
    /// How many tokens are left, once the end of the input has been seen.
    remaining: Option<usize>,
}

/// The best of the cheapest repairs, up to its last edit, if any is found within `allowance` steps.
pub(super) fn search(
    stacks: &mut Stacks<'_>,
    input: &mut dyn Lookahead,
    preferences: &Preferences,
    allowance: u64,
) -> Option<Vec<Move>> {
    let root = (stacks.current(), 0);
    search_from(stacks, input, preferences, &[root], allowance).map(|(_, moves)| moves)
}

/// [`search`] for the readings of a fork, each a stack and a position. It also tells which of those
/// `roots` the repair is for.
pub(super) fn search_from(
    stacks: &mut Stacks<'_>,
    input: &mut dyn Lookahead,
    preferences: &Preferences,
    roots: &[(StackId, Position)],
    allowance: u64,
) -> Option<(usize, Vec<Move>)> {
    let start = stacks.steps;
    let mut search = Search {
        stacks,
        input,
        configurations: Vec::new(),
        seen: Numbering::default(),
        level: 0,
        successes: Vec::new(),
        remaining: None,
    };
    let is_spent = |search: &Search<'_, '_>| {
        let most = search.remaining.map_or(allowance, |remaining| {
            let symbols = search.stacks.real().len() + remaining;
            budget::for_short_input(symbols, preferences.deletions.len()).min(allowance)
        });
        search.stacks.steps - start >= most
    };
    for (index, &(stack, position)) in roots.iter().enumerate() {
        search.reach(Configuration {
            stack,
            position,
            shifts: 0,
            penalty: 0,
            parent: Parent::Root(index),
            last_move: Move::Shift,
        });
    }
    for _ in 0..MAX_EDITS {
        let cheaper = search.level..search.configurations.len();
        if !search.successes.is_empty() || is_spent(&search) {
            break;
        }
        search.level = cheaper.end;
        for index in cheaper {
            if !is_spent(&search) {
                search.edit(index, preferences);
            }
        }
    }
    (!search.successes.is_empty()).then(|| search.best(allowance))
}

/// Whether parsing can go on from `stack` with no edit.
pub(super) fn resumes(
    stacks: &mut Stacks<'_>,
    input: &mut dyn Lookahead,
    mut stack: StackId,
) -> bool {
    let mut position = 0;
    for _ in 0..SHIFTS {
        match input.feed(stacks, stack, position) {
            Some((Advance::Shifted(next), after)) => (stack, position) = (next, after),
            Some((Advance::Refused, _)) => return false,
            Some((Advance::Accepted, _)) | None => break,
        }
    }
    true
}

/// The stack and the position after the `moves` that [`search`] has found.
pub(super) fn outcome(
    stacks: &mut Stacks<'_>,
    input: &mut dyn Lookahead,
    moves: &[Move],
) -> (StackId, Position) {
    let (mut stack, mut position) = (stacks.current(), 0);
    for &next in moves {
        let advance;
        (advance, position) = match next {
            Move::Insert(terminal) => (stacks.advance(stack, terminal), position),
            Move::Delete => (Advance::Shifted(stack), input.after_deleting(position)),
            Move::Shift => input
                .feed(stacks, stack, position)
                .unwrap_or((Advance::Refused, position)),
        };
        if let Advance::Shifted(shifted) = advance {
            stack = shifted;
        }
    }
    (stack, position)
}

impl Search<'_, '_> {
    /// Reaches all that is one edit away from a configuration.
    fn edit(&mut self, parent: usize, preferences: &Preferences) {
        let from = self.configurations[parent];
        let edited = |stack, position, penalty, last_move| Configuration {
            stack,
            position,
            shifts: 0,
            penalty: from.penalty + penalty,
            parent: Parent::Configuration(parent),
            last_move,
        };
        match self.input.terminal(from.position) {
            Some(END) => self.remaining = Some(self.input.distance(from.position)),
            Some(terminal) => {
                let penalty = preferences.deletions[terminal as usize];
                let after = self.input.after_deleting(from.position);
                self.reach(edited(from.stack, after, penalty, Move::Delete));
            }
            None => {}
        }
        // Deleting and then inserting is the same as the other way round.
        if from.last_move == Move::Delete {
            return;
        }
        for &(terminal, penalty) in &preferences.insertions {
            if let Advance::Shifted(stack) = self.stacks.advance(from.stack, terminal) {
                self.reach(edited(
                    stack,
                    from.position,
                    penalty,
                    Move::Insert(terminal),
                ));
            }
        }
    }

    /// Records a configuration, and those that shifts lead to.
    fn reach(&mut self, mut next: Configuration) {
        loop {
            let deleted = usize::from(next.last_move == Move::Delete);
            let progress = (next.position * (SHIFTS + 1) + next.shifts) * 2 + deleted;
            let (index, new) = self.seen.number((next.stack, progress as u64));
            if new {
                self.configurations.push(next);
            } else if index >= self.level && next.penalty < self.configurations[index].penalty {
                self.configurations[index] = next;
            } else {
                return;
            }
            let fed = (next.shifts < SHIFTS)
                .then(|| self.input.feed(self.stacks, next.stack, next.position));
            match fed.flatten() {
                Some((Advance::Shifted(stack), position)) => {
                    next = Configuration {
                        stack,
                        position,
                        shifts: next.shifts + 1,
                        penalty: next.penalty,
                        parent: Parent::Configuration(index),
                        last_move: Move::Shift,
                    };
                }
                Some((Advance::Refused, _)) => return,
                Some((Advance::Accepted, _)) | None => {
                    return self.successes.extend(new.then_some(index));
                }
            }
        }
    }

    fn best(self, allowance: u64) -> (usize, Vec<Move>) {
        let candidates = self.successes.iter().map(|&index| Candidate {
            distance: self.input.distance(self.configurations[index].position),
            position: self.configurations[index].position,
            stack: self.configurations[index].stack,
            penalty: self.configurations[index].penalty,
            index,
        });
        let candidates = candidates.collect();
        let horizon = self.input.horizon();
        let mut index = rank::furthest(self.stacks, self.input, candidates, horizon, allowance);
        let mut moves = Vec::new();
        loop {
            let Configuration {
                last_move, parent, ..
            } = self.configurations[index];
            index = match parent {
                Parent::Configuration(parent) => parent,
                Parent::Root(root) => {
                    moves.reverse();
                    return (root, moves);
                }
            };
            if last_move != Move::Shift || !moves.is_empty() {
                moves.push(last_move);
            }
        }
    }
}
