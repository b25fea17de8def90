//! From a token's text to its value.

use super::input::Input;
use crate::engine::BoxError;
use crate::raw::utf8;
use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::ToString;
use alloc::vec::Vec;
use core::cell::Cell;
use core::convert::Infallible;
use core::fmt::Display;
use core::str::{FromStr, Utf8Error};

/// Runs a conversion. Going through a function gives the closure its parameter's type.
#[inline(always)]
pub fn convert<'src, I: ?Sized, R>(text: &'src I, conversion: impl FnOnce(&'src I) -> R) -> R {
    conversion(text)
}

/// What a conversion may return for a value of type `V`.
#[diagnostic::on_unimplemented(
    message = "this conversion gives `{Self}`, but the token holds `{V}`",
    label = "expected `{V}`, or a `Result` of it"
)]
pub trait Converted<V> {
    /// Why the text is invalid.
    type Error;

    /// The value. This is no method, or rustc would offer it for a user's `x.value()`.
    fn value(given: Self) -> Result<V, Self::Error>;
}

#[diagnostic::do_not_recommend]
impl<V> Converted<V> for V {
    type Error = Infallible;

    #[inline(always)]
    fn value(given: Self) -> Result<V, Infallible> {
        Ok(given)
    }
}

#[diagnostic::do_not_recommend]
impl<V, E> Converted<V> for Result<V, E> {
    type Error = E;

    #[inline(always)]
    fn value(given: Self) -> Self {
        given
    }
}

/// A value that is read from text by `FromStr`, whose error is `E`.
#[diagnostic::on_unimplemented(
    message = "a token cannot make `{Self}` from its text",
    label = "this type does not implement `FromStr`",
    note = "implement `FromStr`, or add a conversion after the pattern; an alias of `&str` needs `=> |text| text`"
)]
pub trait Parsed<E>: Sized {
    /// The value of `text`.
    fn parsed(text: &str) -> Result<Self, E>;
}

#[diagnostic::do_not_recommend]
impl<V: FromStr<Err = E>, E> Parsed<E> for V {
    #[inline(always)]
    fn parsed(text: &str) -> Result<Self, E> {
        text.parse()
    }
}

/// A value that is the text itself.
#[diagnostic::on_unimplemented(
    message = "a token cannot make `{Self}` from `&{I}`",
    note = "add a conversion after the pattern: `=> |text| …`"
)]
pub trait Verbatim<'src, I: ?Sized>: Sized {
    /// The value of the text between two offsets.
    fn verbatim(input: &'src I, start: usize, end: usize) -> Result<Self, Utf8Error>;
}

macro_rules! verbatim {
    ($($input:ty => $value:ty, $text:expr;)*) => {$(
        impl<'src> Verbatim<'src, $input> for $value {
            #[inline(always)]
            fn verbatim(input: &'src $input, start: usize, end: usize) -> Result<Self, Utf8Error> {
                $text(input, start, end).map(Into::into)
            }
        }
    )*};
}

#[inline(always)]
fn as_it_is<I: Input + ?Sized>(input: &I, start: usize, end: usize) -> Result<&I, Utf8Error> {
    Ok(input.slice(start, end))
}

#[inline(always)]
fn as_bytes(input: &str, start: usize, end: usize) -> Result<&[u8], Utf8Error> {
    Ok(&input.as_bytes()[start..end])
}

verbatim! {
    str => &'src str, as_it_is;
    str => Cow<'src, str>, as_it_is;
    str => &'src [u8], as_bytes;
    str => Cow<'src, [u8]>, as_bytes;
    str => Vec<u8>, as_it_is;
    str => Box<str>, as_it_is;
    str => Rc<str>, as_it_is;
    [u8] => &'src str, utf8;
    [u8] => Cow<'src, str>, utf8;
    [u8] => &'src [u8], as_it_is;
    [u8] => Cow<'src, [u8]>, as_it_is;
    [u8] => Vec<u8>, as_it_is;
    [u8] => Box<[u8]>, as_it_is;
    [u8] => Rc<[u8]>, as_it_is;
}

#[cfg(target_has_atomic = "ptr")]
verbatim! {
    str => alloc::sync::Arc<str>, as_it_is;
    [u8] => alloc::sync::Arc<[u8]>, as_it_is;
}

/// Keeps as much of a conversion's error as its type allows: the error, its message or nothing.
///
/// `(&&Cause::new(error)).cause()` finds the first of the three traits below that applies,
/// because method look-up tries the receiver as it is, then borrowed, then dereferenced.
pub struct Cause<E>(Cell<Option<E>>);

impl<E> Cause<E> {
    /// Wraps `error`.
    pub fn new(error: E) -> Self {
        Self(Cell::new(Some(error)))
    }
}

/// The cause is an error or a string.
pub trait WholeCause {
    /// The error itself.
    fn cause(self) -> Option<BoxError>;
}

impl<E: Into<BoxError>> WholeCause for &&Cause<E> {
    fn cause(self) -> Option<BoxError> {
        self.0.take().map(Into::into)
    }
}

/// The cause can be displayed.
pub trait ShownCause {
    /// Its message.
    fn cause(self) -> Option<BoxError>;
}

impl<E: Display> ShownCause for &&&Cause<E> {
    fn cause(self) -> Option<BoxError> {
        self.0.take().map(|error| error.to_string().into())
    }
}

/// The cause is anything else, such as `()`.
pub trait OpaqueCause {
    /// Nothing.
    fn cause(self) -> Option<BoxError>;
}

impl<E> OpaqueCause for &Cause<E> {
    fn cause(self) -> Option<BoxError> {
        None
    }
}
