//! Going on after errors: by an `error` rule where one applies, else by the cheapest repair, else by
//! skipping input.

mod budget;
mod buffer;
mod completion;
mod diagnosis;
mod fallback;
mod gap;
mod numbering;
mod parser;
mod preference;
mod rank;
mod resync;
mod search;
mod stacks;

use alloc::vec::Vec;
use core::mem;

use budget::Budget;
pub(crate) use buffer::Buffer;
use buffer::{BufferedClient, Lookahead};
use parser::Parser;
use preference::Preferences;
use search::Move;
use stacks::{StackId, Stacks};

use super::{Client, END, Lexeme, Tables, expected, places::Progress};
use crate::{EditKind, Error, Repair, Span, Strategy};

/// Takes a parse up at `first`, its first error. Returns whether the client holds the tree.
#[cold]
pub(super) fn to_the_end<C: Client>(
    tables: &dyn Tables,
    client: &mut C,
    first: Result<Lexeme<C::Token>, Error>,
    mut progress: Progress,
    depth_limit: usize,
) -> (bool, Vec<Error>) {
    let (mut buffer, mut session, mut errors) =
        (Buffer::default(), Session::new(tables), Vec::new());
    buffer.push(first);
    let client = &mut buffer.with(client, None);
    let ending = session.run(tables, client, &mut progress, depth_limit, &mut errors);
    (ending == Ending::Accepted && session.has_values, errors)
}

/// What recovery remembers from one error of a parse to the next.
#[derive(Clone, Debug)]
pub(super) struct Session {
    budget: Budget,
    /// Whether the client's values still match the stack. If not, only errors are still sought.
    pub(super) has_values: bool,
}

/// Why recovery returned.
#[derive(PartialEq)]
pub(super) enum Ending {
    Accepted,
    /// The last error is one that no repair helps.
    Abandoned,
    /// A push parser needs more tokens.
    Waiting,
}

impl Session {
    pub(super) fn new(tables: &dyn Tables) -> Self {
        Self {
            budget: Budget::new(tables.terminal_count()),
            has_values: true,
        }
    }

    /// Parses on from `progress`, and adds to `errors`.
    pub(super) fn run(
        &mut self,
        tables: &dyn Tables,
        client: &mut dyn BufferedClient,
        progress: &mut Progress,
        depth_limit: usize,
        errors: &mut Vec<Error>,
    ) -> Ending {
        let mut recovery = Recovery {
            preferences: Preferences::new(tables, client),
            parser: Parser::new(tables, client, self, mem::take(progress), depth_limit),
            errors,
            restarted_after: None,
        };
        let ending = recovery.parse().unwrap_or_else(|mut error| {
            recovery.parser.client.locate(&mut error);
            recovery.errors.push(error);
            Ending::Abandoned
        });
        *progress = recovery.parser.into_progress();
        ending
    }
}

struct Recovery<'a> {
    parser: Parser<'a>,
    preferences: Preferences,
    errors: &'a mut Vec<Error>,
    /// The end of the last shifted token, when another reading of the text was last chosen.
    restarted_after: Option<usize>,
}

/// How an error was repaired, and whether the parse can go on. An `Err` ends it.
type Repaired = (Strategy, Result<bool, Error>);

impl Recovery<'_> {
    /// An `Err` is one that no repair helps.
    fn parse(&mut self) -> Result<Ending, Error> {
        loop {
            let (terminal, span) = self.parser.client.peek(0);
            let (buffered, window) = (self.parser.client.buffered(), self.parser.client.window());
            match terminal {
                Some(END) if self.parser.accepts(END) => {
                    return self.parser.enter(END, span).map(|()| Ending::Accepted);
                }
                Some(terminal) if self.parser.accepts(terminal) => self.parser.shift()?,
                _ if window.is_some_and(|window| buffered < window.max(1)) => {
                    return Ok(Ending::Waiting);
                }
                None if self.drop_errors_of_modes() => {}
                _ if self.recover(terminal, span)? => {}
                _ => return Ok(Ending::Abandoned),
            }
            self.parser.reduce_consistent()?;
        }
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
    fn recover(&mut self, terminal: Option<u32>, span: Span) -> Result<bool, Error> {
        let parser = &mut self.parser;
        let expected =
            expected::expected_where(parser.tables, &mut |next| parser.stacks.taking_state(next));
        let mut error = match terminal {
            Some(terminal) => expected::found(parser.tables, terminal, span),
            None => parser
                .client
                .delete()
                .unwrap_or_else(|| Error::unrecognized(span)),
        };
        let (strategy, outcome) = self.diagnose_and_repair(&mut error, terminal, span);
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
        let found = self.budgeted(search::search);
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
                Move::Shift => self.parser.shift()?,
            }
        }
        Ok(true)
    }
}
