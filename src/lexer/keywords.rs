//! Keywords, found by a perfect hash after one scan of a name.

use parsewright_support::protocol::{keyword_key, keyword_slot, padded_key};

/// The texts that a name's pattern matches too, and that have another code.
pub struct Keywords {
    /// The code of a name.
    pub name: u32,
    /// It gives each keyword a slot of its own.
    pub multiplier: u64,
    /// For each slot: the index of the only entry that a word there can be.
    pub slots: &'static [u8],
    /// Each keyword's key and code.
    pub entries: &'static [(u128, u32)],
}

impl Keywords {
    /// The match that begins at `start`, with the code of its keyword if it was taken for a name.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn apply(&self, bytes: &[u8], start: usize, (code, end): (u32, usize)) -> (u32, usize) {
        if code != self.name {
            return (code, end);
        }
        let key = match bytes[start..].first_chunk() {
            Some(&window) => keyword_key(window, end - start),
            None => padded_key(&bytes[start..end]),
        };
        let index = self.slots[keyword_slot(key, self.multiplier, self.slots.len())];
        match self.entries.get(usize::from(index)) {
            Some(&(known, keyword)) if known == key => (keyword, end),
            _ => (code, end),
        }
    }
}
