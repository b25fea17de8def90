//! One shape for NFAs and DFAs, with a set of bytes on each edge.

use std::collections::BTreeMap;

use crate::byte_set::ByteSet;
use crate::dfa::NONE;
use crate::{Dfa, Nfa};

#[derive(Clone, Debug)]
pub(crate) struct Graph {
    pub states: Vec<Vertex>,
    pub starts: Vec<usize>,
}

#[derive(Clone, Debug)]
pub(crate) struct Vertex {
    /// The targets of edges that read nothing.
    pub empty: Vec<usize>,
    pub edges: Vec<(ByteSet, usize)>,
    pub accept: Option<usize>,
}

fn widen(states: &[u32]) -> Vec<usize> {
    states.iter().map(|&state| state as usize).collect()
}

impl Graph {
    pub fn of_nfa(nfa: &Nfa) -> Self {
        let states = nfa.states.iter().map(|state| Vertex {
            empty: widen(&state.empty),
            edges: (state.edges.iter())
                .map(|&(set, target)| (nfa.sets[set as usize], target as usize))
                .collect(),
            accept: state.accept.map(|pattern| pattern as usize),
        });
        Self {
            states: states.collect(),
            starts: widen(&nfa.starts),
        }
    }

    /// A state has one edge for each of its targets.
    pub fn of_dfa(dfa: &Dfa) -> Self {
        let mut classes = vec![ByteSet::default(); dfa.class_count()];
        for byte in 0..=255 {
            classes[dfa.class_of(byte)].insert(byte, byte);
        }
        let states = dfa
            .table
            .chunks(classes.len())
            .zip(&dfa.accepts)
            .map(|(row, &accept)| {
                let mut edges = BTreeMap::<u32, ByteSet>::new();
                for (&target, class) in row
                    .iter()
                    .zip(&classes)
                    .filter(|&(&target, _)| target != NONE)
                {
                    let set = edges.entry(target).or_default();
                    *set = set.union(*class);
                }
                Vertex {
                    empty: Vec::new(),
                    edges: edges
                        .into_iter()
                        .map(|(target, set)| (set, target as usize))
                        .collect(),
                    accept: (accept != NONE).then_some(accept as usize),
                }
            });
        Self {
            states: states.collect(),
            starts: widen(&dfa.starts),
        }
    }

    /// For each state, the bytes and the source of each edge into it.
    pub fn incoming(&self) -> Vec<Vec<(ByteSet, usize)>> {
        let mut incoming = vec![Vec::new(); self.states.len()];
        for (source, state) in self.states.iter().enumerate() {
            for &(set, target) in &state.edges {
                incoming[target].push((set, source));
            }
        }
        incoming
    }
}
