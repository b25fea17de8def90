//! Thompson's construction of an NFA from regular expressions.
//!
//! Thompson, "Regular Expression Search Algorithm", 1968, in the form of the Dragon Book's
//! algorithm 3.23, whose numbering of states it keeps.
//!
//! An assertion is a state with a [`Question`]. If it has a pattern, as a lookahead does, that is
//! added after the others, with a start of its own.

use std::sync::Arc;

use parsewright_support::Interner;
use parsewright_support::assertion::Assertion;

use crate::byte_set::ByteSet;
use crate::node::Node;
use crate::utf8::Characters;
use crate::{Error, Limits, Pattern};

/// A nondeterministic automaton over bytes for a list of patterns.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) states: Vec<State>,
    pub(crate) starts: Vec<u32>,
    /// The distinct labels of edges.
    pub(crate) sets: Vec<ByteSet>,
    /// The first state of each pattern. A pattern's states are consecutive.
    pub(crate) entries: Vec<u32>,
    /// The patterns that end at their first match.
    pub(crate) shortest: Vec<u32>,
    /// The patterns that a parser may turn down, in order. They shadow no other.
    pub(crate) contextual: Vec<u32>,
    /// The distinct assertions, each with the number of its pattern's start.
    pub(crate) assertions: Vec<Assertion<u32>>,
    /// For each pattern that was given, itself. For that of an assertion, the first that has it.
    pub(crate) owners: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct State {
    /// The targets of edges that read nothing.
    pub empty: Vec<u32>,
    /// An index into [`Nfa::sets`] and a target, for each edge that reads a byte.
    pub edges: Vec<(u32, u32)>,
    pub accept: Option<u32>,
    pub question: Option<Question>,
}

/// An edge that reads nothing, and whose target depends on the text around it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Question {
    /// An index into [`Nfa::assertions`].
    pub assertion: u32,
    /// The state if it fails, and the state if it holds. One of them leads nowhere.
    pub targets: [u32; 2],
}

impl Nfa {
    /// Builds the automaton within the default [`Limits`]. Where several patterns match the same
    /// text, the earliest wins.
    ///
    /// # Errors
    ///
    /// If there would be too many states. [`Error::pattern`] names the largest pattern.
    pub fn new(patterns: &[Pattern]) -> Result<Self, Error> {
        Self::with_limits(patterns, Limits::new())
    }

    /// As [`Nfa::new`], within `limits`.
    ///
    /// # Errors
    ///
    /// If there would be too many states.
    pub fn with_limits(patterns: &[Pattern], limits: Limits) -> Result<Self, Error> {
        Self::with_starts(patterns, &[(0..patterns.len()).collect()], limits)
    }

    /// Builds an automaton with a start for each list of pattern indices in `starts`.
    pub(crate) fn with_starts(
        patterns: &[Pattern],
        starts: &[Vec<usize>],
        limits: Limits,
    ) -> Result<Self, Error> {
        let alone = patterns.len() == 1 && starts == [[0]];
        let mut builder = Builder {
            nfa: Self {
                states: vec![State::default(); if alone { 0 } else { starts.len() }],
                starts: (0..starts.len() as u32).collect(),
                sets: Vec::new(),
                entries: Vec::new(),
                shortest: Vec::new(),
                contextual: Vec::new(),
                assertions: Vec::new(),
                owners: Vec::new(),
            },
            sets: Interner::new(),
            limit: limits.nfa_states,
            asked: Vec::new(),
        };
        if builder.patterns(patterns).is_none() {
            let largest = builder.nfa.largest_pattern();
            return Err(Error::too_large(largest, builder.limit, "NFA states"));
        }
        if !alone {
            for (start, members) in starts.iter().enumerate() {
                for &member in members {
                    builder.link(start as u32, builder.nfa.entries[member]);
                }
            }
        }
        builder.nfa.sets = builder.sets.into_values().into_vec();
        Ok(builder.nfa)
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    fn largest_pattern(&self) -> Option<usize> {
        let end = self.states.len() as u32;
        let size =
            |&index: &usize| self.entries.get(index + 1).unwrap_or(&end) - self.entries[index];
        Some(self.owners[(0..self.entries.len()).max_by_key(size)?])
    }
}

/// Its methods return `None` once the limit is passed.
struct Builder<'a> {
    nfa: Nfa,
    sets: Interner<u32, ByteSet>,
    limit: usize,
    /// The distinct assertions so far, each with its owner.
    asked: Vec<(&'a Assertion<Arc<Node>>, usize)>,
}

impl<'a> Builder<'a> {
    fn patterns(&mut self, patterns: &'a [Pattern]) -> Option<()> {
        for (index, pattern) in patterns.iter().enumerate() {
            self.pattern(&pattern.0, index)?;
        }
        // The list grows meanwhile, since a lookahead may end in `$` or `\b`.
        while let Some(&(assertion, owner)) = self.asked.get(self.nfa.assertions.len()) {
            let start = self.nfa.starts.len() as u32;
            self.nfa.assertions.push(assertion.map(&mut |_| start));
            if let Assertion::Ahead(node) | Assertion::WordBoundary(node) = assertion {
                self.nfa.starts.push(self.nfa.states.len() as u32);
                self.nfa.shortest.push(self.nfa.entries.len() as u32);
                self.pattern(node, owner)?;
            }
        }
        Some(())
    }

