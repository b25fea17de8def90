//! Plain lexer files, scanning against the regex crate, and sample texts.
#![cfg(feature = "lab")]

mod common;

use fastrand::Rng;
use insta::assert_snapshot;
use parsewright_automata::{Lexer, Notation};

const FILE: &str = include_str!("files/features.lex");

#[test]
fn a_file_with_every_feature() {
    let lexer = Lexer::read(FILE).unwrap();
    assert_eq!(
        (lexer.notation(), lexer.warnings()),
        (Notation::Plain, &[][..])
    );
    let tokens = lexer
        .scan("if Then iffy 1.5 := = <> != \"é\" %% { c } 語(")
        .map(|token| {
            let token = token.unwrap();
            format!("{} {} {:?}\n", token.rule, token.name, token.text())
        });
    assert_snapshot!(tokens.collect::<String>());
}

#[test]
fn faults_and_warnings_have_a_line_and_a_cause() {
    let files = [
        "",
        "a",
        "a =",
        "a = (",
        "a = x{b}",
        "a = \"\"",
        "a = .*?",
        "\u{FFFD} = a",
        "a = \"\u{FFFD}\"",
        "a = a*",
        "a = \"[a-z]+\"",
        "a = b # c",
        "a = [a-z]\nb = [ab]",
    ];
    let report = |file: &&str| {
        let diagnostic =
            Lexer::read(file).map_or_else(|error| error, |lexer| lexer.warnings()[0].clone());
        format!("{file:?} at {:?}\n    {diagnostic}\n", diagnostic.span())
    };
    assert_snapshot!(files.iter().map(report).collect::<String>());
}

#[test]
fn a_longer_rule_that_fails_late_falls_back() {
    let lexer = Lexer::read("'.' '...'\nint = [0-9]+\nreal = [0-9]+\\.[0-9]+\nx = x").unwrap();
    let names = |input| -> Vec<_> { lexer.scan(input).map(|token| token.unwrap().name).collect() };
    assert_eq!(names(".."), [".", "."]);
    assert_eq!(names("1.x"), ["int", ".", "x"]);
}

#[test]
fn random_rule_sets_give_the_longest_matches_of_the_regex_crate() {
    let mut tokens = 0;
    for seed in common::seeds(100) {
        let rng = &mut Rng::with_seed(seed);
        let pattern = |_| {
            format!(
                "({})[ab]",
                common::pattern(rng, &["a", "a+", "b", "é", "[^b]", "(ab)+"], 2)
            )
        };
        let patterns: Vec<_> = (0..4).map(pattern).collect();
        let file: String = patterns
            .iter()
            .map(|pattern| format!("T = {pattern}\n"))
            .collect();
        let lexer = Lexer::read(&file).unwrap();
        let oracle =
            regex::RegexSet::new(patterns.iter().map(|pattern| format!("^{pattern}$"))).unwrap();
        let input = common::text(rng, &["a", "b", "é", "c", &"a".repeat(45)], 10);
        let mut start = 0;
        for item in lexer.scan(&input).take(25) {
            let ends = (start + 1..=input.len())
                .rev()
                .filter(|&end| input.is_char_boundary(end));
            let mut matches = ends.filter_map(|end| {
                Some((
                    oracle.matches(&input[start..end]).iter().next()? + 1,
                    start..end,
                ))
            });
            assert_eq!(
                item.clone().ok().map(|token| (token.rule, token.span)),
                matches.next(),
                "{file}{input}"
            );
            tokens += u64::from(item.is_ok());
            start = item.map_or_else(|error| error.span().end, |token| token.span.end);
        }
    }
    assert!(tokens > 2 * common::seeds(100).end, "only {tokens} tokens");
}

#[test]
fn skipped_text_can_be_seen() {
    let lexer = Lexer::read("_ = [ ]+\nx = x").unwrap();
    let tokens: Vec<_> = lexer
        .scan("x  x")
        .with_skipped()
        .flatten()
        .map(|token| (token.name, token.kind, token.span))
        .collect();
    assert_eq!(
        tokens,
        [
            ("x", Some(0), 0..1),
            ("_", None, 1..3),
            ("x", Some(0), 3..4)
        ]
    );
}

fn names(lexer: &Lexer, text: &str) -> Vec<String> {
    lexer
        .scan(text)
        .map(|token| token.unwrap().name.to_owned())
        .collect()
}

#[test]
fn every_kind_has_a_sample_and_so_does_every_sentence() {
    let lexer = Lexer::read(FILE).unwrap();
    for seed in 0..30 {
        let rng = &mut Rng::with_seed(seed);
        let mut sampler = lexer.sampler(seed);
        for kind in lexer.kinds() {
            assert_eq!(
                names(&lexer, &sampler.token(&kind.name).unwrap()),
                [kind.name.as_str()]
            );
        }
        let sentence: Vec<_> = (0..200)
            .map(|_| rng.choice(lexer.kinds()).unwrap().name.clone())
            .collect();
        let text = lexer.sampler(seed).sentence(&sentence).unwrap();
        assert_eq!(names(&lexer, &text), sentence);
        assert_eq!(lexer.sampler(seed).sentence(&sentence), Some(text));
    }
    assert_eq!(lexer.sampler(0).token("absent"), None);
}

#[test]
fn samples_pass_through_start_conditions_and_contexts() {
    let lexer = Lexer::read(include_str!("files/features.l")).unwrap();
    for sentence in [
        &["NAME", "DIRECTIVE", "';'"][..],
        &["LAST", "IF"],
        &["LAST"],
        &["TEXT", "NUMBER"],
        &["BOUND", "RANGE"],
    ] {
        let text = lexer
            .sampler(1)
            .sentence(sentence)
            .unwrap_or_else(|| panic!("{sentence:?}"));
        assert_eq!(names(&lexer, &text), sentence);
    }
    assert_eq!(lexer.sampler(1).token("BOUND"), None);
    let wide = Lexer::read(r"han = \p{Han}+").unwrap();
    assert_eq!(
        names(&wide, &wide.sampler(1).token("han").unwrap()),
        ["han"]
    );
}
