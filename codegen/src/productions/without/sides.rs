//! What stands on either side of some symbols of a rule.

/// The least that a rule has on one side of some symbols.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    Nothing,
    Symbol,
    Token,
}

/// What lies before some symbols in their rule, and what after.
///
/// Only a tail or a mid-rule action's prefix has sides other than [`OPEN`](Self::OPEN), since its
/// productions are pieces of the rule that uses it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sides(pub Side, pub Side);

impl Sides {
    pub const OPEN: Self = Self(Side::Nothing, Side::Nothing);
    pub const COUNT: usize = 9;

    pub fn from_index(index: usize) -> Self {
        let sides = [Side::Nothing, Side::Symbol, Side::Token];
        Self(sides[index / 3], sides[index % 3])
    }

    pub fn index(self) -> usize {
        3 * self.0 as usize + self.1 as usize
    }

    pub fn least(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.min(other.1))
    }

    pub fn are_tokens(self) -> bool {
        self == Self(Side::Token, Side::Token)
    }
}
