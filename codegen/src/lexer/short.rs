//! Tokens that two bytes decide, found by table.
//!
//! Operators and punctuation come in no order that a processor can predict. A table turns the jump
//! to each one's code into a value, and leaves only the branch between them and everything else.

use super::compile::Code;
use super::graph::{Graph, Node, Wide};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// With fewer such tokens to choose from, branches are predicted well enough.
const MANY: u32 = 5;

pub struct Short {
    /// The static `__SHORT`. The run-time crate's `Short` describes it.
    pub item: TokenStream,
    /// The terminals in it, and those of them that may need a second byte.
    terminals: u128,
    long: u128,
}

fn terminal(node: &Node) -> Option<u8> {
    match node.code {
        Some(Code::Token(terminal @ ..128)) => Some(terminal as u8),
        _ => None,
    }
}

impl Short {
    pub fn new(graph: &Graph) -> Option<Self> {
        let (mut singles, mut rows, mut cells) = ([0u8; 256], [0u8; 256], vec![[0u8; 256]]);
        let (mut terminals, mut long) = (0u128, 0u128);
        for branch in &graph.branches {
            let root = &graph.nodes[branch.root];
            // Names and numbers are seldom this short.
            if !root.run.is_empty()
                || root.otherwise.is_some()
                || root.wide != Wide::Nowhere
                || cells.len() > 255
            {
                continue;
            }
            let mut row = [terminal(root).map_or(0, |terminal| 2 * terminal); 256];
            for &(set, target) in &root.edges {
                let next = &graph.nodes[target];
                let cell = terminal(next)
                    .filter(|_| next.is_leaf())
                    .map_or(0, |terminal| 2 * terminal + 1);
                set.bytes().for_each(|byte| row[byte] = cell);
            }
            let found = row
                .iter()
                .filter(|&&cell| cell != 0)
                .fold(0, |mask, cell| mask | 1 << (cell / 2));
            if found == 0 || root.edges.iter().any(|(set, _)| set.bytes().count() > 16) {
                continue;
            }
            terminals |= found;
            long |= if root.is_leaf() { 0 } else { found };
            for byte in branch.first.bytes() {
                (singles[byte], rows[byte]) = (
                    if root.is_leaf() { row[0] / 2 } else { 0 },
                    cells.len() as u8,
                );
            }
            cells.push(row);
        }
        let [singles, rows, cells] =
            [&singles[..], &rows, cells.as_flattened()].map(Literal::byte_string);
        let item = quote!(static __SHORT: __pw::Short = __pw::Short { singles: #singles, rows: #rows, cells: #cells.as_chunks().0 };);
        (terminals.count_ones() >= MANY).then_some(Self {
            item,
            terminals,
            long,
        })
    }

    /// Whether these look like the operators of a programming language. The brackets and commas of
    /// a data format come in patterns, and for those a predicted branch beats a table.
    pub fn has_operators(&self) -> bool {
        self.terminals.count_ones() >= 3 * MANY
    }

    /// A statement that returns the token at `at` if the table has it. It is left out unless many
    /// of those are in the mask `expected`.
    pub fn look_up(&self, expected: &TokenStream) -> TokenStream {
        let [terminals, long] = [self.terminals, self.long].map(Literal::u128_unsuffixed);
        quote! {
            if const { (#expected & #terminals).count_ones() >= #MANY } {
                let (terminal, end) = if const { #expected & #long == 0 } { __SHORT.single(bytes, at) } else { __SHORT.double(bytes, at) };
                if terminal != 0 {
                    return (terminal, at, end);
                }
            }
        }
    }
}
