//! LALR(1) lookaheads: DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets"
//! (1982). The method suits any automaton whose states are LR(0) states or copies of them, so it
//! also finishes IELR(1) and canonical LR(1).

use parsewright_grammar::digraph::digraph;
use parsewright_grammar::{Grammar, Symbol, Terminal, TerminalSet};

use crate::item::Items;
use crate::state::State;

/// Gives every item and reduction its lookaheads.
pub(crate) fn add_lookaheads(grammar: &Grammar, items: &Items, states: &mut [State]) {
    let first_goto = number_gotos(states);
    let mut follows = read_sets(grammar, items, states);
    digraph(&includes(grammar, items, states, &first_goto), &mut follows);
    let lookaheads = look_back(grammar, items, states, &follows);
    let mut follows = follows.into_iter();
    for (state, lookaheads) in states.iter_mut().zip(lookaheads) {
        state.lookaheads = lookaheads;
        state.follows = follows.by_ref().take(state.gotos.len()).collect();
        for index in 0..state.reductions.len() {
            let item = state.reductions[index].item;
            state.reductions[index].lookaheads = state.item_lookaheads(items, item).clone();
        }
    }
}

/// The number of each state's first goto when all are counted in order, and then their total.
pub(crate) fn number_gotos(states: &[State]) -> Vec<usize> {
    let mut first_goto = vec![0];
    for (index, state) in states.iter().enumerate() {
        first_goto.push(first_goto[index] + state.gotos.len());
    }
    first_goto
}

/// For each goto, the terminals that can be shifted after it with only empty reductions between.
/// They depend on its target alone, so the `reads` relation is closed over states.
pub(crate) fn read_sets(grammar: &Grammar, items: &Items, states: &[State]) -> Vec<TerminalSet> {
    let mut sets = Vec::with_capacity(states.len());
    let mut reads = vec![Vec::new(); states.len()];
    for (state, reads) in states.iter().zip(&mut reads) {
        sets.push(state.shifted(grammar));
        for edge in &state.gotos {
            if items.nullable[edge.symbol as usize] {
                reads.push(edge.target);
            }
        }
    }
    digraph(&reads, &mut sets);
    let gotos = states.iter().flat_map(|state| &state.gotos);
    gotos
        .map(|edge| sets[edge.target as usize].clone())
        .collect()
}

/// `(q, B)` includes `(p, A)` if `A → α B γ`, `α` leads from `p` to `q`, and `γ` is nullable.
fn includes(
    grammar: &Grammar,
    items: &Items,
    states: &[State],
    first_goto: &[usize],
) -> Vec<Vec<u32>> {
    // A production that ends in a terminal adds nothing, and keyword lists have hundreds.
    let mut candidates = items.alternatives.clone();
    for alternatives in &mut candidates {
        alternatives.retain(|&item| {
            let right = grammar.production(items.get(item).production).right();
            matches!(right.last(), Some(Symbol::Nonterminal(_)))
        });
    }
    let mut includes = vec![Vec::new(); first_goto[states.len()]];
    for (origin, state) in states.iter().enumerate() {
        for (index, edge) in state.gotos.iter().enumerate() {
            for &first in candidates[edge.symbol as usize].as_slice() {
                let (mut at, mut item) = (origin, first);
                while let Some(symbol) = items.get(item).next {
                    if let (Symbol::Nonterminal(next), true) = (symbol, items.get(item).open_ended)
                    {
                        let goto = first_goto[at] + states[at].goto_index(next.index());
                        includes[goto].push((first_goto[origin] + index) as u32);
                    }
                    at = step(&states[at], symbol);
                    item += 1;
                }
            }
        }
    }
    includes
}

/// Carries each goto's follow set along its symbol's productions, to every kernel item on the way.
fn look_back(
    grammar: &Grammar,
    items: &Items,
    states: &[State],
    follows: &[TerminalSet],
) -> Vec<Vec<TerminalSet>> {
    let empty = |state: &State| vec![TerminalSet::new(grammar); state.kernel.len()];
    let mut lookaheads: Vec<_> = states.iter().map(empty).collect();
    let sets = lookaheads.as_mut_slice();
    sets[0][0].insert(Terminal::END);
    sets[step(&states[0], grammar.start().into())][0].insert(Terminal::END);
    // Most walks are one shift long, so the shifts of the origin are spread out for lookup.
    let mut shifts = vec![0; grammar.terminals().len()];
    let shifts = shifts.as_mut_slice();
    let mut goto = 0;
    for state in states {
        for edge in &state.shifts {
            shifts[edge.symbol as usize] = edge.target as usize;
        }
        for edge in &state.gotos {
            for &first in items.alternatives[edge.symbol as usize].as_slice() {
                let (mut at, mut item) = (state, first);
                while let Some(symbol) = items.get(item).next {
                    let target = match symbol {
                        Symbol::Terminal(next) if item == first => shifts[next.index()],
                        _ => step(at, symbol),
                    };
                    (at, item) = (&states[target], item + 1);
                    sets[target].as_mut_slice()[at.kernel_index(item)].union_with(&follows[goto]);
                }
            }
            goto += 1;
        }
    }
    lookaheads
}

#[inline(always)]
fn step(state: &State, symbol: Symbol) -> usize {
    (state.successor(symbol)).expect("a symbol after a dot has a transition")
}
