//! The smaller forms of a table that compiled parsers use.
//!
//! They are for the code generator alone, and may change with any release.

mod default_reductions;
mod row_displacement;

pub use default_reductions::{SparseRow, SparseTable};
pub use row_displacement::{Comb, PackedTable};
