//! Errors as miette diagnostics.

use alloc::{boxed::Box, string::ToString};
use core::fmt::Display;

use miette::{Diagnostic, LabeledSpan, SourceSpan};

use super::{Error, message};
use crate::Span;

impl From<Span> for SourceSpan {
    fn from(span: Span) -> Self {
        (span.start, span.end.saturating_sub(span.start)).into()
    }
}

impl Diagnostic for Error {
    fn code(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(alloc::format!(
            "parsewright::{}",
            self.kind().code()
        )))
    }

    fn help(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(self.advice()?))
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let expectation = self.expectation().map(|words| words.to_string());
        let primary = LabeledSpan::new_primary_with_span(expectation, self.span());
        let edits = self.repair().map_or(&[][..], |repair| repair.edits());
        let edits = message::groups(edits).map(|group| {
            LabeledSpan::new_with_span(Some(message::describe(group).to_string()), group[0].span)
        });
        let opener = self.0.opener.iter();
        let opener = opener
            .map(|opener| LabeledSpan::new_with_span(Some(opener.label.clone()), opener.span));
        Some(Box::new([primary].into_iter().chain(edits).chain(opener)))
    }
}
