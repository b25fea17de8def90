//! Errors and warnings about a file.

use alloc::string::String;
use core::fmt;
use core::ops::Range;

/// An error or a warning at a place in a file. Each file reader wraps it in a public type of its
/// own, which lends it out through `AsRef`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// The bytes at fault.
    pub span: Range<usize>,
    /// The line where the span starts, from 1.
    pub line: usize,
    /// The column where the span starts, in characters from 1, if the reader counts columns.
    pub column: Option<usize>,
    /// The cause, without the place.
    pub message: String,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.line)?;
        if let Some(column) = self.column {
            write!(f, ", column {column}")?;
        }
        write!(f, ": {}", self.message)
    }
}
