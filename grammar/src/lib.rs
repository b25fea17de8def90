//! Context-free grammars and what can be computed from them.

mod builder;
#[doc(hidden)]
pub mod digraph;
mod grammar;
mod precedence;
mod sets;
mod shortest;
mod symbol;
mod terminal_set;
mod useless;

pub use builder::GrammarBuilder;
pub use grammar::{Grammar, Production};
pub use precedence::{Associativity, Precedence};
pub use sets::Sets;
pub use shortest::ShortestYields;
pub use symbol::{Nonterminal, ProductionId, Symbol, Terminal};
pub use terminal_set::TerminalSet;

#[cfg(feature = "lab")]
mod file;
#[cfg(feature = "lab")]
#[doc(hidden)]
pub mod render;
#[cfg(feature = "lab")]
mod trace;
#[cfg(feature = "lab")]
mod transform;
#[cfg(feature = "lab")]
mod tree;

#[cfg(feature = "lab")]
pub use {
    file::{Diagnostic, GrammarFile, LrType, Notation, decode},
    trace::{Move, Step, Trace},
    tree::{Layout, Lexeme, Node, Placement, Tree, TreeBuilder},
};
