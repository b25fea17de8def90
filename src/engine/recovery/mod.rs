//! Going on after errors: by an `error` rule where one applies, else by the cheapest repair, else by
//! skipping input.

mod budget;
mod closing;
mod completion;
mod diagnosis;
mod editing;
mod fallback;
mod forks;
mod gap;
mod lookahead;
mod nesting;
mod parser;
mod preference;
mod preview;
mod rank;
mod refusal;
mod resync;
mod search;
mod session;
mod stacks;

use alloc::vec::Vec;
use core::mem;

use forks::Outcome;
use lookahead::Lookahead;
use parser::Parser;
use preference::Preferences;
pub(crate) use resync::MAX_STRING;
use search::Move;
pub(crate) use session::Ending;
pub(super) use session::{Goal, Session, places_up_to, to_the_end};
use stacks::{StackId, Stacks};

use super::{END, expected};
use crate::error::Expected;
use crate::{EditKind, Error, Repair, Span, Strategy};

/// How many repairs in a row may fail to get the parser further, before a token is dropped.
const MAX_STALLS: usize = 2;

struct Recovery<'a> {
    parser: Parser<'a>,
    /// They are worked out at the first error.
    preferences: Preferences,
    errors: &'a mut Vec<Error>,
    /// The end of the last shifted token, when another reading of the text was last chosen.
    restarted_after: Option<usize>,
    /// Where the lexer was last given the parser's count of brackets and blocks.
    realigned_at: Option<usize>,
    /// The start of the furthest error, and how many more have not been further.
    stalls: Option<(usize, usize)>,
}

/// How an error was repaired, and whether the parse can go on. An `Err` ends it.
type Repaired = (Strategy, Result<bool, Error>);

impl<'a> Recovery<'a> {
    fn new(parser: Parser<'a>, errors: &'a mut Vec<Error>) -> Self {
        Self {
            preferences: Preferences::default(),
            parser,
            errors,
            restarted_after: None,
            realigned_at: None,
            stalls: None,
        }
    }

    /// Parses on, and repairs each error. An `Err` is one that no repair helps.
    fn parse(&mut self) -> Result<Ending, Error> {
        loop {
            match self.parser.advance(self.errors)? {
                Outcome::Taken
                    if self.parser.session.goal == Goal::Syntax
                        && self.parser.client.buffered() == 0 =>
                {
                    return Ok(Ending::Deterministic);
                }
                Outcome::Taken => continue,
                Outcome::Accepted => return Ok(Ending::Accepted),
                Outcome::Waiting => return Ok(Ending::Waiting),
                Outcome::Refused => {}
            }
            let Parser {
                client, session, ..
            } = &mut self.parser;
            let taken = if session.is_forking {
                session.fork.refused_position()
            } else {
                0
            };
            if client
                .window()
                .is_some_and(|window| client.buffered() < taken + window)
            {
                return Ok(Ending::Waiting);
            }
            let (expected, is_refused) = self.leave_fork()?;
            match self.parser.client.peek(0) {
                _ if !is_refused => {}
                (None, _) if self.drop_errors_of_modes() => {}
                (Some(END), span) if self.is_stalled(span) => return Ok(Ending::Abandoned),
                (Some(1..), span) if self.is_stalled(span) => drop(self.parser.client.delete()),
                (terminal, span) if self.recover(terminal, span, expected)? => {}
                _ => return Ok(Ending::Abandoned),
            }
            self.parser.end_repair();
            self.parser.reduce_consistent()?;
        }
    }

    /// A search looks beyond a contextual token without running callbacks, and follows only some
    /// readings. So it may be wrong about a repair, again and again.
    fn is_stalled(&mut self, span: Span) -> bool {
        let (furthest, count) = match self.stalls {
            Some((furthest, count)) if span.start <= furthest => (furthest, count + 1),
            _ => (span.start, 0),
        };
        self.stalls = Some((furthest, count));
        self.parser.stacks.is_generalized && count > MAX_STALLS
    }

