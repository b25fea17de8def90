//! The smaller forms of a table that compiled parsers use.
//!
//! They are for the code generator alone, and may change with any release.

mod default_reductions;
mod packed;
mod row_displacement;

pub use default_reductions::{SparseRow, SparseTable};
pub use packed::PackedTable;
pub use row_displacement::Comb;
