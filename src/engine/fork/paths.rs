//! Single stacks within the graph.

use alloc::{vec, vec::Vec};

use super::forest::TreeId;
use super::graph::{Graph, LinkId, NodeId};

/// The stack of one reading.
#[derive(Clone)]
pub(in crate::engine) struct Path {
    /// How many states of the parser's own stack it has kept.
    pub(in crate::engine) kept: usize,
    /// The states on those, from the bottom up, each with the symbol that led to it.
    pub(in crate::engine) pushed: Vec<(u32, TreeId)>,
}

impl Graph {
    /// Adds to `paths` the stacks that end in `top`, until it has `most`.
    ///
    /// Where an empty symbol can repeat, a node has a link to itself, and so endlessly many paths.
    /// Only links to earlier nodes are followed, of which every node has one.
    pub(super) fn paths(&self, top: NodeId, most: usize, paths: &mut Vec<Path>) {
        let mut trail: Vec<(NodeId, LinkId)> = Vec::new();
        let mut node = top;
        while paths.len() < most {
            while self.nodes[node].height == 0 {
                let Some(link) = self.downward(node, self.nodes[node].links) else {
                    return;
                };
                trail.push((node, link));
                node = self.links[link].below;
            }
            let mut pushed = Vec::with_capacity(trail.len());
            for &(above, link) in trail.iter().rev() {
                pushed.push((self.nodes[above].state, self.links[link].tree));
            }
            let kept = self.nodes[node].height as usize;
            paths.push(Path { kept, pushed });
            node = loop {
                let Some((above, link)) = trail.pop() else {
                    return;
                };
                if let Some(other) = self.downward(above, self.links[link].next) {
                    trail.push((above, other));
                    break self.links[other].below;
                }
            };
        }
    }

    /// The first of the links of `node`, from `links` on, that leads to the bottom without a cycle.
    fn downward(&self, node: NodeId, mut links: Option<LinkId>) -> Option<LinkId> {
        while let Some(link) = links {
            let below = self.links[link].below;
            // A token is never a part of a cycle, and a top may be older than a node that shifts to it.
            if below < node || self.nodes[below].height > 0 || self.is_shift(link) {
                return links;
            }
            links = self.links[link].next;
        }
        None
    }

    fn is_shift(&self, link: LinkId) -> bool {
        self.forest
            .first_derivation(self.links[link].tree)
            .is_none()
    }

    /// Parts the readings that share `top` down to `junction`: gives a copy of that stretch for each
    /// link of `junction`. Each node above it must have one link.
    pub(super) fn split(&mut self, top: NodeId, junction: NodeId) -> Vec<NodeId> {
        let (mut stretch, mut node) = (Vec::new(), top);
        while let Some(link) = self.nodes[node].links.filter(|_| node != junction) {
            stretch.push((node, link));
            node = self.links[link].below;
        }
        let (mut tops, mut next) = (vec![], self.nodes[junction].links);
        while let Some(link) = next {
            let mut below = self.links[link].below;
            stretch.push((junction, link));
            for &(original, link) in stretch.iter().rev() {
                let copy = self.node(self.nodes[original].state, 0);
                self.link(copy, below, self.links[link].tree);
                self.steps += 1;
                below = copy;
            }
            stretch.pop();
            tops.push(below);
            next = self.links[link].next;
        }
        tops
    }
}
