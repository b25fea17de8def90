//! A class of characters as the minimal acyclic automaton of their UTF-8 encodings.
//!
//! Daciuk, Mihov, Watson and Watson, "Incremental Construction of Minimal Acyclic Finite-State
//! Automata", 2000: with sorted input, a state is finished, and can be shared, as soon as the input
//! has left it behind.

use parsewright_support::Interner;
use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use crate::byte_set::ByteSet;

/// The edges that leave a state, one for each target.
type Edges = Vec<(ByteSet, usize)>;

/// A non-empty class of characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Characters {
    /// State 0 accepts, the last state starts, and every edge leads to a lower state.
    pub states: Vec<Edges>,
}

impl Characters {
    pub fn new(class: &ClassUnicode) -> Self {
        let mut builder = Builder {
            finished: Interner::new(),
            open: vec![Edges::new()],
            path: Vec::new(),
        };
        builder.finished.intern(Edges::new());
        for range in class.ranges() {
            for sequence in Utf8Sequences::new(range.start(), range.end()) {
                builder.add(sequence.as_slice());
            }
        }
        builder.finish_below(0);
        let mut states = builder.finished.into_values().into_vec();
        states.append(&mut builder.open);
        Self { states }
    }
}

struct Builder {
    /// The states that can gain no more edges. Those with equal edges are one.
    finished: Interner<usize, Edges>,
    /// The unfinished states along the latest sequence, from the start.
    open: Vec<Edges>,
    /// The bytes that lead from each open state to the next.
    path: Vec<Utf8Range>,
}

impl Builder {
    fn add(&mut self, sequence: &[Utf8Range]) {
        let (last, prefix) = (
            sequence[sequence.len() - 1],
            &sequence[..sequence.len() - 1],
        );
        let shared = self.path.iter().zip(prefix);
        let shared = shared.take_while(|(old, new)| old == new).count();
        self.finish_below(shared);
        self.path.extend_from_slice(&prefix[shared..]);
        self.open.resize(sequence.len(), Edges::new());
        self.connect(last, 0);
    }

    fn finish_below(&mut self, depth: usize) {
        while self.path.len() > depth {
            let (Some(range), Some(edges)) = (self.path.pop(), self.open.pop()) else {
                break;
            };
            let target = self.finished.intern(edges);
            self.connect(range, target);
        }
    }

    /// Adds an edge from the deepest open state.
    fn connect(&mut self, range: Utf8Range, target: usize) {
        let edges = &mut self.open[self.path.len()];
        let index = edges.iter().position(|edge| edge.1 == target);
        let index = index.unwrap_or_else(|| {
            edges.push((ByteSet::default(), target));
            edges.len() - 1
        });
        edges[index].0.insert(range.start, range.end);
    }
}
