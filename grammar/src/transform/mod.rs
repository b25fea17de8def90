//! Rewriting a grammar into another with the same language.
//!
//! Terminals keep their ids. New nonterminals are named after their origin, with primes.

mod draft;
mod empty;
mod factor;
mod left_recursion;
mod unit;
mod useless;

pub(crate) use useless::Useful;
