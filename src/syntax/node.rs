//! The nodes of a tree.

use super::pieces::{NodeId, Pending, Piece};
use super::{Kind, Leaf, SyntaxTree, Walk, WalkEvent};
use crate::Span;
use crate::lexer::input::Input;
use core::{fmt, iter, ptr};

/// One use of a rule that the user wrote. It is a place in a [`SyntaxTree`], and cheap to copy.
///
/// Two nodes are equal if they are the same node of the same tree. `Display` prints its outline.
pub struct Node<'tree, I: Input + ?Sized = str> {
    pub(super) tree: &'tree SyntaxTree<I>,
    pub(super) id: NodeId,
}

/// A child of a [`Node`].
pub enum Element<'tree, I: Input + ?Sized = str> {
    /// A rule.
    Node(Node<'tree, I>),
    /// A token, or text between tokens.
    Leaf(Leaf<'tree, I>),
}

impl<'tree, I: Input + ?Sized> Node<'tree, I> {
    fn at(self, id: NodeId) -> Self {
        Self { id, ..self }
    }

    /// Its rule.
    pub fn kind(self) -> Kind {
        let structure = &self.tree.structure;
        structure.shapes.kind(structure.name(self.id))
    }

    /// Where its text is. That begins and ends with a token, but the root's is the whole text.
    pub fn span(self) -> Span {
        let events = &self.tree.structure.events;
        Span::new(
            events.offset_before(self.id.first),
            events.offset_before(self.id.end),
        )
    }

    /// Its text.
    pub fn text(self) -> &'tree I {
        self.tree.slice(self.span())
    }

    /// The node around it. The root has none.
    pub fn parent(self) -> Option<Self> {
        Some(self.at(self.tree.structure.parent(self.id)?))
    }

    /// Itself, its parent, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + use<'tree, I> {
        iter::successors(Some(self), |node| node.parent())
    }

    /// The next of its parent's [`children`](Self::children).
    pub fn next_sibling(self) -> Option<Self> {
        Some(self.at(self.tree.structure.sibling(self.id, true)?))
    }

    /// The one before it among its parent's [`children`](Self::children).
    pub fn previous_sibling(self) -> Option<Self> {
        Some(self.at(self.tree.structure.sibling(self.id, false)?))
    }

    /// The nodes directly inside it, in order.
    pub fn children(self) -> impl Iterator<Item = Self> + use<'tree, I> {
        self.elements().filter_map(Element::node)
    }

    /// The nodes and the leaves directly inside it, in order. Together they cover its text.
    pub fn elements(self) -> impl Iterator<Item = Element<'tree, I>> + use<'tree, I> {
        self.fields().map(|(_, element)| element)
    }

    /// Its [`elements`](Self::elements), each with the name of the field that it fills.
    ///
    /// The fields of a tuple variant are `0`, `1` and so on. In `grammar!` they are the names before
    /// the colons. Each item of a list fills the list's field, and its separators fill none.
    pub fn fields(
        self,
    ) -> impl Iterator<Item = (Option<&'static str>, Element<'tree, I>)> + use<'tree, I> {
        let (structure, mut pending) = (&self.tree.structure, Pending::new());
        structure.open(self.id, &mut pending);
        iter::from_fn(move || {
            let (piece, field) = structure.next(&mut pending)?;
            let element = match piece {
                Piece::Node(id) => Element::Node(self.at(id)),
                Piece::Leaf(index) | Piece::Hidden(index) => Element::Leaf(self.tree.leaf(index)),
            };
            Some((
                field.map(|field| structure.shapes.kind(field).as_str()),
                element,
            ))
        })
    }

    /// The first element that fills the [field](Self::fields) `name`.
    pub fn field(self, name: &str) -> Option<Element<'tree, I>> {
        self.fields()
            .find(|&(field, _)| field == Some(name))
            .map(|(_, element)| element)
    }

    /// Itself and all the nodes inside it, each before its children.
    pub fn descendants(self) -> impl Iterator<Item = Self> + use<'tree, I> {
        self.walk().filter_map(|event| match event {
            WalkEvent::Enter(node) => Some(node),
            WalkEvent::Leaf(_) | WalkEvent::Leave(_) => None,
        })
    }

    /// Enters and leaves itself and each node inside it, and meets each leaf on the way.
    pub fn walk(self) -> Walk<'tree, I> {
        Walk::new(self)
    }

    /// All the leaves inside it, in order.
    pub fn leaves(self) -> impl DoubleEndedIterator<Item = Leaf<'tree, I>> + use<'tree, I> {
        self.tree.leaves_among(self.id.first..self.id.end)
    }

    /// The comments just before it, in order, but for those on the line of the token before.
    pub fn leading_comments(self) -> impl Iterator<Item = Leaf<'tree, I>> + use<'tree, I> {
        let mut before = self.tree.leaves_among(0..self.id.first).rev();
        let previous = before.find(|leaf| leaf.is_written_token());
        let first = previous.map_or(0, |token| token.index + 1);
        let between = self.tree.leaves_among(first..self.id.first);
        let mut is_same_line = previous.is_some();
        between.filter(move |leaf| {
            let is_leading = !is_same_line && leaf.is_comment();
            is_same_line &= !leaf.has_line_break();
            is_leading
        })
    }

    /// The comments that begin on its last line, between it and the next token.
    pub fn trailing_comments(self) -> impl Iterator<Item = Leaf<'tree, I>> + use<'tree, I> {
        let after = self
            .tree
            .leaves_among(self.id.end..self.tree.structure.events.root());
        let mut is_same_line = true;
        let on_line = after.take_while(move |leaf| {
            core::mem::replace(&mut is_same_line, !leaf.has_line_break())
                && !leaf.is_written_token()
        });
        on_line.filter(|leaf| leaf.is_comment())
    }
}

impl<'tree, I: Input + ?Sized> Element<'tree, I> {
    /// The node, if it is one.
    pub fn node(self) -> Option<Node<'tree, I>> {
        match self {
            Self::Node(node) => Some(node),
            Self::Leaf(_) => None,
        }
    }

    /// The leaf, if it is one.
    pub fn leaf(self) -> Option<Leaf<'tree, I>> {
        match self {
            Self::Node(_) => None,
            Self::Leaf(leaf) => Some(leaf),
        }
    }

    /// Where its text is.
    pub fn span(self) -> Span {
        match self {
            Self::Node(node) => node.span(),
            Self::Leaf(leaf) => leaf.span(),
        }
    }

    /// Its text.
    pub fn text(self) -> &'tree I {
        match self {
            Self::Node(node) => node.text(),
            Self::Leaf(leaf) => leaf.text(),
        }
    }
}

super::copy_for_any_input!(Node, Element);

impl<I: Input + ?Sized> PartialEq for Node<'_, I> {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self.tree, other.tree) && self.id == other.id
    }
}

impl<I: Input + ?Sized> Eq for Node<'_, I> {}

impl<I: Input + ?Sized> PartialEq for Element<'_, I> {
    fn eq(&self, other: &Self) -> bool {
        (self.node(), self.leaf()) == (other.node(), other.leaf())
    }
}

impl<I: Input + ?Sized> Eq for Element<'_, I> {}

/// `Statement::Let 0..14`.
impl<I: Input + ?Sized> fmt::Debug for Node<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:?}", self.kind(), self.span().range())
    }
}

impl<I: Input + ?Sized> fmt::Debug for Element<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Node(node) => node.fmt(f),
            Self::Leaf(leaf) => leaf.fmt(f),
        }
    }
}
