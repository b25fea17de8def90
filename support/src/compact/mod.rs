//! Sorting and ordered collections that are quick to compile.
//!
//! Every user of the macros compiles the generator, and rustc copies generic code for each type that
//! it is used with. A copy of `BTreeMap` is about 5,000 lines of LLVM IR, and one of `sort_by_key`
//! about 2,000. The generator has dozens of small maps and sorts, and with the standard ones those
//! were a fifth of all its code. Where the data may be large and the speed matters, use the standard ones.

mod map;
mod sort;

pub use map::{SortedMap, SortedSet};
pub use sort::Sort;
