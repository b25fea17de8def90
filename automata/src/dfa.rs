//! The deterministic automaton.

use parsewright_support::assertion::Assertion;

use crate::byte_set::ByteClasses;
use crate::{Error, Limits, Nfa, hopcroft, subset};

/// In a table of states or of patterns, the absence of one.
pub(crate) const NONE: u32 = u32::MAX;

/// In [`Dfa::accepts`], this plus an index into [`Dfa::assertions`] marks a state that asks it.
///
/// Such a state reads no text. Its edge on the byte 0 is for the answer no, and that on the others
/// for yes, so minimising and tables need not know of it. Only the automaton of a lexer has any.
pub(crate) const ASKS: u32 = 1 << 31;

/// In [`Dfa::accepts`], this plus an index into [`Dfa::ties`] marks a state in which a contextual
/// pattern matches.
pub(crate) const TIED: u32 = 1 << 30;

parsewright_support::id! {
    /// A state of a [`Dfa`].
    pub struct StateId;
}

/// A pattern that can never win, since earlier ones match all that it does.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shadowed {
    /// The index of the pattern.
    pub pattern: usize,
    /// The patterns that win in its place, ascending. Empty if it matches nothing at all.
    pub by: Vec<usize>,
}

/// A deterministic automaton over bytes, whose accepting states say which pattern won.
///
/// There is no dead state: every state can reach acceptance, except the start when no pattern
/// matches anything. Methods that take a [`StateId`] panic if it is not below [`Dfa::state_count`].
///
/// ```
/// use parsewright_automata::{Dfa, Nfa, Options, Pattern};
///
/// let pattern = Pattern::regex("(a|b)*abb", Options::new())?;
/// let dfa = Dfa::new(&Nfa::new(&[pattern])?)?.minimize();
/// assert_eq!(dfa.state_count(), 4);
/// assert_eq!(dfa.next(dfa.start(), b'c'), None);
/// # Ok::<(), parsewright_automata::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    pub(crate) classes: ByteClasses,
    /// A row for each state, with a column for each class.
    pub(crate) table: Vec<u32>,
    pub(crate) accepts: Vec<u32>,
    pub(crate) starts: Vec<u32>,
    /// Each with the number of its pattern's start.
    pub(crate) assertions: Vec<Assertion<u32>>,
    /// Each has the contextual patterns that match some text and the earliest other one, in order.
    pub(crate) ties: Vec<Vec<u32>>,
    pub(crate) shadowed: Vec<Shadowed>,
}

impl Dfa {
    /// Runs the subset construction within the default [`Limits`].
    ///
    /// # Errors
    ///
    /// If the automaton grows too large. [`Error::pattern`] names the pattern to blame.
    pub fn new(nfa: &Nfa) -> Result<Self, Error> {
        Self::with_limits(nfa, Limits::new())
    }

    /// As [`Dfa::new`], within `limits`.
    ///
    /// # Errors
    ///
    /// If the automaton grows too large.
    pub fn with_limits(nfa: &Nfa, limits: Limits) -> Result<Self, Error> {
        subset::determinize(nfa, limits).map(|(dfa, _)| dfa)
    }

    /// The automaton with the fewest states and classes that gives every text the same winner.
    #[must_use]
    pub fn minimize(&self) -> Self {
        hopcroft::minimize(self).0
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.accepts.len()
    }

    /// The state before any byte is read.
    pub fn start(&self) -> StateId {
        StateId(self.starts[0])
    }

    /// The state after `byte`, or `None` if no match can go on that way.
    #[inline]
    pub fn next(&self, state: StateId, byte: u8) -> Option<StateId> {
        let class = self.classes.of[byte as usize] as usize;
        match self.table[state.index() * self.classes.count + class] {
            NONE => None,
            target => Some(StateId(target)),
        }
    }

    /// The earliest pattern that matches the texts that lead to `state`.
    #[inline]
    pub fn accept(&self, state: StateId) -> Option<usize> {
        match self.accepts[state.index()] {
            ASKS.. => None,
            tie @ TIED.. => Some(self.ties[(tie - TIED) as usize][0] as usize),
            pattern => Some(pattern as usize),
        }
    }

    /// If a contextual pattern matches in `state`: the number of the set of patterns that do.
    #[doc(hidden)]
    pub fn tie(&self, state: StateId) -> Option<usize> {
        match self.accepts[state.index()] {
            tie @ TIED..ASKS => Some((tie - TIED) as usize),
            _ => None,
        }
    }

    /// What `state` asks, if anything, and the states for the answers no and yes.
    #[doc(hidden)]
    #[inline]
    pub fn question(&self, state: StateId) -> Option<(Assertion<StateId>, [StateId; 2])> {
        let assertion = self.assertions[self.asks(state)?];
        let assertion = assertion.map(&mut |&start| StateId(self.starts[start as usize]));
        Some((assertion, [self.next(state, 0)?, self.next(state, 1)?]))
    }

    /// The index of the assertion that `state` asks.
    #[inline]
    pub(crate) fn asks(&self, state: StateId) -> Option<usize> {
        match self.accepts[state.index()] {
            ..ASKS | NONE => None,
            mark => Some((mark - ASKS) as usize),
        }
    }

    /// The number of classes of bytes. No state tells two bytes of one class apart.
    pub fn class_count(&self) -> usize {
        self.classes.count
    }

    /// The class of `byte`. Classes are numbered in the order of their lowest bytes.
    #[inline]
    pub fn class_of(&self, byte: u8) -> usize {
        self.classes.of[byte as usize] as usize
    }

    /// The patterns that no state accepts, in order. Minimising does not change the answer.
    pub fn shadowed(&self) -> Vec<Shadowed> {
        self.shadowed.clone()
    }
}
