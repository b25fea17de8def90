//! From byte offsets to lines and columns.

use super::{Error, Position, text};

/// Finds the places of errors in one input. Each costs its distance from the one before.
#[derive(Clone, Debug, Default)]
pub struct Locator {
    offset: usize,
    /// The line breaks before `offset`.
    lines: usize,
    /// The characters between the last of them and `offset`.
    columns: usize,
}

impl Locator {
    /// Fills in the line, the column and the text that `error` and its repair are about.
    pub fn locate(&mut self, input: &[u8], error: &mut Error) {
        let data = &mut *error.0;
        if data.position.is_none() {
            data.position = Some(self.position(input, data.span.start));
        }
        if let Some(found) = data.kind.text_mut() {
            *found = text::excerpt(input, data.span);
        }
        for edit in data.repair.iter_mut().flat_map(|repair| &mut repair.edits) {
            edit.text = text::excerpt(input, edit.span);
        }
    }

    pub(super) fn position(&mut self, input: &[u8], offset: usize) -> Position {
        let mark = text::mark_length(input);
        let (input, offset) = (&input[mark..], offset.saturating_sub(mark));
        let offset = text::floor(input, offset);
        if self.offset > input.len() {
            *self = Self::default();
        }
        let between = self.offset.min(offset)..self.offset.max(offset);
        let breaks = text::line_breaks(&input[between.clone()]);
        let characters = |range: core::ops::Range<usize>| {
            range.filter(|&at| text::floor(input, at) == at).count()
        };
        let forward = offset >= self.offset;
        if breaks > 0 {
            let last = input[..offset].iter().rposition(|&byte| byte == b'\n');
            self.columns = characters(last.map_or(0, |at| at + 1)..offset);
        } else if forward {
            self.columns += characters(between);
        } else {
            self.columns = self.columns.saturating_sub(characters(between));
        }
        self.lines = if forward {
            self.lines + breaks
        } else {
            self.lines.saturating_sub(breaks)
        };
        self.offset = offset;
        Position {
            line: self.lines + 1,
            column: self.columns + 1,
        }
    }
}
