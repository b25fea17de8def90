//! Trees, placed by the library's layout.

use std::ops::Range;

use parsewright::lab::grammar::{GrammarBuilder, Lexeme, ProductionId, Symbol, Tree, TreeBuilder};
use parsewright_support::Utf16Offsets;
use serde_json::{Value, json};

use crate::studio::{limits, protocol::Outcome, session::Session};

/// A tree of the input.
pub fn draw(session: &Session, tree: &Tree) -> Outcome<Value> {
    if tree.nodes().len() > limits::NODES {
        return Err(format!(
            "the tree has {} nodes, and the most that are drawn is {}; it can still be downloaded",
            tree.nodes().len(),
            limits::NODES
        ));
    }
    let offsets = Utf16Offsets::new(session.input()?);
    let mut nodes = placed(tree);
    for (value, node) in nodes.iter_mut().zip(tree.nodes()) {
        value["span"] = json!(offsets.span(node.span()));
        value["tone"] = json!(match node.symbol() {
            Symbol::Terminal(_) if node.span().is_empty() => "inserted",
            symbol => tone(symbol),
        });
    }
    Ok(nodes.into())
}

pub fn tone(symbol: Symbol) -> &'static str {
    match symbol {
        Symbol::Terminal(_) => "terminal",
        Symbol::Nonterminal(_) => "nonterminal",
    }
}

/// The nodes, children before their parent, each with its box.
fn placed(tree: &Tree) -> Vec<Value> {
    let layout = tree.layout();
    let nodes = tree.nodes().zip(layout.placements()).map(|(node, place)| {
        let children: Vec<_> = node.children().map(|child| child.index()).collect();
        json!({
            "label": node.label(),
            "x": place.x,
            "y": place.y,
            "width": place.width,
            "children": children,
        })
    });
    nodes.collect()
}

/// A forest that is no parse tree: one that is half built, or has a marker among its leaves.
///
/// It is laid out as the tree of a grammar made for the purpose, with a symbol for each node and
/// one more above the roots.
#[derive(Default)]
pub struct Sketch<'a> {
    grammar: GrammarBuilder,
    nodes: Vec<(Making<'a>, Value)>,
    roots: Vec<Symbol>,
}

enum Making<'a> {
    Shift(Lexeme<'a>),
    Reduce(ProductionId),
}

impl<'a> Sketch<'a> {
    /// Adds a leaf. `fields` are its own part of the node's JSON.
    pub fn leaf(&mut self, name: &str, text: &'a str, fields: Value) {
        let terminal = self.grammar.terminal(name);
        let span = Range::default();
        let lexeme = Lexeme {
            terminal,
            text,
            span,
        };
        self.nodes.push((Making::Shift(lexeme), fields));
        self.roots.push(terminal.into());
    }

    /// Adds a node above the last `count` roots.
    pub fn join(&mut self, name: &str, count: usize, fields: Value) {
        let symbol = self.grammar.nonterminal(name);
        let children = self.roots.split_off(self.roots.len() - count);
        let production = self.grammar.production(symbol, children);
        self.nodes.push((Making::Reduce(production), fields));
        self.roots.push(symbol.into());
    }

    pub fn roots(&self) -> usize {
        self.roots.len()
    }

    pub fn finish(mut self) -> Value {
        let top = self.grammar.nonterminal("");
        let all = self.grammar.production(top, self.roots);
        let mut tree = TreeBuilder::new(&self.grammar.build(top));
        for (making, _) in &self.nodes {
            match making {
                Making::Shift(lexeme) => tree.shift(lexeme.clone()),
                Making::Reduce(production) => tree.reduce(*production),
            }
        }
        tree.reduce(all);
        let tree = tree.finish().expect("one node is above all the roots");
        let nodes = placed(&tree).into_iter().zip(self.nodes);
        let nodes = nodes.map(|(mut node, (_, fields))| {
            if let (Value::Object(node), Value::Object(fields)) = (&mut node, fields) {
                node.extend(fields);
            }
            node
        });
        nodes.collect()
    }
}
