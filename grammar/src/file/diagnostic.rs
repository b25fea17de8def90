//! Errors and warnings about a file.

use std::fmt;
use std::ops::Range;

/// An error or a warning at a place in a grammar file. It prints as `line 3, column 7: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    span: Range<usize>,
    line: usize,
    column: usize,
    message: String,
}

impl Diagnostic {
    /// Its line and column are wrong until [`locate`] has seen it.
    pub(super) fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self {
            span,
            line: 1,
            column: 1,
            message: message.into(),
        }
    }

    /// For a character that has no place outside comments and actions.
    pub(super) fn unexpected(at: usize, character: char) -> Self {
        let message = match character {
            char::REPLACEMENT_CHARACTER => "this text is not UTF-8 or UTF-16, which only comments \
                and actions can do without; save the file as UTF-8"
                .to_owned(),
            '\0' => "a NUL byte: this is not a text file in UTF-8 or UTF-16".to_owned(),
            _ if character.is_ascii_graphic() => format!("unexpected character `{character}`"),
            _ => format!(
                "unexpected character {character:?} (U+{:04X})",
                character as u32
            ),
        };
        Self::new(at..at + character.len_utf8(), message)
    }

    /// The bytes at fault, in the text that was read.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The line where the span starts, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column where the span starts, in characters from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }
}

/// Sorts the diagnostics and finds their lines and columns, in one pass over the text.
pub(super) fn locate(text: &str, diagnostics: &mut [Diagnostic]) {
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    let (mut offset, mut line, mut column) = (0, 1, 1);
    for diagnostic in diagnostics {
        for character in text[offset..diagnostic.span.start].chars() {
            (line, column) = match character {
                '\n' => (line + 1, 1),
                _ => (line, column + 1),
            };
        }
        offset = diagnostic.span.start;
        (diagnostic.line, diagnostic.column) = (line, column);
    }
}

pub(super) fn located(text: &str, mut diagnostic: Diagnostic) -> Diagnostic {
    locate(text, std::slice::from_mut(&mut diagnostic));
    diagnostic
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "line {}, column {}: {}",
            self.line, self.column, self.message
        )
    }
}

impl std::error::Error for Diagnostic {}
