//! Everything that a running lexer remembers, apart from its offset and the user's state.

use super::checkpoint::Decider;
use super::input::Input;
use super::layout::{Layout, indents::Indents, replay::Landmarks};
use super::recovery::Exceptions;
use super::stream::edge::Edge;
use super::table::{Failures, Table};
use super::trace::Trace;
use super::{END, FAIL, Found, INVALID, Lexicon, RETRY};
use crate::engine::Locator;
use crate::error::unclosed::RereadBudget;
use crate::{Error, Span};
use alloc::vec::Vec;
use parsewright_support::protocol::HARMLESS_BACKUP;

/// The mode in which scanning begins.
pub(super) const MAIN_MODE: u16 = 0;

pub(super) const BYTE_ORDER_MARK: &str = "\u{feff}";
/// Where the text begins after a byte-order mark.
pub const BYTE_ORDER_MARK_LENGTH: usize = BYTE_ORDER_MARK.len();

/// The slow-changing part of a lexer. The offset stays outside, so that it can live in a register.
pub struct Scanner<'src, T: Lexicon<'src>> {
    /// The whole text.
    pub input: &'src T::Input,
    /// The mode whose rules apply.
    pub mode: u16,
    /// The token just found, if it has a value that was made before it is shifted.
    pub held: Option<T>,
    /// The lines, blocks and brackets, if the lexer declares them.
    pub layout: Layout,
    pub(super) suspended: Vec<Suspended>,
    /// Whether the error for ending inside a mode has been given.
    pub(super) has_reported_open_mode: bool,
    pub(super) error: Option<Error>,
    /// How far the DFA read, if `error` is that no rule matched.
    pub(super) failed_at: usize,
    pub(super) failures: Failures,
    /// The same for the dry runs of forks and repairs, which are ahead of the lexer.
    pub(super) dry_failures: Failures,
    pub(super) decider: Decider,
    pub(super) exceptions: Exceptions,
    pub(super) budget: RereadBudget,
    pub(super) edge: Edge,
    pub(super) indents: Indents,
    pub(super) landmarks: Landmarks,
    pub(crate) trace: Trace,
    locator: Locator,
}

/// A mode that a `push` left.
#[derive(Clone, PartialEq)]
pub(super) struct Suspended {
    pub(super) mode: u16,
    pub(super) opener: Span,
    pub(super) entered: &'static str,
}

