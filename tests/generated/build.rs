//! Writes a seeded batch of `lexer!` and `grammar!` calls. `PARSEWRIGHT_SEED` picks another batch.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "src/grammar_model.rs"]
mod grammar_model;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "src/lexer_model.rs"]
mod lexer_model;
#[path = "../../support/src/random.rs"]
mod random;

use grammar_model::{Element, Model};
use lexer_model::RuleSet;
use std::fmt::Write;

fn main() {
    println!("cargo::rerun-if-env-changed=PARSEWRIGHT_SEED");
    let seed = std::env::var("PARSEWRIGHT_SEED").map_or(1, |seed| seed.parse().expect("a number"));
    let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    let header = format!("const SEED: u64 = {seed};\n");
    std::fs::write(folder.join("lexers.rs"), header.clone() + &lexers(seed)).unwrap();
    std::fs::write(folder.join("grammars.rs"), header + &grammars(seed)).unwrap();
}

fn lexers(seed: u64) -> String {
    let (mut items, mut list) = (String::new(), String::new());
    for (index, set) in RuleSet::batch(seed).iter().enumerate() {
        list += "[";
        for code in ["direct", "portable", "tables"] {
            let name = format!("Lexer{index}{code}");
            let bytes = if set.bytes { "bytes," } else { "" };
            writeln!(
                items,
                "parsewright::lexer! {{ #[allow(deprecated)] #[lexer({bytes} code = {code})] enum {name} {{"
            )
            .unwrap();
            for (rule, (pattern, is_literal)) in set.rules.iter().enumerate() {
                let function = if *is_literal { "" } else { "regex" };
                let pattern = if *is_literal {
                    format!("{pattern:?}")
                } else {
                    format!("({pattern:?})")
                };
                writeln!(items, "    R{rule} = {function}{pattern},").unwrap();
            }
            items += "} }\n";
            let input = if set.bytes { "text.as_bytes()" } else { "text" };
            write!(list, "|text| {name}::lexer({input}).map(|item| item.map(|(token, span)| (token as usize, span))).collect(),").unwrap();
        }
        list += "],\n";
    }
    format!("{items}const COMPILED: &[[Lex; 3]] = &[{list}];")
}

fn grammars(seed: u64) -> String {
    let (mut items, mut list) = (String::new(), String::new());
    for (index, model) in Model::batch(seed).iter().enumerate() {
        list += "[";
        for code in ["tables", "direct", "compact"] {
            writeln!(
                items,
                "mod grammar{index}{code} {{ use super::*; parsewright::grammar! {{"
            )
            .unwrap();
            let settings = &model.settings;
            writeln!(
                items,
                "#[grammar(tokens = Token, code = {code}, algorithm = {}, {settings})]",
                model.algorithm
            )
            .unwrap();
            (0..model.rules.len()).for_each(|rule| items += &rule_source(model, rule));
            items += "} }\n";
            write!(list, "compiled!(grammar{index}{code}::R0),").unwrap();
        }
        list += "],\n";
    }
    format!("{items}const COMPILED: &[[Compiled; 3]] = &[{list}];")
}

fn rule_source(model: &Model, rule: usize) -> String {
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
