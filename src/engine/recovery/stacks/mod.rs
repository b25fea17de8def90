//! The parser's real stack of states, and the speculative stacks that a search branches from it.
//!
//! Speculative stacks form a tree: each is one state on top of another stack, and at the bottom
//! lies a part of the real one. They are interned, so making one costs nothing for its depth, and
//! equal stacks have equal ids. After a fork, an id stands for several stacks: see [`sets`].

mod sets;

use alloc::{collections::BTreeMap, vec::Vec};
use core::ops::ControlFlow;

use crate::engine::{
    Action, Tables,
    numbering::Numbering,
    stack,
    step::{Outcome, step_through_forks},
};

/// A step is memoized each time that it has popped this many more states of the real stack.
///
/// After `a, a, …, a` in `L -> a , L | a`, trying the end of the input reduces the whole list.
/// Without the memo, each error in such a list would cost its length.
const STRIDE: usize = 16;

/// Names a stack. An id up to the height of the real stack means that many of its states, from the
/// bottom; a higher one means a [`Node`].
pub(super) type StackId = usize;

struct Node {
    below: StackId,
    state: u32,
    /// How many states of the real stack lie under it.
    shared: usize,
    height: usize,
    /// If there is one, this node stands for those stacks as well as for `state` on `below`.
    others: Option<StackId>,
}

/// How a step ended: with `action`, and with the stack `rest` under the states `pushed`.
struct Memo {
    action: Action,
    rest: StackId,
    pushed: Vec<u32>,
}

/// What a token does to a stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Advance {
    Shifted(StackId),
    Accepted,
    Refused,
}

pub(super) struct Stacks<'t> {
    tables: &'t dyn Tables,
    real: Vec<u32>,
    nodes: Vec<Node>,
    interned: Numbering,
    /// The key is the height of a part of the real stack, a state on top of it, and the lookahead.
    memos: BTreeMap<(usize, u32, u32), Memo>,
    pushed: Vec<u32>,
    /// Whether the table may have forks.
    pub(super) is_generalized: bool,
    /// Which action the next step takes at each fork that it meets.
    way: sets::Way,
    /// The look-ups in the ACTION table so far: the measure of work.
    pub(super) steps: u64,
}

/// A speculative stack during a step: `rest`, under the states in `stacks.pushed`. Those are
/// interned only if the caller keeps the result.
struct Branch<'a, 't> {
    stacks: &'a mut Stacks<'t>,
    rest: StackId,
}

impl stack::Stack for Branch<'_, '_> {
    fn push(&mut self, state: u32) {
        self.stacks.pushed.push(state);
    }

    fn pop(&mut self, count: usize) {
        for _ in 0..count {
            if self.stacks.pushed.pop().is_none() {
                self.rest = self.stacks.split(self.rest).0;
            }
        }
    }

    fn top(&self) -> u32 {
        match self.stacks.pushed.last() {
            Some(&state) => state,
            None => self.stacks.split(self.rest).1,
        }
    }
}

impl<'t> Stacks<'t> {
    pub(super) fn new(tables: &'t dyn Tables, real: Vec<u32>, is_generalized: bool) -> Self {
        Self {
            tables,
            real,
            nodes: Vec::new(),
            interned: Numbering::default(),
            memos: BTreeMap::new(),
            pushed: Vec::new(),
            is_generalized,
            way: sets::Way::default(),
            steps: 0,
        }
    }

    pub(super) fn real(&self) -> &[u32] {
        &self.real
    }

    pub(super) fn into_real(self) -> Vec<u32> {
        self.real
    }

    /// The whole of the real stack.
    pub(super) fn current(&self) -> StackId {
        self.real.len()
    }

    /// Pushes on the real stack, which invalidates every speculative one.
    pub(super) fn push(&mut self, state: u32) {
        self.forget();
        self.real.push(state);
    }

    /// Cuts the real stack, which invalidates every speculative one.
    pub(super) fn truncate(&mut self, height: usize) {
        self.forget();
        self.real.truncate(height);
        while self
            .memos
            .last_key_value()
            .is_some_and(|(key, _)| key.0 > height)
        {
            self.memos.pop_last();
        }
    }

    fn forget(&mut self) {
        if !self.nodes.is_empty() {
            self.nodes.clear();
            self.interned = Numbering::default();
        }
    }

    /// What is under the top of `stack`, and its top.
    pub(super) fn split(&self, stack: StackId) -> (StackId, u32) {
        match stack.checked_sub(self.real.len() + 1) {
            Some(node) => (self.nodes[node].below, self.nodes[node].state),
            None => (stack - 1, self.real[stack - 1]),
        }
    }

