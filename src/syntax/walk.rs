//! Walking a tree without recursion, and printing it.

use super::pieces::{NodeId, Pending, Piece};
use super::shapes::Field;
use super::{Leaf, Node, SyntaxTree};
use crate::lexer::input::Input;
use alloc::{vec, vec::Vec};
use core::fmt;

/// Deeper lines of an outline are not indented further, or it would be quadratic in the depth.
const MAX_INDENTED: usize = 100;

/// What a [`Walk`] meets.
pub enum WalkEvent<'tree, I: Input + ?Sized = str> {
    /// A node, before its children.
    Enter(Node<'tree, I>),
    /// A leaf.
    Leaf(Leaf<'tree, I>),
    /// A node, after its children.
    Leave(Node<'tree, I>),
}

super::copy_for_any_input!(WalkEvent);

/// The iterator of [`Node::walk`].
#[must_use]
pub struct Walk<'tree, I: Input + ?Sized = str> {
    tree: &'tree SyntaxTree<I>,
    pending: Pending,
    /// The nodes that have been entered, each with how many pieces are pending after it.
    entered: Vec<(NodeId, usize)>,
    /// The field of the last node entered or leaf met.
    field: Field,
}

impl<'tree, I: Input + ?Sized> Walk<'tree, I> {
    pub(super) fn new(Node { tree, id }: Node<'tree, I>) -> Self {
        let pending = vec![(Piece::Node(id), None)];
        Self {
            tree,
            pending,
            entered: Vec::new(),
            field: None,
        }
    }

    /// Passes over the rest of the innermost node, so that the walk leaves that next.
    pub fn skip_children(&mut self) {
        if let Some(&(_, after)) = self.entered.last() {
            self.pending.truncate(after);
        }
    }
}

impl<'tree, I: Input + ?Sized> Iterator for Walk<'tree, I> {
    type Item = WalkEvent<'tree, I>;

    fn next(&mut self) -> Option<Self::Item> {
        let tree = self.tree;
        loop {
            let innermost = self.entered.last();
            if let Some(&(id, _)) = innermost.filter(|(_, after)| *after == self.pending.len()) {
                self.entered.pop();
                return Some(WalkEvent::Leave(Node { tree, id }));
            }
            let piece;
            (piece, self.field) = self.pending.pop()?;
            match piece {
                Piece::Hidden(event) => {
                    tree.structure
                        .open_hidden(event, self.field, &mut self.pending)
                }
                Piece::Leaf(index) => return Some(WalkEvent::Leaf(tree.leaf(index))),
                Piece::Node(id) => {
                    self.entered.push((id, self.pending.len()));
                    tree.structure.open(id, &mut self.pending);
                    return Some(WalkEvent::Enter(Node { tree, id }));
                }
            }
        }
    }
}

impl<I: Input + ?Sized> fmt::Debug for WalkEvent<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Enter(node) => write!(f, "enter {node:?}"),
            Self::Leaf(leaf) => leaf.fmt(f),
            Self::Leave(node) => write!(f, "leave {node:?}"),
        }
    }
}

/// An outline: a line for each node and leaf, indented by its depth, after the name of its field.
impl<I: Input + ?Sized> fmt::Display for Node<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut walk = self.walk();
        while let Some(event) = walk.next() {
            let (line, depth): (&dyn fmt::Debug, _) = match &event {
                WalkEvent::Enter(node) => (node, walk.entered.len() - 1),
                WalkEvent::Leaf(leaf) => (leaf, walk.entered.len()),
                WalkEvent::Leave(_) => continue,
            };
            write!(f, "{:1$}", "", 2 * depth.min(MAX_INDENTED))?;
            if let Some(field) = walk.field {
                write!(f, "{}: ", self.tree.structure.shapes.kind(field))?;
            }
            writeln!(f, "{line:?}")?;
        }
        Ok(())
    }
}
