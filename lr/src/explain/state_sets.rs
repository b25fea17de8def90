//! Sets of states, for walking backwards without choosing a predecessor.
//!
//! The same operand can be preceded by hundreds of states. A search that kept them apart would do
//! all its work once for each.

use std::rc::Rc;

use parsewright_grammar::TerminalSet;
use parsewright_support::Interner;
use parsewright_support::compact::SortedMap;

use super::frontier::{PairMap, pair};
use super::graph::Graph;

/// An item that expects some nonterminal in part of a set of states.
pub(super) struct Parent {
    pub item: u32,
    /// That part.
    pub set: u32,
    /// The terminals that can come after the nonterminal there.
    pub next: TerminalSet,
}

/// Numbers the sets, and remembers the moves between them from one search to the next.
pub(super) struct StateSets<'a> {
    pub graph: &'a Graph<'a>,
    members: Interner<u32, Box<[u32]>>,
    before: Vec<Option<u32>>,
    parents: PairMap<Rc<[Parent]>>,
    /// How many states and items have been looked at.
    pub work: usize,
}

impl<'a> StateSets<'a> {
    pub fn new(graph: &'a Graph<'a>) -> Self {
        Self {
            graph,
            members: Interner::new(),
            before: Vec::new(),
            parents: PairMap::default(),
            work: 0,
        }
    }

    /// The number of the set of these sorted states.
    pub fn intern(&mut self, states: &[u32]) -> u32 {
        let number = self.members.intern_ref(states);
        if self.before.len() < self.members.len() {
            self.before.push(None);
        }
        number
    }

    pub fn members(&self, set: u32) -> &[u32] {
        &self.members[set]
    }

    /// The states with a transition into `set`.
    pub fn before(&mut self, set: u32) -> u32 {
        if let Some(known) = self.before[set as usize] {
            return known;
        }
        let mut states = Vec::new();
        for &state in self.members(set) {
            states.extend_from_slice(&self.graph.predecessors[state as usize]);
        }
        self.work += states.len();
        states.sort_unstable();
        states.dedup();
        let before = self.intern(&states);
        self.before[set as usize] = Some(before);
        before
    }

    /// The items that expect the left side of `item` in some state of `set`.
    pub fn parents(&mut self, set: u32, item: u32) -> Rc<[Parent]> {
        let graph = self.graph;
        let key = pair(set, graph.items.get(item).left);
        if let Some(known) = self.parents.get(&key) {
            return Rc::clone(known);
        }
        let mut holders: SortedMap<u32, Vec<u32>> = SortedMap::new();
        for &state in self.members(set) {
            for &parent in graph.parents(state, item) {
                holders.get_or_default(parent).push(state);
            }
        }
        let mut parents = Vec::new();
        for (item, states) in holders {
            self.work += states.len();
            let tail = graph.tail(item + 1);
            let mut next = tail.first.clone();
            if tail.nullable {
                for &state in &states {
                    next.union_with(graph.followers(state, item));
                }
            }
            let set = self.intern(&states);
            parents.push(Parent { item, set, next });
        }
        let parents: Rc<[Parent]> = parents.into();
        self.parents.insert(key, Rc::clone(&parents));
        parents
    }
}
