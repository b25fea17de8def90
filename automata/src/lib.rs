//! Patterns to NFAs, DFAs and minimal DFAs.
//!
//! ```
//! use parsewright_automata::{Dfa, Nfa, Options, Pattern};
//!
//! let patterns = [Pattern::literal(b"if"), Pattern::regex("[a-z]+", Options::new())?];
//! let dfa = Dfa::new(&Nfa::new(&patterns)?)?.minimize();
//! let winner = |text: &str| {
//!     let state = text.bytes().try_fold(dfa.start(), |state, byte| dfa.next(state, byte))?;
//!     dfa.accept(state)
//! };
//! assert_eq!([winner("if"), winner("iffy"), winner("42")], [Some(0), Some(1), None]);
//! # Ok::<(), parsewright_automata::Error>(())
//! ```
//!
//! The feature `lab`, on by default, adds `Lexer`, which reads lex files and plain lexer files and
//! scans with them, and `Diagram`, which shows an automaton as a table or a graph.

mod byte_set;
mod dfa;
mod error;
mod hopcroft;
mod implicit_unicode;
mod limits;
mod node;
mod pattern;
#[doc(hidden)]
pub mod specification;
mod subset;
mod thompson;
mod utf8;

#[doc(hidden)]
pub use byte_set::ByteSet;
pub use dfa::{Dfa, Shadowed, StateId};
pub use error::Error;
#[doc(hidden)]
pub use implicit_unicode::implicit_unicode;
pub use limits::Limits;
pub use pattern::{Options, Pattern};
pub use thompson::Nfa;

#[cfg(feature = "lab")]
mod c;
#[cfg(feature = "lab")]
mod diagram;
#[cfg(feature = "lab")]
mod graph;
#[cfg(feature = "lab")]
mod lex;
#[cfg(feature = "lab")]
mod lexer;
#[cfg(feature = "lab")]
mod lrlex;
#[cfg(feature = "lab")]
mod notation;
#[cfg(feature = "lab")]
mod plain;
#[cfg(feature = "lab")]
mod sample;

#[cfg(feature = "lab")]
pub use {
    c::COptions,
    diagram::{Diagram, DiagramState, Edge, Stage},
    lexer::{
        Action, Change, Diagnostic, Lexer, Notation, Outcome, Rule, ScanError, Scanner, Token,
        TokenKind,
    },
    sample::Sampler,
};
