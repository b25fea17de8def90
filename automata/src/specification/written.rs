//! The three ways in which `lexer!` spells a pattern.

use super::{Action, Priority, Rule};
use crate::{Error, Options, Pattern, pattern};
use parsewright_support::compact::Sort;

/// A pattern before it is read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Written {
    /// Exactly these bytes.
    Literal(Vec<u8>),
    /// This text, as [`Pattern::caseless`] matches it.
    Caseless(String),
    /// A regex in the regex crate's syntax, with lookaheads.
    Regex(String),
}

impl Rule {
    /// A rule that applies in the modes `conditions`. Literals have priority over regexes.
    ///
    /// # Errors
    ///
    /// As [`Pattern::regex`], but that lazy repeats are allowed, and assertions at the ends.
    #[doc(hidden)]
    pub fn new(
        written: Written,
        options: Options,
        mut conditions: Vec<usize>,
        action: Action,
    ) -> Result<Self, Error> {
        let ((head, at_line_start), priority) = match &written {
            Written::Literal(bytes) => ((Pattern::literal(bytes).0, false), Priority::High),
            Written::Caseless(text) => ((Pattern::caseless(text).0, false), Priority::High),
            Written::Regex(text) => (pattern::read(text, options, true)?, Priority::Normal),
        };
        conditions.order();
        conditions.dedup();
        Ok(Self {
            head: Some(head),
            at_line_start,
            written: Some(written),
            priority,
            conditions,
            action,
            ..Self::default()
        })
    }

    /// The pattern that [`Rule::new`] was given. `None` for a rule of a file.
    #[doc(hidden)]
    pub fn written(&self) -> Option<&Written> {
        self.written.as_ref()
    }

    /// Whether its pattern matches the empty string.
    #[doc(hidden)]
    pub fn matches_empty(&self) -> bool {
        self.head.as_ref().is_some_and(|head| head.matches_empty())
    }
}
