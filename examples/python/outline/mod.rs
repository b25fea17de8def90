//! A tree's statements and expressions, as Python's `ast` names and places them.

mod expressions;
mod patterns;
mod statements;

use crate::syntax::{Expr, Module};
use parsewright::Span;
use std::cmp::Reverse;

/// The name of a class of `ast`, and a place.
pub type Node = (&'static str, Span);

/// The nodes in the order of their starts, and each before those inside it. The literal pieces of
/// f-strings are not among them.
pub fn of(module: &Module) -> Vec<Node> {
    let mut outline = Outline::default();
    outline.statements(&module.0);
    while let Some(expr) = outline.pending.pop() {
        outline.expression(expr);
    }
    let mut nodes = outline.nodes;
    nodes.sort_by_key(|(_, span)| (span.start, Reverse(span.end)));
    nodes
}

#[derive(Default)]
struct Outline<'tree> {
    nodes: Vec<Node>,
    /// Expressions wait here, since `1+1+…` is too deep for recursion. The parser's nesting limit
    /// bounds all else.
    pending: Vec<&'tree Expr<'tree>>,
}

impl<'tree> Outline<'tree> {
    fn add(&mut self, class: &'static str, span: Span) {
        self.nodes.push((class, span));
    }

    fn visit(&mut self, exprs: impl IntoIterator<Item = &'tree Expr<'tree>>) {
        self.pending.extend(exprs);
    }
}
