//! Canonical LR(1): Knuth, "On the Translation of Languages from Left to Right" (1965).
//!
//! A state is an LR(0) state and a set of lookaheads for each kernel item. The LR(0) automaton has
//! the transitions already, so no closure is computed again.

use std::collections::HashMap;
use std::rc::Rc;

use parsewright_grammar::{Grammar, TerminalSet};

use crate::flow::Flow;
use crate::item::Items;
use crate::limits::{Error, Meter};
use crate::state::State;

/// A copy of each LR(0) state for each way that its kernel's lookaheads can be.
pub(crate) fn split(
    grammar: &Grammar,
    items: &Items,
    cores: &[State],
    meter: &mut Meter<'_>,
) -> Result<Vec<State>, Error> {
    let flow = Flow::new(grammar, items, cores, meter)?;
    let empty = TerminalSet::new(grammar);
    let widest = cores.iter().map(|core| core.kernel.len()).max();
    let mut scratch = vec![empty.clone(); widest.unwrap_or(0)];
    let mut numbers: Vec<HashMap<Rc<[TerminalSet]>, u32>> = vec![HashMap::new(); cores.len()];
    let mut found: Vec<(usize, Rc<[TerminalSet]>)> = vec![(0, Rc::new([empty]))];
    let mut states = Vec::new();
    while let Some((core, lookaheads)) = found.get(states.len()).cloned() {
        let mut state = cores[core].isocore();
        for index in 0..state.edge_count() {
            let target = *state.target(index) as usize;
            let kernel = &cores[target].kernel;
            let carried = &mut scratch[..kernel.len()];
            for (&item, set) in kernel.iter().zip(&mut *carried) {
                set.clear();
                flow.carry(core, &state, &lookaheads, item, set);
            }
            *state.target(index) = match numbers[target].get(&*carried) {
                Some(&number) => number,
                None => {
                    let (number, key) = (found.len() as u32, Rc::from(&*carried));
                    numbers[target].insert(Rc::clone(&key), number);
                    found.push((target, key));
                    meter.states(found.len())?;
                    meter.allocate(cores[target].words(grammar.terminals().len()))?;
                    number
                }
            };
        }
        states.push(state);
    }
    Ok(states)
}
