//! What is done when every reading of a fork has been refused.

use alloc::vec::Vec;
use core::mem;

use super::{Recovery, lookahead::Lookahead, parser::Parser, search};
use crate::Error;
use crate::engine::{deterministic, fork::Fork, lattice::is_dry, places::Progress};
use crate::error::Expected;

/// The most readings of a fork among which a repair chooses.
const MAX_READINGS: usize = 16;

impl Recovery<'_> {
    /// Ends a fork that was refused, by following the reading that has the best repair. Gives the
    /// tokens that any reading expected, and whether the parser has come to the token that they refused.
    pub(super) fn leave_fork(&mut self) -> Result<(Option<Expected>, bool), Error> {
        if !self.parser.session.is_forking {
            return Ok((None, true));
        }
        let expected = self.parser.ask_fork(Fork::expected);
        let mut readings = self.parser.session.fork.readings(MAX_READINGS);
        let mut roots = Vec::new();
        for reading in &readings {
            let (mut stack, mut position) = (reading.path.kept, reading.position);
            for &(state, _) in &reading.path.pushed {
                stack = self.parser.stacks.extend(stack, state);
            }
            if self.parser.client.terminal(position).is_none() {
                position = self.parser.client.after(position);
            }
            roots.push((stack, position));
        }
        let mut best = 0;
        if roots.len() > 1 {
            let found = self.budgeted(|stacks, input, preferences, allowance| {
                search::search_from(stacks, input, preferences, &roots, allowance)
            });
            best = found.map_or(0, |(root, _)| root);
        }
        let reading = readings.swap_remove(best);
        let refused = self.parser.client.look(reading.position).span.start;
        self.parser.follow(&reading, None)?;
        if is_dry(reading.position) {
            self.parser.pass_skipped(refused);
        }
        // A callback or a conversion may have had a surprise on the way, which is dealt with first.
        Ok((
            Some(expected),
            self.parser.client.peek(0).1.start == refused,
        ))
    }

    /// The error that a fork was refused for, when nothing will be repaired.
    pub(super) fn first_error(&mut self) -> Result<Error, Error> {
        let expected = self.parser.ask_fork(Fork::expected);
        self.parser.abandon_fork()?;
        self.parser.client.peek(0);
        self.drop_errors_of_modes();
        let Parser {
            tables,
            client,
            places,
            stacks,
            last_end,
            ..
        } = &mut self.parser;
        let error = match client.peek(0) {
            (Some(terminal), span) => {
                places.complete_by(*tables, *client);
                let mut progress = Progress {
                    states: stacks.real().to_vec(),
                    places: mem::take(places),
                    last_end: *last_end,
                };
                deterministic::refusal(*tables, &mut progress, client.lexer(), terminal, span)
            }
            (None, span) => client.delete().unwrap_or_else(|| Error::unrecognized(span)),
        };
        Ok(error.expecting(expected))
    }
}
