//! A module for each subcommand: its arguments, and a `run` that prints its result.

pub mod automaton;
pub mod check;
pub mod completions;
pub mod emit;
pub mod generate;
pub mod lex;
pub mod parse;
pub mod sets;
pub mod states;
pub mod table;
pub mod transform;
