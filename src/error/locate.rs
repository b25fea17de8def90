//! Giving errors their lines, columns and text.

use parsewright_support::lines::{LineCursor, Position};

use super::{EditKind, Error, text};
use crate::Span;

/// Finds the places of errors in one input. Each costs its distance from the one before.
#[derive(Clone, Debug, Default)]
pub struct Locator(pub(crate) LineCursor);

impl Locator {
    /// Fills in the line, the column and the text that `error` and its repair are about.
    pub fn locate(&mut self, input: &[u8], error: &mut Error) {
        let known = error.0.position;
        let position = known.unwrap_or_else(|| self.0.move_to(input, error.0.span.start));
        error.locate_in_part(Some(position), input, 0);
    }
}

impl Error {
    /// As [`Locator::locate`], where `part` is the input from the offset `base` on. What has been
    /// filled in for earlier text stays.
    pub(crate) fn locate_in_part(&mut self, position: Option<Position>, part: &[u8], base: usize) {
        let data = &mut *self.0;
        data.position = data.position.or(position);
        let quote = |found: &mut _, span: Span| {
            if let Some(start) = span.start.checked_sub(base) {
                *found = text::excerpt(part, Span::new(start, span.end.saturating_sub(base)));
            }
        };
        if let Some(found) = data.kind.text_mut() {
            quote(found, data.span);
        }
        for edit in data.repair.iter_mut().flat_map(|repair| &mut repair.edits) {
            quote(&mut edit.text, edit.span);
        }
    }

    /// Moves an error for the empty token `name` to `at`, and with it the deletion of that token.
    pub(crate) fn move_to(&mut self, name: &str, at: usize) {
        let (data, place) = (&mut *self.0, Span::new(at, at));
        for edit in data.repair.iter_mut().flat_map(|repair| &mut repair.edits) {
            if edit.kind == EditKind::Delete && edit.token() == Some(name) && edit.span.end <= at {
                edit.span = place;
            }
        }
        data.span = place;
    }

    /// Moves a lexer's error from a part of the input that begins at `base` into the whole.
    pub(crate) fn shift(&mut self, base: usize) {
        let shifted = |span: Span| Span::new(base + span.start, base + span.end);
        // A callback's own span comes from `Cursor::span`, which is in the whole already.
        if self.custom_cause().is_none() {
            self.0.span = shifted(self.0.span);
        }
        self.0.extent = self.0.extent.map(shifted);
        self.0.unclosed_from = self.0.unclosed_from.map(|from| base + from);
    }
}