    /// How many states of the real stack `stack` has at its bottom.
    pub(super) fn shared(&self, stack: StackId) -> usize {
        match stack.checked_sub(self.real.len() + 1) {
            Some(node) => self.nodes[node].shared,
            None => stack,
        }
    }

    pub(super) fn height(&self, stack: StackId) -> usize {
        match stack.checked_sub(self.real.len() + 1) {
            Some(node) => self.nodes[node].height,
            None => stack,
        }
    }

    pub(super) fn extend(&mut self, below: StackId, state: u32) -> StackId {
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
                others: None,
            });
        }
        self.real.len() + 1 + node
    }

    pub(super) fn accepts(&mut self, stack: StackId, terminal: u32) -> bool {
        if self.is_generalized {
            return self.any_accepts(stack, terminal);
        }
        self.reduce(stack, terminal).0 != Action::Error
    }

    /// Whether the real stack takes `terminal` without a fork.
    pub(super) fn surely_accepts(&mut self, terminal: u32) -> bool {
        self.way.restart();
        self.reduce(self.current(), terminal).0 != Action::Error && !self.way.has_forked()
    }

    /// The state in which the real stack would take `terminal`, after its reductions.
    pub(super) fn taking_state(&mut self, terminal: u32) -> Option<u32> {
        let accepts = self.accepts(self.current(), terminal);
        self.pushed.last().copied().filter(|_| accepts)
    }

    pub(super) fn advance(&mut self, stack: StackId, terminal: u32) -> Advance {
        if self.is_generalized {
            return self.advance_all(stack, terminal);
        }
        let reduced = self.reduce(stack, terminal);
        self.shift(reduced)
    }

    /// Ends a step with the action that [`reduce`](Self::reduce) has found.
    fn shift(&mut self, reduced: (Action, StackId)) -> Advance {
        match reduced {
            (Action::Shift(target), mut stack) => {
                for index in 0..self.pushed.len() {
                    stack = self.extend(stack, self.pushed[index]);
                }
                Advance::Shifted(self.extend(stack, target))
            }
            (Action::Accept, _) => Advance::Accepted,
            _ => Advance::Refused,
        }
    }

    /// How many states of the real stack are left after the reductions for `terminal`: 0 if it is
    /// accepted, and `None` if it is refused.
    pub(super) fn remainder(&mut self, stack: StackId, terminal: u32) -> Option<usize> {
        if self.is_generalized {
            return self.least_remainder(stack, terminal);
        }
        let reduced = self.reduce(stack, terminal);
        self.remainder_after(reduced)
    }

    fn remainder_after(&self, reduced: (Action, StackId)) -> Option<usize> {
        match reduced {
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
    fn reduce(&mut self, stack: StackId, terminal: u32) -> (Action, StackId) {
        let (rest, mut state) = self.split(stack);
        let mut stride = (self.shared(stack) / STRIDE).saturating_sub(1);
        let mut trail = Vec::new();
        let tables = self.tables;
        self.pushed.clear();
        let mut branch = Branch { stacks: self, rest };
        let outcome = step_through_forks(
            tables,
            &mut branch,
            &mut state,
            terminal,
            |Branch { stacks, .. }, state| match stacks.is_generalized {
                true => stacks.way.choose(tables, state, terminal),
                false => None,
            },
            |branch, reduction| {
                let Branch { stacks, rest } = branch;
                stacks.steps += 1;
                if *rest / STRIDE < stride && stacks.pushed.is_empty() {
                    stride = *rest / STRIDE;
                    let key = (*rest, reduction.target, terminal);
                    if let Some(memo) = stacks.memos.get(&key) {
                        stacks.pushed.extend_from_slice(&memo.pushed);
                        *rest = memo.rest;
                        return ControlFlow::Break(memo.action);
                    }
                    trail.push(key);
                }
                ControlFlow::Continue(())
            },
        );
        let rest = branch.rest;
        let action = match outcome {
            Outcome::Shift(target) => Action::Shift(target),
            Outcome::Accept => Action::Accept,
            Outcome::Blocked | Outcome::Endless => Action::Error,
            Outcome::Interrupted(memoized) => memoized,
        };
        if !matches!(outcome, Outcome::Interrupted(_)) {
            self.steps += 1;
            self.pushed.push(state);
        }
        // A memo has room for one result.
        if self.way.has_forked() {
            trail.clear();
        }
        for key in trail {
            let pushed = self.pushed.clone();
            self.memos.insert(
                key,
                Memo {
                    action,
                    rest,
                    pushed,
                },
            );
        }
        (action, rest)
    }
}
