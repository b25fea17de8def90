//! From byte offsets to lines and columns.
//!
//! Columns count characters, and a leading byte-order mark is not one. The text need not be UTF-8
//! (see [`utf8`]), and an offset past its end means its end.
//!
//! A [`LineCursor`] allocates nothing and reads only as far as it is asked to, which suits a parser
//! that meets its errors in order. With the feature `lab`, a `LineIndex` answers in any order.

#[cfg(feature = "lab")]
use alloc::vec::Vec;
use core::ops::Range;

use crate::utf8;

/// A place in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The column, in characters from 1.
    pub column: usize,
}

/// What ends a line.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LineEnds {
    /// LF, CRLF or a lone CR, as in editors and language servers. This is for a parser's input.
    #[default]
    Any,
    /// LF or CRLF, as in Bison and flex. This is for grammar and lexer files, in which a CR may be
    /// part of a pattern. A file whose lines all end in CR has been given LFs before it is read.
    LineFeed,
}

impl LineEnds {
    /// Whether a line break ends just before `offset`. None ends between the bytes of a CRLF.
    #[inline]
    pub fn follows_break(self, text: &[u8], offset: usize) -> bool {
        match text[..offset] {
            [.., b'\n'] => true,
            [.., b'\r'] => self == Self::Any && text.get(offset) != Some(&b'\n'),
            _ => false,
        }
    }

    /// How many lines further down `range` ends than it starts.
    pub fn count_breaks(self, text: &[u8], range: Range<usize>) -> usize {
        let (mut line_feeds, mut has_returns) = (0, false);
        // Counters of one byte let the compiler count many bytes at once.
        for piece in text[range.clone()].chunks(u8::MAX as usize / 2 + 1) {
            let (mut feeds, mut returns) = (0u8, 0u8);
            for &byte in piece {
                feeds += u8::from(byte == b'\n');
                returns += u8::from(byte == b'\r');
            }
            line_feeds += usize::from(feeds);
            has_returns |= returns > 0;
        }
        match has_returns {
            true => range.filter(|&at| self.follows_break(text, at + 1)).count(),
            false => line_feeds,
        }
    }
}

fn count_columns(text: &[u8], range: Range<usize>) -> usize {
    let range = range.start.max(utf8::mark_length(text))..range.end;
    range.filter(|&at| utf8::floor(text, at) == at).count()
}

/// Finds positions in one text, each at the cost of its distance from the one before.
///
/// ```
/// use parsewright_support::lines::{LineCursor, Position};
///
/// let (text, mut cursor) = ("a\r\né = 1".as_bytes(), LineCursor::default());
/// assert_eq!(cursor.move_to(text, 6), Position { line: 2, column: 3 });
/// ```
#[derive(Clone, Debug, Default)]
pub struct LineCursor {
    ends: LineEnds,
    offset: usize,
    /// The line breaks before `offset`.
    breaks: usize,
    /// The characters between the last of them and `offset`.
    columns: usize,
}

impl LineCursor {
    /// A cursor at the start of a text.
    pub fn new(ends: LineEnds) -> Self {
        Self {
            ends,
            ..Self::default()
        }
    }

    /// Moves on to the start of the line of `offset`, which is known to follow `breaks` line breaks,
    /// unless it has come that far.
    pub fn skip_lines(&mut self, text: &[u8], offset: usize, breaks: usize) {
        if breaks > self.breaks {
            let line_start = (0..=offset).rfind(|&at| self.ends.follows_break(text, at));
            (self.offset, self.breaks, self.columns) = (line_start.unwrap_or(0), breaks, 0);
        }
    }

    /// The position of the character that holds `offset`.
    pub fn move_to(&mut self, text: &[u8], offset: usize) -> Position {
        let offset = utf8::floor(text, offset);
        if self.offset > text.len() {
            *self = Self::new(self.ends);
        }
        let forward = offset >= self.offset;
        let between = self.offset.min(offset)..self.offset.max(offset);
        let breaks = self.ends.count_breaks(text, between.clone());
        self.columns = if breaks > 0 {
            let line_start = (0..=offset).rfind(|&at| self.ends.follows_break(text, at));
            count_columns(text, line_start.unwrap_or(0)..offset)
        } else if forward {
            self.columns + count_columns(text, between)
        } else {
            self.columns.saturating_sub(count_columns(text, between))
        };
        self.breaks = match forward {
            true => self.breaks + breaks,
            false => self.breaks.saturating_sub(breaks),
        };
        self.offset = offset;
        Position {
            line: self.breaks + 1,
            column: self.columns + 1,
        }
    }
}

/// Where each line of a text starts. Methods that take a text want the one that it was made from.
#[cfg(feature = "lab")]
#[derive(Clone, Debug)]
pub struct LineIndex {
    starts: Vec<usize>,
}

#[cfg(feature = "lab")]
impl LineIndex {
    /// Reads all of `text`.
    pub fn new(text: &[u8], ends: LineEnds) -> Self {
        let starts = (0..=text.len()).filter(|&at| at == 0 || ends.follows_break(text, at));
        Self {
            starts: starts.collect(),
        }
    }

    /// The line of `offset`, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start <= offset)
    }

    /// Where a line starts. Those past the last start at the end of the text.
    pub fn line_start(&self, text: &[u8], line: usize) -> usize {
        let start = self.starts.get(line.saturating_sub(1));
        start.copied().unwrap_or(text.len())
    }

    /// The position of the character that holds `offset`, at the cost of its column.
    pub fn position(&self, text: &[u8], offset: usize) -> Position {
        let line = self.line(offset);
        let before = self.starts[line - 1]..utf8::floor(text, offset);
        Position {
            line,
            column: count_columns(text, before) + 1,
        }
    }

    /// The bytes of a line, without its line break. A line past the last is empty.
    pub fn line_span(&self, text: &[u8], line: usize) -> Range<usize> {
        let start = self.line_start(text, line);
        let bytes = &text[start..self.line_start(text, line + 1)];
        let bytes = bytes.strip_suffix(b"\n").unwrap_or(bytes);
        start..start + bytes.strip_suffix(b"\r").unwrap_or(bytes).len()
    }
}
