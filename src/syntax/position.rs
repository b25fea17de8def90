//! Lines and columns, as editors count them.

use super::SyntaxTree;
use crate::lexer::input::Input;
use parsewright_support::lines::LineEnds;
use parsewright_support::utf8;

/// A place in a text, as the Language Server Protocol gives it. A line ends in LF, CRLF or a lone CR.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 0.
    pub line: usize,
    /// The column, from 0, in the units of an [`Encoding`].
    pub column: usize,
}

/// What a column counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Bytes.
    Utf8,
    /// Units of 16 bits, of which a character beyond U+FFFF takes two.
    Utf16,
    /// Characters.
    Utf32,
}

impl Encoding {
    /// The end of the character at `at`, and the columns that it takes.
    #[inline]
    fn step(self, text: &[u8], at: usize) -> (usize, usize) {
        let mut end = at + 1;
        while end < text.len() && text[at] >= 0x80 && utf8::floor(text, end) != end {
            end += 1;
        }
        let columns = match self {
            Self::Utf8 => end - at,
            Self::Utf16 => 1 + usize::from(end - at == 4),
            Self::Utf32 => 1,
        };
        (end, columns)
    }
}

impl<I: Input + ?Sized> SyntaxTree<I> {
    /// The line and the column of the character that holds `offset`. An offset past the end means the end.
    pub fn position(&self, offset: usize, encoding: Encoding) -> Position {
        let (text, events) = (self.text().bytes(), &self.structure.events);
        let offset = utf8::floor(text, offset);
        let chunk = &events.chunks[events.chunk_at(offset)];
        let line = chunk.line + LineEnds::Any.count_breaks(text, chunk.start..offset);
        let line_start = (0..=offset).rfind(|&at| LineEnds::Any.follows_break(text, at));
        let (mut at, mut column) = (line_start.unwrap_or(0), 0);
        while at < offset {
            let (end, columns) = encoding.step(text, at);
            (at, column) = (end, column + columns);
        }
        Position { line, column }
    }

    /// The offset of `position`. A column past the end of its line means that end, a line past the
    /// last means the end of the text, and a column within a character means its start.
    pub fn offset(&self, position: Position, encoding: Encoding) -> usize {
        let (text, chunks) = (self.text().bytes(), &self.structure.events.chunks);
        let earlier = chunks.partition_point(|chunk| chunk.line < position.line);
        let chunk = &chunks[earlier.saturating_sub(1)];
        let (mut at, mut line, mut column) = (chunk.start, chunk.line, 0);
        while line < position.line && at < text.len() {
            at += 1;
            line += usize::from(LineEnds::Any.follows_break(text, at));
        }
        while !matches!(text.get(at), None | Some(b'\n' | b'\r')) {
            let (end, columns) = encoding.step(text, at);
            column += columns;
            if column > position.column {
                break;
            }
            at = end;
        }
        at
    }
}
