//! A branch of the graph as structured control flow.
//!
//! Rust has no `goto`, and a `loop` around a `match` on the state costs an indirect jump for each
//! byte. So a node with one predecessor is written inside it, a forward jump leaves a labelled
//! block, and a backward jump continues a loop (after Ramsey, "Beyond Relooper", 2022). If node 1
//! leads to 2 and 3, 2 leads to 3, and 3 and 4 lead to each other:
//!
//! ```text
//! 'node3: {
//!     node 1: on one byte { node 2: break 'node3 }; on another { break 'node3 }
//! }
//! 'cycle3: loop {
//!     node 3: on some byte { node 4: continue 'cycle3 }
//! }
//! ```
//!
//! Only an irreducible loop, which has several ways in, needs a variable to say which was taken.

use super::graph::{Branch, Graph, Node, NodeId, NonAscii, Question};
use super::numbering::Accept;
use parsewright_automata::ByteSet;
use parsewright_support::{IdVec, components_among};

// These bound how deeply blocks nest, and so the compiler's recursion and ours.
const MAX_NESTED_NODES: usize = 16;
const MAX_LABELS: usize = 100;

/// The body of a function or of a loop. Each of its parts is preceded by a labelled block that
/// holds all that comes before, so that leaving that block jumps to the part.
pub struct Region {
    pub entry: Entry,
    /// In topological order, each with the label of its block.
    pub parts: Vec<(NodeId, Part)>,
}

/// The first statement of a region.
pub enum Entry {
    /// That of a function.
    Jump(Jump),
    /// That of a loop: a jump to the one of these entrances that was chosen.
    Dispatch(Vec<NodeId>),
}

pub enum Part {
    Node(NodeCode),
    /// A loop, with its label.
    Loop(NodeId, Region),
}

#[derive(Clone, Copy)]
pub struct Jump {
    /// The entrance to choose, if the jump is to a loop that has several.
    pub entrance: Option<NodeId>,
    pub kind: JumpKind,
}

#[derive(Clone, Copy)]
pub enum JumpKind {
    Break(NodeId),
    Continue(NodeId),
}

/// The code of a node, which never falls through: scan the self-loop, take an edge if the next byte
/// has one, or else do `otherwise`.
pub struct NodeCode {
    pub node: NodeId,
    pub self_loop: ByteSet,
    pub edges: Vec<(ByteSet, Step)>,
    pub non_ascii: NonAscii<Step>,
    pub otherwise: Otherwise,
}

/// Reading one character.
pub struct Step {
    /// The match to remember first, since the next node accepts nothing and may have to back up.
    pub remember: Option<Accept>,
    pub then: Transfer,
}

/// How a node's code gets to another's.
pub enum Transfer {
    Jump(Jump),
    Nested(Box<NodeCode>),
}

pub enum Otherwise {
    Default(Transfer),
    Ask(Question<Transfer>),
    Accept(Accept),
    /// Return the match that was remembered last, if there is one.
    BackUp,
}

impl Region {
    /// The body of the function of `branch`, unless it would nest too deeply.
    pub fn of_branch(graph: &Graph, branch: &Branch) -> Option<Self> {
        let (labelled, targets) = choose_labels(graph, branch);
        if labelled.len() > MAX_LABELS {
            return None;
        }
        let mut builder = Builder {
            nodes: &graph.nodes,
            root: branch.root,
            labelled: &labelled,
            targets,
            jumps: vec![None; graph.nodes.len()].into(),
        };
        Some(builder.region(&labelled, &[]))
    }
}

/// The nodes that are jumped to and not nested, and for each the targets of the jumps in its code.
/// A leaf is never one of them, since its code is as short as a jump.
fn choose_labels(graph: &Graph, branch: &Branch) -> (Vec<NodeId>, IdVec<NodeId, Vec<NodeId>>) {
    let mut predecessors: IdVec<NodeId, usize> = vec![0; graph.nodes.len()].into();
    predecessors[branch.root] = 1;
    for &node in &branch.nodes {
        for next in graph.nodes[node].successors() {
            predecessors[next] += 1;
        }
    }
    let mut targets: IdVec<NodeId, Vec<NodeId>> = vec![Vec::new(); graph.nodes.len()].into();
    let (mut labelled, mut done) = (vec![branch.root], 0);
    while let Some(&outermost) = labelled.get(done) {
        let mut nested = vec![(outermost, 0)];
        while let Some((node, depth)) = nested.pop() {
            for next in graph.nodes[node].successors() {
                if graph.nodes[next].is_leaf() {
                    continue;
                } else if predecessors[next] == 1 && depth < MAX_NESTED_NODES {
                    nested.push((next, depth + 1));
                    continue;
                }
                targets[outermost].push(next);
                if !labelled.contains(&next) {
                    labelled.push(next);
                }
            }
        }
        done += 1;
    }
    (labelled, targets)
}

