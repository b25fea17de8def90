//! The parser's moves for one token.
//!
//! A token's reductions run on states alone and are recorded. Actions run only once the token is
//! known to shift, so a bad token finds the stack as the last good one left it.

use alloc::vec::Vec;
use core::{convert::Infallible, mem, ops::ControlFlow};

use super::{
    Client, Lexeme, Start, Tables,
    deterministic::Stop,
    expected,
    places::{Place, Places, Progress},
    stack::Stack,
    step::{Outcome, step_or_abridge, unless_failed},
};
use crate::{Error, ErrorKind, Span, raw};

/// The stack at the start, with room for a text of ordinary depth.
#[inline]
pub(super) fn start_stack() -> Vec<u32> {
    let mut states = Vec::with_capacity(64);
    states.push(0);
    states
}

/// The state of a parse between two tokens.
#[derive(Clone, Debug, Default)]
pub(super) struct Driver {
    /// The first `depth` are the stack without its top, and so one for each symbol. A reduction only
    /// lowers `depth`, and can be taken back.
    states: Vec<u32>,
    depth: usize,
    pub(super) state: u32,
    pub(super) places: Places,
    pub(super) last_end: usize,
    pub(super) depth_limit: usize,
    /// Scratch for one token: what its empty reductions have overwritten, and the reductions for the client.
    undo_log: Vec<Overwritten>,
    productions: Vec<u32>,
}

#[derive(Clone, Debug)]
struct Overwritten {
    index: usize,
    state: u32,
    /// Of the place above it.
    terminal: u32,
}

/// The driver's stack during a step. Its depth is a copy, which can stay in a register.
struct Undoable<'a> {
    states: &'a mut Vec<u32>,
    depth: usize,
    /// What is overwritten below this depth is logged.
    mark: usize,
    places: &'a mut Places,
    undo_log: &'a mut Vec<Overwritten>,
}

impl Stack for Undoable<'_> {
    #[inline(always)]
    fn push(&mut self, state: u32) {
        let overwritten = Overwritten {
            index: self.depth,
            state: mem::replace(slot(self.states, self.depth), state),
            terminal: self.places.clear(self.depth + 1),
        };
        if self.depth < self.mark {
            raw::push(self.undo_log, overwritten);
        }
        self.depth += 1;
    }

    #[inline(always)]
    fn pop(&mut self, count: usize) {
        self.depth -= count;
    }

    #[inline(always)]
    fn top(&self) -> u32 {
        self.states[self.depth - 1]
    }
}

/// The place at `index`, which is at most one past the end.
#[inline(always)]
fn slot(states: &mut Vec<u32>, index: usize) -> &mut u32 {
    #[cold]
    fn grow(states: &mut Vec<u32>) -> &mut u32 {
        let index = states.len();
        states.resize(index + 32, 0);
        &mut states[index]
    }

    if index < states.len() {
        &mut states[index]
    } else {
        grow(states)
    }
}

impl Driver {
    #[inline]
    pub(super) fn new(progress: Progress, depth_limit: usize) -> Self {
        let mut driver = Self {
            places: progress.places,
            last_end: progress.last_end,
            depth_limit,
            ..Self::default()
        };
        driver.set_stack(progress.states);
        driver
    }

    /// The stack without its top.
    #[inline]
    pub(super) fn below(&self) -> &[u32] {
        &self.states[..self.depth]
    }

    #[inline]
    fn set_stack(&mut self, mut states: Vec<u32>) {
        self.state = states.pop().unwrap_or(0);
        (self.depth, self.states) = (states.len(), states);
    }

    #[inline]
    fn take_stack(&mut self) -> Vec<u32> {
        self.states.truncate(self.depth);
        self.states.push(self.state);
        mem::take(&mut self.states)
    }

    /// Ends the driver's part in the parse.
    pub(super) fn take_progress(&mut self) -> Progress {
        Progress {
            states: self.take_stack(),
            places: mem::take(&mut self.places),
            last_end: self.last_end,
        }
    }

    /// Lends the parse to `work`, which may take it further.
    pub(super) fn with_progress<R>(&mut self, work: impl FnOnce(&mut Progress) -> R) -> R {
        let mut progress = self.take_progress();
        let result = work(&mut progress);
        self.set_stack(progress.states);
        (self.places, self.last_end) = (progress.places, progress.last_end);
        result
    }

    /// Hands the stack to direct code.
    #[inline]
    pub(super) fn take_start<T>(&mut self) -> Start<T> {
        Start {
            states: self.take_stack(),
            pending: None,
            last_end: self.last_end,
        }
    }

    /// Takes the stack back from direct code, and gives what that has read and not shifted.
    #[inline]
    pub(super) fn resume<T>(&mut self, start: Start<T>) -> Option<Result<Lexeme<T>, Error>> {
        if start.last_end != self.last_end {
            self.places.skip_to(start.last_end);
        }
        self.set_stack(start.states);
        self.last_end = start.last_end;
        start.pending
    }

