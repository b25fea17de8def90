//! Chooses how to repair an error, by what the text shows of its cause.

use alloc::vec::Vec;

use super::{Recovery, Repaired, gap, parser::Parser, search::Move, stacks::Advance};
use crate::engine::{END, Insertion, Restart, lexical, spelling};
use crate::error::{Opener, unclosed};
use crate::{Error, ErrorKind, Span, Strategy};

/// How many tokens after an error are searched for an unclosed string on the same line.
const MAX_TOKENS_IN_LINE: usize = 48;

impl Recovery<'_> {
    /// Drops the next errors if they [yield](Error::yields_to_syntax) to one that follows them.
    /// Returns whether it did.
    pub(super) fn drop_errors_of_modes(&mut self) -> bool {
        let (parser, mut count) = (&mut self.parser, 0);
        while parser
            .client
            .error(count)
            .is_some_and(Error::yields_to_syntax)
        {
            count += 1;
            parser.client.peek(count);
        }
        let yields = count > 0
            && match parser.client.peek(count).0 {
                Some(terminal) => !parser.accepts(terminal),
                None => parser
                    .client
                    .error(count)
                    .is_some_and(Error::is_unrecognized),
            };
        if yields {
            (0..count).for_each(|_| drop(parser.client.delete()));
        }
        yields
    }

    /// Looks for a cause of `error` in the text, and otherwise repairs the tokens. `terminal` is `None`
    /// for unreadable text, which has been taken from the buffer.
    pub(super) fn diagnose_and_repair(
        &mut self,
        error: &mut Error,
        terminal: Option<u32>,
        span: Span,
    ) -> Repaired {
        if terminal == Some(END) {
            return self.repair(false, span);
        }
        // The lexer has put the line into a block, so the tokens need no repair.
        if *error.kind() == ErrorKind::InvalidIndentation {
            return self.repair(true, span);
        }
        if error.is_unclosed() {
            self.parser.record_unreadable(span);
            let first = self.intended_terminal(error);
            self.leave_what_gap_closes(first, span.end);
            return self.fill_gap(first, None, span);
        }
        let (last_end, lexer) = (
            self.parser.last_end,
            terminal.and(self.parser.client.lexer()),
        );
        if let Some(comment) =
            lexer.and_then(|lexer| lexical::unclosed_comment(lexer, span, last_end))
        {
            self.restart(span.start, self.restart_at(comment.span().end, 0));
            *error = comment;
            return self.fill_gap(None, None, span);
        }
        if let Some(reading) = self.better_reading(terminal, span) {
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
            let end = self.parser.client.peek(index).1.end;
            (0..=index).for_each(|_| self.parser.skip());
            self.leave_what_gap_closes(None, end);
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
        if restart.layout.is_none_or(|place| place.pending.is_none()) {
            self.parser.record_unreadable(Span::new(start, restart.at));
        }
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
        let found = self.budgeted(|stacks, input, preferences, allowance| {
            gap::search(stacks, input, preferences, first, allowance / 2)
        });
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
}
