//! The graph-structured stack (Tomita, "Efficient Parsing for Natural Language", 1985).
//!
//! Each path from a top to the bottom is the stack of one reading. Readings that enter one state at
//! one place share a node, which then has a link to what lies below it in each. At the bottom is the
//! parser's own stack, of which only as much is copied as reductions reach.
//!
//! A reduction walks down one link at a time. Where it passes a node that the same lookahead made,
//! it also waits there for links that are added later. So each path is reduced exactly once, and
//! empty productions need no special care (compare Scott and Johnstone, "Right Nulled GLR Parsers",
//! 2006, who change the table for that).

use alloc::vec::Vec;
use parsewright_support::{IdVec, id};

use super::forest::{Child, ChildId, Forest, Tree, TreeId};
use crate::engine::{Action, Tables};

id! {
    /// A state on the stacks of some readings.
    pub struct NodeId;
    /// A symbol between two nodes.
    pub struct LinkId;
    struct WaiterId;
}

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) state: u32,
    /// For a state of the parser's own stack: how many states that has, up to this one. Otherwise 0.
    pub(super) height: u32,
    /// Whether just one path leads from here to the bottom.
    pub(super) is_linear: bool,
    pub(super) links: Option<LinkId>,
    /// The latest link to this node.
    incoming: Option<LinkId>,
    waiters: Option<WaiterId>,
}

#[derive(Clone, Copy)]
pub(super) struct Link {
    above: NodeId,
    pub(super) below: NodeId,
    pub(super) tree: TreeId,
    /// Another link of `above`.
    pub(super) next: Option<LinkId>,
    /// The link to `below` that was the latest before this one.
    earlier_incoming: Option<LinkId>,
}

/// A reduction on its way down the stack.
#[derive(Clone, Copy)]
struct Descent {
    node: NodeId,
    production: u32,
    /// How many symbols it has yet to pop.
    remaining: u32,
    children: Option<ChildId>,
}

/// A node that takes the lookahead, with the state that it shifts to. The end is accepted, and has none.
pub(crate) type Taker = (NodeId, Option<u32>);

/// What stays the same while a fork lasts.
#[derive(Clone, Copy)]
pub(crate) struct Ground<'a> {
    pub(crate) tables: &'a dyn Tables,
    /// The parser's own stack.
    pub(crate) states: &'a [u32],
}

#[derive(Clone, Default)]
pub(crate) struct Graph {
    pub(super) nodes: IdVec<NodeId, Node>,
    pub(super) links: IdVec<LinkId, Link>,
    pub(crate) forest: Forest,
    /// The measure of work: links followed, reductions made, and nodes of the forest compared.
    pub(crate) steps: u64,
    /// The results of the last call of [`reduce`](Self::reduce).
    pub(crate) takers: Vec<Taker>,
    /// The first node with several links that it met among those that it did not make.
    pub(super) junction: Option<NodeId>,
    /// The nodes that it made.
    made: Vec<NodeId>,
    descents: Vec<Descent>,
    waiters: IdVec<WaiterId, (Descent, Option<WaiterId>)>,
}

impl Graph {
    /// Forgets all, and keeps the memory.
    pub(super) fn clear(&mut self) {
        self.nodes.clear();
        self.links.clear();
        self.forest.clear();
        self.steps = 0;
    }

    /// The node for the top of the parser's own stack.
    pub(crate) fn root(&mut self, states: &[u32]) -> NodeId {
        self.node(states[states.len() - 1], states.len() as u32)
    }

    pub(super) fn node(&mut self, state: u32, height: u32) -> NodeId {
        self.nodes.push(Node {
            state,
            height,
            is_linear: true,
            links: None,
            incoming: None,
            waiters: None,
        })
    }

    pub(super) fn link(&mut self, above: NodeId, below: NodeId, tree: TreeId) -> LinkId {
        let next = self.nodes[above].links;
        let link = self.links.push(Link {
            above,
            below,
            tree,
            next,
            earlier_incoming: self.nodes[below].incoming,
        });
        self.nodes[below].incoming = Some(link);
        self.nodes[above].links = Some(link);
        self.nodes[above].is_linear = next.is_none() && self.nodes[below].is_linear;
        link
    }

    /// Shifts the token `tree` from `taker` to `state`, whose node is found in `tops` or added there.
    pub(crate) fn shift(
        &mut self,
        taker: NodeId,
        state: u32,
        tree: TreeId,
        tops: &mut Vec<NodeId>,
    ) {
        let top = self.with_state(tops, state).unwrap_or_else(|| {
            tops.push(self.node(state, 0));
            tops[tops.len() - 1]
        });
        self.steps += 1;
        self.link(top, taker, tree);
    }

    fn with_state(&self, nodes: &[NodeId], state: u32) -> Option<NodeId> {
        nodes
            .iter()
            .copied()
            .find(|&node| self.nodes[node].state == state)
    }

