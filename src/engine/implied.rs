//! A token that need not be written where a line ends, as JavaScript's semicolon need not.

use super::END;
use crate::Span;
use crate::error::unclosed::has_line_break;

/// The token with `#[token(implied)]`. It is put before a token that no reading can take, if that
/// begins a line, is the end of the input, or is one of a few, and if it can then be taken.
#[derive(Clone, Copy)]
pub struct Implied {
    /// The token.
    pub terminal: u32,
    /// The tokens before which it is implied even within a line.
    pub before: &'static [u32],
}

impl Implied {
    /// Whether it may come before `terminal`. `gap` is the text between that and the last token.
    pub(super) fn fits(&self, text: Option<&[u8]>, gap: Span, terminal: u32) -> bool {
        terminal == END
            || self.before.contains(&terminal)
            || text
                .and_then(|text| text.get(gap.start..gap.end))
                .is_some_and(has_line_break)
    }
}
