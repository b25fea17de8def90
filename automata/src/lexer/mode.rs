//! The stack of start conditions of a running scanner.

use super::Change;
use crate::specification::INITIAL;

/// The start condition, and those to go back to.
#[derive(Clone, Debug)]
pub(crate) struct Mode {
    pub condition: usize,
    previous: usize,
    stack: Vec<usize>,
    /// See [`Specification::balanced`](super::Specification::balanced).
    balanced: bool,
}

impl Mode {
    pub fn new(balanced: bool) -> Self {
        Self {
            condition: INITIAL,
            previous: INITIAL,
            stack: Vec::new(),
            balanced,
        }
    }

    /// Whether the input may not end here, since a push still needs its pop.
    pub fn is_unclosed(&self) -> bool {
        self.balanced && !self.stack.is_empty()
    }

    /// How many conditions can be left: those pushed, and one that `BEGIN` entered under them.
    pub fn depth(&self) -> usize {
        let lowest = self.stack.first().unwrap_or(&self.condition);
        self.stack.len() + usize::from(*lowest != INITIAL)
    }

    /// Leaves up to `count` conditions.
    pub fn leave(&mut self, count: usize) {
        for _ in 0..count.min(self.depth()) {
            self.condition = self.stack.pop().unwrap_or(INITIAL);
        }
    }

    /// Gives `None` at a pop of the empty stack, if that is an error.
    pub fn apply(&mut self, changes: &[Change]) -> Option<()> {
        for change in changes {
            let next = match *change {
                Change::Begin(next) => next,
                Change::Back => self.previous,
                Change::Push(next) => {
                    self.stack.push(self.condition);
                    next
                }
                Change::Pop if self.balanced && self.stack.is_empty() => self.condition,
                Change::Pop => self.stack.pop()?,
            };
            self.previous = std::mem::replace(&mut self.condition, next);
        }
        Some(())
    }
}
