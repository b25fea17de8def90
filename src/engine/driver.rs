//! The parsing loop for correct input.
//!
//! A token's reductions run on states alone and are recorded. Actions run only once the token is
//! known to shift, so a bad token finds the stack as the last good one left it.

use alloc::{vec, vec::Vec};
use core::{convert::Infallible, mem, ops::ControlFlow};

use super::{
    Action, Client, END, Lexeme, Rescan, Start, Tables, expected, generalized, lexical,
    opener::Openers,
    places::{Place, Places, Progress},
    recovery::{self, Goal},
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
    if C::IS_GENERALIZED {
        let ended = generalized::parse(tables, client, start, depth_limit, Goal::FirstError);
        return ended.strictly().map(drop);
    }
    run(tables, client, start, depth_limit)
        .map_err(|(stop, progress)| first_error(tables, client, stop, progress))
}

/// Parses for as long as the tokens continue the input, and gives the end of the last one.
///
/// `no_token` is what the client is given for the end of the input.
pub fn parse_prefix<T: Tables, C: Client>(
    tables: &T,
    client: &mut C,
    no_token: C::Token,
    depth_limit: usize,
) -> Result<usize, Error> {
    if C::IS_GENERALIZED {
        return generalized::parse(tables, client, Start::new(), depth_limit, Goal::Prefix)
            .strictly();
    }
    let mut driver = Driver::new(Progress::new(vec![0], 0), depth_limit);
    let stop = loop {
        if let Err(error) = driver.reduce_consistent(tables, client) {
            break Stop::Failed(error);
        }
        // If nothing can follow, the rest is not read, and so no callback runs for it.
        let is_over = tables.action(driver.state, END) == Action::Accept
            && expected::terminals(tables).all(|next| next == END || !driver.accepts(tables, next));
        if !is_over {
            let fed = client.read().map_err(Stop::Unreadable);
            match fed.and_then(|lexeme| driver.feed(tables, client, lexeme)) {
                Ok(false) => continue,
                Ok(true) => return Ok(driver.last_end),
                Err(Stop::Refused(_) | Stop::Unreadable(_)) if driver.accepts(tables, END) => {}
                Err(stop) => break stop,
            }
        }
        let span = Span::new(driver.last_end, driver.last_end);
        let end = Lexeme {
            terminal: END,
            span,
            token: no_token,
        };
        match driver.feed(tables, client, end) {
            Ok(_) => return Ok(driver.last_end),
            Err(stop) => break stop,
        }
    };
    Err(first_error(tables, client, stop, driver.into_progress()))
}

#[cold]
fn first_error<C: Client>(
    tables: &dyn Tables,
    client: &mut C,
    mut stop: Stop<C::Token>,
    mut progress: Progress,
) -> Error {
    if matches!(&stop, Stop::Unreadable(error) if error.yields_to_syntax()) {
        let mut next = client.read();
        while next.as_ref().is_err_and(Error::yields_to_syntax) {
            next = client.read();
        }
        match next {
            Ok(lexeme) if !expected::viable(tables, &progress.states, lexeme.terminal) => {
                stop = Stop::Refused(lexeme);
            }
            Err(error) if error.is_unrecognized() => stop = Stop::Unreadable(error),
            _ => {}
        }
    }
    if let Stop::Unreadable(error) = &mut stop {
        while error.is_unrecognized() && client.read().is_err_and(|next| error.absorb(&next)) {}
    }
    let mut error = stop.into_error(tables, &mut progress, client.lexer());
    client.locate(&mut error);
    error
}

