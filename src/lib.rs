//! A parser generator: derive a fast LR parser from your token and syntax tree types.

#![no_std]

extern crate alloc;
#[cfg(feature = "lab")]
extern crate std;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
#[doc(hidden)]
pub mod engine;
mod error;
#[cfg(feature = "lab")]
pub mod lab;
mod lexer;
mod parser;
mod span;

pub use error::{Edit, EditKind, Error, ErrorKind, Repair, Strategy};
pub use lexer::callback::Cursor;
pub use lexer::tokens::Tokens;
pub use parser::Grammar;
pub use parser::push::PushParser;
pub use parser::rules::Rules;
pub use parser::run::{Parser, TokenItem};
pub use parsewright_derive::{Grammar, grammar};
pub use span::Span;

/// Defines a token enum and its lexer.
#[macro_export]
macro_rules! lexer {
    ($($input:tt)*) => {
        $crate::__private::lexer! { [$crate::__private] $($input)* }
    };
}

#[cfg(doctest)]
#[doc = include_str!("../docs/reference.md")]
struct Reference;

#[cfg(all(doctest, feature = "lab"))]
#[doc = include_str!("../docs/snapshots.md")]
struct Snapshots;
