//! The parsing loop for correct input.
//!
//! A token's reductions run on states alone and are recorded. Actions run only once the token is
//! known to shift, so a bad token finds the stack as the last good one left it.

use alloc::{vec, vec::Vec};
use core::{convert::Infallible, ops::ControlFlow};

use super::{
    Client, Lexeme, Start, Tables, expected, recovery,
    stack::{Overlay, SmallStack},
    step::{Outcome, step, unless_failed},
};
use crate::{Error, ErrorKind, Span};

/// Parses to the end of the input, or to the first error.
///
/// `depth_limit` is the most symbols that the stack may hold once a token is shifted.
#[inline]
pub fn parse<T: Tables, C: Client>(
    tables: &T,
    client: &mut C,
    start: Start<C::Token>,
    depth_limit: usize,
) -> Result<(), Error> {
    run(tables, client, start, depth_limit).map_err(|(stop, states, _)| {
        let mut error = stop.into_error(tables, &states);
        client.locate(&mut error);
        error
    })
}

/// Parses to the end of the input, repairing errors. Returns whether the client holds the tree.
#[inline]
pub fn recover<T: Tables, C: Client>(
    tables: &T,
    client: &mut C,
    start: Start<C::Token>,
    depth_limit: usize,
) -> (bool, Vec<Error>) {
    let Err((stop, states, last_end)) = run(tables, client, start, depth_limit) else {
        return (true, Vec::new());
    };
    let pending = Some(match stop {
        Stop::Refused(lexeme) => Ok(lexeme),
        Stop::Unreadable(error) => Err(error),
        Stop::Limit(mut error) | Stop::Failed(mut error) => {
            client.locate(&mut error);
            return (false, vec![error]);
        }
    });
    let start = Start {
        states,
        pending,
        last_end,
    };
    recovery::resume(tables, client, start, depth_limit)
}

/// Why the loop stopped short.
pub(super) enum Stop<T> {
    /// A token that cannot come here. The stack is unchanged.
    Refused(Lexeme<T>),
    /// Text that cannot be read. The stack is unchanged.
    Unreadable(Error),
    /// A token that would pass the depth limit, or make the table loop. The stack is unchanged.
    Limit(Error),
    /// An action failed, so the values no longer match the stack.
    Failed(Error),
}

impl<T> Stop<T> {
    #[cold]
    pub(super) fn into_error(self, tables: &dyn Tables, states: &[u32]) -> Error {
        let error = match self {
            Self::Refused(lexeme) => expected::found(tables, lexeme.terminal, lexeme.span),
            Self::Unreadable(error) => error,
            Self::Limit(error) | Self::Failed(error) => return error,
        };
        error.expecting(expected::expected(tables, states))
    }
}

/// A stop, the whole stack, and the end of the last token shifted.
type Halt<T> = (Stop<T>, Vec<u32>, usize);

#[inline]
fn run<T: Tables, C: Client>(
    tables: &T,
    client: &mut C,
    start: Start<C::Token>,
    depth_limit: usize,
) -> Result<(), Halt<C::Token>> {
    let mut driver = Driver::new(start.states, start.last_end, depth_limit);
    let mut pending = start.pending;
    let stop = loop {
        let next = match pending.take() {
            Some(next) => next,
            None => match driver.reduce_consistent(tables, client) {
                Ok(()) => client.read(),
                Err(error) => break Stop::Failed(error),
            },
        };
        match next {
            Ok(lexeme) => match driver.feed(tables, client, lexeme) {
                Ok(false) => {}
                Ok(true) => return Ok(()),
                Err(stop) => break stop,
            },
            Err(error) => break Stop::Unreadable(error),
        }
    };
    driver.below.push(driver.state);
    Err((stop, driver.below, driver.last_end))
}

/// The state of a parse between two tokens.
#[derive(Clone, Debug)]
pub(super) struct Driver {
    /// The stack without its top, so it has one entry for each symbol.
    pub(super) below: Vec<u32>,
    pub(super) state: u32,
    last_end: usize,
    depth_limit: usize,
    /// Scratch for one token: the states that its empty reductions push, and all its reductions.
    pushed: SmallStack,
    productions: Vec<u32>,
}

impl Driver {
    #[inline]
    pub(super) fn new(mut states: Vec<u32>, last_end: usize, depth_limit: usize) -> Self {
        Self {
            state: states.pop().unwrap_or(0),
            below: states,
            last_end,
            depth_limit,
            pushed: SmallStack::default(),
            productions: Vec::new(),
        }
    }

    /// Makes the reductions that need no lookahead, so that their actions can steer the lexer.
    #[inline(always)]
    pub(super) fn reduce_consistent<T: Tables, C: Client>(
        &mut self,
        tables: &T,
        client: &mut C,
    ) -> Result<(), Error> {
        let mut state = self.state;
        let outcome = step(tables, &mut self.below, &mut state, None, |_, reduction| {
            unless_failed(client.reduce(reduction.production))
        });
        self.state = state;
        match outcome {
            Outcome::Interrupted(error) => Err(error),
            Outcome::Endless => Err(endless(Span::new(self.last_end, self.last_end))),
            _ => Ok(()),
        }
    }

    /// Makes the reductions for `lexeme` and shifts it. Returns whether it was the accepted end.
    #[inline(always)]
    pub(super) fn feed<T: Tables, C: Client>(
        &mut self,
        tables: &T,
        client: &mut C,
        lexeme: Lexeme<C::Token>,
    ) -> Result<bool, Stop<C::Token>> {
        let mut state = self.state;
        self.pushed.clear();
        self.productions.clear();
        let mut below = Overlay {
            kept: &self.below,
            pushed: &mut self.pushed,
        };
        let lookahead = Some(lexeme.terminal);
        let outcome = step(tables, &mut below, &mut state, lookahead, |_, reduction| {
            self.productions.push(reduction.production);
            ControlFlow::<Infallible>::Continue(())
        });
        let target = match outcome {
            Outcome::Shift(target) => Some(target),
            Outcome::Accept => None,
            Outcome::Blocked => return Err(Stop::Refused(lexeme)),
            Outcome::Endless => return Err(Stop::Limit(endless(lexeme.span))),
        };
        let kept = below.kept.len();
        if kept + self.pushed.len() >= self.depth_limit && target.is_some() {
            return Err(Stop::Limit(Error::too_deep(lexeme.span, self.depth_limit)));
        }
        for &production in &self.productions {
            client.reduce(production).map_err(Stop::Failed)?;
        }
        let Some(target) = target else {
            return Ok(true);
        };
        self.below.truncate(kept);
        for index in 0..self.pushed.len() {
            self.below.push(self.pushed.get(index));
        }
        self.below.push(state);
        self.state = target;
        self.last_end = lexeme.span.end;
        client.shift(lexeme);
        Ok(false)
    }
}

#[cold]
pub(super) fn endless(span: Span) -> Error {
    Error::new(ErrorKind::EndlessLoop, span)
}
