//! Default reductions (Aho, Lam, Sethi and Ullman, section 4.7.6).
//!
//! A state's most frequent reduction also takes the place of its errors, so that its row lists
//! only the other actions. A wrong token is still never shifted, but it may cause some reductions
//! before it is found out.
//!
//! A cell in which the parser forks reads as an error, so that deterministic code stops there. Its
//! actions are listed apart.

use std::ops::Index;

use parsewright_grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use parsewright_support::compact::Sort;

use crate::{Action, Conflict, StateId, Table};

/// An LR table with a default action in each state.
#[derive(Clone, Debug)]
pub struct SparseTable {
    rows: Vec<SparseRow>,
}

/// What one state does. An action of `None` is a syntax error.
#[derive(Clone, Debug)]
pub struct SparseRow {
    /// The actions that differ from the default, in the order of their terminals.
    pub actions: Vec<(Terminal, Option<Action>)>,
    /// The reduction for every other terminal. Without one, those are errors.
    pub default_reduction: Option<ProductionId>,
    /// The actions of the cells that have several, in the order of their terminals, each shift first.
    pub forks: Vec<(Terminal, Action)>,
    /// In the order of their nonterminals.
    pub gotos: Vec<(Nonterminal, StateId)>,
    /// The tokens that have an action in the table without defaults.
    pub expected: Vec<Terminal>,
    /// The symbol on every transition to this state. The start state has none.
    pub accessing_symbol: Option<Symbol>,
}

impl SparseTable {
    /// Chooses the default reductions of `table`, which was built from `grammar`.
    pub fn new(grammar: &Grammar, table: &Table) -> Self {
        let (mut rows, mut forks) = (Vec::new(), table.forks());
        for state in table.states() {
            let count = forks.iter().take_while(|fork| fork.state == state).count();
            rows.push(SparseRow::new(grammar, table, state, &forks[..count]));
            forks = &forks[count..];
        }
        let transitions: Vec<_> = rows.iter().flat_map(SparseRow::transitions).collect();
        for (symbol, target) in transitions {
            rows[target.index()].accessing_symbol = Some(symbol);
        }
        Self { rows }
    }

    /// The row of each state.
    pub fn rows(&self) -> &[SparseRow] {
        &self.rows
    }

    /// Whether any cell has several actions.
    pub fn has_forks(&self) -> bool {
        self.rows.iter().any(|row| !row.forks.is_empty())
    }

    /// Every state, from [`StateId::START`] on.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.rows.len()).map(StateId::new)
    }
}

impl Index<StateId> for SparseTable {
    type Output = SparseRow;

    #[inline(always)]
    fn index(&self, state: StateId) -> &SparseRow {
        &self.rows.as_slice()[state.index()]
    }
}

impl SparseRow {
    fn new(grammar: &Grammar, table: &Table, state: StateId, cells: &[Conflict]) -> Self {
        let mut forks = Vec::new();
        for cell in cells {
            if let Some(shift) = cell.shift {
                forks.push((cell.terminal, shift));
            }
            for &production in &cell.productions {
                forks.push((cell.terminal, Action::Reduce(production)));
            }
        }
        let default_reduction = most_frequent_reduction(table, state, cells);
        let default = default_reduction.map(Action::Reduce);
        let (mut actions, mut expected) = (Vec::new(), Vec::new());
        for (terminal, action) in table.actions(state) {
            let action = (!has_cell(cells, terminal)).then_some(action);
            if action != default {
                actions.push((terminal, action));
            }
            if Some(terminal) != grammar.error_terminal() {
                expected.push(terminal);
            }
        }
        // If the default reduced `a < b` before a second `<`, that `<` would then be shifted.
        if default.is_some() {
            actions.extend(
                table
                    .explicit_errors(state)
                    .map(|terminal| (terminal, None)),
            );
            actions.order_by(|&(terminal, _)| terminal);
        }
        Self {
            actions,
            default_reduction,
            forks,
            gotos: table.gotos(state).collect(),
            expected,
            accessing_symbol: None,
        }
    }

    /// The action on any terminal that the row does not list.
    pub fn default_action(&self) -> Option<Action> {
        self.default_reduction.map(Action::Reduce)
    }

    /// The reduction of a consistent state: one that has no other action, and so needs no lookahead.
    pub fn consistent_reduction(&self) -> Option<ProductionId> {
        self.default_reduction.filter(|_| self.actions.is_empty())
    }

    /// Whether `other` does the same on every terminal. Their gotos may differ.
    pub fn has_same_actions(&self, other: &Self) -> bool {
        self.default_reduction == other.default_reduction && self.actions == other.actions
    }

    /// What to do on `terminal`.
    pub fn action(&self, terminal: Terminal) -> Option<Action> {
        match (self.actions).binary_search_by_key(&terminal, |&(terminal, _)| terminal) {
            Ok(index) => self.actions[index].1,
            Err(_) => self.default_action(),
        }
    }

    /// The state after `nonterminal`.
    pub fn goto(&self, nonterminal: Nonterminal) -> Option<StateId> {
        let found =
            (self.gotos).binary_search_by_key(&nonterminal, |&(nonterminal, _)| nonterminal);
        found.ok().map(|index| self.gotos[index].1)
    }

    /// The terminals that it shifts without forking, and where each leads.
    pub fn shifts(&self) -> impl Iterator<Item = (Terminal, StateId)> {
        self.actions.iter().filter_map(|cell| match *cell {
            (terminal, Some(Action::Shift(target))) => Some((terminal, target)),
            _ => None,
        })
    }

    /// Its shifts, those of its forks, and then its gotos.
    pub fn transitions(&self) -> Vec<(Symbol, StateId)> {
        let mut transitions = Vec::new();
        for (terminal, target) in self.shifts() {
            transitions.push((terminal.into(), target));
        }
        for &(terminal, action) in &self.forks {
            if let Action::Shift(target) = action {
                transitions.push((terminal.into(), target));
            }
        }
        for &(nonterminal, target) in &self.gotos {
            transitions.push((nonterminal.into(), target));
        }
        transitions
    }
}

fn has_cell(cells: &[Conflict], terminal: Terminal) -> bool {
    cells.iter().any(|cell| cell.terminal == terminal)
}

fn most_frequent_reduction(
    table: &Table,
    state: StateId,
    forks: &[Conflict],
) -> Option<ProductionId> {
    let mut counts: Vec<(ProductionId, usize)> = Vec::new();
    for (terminal, action) in table.actions(state) {
        if let (Action::Reduce(production), false) = (action, has_cell(forks, terminal)) {
            match counts.iter_mut().find(|(known, _)| *known == production) {
                Some((_, count)) => *count += 1,
                None => counts.push((production, 1)),
            }
        }
    }
    let most_frequent = counts.into_iter().max_by_key(|&(_, count)| count);
    most_frequent.map(|(production, _)| production)
}
