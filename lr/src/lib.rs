//! LR automata and parse tables.
//!
//! Five constructions ([`Algorithm`]) give one kind of [`Automaton`], from which a [`Table`] is
//! laid out. Conflicts are data, not errors, and [`explain()`] finds an example for each.
//!
//! The `lab` feature adds item sets, printed and saved tables, and grammar classes. Its `Analysis`
//! goes from a grammar to all of these in one call.
//!
//! ```
//! use parsewright_grammar::GrammarBuilder;
//! use parsewright_lr::{Algorithm, Automaton, Table};
//!
//! let mut builder = GrammarBuilder::new();
//! let (plus, number) = (builder.terminal("+"), builder.terminal("number"));
//! let sum = builder.nonterminal("Sum");
//! builder.production(sum, vec![sum.into(), plus.into(), sum.into()]);
//! builder.production(sum, vec![number.into()]);
//! let grammar = builder.build(sum);
//!
//! let automaton = Automaton::new(&grammar, Algorithm::Ielr)?;
//! let table = Table::new(&grammar, &automaton);
//! assert_eq!((table.state_count(), table.shift_reduce_count()), (5, 1));
//! # Ok::<(), parsewright_lr::Error>(())
//! ```

mod algorithm;
mod annotation;
mod automaton;
mod canonical;
#[doc(hidden)]
pub mod compressed;
mod conflict;
#[doc(hidden)]
pub mod cores;
mod explain;
mod flow;
#[doc(hidden)]
pub mod forks;
mod ielr;
mod item;
mod lalr;
mod limits;
mod lr0;
#[doc(hidden)]
pub mod misranking;
mod precedence;
mod slr;
mod state;
mod table;

pub use algorithm::Algorithm;
pub use automaton::Automaton;
pub use conflict::{Conflict, ConflictKind};
#[doc(hidden)]
pub use explain::fault;
pub use explain::{Advice, Derivation, ExplainOptions, Explanation, Step, explain, explain_with};
pub use limits::{Error, Options};
pub use state::StateId;
pub use table::{Action, Table};

#[cfg(feature = "lab")]
mod lab;

#[cfg(feature = "lab")]
#[doc(hidden)]
pub use lab::YaccSource;
#[cfg(feature = "lab")]
pub use lab::{Analysis, Classes, Item, ItemSet, ItemSets, LoadError, Membership, Settlement};
