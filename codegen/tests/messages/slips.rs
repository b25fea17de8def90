//! How often the first error points at the rule that has a slip of one symbol.

use parsewright_codegen::inspect;
use parsewright_support::random::Random;
use std::ops::Range;

const LUA: [&str; 3] = [
    include_str!("../../../examples/lua/syntax/token.rs"),
    include_str!("../../../examples/lua/syntax/statement.rs"),
    include_str!("../../../examples/lua/syntax/expression.rs"),
];

/// The example's source, in which a slip that changes a rule's values is no conflict but an error
/// about its fields.
pub fn derived() -> String {
    LUA.concat()
}

/// The same rules as a `grammar!` without values, in which any symbol can slip.
fn without_values() -> String {
    let (mut source, mut settings, mut rules) = (LUA[0].to_owned(), String::new(), String::new());
    let (mut name, types) = ("", LUA[1..].concat());
    source += "grammar! {\n";
    for item in types.split("\n#[derive(").skip(1) {
        for line in item.lines().skip(1).map(str::trim) {
            if let Some(rule) = line.strip_prefix("#[rule(") {
                let rule = &rule[..rule.rfind(")]").unwrap()];
                rules += &match rule.split_once(", prec = ") {
                    Some((rule, prec)) => format!("#[prec({prec})]\n{RULE}{rule},\n"),
                    None => format!("{RULE}{rule},\n"),
                };
            } else if line.starts_with("pub enum ") || line.starts_with("pub struct ") {
                name = line.split([' ', '<']).nth(2).unwrap();
            } else if name.is_empty() && !line.starts_with("#[rustfmt") {
                settings += &format!("{line}\n");
            }
        }
        source += &format!("{settings}{name} {{\n{rules}}}\n");
        (name, settings, rules) = ("", String::new(), String::new());
    }
    source + "}"
}

/// What begins a rule in [`without_values`].
const RULE: &str = "/*rule*/ ";

/// For each rule of `source`, where its symbols are.
fn rules(source: &str) -> Vec<Vec<Range<usize>>> {
    let marks = ["#[rule(", RULE].map(|mark| source.match_indices(mark));
    let starts = marks
        .into_iter()
        .flatten()
        .map(|(at, mark)| at + mark.len());
    let symbols = |mut at: usize| {
        let mut symbols = Vec::new();
        while !["\n", "]", "prec"]
            .iter()
            .any(|end| source[at..].starts_with(end))
        {
            let rest = &source[at..];
            let length = match rest.strip_prefix('"') {
                Some(inside) => inside.find('"').unwrap() + 2,
                None => rest.find(|c: char| !c.is_alphanumeric()).unwrap().max(1),
            };
            if rest.starts_with(|c: char| c == '"' || c.is_uppercase()) {
                symbols.push(at..at + length);
            }
            at += length;
        }
        symbols
    };
    starts.map(symbols).collect()
}

/// `source` with one symbol replaced, inserted or deleted, and the line of that symbol. The rule,
/// the place in it and the new symbol, which is any that the rules have, are chosen evenly.
fn slip(source: &str, seed: u64) -> (String, usize) {
    let (rules, mut random) = (rules(source), Random::new(seed));
    let mut symbols: Vec<&str> = rules
        .iter()
        .flatten()
        .map(|at| &source[at.clone()])
        .collect();
    symbols.sort_unstable();
    symbols.dedup();
    let rule = &rules[random.below(rules.len())];
    let place = rule[random.below(rule.len())].clone();
    let (old, new) = (&source[place.clone()], random.pick(&symbols));
    let text = match random.below(6) {
        0 | 1 => new.to_owned(),
        2 => format!("{new} {old}"),
        3 => format!("{old} {new}"),
        _ if rule.len() == 1 => "()".to_owned(),
        _ => String::new(),
    };
    let (before, after) = (&source[..place.start], &source[place.end..]);
    let line = before.matches('\n').count() + 1;
    (format!("{before}{text}{after}"), line)
}

/// Of the first `count` slips from `seed` on that cause conflicts, how many are found.
fn found(source: &str, seed: u64, count: usize) -> usize {
    // Planning direct code for the slips that are harmless would take most of the time.
    let source = &source.replace("tokens = Token", "tokens = Token, code = tables");
    assert!(inspect::diagnostics(&inspect::scope(source).unwrap()).is_empty());
    let results = (seed..).filter_map(|seed| {
        let (source, line) = slip(source, seed);
        let diagnostics = inspect::diagnostics(&inspect::scope(&source).ok()?);
        let first = diagnostics.errors().first()?;
        let is_conflict = first.to_string().contains("reduce conflict on");
        let pointed = first.span().start().line;
        if is_conflict && pointed != line {
            let text = |line: usize| source.lines().nth(line - 1).unwrap().trim();
            println!("seed {seed}: blamed {} for {}", text(pointed), text(line));
        }
        is_conflict.then_some((pointed == line, diagnostics.errors().len()))
    });
    let results: Vec<(bool, usize)> = results.take(count).collect();
    let found = results.iter().filter(|result| result.0).count();
    let single = results.iter().filter(|result| result.1 == 1).count();
    println!("{found} of {count} slips are found, and {single} give one error");
    found
}

#[test]
fn a_few_slips_in_lua_are_found() {
    assert!(found(&without_values(), 0, 8) >= 6);
}

/// The search was tuned on the seeds below 100,000.
#[test]
#[ignore = "takes minutes unoptimised; .ci/checks/messages.sh runs it"]
fn four_in_five_slips_in_lua_are_found() {
    for source in [derived(), without_values()] {
        assert!(found(&source, 100_000, 300) >= 240);
    }
}
