//! Why a parser could not be made.

use std::{boxed::Box, error::Error, fmt, string::String};

use super::{automata, grammar, lr};

/// A grammar, lexer or table that cannot be used as asked.
///
/// Where a file is at fault, [`downcast_ref`](Self::downcast_ref) gives its reader's diagnostic.
#[derive(Debug)]
pub struct SetupError(pub(super) Box<dyn Error + Send + Sync>);

impl SetupError {
    pub(super) fn new(message: String) -> Self {
        Self(message.into())
    }

    /// The error of an engine crate that this one stands for, if it is an `E`.
    pub fn downcast_ref<E: Error + 'static>(&self) -> Option<&E> {
        self.0.downcast_ref()
    }
}

impl fmt::Display for SetupError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Error for SetupError {}

macro_rules! caused_by {
    ($($cause:ty),*) => {$(
        impl From<$cause> for SetupError {
            fn from(cause: $cause) -> Self {
                Self(Box::new(cause))
            }
        }
    )*};
}

caused_by!(
    grammar::Diagnostic,
    automata::Diagnostic,
    automata::Error,
    lr::Error
);
