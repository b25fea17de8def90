//! The small tables by which direct code finds a state or an arm without a branch.

use crate::plan::{Dispatch, Shift};
use crate::quoting::number;
use crate::rust::tables::pairs;
use parsewright_lr::StateId;
use parsewright_support::compact::SortedMap;
use parsewright_support::protocol::pair;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

/// A state in generated code.
#[derive(Clone)]
pub enum State {
    Constant(StateId),
    /// An expression that gives it.
    Computed(TokenStream),
    /// The state that `block` was just set to. It is on top, so it is never written to the buffer.
    InBlock,
}

impl ToTokens for State {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        match self {
            Self::Constant(state) => Literal::u32_suffixed(state.index() as u32).to_tokens(tokens),
            Self::Computed(expression) => expression.to_tokens(tokens),
            Self::InBlock => tokens.extend(quote!((__block / 2))),
        }
    }
}

/// The state for the value of `key`, which is sure to be one of those in `cases`.
///
/// A `match` might be compiled to a jump for each value, which is what classes of states avoid.
fn look_up(key: &TokenStream, cases: SortedMap<usize, StateId>) -> State {
    let &(first, any) = cases.first().unwrap_or(&(0, StateId::START));
    if cases.iter().all(|&(_, state)| state == any) {
        return State::Constant(any);
    }
    let last = cases.last().map_or(first, |&(key, _)| key);
    let cells = (first..=last).map(|key| pair(cases.get(&key).unwrap_or(&any).index(), 0));
    let (table, first) = (pairs(&cells.collect::<Vec<_>>()), number(first));
    State::Computed(quote!(const { #table }.word(#key - #first)))
}

/// The state after a reduction that has uncovered the state `uncovered`.
pub fn goto_target(uncovered: &TokenStream, edges: &[(StateId, StateId)]) -> State {
    look_up(
        uncovered,
        edges.iter().map(|&(from, to)| (from.index(), to)).collect(),
    )
}

/// The state after `shift`. If its arm was found by [`dispatch`], that has looked it up already.
pub fn shift_target(shift: &Shift, is_dispatched: bool) -> State {
    if is_dispatched && shift.edges.iter().any(|&(_, to)| to != shift.edges[0].1) {
        return State::Computed(quote!(__target));
    }
    look_up(
        &quote!(__kind),
        shift
            .edges
            .iter()
            .map(|&(on, to)| (on.index(), to))
            .collect(),
    )
}

/// Binds `arm` and `target` for the lookahead in `state`, which is one of `states`.
///
/// So that the index is cheap to compute, the table gets a row for every state from the first of
/// `states` to the last, and a width that is a power of two.
pub fn dispatch(state: &State, states: &[StateId], Dispatch(rows): &Dispatch) -> TokenStream {
    let (first, last) = (states[0].index(), states[states.len() - 1].index());
    let width = rows[0].len().next_power_of_two();
    let mut cells = vec![0; (last + 1 - first) * width];
    for (state, row) in states.iter().zip(rows) {
        for (cell, target) in cells[(state.index() - first) * width..].iter_mut().zip(row) {
            *cell = pair(target.arm, target.state.map_or(0, StateId::index));
        }
    }
    let (cells, first, width, no_token) = (
        pairs(&cells),
        number(first),
        number(width),
        number(rows[0].len() - 1),
    );
    quote!(let (__arm, __target) = const { #cells }.pair((#state - #first) * #width + __kind.min(#no_token));)
}
