//! Semantic tokens. The tree tells a function or a parameter from any other name.

use crate::document::Document;
use crate::lua::expression::{Call, Field, Variable};
use crate::lua::statement::{Parameters, Statement};
use crate::lua::token::Token;
use parsewright::kind;
use parsewright::syntax::{Kind, Leaf, Position, WalkEvent};
use serde_json::{Value, json};

pub const TYPES: [&str; 9] = [
    "comment",
    "function",
    "keyword",
    "number",
    "operator",
    "parameter",
    "property",
    "string",
    "variable",
];

/// One of [`TYPES`]. `parent` is the kind of the node that holds `leaf`.
fn classify(leaf: Leaf<'_, [u8]>, parent: Kind) -> Option<&'static str> {
    let Some(kind) = leaf.kind() else {
        return leaf.is_comment().then_some("comment");
    };
    let functions = [
        kind!(Statement::Function),
        kind!(Statement::LocalFunction),
        kind!(Call),
    ];
    Some(match leaf.text().first()? {
        _ if kind == kind!(Token::String) => "string",
        _ if kind == kind!(Token::Number) => "number",
        b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b';' => return None,
        first if kind != kind!(Token::Name) && first.is_ascii_alphabetic() => "keyword",
        _ if kind != kind!(Token::Name) => "operator",
        _ if functions.contains(&parent) => "function",
        _ if parent.of_type() == kind!(Parameters) => "parameter",
        _ if [kind!(Variable::Member), kind!(Field::Named)].contains(&parent) => "property",
        _ => "variable",
    })
}

/// Each token is five numbers, and its place is given from that of the one before.
pub fn semantic_tokens(document: &Document, _: &Value) -> Option<Value> {
    let (mut data, mut open, mut last) = (Vec::new(), Vec::new(), Position::default());
    for event in document.tree.root().walk() {
        let leaf = match event {
            WalkEvent::Enter(node) => {
                open.push(node.kind());
                continue;
            }
            WalkEvent::Leave(_) => {
                open.pop();
                continue;
            }
            WalkEvent::Leaf(leaf) => leaf,
        };
        let class = classify(leaf, *open.last()?);
        let Some(number) = TYPES.iter().position(|&known| Some(known) == class) else {
            continue;
        };
        // Not every editor takes a token of several lines.
        let mut start = leaf.span().start;
        for line in leaf.text().split(|byte| b"\r\n".contains(byte)) {
            if !line.is_empty() {
                let here = document.position(start);
                let column = here.column
                    - if here.line == last.line {
                        last.column
                    } else {
                        0
                    };
                let length = String::from_utf8_lossy(line).encode_utf16().count();
                data.extend([here.line - last.line, column, length, number, 0]);
                last = here;
            }
            start += line.len() + 1;
        }
    }
    Some(json!({ "data": data }))
}
