//! A file as it is meant: tables of values.

use super::document::{Name, Scalar};
use std::borrow::Cow;
use std::collections::HashMap;

/// A table with more entries gets an index. Up to here, comparing keys is faster than hashing them.
const MAX_SEARCHED: usize = 32;

#[derive(Debug)]
pub enum Value<'src> {
    Scalar(Scalar<'src>),
    Array(Vec<Value<'src>>),
    Table(Table<'src>),
}

/// Keys and their values, in the order of the text.
#[derive(Debug)]
pub struct Table<'src> {
    entries: Vec<(Name<'src>, Value<'src>)>,
    index: Option<Box<Index<'src>>>,
    pub(super) origin: Origin,
}

/// Each key's position among the entries. It is boxed to keep every [`Value`] small.
#[derive(Debug, Default)]
struct Index<'src>(HashMap<Cow<'src, str>, usize>);

/// What made a table, which decides what may add to it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// `a` after `[a.b]`. It may yet be defined.
    Implied,
    /// `[a]` or `[[a]]`.
    Header,
    /// `a` after `a.b = 1`.
    Dotted,
    /// `a = {}`.
    Inline,
}

impl<'src> Table<'src> {
    pub fn entries(&self) -> &[(Name<'src>, Value<'src>)] {
        &self.entries
    }

    pub(super) fn new(origin: Origin) -> Self {
        Self {
            entries: Vec::new(),
            index: None,
            origin,
        }
    }

    pub(super) fn reserve(&mut self, entries: usize) {
        self.entries.reserve_exact(entries);
    }

    pub(super) fn position(&self, key: &str) -> Option<usize> {
        match &self.index {
            Some(index) => index.0.get(key).copied(),
            None => self.entries.iter().position(|(name, _)| name.text == key),
        }
    }

    /// Adds a key that is not there yet.
    pub(super) fn push(&mut self, name: Name<'src>, value: Value<'src>) {
        self.entries.push((name, value));
        if self.entries.len() > MAX_SEARCHED {
            let Index(index) = &mut **self.index.get_or_insert_default();
            for position in index.len()..self.entries.len() {
                index.insert(self.entries[position].0.text.clone(), position);
            }
        }
    }

    /// The value of `name`, which is `absent` if there was none.
    pub(super) fn get_or_push(
        &mut self,
        name: Name<'src>,
        absent: Value<'src>,
    ) -> &mut Value<'src> {
        let position = self.position(&name.text).unwrap_or_else(|| {
            self.push(name, absent);
            self.entries.len() - 1
        });
        &mut self.entries[position].1
    }
}
