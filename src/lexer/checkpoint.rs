//! Leading a lexer along several readings of a text.

use super::layout::Layout;
use super::scanner::{MAIN_MODE, Scanner, Suspended};
use super::{Found, INVALID, Lexicon, SKIP, UNDECIDED};
use crate::Span;
use crate::engine::{DryToken, Match};
use alloc::vec::Vec;
use core::mem::swap;

/// Where a lexer is between two tokens, and all that the next ones depend on, but for the user's state.
#[derive(Clone, PartialEq)]
pub struct Checkpoint {
    pub(crate) at: usize,
    pub(crate) mode: u16,
    pub(super) suspended: Vec<Suspended>,
    pub(super) layout: Layout,
    pub(super) has_reported_open_mode: bool,
}

impl Default for Checkpoint {
    /// The start of the text.
    fn default() -> Self {
        Self {
            at: 0,
            mode: MAIN_MODE,
            suspended: Vec::new(),
            layout: Layout::default(),
            has_reported_open_mode: false,
        }
    }
}

impl Checkpoint {
    /// Whether the same text gives the same tokens after `other`, wherever the two are.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        let is_same = |(own, other): (&Suspended, &Suspended)| {
            (own.mode, own.entered) == (other.mode, other.entered)
        };
        (self.mode, self.has_reported_open_mode) == (other.mode, other.has_reported_open_mode)
            && self.layout == other.layout
            && self.suspended.len() == other.suspended.len()
            && self.suspended.iter().zip(&other.suspended).all(is_same)
    }

    pub(crate) fn is_in_mode(&self) -> bool {
        !self.suspended.is_empty()
    }

    /// Moves it with the text before it, which began at `old_start` and now begins at `start`.
    pub(crate) fn follow(&mut self, start: &Self, old_start: usize) {
        let moved = |offset: usize| offset - old_start + start.at;
        self.at = moved(self.at);
        for (depth, Suspended { opener, .. }) in self.suspended.iter_mut().enumerate() {
            *opener = match opener.start < old_start {
                true => start.suspended[depth].opener,
                false => Span::new(moved(opener.start), moved(opener.end)),
            };
        }
    }

    /// About how many steps of a parser it takes to copy.
    pub(crate) fn size(&self) -> usize {
        1 + self.suspended.len() / 8
    }
}

/// Who decides among contextual entries.
#[derive(Clone, Copy)]
pub(super) enum Decider {
    /// No one, so every entry competes.
    Nobody,
    /// The parser, which is given an undecided token.
    Parser,
    /// The parser, which has chosen the match with this code and end for the next text.
    Decided(u32, usize),
    /// A dry run that has no stack to ask. It takes a soft keyword for a name.
    Preview,
}

impl<'src, T: Lexicon<'src>> Scanner<'src, T> {
    /// Leaves contextual entries for the parser to decide.
    pub(crate) fn serve_parser(&mut self) {
        self.decider = Decider::Parser;
    }

    /// The code and the end of the match to act on, given those of the longest. `None` if that is
    /// undecided, and the parser must be asked.
    #[inline(always)]
    pub fn decide(&mut self, code: u32, end: usize) -> Option<(u32, usize)> {
        let (Some(contextual), UNDECIDED..) = (T::CONTEXTUAL, code) else {
            return Some((code, end));
        };
        match self.decider {
            Decider::Parser => None,
            Decider::Decided(code, end) => {
                self.decider = Decider::Parser;
                Some((code, end))
            }
            Decider::Nobody => Some((contextual.of_code(code).winner, end)),
            Decider::Preview => {
                let candidates = contextual.of_code(code);
                Some((
                    candidates
                        .plain
                        .map_or(candidates.winner, |plain| plain.code),
                    end,
                ))
            }
        }
    }

    /// Reads the undecided token at `span`, which was just found, as `chosen` for good.
    #[inline]
    pub(crate) fn settle<const TRACES: bool>(
        &mut self,
        state: &mut T::State,
        span: Span,
        chosen: Match,
    ) -> Found {
        let found = self.scan_as::<TRACES>(state, chosen);
        if chosen.span != span || !chosen.entry.is_simple() {
            self.set_landmark(found.2);
        }
        found
    }

    /// Scans the undecided token that was just found once more, as `chosen`.
    #[inline]
    fn scan_as<const TRACES: bool>(
        &mut self,
        state: &mut T::State,
        Match { entry, span, .. }: Match,
    ) -> Found {
        if entry.is_simple() {
            self.failures.forget_after(span.end);
            return self.counted((entry.terminal, span.start, span.end));
        }
        let at = if entry.code == SKIP {
            span.end
        } else {
            self.decider = Decider::Decided(entry.code, span.end);
            span.start
        };
        self.failures.forget_after(at);
        if !TRACES {
            return T::scan_shared(self, state, at);
        }
        self.note_match(span.start, at);
        T::scan_traced(self, state, at)
    }

    /// Where the lexer is, given that its offset is `at`.
    pub(crate) fn checkpoint(&self, at: usize) -> Checkpoint {
        Checkpoint {
            at,
            mode: self.mode,
            suspended: self.suspended.clone(),
            layout: self.layout.clone(),
            has_reported_open_mode: self.has_reported_open_mode,
        }
    }

    /// Moves the lexer, and gives its new offset.
    pub(crate) fn resume(&mut self, mut checkpoint: Checkpoint) -> usize {
        self.exchange(&mut checkpoint);
        self.failures.forget_after(checkpoint.at);
        checkpoint.at
    }

    fn exchange(&mut self, checkpoint: &mut Checkpoint) {
        swap(&mut self.layout, &mut checkpoint.layout);
        swap(&mut self.mode, &mut checkpoint.mode);
        swap(&mut self.suspended, &mut checkpoint.suspended);
        swap(
            &mut self.has_reported_open_mode,
            &mut checkpoint.has_reported_open_mode,
        );
    }

    /// As [`Steer::scan_dry`](crate::engine::Steer::scan_dry).
    pub(crate) fn scan_dry(
        &mut self,
        state: &mut T::State,
        checkpoint: &mut Checkpoint,
        chosen: Option<Match>,
    ) -> DryToken {
        self.exchange(checkpoint);
        swap(&mut self.failures, &mut self.dry_failures);
        self.failures.forget_after(checkpoint.at);
        self.exceptions.is_dry_run = true;
        let (terminal, start, end) = match chosen {
            Some(chosen) => self.scan_as::<false>(state, chosen),
            None => T::scan_shared(self, state, checkpoint.at),
        };
        (self.exceptions.is_dry_run, self.error, checkpoint.at) = (false, None, end);
        self.trace.furthest_dry = self.trace.furthest_dry.max(end + self.layout.ahead());
        swap(&mut self.failures, &mut self.dry_failures);
        self.exchange(checkpoint);
        DryToken {
            terminal: (terminal != INVALID).then_some(terminal),
            span: Span::new(start, end),
            is_guessed: core::mem::take(&mut self.exceptions.has_recalled),
        }
    }
}