/// Parses to the end of the input, repairing errors. Returns whether the client holds the tree.
#[inline]
pub fn recover<T: Tables, C: Client>(
    tables: &T,
    client: &mut C,
    start: Start<C::Token>,
    depth_limit: usize,
) -> (bool, Vec<Error>) {
    if C::IS_GENERALIZED {
        let ended = generalized::parse(tables, client, start, depth_limit, Goal::AllErrors);
        return (ended.end.is_some(), ended.errors);
    }
    let Err((stop, progress)) = run(tables, client, start, depth_limit) else {
        return (true, Vec::new());
    };
    let first = match stop {
        Stop::Refused(lexeme) => Ok(lexeme),
        Stop::Unreadable(error) => Err(error),
        Stop::Limit(mut error) | Stop::Failed(mut error) => {
            client.locate(&mut error);
            return (false, vec![error]);
        }
    };
    recovery::to_the_end(tables, client, first, progress, depth_limit)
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
    pub(super) fn into_error(
        self,
        tables: &dyn Tables,
        progress: &mut Progress,
        lexer: Option<&mut dyn Rescan>,
    ) -> Error {
        let error = match self {
            Self::Refused(lexeme) => refusal(tables, progress, lexer, lexeme.terminal, lexeme.span),
            Self::Unreadable(error) => error,
            Self::Limit(error) | Self::Failed(error) => return error,
        };
        error.expecting(expected::expected(tables, &progress.states))
    }
}

/// The error for a token that cannot come here, when nothing will be repaired.
pub(super) fn refusal(
    tables: &dyn Tables,
    progress: &mut Progress,
    mut lexer: Option<&mut dyn Rescan>,
    terminal: u32,
    span: Span,
) -> Error {
    let Progress {
        states,
        places,
        last_end,
    } = progress;
    let comment = lexer
        .as_mut()
        .and_then(|lexer| lexical::unclosed_comment(*lexer, span, *last_end));
    comment.unwrap_or_else(|| {
        let opener = Openers {
            tables,
            places,
            lexer,
        }
        .before(states, terminal);
        expected::found(tables, terminal, span).opened_by(opener)
    })
}

#[inline]
fn run<T: Tables, C: Client>(
    tables: &T,
    client: &mut C,
    start: Start<C::Token>,
    depth_limit: usize,
) -> Result<(), (Stop<C::Token>, Progress)> {
    let mut driver = Driver::new(Progress::new(start.states, start.last_end), depth_limit);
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
    Err((stop, driver.into_progress()))
}

/// The state of a parse between two tokens.
#[derive(Clone, Debug, Default)]
pub(super) struct Driver {
    /// The stack without its top, so it has one entry for each symbol.
    pub(super) below: Vec<u32>,
    pub(super) state: u32,
    pub(super) places: Places,
    pub(super) last_end: usize,
    pub(super) depth_limit: usize,
    /// Scratch for one token: the states that its empty reductions push, and all its reductions.
    pushed: SmallStack,
    productions: Vec<u32>,
}

impl Driver {
    #[inline]
    pub(super) fn new(mut progress: Progress, depth_limit: usize) -> Self {
        Self {
            state: progress.states.pop().unwrap_or(0),
            below: progress.states,
            places: progress.places,
            last_end: progress.last_end,
            depth_limit,
            ..Self::default()
        }
    }

    #[inline]
    pub(super) fn into_progress(mut self) -> Progress {
        self.below.push(self.state);
        Progress {
            states: self.below,
            places: self.places,
            last_end: self.last_end,
        }
    }

    /// Lends the parse to `work`, which may take it further.
    pub(super) fn with_progress<R>(&mut self, work: impl FnOnce(&mut Progress) -> R) -> R {
        self.below.push(self.state);
        let mut progress = Progress {
            states: mem::take(&mut self.below),
            places: mem::take(&mut self.places),
            last_end: self.last_end,
        };
        let result = work(&mut progress);
        self.state = progress.states.pop().unwrap_or(0);
        (self.below, self.places, self.last_end) =
            (progress.states, progress.places, progress.last_end);
        result
    }

    /// Hands the stack to direct code.
    #[inline]
    pub(super) fn take_start<T>(&mut self) -> Start<T> {
        self.below.push(self.state);
        Start {
            states: mem::take(&mut self.below),
            pending: None,
            last_end: self.last_end,
        }
    }

