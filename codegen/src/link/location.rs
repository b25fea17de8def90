//! Where a token was written, which tells apart definitions that look alike. Only a running macro
//! can ask.

// Rust 1.88 gave `Span` the methods `file`, `line` and `column`. A type's own method is preferred to a
// trait's unless it is unstable, so just the older compilers call those of `Fallback`.
#![allow(clippy::incompatible_msrv, unstable_name_collisions)]

extern crate proc_macro;

use proc_macro2::Span;

/// A text that is equal for two spans if they begin at the same place in the source.
pub fn locate(span: Span) -> String {
    let span = span.unwrap();
    format!("{}:{}:{}", span.file(), span.line(), span.column())
}

/// A text that differs for spans in different files. Before Rust 1.88 it differs within a file too.
pub(super) fn file(span: Span) -> String {
    span.unwrap().file()
}

#[allow(dead_code, reason = "only older compilers use it")]
trait Fallback: std::fmt::Debug {
    /// rustc shows a span as `#7 bytes(120..124)`: the expansion that it came through, which is no
    /// part of its place, and then its offsets among all the files.
    fn file(&self) -> String {
        let shown = format!("{self:?}");
        shown.split("bytes").nth(1).unwrap_or("").to_owned()
    }

    fn line(&self) -> usize {
        0
    }

    fn column(&self) -> usize {
        0
    }
}

impl Fallback for proc_macro::Span {}
