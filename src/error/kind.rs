//! What can go wrong.

use alloc::string::String;

/// What an [`Error`](crate::Error) is about.
///
/// A `name` is a token's, as a rule spells it. A `text` is what the input has there, cut after 40
/// characters with `…`; it is `None` until the error is [located](crate::Error::locate).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token that cannot come here.
    #[non_exhaustive]
    UnexpectedToken {
        /// The token.
        name: String,
        /// Its text.
        text: Option<String>,
    },
    /// The input stops too early.
    UnexpectedEnd,
    /// Text that no rule of the lexer matches.
    #[non_exhaustive]
    UnrecognizedText {
        /// The text.
        text: Option<String>,
    },
    /// A token whose conversion or callback failed.
    #[non_exhaustive]
    InvalidToken {
        /// The token.
        name: String,
        /// Its text.
        text: Option<String>,
    },
    /// The input ends inside a mode of the lexer, such as a comment or a string; or a line does, and
    /// the mode has no rule for a line break.
    #[non_exhaustive]
    UnclosedMode {
        /// The mode, as `lexer!` names it.
        mode: String,
    },
    /// An action returned an error, which is the [`source`](core::error::Error::source).
    ActionFailed,
    /// An error of your own, from [`Error::custom`](crate::Error::custom).
    Custom,
    /// The input nests deeper than the limit.
    #[non_exhaustive]
    TooDeep {
        /// The most symbols that the parser's stack may hold.
        limit: usize,
    },
    /// The tree would be taller than [`Parser::height_limit`](crate::Parser::height_limit) allows.
    #[non_exhaustive]
    TooTall {
        /// The most levels that it may have.
        limit: usize,
    },
    /// The parser would go on for ever without reading a token. Only a table that was loaded, or
    /// built in spite of conflicts, can do that.
    EndlessLoop,
    /// A string or a comment that is never closed. The span runs from its opener to the end of that line.
    #[non_exhaustive]
    UnclosedToken {
        /// The text.
        text: Option<String>,
    },
    /// A line whose indentation matches no open block, or does so only for some widths of a tab.
    /// The span is its white space.
    InvalidIndentation,
    /// Text that a grammar with forks can read in two ways, of which it prefers neither.
    #[non_exhaustive]
    Ambiguous {
        /// Each with the names of its rules, such as `Expr::Add[a + Expr::Add[b + c]]`.
        readings: [String; 2],
    },
    /// Following the readings of the text takes more work than
    /// [`Parser::fork_budget`](crate::Parser::fork_budget) allows.
    #[non_exhaustive]
    TooManyReadings {
        /// The steps that may be taken for each token.
        budget: usize,
    },
    /// A stream cannot go on: its reader failed, its text is not UTF-8, or it needs more than its
    /// `buffer_limit`. The reader's error is the [`source`](core::error::Error::source).
    ReadFailed,
}

impl ErrorKind {
    /// A stable name for logs and data, such as `unexpected_token`.
    pub fn code(&self) -> &'static str {
        match self {
            Self::UnexpectedToken { .. } => "unexpected_token",
            Self::UnexpectedEnd => "unexpected_end",
            Self::UnrecognizedText { .. } => "unrecognized_text",
            Self::InvalidToken { .. } => "invalid_token",
            Self::UnclosedMode { .. } => "unclosed_mode",
            Self::ActionFailed => "action_failed",
            Self::Custom => "custom",
            Self::TooDeep { .. } => "too_deep",
            Self::TooTall { .. } => "too_tall",
            Self::EndlessLoop => "endless_loop",
            Self::UnclosedToken { .. } => "unclosed_token",
            Self::InvalidIndentation => "invalid_indentation",
            Self::Ambiguous { .. } => "ambiguous",
            Self::TooManyReadings { .. } => "too_many_readings",
            Self::ReadFailed => "read_failed",
        }
    }

    pub(super) fn text_mut(&mut self) -> Option<&mut Option<String>> {
        match self {
            Self::UnexpectedToken { text, .. }
            | Self::UnrecognizedText { text }
            | Self::UnclosedToken { text }
            | Self::InvalidToken { text, .. } => Some(text),
            _ => None,
        }
    }
}
