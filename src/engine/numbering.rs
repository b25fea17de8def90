//! A hash table with linear probing, since `alloc` has none.

use alloc::{vec, vec::Vec};

type Key = (usize, u64);

/// Numbers keys from 0, in the order that they are first seen.
#[derive(Default)]
pub(super) struct Numbering {
    keys: Vec<Key>,
    /// A key's number plus one, or 0. At most half are taken, and the length is a power of two.
    slots: Vec<usize>,
}

impl Numbering {
    /// The number of `key`, and whether it is new.
    pub(super) fn number(&mut self, key: Key) -> (usize, bool) {
        if self.keys.len() * 2 >= self.slots.len() {
            self.slots = vec![0; (self.slots.len() * 4).max(64)];
            for number in 0..self.keys.len() {
                let slot = self.find(self.keys[number]);
                self.slots[slot] = number + 1;
            }
        }
        let slot = self.find(key);
        let new = self.slots[slot] == 0;
        if new {
            self.keys.push(key);
            self.slots[slot] = self.keys.len();
        }
        (self.slots[slot] - 1, new)
    }

    fn find(&self, key: Key) -> usize {
        // Fibonacci hashing: 2^64 over the golden ratio.
        const MULTIPLIER: u64 = 0x9e37_79b9_7f4a_7c15;
        let hash = ((key.0 as u64).wrapping_mul(MULTIPLIER) ^ key.1).wrapping_mul(MULTIPLIER);
        let mut slot = (hash >> (64 - self.slots.len().trailing_zeros())) as usize;
        while self.slots[slot] != 0 && self.keys[self.slots[slot] - 1] != key {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }
}
