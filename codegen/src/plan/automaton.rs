//! What every attempt at a plan needs to know of the LR automaton.

use super::classes::StateClasses;
use crate::tables::Tables;
use parsewright_grammar::{Grammar, Symbol, Terminal};
use parsewright_lr::StateId;
use parsewright_lr::compressed::SparseTable;
use parsewright_support::IdVec;
use parsewright_support::compact::Sort;

pub struct Automaton<'a> {
    pub grammar: &'a Grammar,
    pub table: &'a SparseTable,
    pub may_loop: bool,
    /// The terminals whose conversion waits for their shift, and may then fail.
    pub fallible: &'a [Terminal],
    pub classes: StateClasses,
    pub predecessors: Predecessors,
}

impl<'a> Automaton<'a> {
    pub fn new(grammar: &'a Grammar, tables: &'a Tables, fallible: &'a [Terminal]) -> Self {
        let table = &tables.sparse;
        Self {
            grammar,
            table,
            may_loop: tables.may_loop,
            fallible,
            classes: StateClasses::new(table),
            predecessors: Predecessors::new(table),
        }
    }

    /// Whether `state` follows a left-recursive symbol, as after `List` in `List → List Item`.
    /// The parser comes back there after each item, so the loop should begin there.
    pub fn is_loop_header(&self, state: StateId) -> bool {
        let Some(symbol @ Symbol::Nonterminal(nonterminal)) = self.table[state].accessing_symbol
        else {
            return false;
        };
        let mut productions = self.grammar.productions_of(nonterminal).iter();
        productions.any(|&id| self.grammar.production(id).right().first() == Some(&symbol))
    }
}

/// For each state, those with a transition to it.
pub struct Predecessors(IdVec<StateId, Vec<StateId>>);

impl Predecessors {
    fn new(table: &SparseTable) -> Self {
        let mut predecessors = IdVec::from(vec![Vec::new(); table.rows().len()]);
        for state in table.states() {
            for (_, target) in table[state].transitions() {
                predecessors[target].push(state);
            }
        }
        Self(predecessors)
    }

    /// The states that can lie `distance` places below one of `states` on the stack, in order.
    pub fn below(&self, states: &[StateId], distance: usize) -> Vec<StateId> {
        let mut states = states.to_vec();
        for _ in 0..distance {
            states = states
                .iter()
                .flat_map(|&state| &self.0[state])
                .copied()
                .collect();
            states.order();
            states.dedup();
        }
        states
    }
}
