//! IELR(1): Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for
//! non-LR(1) grammars with conflict resolution" (2010), section 3.5.
//!
//! Lookaheads are carried through the LALR(1) automaton again, and a state is copied wherever
//! merging them would change how some conflict ends. Merging is greedy, so the number of states
//! depends on the order of the visits. It is the paper's: by state, then by symbol.

use parsewright_grammar::{Grammar, TerminalSet};

use crate::annotation::Annotations;
use crate::flow::Flow;
use crate::item::Items;
use crate::limits::{Error, Meter};
use crate::state::State;

/// Splits states that have their LALR(1) lookaheads. If any is added, the lookaheads are stale.
pub(crate) fn split(
    grammar: &Grammar,
    items: &Items,
    states: &mut Vec<State>,
    meter: &mut Meter<'_>,
) -> Result<(), Error> {
    let flow = Flow::new(grammar, items, states, meter)?;
    let annotations = Annotations::new(grammar, items, states, &flow, meter)?;
    let (mut isocores, mut filters) = (Vec::new(), Vec::new());
    for (core, state) in states.iter().enumerate() {
        let lookaheads = vec![TerminalSet::new(grammar); state.kernel.len()];
        filters.push(annotations.filter(core, &lookaheads));
        isocores.push(Isocore {
            core,
            next: core,
            visited: false,
            lookaheads,
        });
    }
    let mut splitter = Splitter {
        grammar,
        flow,
        annotations,
        filters,
        states,
        isocores,
    };
    let mut source = 0;
    while source < splitter.states.len() {
        for edge in 0..splitter.states[source].edge_count() {
            if let Some(grown) = splitter.redirect(source, edge, meter)? {
                splitter.propagate(grown, meter)?;
            }
        }
        source += 1;
    }
    Ok(())
}

/// What is known of a state as one copy of an LR(0) state.
struct Isocore {
    core: usize,
    /// The copies of a core form a ring.
    next: usize,
    /// Whether any transition has brought it lookaheads yet.
    visited: bool,
    lookaheads: Vec<TerminalSet>,
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    flow: Flow<'a>,
    annotations: Annotations,
    /// For each annotated core, the kernel lookaheads that matter.
    filters: Vec<Option<Vec<TerminalSet>>>,
    states: &'a mut Vec<State>,
    isocores: Vec<Isocore>,
}

impl Splitter<'_> {
    /// Passes on the new lookaheads of `grown`, depth first.
    fn propagate(&mut self, grown: usize, meter: &mut Meter<'_>) -> Result<(), Error> {
        let mut path = vec![(grown, 0)];
        while let Some((source, edge)) = path.pop() {
            let state = &mut self.states[source];
            // The loop in `split` takes a state's transitions in order. So it has yet to take the
            // first one to an unvisited state and all after it, and will carry the lookaheads then.
            if edge < state.edge_count() && self.isocores[*state.target(edge) as usize].visited {
                path.push((source, edge + 1));
                path.extend(self.redirect(source, edge, meter)?.map(|next| (next, 0)));
            }
        }
        Ok(())
    }

    /// Points a transition at a copy of its target that suits the lookaheads it carries. Returns
    /// that copy if it had been visited and has now gained lookaheads.
    #[inline]
    fn redirect(
        &mut self,
        source: usize,
        edge: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Option<usize>, Error> {
        let target = *self.states.as_mut_slice()[source].target(edge) as usize;
        let isocore = &mut self.isocores.as_mut_slice()[target];
        let Some(filter) = &self.filters.as_slice()[isocore.core] else {
            isocore.visited = true;
            return Ok(None);
        };
        let carried = self.carried(source, target, filter);
        let (mut copy, mut last) = (target, None);
        while !self.is_compatible(copy, &carried) {
            if self.isocores[copy].next == target {
                last = Some(copy);
                break;
            }
            copy = self.isocores[copy].next;
        }
        if let Some(last) = last {
            copy = self.add_copy(target, last, meter)?;
        }
        *self.states[source].target(edge) = copy as u32;
        let isocore = &mut self.isocores[copy];
        let mut grown = false;
        for (set, more) in isocore.lookaheads.iter_mut().zip(&carried) {
            grown |= set.union_with(more);
        }
        let visited = std::mem::replace(&mut isocore.visited, true);
        Ok((visited && grown).then_some(copy))
    }

    fn carried(&self, source: usize, target: usize, filter: &[TerminalSet]) -> Vec<TerminalSet> {
        let (from, state) = (&self.isocores[source], &self.states[source]);
        let mut sets = vec![TerminalSet::default(); filter.len()];
        for (index, &item) in self.states[target].kernel.iter().enumerate() {
            // A set that no annotation reads stays `default()`, which allocates nothing.
            if !filter[index].is_empty() {
                let mut set = TerminalSet::new(self.grammar);
                (self.flow).carry(from.core, state, &from.lookaheads, item, &mut set);
                set.intersect_with(&filter[index]);
                sets[index] = set;
            }
        }
        sets
    }

    fn is_compatible(&self, copy: usize, lookaheads: &[TerminalSet]) -> bool {
        let (isocore, annotations) = (&self.isocores[copy], &self.annotations);
        let mut pairs = lookaheads.iter().zip(&isocore.lookaheads);
        !isocore.visited
            || pairs.all(|(new, old)| new.words().is_empty() || new == old)
            || annotations.agree(isocore.core, lookaheads, &isocore.lookaheads)
    }

    /// Copies `original`, and puts the copy in its ring after `last`.
    fn add_copy(
        &mut self,
        original: usize,
        last: usize,
        meter: &mut Meter<'_>,
    ) -> Result<usize, Error> {
        let (copy, state) = (self.states.len(), self.states[original].isocore());
        meter.states(copy + 1)?;
        meter.allocate(state.words(self.grammar.terminals().len()))?;
        self.isocores.push(Isocore {
            core: self.isocores[original].core,
            next: original,
            visited: false,
            lookaheads: vec![TerminalSet::new(self.grammar); state.kernel.len()],
        });
        self.isocores[last].next = copy;
        self.states.push(state);
        Ok(copy)
    }
}
