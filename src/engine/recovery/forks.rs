//! How the [`Parser`] goes through a [`Fork`]: it lets that look ahead, and then makes the moves of
//! the reading that has won.

use alloc::vec::Vec;

use super::parser::Parser;
use crate::engine::buffer::{BufferedClient, Put};
use crate::engine::fork::graph::Ground;
use crate::engine::fork::{Context, Ending, Fork, Material, Move, Reading, Supply};
use crate::engine::lattice::is_dry;
use crate::engine::step::{reduce, shift_target};
use crate::engine::{END, fork::forest::Token, places::Place, stack::Stack};
use crate::{Error, Span};

/// What has come of the next token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    /// It has been taken, and perhaps more after it.
    Taken,
    Accepted,
    /// There is an error: at that token, or if a fork is in progress, where that was refused.
    Refused,
    /// A push parser needs more tokens.
    Waiting,
}

impl Parser<'_> {
    /// Takes the next token. An ambiguity is added to `errors`, and one of its readings is taken.
    pub(super) fn advance(&mut self, errors: &mut Vec<Error>) -> Result<Outcome, Error> {
        let generalized = self.client.generalized();
        if !self.session.is_forking {
            match self.client.peek(0) {
                (Some(terminal), span) if self.is_sure_of(terminal) => {
                    if terminal == END {
                        return self.enter(END, span).map(|()| Outcome::Accepted);
                    }
                    self.shift()?;
                    return self.reduce_consistent().map(|()| Outcome::Taken);
                }
                _ if self.client.buffered() == 0 => return Ok(Outcome::Waiting),
                _ => {}
            }
            let Some(generalized) = generalized else {
                return Ok(Outcome::Refused);
            };
            self.session.is_forking = true;
            self.session
                .fork
                .begin(self.stacks.real(), self.last_end, generalized.fork_budget);
        }
        let (tables, states) = (self.tables, self.stacks.real());
        match self
            .session
            .fork
            .run(Ground { tables, states }, self.client)?
        {
            Ending::Won => self.follow_winner(errors).map(|()| Outcome::Taken),
            Ending::Refused => Ok(Outcome::Refused),
            Ending::Waiting => Ok(Outcome::Waiting),
        }
    }

    /// Whether the next token, which is `terminal`, is taken without a choice on the way.
    pub(super) fn is_sure_of(&mut self, terminal: u32) -> bool {
        self.stacks.surely_accepts(terminal)
            && !(self.stacks.is_generalized && self.client.undecided(0).is_some())
    }

    /// Asks the fork, which has been refused, about the place where it was.
    pub(super) fn ask_fork<R>(&mut self, ask: fn(&mut Fork, Ground<'_>, Context<'_>) -> R) -> R {
        let Self {
            client,
            session,
            tables,
            stacks,
            ..
        } = self;
        let context = Context {
            next_start: client.look(session.fork.refused_position()).span.start,
            implied: client
                .generalized()
                .and_then(|generalized| generalized.implied),
            text: client.steer().map(|(lexer, _)| lexer.text()),
        };
        let (tables, states) = (*tables, stacks.real());
        ask(&mut session.fork, Ground { tables, states }, context)
    }

    pub(super) fn follow_winner(&mut self, errors: &mut Vec<Error>) -> Result<(), Error> {
        match self.session.fork.readings(1).pop() {
            Some(reading) => self.follow(&reading, Some(errors)),
            None => Ok(()),
        }
    }

    /// Ends the fork, and makes the moves of `reading`. An ambiguity in it is added to `errors`.
    pub(super) fn follow(
        &mut self,
        reading: &Reading,
        errors: Option<&mut Vec<Error>>,
    ) -> Result<(), Error> {
        let moves = self.moves(reading, errors)?;
        let mut done = 0;
        for (index, &next) in moves.iter().enumerate() {
            let Move::Shift(token) = next else { continue };
            let token = self.session.fork.token(token);
            // As ever, the reductions that a token causes are made only once it is known to be good.
            if !self.supply(0, &token) {
                self.supply_all(&moves[index + 1..]);
                return Ok(());
            }
            self.make(&moves[done..=index])?;
            done = index + 1;
            self.pass(token.span);
        }
        self.make(&moves[done..])?;
        self.reduce_consistent()
    }

    /// Skips the undecided text before offset `end` that the reading just followed has skipped.
    pub(super) fn pass_skipped(&mut self, end: usize) {
        while let Some(waiting) = self.client.look(0).undecided {
            let plain = self
                .client
                .choose(waiting.token, &mut |_| false)
                .and_then(|mut choice| choice.next());
            match plain.filter(|plain| plain.is_skipped() && plain.span.end <= end) {
                Some(skipped) => self.client.settle(0, skipped),
                None => break,
            }
        }
    }

    /// Ends a fork that was refused, and makes the moves of a reading on states alone. The error's
    /// token is then the next.
    pub(super) fn abandon_fork(&mut self) -> Result<(), Error> {
        self.session.has_values = false;
        let Some(reading) = self.session.fork.readings(1).pop() else {
            return Ok(());
        };
        let moves = self.moves(&reading, None)?;
        self.make(&moves)?;
        if is_dry(reading.position) {
            self.client.jump_to(reading.position);
        } else {
            (0..reading.position).for_each(|_| drop(self.client.delete()));
        }
        Ok(())
    }

    fn moves(
        &mut self,
        reading: &Reading,
        errors: Option<&mut Vec<Error>>,
    ) -> Result<Vec<Move>, Error> {
        self.session.is_forking = false;
        let (tables, fork) = (self.tables, &self.session.fork);
        let ground = Ground {
            tables,
            states: self.stacks.real(),
        };
        let Some((moves, tie)) = fork.moves(ground, &reading.path) else {
            return Err(fork.exhausted(Span::new(self.last_end, self.last_end)));
        };
        if let (Some(tie), Some(errors)) = (tie, errors) {
            self.places.complete_by(tables, self.client);
            let earlier = &self.places.extents(ground.states.len(), self.last_end);
            let text = self.client.lexer().map(|lexer| lexer.text());
            let mut error = fork.ambiguity(
                ground,
                &reading.path,
                tie,
                &Material {
                    tables,
                    text,
                    earlier,
                },
            );
            if !self.session.goal.repairs() {
                return Err(error);
            }
            self.client.locate(&mut error);
            errors.push(error);
        }
        Ok(moves)
    }

    /// Makes `moves` on the stack of states, and runs the actions of the reductions among them.
    fn make(&mut self, moves: &[Move]) -> Result<(), Error> {
        for &next in moves {
            let state = match next {
                Move::Keep(_) => continue,
                Move::Reduce(production) => {
                    if self.session.has_values {
                        self.client.reduce(production)?;
                    }
                    let mut state = self.top();
                    self.pop(1);
                    if reduce(self.tables, self, &mut state, production) == 0 {
                        self.places.clear(self.stacks.real().len());
                    }
                    state
                }
                Move::Shift(token) => {
                    let Token { terminal, span, .. } = self.session.fork.token(token);
                    self.note_place(Place { terminal, span })?;
                    self.last_end = span.end;
                    shift_target(self.tables, self.top(), terminal)
                }
            };
            self.push(state);
        }
        Ok(())
    }

    /// Gets `token` to `index` of the buffer. Returns `false` if something else is there: an error
    /// of its conversion, or what a callback made of it that a dry run did not foresee.
    fn supply(&mut self, index: usize, token: &Token) -> bool {
        let &Token { terminal, span, .. } = token;
        match self.session.fork.supply(token) {
            Supply::Implied => self.client.put(index, terminal, span, Put::Implied),
            Supply::Passed => self.client.put(index, terminal, span, Put::Found),
            Supply::Buffered | Supply::Unread => settle_as(self.client, index, terminal),
        }
        self.client.peek(index) == (Some(terminal), span)
    }

    /// After a token that could not be supplied, puts those behind it that the lexer has passed.
    fn supply_all(&mut self, moves: &[Move]) {
        let mut index = 1;
        for &next in moves {
            if let Move::Shift(token) = next {
                let token = self.session.fork.token(token);
                if self.session.fork.supply(&token) == Supply::Unread {
                    return;
                }
                self.supply(index, &token);
                index += 1;
            }
        }
    }
}

/// Decides the token at `index` as a reading does that takes `terminal` next.
fn settle_as(client: &mut dyn BufferedClient, index: usize, terminal: u32) {
    while let Some(waiting) = client.look(index).undecided {
        let choice = client.choose(waiting.token, &mut |viable| viable == terminal);
        let chosen = choice.and_then(|mut choice| choice.next());
        client.settle(index, chosen.unwrap_or(waiting.fallback));
    }
}
