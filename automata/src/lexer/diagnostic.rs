//! Errors and warnings about a lexer file.

use std::fmt;
use std::ops::Range;

use parsewright_support as support;
use parsewright_support::compat::{ceil_char_boundary, floor_char_boundary};
use parsewright_support::lines::{LineEnds, LineIndex};

/// An error or a warning at a place in a lexer file. It prints as `line 3: message`.
#[derive(Clone, PartialEq, Eq)]
pub struct Diagnostic(support::Diagnostic);

impl Diagnostic {
    /// What is wrong, in one line and without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The bytes of the file's text that it is about. Both ends are on character boundaries.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The line where the span starts, from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[doc(hidden)]
impl AsRef<support::Diagnostic> for Diagnostic {
    fn as_ref(&self) -> &support::Diagnostic {
        &self.0
    }
}

impl std::error::Error for Diagnostic {}

/// A file's text, with an index of its lines.
pub(crate) struct Source<'a> {
    pub text: &'a str,
    lines: LineIndex,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Self {
        let lines = LineIndex::new(text.as_bytes(), LineEnds::LineFeed);
        Self { text, lines }
    }

    /// The offset after any byte-order mark.
    pub fn start(&self) -> usize {
        self.text.len() - self.text.trim_start_matches('\u{FEFF}').len()
    }

    /// The line of `offset`, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.lines.line(offset)
    }

    /// Where the line after that of `offset` starts, or the end of the text.
    pub fn next_line(&self, offset: usize) -> usize {
        self.lines
            .line_start(self.text.as_bytes(), self.line(offset) + 1)
    }

    /// The text from `offset` to the end of its line, without the blanks there.
    pub fn rest_of_line(&self, offset: usize) -> &'a str {
        self.text[offset..self.next_line(offset)].trim_ascii_end()
    }

    /// Where `part`, a slice of the text, lies in it.
    pub fn span_of(&self, part: &str) -> Range<usize> {
        let start = part.as_ptr().addr() - self.text.as_ptr().addr();
        start..start + part.len()
    }

    pub fn at(&self, span: Range<usize>, message: impl Into<String>) -> Diagnostic {
        let start = floor_char_boundary(self.text, span.start);
        Diagnostic(support::Diagnostic {
            span: start..ceil_char_boundary(self.text, span.end.max(start)),
            line: self.line(start),
            column: None,
            message: message.into(),
        })
    }

    /// A diagnostic about `part`, a slice of the text.
    pub fn about(&self, part: &str, message: impl Into<String>) -> Diagnostic {
        self.at(self.span_of(part), message)
    }

    /// Refuses a pattern or a name that holds the mark of a byte that could not be decoded.
    pub fn check_decoded(&self, part: &str) -> Result<(), Diagnostic> {
        match part.matches('\u{FFFD}').next() {
            Some(mark) => Err(self.about(
                mark,
                "this is not UTF-8: save the file as UTF-8, or write the character as an escape",
            )),
            None => Ok(()),
        }
    }
}
