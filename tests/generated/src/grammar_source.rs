//! Random grammars as calls of the macros, and what the generator plans for those.

use crate::derived;
use crate::element::Element;
use crate::grammar_model::{Mark, Model, Tree};
use crate::overlapping;
use crate::tokens::{self, BAD_DIGIT, CAPITAL, DIGIT, FATAL_DIGIT, MANY};
use parsewright_codegen::inspect;
use parsewright_codegen::model::Scope;
use parsewright_codegen::plan::DirectPlan;
use std::fmt::Write;

/// The lexer of the first `count` tokens, named after that count.
pub fn lexer(count: usize) -> String {
    if count > MANY {
        return overlapping::lexer(count);
    }
    let entry = |token| match token {
        DIGIT => format!(
            r#"#[token(missing = "")] Digit(&'src str) = regex("[0-9{BAD_DIGIT}{FATAL_DIGIT}]")
                => |text| if text == "{BAD_DIGIT}" {{ Err("no digit") }} else {{ Ok(text) }},"#
        ),
        CAPITAL => "Capital(&'src str) = regex(\"[X-Z]\"),".to_owned(),
        _ => format!("T{token} = {},", tokens::name(token)),
    };
    let entries: String = (0..count).map(entry).collect();
    format!("parsewright::lexer! {{ pub enum Token{count}<'src> {{ _ = \" \", {entries} }} }}\n")
}

/// The grammar, whose start symbol is `R0`.
pub fn grammar(model: &Model, code: &str) -> String {
    let start = format!("#[grammar(code = {code}, {})]", settings(model));
    if model.tree != Tree::Actions {
        return derived::types(model, &start);
    }
    let rules: String = (0..model.rules.len())
        .map(|index| rule(model, index))
        .collect();
    format!("parsewright::grammar! {{ #[allow(deprecated)] {start}\n{rules} }}\n")
}

fn settings(model: &Model) -> String {
    let mut settings = format!(
        "tokens = Token{}, algorithm = {}",
        model.token_count, model.algorithm
    );
    for &(associativity, token) in &model.levels {
        write!(settings, ", {associativity}({})", tokens::name(token)).unwrap();
    }
    let optional = [
        (model.yacc_defaults, ", yacc_defaults"),
        (model.tree == Tree::Arena, ", context = &'a Bump"),
        (model.is_marked(), ", context = Log"),
    ];
    settings.extend(
        optional
            .iter()
            .filter_map(|&(is_set, text)| is_set.then_some(text)),
    );
    settings
}

/// The rules without their values, for the report of a fault.
pub fn outline(model: &Model) -> String {
    let mut outline = settings(model) + "\n";
    for (index, rule) in model.rules.iter().enumerate() {
        for (number, alternative) in rule.alternatives.iter().enumerate() {
            let symbols: String = alternative
                .elements
                .iter()
                .map(|one| format!(" {one}"))
                .collect();
            let mark = alternative.mark.map_or("", Mark::word);
            let inline = if rule.inline { "inline" } else { "" };
            writeln!(
                outline,
                "  R{index}.{number} ->{symbols}    {mark} {inline}"
            )
            .unwrap();
        }
    }
    outline
}

/// The grammar with its lexer, as the generator reads it.
pub fn scope(model: &Model, code: &str) -> Scope {
    inspect::scope(&(lexer(model.token_count) + &grammar(model, code))).unwrap()
}

pub fn direct_plan(model: &Model) -> DirectPlan {
    inspect::parser(&scope(model, "direct"))
        .unwrap()
        .direct
        .unwrap()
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
        source.extend(alternative.mark.map(|mark| format!("#[{}]", mark.word())));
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
            _ => {
                let name = format!("\"R{rule}.{number}\"");
                let log = model.is_marked().then(|| format!("context.push({name});"));
                let (log, parts) = (log.unwrap_or_default(), parts.join(", "));
                let node = format!("node({name}, &[{parts}])");
                match (rule + number) % 2 == 0 && !model.is_marked() {
                    true => writeln!(source, " => unless_fatal({node})?,").unwrap(),
                    false => writeln!(source, " => {{ {log} {node} }},").unwrap(),
                }
            }
        }
    }
    source + "}\n"
}
