//! From the derivation that is stored to the tree that is shown.
//!
//! The events of lists and other made-up symbols are hidden, and their children take their place.
//! The nodes of inline rules have no event, and are cut out of that of the rule around them. Both
//! happen while the tree is read, by the [shapes](super::shapes) of the productions.

use super::events::{ANYTHING, Events, Index};
use super::shapes::{Field, Shapes};
use crate::engine::Tables;
use crate::parser::packed::Packed;
use alloc::vec::Vec;

/// A node that is shown.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct NodeId {
    /// The event of its production, and its number among the nodes of that.
    pub(super) event: Index,
    pub(super) number: u16,
    /// The events of its descendants.
    pub(super) first: Index,
    pub(super) end: Index,
}

#[derive(Clone, Copy)]
pub(super) enum Piece {
    Node(NodeId),
    Leaf(Index),
    /// An event whose children stand in its place.
    Hidden(Index),
}

/// Pieces that have yet to be read, the next one last.
pub(super) type Pending = Vec<(Piece, Field)>;

/// A tree without its text.
#[derive(Clone)]
pub(super) struct Structure {
    pub(super) events: Events,
    pub(super) shapes: &'static Shapes,
    pub(super) tables: &'static Packed,
}

impl Structure {
    #[inline]
    pub(super) fn root(&self) -> NodeId {
        let event = self.events.root();
        match self.piece(event) {
            Piece::Node(root) => root,
            _ => NodeId {
                event,
                number: 0,
                first: 0,
                end: event,
            },
        }
    }

    /// The index of the node's name.
    #[inline]
    pub(super) fn name(&self, node: NodeId) -> u16 {
        match self.events.get(node.event).symbol {
            ANYTHING => 0,
            production => self.shapes.of(production).node(node.number).name,
        }
    }

    /// What is shown of the subtree that ends with `event`.
    #[inline]
    pub(super) fn piece(&self, event: Index) -> Piece {
        let own = match self.events.get(event) {
            leaf if leaf.is_leaf() => return Piece::Leaf(event),
            node if node.symbol == ANYTHING => None,
            node => self.shapes.of(node.symbol).own_node(),
        };
        own.map_or(Piece::Hidden(event), |number| {
            let first = self.events.first(event);
            Piece::Node(NodeId {
                event,
                number,
                first,
                end: event,
            })
        })
    }

    /// Adds the children of `node`, from the last to the first.
    #[inline]
    pub(super) fn open(&self, node: NodeId, pending: &mut Pending) {
        self.open_part(node, true, None, pending);
    }

    /// The same for an event that is hidden, and fills `field`.
    #[inline]
    pub(super) fn open_hidden(&self, event: Index, field: Field, pending: &mut Pending) {
        let whole = NodeId {
            event,
            number: 0,
            first: self.events.first(event),
            end: event,
        };
        self.open_part(whole, false, field, pending);
    }

    /// The next piece that is not hidden.
    #[inline]
    pub(super) fn next(&self, pending: &mut Pending) -> Option<(Piece, Field)> {
        loop {
            match pending.pop()? {
                (Piece::Hidden(event), field) => self.open_hidden(event, field, pending),
                shown => return Some(shown),
            }
        }
    }

    /// Unless `is_node`, `part` stands for its whole production.
    #[inline]
    fn open_part(&self, part: NodeId, is_node: bool, inherited: Field, pending: &mut Pending) {
        let (production, mut end) = (self.events.get(part.event).symbol, part.end);
        if production != ANYTHING {
            let shape = self.shapes.of(production);
            let (mut symbols, mut nodes) = if is_node {
                let node = shape.node(part.number);
                (node.from..node.to, part.number - node.inner..part.number)
            } else {
                let length = self.tables.reduction(production.into()).0;
                (shape.extends_list.into()..length, 0..shape.node_count)
            };
            while !symbols.is_empty() || !nodes.is_empty() {
                let last = nodes
                    .clone()
                    .next_back()
                    .map(|number| (number, shape.node(number)));
                let Some((number, node)) = last.filter(|(_, node)| node.to >= symbols.end) else {
                    symbols.end -= 1;
                    end = self.symbol(end, shape.field(symbols.end, inherited), Some(pending));
                    continue;
                };
                while node.from < node.to && self.events.get(end - 1).is_trivia() {
                    end -= 1;
                    pending.push((Piece::Leaf(end), None));
                }
                let first = (node.from..node.to).fold(end, |end, _| self.symbol(end, None, None));
                pending.push((
                    Piece::Node(NodeId {
                        number,
                        first,
                        end,
                        ..part
                    }),
                    node.field(inherited),
                ));
                (end, symbols.end, nodes.end) = (first, node.from, number - node.inner);
            }
        }
        while end > part.first {
            pending.push((self.piece(end - 1), None));
            end = self.events.first(end - 1);
        }
    }

