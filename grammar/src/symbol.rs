//! Dense ids for the parts of a grammar.

parsewright_support::id! {
    /// A token of a grammar.
    pub struct Terminal;
    /// A symbol that productions define.
    pub struct Nonterminal;
    /// The number of a production.
    pub struct ProductionId;
}

impl Terminal {
    /// The end of the input. No production mentions it.
    pub const END: Self = Self(0);
}

impl Nonterminal {
    /// The added start symbol, which derives the grammar's own.
    pub const ACCEPT: Self = Self(0);
}

impl ProductionId {
    /// The added production, from [`Nonterminal::ACCEPT`] to the start symbol.
    pub const ACCEPT: Self = Self(0);
}

/// An element of a production's right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A token.
    Terminal(Terminal),
    /// A symbol that productions define.
    Nonterminal(Nonterminal),
}

impl From<Terminal> for Symbol {
    fn from(terminal: Terminal) -> Self {
        Self::Terminal(terminal)
    }
}

impl From<Nonterminal> for Symbol {
    fn from(nonterminal: Nonterminal) -> Self {
        Self::Nonterminal(nonterminal)
    }
}
