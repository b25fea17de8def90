//! Writes a seeded batch of `grammar!` calls. `PARSEWRIGHT_SEED` picks another batch.

#![allow(
    dead_code,
    unused_imports,
    reason = "the tests use the rest of these modules"
)]

#[path = "src/derivation.rs"]
mod derivation;
#[path = "src/derived/mod.rs"]
mod derived;
#[path = "src/element.rs"]
mod element;
#[path = "src/grammar_batch.rs"]
mod grammar_batch;
#[path = "src/grammar_model.rs"]
mod grammar_model;
#[path = "src/grammar_source.rs"]
mod grammar_source;
#[path = "src/marked.rs"]
mod marked;
#[path = "src/marked_batch.rs"]
mod marked_batch;
#[path = "src/overlapping.rs"]
mod overlapping;
#[path = "../../support/src/random.rs"]
mod random;
#[path = "src/readings/mod.rs"]
mod readings;
#[path = "src/tokens.rs"]
mod tokens;

use grammar_batch::Growth;
use grammar_model::Tree;
use parsewright_codegen::plan::INLINING_LEVELS;
use std::fmt::Write;

/// One grammar in so many also builds syntax trees, each of which compiles the engine once more.
const SYNTAX_STRIDE: usize = 3;

fn main() {
    println!("cargo::rerun-if-env-changed=PARSEWRIGHT_SEED");
    let seed = std::env::var("PARSEWRIGHT_SEED").map_or(1, |seed| seed.parse().expect("a number"));
    let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    let header = format!("const SEED: u64 = {seed};\n");
    std::fs::write(folder.join("forks.rs"), header.clone() + &forks(seed)).unwrap();
    std::fs::write(folder.join("grammars.rs"), header + &grammars(seed)).unwrap();
}

fn grammars(seed: u64) -> String {
    let mut items = grammar_source::lexer(tokens::FEW) + &grammar_source::lexer(tokens::MANY);
    let (mut list, mut syntax) = (String::new(), String::new());
    let grown = grown_for_each_level(seed);
    for (index, model) in grammar_batch::batch(seed, &grown).iter().enumerate() {
        list += "&[";
        // The compact code of a large grammar would take long to build, and be of no new kind.
        let forms = if model.is_grown { 2 } else { 3 };
        for code in &["tables", "direct", "compact"][..forms] {
            let (name, source) = (
                format!("grammar{index}{code}"),
                grammar_source::grammar(model, code),
            );
            writeln!(items, "mod {name} {{ use super::*; {source} }}").unwrap();
            let parser = match model.tree {
                Tree::Arena => format!("|arena| {name}::R0::parser_with(arena)"),
                _ => format!("|_arena| {name}::R0::parser()"),
            };
            write!(list, "compiled!(Token{}, {parser}),", model.token_count).unwrap();
        }
        list += "],\n";
        if index % SYNTAX_STRIDE == 0 && !model.is_grown {
            syntax += &syntax_entry(
                index,
                if model.tree == Tree::Arena {
                    "parser_with(&Bump::new())"
                } else {
                    "parser()"
                },
            );
        }
    }
    format!(
        "{items}const GROWN: &[Growth] = &{grown:?};\nconst COMPILED: &[&[Compiled]] = &[{list}];
        pub const SYNTAX: &[crate::edits::Syntax] = &[{syntax}];"
    )
}

/// An item of `SYNTAX`. `parser` is the call that makes the grammar's parser.
fn syntax_entry(index: usize, parser: &str) -> String {
    format!("({index}, |text| grammar{index}tables::R0::{parser}.parse_syntax(text)),")
}

fn forks(seed: u64) -> String {
    let mut items = overlapping::lexer(overlapping::PLAIN) + &overlapping::lexer(overlapping::ALL);
    let [mut list, mut recipes, mut syntax] = [const { String::new() }; 3];
    for (index, recipe) in marked_batch::recipes(seed).iter().enumerate() {
        let model = recipe.model().unwrap();
        let tokens = (model.token_count == overlapping::PLAIN)
            .then(|| format!(", Token{}", model.token_count));
        list += "&[";
        for code in ["tables", if index % 4 == 3 { "compact" } else { "direct" }] {
            let (name, source) = (
                format!("grammar{index}{code}"),
                grammar_source::grammar(&model, code),
            );
            writeln!(items, "mod {name} {{ use super::*; {source} }}").unwrap();
            write!(
                list,
                "compiled!({name}::R0{}),",
                tokens.as_deref().unwrap_or_default()
            )
            .unwrap();
        }
        list += "],\n";
        if index % SYNTAX_STRIDE == 0 {
            syntax += &syntax_entry(index, "parser_with(&mut Log::new())");
        }
        writeln!(
            recipes,
            "Recipe {{ motifs: &{:?}, seed: {} }},",
            recipe.motifs, recipe.seed
        )
        .unwrap();
    }
    format!(
        "{items}pub const RECIPES: &[Recipe] = &[{recipes}];\nconst COMPILED: &[&[Compiled]] = &[{list}];
        pub const SYNTAX: &[crate::edits::Syntax] = &[{syntax}];"
    )
}

/// For each level of inlining, a grammar that gets it. A level is chosen by the size of its code,
/// which only the generator can tell, so this tries ever larger grammars until all have come up.
fn grown_for_each_level(seed: u64) -> Vec<Growth> {
    let mut random = random::Random::new(seed);
    let mut found = [None; INLINING_LEVELS.len()];
    for _ in 0..200 {
        let seed = random.below(1 << 30) as u64;
        for nests in [0, 1, 2, 4, 8, 16, 24, 32, 48, 64] {
            let Some(last_missing) = found.iter().rposition(Option::is_none) else {
                return found.into_iter().flatten().collect();
            };
            let growth = Growth { seed, nests };
            let inlining = grammar_source::direct_plan(&growth.model()).inlining;
            let level = INLINING_LEVELS.iter().position(|&level| level == inlining);
            let Some(level) = level.filter(|&level| level <= last_missing) else {
                break;
            };
            found[level].get_or_insert(growth);
        }
    }
    panic!("some level of inlining has no grammar: {found:?}");
}
