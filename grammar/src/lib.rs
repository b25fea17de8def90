//! Context-free grammars and what can be computed from them.

mod builder;
mod grammar;
mod precedence;
mod symbol;

pub use builder::GrammarBuilder;
pub use grammar::{Grammar, Production};
pub use precedence::{Associativity, Precedence};
pub use symbol::{Nonterminal, ProductionId, Symbol, Terminal};
