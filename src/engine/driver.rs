//! The LR parsing loop (Aho, Lam, Sethi and Ullman, algorithm 4.44).
//!
//! A token's reductions run on states alone and are recorded. Actions run only once the token is
//! known to shift, so a bad token finds the stack as the last good one left it.

use alloc::{vec, vec::Vec};

use super::{Action, Client, Lexeme, Start, Tables, expected, guard::LoopGuard, recovery};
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
    /// The values no longer match the stack.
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
    let mut machine = Machine::new(start.states, start.last_end, depth_limit);
    let mut pending = start.pending;
    let stop = loop {
        let next = match pending.take() {
            Some(next) => next,
            None => match machine.settle(tables, client) {
                Ok(()) => client.read(),
                Err(error) => break Stop::Failed(error),
            },
        };
        match next {
            Ok(lexeme) => match machine.feed(tables, client, lexeme) {
                Ok(false) => {}
                Ok(true) => return Ok(()),
                Err(stop) => break stop,
            },
            Err(error) => break Stop::Unreadable(error),
        }
    };
    machine.below.push(machine.state);
    Err((stop, machine.below, machine.last_end))
}

/// The state of a parse between two tokens.
#[derive(Clone, Debug)]
pub(super) struct Machine {
    /// The stack without its top, so it has one entry for each symbol.
    pub(super) below: Vec<u32>,
    pub(super) state: u32,
    last_end: usize,
    depth_limit: usize,
    /// Scratch for one token: the states that its empty reductions push, and all its reductions.
    pushed: Vec<u32>,
    productions: Vec<u32>,
}

impl Machine {
    #[inline]
    pub(super) fn new(mut states: Vec<u32>, last_end: usize, depth_limit: usize) -> Self {
        Self {
            state: states.pop().unwrap_or(0),
            below: states,
            last_end,
            depth_limit,
            pushed: Vec::new(),
            productions: Vec::new(),
        }
    }

    /// Makes the reductions that need no lookahead, so that their actions can steer the lexer.
    #[inline(always)]
    pub(super) fn settle<T: Tables, C: Client>(
        &mut self,
        tables: &T,
        client: &mut C,
    ) -> Result<(), Error> {
        let mut guard = LoopGuard::default();
        while let Some(production) = tables.eager(self.state) {
            client.reduce(production)?;
            let (length, nonterminal) = tables.reduction(production);
            match length {
                0 => self.below.push(self.state),
                _ => self.below.truncate(self.below.len() + 1 - length as usize),
            }
            let from = self.below[self.below.len() - 1];
            self.state = tables.goto(from, nonterminal);
            if guard.loops(length, from, self.state) {
                return Err(endless(Span::new(self.last_end, self.last_end)));
            }
        }
        Ok(())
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
        let mut kept = self.below.len();
        let mut guard = LoopGuard::default();
        self.pushed.clear();
        self.productions.clear();
        let target = loop {
            let production = match tables.action(state, lexeme.terminal) {
                Action::Shift(target) => break Some(target),
                Action::Reduce(production) => production,
                Action::Accept => break None,
                Action::Error => return Err(Stop::Refused(lexeme)),
            };
            self.productions.push(production);
            let (length, nonterminal) = tables.reduction(production);
            if length == 0 {
                self.pushed.push(state);
            } else {
                let popped = self.pushed.len().min(length as usize - 1);
                self.pushed.truncate(self.pushed.len() - popped);
                kept -= length as usize - 1 - popped;
            }
            let from = match self.pushed.last() {
                Some(&from) => from,
                None => self.below[kept - 1],
            };
            state = tables.goto(from, nonterminal);
            if guard.loops(length, from, state) {
                return Err(Stop::Limit(endless(lexeme.span)));
            }
        };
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
        for &pushed in &self.pushed {
            self.below.push(pushed);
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
