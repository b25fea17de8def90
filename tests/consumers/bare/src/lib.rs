//! Both macros in a crate with no `std`, no `unsafe` and the strictest lints.

#![no_std]
#![forbid(unsafe_code)]
#![deny(
    missing_docs,
    clippy::pedantic,
    unused_qualifications,
    unreachable_pub,
    rust_2018_idioms
)]

extern crate alloc;

use alloc::{boxed::Box, vec::Vec};
use parsewright::{Grammar, Span, grammar, lexer};

lexer! {
    /// The tokens of nested lists.
    pub enum Token<'src> {
        _ = regex(r"\s+|/\*([^*]|\*+[^*/])*\*+/"),
        Open = "(", Close = ")", Quote = "'", Slash = "/",
        /// A word.
        Word(&'src str) = regex(r"\p{Greek}+|[a-z]+"),
        /// A number.
        Number(u32) = regex("#[0-9]+") => |text| text[1..].parse(),
    }
}

/// A nested list.
#[derive(Debug, PartialEq, Grammar)]
#[grammar(tokens = Token)]
pub enum Datum<'src> {
    /// A word and its place.
    #[rule(Word)]
    Word(&'src str, #[span] Span),
    /// A quoted datum.
    #[rule("'" Datum)]
    Quoted(Box<Datum<'src>>),
    /// A list.
    #[rule("(" Datum* ")")]
    List(Vec<Datum<'src>>),
}

grammar! {
    /// Numbers, divided from the left.
    #[grammar(tokens = Token)]
    pub Quotient -> u32 {
        a:Quotient "/" b:Number => a.checked_div(b).ok_or("division by zero")?,
        Number,
    }
}

#[test]
fn both_macros_parse() {
    let word = Datum::Word("λ", Span::new(2, 4));
    assert_eq!(
        Datum::parse("('λ /* */)"),
        Ok(Datum::List(alloc::vec![Datum::Quoted(Box::new(word))]))
    );
    assert_eq!(Quotient::parse("#12 / #3"), Ok(4));
}