    fn pattern(&mut self, node: &'a Node, owner: usize) -> Option<()> {
        let index = self.nfa.entries.len() as u32;
        self.nfa.entries.push(self.nfa.states.len() as u32);
        self.nfa.owners.push(owner);
        let entry = self.state()?;
        let end = self.build(node, entry)?;
        self.nfa.states[end as usize].accept = Some(index);
        Some(())
    }

    /// Adds `node` after the state `from`, and returns its last state. No new edge enters `from` or
    /// leaves the last state, which is what lets a sequence share them.
    fn build(&mut self, node: &'a Node, from: u32) -> Option<u32> {
        match node {
            Node::Bytes(set) => {
                let end = self.state()?;
                self.edge(from, *set, end);
                Some(end)
            }
            Node::Characters(class) => self.characters(class, from),
            Node::Sequence(parts) => parts.iter().try_fold(from, |at, part| self.build(part, at)),
            Node::Choice(branches) => {
                let mut ends = Vec::new();
                for branch in branches {
                    let entry = self.after(&[from])?;
                    ends.push(self.build(branch, entry)?);
                }
                self.after(&ends)
            }
            Node::Repeat { body, min, max } => self.repeat(body, *min, *max, from),
            Node::Assertion {
                assertion,
                is_negated,
            } => {
                let targets = [self.state()?, self.state()?];
                let assertion = self.ask(assertion);
                self.nfa.states[from as usize].question = Some(Question { assertion, targets });
                Some(targets[usize::from(!is_negated)])
            }
            Node::Shortest(body) => {
                self.nfa.shortest.push(self.nfa.entries.len() as u32 - 1);
                self.build(body, from)
            }
        }
    }

    /// The index that `assertion` has, or will have, in [`Nfa::assertions`].
    fn ask(&mut self, assertion: &'a Assertion<Arc<Node>>) -> u32 {
        let known = self.asked.iter().position(|(other, _)| *other == assertion);
        let index = known.unwrap_or(self.asked.len());
        if known.is_none() {
            self.asked
                .push((assertion, self.nfa.owners[self.nfa.owners.len() - 1]));
        }
        index as u32
    }

    fn repeat(&mut self, body: &'a Node, min: u32, max: Option<u32>, mut at: u32) -> Option<u32> {
        // An unbounded repeat's loop serves as its last required copy.
        let copies = min.saturating_sub(u32::from(max.is_none()));
        for _ in 0..copies {
            at = self.build(body, at)?;
        }
        let mut exits = Vec::new();
        if let Some(max) = max {
            for _ in min..max {
                exits.push(at);
                let entry = self.after(&[at])?;
                at = self.build(body, entry)?;
            }
            if exits.is_empty() {
                return Some(at);
            }
        } else {
            if min == 0 {
                exits.push(at);
            }
            let entry = self.after(&[at])?;
            at = self.build(body, entry)?;
            self.link(at, entry);
        }
        exits.push(at);
        self.after(&exits)
    }

    fn characters(&mut self, class: &Characters, from: u32) -> Option<u32> {
        let root = class.states.len() - 1;
        let mut ids = vec![from; root + 1];
        for id in ids[..root].iter_mut().rev() {
            *id = self.state()?;
        }
        for (edges, &source) in class.states.iter().zip(&ids) {
            for &(set, target) in edges {
                self.edge(source, set, ids[target]);
            }
        }
        Some(ids[0])
    }

    fn state(&mut self) -> Option<u32> {
        let index = self.nfa.states.len();
        self.nfa.states.push(State::default());
        (index < self.limit).then_some(index as u32)
    }

    /// A new state, reached from each of `sources` without reading.
    fn after(&mut self, sources: &[u32]) -> Option<u32> {
        let state = self.state()?;
        for &source in sources {
            self.link(source, state);
        }
        Some(state)
    }

    fn link(&mut self, from: u32, to: u32) {
        self.nfa.states[from as usize].empty.push(to);
    }

    fn edge(&mut self, from: u32, set: ByteSet, to: u32) {
        let index = self.sets.intern(set);
        self.nfa.states[from as usize].edges.push((index, to));
    }
}
