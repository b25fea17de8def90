//! Which conflicts a grammar allows. A parser follows every action of such a cell, a *fork*.
//!
//! A conflict is allowed if a production with a [`Forking`] mark is a choice in it.

use parsewright_grammar::{Forking, Grammar, ProductionId, Sets, Terminal, TerminalSet};

use crate::item::Items;
use crate::state::State;

/// The marks of a grammar that has some.
pub(crate) struct Marks<'a> {
    grammar: &'a Grammar,
    items: &'a Items,
    sets: Sets,
}

impl<'a> Marks<'a> {
    pub fn new(grammar: &'a Grammar, items: &'a Items) -> Option<Self> {
        grammar.has_marks().then(|| Self {
            grammar,
            items,
            sets: Sets::new(grammar),
        })
    }

    fn is_marked(&self, production: ProductionId) -> bool {
        self.grammar.production(production).forking() != Forking::Never
    }

    /// The items that are a choice in `state` on `terminal`: those that are reduced, those that have
    /// it after the dot, and, if it is shifted, the kernel items whose rest can begin with it.
    fn choices(&self, states: &[State], state: &State, terminal: Terminal) -> Vec<u32> {
        let mut choices = Vec::new();
        for reduction in &state.reductions {
            if reduction.lookaheads.contains(terminal) {
                choices.push(reduction.item);
            }
        }
        let Some(target) = state.successor(terminal.into()) else {
            return choices;
        };
        for &item in &states[target].kernel {
            choices.push(item - 1);
        }
        let mut first = TerminalSet::new(self.grammar);
        for &item in &state.kernel {
            let data = self.items.get(item);
            let right = self.grammar.production(data.production).right();
            first.clear();
            self.sets.add_first(&right[data.dot as usize..], &mut first);
            if first.contains(terminal) {
                choices.push(item);
            }
        }
        choices
    }

    /// Whether a conflict of `state` on `terminal` is allowed. Recovery shifts `error` in one way only.
    pub fn allow(&self, states: &[State], state: &State, terminal: Terminal) -> bool {
        let is_marked = |&item: &u32| self.is_marked(self.items.get(item).production);
        Some(terminal) != self.grammar.error_terminal()
            && self.choices(states, state, terminal).iter().any(is_marked)
    }

    /// Notes the allowed conflicts in each of `states`, to which precedence has been applied.
    pub fn add_forks(&self, states: &mut [State]) {
        for number in 0..states.len() {
            let state = &states[number];
            let mut forks = Vec::new();
            let conflicted = state.conflicted(self.grammar, &state.shifted(self.grammar));
            for terminal in conflicted.iter() {
                if self.allow(states, state, terminal) {
                    forks.push(terminal);
                }
            }
            states[number].forks = forks;
        }
    }
}
