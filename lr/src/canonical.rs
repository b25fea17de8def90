//! Canonical LR(1): Knuth, "On the Translation of Languages from Left to Right" (1965).
//!
//! A state is an LR(0) state and a set of lookaheads for each kernel item. The LR(0) automaton has
//! the transitions already, so no closure is computed again.

use parsewright_grammar::{Grammar, TerminalSet};
use parsewright_support::Interner;

use crate::flow::Flow;
use crate::item::Items;
use crate::limits::{Error, Meter};
use crate::state::State;

/// What tells one LR(1) state from another.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Kernel {
    /// The LR(0) state.
    core: usize,
    /// A set for each of its kernel items.
    lookaheads: Vec<TerminalSet>,
}

/// A copy of each LR(0) state for each way that its kernel's lookaheads can be.
pub(crate) fn split(
    grammar: &Grammar,
    items: &Items,
    cores: &[State],
    meter: &mut Meter<'_>,
) -> Result<Vec<State>, Error> {
    let flow = Flow::new(grammar, items, cores, meter)?;
    // A kernel for each core to compute in, so that only a new state allocates.
    let mut scratch: Vec<Kernel> = (0..cores.len())
        .map(|core| Kernel {
            core,
            lookaheads: vec![TerminalSet::new(grammar); cores[core].kernel.len()],
        })
        .collect();
    let mut kernels: Interner<u32, Kernel> = Interner::new();
    kernels.intern(scratch[0].clone());
    let mut states = Vec::new();
    while states.len() < kernels.len() {
        let current = states.len() as u32;
        let mut state = cores[kernels[current].core].isocore();
        for index in 0..state.edge_count() {
            let target = *state.target(index) as usize;
            let (from, to) = (&kernels[current], &mut scratch[target]);
            for (&item, set) in cores[target].kernel.iter().zip(&mut to.lookaheads) {
                set.clear();
                flow.carry(from.core, &state, &from.lookaheads, item, set);
            }
            *state.target(index) = match kernels.find(to) {
                Some(number) => number,
                None => {
                    meter.states(kernels.len() + 1)?;
                    meter.allocate(cores[target].words(grammar.terminals().len()))?;
                    kernels.intern(to.clone())
                }
            };
        }
        states.push(state);
    }
    Ok(states)
}
