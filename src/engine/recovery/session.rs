//! The ways into the [`Parser`] that forks and repairs, and what it remembers between them.

use alloc::vec::Vec;
use core::mem;

use super::{Recovery, budget::Budget, forks::Outcome, parser::Parser, preference::Preferences};
use crate::engine::buffer::{Buffer, BufferedClient};
use crate::engine::fork::Fork;
use crate::engine::places::{Places, Progress};
use crate::engine::{Client, END, Lexeme, Tables};
use crate::{Error, Span};

/// What a parse is after.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::engine) enum Goal {
    /// The whole input, or its first error.
    FirstError,
    /// The whole input, with each error repaired.
    AllErrors,
    /// As many tokens as continue the input.
    Prefix,
    /// The same as `AllErrors`, but the parser goes back to its quick way after each error.
    Syntax,
}

impl Goal {
    pub(super) fn repairs(self) -> bool {
        matches!(self, Self::AllErrors | Self::Syntax)
    }
}

/// What is remembered from one fork or error of a parse to the next.
#[derive(Clone)]
pub(in crate::engine) struct Session {
    pub(super) goal: Goal,
    pub(super) budget: Budget,
    /// Whether the client's values still match the stack. If not, only errors are still sought.
    pub(in crate::engine) has_values: bool,
    /// The fork in progress, or the memory for the next.
    pub(in crate::engine) fork: Fork,
    pub(in crate::engine) is_forking: bool,
}

/// Why a session returned.
#[derive(PartialEq)]
pub(crate) enum Ending {
    Accepted,
    /// The last error is one that no repair helps.
    Abandoned,
    /// A push parser needs more tokens.
    Waiting,
    /// One reading is left and nothing has been read ahead, so the deterministic parser can go on.
    Deterministic,
}

impl Session {
    pub(in crate::engine) fn new(tables: &dyn Tables, goal: Goal) -> Self {
        Self {
            goal,
            budget: Budget::new(tables.terminal_count()),
            has_values: true,
            fork: Fork::default(),
            is_forking: false,
        }
    }

    /// Gives the next errors of a syntax tree the whole budget, whatever those before have used.
    pub(in crate::engine) fn renew_budget(&mut self, tables: &dyn Tables) {
        self.budget = Budget::while_editing(tables.terminal_count());
    }

    /// Parses on from `progress`, and adds to `errors`.
    pub(in crate::engine) fn run(
        &mut self,
        tables: &dyn Tables,
        client: &mut dyn BufferedClient,
        progress: &mut Progress,
        depth_limit: usize,
        errors: &mut Vec<Error>,
    ) -> Ending {
        let goal = self.goal;
        let mut parser = Parser::new(tables, client, self, mem::take(progress), depth_limit);
        let ending = until_refused(&mut parser, errors).transpose();
        let mut recovery = Recovery::new(parser, errors);
        let ending = ending.unwrap_or_else(|| {
            recovery.preferences = Preferences::new(tables, recovery.parser.client);
            match goal {
                Goal::AllErrors | Goal::Syntax => recovery.parse(),
                Goal::FirstError | Goal::Prefix => recovery.first_error().and_then(Err),
            }
        });
        let ending = ending.unwrap_or_else(|mut error| {
            recovery.parser.client.locate(&mut error);
            recovery.errors.push(error);
            Ending::Abandoned
        });
        *progress = recovery.parser.into_progress();
        ending
    }
}

/// Parses what needs no repair. It gives `None` at an error.
fn until_refused(
    parser: &mut Parser<'_>,
    errors: &mut Vec<Error>,
) -> Result<Option<Ending>, Error> {
    loop {
        match parser.advance(errors)? {
            Outcome::Taken
                if parser.client.buffered() == 0
                    && (errors.is_empty() || parser.session.goal == Goal::Syntax) =>
            {
                return Ok(Some(Ending::Deterministic));
            }
            Outcome::Taken => {}
            Outcome::Accepted => return Ok(Some(Ending::Accepted)),
            Outcome::Waiting => return Ok(Some(Ending::Waiting)),
            Outcome::Refused
                if parser.session.goal == Goal::Prefix && parser.ask_fork(Fork::end_here) =>
            {
                parser.follow_winner(errors)?;
                parser.enter(END, Span::new(parser.last_end, parser.last_end))?;
                return Ok(Some(Ending::Accepted));
            }
            Outcome::Refused => return Ok(None),
        }
    }
}

/// Takes a parse up at `first`, its first error. Returns whether the client holds the tree.
#[cold]
pub(in crate::engine) fn to_the_end<C: Client>(
    tables: &dyn Tables,
    client: &mut C,
    first: Result<Lexeme<C::Token>, Error>,
    mut progress: Progress,
    depth_limit: usize,
) -> (bool, Vec<Error>) {
    let (mut buffer, mut errors) = (Buffer::default(), Vec::new());
    let mut session = Session::new(tables, Goal::AllErrors);
    buffer.push(client, first);
    let client = &mut buffer.with(client, None);
    let ending = session.run(tables, client, &mut progress, depth_limit, &mut errors);
    (ending == Ending::Accepted && session.has_values, errors)
}

/// The places that a parse from the start has when it has come to offset `end`, without an error.
pub(in crate::engine) fn places_up_to(
    tables: &dyn Tables,
    client: &mut dyn BufferedClient,
    end: usize,
) -> Places {
    let (mut session, mut errors) = (Session::new(tables, Goal::FirstError), Vec::new());
    let mut parser = Parser::new(tables, client, &mut session, Progress::start(), usize::MAX);
    // A line's end and an indent are empty, and so may lie at `end` too.
    let is_within = |parser: &mut Parser<'_>| {
        parser.last_end < end
            || matches!(parser.client.peek(0), (Some(next), span) if next != END && span.end <= end)
    };
    while is_within(&mut parser) && parser.advance(&mut errors) == Ok(Outcome::Taken) {}
    parser.places
}
