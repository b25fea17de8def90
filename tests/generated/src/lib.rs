//! Random lexers and grammars go through the macros, and the code that comes out is compared with
//! independent oracles. The build script writes the macro calls from the same seeded models.

#![cfg(test)]

mod earley;
#[allow(dead_code, reason = "the build script uses the rest")]
mod grammar_model;
mod grammars;
#[allow(dead_code, reason = "the build script uses the rest")]
mod lexer_model;
mod lexers;

use parsewright_grammar::random;
