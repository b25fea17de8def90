//! Dense ids, with a type for each kind of thing.

/// A position in a list, from 0. [`id!`](crate::id) declares such types.
pub trait Id: Copy {
    /// The id at `index`, which must fit in the type.
    fn from_index(index: usize) -> Self;

    /// Its position.
    fn to_index(self) -> usize;
}

/// Declares newtypes of `u32` that implement [`Id`], with the constant functions `new` and `index`.
///
/// ```
/// parsewright_support::id! {
///     /// A state of an automaton.
///     pub struct StateId;
///     struct EdgeId;
/// }
///
/// assert_eq!(StateId::new(3).index(), 3);
/// assert_eq!(format!("{:?}", EdgeId::new(7)), "EdgeId(7)");
/// ```
#[macro_export]
macro_rules! id {
    ($($(#[$attribute:meta])* $visibility:vis struct $name:ident;)+) => {$(
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(u32);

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

        #[doc(hidden)]
        impl $crate::Id for $name {
            #[inline(always)]
            fn from_index(index: usize) -> Self {
                Self::new(index)
            }

            #[inline(always)]
            fn to_index(self) -> usize {
                self.index()
            }
        }
    )+};
}

impl Id for u32 {
    #[inline(always)]
    fn from_index(index: usize) -> Self {
        index as u32
    }

    #[inline(always)]
    fn to_index(self) -> usize {
        self as usize
    }
}

impl Id for usize {
    #[inline(always)]
    fn from_index(index: usize) -> Self {
        index
    }

    #[inline(always)]
    fn to_index(self) -> usize {
        self
    }
}
