//! Building a changed grammar, on a budget.

use parsewright_grammar::Grammar;

use crate::{Algorithm, Automaton, Conflict, Options, StateId};

/// The trials that even the largest grammar gets. Each costs about what its own table did.
const MIN_TRIALS: usize = 3;
/// What a trial costs however small the grammar is, in steps.
const OVERHEAD: usize = 200;

/// A changed grammar with its conflicts.
pub struct Trial {
    /// The changed grammar.
    pub grammar: Grammar,
    /// Its automaton.
    pub automaton: Automaton,
    /// Those that no mark allows.
    pub conflicts: Vec<Conflict>,
}

/// Counts trials. One costs a step for each transition of the original automaton.
pub struct Trials {
    pub(super) algorithm: Algorithm,
    state_limit: usize,
    left: usize,
}

impl Trials {
    /// As many trials as `steps` pay for.
    pub fn new(original: &Automaton, steps: usize) -> Self {
        let transitions: usize = original.states.iter().map(|s| s.edge_count()).sum();
        Self {
            algorithm: original.algorithm(),
            state_limit: 3 * original.state_count() + 1000,
            left: (steps / (transitions + OVERHEAD)).max(MIN_TRIALS),
        }
    }

    /// Whether none is left.
    pub fn are_spent(&self) -> bool {
        self.left == 0
    }

    /// `None` if the budget is spent, if there is no `grammar`, or if its automaton is much larger.
    pub fn run(&mut self, grammar: impl FnOnce() -> Option<Grammar>) -> Option<Trial> {
        if self.are_spent() {
            return None;
        }
        let grammar = grammar()?;
        self.left -= 1;
        let options = Options::new().state_limit(self.state_limit);
        let automaton = Automaton::with_options(&grammar, self.algorithm, options).ok()?;
        let mut conflicts = Vec::new();
        for (index, state) in automaton.states.iter().enumerate() {
            Conflict::gather(&grammar, state, StateId::new(index), &mut conflicts);
        }
        Some(Trial {
            grammar,
            automaton,
            conflicts,
        })
    }
}
