//! A parser generator: derive a fast LR parser from your token and syntax tree types.

#![no_std]

extern crate alloc;
#[cfg(feature = "lab")]
extern crate std;

#[doc(hidden)]
pub mod engine;
mod error;
#[cfg(feature = "lab")]
pub mod lab;
mod span;

pub use error::{Edit, EditKind, Error, ErrorKind, Repair, Strategy};
pub use span::Span;
