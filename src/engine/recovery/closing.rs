//! Overrules a cheapest repair that leaves a bracket open for good.
//!
//! A stray `(` is often shifted, and the error shows later. In Lua's `(x = 1`, an inserted `{` lets
//! `x = 1` parse as the field of a table. But no `}` and no `)` will come, so each later statement is
//! an error too. So a repair within a bracket is followed until that is closed. If an error comes
//! first, the bracket is closed here instead, provided that parsing then gets past that error.

use alloc::{vec, vec::Vec};

use super::{
    completion::Completion,
    gap,
    lookahead::Lookahead,
    preference::Preferences,
    rank::{self, Reach},
    search::{self, Move},
    stacks::{Advance, StackId, Stacks},
};
use crate::engine::{Action, Tables, spelling::Role};

/// How many symbols from the top of the stack are searched for an open bracket.
const MAX_DEPTH: usize = 32;
/// For how many tokens the repairs that close it are compared, and followed beyond the second error.
const MARGIN: usize = 64;

/// A repair that is better than the `cheapest`, if one is found in about `allowance` steps. Where
/// the search has found none, any will do that meets no error soon.
pub(super) fn better_repair(
    tables: &dyn Tables,
    stacks: &mut Stacks<'_>,
    input: &mut dyn Lookahead,
    preferences: &Preferences,
    cheapest: Option<&[Move]>,
    allowance: u64,
) -> Option<Vec<Move>> {
    let roles = &preferences.roles;
    let opener = open_bracket(tables, stacks.real(), roles)?;
    let mut to_pass = match cheapest {
        Some(moves) => error_within(stacks, input, moves, opener)?,
        None => MARGIN,
    };
    let start = stacks.steps;
    let path = way_out(stacks, preferences, start + allowance / 3)?;
    // To close a block that the text closes too does far more harm than the cheapest repair, and shows late.
    if path
        .iter()
        .any(|&(terminal, _)| roles[terminal as usize] == Role::ClosingWord)
    {
        to_pass = input.horizon();
    }
    // What lies around the bracket has its closers in the text, however far ahead.
    let mut others = preferences.insertions.clone();
    others.retain(|&(terminal, _)| !roles[terminal as usize].closes());
    let plan = gap::Plan {
        required: 1,
        others: &others,
        race: MARGIN,
        horizon: input.horizon().min(to_pass + MARGIN),
        allowance,
        deadline: start + allowance,
    };
    let (moves, reached) = gap::furthest(stacks, input, preferences, &path, &plan)?;
    (reached > to_pass).then_some(moves)
}

/// The index in `states` of the innermost bracket that is open.
fn open_bracket(tables: &dyn Tables, states: &[u32], roles: &[Role]) -> Option<usize> {
    let mut open = 0;
    for index in (1..states.len()).rev().take(MAX_DEPTH) {
        let (below, shift) = (states[index - 1], Action::Shift(states[index]));
        for (terminal, role) in (0..).zip(roles) {
            if role.nesting() != 0
                && (tables.action(below, terminal) == shift
                    || tables.forked_action(below, terminal, 0) == Some(shift))
            {
                open += role.nesting();
            }
        }
        if open > 0 {
            return Some(index);
        }
    }
    None
}

/// The distance of the next error after `moves`, if the symbol at index `opener` of the stack is still open then.
fn error_within(
    stacks: &mut Stacks<'_>,
    input: &mut dyn Lookahead,
    moves: &[Move],
    opener: usize,
) -> Option<usize> {
    let (stack, position) = search::outcome(stacks, input, moves);
    let is_closed = |stacks: &Stacks<'_>, stack: StackId| stacks.shared(stack) <= opener;
    let horizon = input.horizon();
    match rank::reach_until(stacks, input, stack, position, horizon, &is_closed) {
        Reach::Refused(distance) => Some(distance),
        Reach::Unreadable(_) | Reach::Far => None,
    }
}

/// The tokens that close the innermost bracket and complete what it is a part of, up to the closer of
/// anything around it. After Lua's `do (` they are `... ) ""`, since a bracket alone is no statement.
fn way_out(
    stacks: &mut Stacks<'_>,
    preferences: &Preferences,
    deadline: u64,
) -> Option<Vec<(u32, StackId)>> {
    let mut completion = Completion::new(stacks);
    completion.path = way_to_closer(stacks, preferences);
    completion.extend(stacks, preferences, gap::MAX_CLOSING, deadline);
    let (mut path, mut open) = (completion.path, 1);
    for (index, &(terminal, _)) in path.iter().enumerate() {
        let role = preferences.roles[terminal as usize];
        if open == 0 && role.closes() {
            path.truncate(index);
            break;
        }
        open += role.nesting();
    }
    (open <= 0).then_some(path)
}

/// A closing bracket, after one other token if need be. A [`Completion`] would find them too, but
/// with many more steps where no reduction follows the bracket at once.
fn way_to_closer(stacks: &mut Stacks<'_>, preferences: &Preferences) -> Vec<(u32, StackId)> {
    let shifted = |stacks: &mut Stacks<'_>, stack: StackId, terminal: u32, role: Role| {
        if preferences.roles[terminal as usize] != role {
            return None;
        }
        match stacks.advance(stack, terminal) {
            Advance::Shifted(next) => Some((terminal, next)),
            Advance::Accepted | Advance::Refused => None,
        }
    };
    let closer_after = |stacks: &mut Stacks<'_>, stack: StackId| {
        let mut insertions = preferences.insertions.iter();
        insertions.find_map(|&(terminal, _)| shifted(stacks, stack, terminal, Role::ClosingBracket))
    };
    let current = stacks.current();
    if let Some(closer) = closer_after(stacks, current) {
        return vec![closer];
    }
    for &(terminal, _) in &preferences.insertions {
        let Some(first) = shifted(stacks, current, terminal, Role::Other) else {
            continue;
        };
        if let Some(closer) = closer_after(stacks, first.1) {
            return vec![first, closer];
        }
    }
    Vec::new()
}
