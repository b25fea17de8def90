//! Writes a seeded batch of `lexer!` calls. `PARSEWRIGHT_SEED` picks another batch.

#![allow(dead_code, reason = "the tests use the rest of these modules")]

#[path = "src/model.rs"]
mod model;
#[path = "../../support/src/random.rs"]
mod random;

use model::RuleSet;
use std::fmt::Write;

fn main() {
    println!("cargo::rerun-if-env-changed=PARSEWRIGHT_SEED");
    let seed = std::env::var("PARSEWRIGHT_SEED").map_or(1, |seed| seed.parse().expect("a number"));
    let folder = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    let source = format!("const SEED: u64 = {seed};\n{}", lexers(seed));
    std::fs::write(folder.join("lexers.rs"), source).unwrap();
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
            for (number, rule) in set.rules.iter().enumerate() {
                let (pattern, is_literal) = (rule.pattern(), rule.is_literal);
                let function = if is_literal { "" } else { "regex" };
                let pattern = if is_literal {
                    format!("{pattern:?}")
                } else {
                    format!("({pattern:?})")
                };
                writeln!(items, "    R{number} = {function}{pattern},").unwrap();
            }
            items += "} }\n";
            let input = if set.bytes { "text.as_bytes()" } else { "text" };
            write!(list, "|text| {name}::lexer({input}).map(|item| item.map(|(token, span)| (token as usize, span))).collect(),").unwrap();
        }
        list += "],\n";
    }
    format!("{items}const COMPILED: &[[Lex; 3]] = &[{list}];")
}
