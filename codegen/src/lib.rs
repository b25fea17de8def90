//! The code generator behind the macros of Parsewright. Use it through the `parsewright` crate.

#![allow(missing_docs)]

pub mod analysis;
pub mod constructors;
pub mod diagnostics;
pub mod lexer;
pub mod lower;
pub mod parser;
pub mod quoting;
pub mod syntax;
