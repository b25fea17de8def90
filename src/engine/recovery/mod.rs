//! Going on after errors: by an `error` rule where one applies, else by the cheapest repair, else by
//! skipping input.

mod budget;
mod buffer;
mod completion;
mod numbering;
mod parser;
mod preference;
mod rank;
mod search;
mod stacks;

use alloc::vec::Vec;

use budget::Budget;
use buffer::{Buffered, BufferedClient};
use completion::Completion;
use parser::Parser;
use preference::Preferences;
use search::Move;
use stacks::{Advance, Stacks};

use super::{Action, Client, END, Start, Tables, expected};
use crate::{EditKind, Error, ErrorKind, Repair, Span, Strategy};

/// The most tokens that the fallback inserts before the end of the input.
const FALLBACK_INSERTIONS: usize = 12;

/// Takes a parse up at its first error. Returns whether the client holds the tree.
#[cold]
pub(super) fn resume<C: Client>(
    tables: &dyn Tables,
    client: &mut C,
    start: Start<C::Token>,
    depth_limit: usize,
) -> (bool, Vec<Error>) {
    let queue = start.pending.into_iter().collect();
    let client = &mut Buffered { client, queue };
    run(tables, client, start.states, start.last_end, depth_limit)
}

fn run(
    tables: &dyn Tables,
    client: &mut dyn BufferedClient,
    states: Vec<u32>,
    last_end: usize,
    depth_limit: usize,
) -> (bool, Vec<Error>) {
    let mut recovery = Recovery {
        preferences: Preferences::new(tables, client),
        errors: Vec::new(),
        parser: Parser {
            tables,
            client,
            stacks: Stacks::new(tables, states),
            budget: Budget::new(tables.terminal_count()),
            edits: Vec::new(),
            has_values: true,
            last_end,
            depth_limit,
            without_error_rule: 0,
        },
    };
    let accepted = recovery.parse().unwrap_or_else(|error| {
        recovery.report(error);
        false
    });
    (accepted && recovery.parser.has_values, recovery.errors)
}

struct Recovery<'a> {
    parser: Parser<'a>,
    preferences: Preferences,
    errors: Vec<Error>,
}

