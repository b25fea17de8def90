//! Bounds on the size of automata and on the work of building them.

/// How large an automaton may grow before its construction stops with an [`Error`](crate::Error).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    pub(crate) nfa_states: usize,
    pub(crate) dfa_states: usize,
    pub(crate) steps: usize,
}

/// Keeps the index of every state, and of every cell of a table with 256 columns, within 32 bits.
const MAX_STATES: usize = (1 << 24) - 1;

impl Limits {
    /// The defaults: 250,000 NFA states, 50,000 DFA states and 30 million steps.
    pub fn new() -> Self {
        Self {
            nfa_states: 250_000,
            dfa_states: 50_000,
            steps: 30_000_000,
        }
    }

    /// Sets the most states that an NFA may have, up to 2²⁴ − 1.
    #[must_use]
    pub fn nfa_states(mut self, states: usize) -> Self {
        self.nfa_states = states.min(MAX_STATES);
        self
    }

    /// Sets the most states that a DFA may have before it is minimised, up to 2²⁴ − 1.
    #[must_use]
    pub fn dfa_states(mut self, states: usize) -> Self {
        self.dfa_states = states.min(MAX_STATES);
        self
    }

    /// Sets the most steps that the subset construction may take. A step visits one NFA state, or
    /// follows one edge on one class of bytes.
    #[must_use]
    pub fn steps(mut self, steps: usize) -> Self {
        self.steps = steps;
        self
    }

    /// Room for `count` automata of this size in one.
    pub(crate) fn times(self, count: usize) -> Self {
        self.nfa_states(self.nfa_states.saturating_mul(count))
            .dfa_states(self.dfa_states.saturating_mul(count))
            .steps(self.steps.saturating_mul(count))
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}
