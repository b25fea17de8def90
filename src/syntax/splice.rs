//! Where text is after an edit.

use crate::Span;

/// An edit: the text from `start` to `old_end` has been replaced, and now ends at `new_end`.
#[derive(Clone, Copy, Default)]
pub(super) struct Splice {
    pub(super) start: usize,
    pub(super) old_end: usize,
    pub(super) new_end: usize,
}

impl Splice {
    /// Where the text at `offset` is now. Text that was replaced has gone to the end of the new.
    #[inline]
    pub(super) fn offset(self, offset: usize) -> usize {
        match offset <= self.start {
            true => offset,
            false => offset.saturating_sub(self.old_end) + self.new_end,
        }
    }

    /// The same for a span, which keeps its length.
    #[inline]
    pub(super) fn span(self, span: Span) -> Span {
        match span.start >= self.old_end {
            true => Span::new(
                span.start - self.old_end + self.new_end,
                span.end - self.old_end + self.new_end,
            ),
            false => span,
        }
    }
}
