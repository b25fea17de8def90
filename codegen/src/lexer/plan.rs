//! Every decision about a lexer's code, as data.

use super::automaton::Automaton;
use super::control_flow::Region;
use super::graph::{Branch, BranchId, ClassTables, Graph, Keywords};
use super::numbering::{self, Accept};
use super::short::Short;
use super::table::Table;
use crate::syntax::lexer::{Backend, Lexer, ModeId};
use parsewright_automata::ByteSet;
use parsewright_support::IdVec;
use parsewright_support::compact::Sort;

/// Past this many nodes, counted once for each branch that has them, the lexer runs by table.
const MAX_DIRECT_NODES: usize = 2500;
/// The function of a branch with at most this many nodes is always inlined.
const SMALL_BRANCH_NODES: usize = 12;
/// The most nodes that one parser state inlines. The optimiser's time grows steeply with the size
/// of a function, and a language's keywords, copied into every state, would take it minutes.
const MAX_INLINED_NODES: usize = 64;

pub enum Plan {
    /// The run time interprets a table.
    Table(Table),
    /// The states are code.
    Direct(Box<Direct>),
}

pub struct Direct {
    /// In each mode, a `match` on the first byte chooses one of these.
    pub modes: IdVec<ModeId, IdVec<BranchId, BranchPlan>>,
    pub keywords: IdVec<ModeId, Option<Keywords>>,
    pub class_tables: ClassTables,
    /// Whether self-loops may be scanned with SIMD.
    pub simd: bool,
    /// In each mode, the first bytes of the rules with `^`. At the start of a line they go by table.
    pub line_start_bytes: IdVec<ModeId, ByteSet>,
    /// The table, if there are assertions, or a branch can back up so far that it must take over.
    /// A stream has it too, for the edges of chunks.
    pub fallback: Option<Table>,
    /// The main mode's tokens of one or two bytes.
    pub short: Option<Short>,
    /// The branches of the main mode that a parser state runs first, to pass white space.
    pub spaces: Vec<BranchId>,
    /// Whether one of the `spaces` can be followed by another.
    pub spaces_repeat: bool,
    /// The branches of the main mode that a parser state inlines, each if the state expects a
    /// terminal in its mask. For any other first byte, the state calls the lexer.
    pub inlined: Vec<(BranchId, u128)>,
}

pub struct BranchPlan {
    pub first: ByteSet,
    pub body: Body,
    pub backs_up_without_bound: bool,
    /// Whether its match must be looked up among the keywords of its mode.
    pub has_keywords: bool,
}

pub enum Body {
    /// The first byte is the whole match.
    Leaf(Accept),
    Function {
        region: Region,
        /// Whether the caller passes the first byte.
        after_first: bool,
        always_inline: bool,
    },
}

impl Plan {
    pub fn new(lexer: &Lexer, automaton: &Automaton) -> Self {
        let direct = match lexer.backend {
            Backend::Direct | Backend::Portable => Direct::new(lexer, automaton).map(Box::new),
            Backend::Tables => None,
        };
        direct.map_or_else(|| Self::Table(Table::new(automaton)), Self::Direct)
    }
}

impl Direct {
    /// `None` if the code would be too large.
    fn new(lexer: &Lexer, automaton: &Automaton) -> Option<Self> {
        let mut class_tables = ClassTables::new();
        let graph = |mode| Graph::new(automaton, mode, lexer.bytes, &mut class_tables);
        let graphs: IdVec<ModeId, Graph> = lexer.modes.ids().map(graph).collect::<Option<_>>()?;
        let branches = || graphs.iter().flat_map(|graph| &graph.branches);
        if branches().map(|branch| branch.nodes.len()).sum::<usize>() > MAX_DIRECT_NODES {
            return None;
        }
        let plans = |graph: &Graph| {
            let branches = graph.branches.iter();
            branches
                .map(|branch| BranchPlan::new(graph, branch))
                .collect()
        };
        let main = &graphs[ModeId::MAIN];
        let is_space = |&id: &BranchId| is_space(main, &main.branches[id]);
        let spaces: Vec<_> = main.branches.ids().filter(is_space).collect();
        let needs_table = automaton.has_assertions()
            || lexer.has_contextual()
            || branches().any(|branch| branch.backs_up_without_bound);
        Some(Self {
            modes: graphs.iter().map(plans).collect::<Option<_>>()?,
            keywords: graphs.iter().map(|graph| graph.keywords.clone()).collect(),
            class_tables,
            simd: lexer.backend == Backend::Direct,
            line_start_bytes: lexer
                .modes
                .ids()
                .map(|mode| automaton.line_start_bytes(mode))
                .collect(),
            fallback: (needs_table || lexer.stream.is_some()).then(|| Table::new(automaton)),
            short: Short::new(main),
            spaces_repeat: spaces_repeat(main, &spaces),
            spaces,
            inlined: inlined(main),
        })
    }
}

impl BranchPlan {
    fn new(graph: &Graph, branch: &Branch) -> Option<Self> {
        let root = &graph.nodes[branch.root];
        let body = match root.accept {
            Some(accept) if root.is_leaf() => Body::Leaf(accept),
            _ => Body::Function {
                region: Region::of_branch(graph, branch)?,
                after_first: branch.after_first,
                always_inline: branch.nodes.len() <= SMALL_BRANCH_NODES,
            },
        };
        Some(Self {
            first: branch.first,
            body,
            backs_up_without_bound: branch.backs_up_without_bound,
            has_keywords: graph.keywords_of(branch).is_some(),
        })
    }
}

/// Whether the branch skips a run of characters, and cannot fail.
fn is_space(graph: &Graph, branch: &Branch) -> bool {
    branch.nodes.len() == 1 && graph.nodes[branch.root].accept == Some(Accept::Skip)
}

/// A lone rule such as `[ \t]+` stops only at a byte that cannot begin it again.
fn spaces_repeat(graph: &Graph, spaces: &[BranchId]) -> bool {
    let &[only] = spaces else {
        return true;
    };
    let branch = &graph.branches[only];
    graph.nodes[branch.root].self_loop != branch.first
}

/// The smallest branches that give tokens, as many as the budget allows.
fn inlined(graph: &Graph) -> Vec<(BranchId, u128)> {
    let size = |id: BranchId| graph.branches[id].nodes.len();
    let mut candidates: Vec<_> = (graph.branches.iter_enumerated())
        .filter(|(_, branch)| !branch.backs_up_without_bound)
        .map(|(id, branch)| (id, terminal_mask(graph, branch)))
        .filter(|&(_, mask)| mask != 0)
        .collect();
    candidates.order_by(|&(id, _)| size(id));
    let mut nodes = 0;
    candidates.retain(|&(id, _)| {
        // The root is no more than a case of the `match` on the first byte.
        nodes += size(id) - 1;
        nodes <= MAX_INLINED_NODES
    });
    candidates
}

/// The terminals that the branch gives with nothing else to do.
fn terminal_mask(graph: &Graph, branch: &Branch) -> u128 {
    let (mut mask, keywords) = (0, graph.keywords_of(branch));
    let mut add = |accept| {
        if let Some(Accept::Token(terminal)) = accept {
            mask |= numbering::mask([terminal]);
        }
    };
    for &node in &branch.nodes {
        add(graph.nodes[node].accept);
    }
    for keyword in keywords.map_or(&[][..], |keywords| &keywords.entries) {
        add(Some(keyword.accept));
    }
    mask
}