    /// Makes all the reductions that `terminal` causes from `tops`, and leaves the
    /// [`takers`](Self::takers). It gives up, and returns `false`, at step `deadline`.
    ///
    /// The nodes that it makes are for this lookahead alone, so `tops` can be tried with another.
    pub(crate) fn reduce(
        &mut self,
        ground: Ground<'_>,
        tops: &[NodeId],
        terminal: u32,
        deadline: u64,
    ) -> bool {
        let first_node = self.nodes.next_id();
        let first_link = self.links.next_id();
        self.junction = None;
        self.takers.clear();
        self.made.clear();
        self.descents.clear();
        self.waiters.clear();
        for &top in tops {
            self.act(ground.tables, top, terminal);
        }
        while let Some(descent) = self.descents.pop() {
            self.steps += 1;
            if self.steps > deadline {
                return false;
            }
            if descent.remaining > 0 {
                self.descend(ground.states, descent, first_node);
            } else {
                self.complete(ground.tables, descent, terminal, first_link);
            }
        }
        // A node may have got a second link after another was put on top of it.
        for &node in &self.made {
            if let Some(link) = self.nodes[node].links {
                let Link { below, next, .. } = self.links[link];
                self.nodes[node].is_linear = next.is_none() && self.nodes[below].is_linear;
            }
        }
        true
    }

    /// Starts all that the table says of `node` and `terminal`.
    fn act(&mut self, tables: &dyn Tables, node: NodeId, terminal: u32) {
        let state = self.nodes[node].state;
        let (mut action, mut index) = (tables.action(state, terminal), 0);
        let is_alone = action != Action::Error;
        loop {
            match action {
                Action::Shift(target) => self.takers.push((node, Some(target))),
                Action::Accept => self.takers.push((node, None)),
                Action::Reduce(production) => self.descents.push(Descent {
                    node,
                    production,
                    remaining: tables.reduction(production).0,
                    children: None,
                }),
                Action::Error => {}
            }
            if is_alone {
                return;
            }
            let Some(next) = tables.forked_action(state, terminal, index) else {
                return;
            };
            (action, index) = (next, index + 1);
        }
    }

    /// Follows each link of the node that `descent` has reached. Nodes from `first_node` on are new.
    fn descend(&mut self, states: &[u32], descent: Descent, first_node: NodeId) {
        let node = descent.node;
        let Node { height, links, .. } = self.nodes[node];
        let is_new = height == 0 && node >= first_node;
        if is_new {
            let waiter = self.waiters.push((descent, self.nodes[node].waiters));
            self.nodes[node].waiters = Some(waiter);
        } else if links.is_none() {
            let below = self.node(states[height as usize - 2], height - 1);
            let tree = self.forest.trees.push(Tree::Earlier(height - 1));
            self.link(node, below, tree);
        }
        let mut next = self.nodes[node].links;
        while let Some(link) = next {
            next = self.links[link].next;
            if next.is_some() && !is_new {
                self.junction = self.junction.or(Some(node));
            }
            self.follow(descent, link);
        }
    }

    fn follow(&mut self, descent: Descent, link: LinkId) {
        let Link { below, tree, .. } = self.links[link];
        let next = descent.children;
        self.descents.push(Descent {
            node: below,
            production: descent.production,
            remaining: descent.remaining - 1,
            children: Some(self.forest.children.push(Child { tree, next })),
        });
    }

    /// Takes the goto of a reduction that has popped all its symbols. Links from `first_link` on are new.
    fn complete(
        &mut self,
        tables: &dyn Tables,
        descent: Descent,
        terminal: u32,
        first_link: LinkId,
    ) {
        let Descent {
            node: below,
            production,
            children,
            ..
        } = descent;
        let state = tables.goto(self.nodes[below].state, tables.reduction(production).1);
        let above = self.with_state(&self.made, state).unwrap_or_else(|| {
            let above = self.node(state, 0);
            self.made.push(above);
            self.act(tables, above, terminal);
            above
        });
        let mut incoming = self.nodes[below].incoming;
        while let Some(link) = incoming.filter(|&link| link >= first_link) {
            let link = self.links[link];
            if link.above == above {
                return self.forest.pack(link.tree, production, children);
            }
            incoming = link.earlier_incoming;
        }
        let tree = self.forest.derive(production, children);
        let link = self.link(above, below, tree);
        let mut waiters = self.nodes[above].waiters;
        while let Some(waiter) = waiters {
            let descent;
            (descent, waiters) = self.waiters[waiter];
            self.follow(descent, link);
        }
    }

    /// The tree of the start symbol, given a node that accepts the end.
    pub(crate) fn accepted_tree(&self, taker: NodeId) -> Option<TreeId> {
        Some(self.links[self.nodes[taker].links?].tree)
    }
}

#[cfg(feature = "lab")]
impl Graph {
    pub(crate) fn state(&self, node: NodeId) -> u32 {
        self.nodes[node].state
    }

    /// The symbols of one stack under `top`, from the bottom up.
    pub(crate) fn some_stack(&self, top: NodeId) -> Vec<TreeId> {
        let mut paths = Vec::new();
        self.paths(top, 1, &mut paths);
        let pushed = paths.into_iter().flat_map(|path| path.pushed);
        pushed.map(|(_, tree)| tree).collect()
    }
}
