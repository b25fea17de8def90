//! The automaton that every construction gives.

use std::mem;

use parsewright_grammar::Grammar;

use crate::forks::Marks;
use crate::item::Items;
use crate::limits::Meter;
use crate::state::State;
use crate::{Algorithm, Error, Options, canonical, ielr, lalr, lr0, precedence, slr};

/// The states of an LR parser, with their items, lookaheads and transitions.
///
/// Precedence has been applied, and the states that it made unreachable are gone, unless the
/// grammar's file defines `lr.keep-unreachable-state`. Productions that
/// derive no string of terminals are left out. Input is accepted on `$`, with no state after it,
/// so there is one state fewer than Bison reports.
///
/// Whatever takes a grammar and an automaton needs the grammar that the automaton was built from,
/// and may panic on another.
///
/// ```
/// # #[cfg(feature = "lab")] {
/// use parsewright_lr::{Algorithm, Automaton};
///
/// let grammar = "S -> C C \n C -> c C | d".parse()?;
/// assert_eq!(Automaton::new(&grammar, Algorithm::Lr1)?.state_count(), 10);
/// assert_eq!(Automaton::new(&grammar, Algorithm::Lalr)?.state_count(), 7);
/// # }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Automaton {
    algorithm: Algorithm,
    pub(crate) items: Items,
    pub(crate) states: Vec<State>,
}

impl Automaton {
    /// Builds the automaton, conflicts or not.
    ///
    /// # Errors
    ///
    /// If it would have more than [`Options::DEFAULT_STATE_LIMIT`] states.
    pub fn new(grammar: &Grammar, algorithm: Algorithm) -> Result<Self, Error> {
        Self::with_options(grammar, algorithm, Options::new())
    }

    /// Like [`new`](Self::new), with another limit or with progress reports.
    ///
    /// # Errors
    ///
    /// If it would pass [the limit](Options::state_limit).
    pub fn with_options(
        grammar: &Grammar,
        algorithm: Algorithm,
        options: Options<'_>,
    ) -> Result<Self, Error> {
        let meter = &mut Meter::new(algorithm, options);
        let items = Items::new(grammar);
        let mut states = lr0::states(grammar, &items, meter)?;
        match algorithm {
            Algorithm::Lr0 => lr0::add_lookaheads(grammar, &mut states),
            Algorithm::Slr => slr::add_lookaheads(grammar, &mut states),
            Algorithm::Lalr => lalr::add_lookaheads(grammar, &items, &mut states),
            Algorithm::Ielr => {
                lalr::add_lookaheads(grammar, &items, &mut states);
                let cores = states.len();
                ielr::split(grammar, &items, &mut states, meter)?;
                if states.len() > cores {
                    lalr::add_lookaheads(grammar, &items, &mut states);
                }
            }
            Algorithm::Lr1 => {
                states = canonical::split(grammar, &items, &states, meter)?;
                lalr::add_lookaheads(grammar, &items, &mut states);
            }
        }
        if grammar.keeps_unreachable_states() {
            states = renumber(&items, states);
        }
        for state in &mut states {
            precedence::resolve(grammar, state);
            // Laying out the table cannot fail, so its cells are paid for here.
            meter.allocate(state.reductions.iter().map(|r| r.lookaheads.len()).sum())?;
        }
        if !grammar.keeps_unreachable_states() {
            states = renumber(&items, states);
        }
        if let Some(forks) = Marks::new(grammar, &items, &states).map(|marks| marks.forks()) {
            for (state, forks) in states.iter_mut().zip(forks) {
                state.forks = forks;
            }
        }
        Ok(Self {
            algorithm,
            items,
            states,
        })
    }

    /// The construction that built it.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }
}

/// Keeps the reachable states, numbered as textbooks do: breadth first, and a state's successors in
/// the order in which its items mention their symbols.
fn renumber(items: &Items, mut states: Vec<State>) -> Vec<State> {
    const UNSEEN: u32 = u32::MAX;
    let mut numbers = vec![UNSEEN; states.len()];
    let numbers = numbers.as_mut_slice();
    numbers[0] = 0;
    let mut order = vec![0];
    let mut kept = Vec::with_capacity(states.len());
    let mut expanded = vec![false; items.nullable.len()];
    let mut closure = Vec::new();
    while let Some(&old) = order.get(kept.len()) {
        let mut state = mem::take(&mut states[old]);
        let edges = state.shifts.iter().chain(&state.gotos);
        let mut unseen = (edges.filter(|edge| numbers[edge.target as usize] == UNSEEN)).count();
        closure.clear();
        closure.extend_from_slice(&state.kernel);
        let mut index = 0;
        while unseen > 0 {
            if index == state.kernel.len() {
                items.close(&mut closure, &mut expanded);
            }
            let target = items
                .get(closure[index])
                .next
                .and_then(|symbol| state.successor(symbol));
            if let Some(target) = target.filter(|&target| numbers[target] == UNSEEN) {
                numbers[target] = order.len() as u32;
                order.push(target);
                unseen -= 1;
            }
            index += 1;
        }
        for edges in [&mut state.shifts, &mut state.gotos] {
            for edge in edges {
                edge.target = numbers[edge.target as usize];
            }
        }
        kept.push(state);
    }
    kept
}
