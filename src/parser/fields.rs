//! The ways to fill a field that depend on its type, which a macro cannot see.
//!
//! [`Collector`] and [`Returned`] each begin a chain of types that dereference to the next. All have
//! a method `function`, under different bounds, and Rust takes the first whose bounds hold.

use super::values::{Fill, present};
use crate::engine::BoxError;
use alloc::{rc::Rc, vec::Vec};
use core::marker::PhantomData;
use core::ops::Deref;

/// Declares a chain, each of whose types has these parameters.
macro_rules! chain {
    ($last:ident) => {
        /// The last resort of its chain.
        pub struct $last<Value, Field>(PhantomData<fn(Value) -> Field>);

        impl<Value, Field> $last<Value, Field> {
            const NEW: Self = Self(PhantomData);
        }
    };
    ($name:ident $next:ident $($rest:ident)*) => {
        /// One way to make a `Field` from a `Value`.
        pub struct $name<Value, Field>($next<Value, Field>);

        impl<Value, Field> $name<Value, Field> {
            const NEW: Self = Self($next::NEW);

            /// The chain from here on, for the types of `value` and of the field.
            #[inline(always)]
            pub fn new(_value: &Value, _field: PhantomData<Field>) -> Self {
                Self::NEW
            }
        }

        impl<Value, Field> Deref for $name<Value, Field> {
            type Target = $next<Value, Field>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        chain!($next $($rest)*);
    };
}

/// Gives one type of a chain its `function`.
macro_rules! way {
    ([$($generics:tt)*] $name:ident<$value:ty, $field:ty> -> $output:ty { $function:expr }) => {
        impl<$($generics)*> $name<$value, $field> {
            /// The conversion.
            #[inline(always)]
            pub fn function(&self) -> impl FnOnce($value) -> $output {
                $function
            }
        }
    };
}

chain!(Collector FromItems FromConvertedItems NoCollection);

way!([V: Fill<F>, F] Collector<V, F> -> F { V::fill });
way!([T, F: FromIterator<T>] FromItems<Vec<T>, F> -> F { F::from_iter });
way!([T: Fill<F::Item>, F: IntoIterator + FromIterator<F::Item>] FromConvertedItems<Vec<T>, F> -> F {
    |list: Vec<T>| list.into_iter().map(T::fill).collect()
});

impl<Value, Field> NoCollection<Value, Field> {
    /// Fails to compile, with the message of [`Fill`].
    pub fn function<Same: Fill<Field>>(&self) -> impl FnOnce(Same) -> Field {
        Same::fill
    }
}

/// A collection of `items`, whose type is taken from the collection's.
#[inline]
pub fn collect_items<C: IntoIterator + FromIterator<C::Item>>(items: Vec<C::Item>) -> C {
    C::from_iter(items)
}

// A result whose type is still open, as that of `collect()` is, fits the first way that is tried.
// So the ways without a `Result` come first.
chain!(ReturnedSome ReturnedSomeOk Returned ReturnedOk ReturnedOtherOk ReturnedOther);

way!([T] ReturnedSome<T, Option<T>> -> Result<Option<T>, BoxError> { |value| Ok(Some(value)) });
way!([T, E: Into<BoxError>] ReturnedSomeOk<Result<T, E>, Option<T>> -> Result<Option<T>, BoxError> {
    |result: Result<T, E>| result.map(Some).map_err(E::into)
});
way!([F] Returned<F, F> -> Result<F, BoxError> { Ok });
way!([F, E: Into<BoxError>] ReturnedOk<Result<F, E>, F> -> Result<F, BoxError> {
    |result: Result<F, E>| result.map_err(E::into)
});

impl<T, E, F> ReturnedOtherOk<Result<T, E>, F> {
    /// Fails to compile, with the message of [`Fails`].
    pub fn function<Same: Fails<F>>(&self) -> fn(Same) -> Result<F, BoxError> {
        never()
    }
}

/// Never implemented.
#[diagnostic::on_unimplemented(
    message = "this function returns `{Self}`, but the field is `{Field}`",
    label = "returns `{Self}`",
    note = "a `Result` must hold the field's type, and an error that converts into `Box<dyn Error + Send + Sync>`"
)]
pub trait Fails<Field> {}

// Rust may still coerce this value, and otherwise reports the two types.
way!([V, F] ReturnedOther<V, F> -> Result<V, BoxError> { Ok });

/// The type of the parameter of `construct`, which is never called.
#[inline(always)]
pub fn field_type<Field, T>(_construct: impl FnOnce(Field) -> T) -> PhantomData<Field> {
    PhantomData
}

/// A value of any type, for code that is never run.
pub fn never<T>() -> T {
    present(None)
}

/// Calls `function`. Going through here gives a closure its parameters' types.
#[inline(always)]
pub fn through_with<T, C, U>(
    value: T,
    context: &mut C,
    function: impl FnOnce(T, &mut C) -> U,
) -> U {
    function(value, context)
}

/// The value of a field whose symbol is not there. `Kind` only keeps the implementations apart.
#[diagnostic::on_unimplemented(
    message = "a rule may leave this field without a symbol, but `{Self}` has no value for that",
    label = "this field may get no symbol",
    note = "name its symbol in each rule, as in `field:Symbol`; or if that may be absent, make it an \
            `Option`, a `bool` or a collection, or mark it `#[field(default)]`"
)]
pub trait Absent<Kind>: Default {
    /// `None`, `false` or an empty collection.
    #[inline(always)]
    fn without_symbol() -> Self {
        Self::default()
    }
}

/// The kind of [`Absent`] that an `Option` or a collection has.
pub enum Empty {}

#[diagnostic::do_not_recommend]
impl<C: IntoIterator + Default> Absent<Empty> for C {}
#[diagnostic::do_not_recommend]
impl Absent<bool> for bool {}
#[diagnostic::do_not_recommend]
impl<T> Absent<Self> for Rc<[T]> {}
#[cfg(target_has_atomic = "ptr")]
#[diagnostic::do_not_recommend]
impl<T> Absent<Self> for alloc::sync::Arc<[T]> {}
