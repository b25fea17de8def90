//! The ranks that settle shift/reduce conflicts.

/// What happens when a production and a lookahead have the same level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    /// Reduce.
    Left,
    /// Shift.
    Right,
    /// The input is an error.
    Nonassociative,
    /// The conflict stays, as with Bison's `%precedence`.
    Unspecified,
}

/// A rank on one scale. A yacc file has a single scale; in the macros each type has its own.
///
/// A shift/reduce conflict is settled by the first of the production's ranks whose scale also
/// ranks the lookahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Precedence {
    /// Ranks on different scales cannot be compared.
    pub scale: u32,
    /// A higher level binds tighter.
    pub level: u32,
    /// Settles a tie.
    pub associativity: Associativity,
}