    /// Whether `terminal` can come next, or `None` if that depends on a fork.
    #[inline]
    pub(super) fn verdict<T: Tables + ?Sized>(&self, tables: &T, terminal: u32) -> Option<bool> {
        expected::verdict(tables, self.below(), self.state, terminal)
    }

    /// Whether `terminal` can come next, without a fork.
    pub(super) fn accepts(&self, tables: &dyn Tables, terminal: u32) -> bool {
        expected::viable_in(tables, self.below(), self.state, terminal)
    }

    /// Makes the reductions that need no lookahead, so that their actions can steer the lexer.
    #[inline(always)]
    pub(super) fn reduce_consistent<T: Tables, C: Client>(
        &mut self,
        tables: &T,
        client: &mut C,
    ) -> Result<(), Error> {
        let (mut state, abridges) = (self.state, C::SKIPS_IDLE);
        let mut below = Undoable {
            states: &mut self.states,
            depth: self.depth,
            mark: 0,
            places: &mut self.places,
            undo_log: &mut self.undo_log,
        };
        let outcome = step_or_abridge(
            tables,
            &mut below,
            &mut state,
            None,
            abridges,
            |_, reduction| match abridges && reduction.is_idle {
                true => ControlFlow::Continue(()),
                false => unless_failed(client.reduce(reduction.production)),
            },
        );
        (self.depth, self.state) = (below.depth, state);
        match outcome {
            Outcome::Interrupted(error) => Err(error),
            Outcome::Endless => Err(endless(Span::new(self.last_end, self.last_end))),
            _ => Ok(()),
        }
    }

    /// Makes the reductions for `lexeme` and shifts it. Returns whether it was the accepted end.
    /// After that, or after an action has failed, the stack means nothing.
    #[inline(always)]
    pub(super) fn feed<T: Tables + ?Sized, C: Client>(
        &mut self,
        tables: &T,
        client: &mut C,
        lexeme: Lexeme<C::Token>,
    ) -> Result<bool, Stop<C::Token>> {
        let (lexeme, mut token) = lexeme.exchange(());
        match self.feed_from(tables, client, lexeme, &mut token) {
            ControlFlow::Continue(()) => Ok(false),
            ControlFlow::Break(ended) => ended.map(|()| true),
        }
    }

    /// [`feed`](Self::feed) for a token whose value is in `token`. It breaks unless that is shifted.
    #[inline(always)]
    pub(super) fn feed_from<T: Tables + ?Sized, C: Client>(
        &mut self,
        tables: &T,
        client: &mut C,
        lexeme: Lexeme<()>,
        token: &mut C::Token,
    ) -> ControlFlow<Result<(), Stop<C::Token>>> {
        let Lexeme { terminal, span, .. } = lexeme;
        let (mut state, abridges) = (self.state, C::SKIPS_IDLE);
        self.undo_log.clear();
        self.productions.clear();
        let mut below = Undoable {
            states: &mut self.states,
            depth: self.depth,
            mark: self.depth,
            places: &mut self.places,
            undo_log: &mut self.undo_log,
        };
        let outcome = step_or_abridge(
            tables,
            &mut below,
            &mut state,
            Some(terminal),
            abridges,
            |_, reduction| {
                if !(abridges && reduction.is_idle) {
                    raw::push(&mut self.productions, reduction.production);
                }
                ControlFlow::<Infallible>::Continue(())
            },
        );
        let depth = below.depth;
        let target = match outcome {
            Outcome::Shift(target) if depth < self.depth_limit => target,
            Outcome::Accept => return ControlFlow::Break(self.run_actions(client)),
            outcome => {
                self.undo();
                return ControlFlow::Break(Err(match outcome {
                    Outcome::Shift(_) => Stop::Limit(Error::too_deep(span, self.depth_limit)),
                    Outcome::Endless => Stop::Limit(endless(span)),
                    _ => Stop::Refused(lexeme.take(token)),
                }));
            }
        };
        if let Err(stop) = self.run_actions(client) {
            return ControlFlow::Break(Err(stop));
        }
        *slot(&mut self.states, depth) = state;
        (self.depth, self.state, self.last_end) = (depth + 1, target, span.end);
        self.places.set(depth + 1, Place { terminal, span });
        client.shift_from(lexeme, token);
        ControlFlow::Continue(())
    }

    #[inline(always)]
    fn run_actions<C: Client>(&self, client: &mut C) -> Result<(), Stop<C::Token>> {
        for &production in &self.productions {
            client.reduce(production).map_err(Stop::Failed)?;
        }
        Ok(())
    }

    /// Makes the stack what it was before the last token's step.
    #[cold]
    fn undo(&mut self) {
        while let Some(overwritten) = self.undo_log.pop() {
            self.states[overwritten.index] = overwritten.state;
            self.places
                .restore(overwritten.index + 1, overwritten.terminal);
        }
    }
}

#[cold]
pub(super) fn endless(span: Span) -> Error {
    Error::new(ErrorKind::EndlessLoop, span)
}
