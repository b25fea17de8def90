//! Gets the lexer back in step with the parser.
//!
//! After a lost closer, a lexer may stay in a mode or take code for a string, and every later token
//! is wrong. No edit of those tokens helps. So other readings of the text are tried in dry runs,
//! and one is taken if parsing gets further in it than in the tokens at hand.

use alloc::vec::Vec;

use super::{
    Recovery, gap,
    lookahead::Lookahead,
    preference::Preferences,
    rank::{self, Reach},
    search::{self, Move},
    stacks::{Advance, Stacks},
};
use crate::engine::{END, Origin, Rescan, Restart};
use crate::error::{Opener, unclosed};
use crate::{EditKind, Span};

/// How many tokens of each reading are compared.
const PREVIEW: usize = 64;
/// The part of a search's allowance that the search in one preview gets.
const SHARE: u64 = 16;
/// How far back the opening quote of a string is looked for.
const MAX_STRING: usize = 10_000;

/// A search for a repair, within a number of steps.
type Search<'a> =
    &'a dyn Fn(&mut Stacks<'_>, &mut dyn Lookahead, &Preferences, u64) -> Option<Vec<Move>>;

/// Another way to go on reading.
pub(super) struct Reading {
    pub(super) restart: Restart,
    /// For a string that seems to have swallowed its line break: its opening quote.
    pub(super) quote: Option<Opener>,
}

/// The first tokens of a reading, up to the end or to unreadable text.
#[derive(Default)]
struct Preview(Vec<(Option<u32>, Span)>);

impl Preview {
    /// Adds a token, and tells whether more are wanted.
    fn add(&mut self, terminal: Option<u32>, span: Span) -> bool {
        self.0.push((terminal, span));
        self.0.len() < PREVIEW && terminal.is_some_and(|terminal| terminal != END)
    }
}

impl Lookahead for Preview {
    fn terminal(&mut self, index: usize) -> Option<u32> {
        self.0.get(index)?.0
    }

    fn horizon(&self) -> usize {
        PREVIEW
    }
}

/// The readings that are worth a try for an error at `found`, the least drastic first.
fn readings(lexer: &dyn Rescan, last_end: usize, found: Span) -> Vec<Reading> {
    let reading = |at, leave| Reading {
        restart: Restart { at, leave },
        quote: None,
    };
    let mut readings = Vec::new();
    // A closer is missing. Leaving no mode helps too if the bad token has left one already.
    let open = lexer.open_modes(last_end).len();
    if open > 0 {
        readings.extend((0..=open).map(|leave| reading(last_end, leave)));
    }
    // The bad token is an opener too many.
    if lexer.open_modes(found.end).first() == Some(&Some(found)) {
        readings.push(reading(found.end, 1));
    }
    if let Some((quote, at)) = runaway_string(lexer.text(), last_end, found) {
        readings.extend((0..=lexer.open_modes(at).len()).map(|leave| Reading {
            quote: Some(Opener::quote(quote)),
            ..reading(at, leave)
        }));
    }
    readings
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
    /// A reading that does better than the tokens in the buffer, after an error at `found`.
    pub(super) fn better_reading(&mut self, found: Span) -> Option<Reading> {
        let last_end = self.parser.last_end;
        // A second restart at one place could go on for ever.
        if self.restarted_after == Some(last_end) {
            return None;
        }
        let readings = readings(self.parser.client.lexer()?, last_end, found);
        if readings.is_empty() {
            return None;
        }
        let best = self.best_of(readings, found.end, &search::search)?;
        self.restarted_after = Some(last_end);
        Some(best)
    }

    /// Leaves the modes whose closers seem to be in the text that was lost up to `at`, as the `;` of
    /// `x = "a;` is. That text may have started with the terminal `first`.
    pub(super) fn leave_modes_closed_in_gap(&mut self, first: Option<u32>, at: usize) {
        let Some(lexer) = self.parser.client.lexer() else {
            return;
        };
        let open = lexer.open_modes(at).len();
        if open == 0 || at == lexer.text().len() {
            return;
        }
        let readings = (1..=open).map(|leave| Reading {
            restart: Restart { at, leave },
            quote: None,
        });
        let best = self.best_of(
            readings.collect(),
            at,
            &|stacks, input, preferences, allowance| {
                gap::search(stacks, input, preferences, first, allowance)
            },
        );
        if let Some(reading) = best {
            self.parser.client.restart(reading.restart);
        }
    }

    /// The first of the `readings` that get furthest, if that is past the offset `past` and further
    /// than the tokens at hand get.
    fn best_of(
        &mut self,
        readings: Vec<Reading>,
        past: usize,
        search: Search<'_>,
    ) -> Option<Reading> {
        let (mut preview, client) = (Preview::default(), &mut self.parser.client);
        let mut buffered = (0..client.buffered()).map(|index| client.peek(index));
        if buffered.all(|(terminal, span)| preview.add(terminal, span)) {
            let lexer = client.lexer()?;
            lexer.dry_run(Origin::Current, &mut |terminal, span| {
                preview.add(terminal, span)
            });
        }
        let (mut best, mut furthest) = (None, self.reach(preview, search));
        for reading in readings {
            let (mut preview, lexer) = (Preview::default(), self.parser.client.lexer()?);
            let origin = Origin::Restart(reading.restart);
            lexer.dry_run(origin, &mut |terminal, span| preview.add(terminal, span));
            // A dry run gives nothing once the lexer has read too much again.
            let reach = if preview.0.is_empty() {
                0
            } else {
                self.reach(preview, search)
            };
            if reach > furthest.max(past) {
                (best, furthest) = (Some(reading), reach);
            }
        }
        best
    }

    /// The offset of the next error in `preview`, once `search` has repaired the one at its start.
    fn reach(&mut self, mut preview: Preview, search: Search<'_>) -> usize {
        let (stacks, budget) = (&mut self.parser.stacks, &mut self.parser.session.budget);
        let before = stacks.steps;
        let moves = search(
            stacks,
            &mut preview,
            &self.preferences,
            budget.allowance() / SHARE,
        );
        budget.spend(stacks.steps - before);
        let Some(moves) = moves else { return 0 };
        let (mut stack, mut position) = (stacks.current(), 0);
        for edit in moves {
            let shifted = match edit {
                Move::Insert(terminal) => Some(terminal),
                Move::Shift => preview.terminal(position),
                Move::Delete => None,
            };
            position += usize::from(!matches!(edit, Move::Insert(_)));
            if let Some(Advance::Shifted(next)) =
                shifted.map(|terminal| stacks.advance(stack, terminal))
            {
                stack = next;
            }
        }
        match rank::reach(stacks, &mut preview, stack, position) {
            Reach::Refused(position) | Reach::Unreadable(position) => preview
                .0
                .get(position)
                .map_or(usize::MAX, |(_, span)| span.start),
            Reach::Far => usize::MAX,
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
            parser.client.restart(Restart {
                at,
                leave: index + 1,
            });
        }
    }
}
