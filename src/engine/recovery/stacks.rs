//! The parser's stack of states, and the imagined stacks that branch from it.
//!
//! Imagined stacks share their lower parts and are interned, so making one costs nothing for its
//! depth, and equal stacks have equal ids.

use alloc::{collections::BTreeMap, vec::Vec};

use super::numbering::Numbering;
use crate::engine::{Action, Tables, guard::LoopGuard};

/// A run of reductions is remembered each time it has eaten this much more of the real stack.
/// Otherwise every error in a right-recursive list would walk the whole list.
const STRIDE: usize = 16;

/// Up to the height of the real stack, that many of its states; beyond it, a [`Node`].
pub(super) type Stack = usize;

struct Node {
    below: Stack,
    state: u32,
    /// How many states of the real stack lie under it.
    shared: usize,
    height: usize,
}

/// Where a token's reductions end: the stack is `rest`, then `pushed`.
struct Shortcut {
    action: Action,
    rest: Stack,
    pushed: Vec<u32>,
}

/// What a token does to a stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Shifted(Stack),
    Accepted,
    Refused,
}

pub(super) struct Stacks<'t> {
    tables: &'t dyn Tables,
    real: Vec<u32>,
    nodes: Vec<Node>,
    interned: Numbering,
    /// By the height of a part of the real stack, a state on top of it, and the lookahead.
    shortcuts: BTreeMap<(usize, u32, u32), Shortcut>,
    pushed: Vec<u32>,
    /// The look-ups in the ACTION table so far: the measure of work.
    pub(super) steps: u64,
}

impl<'t> Stacks<'t> {
    pub(super) fn new(tables: &'t dyn Tables, real: Vec<u32>) -> Self {
        Self {
            tables,
            real,
            nodes: Vec::new(),
            interned: Numbering::default(),
            shortcuts: BTreeMap::new(),
            pushed: Vec::new(),
            steps: 0,
        }
    }

    pub(super) fn real(&self) -> &[u32] {
        &self.real
    }

    /// The whole of the real stack.
    pub(super) fn current(&self) -> Stack {
        self.real.len()
    }

    /// Pushes on the real stack, which ends every imagined one.
    pub(super) fn push(&mut self, state: u32) {
        self.forget();
        self.real.push(state);
    }

    /// Cuts the real stack, which ends every imagined one.
    pub(super) fn truncate(&mut self, height: usize) {
        self.forget();
        self.real.truncate(height);
        while self
            .shortcuts
            .last_key_value()
            .is_some_and(|(key, _)| key.0 > height)
        {
            self.shortcuts.pop_last();
        }
    }

    fn forget(&mut self) {
        if !self.nodes.is_empty() {
            self.nodes.clear();
            self.interned = Numbering::default();
        }
    }

    /// What is under the top of `stack`, and its top.
    pub(super) fn split(&self, stack: Stack) -> (Stack, u32) {
        match stack.checked_sub(self.real.len() + 1) {
            Some(node) => (self.nodes[node].below, self.nodes[node].state),
            None => (stack - 1, self.real[stack - 1]),
        }
    }

    fn shared(&self, stack: Stack) -> usize {
        match stack.checked_sub(self.real.len() + 1) {
            Some(node) => self.nodes[node].shared,
            None => stack,
        }
    }

    pub(super) fn height(&self, stack: Stack) -> usize {
        match stack.checked_sub(self.real.len() + 1) {
            Some(node) => self.nodes[node].height,
            None => stack,
        }
    }

    fn extend(&mut self, below: Stack, state: u32) -> Stack {
        if self.real.get(below) == Some(&state) {
            return below + 1;
        }
        let (node, new) = self.interned.number((below, state.into()));
        if new {
            let (shared, height) = (self.shared(below), self.height(below) + 1);
            self.nodes.push(Node {
                below,
                state,
                shared,
                height,
            });
        }
        self.real.len() + 1 + node
    }

    pub(super) fn takes(&mut self, stack: Stack, terminal: u32) -> bool {
        self.reduce(stack, terminal).0 != Action::Error
    }

    pub(super) fn advance(&mut self, stack: Stack, terminal: u32) -> Outcome {
        match self.reduce(stack, terminal) {
            (Action::Shift(target), mut stack) => {
                for index in 0..self.pushed.len() {
                    stack = self.extend(stack, self.pushed[index]);
                }
                Outcome::Shifted(self.extend(stack, target))
            }
            (Action::Accept, _) => Outcome::Accepted,
            _ => Outcome::Refused,
        }
    }

    /// How much of the real stack outlasts the reductions for `terminal`: none if it is accepted.
    pub(super) fn remainder(&mut self, stack: Stack, terminal: u32) -> Option<usize> {
        match self.reduce(stack, terminal) {
            (Action::Shift(_), rest) => {
                let same = self.real.get(rest) == self.pushed.first();
                Some(self.shared(rest) + usize::from(same))
            }
            (Action::Accept, _) => Some(0),
            _ => None,
        }
    }

    /// Makes the reductions for `terminal`, and gives the action that ends them. They leave the
    /// returned stack with `self.pushed` on top.
    fn reduce(&mut self, stack: Stack, terminal: u32) -> (Action, Stack) {
        let (mut rest, mut state) = self.split(stack);
        let mut stretch = (self.shared(stack) / STRIDE).saturating_sub(1);
        let mut trail = Vec::new();
        let mut guard = LoopGuard::default();
        self.pushed.clear();
        let action = loop {
            self.steps += 1;
            let action = self.tables.action(state, terminal);
            let Action::Reduce(production) = action else {
                self.pushed.push(state);
                break action;
            };
            let (length, nonterminal) = self.tables.reduction(production);
            if length == 0 {
                self.pushed.push(state);
            }
            for _ in 1..length {
                if self.pushed.pop().is_none() {
                    rest = self.split(rest).0;
                }
            }
            let from = match self.pushed.last() {
                Some(&from) => from,
                None => self.split(rest).1,
            };
            state = self.tables.goto(from, nonterminal);
            if guard.loops(length, from, state) {
                break Action::Error;
            }
            if rest / STRIDE < stretch && self.pushed.is_empty() {
                stretch = rest / STRIDE;
                if let Some(shortcut) = self.shortcuts.get(&(rest, state, terminal)) {
                    self.pushed.extend_from_slice(&shortcut.pushed);
                    rest = shortcut.rest;
                    break shortcut.action;
                }
                trail.push((rest, state, terminal));
            }
        };
        for key in trail {
            let pushed = self.pushed.clone();
            self.shortcuts.insert(
                key,
                Shortcut {
                    action,
                    rest,
                    pushed,
                },
            );
        }
        (action, rest)
    }
}