struct Builder<'a> {
    nodes: &'a IdVec<NodeId, Node>,
    root: NodeId,
    labelled: &'a [NodeId],
    targets: IdVec<NodeId, Vec<NodeId>>,
    /// How to get to each labelled node from the code that is being built.
    jumps: IdVec<NodeId, Option<Jump>>,
}

impl Builder<'_> {
    /// The code of `members`. In a loop, `headers` are its entrances: without the edges back to
    /// them, its members fall into smaller components, which may be loops in turn.
    fn region(&mut self, members: &[NodeId], headers: &[NodeId]) -> Region {
        let successors = |node: NodeId| {
            let mut targets = self.targets[node].clone();
            targets.retain(|target| !headers.contains(target));
            targets
        };
        let mut components = Vec::new();
        for members in components_among(members, &successors) {
            let is_loop = members.len() > 1 || successors(members[0]).contains(&members[0]);
            components.push((is_loop.then(|| self.entrances(&members)), members));
        }
        for (entrances, members) in &components {
            // A jump to a header goes on continuing the loop.
            if !headers.contains(&members[0]) {
                let entrances = entrances.as_ref().unwrap_or(members);
                self.set_jumps(entrances, JumpKind::Break(members[0]));
            }
        }
        let entry = match headers {
            [] => Entry::Jump(self.jumps[self.root].expect("the root is a part or an entrance")),
            _ => Entry::Dispatch(headers.to_vec()),
        };
        let parts = components.into_iter().map(|(entrances, members)| {
            let part = match entrances {
                Some(entrances) => {
                    self.set_jumps(&entrances, JumpKind::Continue(entrances[0]));
                    Part::Loop(entrances[0], self.region(&members, &entrances))
                }
                None => Part::Node(self.node(members[0])),
            };
            (members[0], part)
        });
        let parts = parts.collect();
        Region { entry, parts }
    }

    /// The members of `component` that are reached from outside it.
    fn entrances(&self, component: &[NodeId]) -> Vec<NodeId> {
        let is_entrance = |member: &NodeId| {
            let mut outside = self
                .labelled
                .iter()
                .filter(|node| !component.contains(node));
            *member == self.root || outside.any(|&node| self.targets[node].contains(member))
        };
        component.iter().copied().filter(is_entrance).collect()
    }

    fn set_jumps(&mut self, entrances: &[NodeId], kind: JumpKind) {
        for &node in entrances {
            let entrance = (entrances.len() > 1).then_some(node);
            self.jumps[node] = Some(Jump { entrance, kind });
        }
    }

    fn node(&self, id: NodeId) -> NodeCode {
        let node = &self.nodes[id];
        let step = |target: NodeId| Step {
            remember: node.accept.filter(|_| self.nodes[target].accept.is_none()),
            then: self.transfer(target),
        };
        NodeCode {
            node: id,
            self_loop: node.self_loop,
            edges: node
                .edges
                .iter()
                .map(|&(bytes, target)| (bytes, step(target)))
                .collect(),
            non_ascii: node.non_ascii.map(|&target| step(target)),
            otherwise: match (node.question, node.default, node.accept) {
                (Some(Question { assertion, no, yes }), ..) => Otherwise::Ask(Question {
                    assertion,
                    no: self.transfer(no),
                    yes: self.transfer(yes),
                }),
                (None, Some(default), _) => Otherwise::Default(self.transfer(default)),
                (None, None, Some(accept)) => Otherwise::Accept(accept),
                (None, None, None) => Otherwise::BackUp,
            },
        }
    }

    fn transfer(&self, target: NodeId) -> Transfer {
        if self.labelled.contains(&target) {
            Transfer::Jump(self.jumps[target].expect("its block or its loop encloses this code"))
        } else {
            Transfer::Nested(Box::new(self.node(target)))
        }
    }
}
