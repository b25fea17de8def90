//! One mode's part of the DFA, in the form that direct code wants.
//!
//! It differs from the DFA in four ways. A state's edge to itself is kept apart, to be scanned in
//! bulk. A state may leave most bytes to another, by a default transition. Many keywords become a
//! table. And in a `str`, which is valid UTF-8, one step over a whole character replaces the states
//! inside it: that keeps `\p{XID_Continue}` to one table instead of 400 states.

mod keywords;
mod questions;
mod rows;
mod unicode;

pub use keywords::Keywords;
pub use unicode::{ClassTable, ClassTableId, ClassTables};

use super::automaton::Automaton;
use super::numbering::Accept;
use crate::syntax::lexer::ModeId;
use parsewright_automata::{ByteSet, StateId};
use parsewright_support::assertion::Assertion;
use parsewright_support::{IdVec, components_among, id};

id! {
    /// A node of one mode's [`Graph`].
    pub struct NodeId;
    /// A branch of one mode's [`Graph`].
    pub struct BranchId;
}

impl NodeId {
    /// The node before any byte is read.
    pub const START: Self = Self::new(0);
}

pub struct Graph {
    pub nodes: IdVec<NodeId, Node>,
    pub branches: IdVec<BranchId, Branch>,
    pub keywords: Option<Keywords>,
}

/// A state of the DFA that lies between characters.
pub struct Node {
    pub accept: Option<Accept>,
    /// The bytes that lead back here.
    pub self_loop: ByteSet,
    pub edges: Vec<(ByteSet, NodeId)>,
    pub non_ascii: NonAscii<NodeId>,
    /// Where to go, without reading, on any other byte. With the keyword `if`, the node after `i`
    /// tests only for `f`, and leaves all else to the loop that scans a name.
    pub default: Option<NodeId>,
    /// A node that has one accepts nothing, and reads nothing but its self-loop.
    pub question: Option<Question<NodeId>>,
}

/// An assertion, and where to go, without reading, on each answer.
#[derive(Clone, Copy)]
pub struct Question<Target> {
    pub assertion: Assertion<StateId>,
    pub no: Target,
    pub yes: Target,
}

/// Where the characters beyond ASCII lead, in a lexer of `str`.
#[derive(Clone, PartialEq, Eq)]
pub enum NonAscii<Target> {
    None,
    All(Target),
    /// The table's class `i + 1` leads to target `i`, and its class 0 nowhere.
    ByClass(ClassTableId, Vec<Target>),
}

/// The part of the graph behind some first bytes. Each becomes a function.
pub struct Branch {
    pub first: ByteSet,
    pub root: NodeId,
    /// Whether `root` comes after the first byte, or still has to read it.
    pub after_first: bool,
    /// Every node that it can reach, `root` first.
    pub nodes: Vec<NodeId>,
    /// Whether it can read any amount of text past a match and then give that up, as `/` does
    /// beside a `/* comment */` that never ends.
    pub backs_up_without_bound: bool,
}

impl Graph {
    /// `None` if the mode is too large for direct code.
    pub fn new(
        automaton: &Automaton,
        mode: ModeId,
        bytes: bool,
        tables: &mut ClassTables,
    ) -> Option<Self> {
        let mut rows = rows::rows(automaton, automaton.starts[mode], bytes, tables)?;
        let mut graph = Self {
            keywords: keywords::extract(&mut rows),
            nodes: rows.ids().map(|id| rows::node(&rows, id)).collect(),
            branches: IdVec::new(),
        };
        let start = &rows[NodeId::START];
        for (first, root) in start.edges() {
            graph.add_branch(first, root, true);
        }
        if start.non_ascii != NonAscii::None {
            let root = graph.nodes.push(Node {
                accept: None,
                self_loop: ByteSet::default(),
                edges: Vec::new(),
                non_ascii: start.non_ascii.clone(),
                default: None,
                question: None,
            });
            graph.add_branch(ByteSet::NON_ASCII, root, false);
        }
        Some(graph)
    }

    /// The keywords, if `branch` may have taken one for a name.
    pub fn keywords_of(&self, branch: &Branch) -> Option<&Keywords> {
        (self.keywords.as_ref()).filter(|keywords| branch.nodes.contains(&keywords.node))
    }

    fn add_branch(&mut self, first: ByteSet, root: NodeId, after_first: bool) {
        let nodes = self.reachable(vec![root]);
        self.branches.push(Branch {
            first,
            root,
            after_first,
            backs_up_without_bound: self.backs_up_without_bound(&nodes),
            nodes,
        });
    }

    /// Whether a match among `nodes` can be followed by a cycle of nodes that accept nothing.
    fn backs_up_without_bound(&self, nodes: &[NodeId]) -> bool {
        let accepts = |node: &NodeId| self.nodes[*node].accept.is_some();
        let mut after_match = self.reachable(nodes.iter().copied().filter(accepts).collect());
        after_match.retain(|node| !accepts(node));
        let successors = |node: NodeId| self.nodes[node].successors();
        let loops = |node: NodeId| {
            // The self-loop of a question is only a shortcut for a cycle through its answers.
            let Node {
                self_loop,
                question,
                ..
            } = &self.nodes[node];
            !self_loop.is_empty() && question.is_none() || successors(node).contains(&node)
        };
        let components = components_among(&after_match, &successors);
        components
            .iter()
            .any(|members| members.len() > 1 || loops(members[0]))
    }

    /// `nodes` and all that they lead to, breadth first.
    fn reachable(&self, mut nodes: Vec<NodeId>) -> Vec<NodeId> {
        let mut seen: IdVec<NodeId, bool> = vec![false; self.nodes.len()].into();
        nodes.iter().for_each(|&node| seen[node] = true);
        let mut done = 0;
        while let Some(&node) = nodes.get(done) {
            for next in self.nodes[node].successors() {
                if !std::mem::replace(&mut seen[next], true) {
                    nodes.push(next);
                }
            }
            done += 1;
        }
        nodes
    }
}

impl Node {
    /// Its targets, once for each jump in its code.
    pub fn successors(&self) -> Vec<NodeId> {
        let mut successors: Vec<_> = self.edges.iter().map(|&(_, target)| target).collect();
        successors.extend_from_slice(self.non_ascii.targets());
        successors.extend(self.default);
        if let Some(Question { no, yes, .. }) = self.question {
            successors.extend_from_slice(&[yes, no]);
        }
        successors
    }

    /// Whether reaching it ends the match.
    pub fn is_leaf(&self) -> bool {
        self.self_loop.is_empty()
            && self.edges.is_empty()
            && self.non_ascii == NonAscii::None
            && self.default.is_none()
            && self.question.is_none()
    }
}

impl<Target> NonAscii<Target> {
    pub fn targets(&self) -> &[Target] {
        match self {
            Self::None => &[],
            Self::All(target) => std::slice::from_ref(target),
            Self::ByClass(_, targets) => targets,
        }
    }

    pub fn map<Other>(&self, mut convert: impl FnMut(&Target) -> Other) -> NonAscii<Other> {
        match self {
            Self::None => NonAscii::None,
            Self::All(target) => NonAscii::All(convert(target)),
            Self::ByClass(table, targets) => {
                NonAscii::ByClass(*table, targets.iter().map(convert).collect())
            }
        }
    }
}
