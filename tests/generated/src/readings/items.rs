//! The LR(1) items that are valid for a stack, by their definition (Knuth, 1965).
//!
//! A stack holds the symbols of the grammar as it was written. Its items are those of all the
//! [copies](super::restricted) that it may stand for, so a restriction only ever removes readings.

use super::restricted::{Copied, Part};
use std::collections::{BTreeMap, BTreeSet};

/// A token, or `None` for the end of the input.
pub type Lookahead = Option<usize>;

/// The index of a copied production, the dot's place in it, and the lookahead.
type Item = (usize, usize, Lookahead);

/// The number of a set of items.
pub type Set = usize;

pub struct Items {
    /// The last one is the added start production.
    copied: Vec<Copied>,
    /// For each copy, the tokens that may begin it, with `None` if it may be empty.
    first: BTreeMap<usize, BTreeSet<Lookahead>>,
    sets: Vec<BTreeSet<Item>>,
    kernels: BTreeMap<BTreeSet<Item>, Set>,
    successors: BTreeMap<(Set, Vec<Part>), Option<Set>>,
}

impl Items {
    /// That of the empty stack.
    pub const START: Set = 0;

    pub fn new(mut copied: Vec<Copied>) -> Self {
        let start = BTreeSet::from([(copied.len(), 0, None)]);
        copied.push(Copied {
            original: usize::MAX,
            left: usize::MAX,
            right: vec![Part::Copy(0)],
        });
        let mut items = Self {
            copied,
            first: BTreeMap::new(),
            sets: Vec::new(),
            kernels: BTreeMap::new(),
            successors: BTreeMap::new(),
        };
        loop {
            let mut first = items.first.clone();
            for one in &items.copied {
                first
                    .entry(one.left)
                    .or_default()
                    .extend(items.first(&one.right, None));
            }
            if first == std::mem::replace(&mut items.first, first.clone()) {
                items.closure(start);
                return items;
            }
        }
    }

    fn first(&self, parts: &[Part], then: Lookahead) -> BTreeSet<Lookahead> {
        let mut first = match parts.first() {
            None => return [then].into(),
            Some(Part::Token(token)) => return [Some(*token)].into(),
            Some(Part::Copy(copy)) => self.first.get(copy).cloned().unwrap_or_default(),
        };
        if first.remove(&None) {
            first.extend(self.first(&parts[1..], then));
        }
        first
    }

    fn closure(&mut self, kernel: BTreeSet<Item>) -> Set {
        if let Some(&known) = self.kernels.get(&kernel) {
            return known;
        }
        let (mut set, mut pending) = (kernel.clone(), Vec::from_iter(kernel.clone()));
        let mut begun = BTreeSet::new();
        while let Some((index, dot, lookahead)) = pending.pop() {
            let [Part::Copy(next), rest @ ..] = &self.copied[index].right[dot..] else {
                continue;
            };
            for follower in self.first(rest, lookahead) {
                if begun.insert((*next, follower)) {
                    let own = (0..self.copied.len()).filter(|&own| self.copied[own].left == *next);
                    pending.extend(
                        own.map(|own| (own, 0, follower))
                            .filter(|&item| set.insert(item)),
                    );
                }
            }
        }
        self.sets.push(set);
        self.kernels.insert(kernel, self.sets.len() - 1);
        self.sets.len() - 1
    }

    /// The items after a symbol that is each of `parts`, if there are any.
    pub fn after(&mut self, set: Set, parts: Vec<Part>) -> Option<Set> {
        let key = (set, parts);
        if let Some(&known) = self.successors.get(&key) {
            return known;
        }
        let mut kernel = BTreeSet::new();
        for &(index, dot, lookahead) in &self.sets[set] {
            if self.copied[index]
                .right
                .get(dot)
                .is_some_and(|next| key.1.contains(next))
            {
                kernel.insert((index, dot + 1, lookahead));
            }
        }
        let successor = (!kernel.is_empty()).then(|| self.closure(kernel));
        self.successors.insert(key, successor);
        successor
    }

    /// The written productions that may be reduced, each with the copies that its result is.
    pub fn reductions(&self, set: Set, next: Lookahead) -> BTreeMap<usize, Vec<Part>> {
        let mut reductions = BTreeMap::<_, Vec<_>>::new();
        for (index, one) in self.copied[..self.copied.len() - 1].iter().enumerate() {
            if self.sets[set].contains(&(index, one.right.len(), next)) {
                reductions
                    .entry(one.original)
                    .or_default()
                    .push(Part::Copy(one.left));
            }
        }
        reductions
    }

    pub fn accepts(&self, set: Set) -> bool {
        self.sets[set].contains(&(self.copied.len() - 1, 1, None))
    }
}
