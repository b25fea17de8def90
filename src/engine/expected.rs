//! Which tokens can come next: the lookahead correction of Denny and Malloy ("The IELR(1)
//! algorithm", 2010), which runs a token's reductions on states alone.

use core::ops::ControlFlow;

use super::{
    END, Reduction, Tables,
    stack::{Overlay, SmallStack, Stack},
    step::{Outcome, step, step_or_abridge, unobserved},
};
use crate::{
    Error, ErrorKind, Span,
    error::{END_OF_INPUT, Expected},
};

/// Whether `terminal` would be shifted or accepted without a fork, when the whole stack is `states`.
#[inline]
pub fn viable<T: Tables + ?Sized>(tables: &T, states: &[u32], terminal: u32) -> bool {
    let last = states.len() - 1;
    viable_in(tables, &states[..last], states[last], terminal)
}

/// [`viable`], which stops as soon as `is_sure` says yes of the top two states.
#[inline(always)]
pub(crate) fn viable_or_sure<T: Tables + 'static>(
    tables: &T,
    states: &[u32],
    terminal: u32,
    is_sure: impl Fn(u32, u32) -> bool,
) -> bool {
    let (mut below, mut state) = (&states[..states.len() - 1], states[states.len() - 1]);
    let observe = |below: &mut &[u32], reduction: Reduction| match reduction.length {
        // A slice cannot grow, but that is rarely needed.
        0 => ControlFlow::Break(false),
        _ if is_sure(below.top(), reduction.target) => ControlFlow::Break(true),
        _ => ControlFlow::Continue(()),
    };
    if !below.is_empty() {
        match step_or_abridge(
            tables,
            &mut below,
            &mut state,
            Some(terminal),
            true,
            observe,
        ) {
            Outcome::Interrupted(false) => {}
            outcome => return !matches!(outcome, Outcome::Blocked | Outcome::Endless),
        }
    }
    viable::<dyn Tables>(tables, states, terminal)
}

/// [`viable`] for the stack that is `kept` with `state` on top.
#[inline]
pub(super) fn viable_in<T: Tables + ?Sized>(
    tables: &T,
    kept: &[u32],
    state: u32,
    terminal: u32,
) -> bool {
    taking_state(tables, kept, state, terminal).is_some()
}

/// [`viable_in`], or `None` if the answer depends on a fork.
#[inline]
pub(crate) fn verdict<T: Tables + ?Sized>(
    tables: &T,
    kept: &[u32],
    mut state: u32,
    terminal: u32,
) -> Option<bool> {
    let pushed = &mut SmallStack::default();
    let below = &mut Overlay { kept, pushed };
    match step(tables, below, &mut state, Some(terminal), unobserved) {
        Outcome::Shift(_) | Outcome::Accept => Some(true),
        _ => tables
            .forked_action(state, terminal, 0)
            .is_none()
            .then_some(false),
    }
}

/// The state that would shift or accept `terminal`, after the reductions that it causes.
#[inline]
fn taking_state<T: Tables + ?Sized>(
    tables: &T,
    kept: &[u32],
    mut state: u32,
    terminal: u32,
) -> Option<u32> {
    let pushed = &mut SmallStack::default();
    let below = &mut Overlay { kept, pushed };
    let outcome = step(tables, below, &mut state, Some(terminal), unobserved);
    matches!(outcome, Outcome::Shift(_) | Outcome::Accept).then_some(state)
}

/// The error for `terminal` at `span`, as yet expecting nothing.
pub(crate) fn found(tables: &dyn Tables, terminal: u32, span: Span) -> Error {
    match terminal {
        END => Error::new(ErrorKind::UnexpectedEnd, span),
        _ => Error::unexpected_token(span, tables.name(terminal), tables.display(terminal)),
    }
}

pub(super) fn expected(tables: &dyn Tables, states: &[u32]) -> Expected {
    let (kept, top) = states.split_at(states.len() - 1);
    expected_where(tables, &mut |terminal| {
        taking_state(tables, kept, top[0], terminal)
    })
}

/// `taking_state` gives the state that would take a terminal, if any would.
pub(crate) fn expected_where(
    tables: &dyn Tables,
    taking_state: &mut dyn FnMut(u32) -> Option<u32>,
) -> Expected {
    let mut expected = Expected::default();
    for terminal in terminals(tables) {
        if let Some(state) = taking_state(terminal) {
            let label = (terminal != END).then(|| {
                tables
                    .phrase(state, terminal)
                    .or_else(|| tables.display(terminal))
            });
            expected.push(name(tables, terminal), label.flatten());
        }
    }
    expected
}

/// The terminals that input can hold, with the end last.
pub(super) fn terminals(tables: &dyn Tables) -> impl Iterator<Item = u32> + use<> {
    let error = tables.error_terminal();
    (1..tables.terminal_count())
        .filter(move |&terminal| Some(terminal) != error)
        .chain([END])
}

pub(super) fn name(tables: &dyn Tables, terminal: u32) -> &str {
    match terminal {
        END => END_OF_INPUT,
        _ => tables.name(terminal),
    }
}
