//! The limit on work whose result can be far larger than its grammar.

use std::fmt;

use crate::Grammar;

/// A result that would pass [`TooLarge::LIMIT`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TooLarge {
    task: &'static str,
}

impl TooLarge {
    /// How many symbols a transform or a covering set may write, drafts included, beyond four for
    /// each that the grammar has.
    pub const LIMIT: usize = 4_000_000;
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} would write more than the limit of {} symbols",
            self.task,
            Self::LIMIT
        )
    }
}

impl std::error::Error for TooLarge {}

pub(crate) struct Budget {
    left: usize,
    task: &'static str,
}

impl Budget {
    pub(crate) fn new(grammar: &Grammar, task: &'static str) -> Self {
        let size: usize = grammar
            .productions
            .iter()
            .map(|production| 1 + production.right.len())
            .sum();
        Self {
            left: TooLarge::LIMIT + 4 * size,
            task,
        }
    }

    pub(crate) fn spend(&mut self, symbols: usize) -> Result<(), TooLarge> {
        self.left = self
            .left
            .checked_sub(symbols)
            .ok_or(TooLarge { task: self.task })?;
        Ok(())
    }
}
