//! Whether what a lexer finds near the end of a chunk is what it would find in the whole text.
//!
//! The scan loop of a lexer with `#[lexer(stream)]` asks before it acts on a match, and returns
//! [`MORE`] if the answer is no. Directly coded states do not tell how far they read, but they read
//! a bounded way past their match. So only a match near the edge is checked, by a walk of the table.
//! A lookahead such as `(?=\s*\()` has no such bound, and a lexer with one has every match checked.

use crate::error::unclosed::{MAX_LINE, has_line_break, rest_of_line};
use crate::lexer::scanner::Scanner;
use crate::lexer::table::{DEAD_STATE, Table};
use crate::lexer::{FAIL, Found, Lexicon, RETRY};
use parsewright_support::assertion::{Assertion, FIRST_CODE};

/// What `scan` gives for a terminal when it needs more text. It is then called again at that offset.
pub(super) const MORE: u32 = RETRY;

/// Where a scanner's text lies in the whole input.
#[derive(Clone, Copy, Default)]
pub(in crate::lexer) struct Edge {
    /// The offset of its first byte.
    pub(in crate::lexer) base: usize,
    /// Whether more may follow.
    pub(in crate::lexer) is_partial: bool,
    /// Whether the last callback asked for the text after its match.
    pub(in crate::lexer) has_read_ahead: bool,
    pub(super) awaited: Awaited,
    has_lookaheads: bool,
}

impl Edge {
    /// That of a stream that has been given nothing.
    pub(super) fn new(table: &Table) -> Self {
        let is_lookahead = |&code: &u32| {
            code >= FIRST_CODE && matches!(Assertion::of_code(code), Assertion::Ahead(_))
        };
        Self {
            is_partial: true,
            has_lookaheads: table.codes.iter().any(is_lookahead),
            ..Self::default()
        }
    }
}

/// What must come before it is worth scanning again. Each looks only at the new text, so a long
/// token that arrives in small pieces still takes linear time.
#[derive(Clone, Copy, Default)]
pub(super) enum Awaited {
    #[default]
    Nothing,
    /// The end of a match whose DFA is in this state at this offset.
    Match(u16, usize),
    /// Any byte from this offset on.
    Byte(usize),
    /// Something other than white space.
    Code(usize),
    /// A line break.
    LineEnd(usize),
}

impl Awaited {
    /// Whether it is in `bytes`. If not, those need not be looked at again.
    pub(super) fn has_come(&mut self, table: &Table, bytes: &[u8]) -> bool {
        let end = bytes.len();
        *self = match *self {
            Self::Match(state, at) => walk(table, bytes, state, at, Until::Death),
            Self::Byte(at) if at >= end => Self::Byte(at),
            Self::Code(at) if bytes[at..].iter().all(|byte| b" \t".contains(byte)) => {
                Self::Code(end)
            }
            Self::LineEnd(at) if !has_line_break(&bytes[at..]) => Self::LineEnd(end),
            _ => Self::Nothing,
        };
        matches!(self, Self::Nothing)
    }

    /// Notes that the first `count` bytes are gone.
    pub(super) fn shift_back(&mut self, count: usize) {
        if let Self::Match(_, at) | Self::Byte(at) | Self::Code(at) | Self::LineEnd(at) = self {
            *at -= count;
        }
    }
}

/// Where a walk may stop, if the DFA has not died.
#[derive(Clone, Copy, PartialEq)]
enum Until {
    Death,
    /// At its first match, as a lookahead does.
    Match,
    /// At this offset. The scan stopped before it, in a state that was known to lead nowhere.
    Offset(usize),
}

/// Runs the DFA to see whether it needs more text.
fn walk(table: &Table, bytes: &[u8], mut state: u16, mut at: usize, until: Until) -> Awaited {
    while state != DEAD_STATE {
        let code = table.codes[usize::from(state)];
        if code >= FIRST_CODE {
            if !is_answerable(table, bytes, code, at) {
                return Awaited::Match(state, at);
            }
            state = table.next(state, table.holds(code, bytes, at).into());
        } else if until == Until::Offset(at) || (until == Until::Match && code != FAIL) {
            break;
        } else if let Some(&byte) = bytes.get(at) {
            (state, at) = (table.next(state, byte), at + 1);
        } else if table.goes_on(state) {
            return Awaited::Match(state, at);
        } else {
            break;
        }
    }
    Awaited::Nothing
}

/// Whether more text cannot change the answer of the assertion with this code.
fn is_answerable(table: &Table, bytes: &[u8], code: u32, at: usize) -> bool {
    match Assertion::of_code(code) {
        Assertion::LineEnd => !matches!(bytes[at..], [] | [b'\r']),
        Assertion::InputEnd => at < bytes.len(),
        Assertion::Ahead(start) | Assertion::WordBoundary(start) => {
            matches!(
                walk(table, bytes, start, at, Until::Match),
                Awaited::Nothing
            )
        }
    }
}

impl<'src, T: Lexicon<'src>> Scanner<'src, T> {
    /// What to return if the text ends at `at` for now, or before the width of the line there is known.
    #[inline(always)]
    pub fn lacks_text(&mut self, at: usize) -> Option<Found> {
        let end = self.bytes().len();
        if self.lacks_width() {
            let is_in_spaces = matches!(self.bytes().last(), Some(b' ' | b'\t'));
            return self.more(
                at,
                if is_in_spaces {
                    Awaited::Code(end)
                } else {
                    Awaited::Byte(end)
                },
            );
        }
        if at >= end && self.edge.is_partial {
            return self.more(at, Awaited::Byte(end));
        }
        None
    }

    /// What to return if more text could change the longest match, which is from `start` to `end`.
    #[inline(always)]
    pub fn is_cut(&mut self, table: &Table, start: usize, end: usize) -> Option<Found> {
        // Backing up passes no state twice, but for a few harmless bytes.
        let bound = end.max(self.failures.read_to) + table.codes.len() + 64;
        if (bound < self.bytes().len() && !self.edge.has_lookaheads) || !self.edge.is_partial {
            return None;
        }
        self.check_match(table, (start, end), Until::Offset(bound))
    }

    #[inline(never)]
    fn check_match(
        &mut self,
        table: &Table,
        (start, end): (usize, usize),
        until: Until,
    ) -> Option<Found> {
        let bytes = self.bytes();
        match walk(
            table,
            bytes,
            table.start(self.mode, bytes, start),
            start,
            until,
        ) {
            Awaited::Nothing if end == bytes.len() && self.is_runaway(start) => {
                self.more(start, Awaited::Byte(end))
            }
            Awaited::Nothing => None,
            awaited => self.more(start, awaited),
        }
    }

    /// What to return if the callback of the token from `start` to `end` must run again on more text:
    /// it has read ahead, and it failed or did not see the rest of the token's last line.
    #[inline]
    pub fn is_callback_cut(&mut self, has_failed: bool, start: usize, end: usize) -> Option<Found> {
        if !self.edge.has_read_ahead || !self.edge.is_partial {
            return None;
        }
        let (length, seen) = (self.bytes().len(), rest_of_line(self.bytes(), end).len());
        if !has_failed && (seen == MAX_LINE || end + seen < length) {
            return None;
        }
        self.exceptions.changes.clear();
        self.more(start, Awaited::Byte(length))
    }

    #[cold]
    fn more(&mut self, at: usize, awaited: Awaited) -> Option<Found> {
        self.edge.awaited = awaited;
        // They may have failed only for want of text.
        self.failures = Default::default();
        Some((MORE, at, at))
    }
}
