//! One shape for NFAs and DFAs, with a set of bytes on each edge.

use std::collections::BTreeMap;

use crate::byte_set::ByteSet;
use crate::dfa::NONE;
use crate::{Dfa, Nfa, StateId};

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
    /// The index of the assertion that it asks, and the targets for no and for yes.
    pub question: Option<(usize, [usize; 2])>,
}

impl Vertex {
    /// Its edges, and with no bytes those for the answers to its question.
    pub fn steps(&self) -> Vec<(ByteSet, usize)> {
        let answers = self.question.iter().flat_map(|(_, targets)| targets);
        let answers = answers.map(|&target| (ByteSet::default(), target));
        self.edges.iter().copied().chain(answers).collect()
    }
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
            question: state.question.map(|question| {
                (
                    question.assertion as usize,
                    question.targets.map(|target| target as usize),
                )
            }),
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
            .zip((0..).map(StateId::new))
            .map(|(row, state)| {
                let targets = dfa
                    .question(state)
                    .map(|(_, targets)| targets.map(StateId::index));
                let question = dfa.asks(state).zip(targets);
                let mut edges = BTreeMap::<u32, ByteSet>::new();
                for (&target, class) in row
                    .iter()
                    .zip(&classes)
                    .filter(|&(&target, _)| target != NONE && question.is_none())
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
                    accept: dfa.accept(state),
                    question,
                }
            });
        Self {
            states: states.collect(),
            starts: widen(&dfa.starts),
        }
    }

    /// For each state, the bytes and the source of each [step](Vertex::steps) into it.
    pub fn incoming(&self) -> Vec<Vec<(ByteSet, usize)>> {
        let mut incoming = vec![Vec::new(); self.states.len()];
        for (source, state) in self.states.iter().enumerate() {
            for (set, target) in state.steps() {
                incoming[target].push((set, source));
            }
        }
        incoming
    }
}
