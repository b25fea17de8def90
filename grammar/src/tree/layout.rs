//! Placing a tree's nodes: Reingold and Tilford, "Tidier Drawings of Trees" (1981), for nodes of
//! any width and any number of children.
//!
//! Each subtree is pushed against its left siblings as far as their outlines allow. Joining two
//! outlines costs the height of the lower one, which sums to a time linear in the tree.

use super::{Node, Tree};
use crate::render::{clipped, visible, width};

/// The advance of a monospaced font of 13 pixels, rounded up.
const CHARACTER_WIDTH: i64 = 8;
const PADDING: i64 = 8;
const GAP: i64 = 12;
const MARGIN: i64 = 12;
const LEVEL_HEIGHT: u64 = 56;
const MAX_LABEL_LENGTH: usize = 40;

/// Where the nodes of a tree go in a picture, in pixels, for a monospaced font of 13 pixels.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    width: u64,
    height: u64,
    placements: Vec<Placement>,
}

/// The box of one node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Placement {
    /// Its centre, from the left.
    pub x: u64,
    /// Its centre, from the top.
    pub y: u64,
    /// Room for the node's [`label`](Node::label).
    pub width: u64,
}

impl Layout {
    /// The height of every box.
    pub const NODE_HEIGHT: u64 = 24;

    /// The width of the picture.
    pub fn width(&self) -> u64 {
        self.width
    }

    /// The height of the picture.
    pub fn height(&self) -> u64 {
        self.height
    }

    /// The boxes, by [`Node::index`].
    pub fn placements(&self) -> &[Placement] {
        &self.placements
    }
}

impl Node<'_> {
    /// What a picture shows for it: its name, then a token's text or an `ε`, each cut if long.
    pub fn label(self) -> String {
        let name = clipped(self.name(), MAX_LABEL_LENGTH);
        let name = visible(&name);
        match self.detail() {
            Some(text) => format!("{name} {:?}", clipped(text, MAX_LABEL_LENGTH)),
            None if self.is_empty_production() => format!("{name} → ε"),
            None => name.into_owned(),
        }
    }
}

/// The left and right edge of each level, the deepest first. `shift` is still to be added to all.
#[derive(Default)]
struct Outline {
    levels: Vec<(i64, i64)>,
    shift: i64,
}

impl Outline {
    /// Adds `next` on the right, and gives the distance that it was moved.
    fn join(&mut self, mut next: Self) -> i64 {
        let common = self.levels.iter().rev().zip(next.levels.iter().rev());
        let overlaps =
            common.map(|(ours, theirs)| ours.1 + self.shift + GAP - theirs.0 - next.shift);
        let distance = overlaps.max().unwrap_or(0);
        next.shift += distance;
        if next.levels.len() > self.levels.len() {
            std::mem::swap(self, &mut next);
        }
        let difference = next.shift - self.shift;
        for (kept, other) in self.levels.iter_mut().rev().zip(next.levels.iter().rev()) {
            *kept = (
                kept.0.min(other.0 + difference),
                kept.1.max(other.1 + difference),
            );
        }
        distance
    }
}

impl Tree {
    /// A tidy drawing: no boxes overlap, and each parent is centred above its children.
    pub fn layout(&self) -> Layout {
        let half_width =
            |node: Node<'_>| width(&node.label()) as i64 * CHARACTER_WIDTH / 2 + PADDING;
        let halves: Vec<i64> = self.nodes().map(half_width).collect();
        // Each node's distance from its parent, and in the end from the left of the picture.
        let mut xs = vec![0; halves.len()];
        let mut outlines: Vec<Outline> = Vec::new();
        for (node, half) in self.nodes().zip(&halves) {
            let mut outline = Outline::default();
            let mut last = 0;
            let subtrees = outlines.drain(outlines.len() - node.children().len()..);
            for (child, subtree) in node.children().zip(subtrees) {
                last = outline.join(subtree);
                xs[child.index] = last;
            }
            for child in node.children() {
                xs[child.index] -= last / 2;
            }
            outline.shift -= last / 2;
            outline
                .levels
                .push((-half - outline.shift, half - outline.shift));
            outlines.push(outline);
        }
        let Outline { levels, shift } = &outlines[0];
        let (left, right) = (levels.iter()).fold(levels[0], |all, level| {
            (all.0.min(level.0), all.1.max(level.1))
        });
        xs[self.root().index] = MARGIN - left - shift;
        let top = MARGIN as u64 + Layout::NODE_HEIGHT / 2;
        let mut placements = vec![
            Placement {
                x: 0,
                y: 0,
                width: 0
            };
            xs.len()
        ];
        for (node, depth) in self.preorder() {
            for child in node.children() {
                xs[child.index] += xs[node.index];
            }
            placements[node.index] = Placement {
                x: xs[node.index] as u64,
                y: top + depth as u64 * LEVEL_HEIGHT,
                width: 2 * halves[node.index] as u64,
            };
        }
        Layout {
            width: (right - left + 2 * MARGIN) as u64,
            height: 2 * top + (levels.len() as u64 - 1) * LEVEL_HEIGHT,
            placements,
        }
    }
}
