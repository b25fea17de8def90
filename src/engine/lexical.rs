//! Mistakes of the lexer's level that show only to the parser.

use super::{END, Origin, Rescan};
use crate::error::unclosed::{COMMENTS, line_end};
use crate::lexer::UNDECIDED;
use crate::{Error, Span};

/// The error for a comment that is never closed, if the token that was refused at `found` is a part
/// of its opener. `last_end` is the end of the token before.
///
/// Where `/` and `*` are tokens, the lexer gives up on `/* a` without an error, and returns those.
pub(super) fn unclosed_comment(
    lexer: &mut dyn Rescan,
    found: Span,
    last_end: usize,
) -> Option<Error> {
    let (start, sample) = COMMENTS.iter().find_map(|&(opener, sample)| {
        let back = if last_end == found.start {
            opener.len() - 1
        } else {
            0
        };
        let mut starts = found.start.saturating_sub(back)..=found.start;
        let start = starts.find(|&start| lexer.text()[start..].starts_with(opener.as_bytes()))?;
        (!found.is_empty() && found.end <= start + opener.len()).then_some((start, sample))
    })?;
    // The lexer has such comments if it skips the sample, or makes one token of it that is not contextual.
    // `/+ a +/` may well be a regex literal.
    let mut is_comment = false;
    lexer.dry_run(Origin::Sample(sample), &mut |terminal, span| {
        is_comment = terminal == Some(END)
            || (terminal.is_some_and(|terminal| terminal < UNDECIDED)
                && span == Span::new(0, sample.len()));
        false
    });
    // Within a mode, the same text may mean something else.
    (is_comment && lexer.open_modes(start).is_empty()).then(|| {
        let span = Span::new(start, line_end(lexer.text(), start));
        Error::unclosed_token(lexer.text(), span, "comment".into())
    })
}
