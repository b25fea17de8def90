//! Random grammars go through the macros, and the code that comes out is compared with
//! independent oracles. The build script writes the macro calls from the same seeded models.

#![cfg(test)]

mod derivation;
mod derived;
mod earley;
mod edits;
mod element;
mod forks;
mod grammar_batch;
mod grammar_model;
mod grammar_source;
mod grammars;
mod marked;
#[allow(dead_code, reason = "the build script uses the rest")]
mod marked_batch;
mod overlapping;
#[allow(unused_imports, reason = "a batch need not use every type")]
mod prelude;
mod reach;
mod readings;
mod tokens;

use parsewright_grammar::random;
