//! The syntax of Lua 5.4. The types are both the tree and the grammar: [`Block::parse`] reads a file.
//!
//! What `luac` checks beyond syntax, such as that a `goto` has a label, is left to a later pass.
//!
//! [`Block::parse`]: parsewright::Grammar::parse

pub mod expression;
pub mod literal;
pub mod statement;
pub mod token;

pub use statement::Block;
