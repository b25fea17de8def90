//! How the productions of the parser stand for the rules that the user wrote.
//!
//! A production may write out several rules, or none. `Expr -> Expr "+" Expr` holds a node
//! `Expr::Binary` for all three symbols, and within it a node `Op::Add` for the second, since `Op`
//! is inline. `Statement+ -> Statement+ Statement` holds no node at all. The code generator's
//! `shapes` has the same as data, and writes the words that are read here.

use super::Kind;
use crate::parser::packed::Pairs;
use parsewright_support::protocol::{EXTENDS_LIST, INHERITED_FIELD};

/// The name of a field, as an index of [`Shapes::names`].
pub(super) type Field = Option<u16>;

/// The shapes of a grammar.
pub struct Shapes {
    /// The text of all names.
    pub text: &'static str,
    /// Two words for each name: where it ends in the text, and its hash. The first is the start
    /// symbol's, and then each token's has the number of its terminal.
    pub names: Pairs,
    /// For each production: where its words begin, plus [`EXTENDS_LIST`] if it does.
    pub starts: Pairs,
    /// For each production: its numbers of nodes and of fields; three words for each node, as in
    /// `NodeShape`, with inner nodes before outer and left before right; and for each field, its
    /// symbol and its name.
    pub words: Pairs,
}

/// The shape of one production.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    words: &'static Pairs,
    start: u32,
    pub(super) node_count: u16,
    field_count: u16,
    /// Whether its first symbol is the list that it adds an item to.
    pub(super) extends_list: bool,
}

/// A node within a production.
#[derive(Clone, Copy)]
pub(super) struct NodeShape {
    /// The indices of its symbols.
    pub(super) from: u32,
    pub(super) to: u32,
    pub(super) name: u16,
    /// The field that it fills, or 0.
    field: u16,
    /// How many of the nodes before it lie inside it.
    pub(super) inner: u16,
    /// Whether it is the production's own rule, which is not inline.
    pub(super) is_own: bool,
}

impl Shapes {
    #[inline]
    pub(super) fn kind(&self, name: u16) -> Kind {
        let word = 2 * u32::from(name);
        let start = word
            .checked_sub(2)
            .map_or(0, |before| self.names.word(before));
        Kind {
            hash: self.names.word(word + 1),
            name: &self.text[start as usize..self.names.word(word) as usize],
        }
    }

    #[inline(always)]
    pub(super) fn extends_list(&self, production: u32) -> bool {
        self.starts.word(production) & EXTENDS_LIST != 0
    }

    #[inline]
    pub(super) fn of(&'static self, production: u16) -> Shape {
        let start = self.starts.word(production.into()) & !EXTENDS_LIST;
        let (node_count, field_count) = self.words.pair(start);
        Shape {
            words: &self.words,
            start: start + 1,
            node_count: node_count as u16,
            field_count: field_count as u16,
            extends_list: self.extends_list(production.into()),
        }
    }
}

impl Shape {
    #[inline]
    pub(super) fn node(&self, index: u16) -> NodeShape {
        let first = self.start + 3 * u32::from(index);
        let (from, to) = self.words.pair(first);
        let (name, field) = self.words.pair(first + 1);
        let (inner, is_own) = self.words.pair(first + 2);
        let (name, field, inner) = (name as u16, field as u16, inner as u16);
        NodeShape {
            from,
            to,
            name,
            field,
            inner,
            is_own: is_own == 1,
        }
    }

    /// The index of the node for all of it, unless it is of a list or another made-up symbol.
    #[inline]
    pub(super) fn own_node(&self) -> Option<u16> {
        self.node_count
            .checked_sub(1)
            .filter(|&last| self.node(last).is_own)
    }

    /// The field that `symbol` fills. An item of a list fills that of the list, which is `inherited`.
    #[inline]
    pub(super) fn field(&self, symbol: u32, inherited: Field) -> Field {
        let first = self.start + 3 * u32::from(self.node_count);
        for word in first..first + u32::from(self.field_count) {
            let (filler, field) = self.words.pair(word);
            if filler == symbol {
                return resolve(field as u16, inherited);
            }
        }
        None
    }
}

impl NodeShape {
    /// As [`Shape::field`].
    #[inline]
    pub(super) fn field(&self, inherited: Field) -> Field {
        resolve(self.field, inherited)
    }
}

#[inline]
fn resolve(field: u16, inherited: Field) -> Field {
    match field {
        0 => None,
        INHERITED_FIELD => inherited,
        name => Some(name),
    }
}
