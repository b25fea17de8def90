//! Going on after errors: by an `error` rule where one applies, else by the cheapest repair, else by
//! skipping input.

mod budget;
mod buffer;
mod completion;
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
use buffer::BufferedClient;
use parser::Parser;
use preference::Preferences;
use search::Move;
use stacks::{Advance, StackId};

use super::{
    Client, END, Insertion, Lexeme, Restart, Tables, expected, lexical, places::Progress, spelling,
};
use crate::error::{Opener, unclosed};
use crate::{EditKind, Error, ErrorKind, Repair, Span, Strategy};

/// How many tokens after an error are searched for an unclosed string on the same line.
const MAX_TOKENS_IN_LINE: usize = 48;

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
        let ending = recovery.parse().unwrap_or_else(|error| {
            recovery.report(error);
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
                _ if self.recover(terminal, span)? => {}
                _ => return Ok(Ending::Abandoned),
            }
            self.parser.reduce_consistent()?;
        }
    }

    fn report(&mut self, mut error: Error) {
        self.parser.client.locate(&mut error);
        self.errors.push(error);
    }

    /// Reports and repairs the error at the next token. Returns whether the parse can go on.
    fn recover(&mut self, terminal: Option<u32>, span: Span) -> Result<bool, Error> {
        let parser = &mut self.parser;
        let expected = expected::expected_where(parser.tables, &mut |next| parser.accepts(next));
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

    /// Looks for a cause of `error` in the text, and otherwise repairs the tokens. `terminal` is `None`
    /// for unreadable text, which has been taken from the buffer.
    fn diagnose_and_repair(
        &mut self,
        error: &mut Error,
        terminal: Option<u32>,
        span: Span,
    ) -> Repaired {
        if terminal == Some(END) {
            return self.repair(false, span);
        }
        if error.is_unclosed() {
            self.parser.record_unreadable(span);
            return self.fill_gap(self.intended_terminal(error), None, span);
        }
        let (last_end, lexer) = (
            self.parser.last_end,
            terminal.and(self.parser.client.lexer()),
        );
        if let Some(comment) =
            lexer.and_then(|lexer| lexical::unclosed_comment(lexer, span, last_end))
        {
            self.restart(
                span.start,
                Restart {
                    at: comment.span().end,
                    leave: 0,
                },
            );
            *error = comment;
            return self.fill_gap(None, None, span);
        }
        if let Some(reading) = self.better_reading(span) {
            self.restart(span.start, reading.restart);
            let Some(quote) = reading.quote else {
                return self.repair(true, span);
            };
            return self.fill_gap(None, Some(quote), span);
        }
        if terminal.is_none() {
            self.parser.record_unreadable(span);
        }
        if let Some((index, quote)) = self.unclosed_string_in_line(span) {
            (0..=index).for_each(|_| self.parser.skip());
            return self.fill_gap(None, Some(quote), span);
        }
        let repaired = match self.replacement(error) {
            Some(terminal) => (Strategy::Search, self.apply(&[Move::Insert(terminal)])),
            None => self.repair(terminal.is_none(), span),
        };
        self.leave_repaired_modes();
        repaired
    }

    /// Moves the lexer, and records the text from `start` on that it thereby passes over.
    fn restart(&mut self, start: usize, restart: Restart) {
        self.parser.record_unreadable(Span::new(start, restart.at));
        self.parser.client.restart(restart);
    }

    /// The index and the quote of an unclosed string that explains the error at `found`: it is later
    /// on the same line, and `found` is among the strings that it shows to be inside out.
    fn unclosed_string_in_line(&mut self, found: Span) -> Option<(usize, Opener)> {
        let client = &mut self.parser.client;
        // Where the text is at hand, it spares the lexer from reading further ahead than needed.
        let last_quote = match client.lexer() {
            Some(lexer) => {
                let line = unclosed::rest_of_line(lexer.text(), found.end);
                found.end + line.iter().copied().rposition(unclosed::is_quote)?
            }
            None => usize::MAX,
        };
        for index in 0..MAX_TOKENS_IN_LINE.min(client.horizon()) {
            let (terminal, span) = client.peek(index);
            if let Some(from) = client.error(index).and_then(Error::unclosed_from) {
                return (from < found.end).then(|| (index, Opener::quote(span.start)));
            }
            if terminal == Some(END) || span.end > last_quote {
                break;
            }
        }
        None
    }

    /// The terminal that a faulty token was meant to be.
    fn intended_terminal(&self, error: &Error) -> Option<u32> {
        let Parser { tables, client, .. } = &self.parser;
        let mut terminals = self
            .preferences
            .insertions
            .iter()
            .map(|&(terminal, _)| terminal);
        match error.kind() {
            ErrorKind::InvalidToken { name, .. } => {
                terminals.find(|&terminal| tables.name(terminal) == name)
            }
            // That is a guess, and so not worth the loss of the tree.
            _ if error.is_unmatched_string() => terminals.find(|&terminal| {
                spelling::is_string(*tables, terminal)
                    && client.insertion(terminal) == Insertion::Free
            }),
            _ => None,
        }
    }

    /// The terminal that an invalid token was meant to be, if the parse goes on with it in its place.
    /// That may lose the tree, which is better than a number that silently becomes `nil`.
    fn replacement(&mut self, error: &Error) -> Option<u32> {
        let (terminal, stacks) = (self.intended_terminal(error)?, &mut self.parser.stacks);
        let Advance::Shifted(stack) = stacks.advance(stacks.current(), terminal) else {
            return None;
        };
        self.resumes(stack).then_some(terminal)
    }

    /// Repairs the loss of the rest of a line, which may have started with the terminal `first`.
    /// The error will point at `quote`, and at no other opener: its closer is probably in the lost text.
    fn fill_gap(&mut self, first: Option<u32>, quote: Option<Opener>, span: Span) -> Repaired {
        let has_error_rule = self.find_error_rule().is_some();
        let Parser {
            stacks,
            client,
            session,
            ..
        } = &mut self.parser;
        let (before, allowance) = (stacks.steps, session.budget.allowance());
        let found = gap::search(stacks, client, &self.preferences, first, allowance / 2);
        session.budget.spend(stacks.steps - before);
        // An `error` rule comes first, unless the token alone mends the line.
        let only_first = |moves: &Vec<Move>| {
            moves
                .iter()
                .all(|&edit| Some(edit) == first.map(Move::Insert))
        };
        let repaired = match found.filter(|moves| !has_error_rule || only_first(moves)) {
            Some(moves) => (Strategy::Search, self.apply(&moves)),
            None => self.repair(true, span),
        };
        self.parser.closed = Vec::from_iter(quote);
        repaired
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
        let Parser {
            stacks,
            client,
            session,
            ..
        } = &mut self.parser;
        let (before, allowance) = (stacks.steps, session.budget.allowance());
        let found = search::search(stacks, client, &self.preferences, allowance);
        session.budget.spend(stacks.steps - before);
        match found {
            Some(moves) => (Strategy::Search, self.apply(&moves)),
            None => (Strategy::Fallback, self.fall_back()),
        }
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
