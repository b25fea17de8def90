//! Puts a lexer with a layout back in step with the parser after a repair.
//!
//! The lexer has read ahead by then, and correct input must not pay for keeping its earlier states.
//! So the state at the parser's place is found by a dry run: from the start at the first error, and
//! later from the place of the last one. In all, that reads the text twice more.

use super::{Layout, Line};
use crate::engine::{LayoutPlace, Nesting, Restart};
use crate::lexer::checkpoint::{Checkpoint, Decider};
use crate::lexer::scanner::{MAIN_MODE, Scanner};
use crate::lexer::{END, Lexicon};
use alloc::collections::VecDeque;
use core::mem::replace;

/// The states from which dry runs start, in the order of the text. The first is at or before the
/// parser's place. The others are where the lexer did what a dry run would not, as after an error.
pub(in crate::lexer) type Landmarks = VecDeque<Checkpoint>;

impl Layout {
    fn nesting(&self) -> Nesting {
        Nesting {
            brackets: self.brackets,
            blocks: self.blocks.count(),
        }
    }

    /// Forgets what has been read beyond the last token, since scanning goes on somewhere else.
    pub(in crate::lexer) fn forget_ahead(&mut self) {
        self.ahead = 0;
        if let Line::Beginning { width, .. } = self.line {
            self.line = Line::Blank(width);
        }
    }
}

impl<'src, T: Lexicon<'src>> Scanner<'src, T> {
    /// Whether it declares a line break.
    pub(crate) const HAS_LAYOUT: bool = T::LAYOUT.newline != END;

    /// As [`Rescan::nesting_change`](crate::engine::Rescan::nesting_change).
    pub(crate) fn nesting_change(terminal: u32) -> Option<(i32, i32)> {
        match T::LAYOUT.blocks {
            Some((indent, _)) if terminal == indent => Some((0, 1)),
            Some((_, dedent)) if terminal == dedent => Some((0, -1)),
            _ if Self::HAS_LAYOUT && terminal == T::LAYOUT.newline => Some((0, 0)),
            _ => Some((T::bracket(terminal), 0)).filter(|&(brackets, _)| brackets != 0),
        }
    }

    /// Notes that the lexer goes on from `at` in a way that a dry run would not find.
    pub(crate) fn set_landmark(&mut self, at: usize) {
        if Self::HAS_LAYOUT
            && self.exceptions.are_noted
            && self.budget.spend(1 + self.suspended.len())
        {
            if self.landmarks.is_empty() {
                self.landmarks.push_back(Checkpoint::default());
            }
            self.landmarks
                .truncate(self.landmarks.partition_point(|landmark| landmark.at <= at));
            self.landmarks.push_back(self.checkpoint(at));
        }
    }

    /// Moves `checkpoint` over a token. Gives its start, unless it is a layout token.
    fn step(&mut self, state: &mut T::State, checkpoint: &mut Checkpoint) -> Option<usize> {
        let decider = replace(&mut self.decider, Decider::Preview);
        let token = self.scan_dry(state, checkpoint, None);
        self.decider = decider;
        match token.terminal {
            Some(END) => Some(usize::MAX),
            Some(_) if token.span.is_empty() => None,
            _ => Some(token.span.start),
        }
    }

    /// The state after the tokens with text that start before `at`, and after all but `pending` of
    /// the layout tokens that follow them. `None` if too much has been read again.
    pub(crate) fn replay(
        &mut self,
        state: &mut T::State,
        at: usize,
        pending: usize,
    ) -> Option<Checkpoint> {
        if !Self::HAS_LAYOUT || !self.budget.spend(1) {
            return None;
        }
        let usable = self.landmarks.partition_point(|landmark| landmark.at <= at);
        let landmark = self.landmarks.get(usable.saturating_sub(1));
        let mut checkpoint = landmark.cloned().unwrap_or_default();
        // Only the token after a place tells that it has been reached, so the steps are counted first.
        let (mut scout, mut steps, mut layout_steps) = (checkpoint.clone(), 0, 0);
        loop {
            match self.step(state, &mut scout) {
                None => layout_steps += 1,
                Some(start) if start < at => (steps, layout_steps) = (steps + layout_steps + 1, 0),
                Some(_) => break,
            }
        }
        self.budget.spend(scout.at - checkpoint.at + scout.size());
        for _ in 0..steps + layout_steps - pending.min(layout_steps) {
            self.step(state, &mut checkpoint);
        }
        Some(checkpoint)
    }

    /// As [`Rescan::nesting`](crate::engine::Rescan::nesting).
    pub(crate) fn nesting(
        &mut self,
        state: &mut T::State,
        at: usize,
        pending: usize,
    ) -> Option<Nesting> {
        let checkpoint = self.replay(state, at, pending)?;
        let nesting = checkpoint.layout.nesting();
        self.landmarks
            .drain(..self.landmarks.partition_point(|landmark| landmark.at <= at));
        self.landmarks.push_front(checkpoint);
        Some(nesting)
    }

    /// The state after `restart`, if it has a place in the layout.
    pub(crate) fn realigned(
        &mut self,
        state: &mut T::State,
        restart: Restart,
    ) -> Option<Checkpoint> {
        if !Self::HAS_LAYOUT {
            return None;
        }
        let LayoutPlace {
            pending,
            nesting,
            is_line_ended,
        } = restart.layout?;
        let mut checkpoint = self.replay(state, restart.at, pending.unwrap_or(usize::MAX))?;
        if pending.is_none() {
            checkpoint.at = restart.at;
            checkpoint.layout.forget_ahead();
        }
        if restart.leave > 0 {
            let depth = checkpoint.suspended.len().checked_sub(restart.leave);
            checkpoint.mode = depth.map_or(MAIN_MODE, |depth| checkpoint.suspended[depth].mode);
            checkpoint.suspended.truncate(depth.unwrap_or(0));
            // A match that waits is one of the mode that is left.
            if let Line::Beginning { width, .. } = checkpoint.layout.line {
                checkpoint.layout.line = Line::Blank(width);
            }
        }
        checkpoint.has_reported_open_mode = false;
        let was_in_brackets = replace(&mut checkpoint.layout.brackets, nesting.brackets) > 0;
        // The repair has supplied the layout tokens that the brackets hid, so they must not come again.
        if was_in_brackets && is_line_ended {
            let mut next = checkpoint.clone();
            while self.step(state, &mut next).is_none() {
                checkpoint = next.clone();
            }
        }
        checkpoint.layout.blocks.set_count(nesting.blocks);
        Some(checkpoint)
    }
}
