//! The macros of Parsewright. Use them through the `parsewright` crate, which documents them.
