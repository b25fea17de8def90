//! Questions about a user's type that a macro cannot answer, and so leaves to rustc.
//!
//! Each has two answers under one name. Rust takes the first where its bound holds, and otherwise
//! goes on to the second. That works only on a concrete type, so generated code must ask.

use super::{Leaf, Tree};
use core::marker::PhantomData;
use core::ops::Deref;

/// Asks whether a `T` has a shape, or a default.
pub struct Probe<T, S>(Otherwise<T>, S);

/// The second answers of a [`Probe`].
pub struct Otherwise<T>(PhantomData<fn() -> T>);

impl<T, S> Probe<T, S> {
    /// A probe of the type `T`.
    #[inline(always)]
    pub fn new(shape: S) -> Self {
        Self(Otherwise(PhantomData), shape)
    }

    /// A probe of the type of `value`.
    #[inline(always)]
    pub fn of(_value: &T, shape: S) -> Self {
        Self::new(shape)
    }
}

impl<T: Tree<S>, S> Probe<T, S> {
    /// The shape that was proposed, which `T` has.
    #[inline(always)]
    pub fn shape(self) -> S {
        self.1
    }
}

impl<T: Default, S> Probe<T, S> {
    /// The default of `T`.
    #[inline]
    pub fn default_value(self) -> Option<T> {
        Some(T::default())
    }
}

impl<T, S> Deref for Probe<T, S> {
    type Target = Otherwise<T>;

    #[inline(always)]
    fn deref(&self) -> &Otherwise<T> {
        &self.0
    }
}

impl<T> Otherwise<T> {
    /// `T` has not the shape that was proposed.
    #[inline(always)]
    pub fn shape(&self) -> Leaf {
        Leaf
    }

    /// `T` has no default.
    #[inline]
    pub fn default_value(&self) -> Option<T> {
        None
    }
}

/// Asks whether `T` itself implements `Drop`, which is not the same as needing to be dropped.
pub struct DropProbe<T>(PhantomData<T>);

#[allow(drop_bounds, reason = "the user's own implementation is what is meant")]
impl<T: Drop> DropProbe<T> {
    /// It does.
    pub const IMPLEMENTS_DROP: bool = true;
}

/// The second answer of a [`DropProbe`].
pub trait NoDrop {
    /// It does not.
    const IMPLEMENTS_DROP: bool = false;
}

impl<T> NoDrop for DropProbe<T> {}
