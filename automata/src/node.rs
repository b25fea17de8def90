//! The syntax tree of a regular expression over bytes, which every pattern notation is read into.

use std::sync::Arc;

use parsewright_support::assertion::Assertion;

use crate::byte_set::ByteSet;
use crate::utf8::Characters;

/// A regular expression.
///
/// The constructors keep a node that matches nothing from being part of another, so that every
/// state of an automaton, bar a start and where an assertion has failed, can reach acceptance.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Node {
    /// One byte of a set.
    Bytes(ByteSet),
    /// One character of a set, in UTF-8.
    Characters(Characters),
    /// Each in turn. With none, the empty string.
    Sequence(Vec<Node>),
    /// Any one. With none, nothing at all.
    Choice(Vec<Node>),
    Repeat {
        body: Box<Node>,
        min: u32,
        max: Option<u32>,
    },
    /// The empty string, where the assertion holds, or if negated where it does not.
    Assertion {
        assertion: Assertion<Arc<Node>>,
        is_negated: bool,
    },
    /// The matches that have no shorter one at their start. Only a whole pattern is this.
    Shortest(Box<Node>),
}

impl Node {
    pub const EMPTY: Self = Self::Sequence(Vec::new());
    pub const NOTHING: Self = Self::Choice(Vec::new());

    pub fn bytes(set: ByteSet) -> Self {
        if set.is_empty() {
            Self::NOTHING
        } else {
            Self::Bytes(set)
        }
    }

    pub fn literal(bytes: &[u8]) -> Self {
        let one = |&byte| Self::Bytes(ByteSet::of(&[byte]));
        Self::sequence(bytes.iter().map(one).collect())
    }

    pub fn sequence(parts: Vec<Self>) -> Self {
        let mut flat = Vec::with_capacity(parts.len());
        for part in parts {
            match part {
                Self::Sequence(inner) => flat.extend(inner),
                part if part.is_nothing() => return part,
                part => flat.push(part),
            }
        }
        match flat.len() {
            1 => flat.remove(0),
            _ => Self::Sequence(flat),
        }
    }

    pub fn choice(mut branches: Vec<Self>) -> Self {
        branches.retain(|branch| !branch.is_nothing());
        match branches.len() {
            1 => branches.remove(0),
            _ => Self::Choice(branches),
        }
    }

    pub fn repeat(body: Self, min: u32, max: Option<u32>) -> Self {
        match body {
            _ if max == Some(0) || (min == 0 && body.is_nothing()) => Self::EMPTY,
            Self::Sequence(ref parts) | Self::Choice(ref parts) if parts.is_empty() => body,
            _ => Self::Repeat {
                body: Box::new(body),
                min,
                max,
            },
        }
    }

    pub fn assertion(assertion: Assertion<Arc<Self>>, is_negated: bool) -> Self {
        Self::Assertion {
            assertion,
            is_negated,
        }
    }

    pub fn is_nothing(&self) -> bool {
        matches!(self, Self::Choice(branches) if branches.is_empty())
    }

    pub fn matches_empty(&self) -> bool {
        match self {
            Self::Bytes(_) | Self::Characters(_) => false,
            Self::Sequence(parts) => parts.iter().all(Self::matches_empty),
            Self::Choice(branches) => branches.iter().any(Self::matches_empty),
            Self::Repeat { body, min, .. } => *min == 0 || body.matches_empty(),
            Self::Assertion { .. } => true,
            Self::Shortest(body) => body.matches_empty(),
        }
    }
}

#[cfg(feature = "lab")]
impl Node {
    /// The bytes that a match can start with.
    pub fn first_bytes(&self) -> ByteSet {
        let union = |parts: &[Self]| {
            let firsts = parts.iter().map(Self::first_bytes);
            firsts.fold(ByteSet::default(), ByteSet::union)
        };
        match self {
            Self::Bytes(set) => *set,
            Self::Characters(class) => {
                let edges = class.states.last().into_iter().flatten();
                edges.fold(ByteSet::default(), |set, edge| set.union(edge.0))
            }
            Self::Sequence(parts) => {
                let solid = parts.iter().position(|part| !part.matches_empty());
                union(&parts[..solid.map_or(parts.len(), |index| index + 1)])
            }
            Self::Choice(branches) => union(branches),
            Self::Repeat { body, .. } | Self::Shortest(body) => body.first_bytes(),
            Self::Assertion { .. } => ByteSet::default(),
        }
    }

    /// The set for each byte of a match, if the node is no more than a row of sets.
    pub fn as_row(&self) -> Option<Vec<ByteSet>> {
        let set = |node: &Self| match node {
            Self::Bytes(set) => Some(*set),
            _ => None,
        };
        match self {
            Self::Sequence(parts) => parts.iter().map(set).collect(),
            node => Some(vec![set(node)?]),
        }
    }

    /// The one text that matches, and whether its ASCII letters match in either case.
    pub fn as_literal(&self) -> Option<(String, bool)> {
        let (mut text, mut exact, mut folded) = (Vec::new(), false, false);
        for set in self.as_row()? {
            match set.bytes()[..] {
                [byte] => {
                    exact |= byte.is_ascii_alphabetic();
                    text.push(byte);
                }
                [upper, lower] if upper.eq_ignore_ascii_case(&lower) => {
                    folded = true;
                    text.push(lower);
                }
                _ => return None,
            }
        }
        let text = String::from_utf8(text).ok()?;
        (!(text.is_empty() || exact && folded)).then_some((text, folded))
    }

    /// Whether it has neither an assertion nor a lazy repeat.
    pub fn is_plain(&self) -> bool {
        match self {
            Self::Bytes(_) | Self::Characters(_) => true,
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().all(Self::is_plain),
            Self::Repeat { body, .. } => body.is_plain(),
            Self::Assertion { .. } | Self::Shortest(_) => false,
        }
    }

    /// About how many NFA states it takes, with each repeat counted once.
    pub fn size(&self) -> usize {
        match self {
            Self::Bytes(_) => 1,
            Self::Characters(class) => class.states.len() - 1,
            Self::Sequence(parts) | Self::Choice(parts) => parts.iter().map(Self::size).sum(),
            Self::Repeat { body, .. } | Self::Shortest(body) => body.size(),
            Self::Assertion { assertion, .. } => match assertion {
                Assertion::Ahead(body) => 2 + body.size(),
                _ => 2,
            },
        }
    }
}
