//! The words that a compiled parser's table is made of.
//!
//! There are two GOTO tables. The *abridged* one leads past the states that do nothing but reduce an
//! idle unit production: with `Term -> Factor`, `Factor` leads at once to where `Term` does. A
//! parser for values uses that one. Forks and syntax trees need every reduction, and use the other.

use parsewright_grammar::{Grammar, Nonterminal, ProductionId};
use parsewright_support::IdVec;
use parsewright_support::protocol::{IS_CONSISTENT, IS_IDLE, MAX_CELL, RECORD_WORDS, pair};

use super::{Comb, SparseRow, SparseTable};
use crate::{Action, StateId};

/// A table as words that each hold a [`pair`] of numbers.
///
/// An action is 0 for an error, a state to shift to, or the number of states plus a production to
/// reduce. To reduce production 0 is to accept.
#[derive(Clone, Debug)]
pub struct PackedTable {
    /// [`RECORD_WORDS`] for each state, and then for each production.
    pub records: Vec<u32>,
    /// The cells of a [`Comb`] with a row for each state, and a column for each terminal.
    pub actions: Vec<u32>,
    /// A row for each state, and a column for each nonterminal. It leaves the most frequent targets out.
    pub gotos: Comb,
    /// The same for the abridged table, if that differs.
    pub abridged_gotos: Option<Comb>,
    /// For each nonterminal: the target where a row of `gotos` has none.
    pub default_gotos: Vec<u32>,
    /// Two words for each action of a cell that has several: the cell's terminal and state, and then
    /// the action. They are sorted by the first word, and a cell's shift comes first.
    pub forks: Vec<u32>,
}

/// The gotos of each state.
type GotoRows = Vec<Vec<(Nonterminal, StateId)>>;

impl PackedTable {
    /// The most states and productions that a table may have together.
    pub const MAX_ACTIONS: usize = MAX_CELL;

    /// Packs `table`, unless it passes [`MAX_ACTIONS`](Self::MAX_ACTIONS). `is_idle` tells of each
    /// production whether reducing it leaves the values as they are.
    pub fn new(
        grammar: &Grammar,
        table: &SparseTable,
        is_idle: &IdVec<ProductionId, bool>,
    ) -> Option<Self> {
        let rows = table.rows();
        if rows.len() + grammar.productions().len() > Self::MAX_ACTIONS {
            return None;
        }
        let mut goto_rows = GotoRows::new();
        for row in rows {
            goto_rows.push(row.gotos.clone());
        }
        let (gotos, default_gotos) = pack_gotos(grammar, &goto_rows);
        let abridged = abridge(grammar, table, is_idle, &mut goto_rows)
            .then(|| pack_gotos(grammar, &goto_rows));
        let abridged_defaults = abridged.as_ref().map_or(&default_gotos, |both| &both.1);

        let mut productions = Vec::new();
        for id in is_idle.ids() {
            let production = grammar.production(id);
            let (left, flags) = (production.left().index(), IS_IDLE * is_idle[id] as u32);
            productions.extend([
                0,
                pair(id.index(), flags as usize),
                pair(production.right().len(), left),
                pair(
                    default_gotos[left] as usize,
                    abridged_defaults[left] as usize,
                ),
            ]);
        }
        let (actions, forks) = pack_actions(grammar, rows);
        let mut records = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let default = row.default_reduction.map_or(0, ProductionId::index);
            let words = &productions[default * RECORD_WORDS..];
            let flags = IS_CONSISTENT * row.consistent_reduction().is_some() as u32;
            let head = words[1] | pair(0, flags as usize);
            records.extend([actions.offsets[index], head, words[2], words[3]]);
        }
        records.extend(productions);
        Some(Self {
            records,
            actions: actions.cells,
            gotos,
            abridged_gotos: abridged.map(|both| both.0),
            default_gotos,
            forks,
        })
    }
}

/// The actions that are not their state's default, and the forks.
fn pack_actions(grammar: &Grammar, rows: &[SparseRow]) -> (Comb, Vec<u32>) {
    let encode = |action: Option<Action>| match action {
        None => 0,
        Some(Action::Shift(target)) => target.index(),
        Some(Action::Accept) => rows.len(),
        Some(Action::Reduce(production)) => rows.len() + production.index(),
    };
    let (mut actions, mut forks) = (Vec::new(), Vec::new());
    for (state, row) in rows.iter().enumerate() {
        let mut cells = Vec::with_capacity(row.actions.len());
        for &(terminal, action) in &row.actions {
            cells.push(pair(terminal.index(), encode(action)));
        }
        actions.push(cells);
        for &(terminal, action) in &row.forks {
            forks.push(pair(terminal.index(), state));
            forks.push(pair(encode(Some(action)), 0));
        }
    }
    (Comb::new(&actions, grammar.terminals().len()), forks)
}

/// The gotos that do not lead to their nonterminal's most frequent target, and those targets.
fn pack_gotos(grammar: &Grammar, rows: &GotoRows) -> (Comb, Vec<u32>) {
    let mut targets = vec![Vec::new(); grammar.nonterminals().len()];
    for row in rows {
        for &(nonterminal, target) in row {
            targets[nonterminal.index()].push(target.index() as u32);
        }
    }
    let (mut counts, mut defaults) = (vec![0; rows.len()], Vec::new());
    for targets in &targets {
        let mut most_frequent = 0;
        for &target in targets {
            counts[target as usize] += 1;
            if counts[target as usize] > counts[most_frequent as usize] {
                most_frequent = target;
            }
        }
        for &target in targets {
            counts[target as usize] = 0;
        }
        defaults.push(most_frequent);
    }
    let mut others = Vec::new();
    for row in rows {
        let mut cells = Vec::new();
        for &(nonterminal, target) in row {
            if defaults[nonterminal.index()] as usize != target.index() {
                cells.push(pair(nonterminal.index(), target.index()));
            }
        }
        others.push(cells);
    }
    (Comb::new(&others, defaults.len()), defaults)
}

/// Makes `rows` the abridged table, and tells whether that has changed them.
fn abridge(
    grammar: &Grammar,
    table: &SparseTable,
    is_idle: &IdVec<ProductionId, bool>,
    rows: &mut GotoRows,
) -> bool {
    let mut has_changed = false;
    for state in table.states() {
        for (_, target) in &mut rows[state.index()] {
            // Only a cycle of unit productions makes a longer chain.
            for _ in grammar.nonterminals() {
                let Some(id) = table[*target].consistent_reduction() else {
                    break;
                };
                let production = grammar.production(id);
                match table[state].goto(production.left()) {
                    Some(next) if is_idle[id] && production.right().len() == 1 => {
                        (*target, has_changed) = (next, true);
                    }
                    _ => break,
                }
            }
        }
    }
    has_changed
}
