//! The tokens that could have come next.

use alloc::{string::String, vec::Vec};
use core::fmt;

pub(crate) const END_OF_INPUT: &str = "end of input";

/// Names and display names, packed so that an error costs two allocations however many there are.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Expected {
    text: String,
    /// Where each name ends, and where the display name after it does (it may be empty).
    ends: Vec<(u32, u32)>,
}

impl Expected {
    pub(crate) fn push(&mut self, name: &str, label: Option<&str>) {
        self.text.push_str(name);
        let middle = self.text.len() as u32;
        self.text.push_str(label.unwrap_or(""));
        self.ends.push((middle, self.text.len() as u32));
    }

    fn entry(&self, index: usize) -> (&str, &str) {
        let start = index.checked_sub(1).map_or(0, |last| self.ends[last].1);
        let (middle, end) = self.ends[index];
        self.text[start as usize..end as usize].split_at((middle - start) as usize)
    }

    pub(super) fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.ends.len()).map(|index| self.entry(index).0)
    }

    /// The names for a message. Tokens that share a display name are one entry.
    pub(super) fn labels(&self) -> Vec<&str> {
        let mut labels = Vec::new();
        for index in 0..self.ends.len() {
            match self.entry(index) {
                (name, "") => labels.push(name),
                (_, label) if !labels.contains(&label) => labels.push(label),
                _ => {}
            }
        }
        labels
    }
}

impl fmt::Debug for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.names()).finish()
    }
}
