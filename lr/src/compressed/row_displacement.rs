//! Packing by row displacement (Tarjan and Yao, "Storing a sparse table", 1979).
//!
//! The rows are laid over one another in one vector, each shifted so that its cells fall into the
//! gaps of the others. A cell records its column, which tells a row's own cells from its
//! neighbours', since no two different rows have the same offset:
//!
//! ```text
//! row 0:  a . b     at offset 0       cells:  (0, a) (0, c) (2, b) (2, d)
//! row 1:  c . d     at offset 1
//! ```

use std::collections::HashMap;

use parsewright_grammar::Grammar;
use parsewright_support::compact::Sort;
use parsewright_support::protocol::{MAX_CELL, pair};

use super::SparseTable;
use crate::Action;

/// How far back from the end a row looks for room. Looking further gains little, in square time.
const SEARCH_WINDOW: usize = 1000;
/// An empty cell, whose column no table has. It is also the mask of a cell's column.
const FREE: u32 = pair(MAX_CELL, 0);

/// A table as words that each hold a [`pair`] of numbers.
///
/// An action is 0 for an error, a state to shift to, or the number of states plus a production to
/// reduce. To reduce production 0 is to accept.
#[derive(Clone, Debug)]
pub struct PackedTable {
    /// A row for each state, and a column for each terminal.
    pub actions: Comb,
    /// For each state: its default action, and 1 if the state is consistent.
    pub defaults: Vec<u32>,
    /// A row for each state, and a column for each nonterminal.
    pub gotos: Comb,
    /// For each nonterminal: the target where a row has none.
    pub default_gotos: Vec<u32>,
    /// For each production: its length and its nonterminal.
    pub productions: Vec<u32>,
    /// Two words for each action of a cell that has several: the cell's terminal and state, and then
    /// the action. They are sorted by the first word, and a cell's shift comes first.
    pub forks: Vec<u32>,
}

/// Sparse rows, laid over one another.
#[derive(Clone, Debug)]
pub struct Comb {
    /// Where each row starts in `cells`.
    pub offsets: Vec<u32>,
    /// A column and its value.
    pub cells: Vec<u32>,
}

impl PackedTable {
    /// The most states and productions that a table may have together.
    pub const MAX_ACTIONS: usize = MAX_CELL;

    /// Packs `table`, unless it passes [`MAX_ACTIONS`](Self::MAX_ACTIONS).
    pub fn new(grammar: &Grammar, table: &SparseTable) -> Option<Self> {
        let rows = table.rows();
        if rows.len() + grammar.productions().len() > Self::MAX_ACTIONS {
            return None;
        }
        let encode = |action: Option<Action>| match action {
            None => 0,
            Some(Action::Shift(target)) => target.index(),
            Some(Action::Accept) => rows.len(),
            Some(Action::Reduce(production)) => rows.len() + production.index(),
        };
        let default_gotos = most_frequent_gotos(grammar, table);
        let (mut actions, mut defaults, mut gotos) = (Vec::new(), Vec::new(), Vec::new());
        for row in rows {
            let cells = row.actions.iter();
            actions.push(
                cells
                    .map(|&(on, action)| pair(on.index(), encode(action)))
                    .collect(),
            );
            let is_consistent = row.consistent_reduction().is_some();
            defaults.push(pair(encode(row.default_action()), is_consistent.into()));
            let cells = row.gotos.iter();
            let cells = cells.filter(|(on, target)| default_gotos[on.index()] != target.index());
            gotos.push(
                cells
                    .map(|(on, target)| pair(on.index(), target.index()))
                    .collect(),
            );
        }
        let mut forks = Vec::new();
        for (state, row) in rows.iter().enumerate() {
            for &(terminal, action) in &row.forks {
                forks.push(pair(terminal.index(), state));
                forks.push(pair(encode(Some(action)), 0));
            }
        }
        let productions = grammar.productions().iter();
        Some(Self {
            forks,
            actions: Comb::new(&actions, grammar.terminals().len()),
            defaults,
            gotos: Comb::new(&gotos, grammar.nonterminals().len()),
            default_gotos: default_gotos
                .iter()
                .map(|&target| pair(target, 0))
                .collect(),
            productions: productions
                .map(|production| pair(production.right().len(), production.left().index()))
                .collect(),
        })
    }
}

/// For each nonterminal, the index of the state that it most often leads to.
fn most_frequent_gotos(grammar: &Grammar, table: &SparseTable) -> Vec<usize> {
    let mut counts = vec![0; table.rows().len()];
    let mut targets = vec![0; grammar.nonterminals().len()];
    for &(nonterminal, target) in table.rows().iter().flat_map(|row| &row.gotos) {
        counts[target.index()] += 1;
        if counts[target.index()] > counts[targets[nonterminal.index()]] {
            targets[nonterminal.index()] = target.index();
        }
    }
    targets
}

impl Comb {
    /// First fit, the fullest rows first. Equal rows share their place.
    fn new(rows: &[Vec<u32>], columns: usize) -> Self {
        let mut order: Vec<usize> = (0..rows.len()).collect();
        order.order_by(|&row| std::cmp::Reverse(rows[row].len()));
        let mut comb = Self {
            offsets: vec![0; rows.len()],
            cells: vec![FREE; columns],
        };
        let mut is_taken = vec![false];
        let mut placed: HashMap<&[u32], usize> = HashMap::new();
        for index in order {
            let row = rows[index].as_slice();
            let place = || comb.place(row, columns, &mut is_taken);
            comb.offsets[index] = *placed.entry(row).or_insert_with(place) as u32;
        }
        comb
    }

    /// Writes `row` at the first offset where it fits and that no other row has taken.
    fn place(&mut self, row: &[u32], columns: usize, is_taken: &mut Vec<bool>) -> usize {
        let cells = &mut self.cells;
        let mut offset = is_taken.len().saturating_sub(SEARCH_WINDOW);
        while offset < is_taken.len() && (is_taken[offset] || !fits(row, &cells[offset..])) {
            offset += 1;
        }
        while offset >= is_taken.len() {
            cells.resize(cells.len().max(offset + columns), FREE);
            if fits(row, &cells[offset..]) {
                is_taken.resize(offset + 1, false);
            } else {
                offset += 1;
            }
        }
        is_taken[offset] = true;
        for &cell in row {
            cells[offset + (cell & FREE) as usize] = cell;
        }
        offset
    }
}

/// A plain loop, since this is the hot spot of a large grammar and runs unoptimised.
fn fits(row: &[u32], cells: &[u32]) -> bool {
    let mut index = 0;
    while index < row.len() && cells[(row[index] & FREE) as usize] == FREE {
        index += 1;
    }
    index == row.len()
}
