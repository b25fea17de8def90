//! Ambiguities among the conflicts that a grammar's marks allow.

use parsewright_grammar::{Forking, Grammar, ProductionId, Terminal};
use parsewright_support::compact::SortedMap;

use super::cause::{Cause, shifting_items};
use super::graph::Graph;
use super::state_sets::StateSets;
use super::{Derivation, Explanation, readings, unifying};
use crate::{Action, Automaton, Conflict, Table};

/// Every build of a grammar with forks pays for this search, and in a sound grammar it finds nothing.
/// So it gets a small part of what a conflict's does.
const TOTAL_STEPS: usize = 120_000;
/// The steps for each pair of actions, in a first round and in a second.
const ROUNDS: [usize; 2] = [1_000, 8_000];
/// The steps for finding all readings of one example.
const READING_STEPS: usize = 3_000;

/// Two actions that meet in some forks.
struct Pair {
    cause: Cause,
    states: Vec<u32>,
}

/// The ambiguities of `table` that no `prefer` settles, as far as a brief search proves them. Each
/// has an input that the parser would refuse for its two readings.
pub fn ambiguities(grammar: &Grammar, automaton: &Automaton, table: &Table) -> Vec<Explanation> {
    if table.forks().is_empty() {
        return Vec::new();
    }
    let graph = Graph::new(grammar, automaton);
    let (mut open, mut found) = (pairs(&graph, table), Vec::new());
    let (mut sets, mut steps_left) = (StateSets::new(&graph), TOTAL_STEPS);
    for steps in ROUNDS {
        // A share for each, so that many pairs do not leave the last ones without a search.
        let share = steps.min(steps_left / open.len().max(1));
        for Pair { cause, states } in std::mem::take(&mut open) {
            let (allowance, mut reading_steps) =
                (share.min(steps_left), READING_STEPS.min(steps_left));
            let before = reading_steps;
            let mut is_real =
                |both: &[Derivation; 2]| is_tie(grammar, table, &cause, both, &mut reading_steps);
            let (both, spent) =
                unifying::search(&mut sets, &cause, &states, allowance, &mut is_real);
            steps_left = steps_left.saturating_sub(spent + before - reading_steps);
            if both.is_some() {
                found.push(Explanation::new(
                    &graph,
                    automaton.algorithm(),
                    cause,
                    both,
                    true,
                ));
            } else if spent >= allowance {
                open.push(Pair { cause, states });
            }
        }
    }
    found
}

/// The pairs of actions between which a mark does not always choose.
fn pairs(graph: &Graph<'_>, table: &Table) -> Vec<Pair> {
    let prefers = |item: u32| {
        let production = graph.items.get(item).production;
        graph.grammar.production(production).forking() == Forking::Prefer
    };
    let (mut pairs, mut numbers) = (Vec::<Pair>::new(), SortedMap::new());
    let mut add = |conflict: Conflict, reduced: u32, rivals: Vec<u32>| {
        let state = conflict.state.index() as u32;
        let key = [&[conflict.terminal.index() as u32, reduced], &rivals[..]].concat();
        let number = *numbers.get_or_insert_with(key, || pairs.len());
        if number == pairs.len() {
            let cause = Cause {
                conflicts: vec![conflict],
                cure: None,
                operators: false,
                reduced,
                rivals,
                followed: [true; 2],
            };
            pairs.push(Pair {
                cause,
                states: Vec::new(),
            });
        }
        pairs[number].states.push(state);
    };
    for fork in table.forks() {
        let mut reductions = Vec::new();
        for reduction in &graph.states[fork.state.index()].reductions {
            if reduction.lookaheads.contains(fork.terminal) {
                reductions.push((reduction.item, reduction.production));
            }
        }
        let between = |shift, productions: &[ProductionId]| Conflict {
            shift,
            productions: productions.to_vec(),
            ..*fork
        };
        for (index, &(item, production)) in reductions.iter().enumerate() {
            // A shift may also be preferred for a rule further out, which only an example shows.
            let mut shifting = shifting_items(graph, fork).to_vec();
            shifting.retain(|&rival| prefers(item) || !prefers(rival));
            if !shifting.is_empty() {
                add(between(fork.shift, &[production]), item, shifting);
            }
            for &(rival, other) in &reductions[index + 1..] {
                if prefers(item) == prefers(rival) {
                    add(between(None, &[production, other]), item, vec![rival]);
                }
            }
        }
    }
    pairs
}

/// Whether the parser would refuse the input of `both` for a tie between the actions of `cause`.
fn is_tie(
    grammar: &Grammar,
    table: &Table,
    cause: &Cause,
    both: &[Derivation; 2],
    steps: &mut usize,
) -> bool {
    let Some((before, after)) = both[0].input() else {
        return false;
    };
    let (input, conflict): (Vec<Terminal>, _) = ([before, after].concat(), &cause.conflicts[0]);
    if grammar
        .error_terminal()
        .is_some_and(|error| input.contains(&error))
    {
        return false;
    }
    let readings = readings::readings(grammar, table, &input, steps);
    let Some(tie) = readings.and_then(|readings| readings::tie(grammar, readings)) else {
        return false;
    };
    let is_shift = |action: &Action| !matches!(action, Action::Reduce(_));
    tie.position == before.len()
        && (conflict.shift.is_none() || tie.actions.iter().any(is_shift))
        && (conflict.productions.iter()).all(|&id| tie.actions.contains(&Action::Reduce(id)))
}