impl Recovery<'_> {
    /// Whether the input was accepted in the end. An `Err` is one that no repair helps.
    fn parse(&mut self) -> Result<bool, Error> {
        loop {
            match self.parser.client.peek(0) {
                (Some(END), span) if self.parser.accepts(END) => {
                    return self.parser.enter(END, span).map(|()| true);
                }
                (Some(terminal), _) if self.parser.accepts(terminal) => self.parser.shift()?,
                (terminal, span) => {
                    if !self.recover(terminal, span)? {
                        return Ok(false);
                    }
                }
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
        let error = match terminal {
            Some(terminal) => expected::found(parser.tables, terminal, span),
            None => parser
                .client
                .delete()
                .unwrap_or_else(|| Error::unrecognized(span)),
        };
        // The span of an unclosed mode is its opener, which was shifted long ago and stays.
        if terminal.is_none() && !matches!(error.kind(), ErrorKind::UnclosedMode { .. }) {
            parser.record(EditKind::Delete, None, span);
        }
        let (strategy, outcome) = match self.replacement(&error) {
            Some(terminal) => (Strategy::Search, self.apply(&[Move::Insert(terminal)])),
            None => self.repair(terminal.is_none(), span),
        };
        let mut edits = core::mem::take(&mut self.parser.edits);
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
        let error = error.expecting(expected);
        self.report(match outcome {
            Ok(false) => error,
            _ => error.repaired(Repair { strategy, edits }),
        });
        outcome
    }

    /// The terminal that an invalid token was meant to be, if the parse goes on with it in its place.
    /// That may lose the tree, which is better than a number that silently becomes `nil`.
    fn replacement(&mut self, error: &Error) -> Option<u32> {
        let ErrorKind::InvalidToken { name, .. } = error.kind() else {
            return None;
        };
        let Parser { tables, stacks, .. } = &mut self.parser;
        let mut insertions = self.preferences.insertions.iter();
        let &(terminal, _) = insertions.find(|&&(terminal, _)| tables.name(terminal) == name)?;
        let Advance::Shifted(stack) = stacks.advance(stacks.current(), terminal) else {
            return None;
        };
        self.resumes(stack).then_some(terminal)
    }

    fn repair(&mut self, unreadable: bool, span: Span) -> (Strategy, Result<bool, Error>) {
        if unreadable && self.resumes(self.parser.stacks.current()) {
            return (Strategy::Search, Ok(true));
        }
        if let Some((height, symbol)) = self.find_error_rule() {
            return (
                Strategy::ErrorRule,
                self.use_error_rule(height, symbol, span),
            );
        }
        let parser = &mut self.parser;
        let (before, allowance) = (parser.stacks.steps, parser.budget.allowance());
        let found = search::search(
            &mut parser.stacks,
            parser.client,
            &self.preferences,
            allowance,
        );
        parser.budget.spend(parser.stacks.steps - before);
        match found {
            Some(steps) => (Strategy::Search, self.apply(&steps)),
            None => (Strategy::Fallback, self.fall_back()),
        }
    }

    fn resumes(&mut self, stack: stacks::StackId) -> bool {
        search::resumes(&mut self.parser.stacks, self.parser.client, stack)
    }

    fn apply(&mut self, steps: &[Move]) -> Result<bool, Error> {
        for &step in steps {
            match step {
                Move::Insert(terminal) => self.parser.insert(terminal)?,
                Move::Delete => self.parser.delete(),
                Move::Shift => self.parser.shift()?,
            }
        }
        Ok(true)
    }

    /// The height of the tallest part of the stack that takes `error`, and that symbol. As in yacc,
    /// reductions may come first only where nothing has been popped.
    fn find_error_rule(&mut self) -> Option<(usize, u32)> {
        let parser = &mut self.parser;
        let symbol = parser.tables.error_terminal()?;
        let top = parser.stacks.real().len();
        if parser.accepts(symbol) {
            return Some((top, symbol));
        }
        let shifts = |&state: &u32| matches!(parser.tables.action(state, symbol), Action::Shift(_));
        let untried = parser.without_error_rule;
        let found = parser.stacks.real()[untried..].iter().rposition(shifts);
        if found.is_none() {
            parser.without_error_rule = top;
        }
        Some((untried + found? + 1, symbol))
    }

    /// Shifts `error` in place of the symbols above `height` and of the tokens that cannot follow it.
    fn use_error_rule(&mut self, height: usize, symbol: u32, at: Span) -> Result<bool, Error> {
        let parser = &mut self.parser;
        parser.unwind(height);
        parser.enter(symbol, at)?;
        while let (Some(terminal), _) = parser.client.peek(0)
            && terminal != END
            && !parser.accepts(terminal)
        {
            parser.skip();
        }
        let span = match parser.edits.last() {
            Some(skipped) => skipped.span,
            None => Span::new(parser.last_end, parser.last_end),
        };
        if parser.has_values {
            parser.client.insert(symbol, span);
        }
        match parser.client.peek(0).0 {
            Some(END) => self.complete(),
            _ => {
                parser.last_end = span.end;
                Ok(true)
            }
        }
    }

    /// Skips to where parsing can go on, as it is or after closing a few open constructs.
    fn fall_back(&mut self) -> Result<bool, Error> {
        let Parser { stacks, budget, .. } = &mut self.parser;
        let before = stacks.steps;
        let mut completion = Completion::new(stacks);
        while completion.path.len() < FALLBACK_INSERTIONS
            && !completion.is_complete()
            && completion.close(stacks, &self.preferences, before + budget.allowance())
        {}
        budget.spend(stacks.steps - before);
        completion.path.truncate(FALLBACK_INSERTIONS);
        let current = stacks.current();
        while self.parser.client.peek(0).0 != Some(END) {
            if self.resumes(current) {
                return Ok(true);
            }
            if let Some(last) = completion
                .path
                .iter()
                .position(|&(_, stack)| self.resumes(stack))
            {
                return self.insert_all(&completion.path[..=last]);
            }
            self.parser.skip();
        }
        self.complete()
    }

    /// Inserts what the parse needs to end here.
    fn complete(&mut self) -> Result<bool, Error> {
        let Parser { stacks, budget, .. } = &mut self.parser;
        let deadline = stacks.steps + budget.for_completion(stacks.real().len());
        let mut completion = Completion::new(stacks);
        while !completion.is_complete() {
            let deadline = deadline.min(stacks.steps + 4 * budget::MAX_SEARCH_STEPS);
            if !completion.close(stacks, &self.preferences, deadline) {
                return Ok(false);
            }
        }
        self.insert_all(&completion.path)
    }

    fn insert_all(&mut self, path: &[(u32, stacks::StackId)]) -> Result<bool, Error> {
        for &(terminal, _) in path {
            self.parser.insert(terminal)?;
        }
        Ok(true)
    }
}
