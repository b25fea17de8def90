//! The conflicts that precedence leaves.

use std::fmt;

use parsewright_grammar::{Grammar, ProductionId, Terminal};

use crate::state::State;
use crate::{Action, StateId};

/// A cell of the ACTION table with more than one candidate.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Conflict {
    pub(crate) state: StateId,
    pub(crate) terminal: Terminal,
    /// The candidate that shifts or accepts.
    pub(crate) shift: Option<Action>,
    pub(crate) productions: Vec<ProductionId>,
}

/// Whether a shift is among the candidates of a [`Conflict`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ConflictKind {
    /// A shift, or accepting, against one reduction or more.
    ShiftReduce,
    /// Two reductions or more.
    ReduceReduce,
}

impl Conflict {
    /// Appends the conflicts of `state`, whose number is `id`, but for those that are allowed.
    pub(crate) fn gather(grammar: &Grammar, state: &State, id: StateId, conflicts: &mut Vec<Self>) {
        if state.reductions.is_empty() {
            return;
        }
        for terminal in state.conflicted(grammar, &state.shifted(grammar)).iter() {
            if !state.forks.contains(&terminal) {
                conflicts.push(Self::new(state, id, terminal));
            }
        }
    }

    /// The candidates of `state`, whose number is `id`, on `terminal`.
    pub(crate) fn new(state: &State, id: StateId, terminal: Terminal) -> Self {
        let candidates = state.reductions.iter();
        let candidates = candidates.filter(|r| r.lookaheads.contains(terminal));
        Self {
            state: id,
            terminal,
            shift: match state.successor(terminal.into()) {
                Some(target) => Some(Action::Shift(StateId::new(target))),
                None => (state.accepts && terminal == Terminal::END).then_some(Action::Accept),
            },
            productions: candidates.map(|reduction| reduction.production).collect(),
        }
    }

    /// The cell's row.
    pub fn state(&self) -> StateId {
        self.state
    }

    /// The cell's column: the lookahead.
    pub fn terminal(&self) -> Terminal {
        self.terminal
    }

    /// Whether a shift is among the candidates.
    pub fn kind(&self) -> ConflictKind {
        match self.shift {
            Some(_) => ConflictKind::ShiftReduce,
            None => ConflictKind::ReduceReduce,
        }
    }

    /// The productions that could be reduced, in order.
    pub fn productions(&self) -> &[ProductionId] {
        &self.productions
    }
}

/// `shift/reduce` or `reduce/reduce`.
impl fmt::Display for ConflictKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::ShiftReduce => "shift/reduce",
            Self::ReduceReduce => "reduce/reduce",
        })
    }
}
