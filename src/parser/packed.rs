//! Reads the tables that `parsewright_lr::compressed::PackedTable` packs, which describes their
//! encoding.

use super::values::present;
use crate::engine::{Action, Tables};
use parsewright_support::protocol::{pair, unpair};

/// Pairs of little-endian `u16`s. Byte strings cost the compiler far less than arrays of numbers.
pub struct Pairs(&'static [[u8; 4]]);

impl Pairs {
    /// The pairs in `bytes`.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(crate::raw::chunks(bytes))
    }

    /// Both halves at `index`, as one number.
    #[inline(always)]
    pub fn word(&self, index: u32) -> u32 {
        u32::from_le_bytes(*present(self.0.get(index as usize)))
    }

    fn len(&self) -> u32 {
        self.0.len() as u32
    }

    /// The pair at `index`.
    #[inline(always)]
    pub fn pair(&self, index: u32) -> (u32, u32) {
        unpair(self.word(index))
    }
}

/// Sparse rows laid over one another. No two different rows have the same offset.
pub struct Comb {
    /// Where each row starts in `cells`, as one 32-bit word.
    pub offsets: Pairs,
    /// A column and its value.
    pub cells: Pairs,
}

impl Comb {
    #[inline(always)]
    fn get(&self, row: u32, column: u32, default: u32) -> u32 {
        let (owner, value) = self.cells.pair(self.offsets.word(row) + column);
        if owner == column { value } else { default }
    }
}

/// The tables of a compiled grammar.
pub struct Packed {
    /// The number of states.
    pub state_count: u32,
    /// A row for each state, and a column for each terminal.
    pub actions: Comb,
    /// For each state: its default action, and 1 if the state is consistent.
    pub defaults: Pairs,
    /// A row for each state, and a column for each nonterminal.
    pub gotos: Comb,
    /// For each nonterminal: the target where a row has none.
    pub default_gotos: Pairs,
    /// For each production: its length and its nonterminal.
    pub productions: Pairs,
    /// The terminals.
    pub terminals: &'static [Terminal],
    /// The rules that have a display name. Of those that fit, the first is taken.
    pub phrases: &'static [Phrase],
    /// The `error` symbol.
    pub error: Option<u32>,
    /// Two words for each action of a cell in which the parser forks: the cell's terminal and state,
    /// and then the action. They are sorted by the first word, and a cell's shift comes first. In
    /// `actions` such a cell is an error.
    pub forks: Pairs,
    /// The productions of the rules with `prefer`, in order. It is empty if the parser never forks.
    pub preferred: &'static [u32],
    /// For each production: the user's name for its rule, or "" for a list or another made-up symbol.
    /// It is empty if the parser has neither forks nor contextual tokens.
    pub rule_names: &'static [&'static str],
}

/// What errors and repairs need to know of a terminal.
pub struct Terminal {
    /// As a rule spells it.
    pub name: &'static str,
    /// As messages call it, if that differs.
    pub display: Option<&'static str>,
    /// Whether a repair can insert it and still build a value.
    pub insertable: bool,
}

/// A rule that messages name in place of its first tokens.
pub struct Phrase {
    /// What they call it.
    pub display: &'static str,
    /// The states in which it may begin, in order.
    pub states: &'static [u32],
    /// The tokens that it may begin with, in order.
    pub first: &'static [u32],
}

impl Packed {
    #[inline(always)]
    fn decode(&self, action: u32) -> Action {
        if action > self.state_count {
            Action::Reduce(action - self.state_count)
        } else if action == self.state_count {
            Action::Accept
        } else if action == 0 {
            Action::Error
        } else {
            Action::Shift(action)
        }
    }

    /// Stands in for the tables of a grammar that did not compile.
    pub const EMPTY: Self = {
        const NONE: Pairs = Pairs::new(&[]);
        Self {
            state_count: 0,
            actions: Comb {
                offsets: NONE,
                cells: NONE,
            },
            defaults: NONE,
            gotos: Comb {
                offsets: NONE,
                cells: NONE,
            },
            default_gotos: NONE,
            productions: NONE,
            terminals: &[],
            phrases: &[],
            error: None,
            forks: NONE,
            preferred: &[],
            rule_names: &[],
        }
    };
}

impl Tables for Packed {
    fn terminal_count(&self) -> u32 {
        self.terminals.len() as u32
    }

    #[inline(always)]
    fn action(&self, state: u32, terminal: u32) -> Action {
        self.decode(
            self.actions
                .get(state, terminal, self.defaults.pair(state).0),
        )
    }

    fn forked_action(&self, state: u32, terminal: u32, index: usize) -> Option<Action> {
        let (cell, count) = (
            pair(terminal as usize, state as usize),
            self.forks.len() / 2,
        );
        let (mut first, mut end) = (0, count);
        while first < end {
            let middle = first.midpoint(end);
            match self.forks.word(2 * middle) < cell {
                true => first = middle + 1,
                false => end = middle,
            }
        }
        let entry = first + index as u32;
        (entry < count && self.forks.word(2 * entry) == cell)
            .then(|| self.decode(self.forks.word(2 * entry + 1)))
    }

    fn is_preferred(&self, production: u32) -> bool {
        self.preferred.binary_search(&production).is_ok()
    }

    fn rule_name(&self, production: u32) -> &str {
        self.rule_names.get(production as usize).unwrap_or(&"")
    }

    #[inline(always)]
    fn consistent_reduction(&self, state: u32) -> Option<u32> {
        let (action, only) = self.defaults.pair(state);
        if only == 1 {
            Some(action - self.state_count)
        } else {
            None
        }
    }

    #[inline(always)]
    fn reduction(&self, production: u32) -> (u32, u32) {
        self.productions.pair(production)
    }

    #[inline(always)]
    fn goto(&self, state: u32, nonterminal: u32) -> u32 {
        self.gotos
            .get(state, nonterminal, self.default_gotos.word(nonterminal))
    }

    fn error_terminal(&self) -> Option<u32> {
        self.error
    }

    fn name(&self, terminal: u32) -> &str {
        self.terminals[terminal as usize].name
    }

    fn phrase(&self, state: u32, terminal: u32) -> Option<&str> {
        let fits = |phrase: &&Phrase| {
            phrase.states.binary_search(&state).is_ok()
                && phrase.first.binary_search(&terminal).is_ok()
        };
        self.phrases.iter().find(fits).map(|phrase| phrase.display)
    }

    fn display(&self, terminal: u32) -> Option<&str> {
        self.terminals[terminal as usize].display
    }
}