    /// Takes the stack back from direct code, and gives what that has read and not shifted.
    #[inline]
    pub(super) fn resume<T>(&mut self, mut start: Start<T>) -> Option<Result<Lexeme<T>, Error>> {
        if start.last_end != self.last_end {
            self.places.skip_to(start.last_end);
        }
        self.state = start.states.pop().unwrap_or(0);
        (self.below, self.last_end) = (start.states, start.last_end);
        start.pending
    }

    /// Whether `terminal` can come next, or `None` if that depends on a fork.
    #[inline]
    pub(super) fn verdict<T: Tables + ?Sized>(&self, tables: &T, terminal: u32) -> Option<bool> {
        expected::verdict(tables, &self.below, self.state, terminal)
    }

    /// Whether `terminal` can come next, without a fork.
    pub(super) fn accepts(&self, tables: &dyn Tables, terminal: u32) -> bool {
        expected::viable_in(tables, &self.below, self.state, terminal)
    }

    /// Makes the reductions that need no lookahead, so that their actions can steer the lexer.
    #[inline(always)]
    pub(super) fn reduce_consistent<T: Tables, C: Client>(
        &mut self,
        tables: &T,
        client: &mut C,
    ) -> Result<(), Error> {
        let mut state = self.state;
        let outcome = step(
            tables,
            &mut self.below,
            &mut state,
            None,
            |below, reduction| {
                if reduction.length == 0 {
                    self.places.clear(below.len());
                }
                unless_failed(client.reduce(reduction.production))
            },
        );
        self.state = state;
        match outcome {
            Outcome::Interrupted(error) => Err(error),
            Outcome::Endless => Err(endless(Span::new(self.last_end, self.last_end))),
            _ => Ok(()),
        }
    }

    /// Makes the reductions for `lexeme` and shifts it. Returns whether it was the accepted end.
    #[inline(always)]
    pub(super) fn feed<T: Tables + ?Sized, C: Client>(
        &mut self,
        tables: &T,
        client: &mut C,
        lexeme: Lexeme<C::Token>,
    ) -> Result<bool, Stop<C::Token>> {
        let Lexeme { terminal, span, .. } = lexeme;
        let mut state = self.state;
        // Most tokens cause no reduction.
        if let (Action::Shift(target), true) = (
            tables.action(state, terminal),
            self.below.len() < self.depth_limit,
        ) {
            self.shift(client, lexeme, state, target);
            return Ok(false);
        }
        self.pushed.clear();
        self.productions.clear();
        let mut below = Overlay {
            kept: &self.below,
            pushed: &mut self.pushed,
        };
        let outcome = step(
            tables,
            &mut below,
            &mut state,
            Some(terminal),
            |_, reduction| {
                self.productions.push(reduction.production);
                ControlFlow::<Infallible>::Continue(())
            },
        );
        let target = match outcome {
            Outcome::Shift(target) => Some(target),
            Outcome::Accept => None,
            Outcome::Blocked => return Err(Stop::Refused(lexeme)),
            Outcome::Endless => return Err(Stop::Limit(endless(span))),
        };
        let kept = below.kept.len();
        if kept + self.pushed.len() >= self.depth_limit && target.is_some() {
            return Err(Stop::Limit(Error::too_deep(span, self.depth_limit)));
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
            self.places.clear(self.below.len());
        }
        self.shift(client, lexeme, state, target);
        Ok(false)
    }

    /// Shifts `lexeme` from `state`, which is not on the stack yet, to `target`.
    #[inline(always)]
    fn shift<C: Client>(
        &mut self,
        client: &mut C,
        lexeme: Lexeme<C::Token>,
        state: u32,
        target: u32,
    ) {
        let Lexeme { terminal, span, .. } = lexeme;
        self.below.push(state);
        self.state = target;
        self.places.set(self.below.len(), Place { terminal, span });
        self.last_end = span.end;
        client.shift(lexeme);
    }
}

#[cold]
pub(super) fn endless(span: Span) -> Error {
    Error::new(ErrorKind::EndlessLoop, span)
}
