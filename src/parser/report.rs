//! Errors that actions report without ending the parse.

use super::Machine;
use crate::engine::BoxError;
use crate::{Error, Span};
use alloc::vec::Vec;
use parsewright_support::compact::Sort;

/// What an action calls `report`.
#[derive(Default)]
pub struct Report(Vec<Error>);

impl Report {
    /// Adds [`Error::custom`] of these to the errors of the parse.
    #[cold]
    pub fn error(&mut self, span: impl Into<Span>, cause: impl Into<BoxError>) {
        self.0.push(Error::custom(span.into(), cause));
    }

    /// The errors since the last call.
    pub fn take(&mut self) -> Vec<Error> {
        core::mem::take(&mut self.0)
    }
}

/// Puts errors in the order of the text. An outer rule's action runs after those of its parts.
pub(super) fn sort(errors: &mut [Error]) {
    errors.order_by(|error| error.span().start);
}

/// `errors` together with those that the actions reported.
#[inline]
pub(super) fn all_errors<'src, M: Machine<'src>>(
    machine: &mut M,
    errors: Vec<Error>,
    text: Option<&[u8]>,
) -> Vec<Error> {
    if !M::REPORTS {
        return errors;
    }
    let mut all = machine.take_reported();
    sort(&mut all);
    if let Some(text) = text {
        Error::locate_all(&mut all, text);
    }
    all.extend(errors);
    sort(&mut all);
    all
}

/// `result`, unless an action has reported an error that comes first.
#[inline(always)]
pub(super) fn first_error<'src, M: Machine<'src>, T>(
    machine: &mut M,
    result: Result<T, Error>,
    text: Option<&[u8]>,
) -> Result<T, Error> {
    if !M::REPORTS {
        return result;
    }
    let own = Vec::from_iter(result.as_ref().err().cloned());
    all_errors(machine, own, text)
        .into_iter()
        .next()
        .map_or(result, Err)
}
