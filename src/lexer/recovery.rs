//! What a lexer does after an error: it names what is unclosed, and reads text again for the parser.

use super::checkpoint::Decider;
use super::input::Input;
use super::modes::Changes;
use super::scanner::{MAIN_MODE, Scanner, Suspended};
use super::{END, Found, INVALID, Lexicon};
use crate::engine::{MAX_MODES_LEFT, Origin, Restart};
use crate::error::unclosed::{
    has_line_break, holds_syntax, is_line_break, line_end, opening_quote,
};
use crate::{Error, ErrorKind, Span};
use alloc::vec::Vec;
use core::mem;

/// How many open modes a dry run knows of. It is short, and leaves few.
const MAX_MODES_COPIED: usize = 32;

/// Lets text be scanned again without running its callbacks again.
///
/// Most matches give the token that their rule names, and end where their pattern does. A callback
/// that reads on, skips its text or chooses another token is an exception, and is noted here.
#[derive(Clone, Default)]
pub(super) struct Exceptions {
    /// In order. The code of skipped text is `SKIP`.
    found: Vec<Found>,
    /// How callbacks changed the mode.
    pub(super) changes: Changes,
    pub(super) are_noted: bool,
    pub(super) is_dry_run: bool,
    /// Whether a dry run has passed over a callback.
    pub(super) has_recalled: bool,
}

/// Who is given an error.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Consumer {
    /// At the end of the input, it is told of the outermost open mode.
    Iterator,
    /// It is told of the outermost string or comment, since it can tell what the other modes lack.
    Parser,
}

