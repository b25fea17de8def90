//! Context-free grammars and what can be computed from them.
//!
//! [`Grammar`], [`Sets`] and [`ShortestYields`] are always there. The feature `lab`, which is on by
//! default, adds yacc, BNF and EBNF files, transforms, LL(1), parse trees, traces and sentence generation.
//! Nothing recurses on the size of its input, and all output is deterministic.
//!
//! ```
//! # #[cfg(feature = "lab")] {
//! use parsewright_grammar::{Grammar, Ll1Table};
//!
//! let grammar: Grammar = "E -> E + id | id".parse()?;
//! assert!(!Ll1Table::new(&grammar).is_ll1());
//! let grammar = grammar.remove_left_recursion()?;
//! assert_eq!(grammar.to_string(), "E -> id E'\nE' -> + id E' | ε\n");
//! assert!(Ll1Table::new(&grammar).is_ll1());
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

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
#[doc(hidden)]
pub use grammar::Forking;
pub use grammar::{Grammar, Production};
pub use precedence::{Associativity, Precedence};
pub use sets::Sets;
pub use shortest::ShortestYields;
pub use symbol::{Nonterminal, ProductionId, Symbol, Terminal};
pub use terminal_set::TerminalSet;

#[cfg(feature = "lab")]
mod analysis;
#[cfg(feature = "lab")]
mod budget;
#[cfg(feature = "lab")]
mod file;
#[cfg(feature = "lab")]
mod generate;
#[cfg(feature = "lab")]
mod ll1;
#[cfg(feature = "lab")]
mod trace;
#[cfg(feature = "lab")]
mod transform;
#[cfg(feature = "lab")]
mod tree;

#[cfg(feature = "lab")]
pub use {
    analysis::{Analysis, Recursion},
    budget::TooLarge,
    file::{CodePage, Diagnostic, GrammarFile, LrType, Notation, decode},
    generate::Generator,
    ll1::{Ll1Conflict, Ll1ConflictKind, Ll1Error, Ll1Table},
    trace::{Move, Step, Trace},
    tree::{Layout, Lexeme, Node, Placement, Tree, TreeBuilder},
};
#[cfg(feature = "lab")]
#[doc(hidden)]
pub use {
    file::typography,
    parsewright_support::{random, render},
};
