//! Syntax errors, with their repairs as quick fixes.

use crate::document::{Document, is_keyword, literal};
use parsewright::{Edit, EditKind, Error};
use serde_json::{Value, json};

pub fn all(document: &Document) -> Vec<Value> {
    let errors = document.tree.errors().iter();
    errors.map(|error| diagnostic(document, error)).collect()
}

fn diagnostic(document: &Document, error: &Error) -> Value {
    const ERROR: u8 = 1;
    // The editor shows the place, with which the whole line begins.
    let line = error.to_string();
    json!({
        "range": document.range(error.span()),
        "severity": ERROR,
        "code": error.kind().code(),
        "message": line.split_once(": ").map_or(&*line, |(_, message)| message),
    })
}

/// A fix for each error that touches the range.
pub fn quick_fixes(document: &Document, params: &Value) -> Option<Value> {
    let (uri, range) = (
        params["textDocument"]["uri"].as_str()?,
        document.offsets(&params["range"])?,
    );
    let is_near =
        |error: &&Error| error.span().start <= range.end && range.start <= error.span().end;
    let fixes = document
        .tree
        .errors()
        .iter()
        .filter(is_near)
        .filter_map(|error| {
            let repair = error.repair().filter(|repair| !repair.edits().is_empty())?;
            let edits = repair.edits().iter().map(
                |edit| json!({ "range": document.range(edit.span()), "newText": new_text(edit) }),
            );
            Some(json!({
                "title": repair.to_string(),
                "kind": "quickfix",
                "diagnostics": [diagnostic(document, error)],
                "edit": { "changes": { uri: edits.collect::<Vec<_>>() } },
            }))
        });
    Some(fixes.collect())
}

/// What an edit writes. A token goes right after the one before, so most need a space.
fn new_text(edit: &Edit) -> String {
    let (EditKind::Insert, Some(name)) = (edit.kind(), edit.token()) else {
        return String::new();
    };
    match (literal(name), name) {
        (Some(text @ (")" | "]" | "}" | "," | ";")), _) => text.to_owned(),
        (Some(text), _) if is_keyword(text) => format!(" {text} "),
        (Some(text), _) => format!(" {text}"),
        (None, "Number") => " 0".to_owned(),
        (None, "String") => " \"\"".to_owned(),
        (None, _) => " name".to_owned(),
    }
}
