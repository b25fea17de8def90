//! The ACTION and GOTO tables.

use parsewright_grammar::{Grammar, Nonterminal, ProductionId, Terminal};

use crate::precedence::Outcome;
use crate::state::{Edge, State, find_edge};
use crate::{Automaton, Conflict, ConflictKind, StateId};

/// What a parser does in a state on seeing a terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    /// Takes the terminal and enters the state.
    Shift(StateId),
    /// Replaces the production's right side by its left.
    Reduce(ProductionId),
    /// Ends the parse. The terminal is `$`.
    Accept,
}

impl Action {
    #[inline(always)]
    pub(crate) fn pack(self) -> u32 {
        match self {
            Self::Shift(state) => (state.index() as u32) << 2,
            Self::Reduce(production) => (production.index() as u32) << 2 | 1,
            Self::Accept => 2,
        }
    }

    #[inline(always)]
    fn unpack(packed: u32) -> Self {
        match packed & 3 {
            0 => Self::Shift(StateId::new(packed as usize >> 2)),
            1 => Self::Reduce(ProductionId::new(packed as usize >> 2)),
            _ => Self::Accept,
        }
    }
}

/// What an LR parser does in each state. There are no default reductions: an empty cell is an error.
///
/// A conflict's cell holds the shift if there is one, and else the earliest production.
/// Methods that take a state panic if the table has no such state.
///
/// ```
/// # #[cfg(feature = "lab")] {
/// use parsewright_lr::{Action, Algorithm, Automaton, StateId, Table};
///
/// let grammar = "S -> a b".parse()?;
/// let table = Table::new(&grammar, &Automaton::new(&grammar, Algorithm::Slr)?);
/// let first = |name| table.action(StateId::START, grammar.terminal(name)?);
/// assert!(matches!([first("a"), first("b")], [Some(Action::Shift(_)), None]));
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    pub(crate) rows: Vec<Row>,
    pub(crate) conflicts: Vec<Conflict>,
    pub(crate) forks: Vec<Conflict>,
}

/// Each list is sorted by symbol.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Row {
    /// The targets are packed actions.
    pub actions: Vec<Edge>,
    pub gotos: Vec<Edge>,
    pub errors: Vec<Terminal>,
}

impl Table {
    /// Lays out the table of `automaton`, which was built from `grammar`.
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let mut table = Self {
            rows: Vec::with_capacity(automaton.states.len()),
            conflicts: Vec::new(),
            forks: Vec::new(),
        };
        let mut cells = vec![0; grammar.terminals().len()];
        for state in &automaton.states {
            table.add_row(grammar, state, &mut cells);
        }
        table
    }

    fn add_row(&mut self, grammar: &Grammar, state: &State, cells: &mut [u32]) {
        let mut filled = state.shifted(grammar);
        let id = StateId::new(self.rows.len());
        Conflict::gather(grammar, state, id, &mut self.conflicts);
        // The action that wins a cell is written last.
        for reduction in state.reductions.iter().rev() {
            let packed = Action::Reduce(reduction.production).pack();
            filled.union_with(&reduction.lookaheads);
            for terminal in reduction.lookaheads.iter() {
                cells[terminal.index()] = packed;
            }
        }
        for edge in &state.shifts {
            cells[edge.symbol as usize] = Action::Shift(StateId::new(edge.target as usize)).pack();
        }
        if state.accepts {
            cells[Terminal::END.index()] = Action::Accept.pack();
        }
        let mut errors = Vec::new();
        for resolution in &state.resolutions {
            if resolution.outcome == Outcome::Error {
                filled.remove(resolution.terminal);
                errors.push(resolution.terminal);
            }
        }
        for &terminal in &state.forks {
            if filled.contains(terminal) {
                self.forks.push(Conflict::new(state, id, terminal));
            }
        }
        let mut actions = Vec::with_capacity(filled.len());
        for terminal in filled.iter() {
            actions.push(Edge {
                symbol: terminal.index() as u32,
                target: cells[terminal.index()],
            });
        }
        self.rows.push(Row {
            actions,
            gotos: state.gotos.to_vec(),
            errors,
        });
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.rows.len()
    }

    /// Every state, from [`StateId::START`] on.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.rows.len()).map(StateId::new)
    }

    /// What to do in `state` on `terminal`. `None` is a syntax error.
    #[inline]
    pub fn action(&self, state: StateId, terminal: Terminal) -> Option<Action> {
        let cells = self.rows[state.index()].actions.as_slice();
        Some(Action::unpack(
            cells[find_edge(cells, terminal.index())?].target,
        ))
    }

    /// The actions of `state`, in the order of their terminals.
    pub fn actions(
        &self,
        state: StateId,
    ) -> impl ExactSizeIterator<Item = (Terminal, Action)> + Clone + '_ {
        let cells = self.rows[state.index()].actions.iter();
        cells.map(|cell| {
            (
                Terminal::new(cell.symbol as usize),
                Action::unpack(cell.target),
            )
        })
    }

    /// The state to enter after a reduction to `nonterminal` has uncovered `state`.
    #[inline]
    pub fn goto(&self, state: StateId, nonterminal: Nonterminal) -> Option<StateId> {
        let cells = self.rows[state.index()].gotos.as_slice();
        Some(StateId::new(
            cells[find_edge(cells, nonterminal.index())?].target as usize,
        ))
    }

    /// The gotos of `state`, in the order of their nonterminals.
    pub fn gotos(
        &self,
        state: StateId,
    ) -> impl ExactSizeIterator<Item = (Nonterminal, StateId)> + Clone + '_ {
        self.rows[state.index()].gotos.iter().map(|cell| {
            (
                Nonterminal::new(cell.symbol as usize),
                StateId::new(cell.target as usize),
            )
        })
    }

    /// The terminals that are errors in `state` because they are nonassociative, in order. A parser
    /// that adds default reductions must leave these cells empty.
    pub fn explicit_errors(
        &self,
        state: StateId,
    ) -> impl ExactSizeIterator<Item = Terminal> + Clone + '_ {
        self.rows[state.index()].errors.iter().copied()
    }

    /// The conflicts that precedence left, by state and then by terminal.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// The cells in which the grammar's marks allow several actions, in the same order. They are not
    /// among the conflicts.
    #[doc(hidden)]
    pub fn forks(&self) -> &[Conflict] {
        &self.forks
    }

    /// The one of [`forks`](Self::forks) in this cell.
    pub(crate) fn fork(&self, state: StateId, terminal: Terminal) -> Option<&Conflict> {
        let is_before = |fork: &Conflict| (fork.state, fork.terminal) < (state, terminal);
        let fork = self.forks.get(self.forks.partition_point(is_before))?;
        ((fork.state, fork.terminal) == (state, terminal)).then_some(fork)
    }

    /// The number that Bison's `%expect` states: the cells where a shift meets any reduction.
    pub fn shift_reduce_count(&self) -> usize {
        let conflicts = self.conflicts.iter();
        conflicts
            .filter(|conflict| conflict.kind() == ConflictKind::ShiftReduce)
            .count()
    }

    /// The number that Bison's `%expect-rr` states: each cell's reductions beyond the first.
    pub fn reduce_reduce_count(&self) -> usize {
        let conflicts = self.conflicts.iter();
        conflicts
            .map(|conflict| conflict.productions.len() - 1)
            .sum()
    }
}
