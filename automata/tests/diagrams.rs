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

/// The label and the caption of a class, which is one edge.
fn names(class: &str) -> (String, String) {
    let diagram = diagram(class, Stage::Nfa);
    let [edge] = &diagram.states()[0].edges[..] else {
        panic!("{class} has several edges");
    };
    (edge.label.clone(), edge.caption.clone())
}

#[test]
fn unicode_classes_go_by_their_names() {
    let as_written = r#"\s \d \w \S \D \W [\w$] [\s,] [^\s"] [\s--\n] [\d--0] [\w--\d] [\w--\d_]
        [\w$--\d] [\s\d] [^\s\w] [\w--[\d--0]] [\w--否如那] [\w\-\[] [\d--0-9]"#;
    for class in as_written.split_whitespace() {
        assert_eq!(names(class), (class.to_owned(), class.to_owned()));
    }
    for (class, label) in [
        (r"[^\S\n]", r"[\s--\n]"),
        (r"[^\W\d]", r"[\w--\d]"),
        (r"\p{Nd}", r"\d"),
        (r"[\S ]", r"[^\s--␣]"),
        ("[éαж語]", "[éαж and 1 more]"),
    ] {
        assert_eq!(names(class).0, label);
    }
}

#[test]
fn ascii_classes_are_named_for_people_and_listed_for_programs() {
    for (class, label, caption) in [
        (r"(?-u:\s)", r"[\t-\r␣]", r"ASCII \s"),
        (r"(?-u:\w)", "[0-9A-Z_a-z]", r"ASCII \w"),
        ("[[:^space:]]", r"[^\t-\r␣]", r"ASCII \S"),
        ("[[:word:]$]", "[$0-9A-Z_a-z]", r"ASCII [\w$]"),
        ("[[:word:]--f]", "[0-9A-Z_a-eg-z]", r"ASCII [\w--f]"),
        (r"(?-u:\d)", "[0-9]", "[0-9]"),
        ("[A-Za-z_]", "[A-Z_a-z]", "[A-Z_a-z]"),
        (r"[ \t\r\n]", r"[\t\n\r␣]", r"[\t\n\r␣]"),
    ] {
        assert_eq!(names(class), (label.to_owned(), caption.to_owned()));
    }
    let lexer = Lexer::read("%%\n[^a-zA-Z0-9_] return OTHER;").unwrap();
    let diagram = lexer.diagram(Stage::Minimal).unwrap();
    assert!(diagram.to_string().contains(r"ASCII \W"));
    assert!(diagram.dot().to_string().contains(r"ASCII \\W"));
    assert!(diagram.csv().to_string().contains("[^0-9A-Z_a-z]"));
}

#[test]
fn rules_that_overlap_part_a_named_class() {
    let lexer = Lexer::read("\"if\"\nnumber = \\d+\nname = \\w+\n_ = \\s+").unwrap();
    let diagram = lexer.diagram(Stage::Minimal).unwrap();
    assert_eq!(diagram.columns(), [r"\s", r"\d", r"[\w--\dfi]", "f", "i"]);
}

/// regex-syntax reads each name back, and must find the very set that was drawn.
#[test]
fn a_named_class_has_exactly_the_members_of_its_edge() {
    let members = |class: &str| regex_syntax::parse(&class.replace('␣', r"\x20")).unwrap();
    let bases = [
        r"\s",
        r"\d",
        r"\w",
        r"\S",
        r"\D",
        r"\W",
        r"\s\d",
        r"[\w--\d]",
    ];
    let extras = [
        "0", "a-f", "_", r"\-", r"\[", r"\]", r"\^", r"\\", "&", r"\n", " ", "é", "٣", "😀",
    ];
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let base = rng.choice(bases).unwrap();
        let [added, removed] = [0, 1].map(|least| {
            rng.choose_multiple(extras, least + seed as usize % 3)
                .concat()
        });
        let class = format!("[{base}{added}--{removed}]");
        let (label, _) = names(&class);
        assert!(!label.contains("more"), "{class} is {label}");
        assert!(members(&label) == members(&class), "{class} is not {label}");
    }
}
