//! Random grammars as derived types: which symbol fills which field, and what that field must hold.

mod fields;
mod naming;
mod shape;
mod source;

pub use fields::{Variant, checksum};
pub use naming::derive;
pub use shape::with_many_options;
pub use source::types;
