//! From byte offsets to those of browsers and language servers, which count UTF-16 units.

use alloc::vec::Vec;
use core::ops::Range;

/// Converts the offsets of one text. A column is the distance from the start of its line:
///
/// ```
/// use parsewright_support::Utf16Offsets;
/// use parsewright_support::lines::{LineEnds, LineIndex};
///
/// let text = "é\n😀x";
/// let offsets = Utf16Offsets::new(text);
/// let lines = LineIndex::new(text.as_bytes(), LineEnds::Any);
/// let x = text.len() - 1;
/// let line_start = lines.line_start(text.as_bytes(), lines.line(x));
/// assert_eq!(x - line_start, 4);
/// assert_eq!(offsets.offset(x) - offsets.offset(line_start), 2);
/// ```
#[derive(Clone, Debug)]
pub struct Utf16Offsets {
    /// For each character past ASCII: where it ends, and how many more bytes than UTF-16 units the
    /// text has up to there.
    surplus: Vec<(usize, usize)>,
}

impl Utf16Offsets {
    /// Reads all of `text`.
    pub fn new(text: &str) -> Self {
        let mut total = 0;
        let wide = text.char_indices().filter(|(_, letter)| !letter.is_ascii());
        let surplus = wide.map(|(at, letter)| {
            total += letter.len_utf8() - letter.len_utf16();
            (at + letter.len_utf8(), total)
        });
        Self {
            surplus: surplus.collect(),
        }
    }

    /// The start and the end of `span`, in UTF-16 units.
    pub fn span(&self, span: Range<usize>) -> [usize; 2] {
        [self.offset(span.start), self.offset(span.end)]
    }

    /// The UTF-16 units before `byte`. An offset inside a character, as a lexer of bytes gives, stays
    /// within that character.
    pub fn offset(&self, byte: usize) -> usize {
        let passed = self.surplus.partition_point(|&(end, _)| end <= byte);
        let before = passed.checked_sub(1).map_or(0, |last| self.surplus[last].1);
        let next_end = self.surplus.get(passed).map(|&(end, total)| end - total);
        (byte - before).min(next_end.unwrap_or(usize::MAX))
    }
}
