//! Delayed error detection: the lookaheads that may cause a reduction and then prove to be an error
//! (Denny and Malloy, "The IELR(1) algorithm", 2010).
//!
//! In `1 + 2 )`, the `)` makes the parser reduce `1 + 2`, and only then finds no `(`. A parser that
//! repairs errors must not run an action for such a token, so it first tries the token on the states
//! alone. Most tokens need no trial: whatever a `+` reduces, it is shifted in the end.

use super::TerminalMask;
use super::automaton::Predecessors;
use parsewright_grammar::{Grammar, ProductionId};
use parsewright_lr::compressed::SparseTable;
use parsewright_lr::{Action, StateId};
use parsewright_support::IdVec;

/// One state's reduction by one production.
struct Reduction {
    state: StateId,
    lookaheads: TerminalMask,
    /// The states that it may lead to.
    targets: Vec<StateId>,
    is_empty: bool,
}

/// For each state, the terminals that it reduces on and that some later state may refuse.
pub fn delayed_errors(
    grammar: &Grammar,
    table: &SparseTable,
    predecessors: &Predecessors,
) -> IdVec<StateId, TerminalMask> {
    let (mut refused, mut reductions) = (IdVec::new(), Vec::new());
    for state in table.states() {
        let (errors, lookaheads) = errors_and_lookaheads(grammar, table, state);
        refused.push(errors);
        reductions.extend(lookaheads.into_iter().map(|(id, lookaheads)| {
            let production = grammar.production(id);
            let uncovered = predecessors.below(&[state], production.right().len());
            let targets = uncovered
                .iter()
                .filter_map(|&below| table[below].goto(production.left()));
            Reduction {
                state,
                lookaheads,
                targets: targets.collect(),
                is_empty: production.right().is_empty(),
            }
        }));
    }
    let mut delayed = IdVec::from(vec![TerminalMask::default(); table.rows().len()]);
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for reduction in &reductions {
            // Under `yacc_defaults` empty productions can reduce for ever, which a trial finds out.
            let mut later = if reduction.is_empty { u128::MAX } else { 0 };
            for &target in &reduction.targets {
                later |= refused[target].0 | delayed[target].0;
            }
            let TerminalMask(mask) = &mut delayed[reduction.state];
            changed |= reduction.lookaheads.0 & later & !*mask != 0;
            *mask |= reduction.lookaheads.0 & later;
        }
    }
    delayed
}

/// The terminals that `state` refuses, and those on which it makes each of its reductions.
fn errors_and_lookaheads(
    grammar: &Grammar,
    table: &SparseTable,
    state: StateId,
) -> (TerminalMask, Vec<(ProductionId, TerminalMask)>) {
    let mut errors = TerminalMask::default();
    let mut lookaheads: Vec<(ProductionId, TerminalMask)> = Vec::new();
    for terminal in grammar.terminals() {
        match table[state].action(terminal) {
            None => errors.insert(terminal),
            Some(Action::Reduce(id)) => match lookaheads.iter_mut().find(|(known, _)| *known == id)
            {
                Some((_, mask)) => mask.insert(terminal),
                None => lookaheads.push((id, TerminalMask::of(terminal))),
            },
            Some(Action::Shift(_) | Action::Accept) => {}
        }
    }
    (errors, lookaheads)
}
