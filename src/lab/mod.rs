//! The engine behind the macros, for studying grammars at run time.
//!
//! [`Parser`] joins the three crates: it parses with any grammar, table and lexer that they read.

mod codes;
mod compiled;
mod glr;
mod input;
mod interpret;
mod names;
mod parse;
mod parser;
mod rust_source;
mod setup;
mod spell;
mod tables;
mod trace;
mod vocabulary;

pub use glr::{ReadingCount, Readings};
pub use parse::{Parse, Token};
pub use parser::{Method, Parser};
pub use rust_source::RustSource;
pub use setup::SetupError;
pub use spell::Speller;

pub use parsewright_automata as automata;
pub use parsewright_grammar as grammar;
pub use parsewright_lr as lr;
