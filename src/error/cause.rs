//! The user's own error, made cloneable.

use alloc::{boxed::Box, string::ToString};
use core::error::Error;

/// The error of a callback or an action.
pub type BoxError = Box<dyn Error + Send + Sync>;

#[cfg(target_has_atomic = "ptr")]
#[derive(Clone)]
pub(super) struct Cause(alloc::sync::Arc<dyn Error + Send + Sync>);

#[cfg(not(target_has_atomic = "ptr"))]
pub(super) struct Cause(BoxError);

/// Without atomics there is no `Arc`, so a clone keeps only the message.
#[cfg(not(target_has_atomic = "ptr"))]
impl Clone for Cause {
    fn clone(&self) -> Self {
        Self(self.0.to_string().into())
    }
}

impl Cause {
    pub(super) fn new(error: BoxError) -> Self {
        Self(error.into())
    }

    pub(super) fn get(&self) -> &(dyn Error + 'static) {
        &*self.0
    }
}

impl PartialEq for Cause {
    fn eq(&self, other: &Self) -> bool {
        self.0.to_string() == other.0.to_string()
    }
}

impl Eq for Cause {}
