//! Exports tokens and types for importer/, which has another name for the dependency.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs)]

extern crate alloc;

use alloc::{boxed::Box, vec::Vec};
use wright::{grammar, grammar_module, lexer, Grammar, GrammarTokens};

lexer! {
    /// A lexer.
    #[lexer(export)]
    pub enum Token<'src> {
        _ = " ", Plus = "+", Open = "(", Close = ")", Comma = ",", Equals = "=",
        #[cfg(feature = "on")] On = "!",
        #[cfg(feature = "off")] Off = "?",
        /// A name.
        Name(&'src str) = regex("[a-z]+"),
        /// A number.
        Number(i64) = regex("[0-9]+"),
    }
}

/// A start symbol here, and a symbol there. It names itself by a second path.
#[derive(Debug, Grammar)]
#[grammar(export, tokens = Token, left("+"))]
#[rule("(" crate::Expr ")")]
pub enum Expr<'src> {
    /// A sum.
    #[rule(Expr "+" Expr)]
    Add(Box<Self>, Box<Self>),
    /// A leaf.
    #[rule(crate::Word)]
    Word(Word<'src>),
}

/// Its fields are private.
#[derive(Debug, Grammar)]
#[grammar(export)]
#[rule(Name)]
pub struct Word<'src>(&'src str, #[span] wright::Span);

impl Word<'_> {
    /// Its text, and where that starts.
    pub fn parts(&self) -> (&str, usize) {
        (self.0, self.1.start)
    }
}

/// importer/ has a namesake.
#[derive(Debug, PartialEq)]
pub struct Value(pub i64);

/// importer/ has a namesake.
pub fn scale(number: i64) -> i64 {
    number * 10
}

grammar! {
    /// A rule that has this crate's paths and conditions.
    #[grammar(export)]
    pub Scaled -> crate::Value {
        number:Number => crate::Value(crate::scale(number) + i64::from(cfg!(feature = "off"))),
        #[cfg(feature = "on")]
        "!" => crate::Value(1),
        #[cfg(feature = "off")]
        "?" => crate::Value(2),
    }
}

fn negate(number: i64) -> crate::Value {
    Value(-number)
}

grammar! {
    #![grammar(lexer = Token)]

    /// A rule whose code is compiled here, and so may call what is private.
    #[grammar(export)]
    pub Negated -> (crate::Value, Option<Box<Expr<'src>>>) {
        number:Number rest:Expr? => (negate(number), rest.map(Box::new))
    }
}

/// A whole module, with tokens of its own.
#[grammar_module(export)]
pub mod lists {
    use super::{Grammar, Vec};

    wright::lexer! {
        /// Its lexer.
        pub enum Marks {
            Open = "(", Close = ")", Comma = ",",
            /// A number.
            Number(i64) = regex("[0-9]+"),
        }
    }

    /// A list.
    #[derive(Debug, Grammar)]
    #[rule("(" list(Item, ",") ")")]
    pub struct List(pub Vec<Item>);

    /// An item.
    #[derive(Debug, Grammar)]
    pub enum Item {
        /// Left out.
        #[cfg(feature = "off")]
        #[rule(",")]
        Off,
        /// A number.
        #[rule(Doubled)]
        Number(i64),
        /// A list.
        #[cfg_attr(feature = "on", rule(List))]
        List(List),
    }

    wright::grammar! {
        /// A rule.
        pub Doubled -> i64 { number:Number => number * 2 }
    }
}

/// A namesake of an exported type.
pub mod twins {
    /// A word.
    #[derive(Debug, super::Grammar)]
    #[grammar(export)]
    #[rule(Name)]
    pub struct Word<'src>(pub &'src str, #[span] pub wright::Span);
}

/// Tokens that are written by hand.
#[derive(GrammarTokens)]
#[grammar(crate = wright, export)]
pub enum Signal {
    /// A pause.
    #[grammar(",")]
    Pause,
    /// A level.
    Number(i64),
}
