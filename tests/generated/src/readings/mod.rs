//! An oracle that lists every reading of a text, one stack at a time, and then says which wins.
//!
//! It shares no code with the product. It has no table, merges no readings, and so takes
//! exponential time.

mod enumerate;
mod forms;
mod items;
mod restricted;
mod traits;
mod verdict;

pub use enumerate::{Action, Failure, Oracle, Search};
pub use forms::productions;
pub use traits::Trait;
pub use verdict::{Verdict, lexemes};
