//! Dense ids for the parts of a grammar.

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The id at `index`, which must fit in 32 bits.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// Its position among its kind, from 0.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A token of a grammar.
    Terminal
}
id! {
    /// A symbol that productions define.
    Nonterminal
}
id! {
    /// The number of a production.
    ProductionId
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
