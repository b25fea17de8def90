//! Why a pattern or an automaton cannot be built.

use std::fmt;
use std::ops::Range;

/// A fault in a pattern, or an automaton that outgrew its [`Limits`](crate::Limits).
///
/// It prints as one line, with the cause and, for a fault in a pattern, the offset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub(crate) cause: String,
    span: Option<Range<usize>>,
    pattern: Option<usize>,
}

impl Error {
    /// What is wrong, without the offset.
    pub fn message(&self) -> &str {
        &self.cause
    }

    pub(crate) fn syntax(cause: impl fmt::Display, span: &regex_syntax::ast::Span) -> Self {
        Self {
            cause: cause.to_string(),
            span: Some(span.start.offset..span.end.offset),
            pattern: None,
        }
    }

    pub(crate) fn too_large(pattern: Option<usize>, limit: usize, unit: &str) -> Self {
        Self {
            cause: format!(
                "this pattern takes the automaton past the limit of {limit} {unit}; \
                 a counted repeat is the usual cause: use `+` or `*`, and check the length afterwards"
            ),
            span: None,
            pattern,
        }
    }

    /// With [`pattern`](Self::pattern) looked up in `numbers`.
    pub(crate) fn renumbered(mut self, numbers: &[usize]) -> Self {
        self.pattern = self.pattern.map(|pattern| numbers[pattern]);
        self
    }

    /// The index of the pattern that did most to make an automaton too large.
    pub fn pattern(&self) -> Option<usize> {
        self.pattern
    }

    /// The bytes of the pattern's text that are at fault.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.span {
            Some(span) => write!(f, "{} (at offset {})", self.cause, span.start),
            None => f.write_str(&self.cause),
        }
    }
}

impl std::error::Error for Error {}
