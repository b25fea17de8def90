//! The choice of construction.

use std::fmt;

/// A way to build an [`Automaton`](crate::Automaton). They are ordered from the weakest on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// Reduces whatever comes next.
    Lr0,
    /// Reduces when the next token can follow the rule's symbol anywhere in the grammar.
    Slr,
    /// Reduces when the next token can follow the rule's symbol in that LR(0) state.
    Lalr,
    /// Parses as [`Lr1`](Self::Lr1) does, with about as few states as [`Lalr`](Self::Lalr).
    #[default]
    Ielr,
    /// Knuth's canonical construction, which can take a great many states.
    Lr1,
}

/// The textbook name, such as `LALR(1)`.
impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Ielr => "IELR(1)",
            Self::Lr1 => "LR(1)",
        })
    }
}
