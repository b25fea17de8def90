//! Which tokens can come next: the lookahead correction of Denny and Malloy ("The IELR(1)
//! algorithm", 2010), which runs a token's reductions on states alone.

use alloc::vec::Vec;

use super::{Action, END, Tables, guard::LoopGuard};
use crate::{
    Error, ErrorKind, Span,
    error::{END_OF_INPUT, Expected},
};

/// Whether `terminal` would be shifted or accepted when the stack is `below`, then `above`.
#[inline]
pub fn viable<T: Tables + ?Sized>(tables: &T, below: &[u32], above: &[u32], terminal: u32) -> bool {
    let given = |index: usize| match below.get(index) {
        Some(&state) => state,
        None => above[index - below.len()],
    };
    // The stack is the first `kept` given states, then `pushed`, then `state`. Only an empty
    // production adds to `pushed`, and its first few entries are in `near`.
    let mut kept = below.len() + above.len() - 1;
    let mut state = given(kept);
    let (mut near, mut far, mut pushed) = ([0; 8], Vec::new(), 0);
    let mut guard = LoopGuard::default();
    loop {
        let production = match tables.action(state, terminal) {
            Action::Reduce(production) => production,
            action => return action != Action::Error,
        };
        let (length, nonterminal) = tables.reduction(production);
        if length == 0 {
            if let Some(slot) = near.get_mut(pushed) {
                *slot = state;
            } else {
                far.truncate(pushed - near.len());
                far.push(state);
            }
            pushed += 1;
        } else {
            let popped = pushed.min(length as usize - 1);
            pushed -= popped;
            kept -= length as usize - 1 - popped;
        }
        let from = match pushed.checked_sub(1) {
            None => given(kept - 1),
            Some(top) if top < near.len() => near[top],
            Some(top) => far[top - near.len()],
        };
        state = tables.goto(from, nonterminal);
        if guard.loops(length, from, state) {
            return false;
        }
    }
}

/// The error for `terminal` at `span`, with the exact set of tokens that `states` would take.
#[cold]
pub fn unexpected<T: Tables>(tables: &T, states: &[u32], terminal: u32, span: Span) -> Error {
    found(tables, terminal, span).expecting(expected(tables, states))
}

/// The error for `terminal` at `span`, as yet expecting nothing.
pub(super) fn found(tables: &dyn Tables, terminal: u32, span: Span) -> Error {
    match terminal {
        END => Error::new(ErrorKind::UnexpectedEnd, span),
        _ => Error::unexpected_token(span, tables.name(terminal), tables.display(terminal)),
    }
}

pub(super) fn expected(tables: &dyn Tables, states: &[u32]) -> Expected {
    expected_where(tables, &mut |terminal| {
        viable(tables, states, &[], terminal)
    })
}

pub(super) fn expected_where(tables: &dyn Tables, viable: &mut dyn FnMut(u32) -> bool) -> Expected {
    let mut expected = Expected::default();
    for terminal in terminals(tables).filter(|&terminal| viable(terminal)) {
        let label = (terminal != END).then(|| tables.display(terminal));
        expected.push(name(tables, terminal), label.flatten());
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
