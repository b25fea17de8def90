//! What a lexer notes for a syntax tree: the text that it skips, and how far it reads.

use super::scanner::Scanner;
use super::{INVALID, Lexicon};
use crate::Span;
use alloc::vec::Vec;

/// A match whose callback has looked at the text after it, and what came of that.
///
/// No one knows how far it looked. So after an edit further on, it is run again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Probe {
    pub(crate) mode: u16,
    pub(crate) span: Span,
    /// The terminal, `SKIP` or `INVALID`.
    pub(crate) code: u32,
}

#[derive(Default)]
pub(crate) struct Trace {
    pub(crate) is_on: bool,
    /// In order, and apart. Those before `next` have been given out.
    skipped: Vec<Span>,
    next: usize,
    /// The start of the last match.
    head: usize,
    pub(crate) probes: Vec<Probe>,
    /// The end of the furthest token that a dry run has found.
    pub(super) furthest_dry: usize,
}

impl Trace {
    /// The first skipped text that ends after `offset`. No earlier offset is asked for afterwards.
    #[inline(always)]
    pub(crate) fn next_skipped(&mut self, offset: usize) -> Span {
        while let Some(&span) = self.skipped.get(self.next) {
            if span.end > offset {
                return span;
            }
            self.next += 1;
        }
        Span::new(usize::MAX, usize::MAX)
    }

    /// Forgets the skipped text that ends by `offset`.
    #[inline]
    pub(crate) fn forget_up_to(&mut self, offset: usize) {
        self.next_skipped(offset);
        self.skipped.drain(..self.next);
        self.next = 0;
    }

    /// Forgets what was skipped from `at` on, since that will be read again.
    #[inline]
    pub(super) fn forget_from(&mut self, at: usize) {
        self.skipped
            .truncate(self.skipped.partition_point(|span| span.start < at));
        self.next = self.next.min(self.skipped.len());
        if let Some(last) = self.skipped.last_mut() {
            last.end = last.end.min(at);
        }
    }

    /// Notes that the lexer has come from `start` to `end` without a token, where that is news.
    #[inline(always)]
    fn skip(&mut self, start: usize, end: usize) {
        if start < end {
            let start = self
                .skipped
                .last()
                .map_or(start, |last| last.end.max(start));
            if start < end {
                self.skipped.push(Span { start, end });
            }
        }
    }

    /// Notes that the lexer jumps from the start of its last match to `at`. The tokens between come
    /// from dry runs, and all else there was skipped.
    #[inline]
    pub(crate) fn catch_up(&mut self, at: usize) {
        if self.is_on {
            self.skip(self.head, at);
        }
    }

    /// Notes a callback that has read ahead. It has failed, unless [`conclude`](Self::conclude) follows.
    #[inline(always)]
    pub(super) fn probe(&mut self, mode: u16, span: Span) {
        if self.is_on {
            self.probes.push(Probe {
                mode,
                span,
                code: INVALID,
            });
        }
    }

    /// Notes what the callback of the match at `start` has made of it.
    #[inline(always)]
    pub(super) fn conclude(&mut self, start: usize, code: u32) {
        if let Some(probe) = self
            .probes
            .last_mut()
            .filter(|probe| probe.span.start == start)
        {
            probe.code = code;
        }
    }
}

impl<'src, T: Lexicon<'src>> Scanner<'src, T> {
    /// Notes that a match begins at `at`, and that the text from `previous` on has been skipped.
    #[inline(always)]
    pub fn note_match(&mut self, previous: usize, at: usize) {
        self.trace.skip(previous, at);
        self.trace.head = at;
    }

    /// An offset from which on no match has read the text, if the lexer is at `at`. Callbacks aside.
    pub(crate) fn reach(&self, at: usize) -> Option<usize> {
        let by_table = self.failures.furthest.max(self.dry_failures.furthest);
        Some(at.max(by_table).max(self.trace.furthest_dry) + T::LOOKAHEAD?)
    }
}
