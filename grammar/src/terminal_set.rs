//! Sets of terminals.
//!
//! Table building spends most of its time here, and in the macros it runs unoptimised. Hence the
//! indexed loops, which are several times as quick there as iterator adapters, and hence no
//! `FixedBitSet`. With one, an unoptimised build takes 1.9 times the instructions (by callgrind) for
//! the LALR table of PostgreSQL's grammar, or 1.3 times if a union need not tell whether it added
//! anything. Optimised, the two are level.

use std::fmt;

use crate::{Grammar, Terminal};

/// A set of one grammar's terminals, a bit each. Sets of different grammars must not be mixed.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct TerminalSet {
    words: Vec<u64>,
}

impl TerminalSet {
    /// An empty set with room for the terminals of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        Self {
            words: vec![0; grammar.terminals.len().div_ceil(64)],
        }
    }

    /// Whether `terminal` is a member.
    #[inline(always)]
    pub fn contains(&self, terminal: Terminal) -> bool {
        let (words, index) = (self.words.as_slice(), terminal.index());
        index / 64 < words.len() && words[index / 64] >> (index % 64) & 1 != 0
    }

    /// Adds `terminal`, and tells whether it is new.
    #[inline(always)]
    pub fn insert(&mut self, terminal: Terminal) -> bool {
        let word = &mut self.words.as_mut_slice()[terminal.index() / 64];
        let before = *word;
        *word |= 1 << (terminal.index() % 64);
        *word != before
    }

    /// Takes `terminal` out.
    #[inline(always)]
    pub fn remove(&mut self, terminal: Terminal) {
        self.words.as_mut_slice()[terminal.index() / 64] &= !(1 << (terminal.index() % 64));
    }

    /// Takes every member out.
    pub fn clear(&mut self) {
        self.words.fill(0);
    }

    /// Adds the members of `other`, and tells whether any is new.
    pub fn union_with(&mut self, other: &Self) -> bool {
        let (ours, theirs) = (self.words.as_mut_slice(), other.words.as_slice());
        let (mut index, mut added) = (0, 0);
        while index < theirs.len() {
            added |= theirs[index] & !ours[index];
            ours[index] |= theirs[index];
            index += 1;
        }
        added != 0
    }

    /// Keeps only the members that `other` has too.
    pub fn intersect_with(&mut self, other: &Self) {
        let (ours, theirs) = (self.words.as_mut_slice(), other.words.as_slice());
        let mut index = 0;
        while index < ours.len() {
            ours[index] &= theirs[index];
            index += 1;
        }
    }

    /// Whether the two sets share a member.
    pub fn intersects(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.words.as_slice(), other.words.as_slice());
        let mut index = 0;
        while index < ours.len() && ours[index] & theirs[index] == 0 {
            index += 1;
        }
        index < ours.len()
    }

    /// Whether `other` has every member of this set.
    #[doc(hidden)]
    pub fn is_subset(&self, other: &Self) -> bool {
        let (ours, theirs) = (self.words.as_slice(), other.words.as_slice());
        let mut index = 0;
        while index < ours.len() && ours[index] & !theirs[index] == 0 {
            index += 1;
        }
        index == ours.len()
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        (self.words.iter().map(|word| word.count_ones() as usize)).sum()
    }

    /// Whether it has no member.
    pub fn is_empty(&self) -> bool {
        !self.intersects(self)
    }

    /// The members, in order.
    pub fn iter(&self) -> impl Iterator<Item = Terminal> + Clone + '_ {
        let words = self.words.as_slice();
        let (mut next, mut word) = (0, 0u64);
        std::iter::from_fn(move || {
            while word == 0 {
                if next == words.len() {
                    return None;
                }
                word = words[next];
                next += 1;
            }
            let bit = word.trailing_zeros() as usize;
            word &= word - 1;
            Some(Terminal::new((next - 1) * 64 + bit))
        })
    }

    /// Terminal `i` is bit `i % 64` of word `i / 64`.
    #[doc(hidden)]
    #[inline(always)]
    pub fn words(&self) -> &[u64] {
        &self.words
    }
}

impl fmt::Debug for TerminalSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
