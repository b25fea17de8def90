//! What the linker remembers between rounds: which names it has met, and which lead to which.

use parsewright_support::{IdVec, Interner, id};
use std::fmt::Write;

id! {
    pub(super) struct NameId;
}

/// Where a definition's source is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub entry: usize,
    /// Its index in that entry, if that is a module; otherwise 0.
    pub member: usize,
}

pub(super) enum State {
    Missing,
    /// It has arrived, and no rule has needed it yet.
    Unread(Place),
    /// Its rules have these names.
    Read(Vec<NameId>),
}

#[derive(Default)]
pub struct Outline {
    /// How many entries it covers.
    pub(super) entry_count: usize,
    /// Each is a [key](crate::model::path_key).
    pub(super) names: Interner<NameId, String>,
    pub(super) states: IdVec<NameId, State>,
}

impl Outline {
    pub(super) fn name(&mut self, key: String) -> NameId {
        let id = self.names.intern(key);
        if id == self.states.next_id() {
            self.states.push(State::Missing);
        }
        id
    }

    /// Says what `key` stands for, unless something that arrived earlier has.
    pub(super) fn define(&mut self, key: String, state: State) -> NameId {
        let id = self.name(key);
        if let State::Missing = self.states[id] {
            self.states[id] = state;
        }
        id
    }

    /// The number of entries, and then a line for each name: `?`, `@ entry member` or `= name name …`,
    /// a tab and the key.
    pub fn encode(&self) -> String {
        let mut text = self.entry_count.to_string();
        for id in self.states.ids() {
            match &self.states[id] {
                State::Missing => text.push_str("\n?"),
                State::Unread(place) => _ = write!(text, "\n@ {} {}", place.entry, place.member),
                State::Read(names) => {
                    text.push_str("\n=");
                    for name in names {
                        _ = write!(text, " {}", name.index());
                    }
                }
            }
            text.push('\t');
            text.push_str(&self.names[id]);
        }
        text
    }

    pub fn decode(text: &str) -> Option<Self> {
        let mut lines = text.split('\n');
        let mut outline = Self {
            entry_count: lines.next()?.parse().ok()?,
            ..Self::default()
        };
        for line in lines {
            let (state, key) = line.split_once('\t')?;
            let mut numbers = Vec::new();
            for number in state.split(' ').skip(1) {
                numbers.push(NameId::new(number.parse().ok()?));
            }
            let state = match (state.as_bytes().first()?, &numbers[..]) {
                (b'?', _) => State::Missing,
                (b'@', [entry, member]) => State::Unread(Place {
                    entry: entry.index(),
                    member: member.index(),
                }),
                _ => State::Read(numbers),
            };
            outline.define(key.to_owned(), state);
        }
        Some(outline)
    }
}
