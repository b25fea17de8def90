//! The lex files of grmtools.
#![cfg(feature = "lab")]

mod common;

use fastrand::Rng;
use parsewright_automata::{Lexer, Notation};

/// Each token as `NAME:text`, and each error as `!`.
fn tokens(file: &str, input: &str) -> String {
    let lexer = Lexer::read(file).unwrap();
    assert_eq!(lexer.notation(), Notation::Grmtools);
    let items = lexer.scan(input).map(|item| match item {
        Ok(token) => format!("{}:{}", token.name, token.text()),
        Err(_) => "!".to_owned(),
    });
    items.collect::<Vec<_>>().join(" ")
}

const FILE: &str = include_str!("files/grmtools.l");

#[test]
fn rules_are_a_regex_and_a_name() {
    let input = "if né /* a\n*/ <= /**/ \"x\" // b\n(c(\n)) ? // d";
    for file in [
        FILE.to_owned(),
        FILE.replace('\n', "\r\n"),
        FILE.replace('\n', "\r"),
        format!("\u{FEFF}%grmtools{{}}\n{FILE}"),
    ] {
        assert_eq!(
            tokens(&file, input),
            "IF:if NAME:né <:<= TEXT:\"x\" CLOSE:) CLOSE:) !"
        );
    }
}

#[test]
fn flags_and_conditions_are_those_of_lrlex() {
    let flags = "%grmtools {\n  case_insensitive, !dot_matches_new_line,\n  size_limit: 9, allow_wholeline_comments,\n}";
    for (file, input, expected) in [
        (
            &*format!("{flags}\n%%\n// note\na.* \"A\""),
            "Ab\n",
            "A:Ab !",
        ),
        ("%%\na.* \"A\"", "ab\n", "A:ab\n"),
        ("%%\n^\\101\\q\\  \"A\"", "Aq Aq ", "A:Aq  A:Aq "),
        ("%%\na|ab \"A\"\nb \"B\"", "ab", "A:a B:b"),
        (
            "%s S\n%%\na <S>\"A\"\n<S>b <-S>\"B\"",
            "aabb",
            "A:a A:a B:b !",
        ),
        (
            "%x S\n%%\na <S>;\n<S>c <+S>;\n<S>b <-S>'B'",
            "acbbb",
            "B:b B:b !",
        ),
    ] {
        assert_eq!(tokens(file, input), expected, "{file}");
    }
}

#[test]
fn faults_name_their_line_and_cause() {
    for (rule, cause) in [
        ("b B", "name in quotes"),
        ("<S>b ;", "`S` is not declared"),
        ("b <+S>;", "`S` is not declared"),
        ("(b ;", "unclosed group"),
        ("b$ ;", "anchors"),
        ("\u{FFFD} ;", "UTF-8"),
    ] {
        let error = Lexer::read(&format!("%%\na \"A\"\n{rule}")).unwrap_err();
        assert!(
            error.line() == 3 && error.message().contains(cause),
            "{error}"
        );
    }
}

#[test]
fn a_lex_file_is_not_taken_for_one() {
    for file in [
        "%%\na ;\nb ;",
        "%%\na {\n  puts(\"a\"\n  \"b\"\n  );\n}",
        "%%\na return\nb |\n\"c\" ;\n  \"d\"",
    ] {
        assert_eq!(Lexer::read(file).unwrap().notation(), Notation::Lex);
    }
}

fn regex(rng: &mut Rng, depth: usize) -> String {
    let part = |rng: &mut Rng| regex(rng, depth - 1);
    match if depth == 0 { 0 } else { rng.usize(..6) } {
        0 => ["a", "b", "é", ".", "[ab]", "[^a]"][rng.usize(..6)].to_owned(),
        1 | 2 => part(rng) + &part(rng),
        3 => format!("({}|{})", part(rng), part(rng)),
        _ => {
            let repeat = ["*", "+", "?", "*?", "+?", "??", "{1,2}?"][rng.usize(..7)];
            // The regex crate has its own ways with a repeat of what can be empty.
            format!("({}{}){repeat}", regex(rng, 0), part(rng))
        }
    }
}

#[test]
fn a_rule_matches_what_the_regex_crate_finds_first() {
    let mut matches = 0;
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let pattern = regex(rng, 3) + ["", "", "", ".*?$"][rng.usize(..4)];
        let lexer = Lexer::read(&format!("%%\n{pattern} \"T\""));
        let Some(lexer) = lexer.ok().filter(|lexer| lexer.warnings().is_empty()) else {
            continue;
        };
        let oracle = regex::Regex::new(&format!(r"(?ms)\A(?:{pattern})")).unwrap();
        for _ in 0..30 {
            let text = common::text(rng, &["a", "b", "é", "\n"], 7);
            let expected = oracle.find(&text).map(|found| found.end());
            let found = lexer.scan(&text).next().and_then(Result::ok);
            let found = found.map(|token| token.span.end);
            assert_eq!(
                found,
                expected.filter(|&end| end > 0),
                "{pattern} on {text:?}"
            );
            matches += usize::from(found.is_some());
        }
    }
    assert!(matches > 2500, "{matches}");
}
