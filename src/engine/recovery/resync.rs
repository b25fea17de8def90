//! Gets the lexer back in step with the parser.
//!
//! After a lost closer, a lexer may stay in a mode or a bracket, or take code for a string, and every later token
//! is wrong. No edit of those tokens helps. So other readings of the text are tried in dry runs,
//! and one is taken if parsing gets further in it than in the tokens at hand.

use alloc::vec::Vec;

use super::{Recovery, gap, search};
use crate::engine::Restart;
use crate::error::{Opener, unclosed};
use crate::{EditKind, Span};

/// The most brackets that one reading closes.
const MAX_CLOSED: u32 = 3;
/// How far back the opening quote of a string is looked for.
pub(crate) const MAX_STRING: usize = 10_000;

/// Another way to go on reading.
pub(super) struct Reading {
    pub(super) restart: Restart,
    /// For a string that seems to have swallowed its line break: its opening quote.
    pub(super) quote: Option<Opener>,
}

/// The opening quote of the last token and the end of its last line, if it is a string of several lines
/// and leaves an odd number of quotes on that one. So it is when `a = "x` precedes `b = "y"`.
fn runaway_string(text: &[u8], last_end: usize, found: Span) -> Option<(usize, usize)> {
    let closing = last_end.checked_sub(1)?;
    let quote = text
        .get(closing)
        .copied()
        .filter(|&byte| unclosed::is_quote(byte))?;
    let rest = unclosed::rest_of_line(text, last_end);
    let at = last_end + rest.len();
    let is_odd = unclosed::quotes(rest, quote).count() % 2 == 1;
    if !is_odd || found.start >= at || rest.len() == unclosed::MAX_LINE {
        return None;
    }
    let from = closing.saturating_sub(MAX_STRING);
    let opening = from + unclosed::quotes(&text[from..closing], quote).last()?;
    unclosed::has_line_break(&text[opening..closing]).then_some((opening, at))
}

impl Recovery<'_> {
    /// Adds the readings that go on from `restart` with fewer of the `open` modes or with another
    /// number of brackets, the least drastic first.
    fn add_variations(
        &self,
        readings: &mut Vec<Reading>,
        restart: Restart,
        open: usize,
        quote: Option<usize>,
    ) {
        let brackets = self.open_brackets();
        for leave in 0..=open {
            let mut add = |brackets: u32| {
                let mut restart = Restart { leave, ..restart };
                restart
                    .layout
                    .iter_mut()
                    .for_each(|place| place.nesting.brackets = brackets);
                readings.push(Reading {
                    restart,
                    quote: quote.map(Opener::quote),
                });
            };
            let current = brackets.unwrap_or(0);
            (0..=current.min(MAX_CLOSED)).for_each(|closed| add(current - closed));
            if brackets == Some(0) && leave == 0 {
                add(1);
            }
        }
    }

    /// The readings that are worth a try for an error at `found`.
    fn readings(&mut self, terminal: Option<u32>, found: Span) -> Option<Vec<Reading>> {
        let (last_end, lexer) = (self.parser.last_end, self.parser.client.lexer()?);
        let open = lexer.open_modes(last_end).len();
        let enters_mode = lexer.open_modes(found.end).first() == Some(&Some(found));
        let change = terminal.and_then(|terminal| lexer.nesting_change(terminal));
        let runaway = runaway_string(lexer.text(), last_end, found);
        let runaway = runaway.map(|(quote, at)| (quote, at, lexer.open_modes(at).len()));

        // A closer is missing. Leaving no mode helps too if the bad token has left one already.
        let mut readings = Vec::new();
        self.add_variations(&mut readings, self.restart_at_error(0), open, None);
        if open == 0 {
            readings.remove(0);
        }
        // The bad token is an opener or a bracket too many.
        if enters_mode || change.is_some_and(|(brackets, _)| brackets != 0) {
            let restart = self.restart_at(found.end, enters_mode.into());
            readings.push(Reading {
                restart,
                quote: None,
            });
        }
        if let Some((quote, at, open)) = runaway {
            self.add_variations(&mut readings, self.restart_at(at, 0), open, Some(quote));
        }
        Some(readings)
    }

    /// A reading that does better than the tokens in the buffer, after an error at `found`.
    pub(super) fn better_reading(&mut self, terminal: Option<u32>, found: Span) -> Option<Reading> {
        let last_end = self.parser.last_end;
        // A second restart at one place could go on for ever.
        if self.restarted_after == Some(last_end) {
            return None;
        }
        let readings = self.readings(terminal, found)?;
        if readings.is_empty() {
            return None;
        }
        let best = self.best_of(readings, found.end, &search::search)?;
        self.restarted_after = Some(last_end);
        Some(best)
    }

    /// Leaves the modes and brackets whose closers seem to be in the text that was lost up to `at`, as the `;` of
    /// `x = "a;` is. That text may have started with the terminal `first`.
    pub(super) fn leave_what_gap_closes(&mut self, first: Option<u32>, at: usize) {
        let Some(lexer) = self.parser.client.lexer() else {
            return;
        };
        let open = lexer.open_modes(at).len();
        if (open == 0 && !lexer.has_layout()) || at == lexer.text().len() {
            return;
        }
        let (mut readings, restart) = (Vec::new(), self.restart_at_next(at, 0));
        self.add_variations(&mut readings, restart, open, None);
        readings.remove(0);
        let best = self.best_of(readings, at, &|stacks, input, preferences, allowance| {
            gap::search(stacks, input, preferences, first, allowance)
        });
        if let Some(reading) = best {
            self.parser.client.restart(reading.restart);
        }
    }

    /// Leaves the modes whose openers the repair has closed or deleted. Their tokens may parse for a
    /// long way, but the input would end inside them.
    pub(super) fn leave_repaired_modes(&mut self) {
        let parser = &mut self.parser;
        let deleted = || {
            parser
                .edits
                .iter()
                .filter(|edit| edit.kind != EditKind::Insert)
                .map(|edit| edit.span)
        };
        let at = deleted()
            .map(|span| span.end)
            .fold(parser.last_end, usize::max);
        let Some(lexer) = parser.client.lexer() else {
            return;
        };
        let is_repaired = |opener: Span| {
            parser.closed.iter().any(|closed| closed.span == opener)
                || deleted().any(|span| span.start <= opener.start && opener.end <= span.end)
        };
        let outermost = lexer
            .open_modes(at)
            .iter()
            .rposition(|opener| opener.is_some_and(is_repaired));
        if let Some(index) = outermost {
            let restart = self.restart_at_next(at, index + 1);
            self.parser.client.restart(restart);
        }
    }
}
