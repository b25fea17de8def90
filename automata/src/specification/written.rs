//! The three ways in which `lexer!` spells a pattern.

use super::{Action, Priority, Rule};
use crate::{Error, Options, Pattern};
use parsewright_support::compact::Sort;

/// A pattern before it is read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Written {
    /// Exactly these bytes.
    Literal(Vec<u8>),
    /// This text, as [`Pattern::caseless`] matches it.
    Caseless(String),
    /// A regex in the regex crate's syntax.
    Regex(String),
}

impl Rule {
    /// A rule that applies in the modes `conditions`. Literals have priority over regexes.
    ///
    /// # Errors
    ///
    /// As [`Pattern::regex`].
    #[doc(hidden)]
    pub fn new(
        written: Written,
        options: Options,
        mut conditions: Vec<usize>,
        action: Action,
    ) -> Result<Self, Error> {
        let (pattern, priority) = match &written {
            Written::Literal(bytes) => (Pattern::literal(bytes), Priority::High),
            Written::Caseless(text) => (Pattern::caseless(text), Priority::High),
            Written::Regex(text) => (Pattern::regex(text, options)?, Priority::Normal),
        };
        conditions.order();
        conditions.dedup();
        Ok(Self {
            head: Some(pattern.0),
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
