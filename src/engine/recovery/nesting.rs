//! Keeps a lexer that counts brackets and blocks in step with the parser.
//!
//! A repair that inserts `)` or deletes an indent leaves the lexer with the wrong count. It would
//! then skip every line break, or close a block that was never opened. So the parser's own count is
//! followed through each repair, and the lexer is given that if its own differs.

use super::{Recovery, parser::Parser};
use crate::engine::{Action, LayoutPlace, Nesting, Restart, expected};

/// The parser's side of the layout, during a repair.
#[derive(Clone, Copy)]
pub(super) struct Counted {
    nesting: Nesting,
    /// Whether the last token that the repair gave the parser is a layout token.
    is_line_ended: bool,
    /// The place of the error, as [`Recovery::next_place`] gives it.
    error: (usize, usize),
}

impl Parser<'_> {
    /// Counts a token that a repair inserts or keeps, or with a `sign` of -1, one that it pops.
    pub(super) fn count(&mut self, terminal: u32, sign: i32) {
        let (Some(counted), Some(lexer)) = (&mut self.counted, self.client.lexer()) else {
            return;
        };
        let change = lexer.nesting_change(terminal);
        let (Nesting { brackets, blocks }, by) = (&mut counted.nesting, change.unwrap_or_default());
        *brackets = brackets.saturating_add_signed(sign * by.0);
        *blocks = blocks.saturating_add_signed(sign * by.1);
        counted.is_line_ended = sign > 0 && change.is_some_and(|(brackets, _)| brackets == 0);
    }

    /// Counts the tokens above `height` on the stack as popped.
    pub(super) fn count_popped(&mut self, height: usize) {
        if self.counted.is_none() {
            return;
        }
        for index in (height..self.stacks.real().len()).rev() {
            let (tables, states) = (self.tables, self.stacks.real());
            let leads_here = |&terminal: &u32| {
                tables.action(states[index - 1], terminal) == Action::Shift(states[index])
            };
            if let Some(terminal) = expected::terminals(tables).find(leads_here) {
                self.count(terminal, -1);
            }
        }
    }
}

impl Recovery<'_> {
    /// Where the next token that has text starts, and how many layout tokens come before it.
    fn next_place(&mut self) -> (usize, usize) {
        let (client, mut pending) = (&mut self.parser.client, 0);
        loop {
            let (terminal, span) = client.peek(pending);
            let change = (terminal.zip(client.lexer()))
                .and_then(|(terminal, lexer)| lexer.nesting_change(terminal));
            if change.is_none() || !span.is_empty() {
                return (span.start, pending);
            }
            pending += 1;
        }
    }

    /// Begins to count at an error. If that is unreadable text, it started at `unreadable`.
    pub(super) fn begin_count(&mut self, unreadable: Option<usize>) {
        self.parser.counted = None;
        if self
            .parser
            .client
            .lexer()
            .is_some_and(|lexer| lexer.has_layout())
        {
            let error = unreadable.map_or_else(|| self.next_place(), |start| (start, 0));
            let nesting = self
                .parser
                .client
                .lexer()
                .and_then(|lexer| lexer.nesting(error.0, error.1));
            self.parser.counted = nesting.map(|nesting| Counted {
                nesting,
                is_line_ended: false,
                error,
            });
        }
    }

    /// Gives the lexer the parser's count, if the repair has made them differ.
    pub(super) fn end_count(&mut self) {
        if let Some(counted) = self.parser.counted {
            let (at, pending) = self.next_place();
            let nesting = self
                .parser
                .client
                .lexer()
                .and_then(|lexer| lexer.nesting(at, pending));
            // A second restart at one place could go on for ever.
            if nesting.is_some_and(|nesting| nesting != counted.nesting)
                && self.realigned_at.replace(at) != Some(at)
            {
                let restart = self.restart_with(at, Some(pending), 0);
                self.parser.client.restart(restart);
            }
        }
        self.parser.counted = None;
    }

    /// How many brackets the parser has open, if the lexer counts them.
    pub(super) fn open_brackets(&self) -> Option<u32> {
        Some(self.parser.counted?.nesting.brackets)
    }

    fn restart_with(&self, at: usize, pending: Option<usize>, leave: usize) -> Restart {
        let layout = self.parser.counted.map(
            |Counted {
                 nesting,
                 is_line_ended,
                 ..
             }| LayoutPlace {
                pending,
                nesting,
                is_line_ended,
            },
        );
        Restart { at, leave, layout }
    }

    /// A restart that passes over all text before `at`.
    pub(super) fn restart_at(&self, at: usize, leave: usize) -> Restart {
        self.restart_with(at, None, leave)
    }

    /// A restart with the token or the text at which the error showed.
    pub(super) fn restart_at_error(&self, leave: usize) -> Restart {
        match self.parser.counted {
            Some(Counted {
                error: (at, pending),
                ..
            }) => self.restart_with(at, Some(pending), leave),
            None => self.restart_at(self.parser.last_end, leave),
        }
    }

    /// A restart with the next token of the buffer. The one before it ended at `end`.
    pub(super) fn restart_at_next(&mut self, end: usize, leave: usize) -> Restart {
        if self.parser.counted.is_none() {
            return self.restart_at(end, leave);
        }
        let (at, pending) = self.next_place();
        self.restart_with(at, Some(pending), leave)
    }
}
