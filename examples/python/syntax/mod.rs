//! The syntax of Python 3.13. The types are both the tree and the grammar: `Module::parse` reads a file.
//!
//! What CPython finds only after parsing, such as a `break` outside a loop, is left to a later pass.

mod arguments;
mod check;
mod compound;
mod expression;
mod fstring;
mod literal;
mod number;
mod operator;
mod parameters;
mod pattern;
mod position;
mod simple;
mod string;
mod target;
mod token;

// The names in all rules and actions are looked up here, at the start symbol.
pub use self::{
    arguments::*, check::*, compound::*, expression::*, fstring::*, literal::*, number::*,
    operator::*, parameters::*, pattern::*, position::*, simple::*, target::*, token::*,
};
use parsewright::Grammar;

#[derive(Debug, PartialEq, Grammar)]
#[grammar(tokens = Token)]
#[rule(Statement*)]
pub struct Module<'src>(pub Vec<Statement<'src>>);