impl<'src, T: Lexicon<'src>> Scanner<'src, T> {
    pub(crate) fn new(input: &'src T::Input) -> Self {
        Self {
            input,
            mode: MAIN_MODE,
            held: None,
            layout: Layout::default(),
            suspended: Vec::new(),
            error: None,
            failures: Failures::default(),
            dry_failures: Failures::default(),
            decider: Decider::Nobody,
            has_reported_open_mode: false,
            failed_at: 0,
            exceptions: Exceptions::default(),
            budget: RereadBudget::new(input.bytes().len()),
            edge: Edge::default(),
            indents: Indents::default(),
            landmarks: Landmarks::new(),
            trace: Trace::default(),
            locator: Locator::default(),
        }
    }

    /// A copy, made between two tokens. No token is held then, so `T` need not be `Clone`.
    pub(crate) fn duplicate(&self) -> Self {
        Self {
            held: None,
            layout: self.layout.clone(),
            suspended: self.suspended.clone(),
            error: self.error.clone(),
            failures: self.failures.clone(),
            dry_failures: Failures::default(),
            exceptions: self.exceptions.clone(),
            indents: self.indents.clone(),
            landmarks: self.landmarks.clone(),
            budget: self.budget.clone(),
            trace: Trace::default(),
            locator: self.locator.clone(),
            ..*self
        }
    }

    /// Sets whether the text from here on may have to be [scanned again](Self::dry_run) exactly.
    pub(crate) fn note_exceptions(&mut self, noted: bool) {
        self.exceptions.are_noted = noted || Self::REPLAYS;
    }

    /// How many more bytes may be read a second time after errors.
    pub(crate) fn rereads_left(&self) -> usize {
        self.budget.left()
    }

    /// The whole text as bytes.
    #[inline(always)]
    pub fn bytes(&self) -> &'src [u8] {
        self.input.bytes()
    }

    /// The text of a token.
    #[inline(always)]
    pub fn text(&self, start: usize, end: usize) -> &'src T::Input {
        self.input.slice(start, end)
    }

    /// Converts the token that was just found, and holds it until it is shifted. Tells whether that worked.
    #[inline(never)]
    pub fn hold(&mut self, (terminal, start, end): Found) -> bool {
        self.held = T::build(self, terminal, Span::new(start, end));
        self.held.is_some()
    }

    /// Enters `mode` until the matching [`pop`](Self::pop).
    pub fn push(&mut self, mode: u16, name: &'static str, start: usize, end: usize) {
        let opener = Span::new(start, end);
        self.suspended.push(Suspended {
            mode: self.mode,
            opener,
            entered: name,
        });
        self.mode = mode;
    }

    /// Returns to the mode of the last open `push`. With none, the parser is left to object.
    pub fn pop(&mut self) {
        if let Some(suspended) = self.suspended.pop() {
            self.mode = suspended.mode;
        }
    }

    /// What is found at the end of the input: the end, after an error if a mode is still open.
    #[cold]
    pub fn finish(&mut self) -> u32 {
        let Some(open) = self
            .suspended
            .first()
            .filter(|_| !self.has_reported_open_mode)
        else {
            return END;
        };
        self.error = Some(Error::unclosed(open.opener, open.entered));
        self.has_reported_open_mode = true;
        INVALID
    }

    /// Whether the text that no rule matched at `start` is a leading byte-order mark.
    #[inline]
    pub fn at_byte_order_mark(&self, start: usize) -> bool {
        start == 0 && self.bytes().starts_with(BYTE_ORDER_MARK.as_bytes())
    }

    /// No rule matches at `start`. The error covers what the DFA read before it died, and at
    /// least one character, so that no failed text is read twice. Returns its end.
    #[cold]
    pub fn unrecognized(&mut self, start: usize, mut end: usize) -> usize {
        while !self.input.is_boundary(end) {
            end -= 1;
        }
        self.failed_at = end;
        end = end.max(start + 1);
        while !self.input.is_boundary(end) {
            end += 1;
        }
        self.fail(Error::unrecognized(Span::new(start, end)));
        end
    }

    /// Keeps the reason why the current text gives no token.
    #[cold]
    pub fn fail(&mut self, error: Error) {
        self.error = Some(error);
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.error.is_some()
    }

    #[cold]
    pub(crate) fn take_error(&mut self, span: Span) -> Error {
        self.error
            .take()
            .unwrap_or_else(|| Error::unrecognized(span))
    }

    /// Gives `error` its line and column.
    #[cold]
    pub(crate) fn locate(&mut self, error: &mut Error) {
        if Self::HAS_LAYOUT {
            self.indents.place(&T::LAYOUT, error);
        }
        self.locator.locate(self.input.bytes(), error);
    }

    /// Tells it that `offset` follows this many line breaks, so that an error need not count them.
    pub(crate) fn skip_lines(&mut self, offset: usize, breaks: usize) {
        self.locator
            .0
            .skip_lines(self.input.bytes(), offset, breaks);
    }

    /// The longest match at `start`, by table.
    pub fn by_table(&mut self, table: &Table, start: usize) -> (u32, usize) {
        self.failures
            .longest_match(table, self.mode as usize, self.input.bytes(), start)
    }

    /// The longest match at `start` by directly coded states that can back up without bound.
    /// Once they have, the table takes over until it has passed the text that they gave up.
    #[inline(always)]
    pub fn guarded(
        &mut self,
        table: &Table,
        start: usize,
        direct: impl FnOnce() -> (u32, usize),
    ) -> (u32, usize) {
        if self.failures.is_empty() {
            let (code, end) = direct();
            if code != RETRY {
                return (code, end);
            }
        }
        self.by_table(table, start)
    }
}

/// The result of directly coded states that died at `at`, having last accepted `last`.
#[inline(always)]
pub fn back_up<const UNBOUNDED: bool>(last: (u32, usize), at: usize) -> (u32, usize) {
    if last.0 == FAIL {
        (FAIL, at)
    } else if UNBOUNDED && at - last.1 > HARMLESS_BACKUP {
        (RETRY, at)
    } else {
        last
    }
}

/// Whether `^` holds at `at`: after a line feed, or where the text begins.
#[inline]
pub fn at_line_start(bytes: &[u8], at: usize) -> bool {
    at == 0 || bytes[at - 1] == b'\n' || &bytes[..at] == BYTE_ORDER_MARK.as_bytes()
}
