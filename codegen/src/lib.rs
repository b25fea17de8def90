//! The code generator behind the macros of Parsewright. Use it through the `parsewright` crate.
//!
//! A parser is made in stages. Each is plain data, and reads only the stages before it.
//!
//! | module | holds |
//! | --- | --- |
//! | [`syntax`] | one macro's input, as it was written |
//! | [`model`] | a start symbol's rules, with names resolved and fields matched |
//! | [`productions`] | a plain grammar, with a recipe for each production's value |
//! | [`tables`] | its LR table |
//! | [`plan`] | where values wait, and the shape of the direct code |
//! | `rust` | the tokens that rustc gets, from [`Parser::to_rust`] |
//!
//! [`expand`] and [`module`] are the ways in for the macros, [`link`] gathers a grammar's definitions,
//! and [`lexer`] generates lexers. With the feature `lab`,
//! the module `inspect` runs the stages on a file of Rust, without rustc, and prints them.

#![allow(missing_docs, reason = "only the sibling crates use this one")]

pub mod conditions;
pub mod diagnostics;
pub mod editor;
pub mod expand;
pub mod external_tokens;
#[cfg(feature = "lab")]
pub mod inspect;
pub mod lexer;
pub mod link;
mod local;
pub mod model;
pub mod module;
mod parser;
pub mod plan;
pub mod productions;
pub mod quoting;
mod rust;
pub mod shapes;
pub mod syntax;
pub mod tables;

pub use parser::Parser;
