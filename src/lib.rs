//! A parser generator: write your tokens and your syntax tree as enums, and the compiler hands back
//! an LR parser as fast as a hand-written one.
//!
//! ```
//! use parsewright::{Grammar, lexer};
//!
//! lexer! {
//!     enum Token {
//!         _ = regex(r"\s+"),
//!         Plus = "+", Star = "*", Open = "(", Close = ")",
//!         Number(i64) = regex("[0-9]+"),
//!     }
//! }
//!
//! #[derive(Debug, Grammar)]
//! #[grammar(tokens = Token, left("+"), left("*"))]
//! #[rule("(" Expr ")")]
//! enum Expr {
//!     #[rule(Expr "+" Expr)] Add(Box<Expr>, Box<Expr>),
//!     #[rule(Expr "*" Expr)] Multiply(Box<Expr>, Box<Expr>),
//!     #[rule(Number)] Number(i64),
//! }
//!
//! let tree = Expr::parse("1 + 2 * 3")?;
//! assert_eq!(format!("{tree:?}"), "Add(Number(1), Multiply(Number(2), Number(3)))");
//!
//! let (repaired, errors) = Expr::parse_recovering("(1 + 2");
//! assert!(repaired.is_some() && errors[0].to_string().ends_with(r#"insert ")""#));
//! # Ok::<(), parsewright::Error>(())
//! ```
//!
//! Start with the [tutorial](guide::tutorial), and look things up in the
//! [reference](guide::reference) and in [errors and recovery](guide::errors).
//!
//! The crate is `no_std`, and needs `alloc`.
//!
//! | feature | adds |
//! | --- | --- |
//! | `lab` | The module `lab`: automata, grammar analysis, LR tables and an interpreter, at run time |
//! | `miette` | `Diagnostic` for [`Error`] |
//! | `serde` | `Serialize` for errors, and both directions for [`Span`] |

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
mod raw;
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

#[cfg(doctest)]
#[doc = include_str!("../docs/tutorial.md")]
struct Tutorial;
