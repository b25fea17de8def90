//! `lab::Parser::readings`, and the interpreter's forks.

mod compiled;
mod oracle;
mod random;

use parsewright::lab::{Parser, lr::Algorithm};

fn parser(grammar: &str) -> Parser {
    Parser::read(grammar, Algorithm::Lalr).unwrap()
}

fn count(grammar: &str, input: &str) -> String {
    parser(grammar).readings(input).count().unwrap().to_string()
}

#[test]
fn sums_have_catalans_numbers() {
    let mut catalan: u128 = 1;
    for operators in 0..60 {
        if operators < 12 || operators % 8 == 3 {
            let input = format!("id{}", " + id".repeat(operators));
            assert_eq!(count("E -> E + E | id", &input), catalan.to_string());
        }
        catalan = catalan * 2 * (2 * operators as u128 + 1) / (operators as u128 + 2);
    }
}

#[test]
fn a_count_has_any_size_and_a_tree_any_depth() {
    let digits = format!("%%\ns: | d s;\nd: {};", ["'x'"; 10].join(" | "));
    let parser = parser(&digits);
    let input = "x ".repeat(5000);
    let readings = parser.readings(&input);
    assert_eq!(
        readings.count().unwrap().to_string(),
        format!("1{}", "0".repeat(5000))
    );
    assert_eq!(
        readings
            .iter()
            .nth(1)
            .unwrap()
            .tree()
            .unwrap()
            .nodes()
            .len(),
        15_001
    );
}

#[test]
fn a_cycle_counts_only_where_the_input_uses_it() {
    let grammar = "S -> a | b C\nC -> C | c";
    assert_eq!(
        [count(grammar, "a"), count(grammar, "b c")],
        ["1", "infinite"]
    );
    assert_eq!(count("%%\ns: s %dprec 2 | 'a' %dprec 1;", "a"), "infinite");
}

#[test]
fn the_first_reading_is_yaccs() {
    for (grammar, input) in [
        ("E -> E + E | id", "id + id + id + id"),
        ("S -> if S | if S else S | x", "if if if x else x"),
        ("S -> A | B\nA -> x\nB -> x", "x"),
    ] {
        let parser = parser(grammar);
        let first = parser.readings(input).iter().next().unwrap();
        assert_eq!(first.tree(), parser.parse(input).tree());
        assert_eq!(first.trace(), parser.parse(input).trace());
    }
}

#[test]
fn precedence_and_dprec_discard_readings() {
    let sums = "%%\ne: e '+' e | e '<' e | 'n';";
    assert_eq!(count(&format!("%left '+'\n{sums}"), "n + n + n"), "1");
    assert_eq!(count(&format!("%nonassoc '<'\n{sums}"), "n < n < n"), "0");
    let ranked = |[a, b, c]: [&str; 3]| {
        count(
            &format!("%%\ns: a {a} | b {b} | c {c}; a: 'x'; b: 'x'; c: 'x';"),
            "x",
        )
    };
    assert_eq!(ranked(["%dprec 1", "%dprec 3", "%dprec 2"]), "1");
    assert_eq!(ranked(["%dprec 2", "%dprec 2", "%dprec 1"]), "2");
    assert_eq!(ranked(["%dprec 1", "%dprec 2", ""]), "2");
    assert_eq!(ranked(["%dprec 1", "%dprec 0", "%merge <m>"]), "3");
}

#[test]
fn a_rule_may_have_the_end_of_the_input() {
    assert_eq!(count("%%\ns: e YYEOF; e: e '+' e | 'n';", "n + n + n"), "2");
}

#[test]
fn errors_are_repaired_and_ambiguity_is_none() {
    let parser = parser("S -> E ; | S E ;\nE -> E + E | id");
    let parse = parser
        .readings("id + id + id ; id id ; id + ? id ;")
        .rejection()
        .unwrap();
    let codes: Vec<_> = parse
        .errors()
        .iter()
        .map(|error| error.kind().code())
        .collect();
    assert_eq!(codes, ["unexpected_token", "invalid_token"]);
    assert!(parse.errors().iter().all(|error| error.repair().is_some()));
    assert!(parse.tree().is_some());
}
