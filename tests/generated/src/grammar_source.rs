//! Random grammars as calls of the macros, and what the generator plans for those.

use crate::derived;
use crate::element::Element;
use crate::grammar_model::{Model, Tree};
use crate::tokens::{self, CAPITAL, DIGIT};
use parsewright_codegen::inspect;
use parsewright_codegen::model::Scope;
use parsewright_codegen::plan::DirectPlan;
use std::fmt::Write;

/// The lexer of the first `count` tokens, named after that count.
pub fn lexer(count: usize) -> String {
    let entry = |token| match token {
        DIGIT => "Digit(&'src str) = regex(\"[0-9]\"),".to_owned(),
        CAPITAL => "Capital(&'src str) = regex(\"[X-Z]\"),".to_owned(),
        _ => format!("T{token} = {},", tokens::name(token)),
    };
    let entries: String = (0..count).map(entry).collect();
    format!("parsewright::lexer! {{ pub enum Token{count}<'src> {{ _ = \" \", {entries} }} }}\n")
}

/// The grammar, whose start symbol is `R0`.
pub fn grammar(model: &Model, code: &str) -> String {
    let Model {
        token_count,
        algorithm,
        settings,
        ..
    } = model;
    let context = if model.tree == Tree::Arena {
        "context = &'a Bump, "
    } else {
        ""
    };
    let start = format!(
        "#[grammar(tokens = Token{token_count}, code = {code}, algorithm = {algorithm}, {context}{settings})]"
    );
    if model.tree != Tree::Actions {
        return derived::types(model, &start);
    }
    let rules: String = (0..model.rules.len())
        .map(|index| rule(model, index))
        .collect();
    format!("parsewright::grammar! {{ #[allow(deprecated)] {start}\n{rules} }}\n")
}

/// The grammar with its lexer and `code = direct`, as the generator reads it.
pub fn scope(model: &Model) -> Scope {
    inspect::scope(&(lexer(model.token_count) + &grammar(model, "direct"))).unwrap()
}

pub fn direct_plan(model: &Model) -> DirectPlan {
    inspect::parser(&scope(model)).unwrap().direct.unwrap()
}

fn rule(model: &Model, rule: usize) -> String {
    let inline = if model.rules[rule].inline {
        "#[grammar(inline)]"
    } else {
        ""
    };
    let mut source = format!("{inline} pub R{rule} -> Node {{\n");
    for (number, alternative) in model.rules[rule].alternatives.iter().enumerate() {
        let mut parts = Vec::new();
        for (index, element) in alternative.elements.iter().enumerate() {
            if element.has_value() {
                write!(source, " v{index}:").unwrap();
                parts.push(format!("&v{index}"));
            }
            write!(source, " {element}").unwrap();
            if alternative.placed == Some(index) {
                write!(source, "@place").unwrap();
                parts.push("&Place(place)".to_owned());
            }
        }
        parts.extend(alternative.spanned.then(|| "&Place(span)".to_owned()));
        match alternative.elements.iter().position(Element::has_value) {
            Some(index) if alternative.passes => writeln!(source, " => v{index},").unwrap(),
            _ => writeln!(
                source,
                " => node(\"R{rule}.{number}\", &[{}]),",
                parts.join(", ")
            )
            .unwrap(),
        }
    }
    source + "}\n"
}
