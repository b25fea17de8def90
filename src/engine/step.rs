//! The LR step (Aho, Lam, Sethi and Ullman, algorithm 4.44): the reductions that one lookahead
//! causes, up to the shift, the acceptance or the error that ends them.
//!
//! It is the only loop of reductions on one stack. Parsing, expected tokens, repair and traces differ
//! only in the [`Stack`] that they give it, and in what they do after each reduction. It stops at a
//! conflict, from where a [fork](super::fork) follows all the stacks that can result.

use core::{convert::Infallible, ops::ControlFlow};

use super::guard::{LoopGuard, UNWATCHED};
use super::{Action, Reduction, Tables, stack::Stack};

/// How a step ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome<B = Infallible> {
    /// The lookahead is shifted to this state. The caller makes the shift, if it wants it.
    Shift(u32),
    /// The lookahead is the end of a complete input.
    Accept,
    /// The lookahead cannot come here. With no lookahead: one is needed to go on.
    Blocked,
    /// The reductions would never end.
    Endless,
    /// The observer stopped the step.
    Interrupted(B),
}

/// Makes the reductions for `lookahead`, and calls `observe` after each.
///
/// The parser's stack is `below` with `state` on top. Keeping the top apart lets it stay in a
/// register, and a unit production then only reads the stack. With no lookahead, only consistent
/// states reduce.
///
/// For `E -> E + n`, the stack `0 E + n` and the lookahead `+`, it pops three states, enters
/// GOTO(0, `E`), and returns the shift of `+` from there.
#[inline(always)]
pub(crate) fn step<T: Tables + ?Sized, S: Stack, B>(
    tables: &T,
    below: &mut S,
    state: &mut u32,
    lookahead: Option<u32>,
    observe: impl FnMut(&mut S, Reduction) -> ControlFlow<B>,
) -> Outcome<B> {
    step_or_abridge(tables, below, state, lookahead, false, observe)
}

/// A [`step`] that, with `abridges`, may pass over idle unit reductions without observing them.
#[inline(always)]
pub(super) fn step_or_abridge<T: Tables + ?Sized, S: Stack, B>(
    tables: &T,
    below: &mut S,
    state: &mut u32,
    lookahead: Option<u32>,
    abridges: bool,
    mut observe: impl FnMut(&mut S, Reduction) -> ControlFlow<B>,
) -> Outcome<B> {
    let (mut count, mut guard) = (0, None::<LoopGuard>);
    loop {
        let handle = match tables.handle(*state, lookahead) {
            Ok(handle) => handle,
            Err(Action::Shift(target)) => return Outcome::Shift(target),
            Err(Action::Accept) => return Outcome::Accept,
            Err(_) => return Outcome::Blocked,
        };
        let exposed = pop_right_side(below, *state, handle.length);
        let reduction = tables.complete(handle, exposed, abridges);
        *state = reduction.target;
        if let ControlFlow::Break(reason) = observe(below, reduction) {
            return Outcome::Interrupted(reason);
        }
        count += 1;
        if count >= UNWATCHED && LoopGuard::loops(&mut guard, count, handle.length, exposed, *state)
        {
            return Outcome::Endless;
        }
    }
}

/// Pops `length` symbols from the stack that is `below` with `state` on top, and gives the state under them.
#[inline(always)]
fn pop_right_side<S: Stack>(below: &mut S, state: u32, length: u32) -> u32 {
    match length {
        0 => below.push(state),
        _ => below.pop(length as usize - 1),
    }
    below.top()
}

/// Pops the right side of `production` and takes the goto. Gives its length.
#[inline(always)]
pub(crate) fn reduce<T: Tables + ?Sized, S: Stack>(
    tables: &T,
    below: &mut S,
    state: &mut u32,
    production: u32,
) -> u32 {
    let (length, nonterminal) = tables.reduction(production);
    let exposed = pop_right_side(below, *state, length);
    *state = tables.goto(exposed, nonterminal);
    length
}

/// The most conflicts that [`step_through_forks`] passes. Empty reductions may lead to ever more.
const MAX_FORKS_IN_STEP: usize = 64;

/// A [`step`] that follows one way through the conflicts that it meets. At each cell that stops the
/// deterministic parser, it asks `choose` for one of the [`forked_action`](Tables::forked_action)s.
#[inline]
pub(super) fn step_through_forks<S: Stack, B>(
    tables: &dyn Tables,
    below: &mut S,
    state: &mut u32,
    terminal: u32,
    mut choose: impl FnMut(&mut S, u32) -> Option<Action>,
    mut observe: impl FnMut(&mut S, Reduction) -> ControlFlow<B>,
) -> Outcome<B> {
    for _ in 0..MAX_FORKS_IN_STEP {
        match step(tables, below, state, Some(terminal), &mut observe) {
            Outcome::Blocked => {}
            outcome => return outcome,
        }
        let production = match choose(below, *state) {
            Some(Action::Reduce(production)) => production,
            Some(Action::Shift(target)) => return Outcome::Shift(target),
            Some(Action::Accept) => return Outcome::Accept,
            Some(Action::Error) | None => return Outcome::Blocked,
        };
        let length = reduce(tables, below, state, production);
        let target = *state;
        if let ControlFlow::Break(reason) = observe(
            below,
            Reduction {
                production,
                length,
                is_idle: false,
                target,
            },
        ) {
            return Outcome::Interrupted(reason);
        }
    }
    Outcome::Endless
}

/// Where `terminal` leads from `state`, which is known to shift it, perhaps in a fork.
pub(crate) fn shift_target(tables: &dyn Tables, state: u32, terminal: u32) -> u32 {
    let (mut action, mut index) = (Some(tables.action(state, terminal)), 0);
    loop {
        match action.expect("a reading shifts only where the table does") {
            Action::Shift(target) => return target,
            _ => action = tables.forked_action(state, terminal, index),
        }
        index += 1;
    }
}

/// The observer of a step that only asks how it ends.
#[inline(always)]
pub(crate) fn unobserved<S>(_: &mut S, _: Reduction) -> ControlFlow<Infallible> {
    ControlFlow::Continue(())
}

/// An observer's answer when it has run an action: a failure interrupts the step.
#[inline(always)]
pub(super) fn unless_failed<E>(result: Result<(), E>) -> ControlFlow<E> {
    match result {
        Ok(()) => ControlFlow::Continue(()),
        Err(error) => ControlFlow::Break(error),
    }
}
