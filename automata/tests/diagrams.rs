//! Automata as tables and graphs.
#![cfg(feature = "lab")]

mod common;

use std::collections::BTreeSet;

use fastrand::Rng;
use insta::assert_snapshot;
use parsewright_automata::{Diagram, Lexer, Limits, Options, Pattern, Stage};

fn diagram(regex: &str, stage: Stage) -> Diagram {
    Diagram::new(
        &Pattern::regex(regex, Options::new()).unwrap(),
        stage,
        Limits::new(),
    )
    .unwrap()
}

/// The Dragon Book's figures 3.34 and 3.35.
#[test]
fn the_textbook_automata() {
    assert_snapshot!(diagram("(a|b)*abb", Stage::Nfa));
    assert_snapshot!(diagram("(a|b)*abb", Stage::Dfa));
    assert_snapshot!(diagram("(a|b)*abb", Stage::Minimal).dot());
}

#[test]
fn edges_read_whole_characters() {
    assert_snapshot!(diagram(r#"é[α-ω]*|"[^"]*"|ε \\(?s:.)"#, Stage::Minimal));
    assert_snapshot!(diagram(r"\p{XID_Start}\p{XID_Continue}*", Stage::Minimal).states().len(), @"2");
}

#[test]
fn a_lex_file_is_shown_by_bytes_with_its_starts() {
    let lexer =
        Lexer::read("%x C\n%%\n^# BEGIN C;\n<C>. ;\n\"é\" return E;\n= return '=';").unwrap();
    assert_snapshot!(lexer.diagram(Stage::Minimal).unwrap());
}

#[test]
fn wide_tables_list_edges() {
    let text = diagram("abcdefghijklmnopqrstuvwxyz", Stage::Minimal).to_string();
    assert_snapshot!(text.lines().take(4).collect::<Vec<_>>().join("\n"));
}

#[test]
fn names_stay_text() {
    let lexer = Lexer::read(r#""=1+\"\\N&lt;" = [=+]|,"#).unwrap();
    let diagram = lexer.diagram(Stage::Minimal).unwrap();
    assert_snapshot!(diagram.csv());
    assert_snapshot!(diagram.dot());
}

/// Runs a diagram as a reader would, from its labels alone.
fn accepts(diagram: &Diagram, text: &str) -> bool {
    let step = |states: &BTreeSet<usize>, fits: &dyn Fn(&str) -> bool| -> BTreeSet<usize> {
        let edges = states
            .iter()
            .flat_map(|&state| &diagram.states()[state].edges);
        edges
            .filter(|edge| fits(&edge.label))
            .map(|edge| edge.target)
            .collect()
    };
    let close = |mut states: BTreeSet<usize>| loop {
        let before = states.len();
        states.extend(step(&states, &|label| label == "ε"));
        if states.len() == before {
            return states;
        }
    };
    let end = text.chars().fold(close([0].into()), |states, character| {
        let fits = |label: &str| {
            label == "any"
                || regex::Regex::new(label)
                    .unwrap()
                    .is_match(&character.to_string())
        };
        close(step(&states, &|label| label != "ε" && fits(label)))
    });
    end.iter()
        .any(|&state| diagram.states()[state].accept.is_some())
}

#[test]
fn labels_mean_what_the_pattern_does() {
    let mut matched = 0;
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let pattern = common::pattern(rng, &["a", "é", "語", "[^é]", "[b-😀]", "(?s:.)"], 2);
        let oracle = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
        for stage in [Stage::Nfa, Stage::Dfa, Stage::Minimal] {
            let diagram = diagram(&pattern, stage);
            for _ in 0..8 {
                let text = common::text(rng, &["a", "é", "語", "😁"], 3);
                matched += usize::from(oracle.is_match(&text));
                assert_eq!(
                    accepts(&diagram, &text),
                    oracle.is_match(&text),
                    "{pattern} on {text}\n{diagram}"
                );
            }
        }
    }
    assert!(matched > 100, "only {matched} texts matched");
}