    /// Goes back from `end` over trivia and one symbol, and gives the first event of that.
    #[inline]
    fn symbol(&self, mut end: Index, field: Field, mut pending: Option<&mut Pending>) -> Index {
        loop {
            let event = self.events.get(end - 1);
            if let Some(pending) = &mut pending {
                pending.push((self.piece(end - 1), field.filter(|_| !event.is_trivia())));
            }
            end = self.events.first(end - 1);
            let is_production = !event.is_leaf() && event.symbol != ANYTHING;
            let is_later_item = is_production && self.shapes.extends_list(event.symbol.into());
            if !event.is_trivia() && !is_later_item {
                return end;
            }
        }
    }

    /// The innermost node of the production at `event` that passes `holds`, as all around it must.
    #[inline]
    fn innermost(&self, event: Index, holds: &dyn Fn(NodeId) -> bool) -> Option<NodeId> {
        let (mut found, mut pending) = (None, Pending::new());
        match self.piece(event) {
            Piece::Node(own) => pending.push((Piece::Node(own), None)),
            _ if event == self.events.root() => return Some(self.root()),
            _ if self.events.get(event).symbol == ANYTHING => {}
            _ => self.open_hidden(event, None, &mut pending),
        }
        while let Some((piece, _)) = pending.pop() {
            match piece {
                Piece::Node(node) if node.event == event && holds(node) => {
                    found = Some(node);
                    pending.clear();
                    if self.inner_count(node) > 0 {
                        self.open(node, &mut pending);
                    }
                }
                _ => {}
            }
        }
        found
    }

    /// How many nodes of its own production lie inside `node`.
    #[inline]
    fn inner_count(&self, node: NodeId) -> u16 {
        match self.events.get(node.event).symbol {
            ANYTHING => 0,
            production => self.shapes.of(production).node(node.number).inner,
        }
    }

    /// The node around the subtree that ends with `index`.
    #[inline]
    pub(super) fn around(&self, index: Index) -> Option<NodeId> {
        let mut event = index;
        loop {
            event = self.events.parent(event)?;
            if let Some(node) =
                self.innermost(event, &|node| (node.first..node.end).contains(&index))
            {
                return Some(node);
            }
        }
    }

    #[inline]
    pub(super) fn parent(&self, node: NodeId) -> Option<NodeId> {
        let holds = |outer: NodeId| {
            (outer.number - self.inner_count(outer)..outer.number).contains(&node.number)
        };
        let inside = self
            .innermost(node.event, &holds)
            .filter(|&outer| outer != node);
        inside.or_else(|| self.around(node.event))
    }

    /// The node after `node` in its parent, or the one before it.
    #[inline]
    pub(super) fn sibling(&self, node: NodeId, is_next: bool) -> Option<NodeId> {
        let (parent, mut pending) = (self.parent(node)?, Pending::new());
        // A long list is not read whole, but one item at a time.
        let mut part = (self.inner_count(parent) == 0 && parent.end == parent.event)
            .then(|| self.under(parent.event, node.event));
        match part {
            Some(part) => pending.push((self.piece(part), None)),
            None => self.open(parent, &mut pending),
        }
        let mut is_passed = false;
        loop {
            let mut nodes = Vec::new();
            while let Some((piece, _)) = self.next(&mut pending) {
                if let Piece::Node(child) = piece {
                    nodes.insert(if is_next { nodes.len() } else { 0 }, child);
                }
            }
            for child in nodes {
                if is_passed {
                    return Some(child);
                }
                is_passed = child == node;
            }
            let next = match is_next {
                true => Some(part? + 1).filter(|&next| next < parent.end),
                false => self
                    .events
                    .first(part?)
                    .checked_sub(1)
                    .filter(|&last| last >= parent.first),
            };
            part = Some(if is_next {
                self.under(parent.event, next?)
            } else {
                next?
            });
            pending.push((self.piece(part?), None));
        }
    }

    /// The child of the event `parent` that is `index` or holds it.
    #[inline]
    fn under(&self, parent: Index, mut index: Index) -> Index {
        while let Some(above) = self.events.parent(index).filter(|&above| above != parent) {
            index = above;
        }
        index
    }
}
