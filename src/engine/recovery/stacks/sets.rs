//! Sets of speculative stacks, for grammars with forks.
//!
//! A repair works if any reading gets on after it. So a token leads from a stack to the set of those
//! that its forks can give, and a search treats that like one stack. A set is a list of single stacks,
//! and where one must stand for all, it is the first. Sets are cut short, which may hide a repair
//! but never makes one up.

use alloc::vec::Vec;

use super::{Advance, Node, StackId, Stacks};
use crate::engine::{Action, Tables};

/// The most stacks in a set.
const MAX_STACKS: usize = 16;
/// The most ways through the forks of one step that are tried.
const MAX_WAYS: usize = 32;
/// Tells the key of a set from that of a state on a stack.
const SET: u64 = 1 << 63;

/// One way through the forks of a step: the index of the action that it takes at each.
#[derive(Default)]
pub(super) struct Way {
    choices: Vec<usize>,
    /// How many the step has made so far.
    made: usize,
    has_forked: bool,
}

impl Way {
    pub(super) fn restart(&mut self) {
        self.choices.clear();
        (self.made, self.has_forked) = (0, false);
    }

    pub(super) fn has_forked(&self) -> bool {
        self.has_forked
    }

    pub(super) fn choose(
        &mut self,
        tables: &dyn Tables,
        state: u32,
        terminal: u32,
    ) -> Option<Action> {
        let index = self.choices.get(self.made).copied().unwrap_or(0);
        let action = tables.forked_action(state, terminal, index);
        if action.is_none() {
            self.choices.truncate(self.made);
        } else if self.made == self.choices.len() {
            self.choices.push(0);
        }
        self.has_forked |= action.is_some();
        self.made += 1;
        action
    }

    /// Turns to the next way, as an odometer does, unless this was the last.
    fn turn(&mut self) -> bool {
        self.made = 0;
        self.choices.last_mut().map(|last| *last += 1).is_some()
    }
}

impl Stacks<'_> {
    /// The first stack of `set`, and the set of the others.
    fn first_and_others(&mut self, set: StackId) -> (StackId, Option<StackId>) {
        match set
            .checked_sub(self.real.len() + 1)
            .map(|node| &self.nodes[node])
        {
            Some(&Node {
                below,
                state,
                others: others @ Some(_),
                ..
            }) => (self.extend(below, state), others),
            _ => (set, None),
        }
    }

    /// Adds the stacks of `set` to `stacks`.
    fn gather(&mut self, set: StackId, stacks: &mut Vec<StackId>) {
        let mut rest = Some(set);
        while let Some(set) = rest {
            let first;
            (first, rest) = self.first_and_others(set);
            if stacks.len() < MAX_STACKS && !stacks.contains(&first) {
                stacks.push(first);
            }
        }
    }

    /// What a token does, given what it does in two readings.
    pub(in super::super) fn either(&mut self, first: Advance, second: Advance) -> Advance {
        let (first, second) = match (first, second) {
            (Advance::Shifted(first), Advance::Shifted(second)) => (first, second),
            (Advance::Refused, other) | (other, Advance::Refused) => return other,
            _ => return Advance::Accepted,
        };
        let mut stacks = Vec::new();
        self.gather(first, &mut stacks);
        self.gather(second, &mut stacks);
        let mut set = stacks.pop().unwrap_or(first);
        while let Some(stack) = stacks.pop() {
            let (node, is_new) = self.interned.number((stack, SET | set as u64));
            if is_new {
                let ((below, state), others) = (self.split(stack), Some(set));
                let (shared, height) = (self.shared(stack), self.height(stack));
                self.nodes.push(Node {
                    below,
                    state,
                    shared,
                    height,
                    others,
                });
            }
            set = self.real.len() + 1 + node;
        }
        Advance::Shifted(set)
    }

    /// Calls `visit` with the result of each way in which a stack of `set` can reduce for `terminal`.
    fn each_way(
        &mut self,
        set: StackId,
        terminal: u32,
        visit: &mut dyn FnMut(&mut Self, (Action, StackId)),
    ) {
        let mut rest = Some(set);
        while let Some(set) = rest {
            let stack;
            (stack, rest) = self.first_and_others(set);
            self.way.restart();
            for _ in 0..MAX_WAYS {
                let reduced = self.reduce(stack, terminal);
                visit(self, reduced);
                if !self.way.turn() {
                    break;
                }
            }
        }
    }

    pub(super) fn any_accepts(&mut self, set: StackId, terminal: u32) -> bool {
        let mut accepts = false;
        self.each_way(set, terminal, &mut |_, (action, _)| {
            accepts |= action != Action::Error
        });
        accepts
    }

    pub(super) fn advance_all(&mut self, set: StackId, terminal: u32) -> Advance {
        let mut all = Advance::Refused;
        self.each_way(set, terminal, &mut |stacks, reduced| {
            let advance = stacks.shift(reduced);
            all = stacks.either(all, advance);
        });
        all
    }

    pub(super) fn least_remainder(&mut self, set: StackId, terminal: u32) -> Option<usize> {
        let mut least = None;
        self.each_way(set, terminal, &mut |stacks, reduced| {
            if let Some(remainder) = stacks.remainder_after(reduced) {
                least = Some(remainder.min(least.unwrap_or(remainder)));
            }
        });
        least
    }
}
