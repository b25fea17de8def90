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

use parsewright_support::compact::Sort;
use parsewright_support::protocol::{MAX_CELL, pair};

/// How far back from the end a row looks for room. Looking further gains little, in square time.
const SEARCH_WINDOW: usize = 1000;
/// An empty cell, whose column no table has. It is also the mask of a cell's column.
const FREE: u32 = pair(MAX_CELL, 0);

/// Sparse rows, laid over one another.
#[derive(Clone, Debug)]
pub struct Comb {
    /// Where each row starts in `cells`.
    pub offsets: Vec<u32>,
    /// A column and its value.
    pub cells: Vec<u32>,
}

impl Comb {
    /// First fit, the fullest rows first. Equal rows share their place.
    pub(super) fn new(rows: &[Vec<u32>], columns: usize) -> Self {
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
