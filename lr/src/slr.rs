//! SLR(1) lookaheads: DeRemer, "Simple LR(k) Grammars" (1971).

use parsewright_grammar::{Grammar, Sets};

use crate::state::State;

/// Lets each reduction happen on FOLLOW of its left side.
pub(crate) fn add_lookaheads(grammar: &Grammar, states: &mut [State]) {
    let sets = Sets::new(grammar);
    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        let left = grammar.production(reduction.production).left();
        reduction.lookaheads = sets.follow(left).clone();
    }
}
