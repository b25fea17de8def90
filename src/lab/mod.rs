//! The engine behind the macros, for studying grammars at run time.

pub use parsewright_automata as automata;
pub use parsewright_grammar as grammar;
pub use parsewright_lr as lr;