impl<'src, T: Lexicon<'src>> Scanner<'src, T> {
    /// Whether the lexer's state at an offset can be found only by scanning up to there again.
    pub(super) const REPLAYS: bool = T::CALLBACKS_CHANGE_MODES || Self::HAS_LAYOUT;

    /// Whether callbacks must not run.
    #[inline(always)]
    pub fn is_dry_run(&self) -> bool {
        self.exceptions.is_dry_run
    }

    /// Notes that a callback made `found` of a match whose rule alone gives `usual`.
    #[inline(always)]
    pub fn note(&mut self, usual: Found, found: Found) {
        self.trace.conclude(found.1, found.0);
        if usual != found && self.exceptions.are_noted {
            self.exceptions.found.push(found);
        }
    }

    /// What a callback made of the match `usual`, as far as that is known.
    #[cold]
    pub fn recall(&mut self, usual: Found) -> Found {
        self.exceptions.has_recalled = true;
        let noted = &self.exceptions.found;
        let index = noted.binary_search_by_key(&usual.1, |found| found.1);
        index.map_or(usual, |index| noted[index])
    }

    /// Whether a token from `start` to the end of the input is the body of a string that should have
    /// ended on its first line. It is then dropped, so that the next lines can be read as code.
    #[cold]
    pub fn is_runaway(&self, start: usize) -> bool {
        let bytes = self.bytes();
        self.suspended.last().is_some_and(|open| {
            opening_quote(&bytes[open.opener.range()]).is_some()
                && !has_line_break(&bytes[open.opener.end..start])
                && has_line_break(bytes[start..].trim_ascii_end())
        })
    }

    /// Improves `error` where it comes of something unclosed, and gives the offset to go on from.
    /// `previous_end` is the end of the token before it.
    #[cold]
    pub(crate) fn explain(
        &mut self,
        error: &mut Error,
        previous_end: usize,
        consumer: Consumer,
    ) -> usize {
        let (bytes, start) = (self.bytes(), error.extent().start);
        match error.kind() {
            ErrorKind::InvalidToken { .. } => error.inspect_invalid_token(bytes, &mut self.budget),
            ErrorKind::InvalidIndentation => return error.extent().end,
            ErrorKind::UnclosedMode { .. } => *error = self.unclosed_at_end(previous_end, consumer),
            _ => {
                let read = Span::new(start, mem::take(&mut self.failed_at).max(start));
                let better = self.unclosed_at_line_break(start, previous_end);
                if let Some(better) =
                    better.or_else(|| Error::of_failed_match(bytes, read, &mut self.budget))
                {
                    *error = better;
                }
            }
        }
        self.move_to(error.extent().end)
    }

    /// If no rule matches the line break at `at`, the mode that was entered on that line ends there.
    fn unclosed_at_line_break(&mut self, at: usize, previous_end: usize) -> Option<Error> {
        let (bytes, open) = (self.bytes(), self.suspended.last()?);
        let mut between = bytes[open.opener.end.min(at)..at].iter().rev();
        if !is_line_break(bytes[at]) || between.any(|&byte| is_line_break(byte)) {
            return None;
        }
        let error = Error::unclosed_mode(bytes, open.opener, open.entered, Span::new(at, at));
        let yields = holds_syntax(bytes, open.opener, open.entered, previous_end);
        self.pop();
        Some(error.yielding_to_syntax(yields))
    }

    /// The input ends in a mode. If the later lines gave no token, they are read again outside it.
    fn unclosed_at_end(&mut self, previous_end: usize, consumer: Consumer) -> Error {
        let (bytes, modes) = (self.bytes(), &self.suspended);
        let is_syntax =
            |open: &Suspended| holds_syntax(bytes, open.opener, open.entered, previous_end);
        // A comment has given no token at all, and a string may have given some on its first line.
        let silent = modes.partition_point(|open| open.opener.start < previous_end);
        let depth = silent.min(modes.len() - 1);
        let open = &modes[depth];
        let dropped = Span::new(
            previous_end.max(open.opener.start),
            line_end(bytes, open.opener.end),
        );
        let rest = &bytes[dropped.end..];
        if dropped.start > dropped.end
            || (is_syntax(open) && open.opener.end < previous_end)
            || rest.trim_ascii().is_empty()
            || !self.budget.spend(rest.len())
        {
            let end = Span::new(bytes.len(), bytes.len());
            let text = modes.iter().find(|open| !is_syntax(open));
            let blamed = text
                .filter(|_| consumer == Consumer::Parser)
                .unwrap_or(&modes[0]);
            return Error::unclosed_mode(bytes, blamed.opener, blamed.entered, end)
                .yielding_to_syntax(text.is_none());
        }
        let error = Error::unclosed_mode(bytes, open.opener, open.entered, dropped);
        self.mode = open.mode;
        self.suspended.truncate(depth);
        self.has_reported_open_mode = false;
        error
    }

    /// Prepares to scan from `at`, which may lie before the last token.
    fn move_to(&mut self, at: usize) -> usize {
        self.set_landmark(at);
        self.trace.forget_from(at);
        self.indents.forget_after(self.edge.base + at);
        let Exceptions { found, changes, .. } = &mut self.exceptions;
        found.truncate(found.partition_point(|found| found.1 < at));
        changes.truncate(changes.partition_point(|change| change.0 < at));
        if self.failures.forget_after(at) {
            // Without them, a failing scan may run to the end once more.
            self.budget.spend(self.bytes().len() - at);
        }
        at
    }

    /// How many of the open modes were entered before `at`, and the mode that applies in the last.
    fn modes_at(&self, at: usize) -> (usize, u16) {
        let depth = self
            .suspended
            .partition_point(|open| open.opener.start < at);
        (
            depth,
            self.suspended
                .get(depth)
                .map_or(self.mode, |open| open.mode),
        )
    }

    /// As [`Rescan::open_modes`](crate::engine::Rescan::open_modes). A mode that a `switch` entered
    /// comes last, and has no opener.
    pub(crate) fn open_modes(&mut self, state: &mut T::State, at: usize) -> Vec<Option<Span>> {
        let replayed = self.replay(state, at, usize::MAX);
        let (pushed, mode) = match &replayed {
            Some(checkpoint) => (&checkpoint.suspended[..], checkpoint.mode),
            None => {
                let (depth, mode) = self.modes_at(at);
                (&self.suspended[..depth], mode)
            }
        };
        let switched = pushed.first().map_or(mode, |open| open.mode) != MAIN_MODE;
        let openers = pushed.iter().rev().map(|open| Some(open.opener));
        openers
            .chain(switched.then_some(None))
            .take(MAX_MODES_LEFT)
            .collect()
    }

    /// The number of open modes after `restart`, and the mode that then applies.
    fn modes_after(&self, Restart { at, leave, .. }: Restart) -> (usize, u16) {
        let (depth, mode) = self.modes_at(at);
        match depth.checked_sub(leave) {
            _ if leave == 0 => (depth, mode),
            Some(depth) => (depth, self.suspended[depth].mode),
            None => (0, MAIN_MODE),
        }
    }

    /// Leaves the modes that `restart` says, and gives its offset. `from` is where the lexer is.
    pub(crate) fn restart(&mut self, state: &mut T::State, restart: Restart, from: usize) -> usize {
        let at = if let Some(checkpoint) = self.realigned(state, restart) {
            self.resume(checkpoint)
        } else {
            let (depth, mode) = self.modes_after(restart);
            self.suspended.truncate(depth);
            (self.mode, self.has_reported_open_mode) = (mode, false);
            self.layout.forget_ahead();
            restart.at
        };
        self.budget.spend(from.saturating_sub(at));
        self.move_to(at)
    }

    /// As [`Rescan::dry_run`](crate::engine::Rescan::dry_run), for a lexer that is at `current`.
    pub(crate) fn dry_run(
        &mut self,
        state: &mut T::State,
        current: usize,
        origin: Origin,
        visit: &mut dyn FnMut(Option<u32>, Span) -> bool,
    ) {
        let mut copy = Self::new(self.input);
        copy.decider = Decider::Preview;
        let (mut at, (depth, mode)) = match origin {
            Origin::Start => (0, (0, MAIN_MODE)),
            Origin::Sample(text) => {
                (copy.input, copy.decider) = (T::Input::of_text(text), Decider::Parser);
                (0, (0, MAIN_MODE))
            }
            _ if !self.budget.spend(1) => return,
            Origin::Current => (current, (self.suspended.len(), self.mode)),
            Origin::Restart(restart) => (restart.at, self.modes_after(restart)),
        };
        copy.mode = mode;
        copy.suspended = self.suspended[depth.saturating_sub(MAX_MODES_COPIED)..depth].to_vec();
        match origin {
            Origin::Current => copy.layout = self.layout.clone(),
            Origin::Restart(restart) if Self::HAS_LAYOUT => match self.realigned(state, restart) {
                Some(checkpoint) => at = copy.resume(checkpoint),
                None => return,
            },
            _ => {}
        }
        let recalls = match origin {
            Origin::Sample(_) => false,
            Origin::Start => true,
            _ => Self::REPLAYS,
        };
        if recalls {
            copy.exceptions = mem::take(&mut self.exceptions);
        }
        copy.exceptions.is_dry_run = true;
        let from = at;
        loop {
            let (terminal, start, end) = T::scan_shared(&mut copy, state, at);
            let span = copy
                .error
                .as_ref()
                .map_or(Span::new(start, end), Error::span);
            at = end;
            if !visit((terminal != INVALID).then_some(terminal), span)
                || [END, INVALID].contains(&terminal)
            {
                break;
            }
        }
        let read_to = if copy.failures.is_empty() {
            at
        } else {
            copy.bytes().len()
        };
        self.budget.spend(read_to - from);
        if recalls {
            self.exceptions = copy.exceptions;
            self.exceptions.is_dry_run = false;
        }
    }
}
