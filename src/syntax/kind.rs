//! What a node or a token is.

use core::fmt;
use parsewright_support::protocol::name_hash;

/// The rule of a [`Node`](super::Node), such as `Statement::If` or `Call`, or the token of a
/// [`Leaf`](super::Leaf), such as `Token::Name`.
///
/// [`kind!`](crate::kind) gives the kind of a type or a variant.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Kind {
    /// It is compared first, so two different kinds are nearly always told apart by one number.
    pub(super) hash: u32,
    pub(super) name: &'static str,
}

impl Kind {
    #[doc(hidden)]
    pub const fn named(name: &'static str) -> Self {
        Self {
            hash: name_hash(name),
            name,
        }
    }

    /// Its name: `Statement::If`.
    #[inline]
    pub fn as_str(self) -> &'static str {
        self.name
    }

    /// The kind of its type: `Statement` for `Statement::If`, and `Call` for `Call`.
    #[inline]
    pub fn of_type(self) -> Self {
        self.name
            .split_once("::")
            .map_or(self, |(name, _)| Self::named(name))
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

impl fmt::Debug for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

/// The [`Kind`](crate::syntax::Kind) of a type, a variant, a rule of `grammar!` or a token. A name that
/// does not exist is a compile error.
///
/// The type must be in scope under its own name. The result is a constant, so a `const` that holds
/// it can stand in a pattern.
///
/// ```
/// use parsewright::{Grammar, kind, lexer, syntax::Kind};
///
/// lexer! { enum Token { Yes = "y", No = "n" } }
///
/// #[derive(Grammar)]
/// #[grammar(tokens = Token)]
/// enum Answer { #[rule("y")] Yes, #[rule("n")] No }
///
/// const YES: Kind = kind!(Answer::Yes);
/// let tree = Answer::parse_syntax("y");
/// assert!(matches!(tree.root().kind(), YES));
/// assert_eq!(tree.root().kind().of_type(), kind!(Answer));
/// assert_eq!(tree.leaf_at(0).unwrap().kind(), Some(kind!(Token::Yes)));
/// ```
///
/// ```compile_fail,E0432
/// enum Answer { Yes, No }
/// parsewright::kind!(Answer::Maybe);
/// ```
#[macro_export]
macro_rules! kind {
    ($type:ident $(:: $variant:ident)?) => {
        const {
            #[allow(unused_imports)]
            use $type $(:: $variant)? as _;
            $crate::syntax::Kind::named(::core::concat!(
                ::core::stringify!($type) $(, "::", ::core::stringify!($variant))?
            ))
        }
    };
}
