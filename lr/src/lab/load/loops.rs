//! Finding a run of reductions that never ends.
//!
//! With the lookahead fixed, what happens until a state is popped depends only on that state. So
//! each state's ending is worked out once, and meeting a state that is still being worked out, or
//! taking more gotos from one state than it has, is a loop.

use parsewright_grammar::{Grammar, Nonterminal, Sets, Terminal};
use parsewright_support::components;

use crate::{Action, StateId, Table};

/// How the reductions end that begin with some state on top.
#[derive(Clone, Copy)]
enum Ending {
    Unknown,
    Open,
    /// With a shift, acceptance or an error.
    Stops,
    /// With a reduction to this symbol that pops the state and so many more.
    Pops(Nonterminal, usize),
}

/// A state and a lookahead from which `table`, whose gotos are all there, can reduce for ever.
pub(super) fn find(grammar: &Grammar, table: &Table) -> Option<(StateId, Terminal)> {
    if !is_possible(grammar, table) {
        return None;
    }
    for terminal in grammar.terminals() {
        let mut endings = vec![Ending::Unknown; table.state_count()];
        for state in table.states() {
            for (symbol, target) in table.gotos(state) {
                if runs_on(grammar, table, terminal, &mut endings, (state, symbol)) {
                    return Some((target, terminal));
                }
            }
        }
    }
    None
}

/// The stack stays level only if a symbol derives itself, and grows only by nullable symbols.
fn is_possible(grammar: &Grammar, table: &Table) -> bool {
    let sets = Sets::new(grammar);
    let nullable_gotos = |state| {
        let gotos = table
            .gotos(state)
            .filter(|&(symbol, _)| sets.nullable(symbol));
        gotos.map(|(_, target)| target.index() as u32).collect()
    };
    let edges: Vec<Vec<u32>> = table.states().map(nullable_gotos).collect();
    let mut possible = !grammar.cyclic().is_empty();
    components(&edges, &mut |members| {
        possible |= members.len() > 1 || edges[members[0] as usize].contains(&members[0]);
    });
    possible
}

fn runs_on(
    grammar: &Grammar,
    table: &Table,
    terminal: Terminal,
    endings: &mut [Ending],
    (state, symbol): (StateId, Nonterminal),
) -> bool {
    // A state, the symbol just reduced on top of it, and how many gotos it has taken.
    let mut frames = vec![(state, symbol, 0)];
    while let Some((below, symbol, taken)) = frames.last_mut() {
        let top = table.goto(*below, *symbol).expect("gotos were checked");
        let ending = match endings[top.index()] {
            Ending::Open => return true,
            Ending::Unknown => {
                endings[top.index()] = match table.action(top, terminal) {
                    Some(Action::Reduce(production)) => {
                        let production = grammar.production(production);
                        match production.right().len().checked_sub(1) {
                            Some(more) => Ending::Pops(production.left(), more),
                            None => {
                                frames.push((top, production.left(), 0));
                                Ending::Open
                            }
                        }
                    }
                    _ => Ending::Stops,
                };
                continue;
            }
            Ending::Pops(_, 0) if *taken == table.gotos(*below).len() => return true,
            Ending::Pops(left, 0) => {
                (*symbol, *taken) = (left, *taken + 1);
                continue;
            }
            Ending::Pops(left, more) => Ending::Pops(left, more - 1),
            Ending::Stops => Ending::Stops,
        };
        let below = *below;
        frames.pop();
        // The outermost frame's reduction was given by the caller, and not made by its state.
        // So how it ends is not how that state ends.
        if !frames.is_empty() {
            endings[below.index()] = ending;
        }
    }
    false
}
