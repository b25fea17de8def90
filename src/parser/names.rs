//! For grammars whose parts are written in other modules than their start symbol.

/// A type as a rule of `grammar!` spells it in its own module. `KEY` is a hash of the spelling, and
/// `Lifetimes` has a reference for each lifetime in it.
pub trait Written<Lifetimes, const KEY: u64> {
    /// The type.
    type Type: ?Sized;
}

/// `one != other`, for constants.
pub const fn differ(one: &str, other: &str) -> bool {
    let (mut one, mut other) = (one.as_bytes(), other.as_bytes());
    while let ([first, rest @ ..], [other_first, other_rest @ ..]) = (one, other) {
        if *first != *other_first {
            return true;
        }
        (one, other) = (rest, other_rest);
    }
    one.len() != other.len()
}
