//! Runs the graph-structured stack over a whole input.

use std::{vec, vec::Vec};

use crate::engine::fork::forest::{Forest, Source, Token, TreeId};
use crate::engine::fork::graph::{Graph, Ground, NodeId};
use crate::engine::{END, Tables, expected};
use crate::lab::input::Item;
use crate::{Error, ErrorKind, Span};

/// The steps that any input may take. `E -> E + E | id` takes about a sixth of the cube of its
/// operands. A step keeps at most about 50 bytes, so this also bounds the memory.
const RESERVE: u64 = 10_000_000;
/// The steps that each token adds, so that a long input with little ambiguity meets no bound.
const STEPS_PER_TOKEN: u64 = 100;

pub(super) fn too_many_readings(span: Span) -> Error {
    let budget = STEPS_PER_TOKEN as usize;
    Error::new(ErrorKind::TooManyReadings { budget }, span)
}

pub(super) struct Search<'a> {
    ground: Ground<'a>,
    graph: Graph,
    /// The stacks after the last token that some reading took.
    tops: Vec<NodeId>,
    deadline: u64,
}

impl<'a> Search<'a> {
    pub(super) fn new(tables: &'a dyn Tables) -> Self {
        let (states, mut graph) = (&[0], Graph::default());
        Self {
            ground: Ground { tables, states },
            tops: vec![graph.root(states)],
            graph,
            deadline: RESERVE,
        }
    }

    /// The tree of the start symbol, or the first error. `end` is the place after the input.
    pub(super) fn run(&mut self, items: &[Item], end: Span) -> Result<TreeId, Error> {
        for item in items {
            let (terminal, span) = match item {
                Ok((terminal, span)) => (terminal.index() as u32, *span),
                Err(unreadable) => return Err(self.with_expected(unreadable.clone())),
            };
            self.reduce(terminal, span)?;
            self.shift(terminal, span);
        }
        self.reduce(END, end)?;
        let root = self.graph.accepted_tree(self.graph.takers[0].0);
        Ok(root.expect("the start symbol lies under the state that accepts"))
    }

    /// Makes the reductions for a token, and fails unless some reading then takes it.
    fn reduce(&mut self, terminal: u32, span: Span) -> Result<(), Error> {
        self.deadline += STEPS_PER_TOKEN;
        match self.is_taken(terminal) {
            Some(true) => Ok(()),
            Some(false) => {
                Err(self.with_expected(expected::found(self.ground.tables, terminal, span)))
            }
            None => Err(too_many_readings(span)),
        }
    }

    /// `None` at the deadline.
    fn is_taken(&mut self, terminal: u32) -> Option<bool> {
        let is_done = (self.graph).reduce(self.ground, &self.tops, terminal, self.deadline);
        is_done.then_some(!self.graph.takers.is_empty())
    }

    fn shift(&mut self, terminal: u32, span: Span) {
        let tree = self.graph.forest.token(Token {
            terminal,
            span,
            rank: 0,
            source: Source::Buffered,
        });
        self.tops.clear();
        for index in 0..self.graph.takers.len() {
            if let (taker, Some(state)) = self.graph.takers[index] {
                self.graph.shift(taker, state, tree, &mut self.tops);
            }
        }
    }

    /// Tries every terminal. Since a partial list would mislead, the deadline is an error here too.
    fn with_expected(&mut self, error: Error) -> Error {
        let mut is_exact = true;
        let expected = expected::expected_where(self.ground.tables, &mut |terminal| {
            let is_taken = self.is_taken(terminal);
            is_exact &= is_taken.is_some();
            is_taken?.then(|| self.graph.state(self.graph.takers[0].0))
        });
        match is_exact {
            true => error.expecting(expected),
            false => too_many_readings(error.span()),
        }
    }

    /// The symbols on the stack of one reading that is left, from the bottom up.
    pub(super) fn stack(&self) -> Vec<TreeId> {
        self.graph.some_stack(self.tops[0])
    }

    pub(super) fn into_forest(self) -> Forest {
        self.graph.forest
    }
}
