//! Grammars that are too large, too deep or empty.

use std::fmt::Write;

use parsewright_lr::{Algorithm, Automaton, Options};

use crate::support::*;
use crate::textbook::PAIRS;

/// Ukkonen's family ("Lower Bounds on the Size of Deterministic Parsers", 1983), whose LR(0)
/// automata are exponential in `size`.
fn exponential(size: usize) -> String {
    let mut text = String::new();
    (0..size).for_each(|i| writeln!(text, "S -> A{i}").unwrap());
    for i in 0..size {
        writeln!(text, "A{i} -> b{i}").unwrap();
        (0..size)
            .filter(|&j| j != i)
            .for_each(|j| writeln!(text, "A{i} -> a{j} A{i}").unwrap());
    }
    text
}

#[test]
fn the_state_limit_is_exact() {
    let grammar = PAIRS.parse().unwrap();
    let build = |limit| {
        Automaton::with_options(&grammar, Algorithm::Lr1, Options::new().state_limit(limit))
    };
    assert_eq!(build(10).unwrap().state_count(), 10);
    assert_eq!(
        build(9).unwrap_err().to_string(),
        "the LR(1) automaton has more than 9 states; IELR(1) parses the same way, as a rule with far fewer"
    );
}

#[test]
fn an_exponential_automaton_is_refused_after_progress_reports() {
    let grammar = exponential(30).parse().unwrap();
    let mut reports = Vec::new();
    let mut report = |states| reports.push(states);
    let options = Options::new().state_limit(5000).progress(&mut report);
    let error = Automaton::with_options(&grammar, Algorithm::Lalr, options).unwrap_err();
    assert_eq!(error.state_limit(), 5000);
    assert!(reports.len() == 4 && reports.is_sorted(), "{reports:?}");
}

#[test]
fn a_deep_grammar_needs_no_deep_stack() {
    let mut text = "S -> A0 | x\nA10000 -> x\n".to_owned();
    (0..10_000).for_each(|i| writeln!(text, "A{i} -> A{}", i + 1).unwrap());
    let analysis = analyse(&text, Algorithm::Ielr);
    let explanation = &analysis.explain()[0];
    assert!(explanation.is_ambiguity());
    assert!(
        explanation
            .display(analysis.grammar())
            .to_string()
            .lines()
            .count()
            < 30
    );
}

#[test]
fn an_exponential_input_is_left_out() {
    let mut text = "S -> S A0 S | x\nA80 -> y\n".to_owned();
    (0..80).for_each(|i| writeln!(text, "A{i} -> A{0} A{0}", i + 1).unwrap());
    let explanation = &analyse(&text, Algorithm::Ielr).explain()[0];
    assert_eq!(explanation.derivations().unwrap()[0].input(), None);
}

#[test]
fn rules_that_derive_nothing_get_no_states() {
    for algorithm in ALGORITHMS {
        assert_eq!(analyse("S -> a S", algorithm).table().state_count(), 2);
        assert_eq!(
            analyse("S -> a | a U | a U\nU -> b U", algorithm)
                .table()
                .state_count(),
            3
        );
    }
}
