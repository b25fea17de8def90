//! Lossless syntax trees, and edits of them.

mod changes;
mod check;
mod edits;
#[allow(dead_code)]
#[path = "../../examples/lua/syntax/mod.rs"]
mod lua;
mod program;
mod reading;
mod repairs;
