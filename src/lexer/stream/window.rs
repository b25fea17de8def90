//! The part of a stream that is in memory, and where that lies in the whole.

use crate::Error;
use crate::lexer::input::Input;
use alloc::string::String;
use alloc::vec::Vec;
use parsewright_support::compact::Sort;
use parsewright_support::lines::{LineCursor, Position};
use parsewright_support::utf8;

/// Text that grows at its end and shrinks at its start: a `String` or a `Vec<u8>`.
pub trait Buffer: Default {
    /// `str` or `[u8]`.
    type Text: Input + ?Sized + 'static;

    /// All that it holds.
    fn text(&self) -> &Self::Text;
    /// Appends as much of `bytes` as it can hold. Gives how much that is, and whether the rest is
    /// wrong, and not only the start of a character.
    fn append(&mut self, bytes: &[u8]) -> (usize, bool);
    /// Drops the first `count` bytes, which are whole characters.
    fn drop_front(&mut self, count: usize);
}

impl Buffer for String {
    type Text = str;

    #[inline]
    fn text(&self) -> &str {
        self
    }

    fn append(&mut self, bytes: &[u8]) -> (usize, bool) {
        match core::str::from_utf8(bytes) {
            Ok(text) => {
                self.push_str(text);
                (bytes.len(), false)
            }
            Err(error) => {
                let (length, _) = self.append(&bytes[..error.valid_up_to()]);
                (length, error.error_len().is_some())
            }
        }
    }

    fn drop_front(&mut self, count: usize) {
        self.drain(..count);
    }
}

impl Buffer for Vec<u8> {
    type Text = [u8];

    #[inline]
    fn text(&self) -> &[u8] {
        self
    }

    fn append(&mut self, bytes: &[u8]) -> (usize, bool) {
        self.extend_from_slice(bytes);
        (bytes.len(), false)
    }

    fn drop_front(&mut self, count: usize) {
        self.drain(..count);
    }
}

/// Finds lines and columns in a text whose start has been dropped. `text` is always what is left.
pub(super) struct Lines {
    /// The position of the first byte that is left.
    origin: Position,
    cursor: LineCursor,
    /// Offsets in the dropped text that an error may still be about, in order.
    pinned: Vec<(usize, Position)>,
}

impl Lines {
    pub(super) fn new() -> Self {
        Self {
            origin: Position { line: 1, column: 1 },
            cursor: LineCursor::default(),
            pinned: Vec::new(),
        }
    }

    /// The position of `offset` in the whole input, where `text` begins at `base`.
    fn position(&mut self, text: &[u8], base: usize, offset: usize) -> Option<Position> {
        let Some(at) = offset.checked_sub(base) else {
            let index = self.pinned.binary_search_by_key(&offset, |pin| pin.0);
            return Some(self.pinned[index.ok()?].1);
        };
        // The cursor must not rest where the next chunk may complete a character or a CRLF.
        self.cursor
            .move_to(text, at.min(text.len().saturating_sub(4)));
        let Position { line, mut column } = self.cursor.clone().move_to(text, at);
        if line == 1 {
            // The cursor takes a U+FEFF at the start of what is left for a byte-order mark.
            let is_past_mark = base > 0 && (1..=at).contains(&utf8::mark_length(text));
            column += self.origin.column - 1 + usize::from(is_past_mark);
        }
        let line = self.origin.line + line - 1;
        Some(Position { line, column })
    }

    pub(super) fn locate(&mut self, text: &[u8], base: usize, error: &mut Error) {
        let position = self.position(text, base, error.span().start);
        error.locate_in_part(position, text, base);
    }

    /// Prepares for the first `count` bytes to be dropped. The positions of `pins` stay known.
    pub(super) fn drop_front(
        &mut self,
        text: &[u8],
        base: usize,
        count: usize,
        mut pins: Vec<usize>,
    ) {
        pins.retain(|&offset| offset < base + count);
        pins.order();
        let mut pinned = Vec::new();
        for offset in pins {
            pinned.extend(
                self.position(text, base, offset)
                    .map(|position| (offset, position)),
            );
        }
        self.origin = self
            .position(text, base, base + count)
            .unwrap_or(self.origin);
        (self.pinned, self.cursor) = (pinned, LineCursor::default());
    }
}
