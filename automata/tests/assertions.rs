//! Lazy repeats, `^`, `$`, `\b` and lookaheads in plain lexer files.
#![cfg(feature = "lab")]

mod common;

use fastrand::Rng;
use insta::assert_snapshot;
use parsewright_automata::{Lexer, Stage};

/// The tokens as `name:text`, with `?` for an error.
fn tokens(file: &str, input: impl AsRef<[u8]>) -> String {
    let lexer = Lexer::read(file).unwrap();
    let show = |token: parsewright_automata::Token| format!("{}:{}", token.name, token.text());
    let items = lexer
        .scan(&input)
        .map(|item| item.map_or("?".to_owned(), show));
    items.collect::<Vec<_>>().join(" ")
}

#[test]
fn random_rules_match_what_the_regex_crate_finds_at_each_end() {
    let (mut tokens, mut errors, mut long_tokens) = (0, 0, 0);
    for seed in common::seeds(150) {
        let rng = &mut Rng::with_seed(seed);
        let (rules, lexer) = common::assertions::lexer(rng);
        let regexes: Vec<_> = rules.iter().map(|rule| &rule.regex).collect();
        for _ in 0..12 {
            let (text, mut start) = (common::assertions::input(rng), 0);
            for item in lexer.scan(&text) {
                let ends = rules.iter().enumerate().rev();
                let ends = ends
                    .filter_map(|(index, rule)| Some((index + 1, start..rule.end(&text, start)?)));
                let expected = ends.max_by_key(|(_, span)| span.end);
                let found = item
                    .as_ref()
                    .ok()
                    .map(|token| (token.rule, token.span.clone()));
                assert_eq!(found, expected, "{regexes:?} on {text:?} at {start}");
                let span = item.map_or_else(|error| error.span(), |token| token.span);
                *if found.is_some() {
                    &mut tokens
                } else {
                    &mut errors
                } += 1;
                long_tokens += usize::from(span.len() > 64);
                start = span.end;
            }
            assert_eq!(start, text.len());
        }
    }
    assert!(
        tokens > 2000 && errors > 2000 && long_tokens > 3,
        "{tokens} {errors} {long_tokens}"
    );
}

#[test]
fn text_that_is_looked_at_does_not_count() {
    let file = "range = \\.\\.\nfloat = [0-9]+\\.(?![.0-9])\nint = [0-9]+\nhead = x(?=yz)\npair = xy\nz = z";
    assert_eq!(tokens(file, "1..2."), "int:1 range:.. float:2.");
    assert_eq!(tokens(file, "xyz"), "pair:xy z:z");
}

#[test]
fn a_lazy_rule_ends_at_its_first_match_whose_assertion_holds() {
    let file = "hole = \\{\\{.*?}}\ntext = (?s:.+?)(?=\\{\\{|\\z)";
    assert_eq!(tokens(file, "a{b{{c}}"), "text:a{b hole:{{c}}");
    // It is the rule that ends, whichever of its repeats is lazy. Other rules go on.
    assert_eq!(tokens("x = a+?b+\nb = b", "aabb"), "x:aab b:b");
    assert_eq!(tokens("x = (?U)a+\ny = aaa", "aaaaa"), "y:aaa x:a x:a");
    assert_eq!(tokens("x = a+(?=b+?)\nb = b{2}?b*", "aabbb"), "x:aa b:bbb");
}

#[test]
fn lines_end_in_lf_in_crlf_or_with_the_input() {
    let file = "_ = \\s\nline = ^#.*$\nother = \\S";
    assert_eq!(
        tokens(file, "#a\r\n#b\n #\n#c"),
        "line:#a line:#b other:# line:#c"
    );
    assert_eq!(tokens(file, "#a\rb\nc\r#"), "line:#a\rb other:c other:#");
}

#[test]
fn a_word_is_unicodes_unless_the_flag_is_off() {
    assert_eq!(
        tokens("if = if\\b\nother = .", "ifé"),
        "other:i other:f other:é"
    );
    assert_eq!(
        tokens("if = if(?-u:\\b)\nother = .", "ifé"),
        "if:if other:é"
    );
    assert_eq!(tokens("x = é\\b", b"\xC3\xA9\xA9"), "x:é ?");
    assert_eq!(tokens("x = a(?-u:\\xA9)\\b", b"a\xA9"), "? ?");
}

#[test]
fn a_definition_may_hold_an_assertion() {
    let file = "let end = (?![a-z])\nkeyword = if{end}|do{end}\nother = .";
    assert_eq!(
        tokens(file, "if.dox"),
        "keyword:if other:. other:d other:o other:x"
    );
}

#[test]
fn what_cannot_be_had_is_refused() {
    let report = |regex: &str| {
        let file = format!("x = {regex}");
        let error = Lexer::read(&file).unwrap_err();
        format!("{regex} at {}\n    {error}\n", &file[error.span()])
    };
    let regexes = [
        "a$b",
        r"(a\b)+",
        "a(?=b)c",
        "a(?=b$c)",
        r"\bif\b",
        "(?!a)b",
        "a^",
        "^a|b",
        "(^a)?b",
        "a(?=^)",
        r"\Aa",
        "(?-m)^a",
        r"a\>",
        "(?<=a)b",
        "a(?=b(?!c))",
        "a(?=.*b)",
        r"\w+(?![^;]*=)",
        "a(?=a+$)",
        "(?-u:\\xA9)(?=é*x)",
        "^$",
        r"a*\b",
        "a(?=b",
    ];
    assert_snapshot!(regexes.map(report).concat());
    let many = vec!["a(?=b)"; 201].join("|");
    assert!(report(&many).contains("at most 200 lookaheads"));
    assert!(
        Lexer::read("y = y\nx = x(?=(a|b)*a(a|b){30}c)")
            .unwrap_err()
            .to_string()
            .starts_with("line 2")
    );
}

#[test]
fn a_rule_whose_assertion_cannot_help_it_is_warned_of() {
    let warnings = |file| Lexer::read(file).unwrap().warnings().len();
    assert_eq!(warnings("name = [a-z]+\nif = if\\b"), 1);
    assert_eq!(warnings("a = x(?=y)\nb = x(?=y)"), 1);
    assert_eq!(warnings("a = x(?=y)\nb = x(?!y)\nc = z(?![a&&b])"), 0);
}

#[test]
fn a_diagram_has_columns_for_the_answers() {
    let lexer = Lexer::read("x = ^a+?$\ny = b(?!c)").unwrap();
    let stages = [Stage::Nfa, Stage::Dfa, Stage::Minimal];
    assert_snapshot!(
        stages
            .map(|stage| lexer.diagram(stage).unwrap().to_string())
            .join("\n")
    );
}

#[test]
fn samples_satisfy_assertions() {
    let file = "_ = \\s\nif = if\\b\ncall = [a-z]+(?=\\()\nname = [a-z]+\nline = ^#.*$\nnote = <.*?>\nfloat = [0-9]\\.(?!\\.)\n'('";
    let lexer = Lexer::read(file).unwrap();
    for seed in 0..20 {
        let names = ["if", "call", "(", "line", "note", "float", "name"].repeat(4);
        let text = lexer.sampler(seed).sentence(&names).unwrap();
        assert!(lexer.scan(&text).map(|token| token.unwrap().name).eq(names));
    }
}
