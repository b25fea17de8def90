//! Tokens of one or two bytes, found by table.
//!
//! Operators and punctuation come in no order that a processor can predict. A table turns the jump
//! to each one's code into a value, and leaves only the branch between them and everything else.

use super::graph::{Graph, Node, NonAscii};
use super::numbering::{self, Accept};
use parsewright_automata::ByteSet;
use parsewright_grammar::Terminal;

/// With fewer such tokens to choose from, branches are predicted well enough.
pub const MIN_TOKENS: u32 = 5;
/// A cell holds a terminal in seven bits.
const TERMINAL_LIMIT: usize = 128;
/// A row's number is a byte, and 0 means that there is none.
const MAX_ROWS: usize = u8::MAX as usize;
/// An edge on more bytes than this goes on with a name or a number, not with an operator.
const MAX_SECOND_BYTES: usize = 16;

/// The tokens that two bytes decide.
pub struct Short {
    pub rows: Vec<Row>,
}

/// The tokens behind some first bytes.
pub struct Row {
    pub first: ByteSet,
    /// The token of the first byte alone, where the next is in none of the `pairs`.
    pub single: Option<Terminal>,
    /// Second bytes and their token. `None` leaves the text to the direct code, as `..` must if
    /// `...` is a token too.
    pub pairs: Vec<(ByteSet, Option<Terminal>)>,
}

impl Short {
    /// `None` if there are too few such tokens to be worth a table.
    pub fn new(graph: &Graph) -> Option<Self> {
        let branches = graph.branches.iter();
        let rows =
            branches.filter_map(|branch| Row::new(graph, branch.first, &graph.nodes[branch.root]));
        let short = Self {
            rows: rows.take(MAX_ROWS).collect(),
        };
        (short.terminals().count_ones() >= MIN_TOKENS).then_some(short)
    }

    /// The mask of all its terminals.
    pub fn terminals(&self) -> u128 {
        numbering::mask(self.rows.iter().flat_map(Row::terminals))
    }

    /// The mask of the terminals that cannot be told without looking at the second byte.
    pub fn two_byte_terminals(&self) -> u128 {
        let rows = self.rows.iter().filter(|row| !row.pairs.is_empty());
        numbering::mask(rows.flat_map(Row::terminals))
    }

    /// Whether these look like the operators of a programming language. The brackets and commas of
    /// a data format come in patterns, and for those a predicted branch beats a table.
    pub fn has_operators(&self) -> bool {
        self.terminals().count_ones() >= 3 * MIN_TOKENS
    }
}

impl Row {
    /// `root` is the node after the first byte.
    fn new(graph: &Graph, first: ByteSet, root: &Node) -> Option<Self> {
        let is_narrow = |&(bytes, _): &(ByteSet, _)| bytes.bytes().len() <= MAX_SECOND_BYTES;
        let is_operator = root.self_loop.is_empty()
            && root.default.is_none()
            && root.non_ascii == NonAscii::None
            && root.edges.iter().all(is_narrow);
        let pairs = root.edges.iter().map(|&(second, target)| {
            let target = &graph.nodes[target];
            (second, terminal(target).filter(|_| target.is_leaf()))
        });
        let row = Self {
            first,
            single: terminal(root),
            pairs: pairs.collect(),
        };
        (is_operator && row.terminals().next().is_some()).then_some(row)
    }

    fn terminals(&self) -> impl Iterator<Item = Terminal> {
        let pairs = self.pairs.iter().filter_map(|&(_, terminal)| terminal);
        self.single.into_iter().chain(pairs)
    }
}

fn terminal(node: &Node) -> Option<Terminal> {
    match node.accept {
        Some(Accept::Token(terminal)) if terminal.index() < TERMINAL_LIMIT => Some(terminal),
        _ => None,
    }
}
