//! What the nesting of the tree gives: an outline, folds, selections, and the keywords that may come.

use crate::document::{Document, is_keyword, literal};
use crate::lua::expression::Table;
use crate::lua::statement::{Function, Statement};
use parsewright::syntax::{Node, WalkEvent};
use parsewright::{Span, kind};
use serde_json::{Value, json};

/// The most levels of an outline or a selection, since writing JSON recurses.
const MAX_DEPTH: usize = 50;

/// Where the name of a function is, if `node` declares one.
fn function_name(node: Node<'_, [u8]>) -> Option<Span> {
    let declares =
        [kind!(Statement::Function), kind!(Statement::LocalFunction)].contains(&node.kind());
    let fields = declares.then(|| node.fields())?;
    let parts = fields.filter(|(field, _)| matches!(field, Some("path" | "method" | "name")));
    let name = parts
        .map(|(_, part)| part.span())
        .reduce(|first, last| Span::new(first.start, last.end));
    name.filter(|name| !name.is_empty())
}

/// The named functions, each with those inside it.
pub fn outline(document: &Document, _: &Value) -> Option<Value> {
    const FUNCTION: u8 = 12;
    let (mut levels, mut walk) = (vec![Vec::new()], document.tree.root().walk());
    while let Some(event) = walk.next() {
        match event {
            WalkEvent::Enter(node) if function_name(node).is_some() => {
                levels.push(Vec::new());
                if levels.len() > MAX_DEPTH {
                    walk.skip_children();
                }
            }
            WalkEvent::Leave(node) => {
                if let Some(name) = function_name(node) {
                    let symbol = json!({
                        "name": String::from_utf8_lossy(&document.tree.text()[name.range()]),
                        "kind": FUNCTION,
                        "range": document.range(node.span()),
                        "selectionRange": document.range(name),
                        "children": levels.pop()?,
                    });
                    levels.last_mut()?.push(symbol);
                }
            }
            _ => {}
        }
    }
    Some(levels.pop()?.into())
}

/// The blocks and tables of several lines. The line of the closer stays in view.
pub fn folds(document: &Document, _: &Value) -> Option<Value> {
    let foldable = [
        kind!(Function),
        kind!(Table),
        kind!(Statement::Do),
        kind!(Statement::If),
        kind!(Statement::While),
        kind!(Statement::Repeat),
        kind!(Statement::NumericFor),
        kind!(Statement::GenericFor),
    ];
    let nodes = document
        .tree
        .root()
        .descendants()
        .filter(|node| foldable.contains(&node.kind()));
    let folds = nodes.filter_map(|node| {
        let [first, last] =
            [node.span().start, node.span().end].map(|offset| document.position(offset).line);
        (first + 1 < last).then(|| json!({ "startLine": first, "endLine": last - 1 }))
    });
    Some(folds.collect())
}

/// For each position: its token, and the ever larger nodes around that.
pub fn selections(document: &Document, params: &Value) -> Option<Value> {
    let selection = |position| {
        let (tree, offset) = (&document.tree, document.offset(position)?);
        let token = tree.leaf_at(offset).filter(|leaf| leaf.kind().is_some());
        let nodes = tree
            .node_covering(offset..offset)
            .ancestors()
            .map(Node::span);
        let mut spans: Vec<Span> = token
            .map(|leaf| leaf.span())
            .into_iter()
            .chain(nodes)
            .collect();
        spans.dedup();
        spans
            .iter()
            .take(MAX_DEPTH)
            .rev()
            .fold(None, |parent, &span| {
                let mut selection = json!({ "range": document.range(span) });
                if let Some(parent) = parent {
                    selection["parent"] = parent;
                }
                Some(selection)
            })
    };
    params["positions"]
        .as_array()?
        .iter()
        .map(selection)
        .collect()
}

pub fn keywords(document: &Document, params: &Value) -> Option<Value> {
    const KEYWORD: u8 = 14;
    let completion = document
        .tree
        .completion(document.offset(&params["position"])?);
    let words = completion
        .tokens
        .iter()
        .filter_map(|name| literal(name))
        .filter(|text| is_keyword(text));
    Some(
        words
            .map(|word| json!({ "label": word, "kind": KEYWORD }))
            .collect(),
    )
}
