//! Giving errors their lines, columns and text.

use parsewright_support::lines::LineCursor;

use super::{Error, text};

/// Finds the places of errors in one input. Each costs its distance from the one before.
#[derive(Clone, Debug, Default)]
pub struct Locator(LineCursor);

impl Locator {
    /// Fills in the line, the column and the text that `error` and its repair are about.
    pub fn locate(&mut self, input: &[u8], error: &mut Error) {
        let data = &mut *error.0;
        if data.position.is_none() {
            data.position = Some(self.0.move_to(input, data.span.start));
        }
        if let Some(found) = data.kind.text_mut() {
            *found = text::excerpt(input, data.span);
        }
        for edit in data.repair.iter_mut().flat_map(|repair| &mut repair.edits) {
            edit.text = text::excerpt(input, edit.span);
        }
    }
}
