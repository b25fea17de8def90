//! Bounds on the work of recovery, in look-ups of the ACTION table, so that results do not depend
//! on the driver. `docs/errors.md` states them.

/// The most steps for one search.
pub(super) const MAX_SEARCH_STEPS: u64 = 1_000_000;
/// The steps that all the searches of a parse share at its start.
const INITIAL_STEPS: u64 = 4 * MAX_SEARCH_STEPS;
/// The same for a run of errors in a syntax tree. Someone is waiting for that after each key.
const STEPS_WHILE_EDITING: u64 = 100_000;
/// The steps that each token adds to those, so that the last errors of a long file get searches too.
const PER_TOKEN: u64 = 64;
/// The steps for each terminal that a search gets even when the shared ones are spent: enough to try
/// every repair of one edit.
const MIN_PER_TERMINAL: u64 = 8;
/// What a search gets for each symbol of a short input and each pair of terminals.
const PER_SYMBOL_AND_PAIR: u64 = 64;

/// The most steps for a search that has seen the end of the input, with `symbols` on the stack and
/// ahead. Where settled conflicts leave no repair, it would otherwise use all its allowance.
pub(super) fn for_short_input(symbols: usize, terminal_count: usize) -> u64 {
    let pairs = (terminal_count as u64).saturating_pow(2);
    pairs.saturating_mul(PER_SYMBOL_AND_PAIR * symbols as u64)
}

#[derive(Clone, Debug)]
pub(super) struct Budget {
    balance: u64,
    least: u64,
}

impl Budget {
    pub(super) fn new(terminal_count: u32) -> Self {
        Self {
            balance: INITIAL_STEPS,
            least: MIN_PER_TERMINAL * u64::from(terminal_count),
        }
    }

    pub(super) fn while_editing(terminal_count: u32) -> Self {
        Self {
            balance: STEPS_WHILE_EDITING,
            ..Self::new(terminal_count)
        }
    }

    /// Notes that a token was consumed.
    pub(super) fn earn(&mut self) {
        self.balance += PER_TOKEN;
    }

    pub(super) fn spend(&mut self, steps: u64) {
        self.balance = self.balance.saturating_sub(steps);
    }

    /// The steps for the next search. It leaves most of the balance to later errors.
    pub(super) fn allowance(&self) -> u64 {
        (self.balance / 4).min(MAX_SEARCH_STEPS).max(self.least)
    }

    /// The steps for closing `depth` open symbols at the end of the input, which happens once.
    pub(super) fn for_completion(&self, depth: usize) -> u64 {
        INITIAL_STEPS + 8 * self.least * depth as u64
    }
}
