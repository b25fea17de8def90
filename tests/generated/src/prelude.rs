//! What the generated grammars refer to.

pub use crate::derivation::Node;
use crate::derived::checksum;
use crate::tokens::FATAL_DIGIT;
pub use bumpalo::Bump;
pub use parsewright::Span;
pub use std::borrow::Cow;
pub use std::collections::{BTreeSet, LinkedList, VecDeque};
pub use std::fmt::{self, Debug};
pub use std::marker::PhantomData;
pub use std::rc::Rc;

/// Prints a span. Where an empty one lies is not specified.
pub struct Place(pub Span);

impl Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.start == self.0.end {
            f.write_str("@")
        } else {
            write!(f, "@{:?}", self.0.range())
        }
    }
}

pub fn node(name: &str, parts: &[&dyn Debug]) -> Node {
    Node(format!("{name}{parts:?}"))
}

pub fn unless_fatal(node: Node) -> Result<Node, &'static str> {
    match node.0.contains(FATAL_DIGIT) {
        true => Err("a fatal digit"),
        false => Ok(node),
    }
}

pub fn printed(value: impl Debug) -> Node {
    Node(format!("{value:?}"))
}

pub fn summed(value: impl Debug) -> usize {
    checksum(&printed(value).0)
}
