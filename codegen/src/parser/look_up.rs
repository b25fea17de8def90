//! The small tables by which direct code finds a state or an arm without a branch.

use super::packed::{pair, pairs};
use super::top::Top;
use crate::quoting::number;
use parsewright_grammar::Terminal;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};
use std::collections::BTreeMap;

/// The value of `on` in a map that is sure to have it.
///
/// A `match` might be compiled to a jump for each value, which is just what families avoid.
pub fn look_up(on: &TokenStream, cases: impl Iterator<Item = (usize, usize)>) -> TokenStream {
    let cases: BTreeMap<usize, usize> = cases.collect();
    let (&first, &value) = cases.first_key_value().unwrap_or((&0, &0));
    if cases.values().all(|&other| other == value) {
        return Literal::u32_suffixed(value as u32).into_token_stream();
    }
    let last = cases.keys().last().copied().unwrap_or(first);
    let table = pairs((first..=last).map(|key| pair(cases.get(&key).copied().unwrap_or(value), 0)));
    let first = number(first);
    quote!(const { #table }.word(#on - #first))
}

/// The state that a shift leads to.
pub fn target(targets: &[(Terminal, usize)], by_table: bool) -> TokenStream {
    if by_table && targets.iter().any(|&(_, to)| to != targets[0].1) {
        return quote!(target);
    }
    look_up(
        &quote!(kind),
        targets.iter().map(|&(terminal, to)| (terminal.index(), to)),
    )
}

/// Binds `arm` and `target` from a choice's table, which gets a row for every state in its range.
pub fn select(top: &Top, states: &[usize], table: &[Vec<(usize, usize)>]) -> TokenStream {
    let (first, other) = (states[0], table[0].len() - 1);
    let width = (other + 1).next_power_of_two();
    let mut cells = vec![0; (states[states.len() - 1] + 1 - first) * width];
    for (state, row) in states.iter().zip(table) {
        for (column, &(arm, target)) in row.iter().enumerate() {
            cells[(state - first) * width + column] = pair(arm, target);
        }
    }
    let (cells, state, first, other, width) = (
        pairs(cells),
        top.state(),
        number(first),
        number(other),
        number(width),
    );
    quote!(let (arm, target) = const { #cells }.pair((#state - #first) * #width + kind.min(#other));)
}
