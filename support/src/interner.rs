//! Numbering distinct values in the order of their arrival.
//!
//! This is `indexmap::IndexSet` with typed ids, but is not built on it. Compiling indexmap and
//! hashbrown takes 1.3 to 1.5 s of CPU, which would add 7% to the clean debug build of a crate that
//! uses the macros. Code behind the feature `lab` uses indexmap for its ordered sets and maps.

use alloc::{vec, vec::Vec};
use core::borrow::Borrow;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::ops::Deref;

use crate::{Id, IdVec, QuickHasher};

/// The end of a bucket's chain.
const NONE: u32 = u32::MAX;

/// Gives equal values the same id, and a new value the next one. It dereferences to the [`IdVec`]
/// of its values.
///
/// ```
/// use parsewright_support::{Interner, id};
///
/// id! { struct NameId; }
///
/// let mut names: Interner<NameId, String> = Interner::new();
/// let ids = ["a", "b", "a"].map(|name| names.intern_ref(name));
/// assert_eq!(ids.map(NameId::index), [0, 1, 0]);
/// assert_eq!(names[ids[1]], "b");
/// assert_eq!(names.find("c"), None);
/// ```
#[derive(Clone)]
pub struct Interner<I, T> {
    values: IdVec<I, T>,
    chains: Chains,
}

impl<I: Id, T> Interner<I, T> {
    /// An empty interner, which has not allocated yet.
    pub const fn new() -> Self {
        Self {
            values: IdVec::new(),
            chains: Chains {
                buckets: Vec::new(),
                links: Vec::new(),
            },
        }
    }

    /// The id of `value`, which is added if it is new.
    pub fn intern(&mut self, value: T) -> I
    where
        T: Hash + Eq,
    {
        let hash = hash_of(&value);
        match self.search(hash, &value) {
            Some(id) => id,
            None => self.add(hash, value),
        }
    }

    /// Like [`intern`](Self::intern) for a borrowed form, such as a slice, that is copied only if
    /// it is new.
    pub fn intern_ref<'a, Q: Hash + Eq + ?Sized>(&mut self, value: &'a Q) -> I
    where
        T: Borrow<Q> + From<&'a Q>,
    {
        let hash = hash_of(value);
        match self.search(hash, value) {
            Some(id) => id,
            None => self.add(hash, value.into()),
        }
    }

    /// The id of `value`, if it was added.
    pub fn find<Q: Hash + Eq + ?Sized>(&self, value: &Q) -> Option<I>
    where
        T: Borrow<Q>,
    {
        self.search(hash_of(value), value)
    }

    /// The values, by id.
    pub fn into_values(self) -> IdVec<I, T> {
        self.values
    }

    fn search<Q: Eq + ?Sized>(&self, hash: u32, value: &Q) -> Option<I>
    where
        T: Borrow<Q>,
    {
        let (buckets, links) = (self.chains.buckets.as_slice(), self.chains.links.as_slice());
        let mut candidate = match buckets.len() {
            0 => NONE,
            count => buckets[hash as usize & (count - 1)],
        };
        while candidate != NONE {
            let (id, link) = (I::from_index(candidate as usize), links[candidate as usize]);
            if link.hash == hash && *self.values[id].borrow() == *value {
                return Some(id);
            }
            candidate = link.next;
        }
        None
    }

    fn add(&mut self, hash: u32, value: T) -> I {
        self.chains.push(hash);
        self.values.push(value)
    }
}

fn hash_of<Q: Hash + ?Sized>(value: &Q) -> u32 {
    let mut hasher = QuickHasher::default();
    value.hash(&mut hasher);
    hasher.finish() as u32
}

/// A hash table with separate chaining, over the indices of the values.
#[derive(Clone)]
struct Chains {
    /// The latest value in each bucket. There are none, or a power of two.
    buckets: Vec<u32>,
    /// One for each value.
    links: Vec<Link>,
}

#[derive(Clone, Copy)]
struct Link {
    hash: u32,
    /// The next value in the same bucket.
    next: u32,
}

impl Chains {
    fn push(&mut self, hash: u32) {
        let mut unlinked = self.links.len();
        self.links.push(Link { hash, next: NONE });
        if self.links.len() > self.buckets.len() {
            self.buckets = vec![NONE; 4 * self.buckets.len().max(1)];
            unlinked = 0;
        }
        let (buckets, links) = (self.buckets.as_mut_slice(), self.links.as_mut_slice());
        while unlinked < links.len() {
            let bucket = &mut buckets[links[unlinked].hash as usize & (buckets.len() - 1)];
            links[unlinked].next = *bucket;
            *bucket = unlinked as u32;
            unlinked += 1;
        }
    }
}

impl<I: Id, T> Default for Interner<I, T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<I, T> Deref for Interner<I, T> {
    type Target = IdVec<I, T>;

    #[inline(always)]
    fn deref(&self) -> &IdVec<I, T> {
        &self.values
    }
}

impl<I: Id + fmt::Debug, T: fmt::Debug> fmt::Debug for Interner<I, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.values.fmt(f)
    }
}