    /// Adds `error` in the order of the text. That of an open mode lies at its opener, and so before
    /// the errors that were found inside it.
    fn report(&mut self, mut error: Error) {
        self.parser.client.locate(&mut error);
        let start = error.span().start;
        let later = self
            .errors
            .iter()
            .rev()
            .take_while(|other| other.span().start > start);
        self.errors.insert(self.errors.len() - later.count(), error);
    }

    /// Reports and repairs the error at the next token. Returns whether the parse can go on.
    fn recover(
        &mut self,
        terminal: Option<u32>,
        span: Span,
        expected: Option<Expected>,
    ) -> Result<bool, Error> {
        let parser = &mut self.parser;
        let expected = expected.unwrap_or_else(|| {
            expected::expected_where(parser.tables, &mut |next| parser.stacks.taking_state(next))
        });
        let mut error = match terminal {
            Some(terminal) => expected::found(parser.tables, terminal, span),
            None => parser
                .client
                .delete()
                .unwrap_or_else(|| Error::unrecognized(span)),
        };
        // A stream may have dropped the text of the error by the time that a repair is found.
        self.parser.client.locate(&mut error);
        self.begin_count(terminal.is_none().then_some(span.start));
        let (strategy, outcome) = self.diagnose_and_repair(&mut error, terminal, span);
        self.end_count();
        let mut edits = mem::take(&mut self.parser.edits);
        // Edits are listed from left to right. An insertion lies at the end of the last token that
        // was shifted, and so before any text that has been deleted since.
        let deleted = edits
            .iter()
            .take_while(|edit| edit.kind != EditKind::Insert)
            .count();
        let inserted = edits[deleted..]
            .iter()
            .take_while(|edit| edit.span.end <= span.start)
            .count();
        edits[..deleted + inserted].rotate_left(deleted);
        let opener = mem::take(&mut self.parser.closed).into_iter().next();
        let error = error.expecting(expected).opened_by(opener);
        self.report(match outcome {
            Ok(false) => error,
            _ => error.repaired(Repair { strategy, edits }),
        });
        outcome
    }

    /// `may_resume` tells that the bad token is gone, so that no edit may be needed.
    fn repair(&mut self, may_resume: bool, span: Span) -> Repaired {
        if may_resume && self.resumes(self.parser.stacks.current()) {
            return (Strategy::Search, Ok(true));
        }
        if let Some((height, symbol)) = self.find_error_rule() {
            return (
                Strategy::ErrorRule,
                self.use_error_rule(height, symbol, span),
            );
        }
        let (tables, is_for_syntax) =
            (self.parser.tables, self.parser.session.goal == Goal::Syntax);
        let found = self.budgeted(|stacks, input, preferences, allowance| {
            let cheapest = search::search(stacks, input, preferences, allowance);
            if !is_for_syntax {
                return cheapest;
            }
            closing::better_repair(
                tables,
                stacks,
                input,
                preferences,
                cheapest.as_deref(),
                allowance,
            )
            .or(cheapest)
        });
        match found {
            Some(moves) => (Strategy::Search, self.apply(&moves)),
            None => (Strategy::Fallback, self.fall_back()),
        }
    }

    /// Runs a search with the steps that are allowed, and deducts those that it takes.
    fn budgeted<R>(
        &mut self,
        search: impl FnOnce(&mut Stacks<'_>, &mut dyn Lookahead, &Preferences, u64) -> R,
    ) -> R {
        let parser = &mut self.parser;
        let (before, allowance) = (parser.stacks.steps, parser.session.budget.allowance());
        let found = search(
            &mut parser.stacks,
            &mut parser.client,
            &self.preferences,
            allowance,
        );
        parser.session.budget.spend(parser.stacks.steps - before);
        found
    }

    fn resumes(&mut self, stack: StackId) -> bool {
        search::resumes(&mut self.parser.stacks, &mut self.parser.client, stack)
    }

    fn apply(&mut self, moves: &[Move]) -> Result<bool, Error> {
        for &edit in moves {
            match edit {
                Move::Insert(terminal) => self.parser.insert(terminal)?,
                Move::Delete => self.parser.delete(),
                Move::Shift => self.parser.keep()?,
            }
        }
        Ok(true)
    }
}
