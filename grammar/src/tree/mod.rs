//! Parse trees, held flat so that no depth can overflow the stack.

mod layout;
mod picture;
mod text;

use std::ops::Range;

pub use layout::{Layout, Placement};

use crate::{Grammar, ProductionId, Symbol, Terminal};

/// A token of an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lexeme<'a> {
    /// What kind of token it is.
    pub terminal: Terminal,
    /// How it was written. It may be empty.
    pub text: &'a str,
    /// Where it was written.
    pub span: Range<usize>,
}

/// A token with no text and no place.
impl From<Terminal> for Lexeme<'_> {
    fn from(terminal: Terminal) -> Self {
        Self {
            terminal,
            text: "",
            span: 0..0,
        }
    }
}

/// A parse tree. It prints as indented text.
///
/// Its nodes are numbered as an LR parser makes them: children before their parent, the root last.
/// Every view takes time and room linear in their number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree {
    grammar: Grammar,
    nodes: Vec<NodeData>,
    children: Vec<usize>,
    text: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct NodeData {
    symbol: Symbol,
    production: Option<ProductionId>,
    /// A range of `children` if there is a production, and otherwise of `text`.
    content: Range<usize>,
    span: Range<usize>,
}

/// A node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a Tree,
    index: usize,
}

impl Tree {
    /// The grammar whose symbols it holds.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The node above all others.
    pub fn root(&self) -> Node<'_> {
        self.at(self.nodes.len() - 1)
    }

    /// The node with this [`index`](Node::index).
    pub fn node(&self, index: usize) -> Option<Node<'_>> {
        (index < self.nodes.len()).then(|| self.at(index))
    }

    /// Every node, children before their parent.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node<'_>> + DoubleEndedIterator + Clone {
        (0..self.nodes.len()).map(|index| self.at(index))
    }

    /// Every node with its depth, each parent before its children.
    pub fn preorder(&self) -> impl Iterator<Item = (Node<'_>, usize)> {
        let mut pending = vec![(self.root(), 0)];
        std::iter::from_fn(move || {
            let (node, depth) = pending.pop()?;
            pending.extend(node.children().rev().map(|child| (child, depth + 1)));
            Some((node, depth))
        })
    }

    /// The productions in the order that an LR parser uses them: a rightmost derivation, reversed.
    pub fn reductions(&self) -> impl DoubleEndedIterator<Item = ProductionId> + '_ {
        self.nodes.iter().filter_map(|node| node.production)
    }

    /// The productions in the order that an LL parser uses them: a leftmost derivation.
    pub fn predictions(&self) -> impl Iterator<Item = ProductionId> + '_ {
        self.preorder().filter_map(|(node, _)| node.production())
    }

    fn at(&self, index: usize) -> Node<'_> {
        Node { tree: self, index }
    }
}

impl<'a> Node<'a> {
    /// Its position in [`Tree::nodes`].
    pub fn index(self) -> usize {
        self.index
    }

    /// Its symbol.
    pub fn symbol(self) -> Symbol {
        self.data().symbol
    }

    /// The name of its symbol.
    pub fn name(self) -> &'a str {
        self.tree.grammar.name(self.symbol())
    }

    /// The production that gives its children, unless it is a leaf.
    pub fn production(self) -> Option<ProductionId> {
        self.data().production
    }

    /// The text of a token. It is empty for other nodes.
    pub fn text(self) -> &'a str {
        match self.production() {
            Some(_) => "",
            None => &self.tree.text[self.data().content.clone()],
        }
    }

    /// The input that it covers. An empty node lies at the end of the token before it.
    pub fn span(self) -> Range<usize> {
        self.data().span.clone()
    }

    /// Its children, from the left.
    pub fn children(self) -> impl ExactSizeIterator<Item = Node<'a>> + DoubleEndedIterator + Clone {
        let range = self
            .production()
            .map_or(0..0, |_| self.data().content.clone());
        self.tree.children[range]
            .iter()
            .map(move |&index| self.tree.at(index))
    }

    fn data(self) -> &'a NodeData {
        &self.tree.nodes[self.index]
    }
}

impl std::fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}#{}", self.name(), self.index)
    }
}

/// Makes a [`Tree`] from the bottom up, on a stack of subtrees.
///
/// ```
/// use parsewright_grammar::{Grammar, ProductionId, TreeBuilder};
///
/// let grammar: Grammar = "%%\nlist: | list 'x';".parse()?;
/// let mut builder = TreeBuilder::new(&grammar);
/// builder.reduce(ProductionId::new(1));
/// builder.shift(grammar.terminal("'x'").unwrap());
/// builder.reduce(ProductionId::new(2));
/// assert_eq!(builder.finish().unwrap().to_string(), "list\n  list ε\n  'x'\n");
/// # Ok::<(), parsewright_grammar::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct TreeBuilder {
    tree: Tree,
    stack: Vec<usize>,
}

impl TreeBuilder {
    /// A builder with an empty stack.
    pub fn new(grammar: &Grammar) -> Self {
        let tree = Tree {
            grammar: grammar.clone(),
            nodes: Vec::new(),
            children: Vec::new(),
            text: String::new(),
        };
        Self {
            tree,
            stack: Vec::new(),
        }
    }

    /// Pushes a token.
    pub fn shift<'a>(&mut self, lexeme: impl Into<Lexeme<'a>>) {
        let Lexeme {
            terminal,
            text,
            span,
        } = lexeme.into();
        let start = self.tree.text.len();
        self.tree.text.push_str(text);
        self.push(terminal.into(), None, start..start + text.len(), span);
    }

    /// Pushes a leaf with no text, such as a nonterminal of a sentential form.
    pub fn leaf(&mut self, symbol: Symbol) {
        self.push(symbol, None, 0..0, self.here());
    }

    /// Joins the subtrees on top, one for each symbol of `production`.
    ///
    /// # Panics
    /// If there are too few.
    pub fn reduce(&mut self, production: ProductionId) {
        let here = self.here();
        let Tree {
            grammar,
            nodes,
            children,
            ..
        } = &mut self.tree;
        let rule = grammar.production(production);
        let base = self.stack.len().checked_sub(rule.right.len());
        let start = children.len();
        children.extend(self.stack.drain(base.expect("a subtree for each symbol")..));
        let mut spans = children[start..].iter().map(|&child| &nodes[child].span);
        let span = spans
            .find(|span| !span.is_empty())
            .map_or(here.start, |span| span.start)..here.end;
        let (symbol, content) = (rule.left.into(), start..children.len());
        self.push(symbol, Some(production), content, span);
    }

    /// Discards the subtree on top, as recovery from an error does.
    pub fn pop(&mut self) {
        self.stack.pop();
        self.tree
            .nodes
            .truncate(self.stack.last().map_or(0, |below| below + 1));
    }

    /// The tree, if the stack holds exactly one.
    pub fn finish(self) -> Option<Tree> {
        (self.stack.len() == 1).then_some(self.tree)
    }

    fn here(&self) -> Range<usize> {
        let end = self.tree.nodes.last().map_or(0, |node| node.span.end);
        end..end
    }

    fn push(
        &mut self,
        symbol: Symbol,
        production: Option<ProductionId>,
        content: Range<usize>,
        span: Range<usize>,
    ) {
        self.stack.push(self.tree.nodes.len());
        self.tree.nodes.push(NodeData {
            symbol,
            production,
            content,
            span,
        });
    }
}
