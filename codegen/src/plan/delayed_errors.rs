//! Delayed error detection: the lookaheads that may cause a reduction and then prove to be an error
//! (Denny and Malloy, "The IELR(1) algorithm", 2010).
//!
//! In `1 + 2 )`, the `)` makes the parser reduce `1 + 2`, and only then finds no `(`. A parser that
//! repairs errors must not run an action for such a token, so it first tries the token on the states
//! alone. Most tokens need no trial. Whatever a `+` reduces, it is shifted in the end. And in `( 2 )`
//! the state under the `2` tells that the `)` is right, since unit reductions never pop that state.

use super::TerminalMask;
use super::automaton::Automaton;
use parsewright_grammar::{Grammar, ProductionId};
use parsewright_lr::compressed::SparseTable;
use parsewright_lr::{Action, StateId};
use parsewright_support::IdVec;

/// One state's part in telling that a lookahead will be shifted. That is sure unless it is in the top
/// state's `always`, or both in its `on_some_stacks` and in the `above` of the state under it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Doubts {
    /// The terminals that it refuses, or that may be refused after a reduction that is no unit one.
    pub always: TerminalMask,
    /// Those that may be refused after a unit reduction in this state.
    pub on_some_stacks: TerminalMask,
    /// Those that may be refused after a unit reduction in the next state of the stack.
    pub above: TerminalMask,
}

/// One state's reduction by one production.
struct Reduction {
    state: StateId,
    lookaheads: TerminalMask,
    is_unit: bool,
    /// The states that it may uncover, each with the state that it then leads to.
    gotos: Vec<(StateId, StateId)>,
}

/// The doubts of each state. If the table [may loop](crate::tables::Tables::may_loop), every empty
/// reduction needs a trial, which finds that out.
pub fn doubts(automaton: &Automaton) -> IdVec<StateId, Doubts> {
    let &Automaton {
        grammar,
        table,
        may_loop,
        ..
    } = automaton;
    let (mut doubts, mut reductions) = (IdVec::new(), Vec::new());
    for state in table.states() {
        let (mut always, by_production) = errors_and_lookaheads(grammar, table, state);
        for (id, lookaheads) in by_production {
            let production = grammar.production(id);
            let length = production.right().len();
            if length == 0 && may_loop {
                always.0 |= lookaheads.0;
                continue;
            }
            let mut gotos = Vec::new();
            for below in automaton.predecessors.below(&[state], length) {
                gotos.extend(table[below].goto(production.left()).map(|to| (below, to)));
            }
            reductions.push(Reduction {
                state,
                lookaheads,
                is_unit: length == 1,
                gotos,
            });
        }
        doubts.push(Doubts {
            always,
            ..Doubts::default()
        });
    }
    loop {
        let before = doubts.clone();
        for reduction in &reductions {
            spread(reduction, &mut doubts);
        }
        if doubts == before {
            return doubts;
        }
    }
}

/// Takes the doubts of the states that `reduction` leads to back to where it is made.
fn spread(reduction: &Reduction, doubts: &mut IdVec<StateId, Doubts>) {
    let state = reduction.state;
    for &(below, target) in &reduction.gotos {
        let next = doubts[target];
        let later = next.always.0 | next.on_some_stacks.0 & doubts[below].above.0;
        let refused = reduction.lookaheads.0 & later;
        if reduction.is_unit {
            doubts[state].on_some_stacks.0 |= refused;
            doubts[below].above.0 |= refused;
        } else {
            doubts[state].always.0 |= refused;
        }
    }
}

/// The terminals that `state` refuses or reduces on only by default, and those of each of its reductions.
fn errors_and_lookaheads(
    grammar: &Grammar,
    table: &SparseTable,
    state: StateId,
) -> (TerminalMask, Vec<(ProductionId, TerminalMask)>) {
    let mut errors = TerminalMask::default();
    let mut lookaheads: Vec<(ProductionId, TerminalMask)> = Vec::new();
    let mut expected = &table[state].expected[..];
    for terminal in grammar.terminals() {
        let is_expected = expected.first() == Some(&terminal);
        expected = &expected[usize::from(is_expected)..];
        match table[state].action(terminal).filter(|_| is_expected) {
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
