//! Errors and warnings about a file.

use std::fmt;
use std::ops::Range;

use parsewright_support as support;
use parsewright_support::lines::{LineCursor, LineEnds};

/// An error or a warning at a place in a grammar file. It prints as `line 3, column 7: cause`.
#[derive(Clone, PartialEq, Eq)]
pub struct Diagnostic(support::Diagnostic);

impl Diagnostic {
    /// Its line and column are wrong until [`locate`] has seen it.
    pub(super) fn new(span: Range<usize>, message: impl Into<String>) -> Self {
        Self(support::Diagnostic {
            span,
            line: 1,
            column: Some(1),
            message: message.into(),
        })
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
        self.0.span.clone()
    }

    /// The line where the span starts, from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column where the span starts, in characters from 1.
    pub fn column(&self) -> usize {
        self.0.column.unwrap_or(1)
    }

    /// The cause, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }
}

/// Sorts the diagnostics and finds their lines and columns, in one pass over the text.
pub(super) fn locate(text: &str, diagnostics: &mut [Diagnostic]) {
    diagnostics.sort_by_key(|diagnostic| diagnostic.0.span.start);
    let mut cursor = LineCursor::new(LineEnds::LineFeed);
    for Diagnostic(diagnostic) in diagnostics {
        let position = cursor.move_to(text.as_bytes(), diagnostic.span.start);
        (diagnostic.line, diagnostic.column) = (position.line, Some(position.column));
    }
}

pub(super) fn located(text: &str, mut diagnostic: Diagnostic) -> Diagnostic {
    locate(text, std::slice::from_mut(&mut diagnostic));
    diagnostic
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
