//! Small operations on the values and spans of symbols.

use crate::engine::BoxError;
use crate::lexer::Payload;
use crate::{Error, Span};
use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

/// The code of some productions, with the parameters of `Machine::reduce` for the machine `M`.
pub type Reduce<M, C> = fn(&mut M, u32, usize, &mut C) -> Reduced;

/// Whether that code has failed.
pub type Reduced = Result<(), Error>;

/// The value that the tables say is there.
#[inline(always)]
pub fn present<T>(value: Option<T>) -> T {
    match value {
        Some(value) => value,
        None => out_of_step(),
    }
}

/// It cannot unwind, so that no value need be kept ready to be dropped around a call.
#[cold]
#[inline(never)]
extern "C" fn out_of_step() -> ! {
    unreachable!("a parser's values are out of step with its states")
}

/// A place in the buffer of states.
#[inline(always)]
pub fn state(states: &mut [u32], index: usize) -> &mut u32 {
    present(states.get_mut(index))
}

/// Takes the top of a value stack.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    present(stack.pop())
}

/// The items from `start` on, as a list of their own.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn take_list<T>(items: &mut Vec<T>, start: usize) -> Vec<T> {
    /// A list of more bytes is not copied if the items before it are fewer, so that it never takes
    /// its room twice.
    const LARGE: usize = 1 << 16;
    let length = items.len() - start;
    if length * size_of::<T>() > LARGE && length > start {
        return take_large_list(items, start).into_vec();
    }
    items.split_off(start)
}

/// The items from `start` on, for a list that is allocated elsewhere.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn drain_list<T>(items: &mut Vec<T>, start: usize) -> impl ExactSizeIterator<Item = T> {
    items.drain(start..)
}

#[cold]
#[inline(never)]
fn take_large_list<T>(items: &mut Vec<T>, start: usize) -> Box<[T]> {
    let earlier = items.drain(..start).collect();
    core::mem::replace(items, earlier).into_boxed_slice()
}

/// A list with each item converted.
#[inline]
pub fn map_list<T, U>(list: Vec<T>, convert: impl FnMut(T) -> U) -> Vec<U> {
    list.into_iter().map(convert).collect()
}

/// The value of a token that was read, or of one that a repair inserted.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn payload<'src, T: Payload<'src, TERMINAL>, const TERMINAL: u32>(
    token: &mut Option<T>,
) -> T::Value {
    present(match token.take() {
        Some(token) => token.unwrap(),
        None => T::missing(),
    })
}

/// Calls `function`. Going through here gives a closure its parameter's type.
#[inline(always)]
pub fn through<T, U>(value: T, function: impl FnOnce(T) -> U) -> U {
    function(value)
}

/// The result of an action that may fail.
#[inline(always)]
pub fn attempt<T>(result: Result<T, BoxError>, span: Span) -> Result<T, Error> {
    result.map_err(|cause| Error::action(span, cause))
}

/// The state of a lexer that has none. A box of nothing is not allocated.
#[inline(always)]
pub fn no_state<'a>() -> &'a mut () {
    Box::leak(Box::new(()))
}

/// How a rule without an action gets its value.
#[diagnostic::on_unimplemented(
    message = "this rule passes on `{Self}`, but its type is `{Output}`",
    label = "gives `{Self}`",
    note = "add an action: `=> value`"
)]
pub trait Pass<Output> {
    /// The value itself. This is no method, or rustc would offer it to users.
    fn pass(value: Self) -> Output;
}

#[diagnostic::do_not_recommend]
impl<T> Pass<T> for T {
    #[inline(always)]
    fn pass(value: Self) -> T {
        value
    }
}

#[diagnostic::do_not_recommend]
impl<T> Pass<Box<T>> for T {
    #[inline(always)]
    fn pass(value: Self) -> Box<T> {
        Box::new(value)
    }
}

/// Where a rule starts whose first symbol may have matched nothing.
#[inline(always)]
pub fn start_or(first: Span, otherwise: usize) -> usize {
    if first.is_empty() {
        otherwise
    } else {
        first.start
    }
}

/// How a symbol's value becomes a field.
#[diagnostic::on_unimplemented(
    message = "the rule gives `{Self}` here, but the field is `{Field}`",
    label = "this field cannot hold `{Self}`",
    note = "symbols that carry a value fill the fields in order; \
            change the field's type, or convert with `#[field(with = …)]`"
)]
pub trait Fill<Field> {
    /// The field's value. This is no method, or rustc would offer it to users.
    fn fill(value: Self) -> Field;
}

macro_rules! fill {
    ($([$($generics:tt)*] $value:ty => $field:ty, $convert:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Fill<$field> for $value {
            #[inline(always)]
            fn fill(value: Self) -> $field {
                $convert(value)
            }
        }
    )*};
}

fill! {
    [T] T => T, core::convert::identity;
    [T] T => Box<T>, Box::new;
    [T] T => Rc<T>, Rc::new;
    [T] Vec<T> => Box<[T]>, Vec::into_boxed_slice;
    [T] Vec<T> => Rc<[T]>, Rc::from;
    [] Span => core::ops::Range<usize>, Span::range;
    [] &str => String, String::from;
    [] &str => Box<str>, Box::from;
    [] &str => Rc<str>, Rc::from;
    ['a] &'a str => Cow<'a, str>, Cow::Borrowed;
}

#[cfg(target_has_atomic = "ptr")]
fill! {
    [T] T => alloc::sync::Arc<T>, alloc::sync::Arc::new;
    [T] Vec<T> => alloc::sync::Arc<[T]>, alloc::sync::Arc::from;
    [] &str => alloc::sync::Arc<str>, alloc::sync::Arc::from;
}
