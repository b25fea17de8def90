//! A vector that is indexed by one type of id.

use alloc::vec::{self, Vec};
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut, Index, IndexMut};
use core::{fmt, slice};

use crate::Id;

/// A `T` for each id of the type `I`. It dereferences to a slice, for `len`, `iter` and the like.
///
/// ```
/// use parsewright_support::{IdVec, id};
///
/// id! { struct RuleId; }
///
/// let mut names: IdVec<RuleId, &str> = IdVec::new();
/// let sum = names.push("sum");
/// assert_eq!(names[sum], "sum");
/// assert_eq!(format!("{names:?}"), r#"{RuleId(0): "sum"}"#);
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct IdVec<I, T> {
    values: Vec<T>,
    id: PhantomData<fn(I)>,
}

impl<I: Id, T> IdVec<I, T> {
    /// An empty vector.
    pub const fn new() -> Self {
        Self {
            values: Vec::new(),
            id: PhantomData,
        }
    }

    /// The id that the next [`push`](Self::push) will give.
    #[inline(always)]
    pub fn next_id(&self) -> I {
        I::from_index(self.values.len())
    }

    /// Appends `value`, and gives its id.
    pub fn push(&mut self, value: T) -> I {
        let id = self.next_id();
        self.values.push(value);
        id
    }

    /// The value of `id`, if it has one.
    pub fn get(&self, id: I) -> Option<&T> {
        self.values.get(id.to_index())
    }

    /// The ids in order. The iterator does not borrow the vector.
    pub fn ids(
        &self,
    ) -> impl DoubleEndedIterator<Item = I> + ExactSizeIterator + Clone + use<I, T> {
        (0..self.values.len()).map(I::from_index)
    }

    /// The values in order, each with its id.
    pub fn iter_enumerated(
        &self,
    ) -> impl DoubleEndedIterator<Item = (I, &T)> + ExactSizeIterator + Clone {
        self.ids().zip(&self.values)
    }

    /// Removes all values, and keeps the memory.
    pub fn clear(&mut self) {
        self.values.clear();
    }

    /// The values, without the type of their ids.
    pub fn into_vec(self) -> Vec<T> {
        self.values
    }
}

impl<I: Id, T> Default for IdVec<I, T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<I: Id + fmt::Debug, T: fmt::Debug> fmt::Debug for IdVec<I, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter_enumerated()).finish()
    }
}

// Indexing a slice is built into the language, while indexing a `Vec` is a chain of calls in an
// unoptimised build, which is how the macros run.
impl<I: Id, T> Index<I> for IdVec<I, T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, id: I) -> &T {
        &self.values.as_slice()[id.to_index()]
    }
}

impl<I: Id, T> IndexMut<I> for IdVec<I, T> {
    #[inline(always)]
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.values.as_mut_slice()[id.to_index()]
    }
}

impl<I, T> Deref for IdVec<I, T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        self.values.as_slice()
    }
}

impl<I, T> DerefMut for IdVec<I, T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        self.values.as_mut_slice()
    }
}

impl<I, T> From<Vec<T>> for IdVec<I, T> {
    fn from(values: Vec<T>) -> Self {
        Self {
            values,
            id: PhantomData,
        }
    }
}

impl<I, T> FromIterator<T> for IdVec<I, T> {
    fn from_iter<Values: IntoIterator<Item = T>>(values: Values) -> Self {
        Vec::from_iter(values).into()
    }
}

impl<I, T> IntoIterator for IdVec<I, T> {
    type Item = T;
    type IntoIter = vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.values.into_iter()
    }
}

impl<'a, I, T> IntoIterator for &'a IdVec<I, T> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.values.iter()
    }
}

impl<'a, I, T> IntoIterator for &'a mut IdVec<I, T> {
    type Item = &'a mut T;
    type IntoIter = slice::IterMut<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.values.iter_mut()
    }
}
