//! Reads the tables that `parsewright_lr::compressed::PackedTable` packs, which describes their
//! encoding.

use super::values::present;
use crate::engine::{Action, Handle, Reduction, Tables};
use parsewright_support::protocol::{IS_CONSISTENT, IS_IDLE, MASK_WORDS, RECORD_WORDS, pair};

/// Pairs of little-endian `u16`s. Byte strings cost the compiler far less than arrays of numbers.
pub struct Pairs(&'static [[u8; 4]]);

impl Pairs {
    /// The pairs in `bytes`.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Self(crate::raw::chunks(bytes))
    }

    /// The same words, in groups.
    pub const fn records<const WORDS: usize>(self) -> Records<WORDS> {
        Records(crate::raw::chunks(self.0))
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
        halves(present(self.0.get(index as usize)))
    }
}

/// Groups of words that are looked up together.
pub struct Records<const WORDS: usize>(&'static [[[u8; 4]; WORDS]]);

impl<const WORDS: usize> Records<WORDS> {
    #[inline(always)]
    fn get(&self, index: u32) -> &'static [[u8; 4]; WORDS] {
        present(self.0.get(index as usize))
    }
}

/// The numbers that [`pair`] joined, by two loads of which the optimiser can leave out either.
#[inline(always)]
fn halves(&[a, b, c, d]: &[u8; 4]) -> (u32, u32) {
    (
        u16::from_le_bytes([a, b]).into(),
        u16::from_le_bytes([c, d]).into(),
    )
}

/// Sparse rows laid over one another. No two different rows have the same offset.
pub struct Comb {
    /// Where each row starts in `cells`, as one 32-bit word.
    pub offsets: Pairs,
    /// A column and its value.
    pub cells: Pairs,
}

impl Comb {
    /// This is a branch, and not a conditional move. The processor then goes on with the default
    /// while the cell is still being loaded, and learns from the outcome what the parser will do next.
    #[inline(always)]
    fn get(&self, row: u32, column: u32, default: u32) -> u32 {
        #[cold]
        #[inline]
        fn unlikely() {}

        let (owner, value) = self.cells.pair(self.offsets.word(row) + column);
        if owner == column {
            unlikely();
            return value;
        }
        default
    }
}

/// The tables of a compiled grammar.
pub struct Packed {
    /// The number of states.
    pub state_count: u32,
    /// The states, and then the productions. So an action that reduces is the index of its record.
    pub records: Records<RECORD_WORDS>,
    /// The cells of a [`Comb`] with a column for each terminal.
    pub actions: Pairs,
    /// A row for each state, and a column for each nonterminal.
    pub gotos: Comb,
    /// The same, leading past idle unit reductions.
    pub abridged_gotos: Comb,
    /// For each nonterminal: the target where a row of `gotos` has none.
    pub default_gotos: Pairs,
    /// For each state and each word of a mask of terminals: that word of the three masks of the
    /// generator's `Doubts`. It is empty without direct code.
    pub doubts: Records<3>,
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

    /// The index of the record of the reduction to make, or else the action.
    #[inline(always)]
    fn due(&self, state: u32, lookahead: Option<u32>) -> Result<u32, Action> {
        let [row, head, ..] = self.records.get(state);
        let (production, flags) = halves(head);
        let Some(terminal) = lookahead else {
            return (flags & IS_CONSISTENT != 0)
                .then_some(state)
                .ok_or(Action::Error);
        };
        match self.actions.pair(u32::from_le_bytes(*row) + terminal) {
            (owner, _) if owner != terminal => {
                (production != 0).then_some(state).ok_or(Action::Error)
            }
            (_, action) if action > self.state_count => Ok(action),
            (_, action) => Err(self.decode(action)),
        }
    }

    #[inline(always)]
    fn production(&self, record: u32) -> u32 {
        halves(&self.records.get(record)[1]).0
    }

    /// Whether `terminal` will be shifted on every stack that has `state` on top of `below`. Without
    /// a yes, it may still be.
    #[inline(always)]
    pub(super) fn is_sure(&self, below: u32, state: u32, terminal: u32) -> bool {
        let part = terminal / u32::BITS % MASK_WORDS as u32;
        let masks = |state| self.doubts.get(state * MASK_WORDS as u32 + part);
        let (&[always, on_some_stacks, _], &[_, _, above]) = (masks(state), masks(below));
        let word = u32::from_le_bytes;
        let doubtful = word(always) | word(on_some_stacks) & word(above);
        doubtful >> (terminal % u32::BITS) & 1 == 0
    }

    /// Stands in for the tables of a grammar that did not compile.
    pub const EMPTY: Self = {
        const NONE: Pairs = Pairs::new(&[]);
        const NO_ROWS: Comb = Comb {
            offsets: NONE,
            cells: NONE,
        };
        Self {
            state_count: 0,
            records: NONE.records(),
            actions: NONE,
            gotos: NO_ROWS,
            abridged_gotos: NO_ROWS,
            default_gotos: NONE,
            doubts: NONE.records(),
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
        match self.due(state, Some(terminal)) {
            Ok(record) => Action::Reduce(self.production(record)),
            Err(action) => action,
        }
    }

    #[inline(always)]
    fn handle(&self, state: u32, lookahead: Option<u32>) -> Result<Handle, Action> {
        let key = self.due(state, lookahead)?;
        let (length, _) = halves(&self.records.get(key)[2]);
        Ok(Handle { key, length })
    }

    #[inline(always)]
    fn complete(&self, handle: Handle, exposed: u32, abridges: bool) -> Reduction {
        let [_, head, shape, usual] = self.records.get(handle.key);
        let target = match abridges {
            true => (self.abridged_gotos).get(exposed, halves(shape).1, halves(usual).1),
            false => self.gotos.get(exposed, halves(shape).1, halves(usual).0),
        };
        let (production, flags) = halves(head);
        Reduction {
            production,
            length: handle.length,
            is_idle: flags & IS_IDLE != 0,
            target,
        }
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
        Some(self.production(self.due(state, None).ok()?))
    }

    #[inline(always)]
    fn reduction(&self, production: u32) -> (u32, u32) {
        halves(&self.records.get(self.state_count + production)[2])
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
