//! EBNF in its dialects, and what it is lowered to.

use insta::assert_snapshot;
use parsewright_grammar::{GrammarFile, Ll1Table, Notation};

use crate::earley::accepts;
use crate::handouts::{all_read_as, report};

pub const WIRTH: &str = include_str!("specifications/wirth.ebnf");
pub const ISO: &str = include_str!("specifications/iso.ebnf");
pub const W3C: &str = include_str!("specifications/w3c.ebnf");

fn check(text: &str, good: &[&str], bad: &[&str]) -> GrammarFile {
    let file = GrammarFile::read_as(text, Notation::Ebnf).unwrap_or_else(|error| panic!("{error}"));
    for (sentences, expected) in [(good, true), (bad, false)] {
        for sentence in sentences {
            let words: Vec<_> = sentence.split_whitespace().collect();
            assert_eq!(accepts(&file, &words), expected, "{sentence}");
        }
    }
    file
}

#[test]
fn wirths_style_is_read_and_stays_ll1() {
    let file = check(
        WIRTH,
        &[
            "MODULE ident ; END ident .",
            "MODULE ident ; VAR ident , ident : ident ; BEGIN ident := - number * ( ident OR \" ident \" ) ; END ident .",
            "MODULE ident ; BEGIN IF ident # number THEN ident ( ) ELSIF ident THEN ELSE ident END END ident .",
        ],
        &[
            "MODULE ident ; END ident",
            "MODULE ident ; BEGIN ident := ident < ident < ident END ident .",
        ],
    );
    assert!(Ll1Table::new(file.grammar()).is_ll1() && file.warnings().is_empty());
    assert_snapshot!(file.grammar());
}

#[test]
fn isos_style_is_read() {
    let file = check(
        ISO,
        &[
            "a 1 = line_feed b = - 1 0 line_feed",
            "a = # 0 1 2 line_feed",
            "a = \" ' b \" line_feed",
            "a = ( 0 , 1 \\ ) line_feed",
        ],
        &[
            "",
            "a = 0 1 line_feed",
            "a = # 0 1 line_feed",
            "a = \" \" line_feed",
            "a = \" \" \" line_feed",
        ],
    );
    assert!(matches!(file.warnings(), [only] if only.message().ends_with("terminal `line_feed`")));
    assert_snapshot!(file.grammar());
}

#[test]
fn the_w3cs_style_is_read() {
    let file = check(
        W3C,
        &[
            "SELECT *",
            "PREFIX _ a 2 : String SELECT ? b ; ? c ; { String - 1 E 9 7 } LIMIT 1 0",
        ],
        &[
            "SELECT",
            "SELECT ? a b ;",
            "SELECT ? a 1 ;",
            "SELECT * LIMIT",
            "SELECT * { }",
        ],
    );
    assert_eq!(file.warnings(), []);
    assert_snapshot!(file.grammar());
}

#[track_caller]
fn all_lower_to(expected: &str, texts: &[&str]) {
    let texts: Vec<_> = texts
        .iter()
        .map(|text| format!("%notation ebnf\n{text}"))
        .collect();
    all_read_as(expected, &Vec::from_iter(texts.iter().map(String::as_str)));
}

#[test]
fn a_mark_that_can_be_no_operator_is_a_terminal() {
    all_lower_to(
        "E -> id E_repeat; E_repeat -> + id E_repeat; E_repeat -> ε",
        &[
            "E → id { + id }",
            "E ::= id (+ id)*",
            "① E → id ｛ ＋ id ｝",
            "E \\to id \\{ + id \\}",
        ],
    );
    all_lower_to(
        "T -> T T_group x; T -> x; T_group -> *; T_group -> /",
        &[
            "T → T (* | /) x | x",
            "T → T (*|/) x\n  | x",
            "T → T ( * | / ) x\n → x",
        ],
    );
    all_lower_to(
        "L -> x L_repeat; L_repeat -> , x L_repeat; L_repeat -> ε",
        &["L → x { , x }", "L = x {, x}.", "L: x (, x)*"],
    );
    all_lower_to(
        "E -> E - x; E -> x += E; E -> x <= x",
        &["E → E - x | x += E | x<=x"],
    );
    all_lower_to("S -> A ;; A -> x", &["S → A ;\nA → x"]);
    all_lower_to("S -> A; A -> x", &["S → A ;\nA → x ;", "S = A. A = x."]);
}

#[test]
fn repetitions_have_one_plain_form() {
    let any = "S -> x_list; x_list -> x x_list; x_list -> ε";
    all_lower_to(
        any,
        &[
            "S → {x}",
            "S → x*",
            "S → {x}*",
            "S → [x+]",
            "S → {[x]}",
            "S → (x?)+",
            "S → {x | ε}",
        ],
    );
    let some = "S -> x x_list; x_list -> x x_list; x_list -> ε";
    all_lower_to(
        some,
        &["S → x+", "S → {x}+", "S = {x}-;", "S → x {x}", "S → (x)+"],
    );
    all_lower_to(
        "<s> -> <t_opt> x <t_opt>; <t_opt> -> <t>; <t_opt> -> ε; <t> -> y",
        &["<s> ::= [<t>] x <t>?\n<t> ::= y"],
    );
    all_lower_to(
        "S -> x_opt2 x_opt; x_opt2 -> x; x_opt2 -> ε",
        &["S → x? x_opt"],
    );
}

#[test]
fn ranges_are_listed() {
    let digits = r#"D -> "1"; D -> "2"; D -> "3""#;
    let forms = [
        "D ::= [1-3]",
        "D ::= [#x31-#x33]",
        "D = '1'..'3';",
        "D = \"1\" … \"3\" .",
        "D = '1'-'3'",
        "D → 1..3",
    ];
    all_lower_to(digits, &forms);
    all_lower_to(
        digits,
        &[r#"D = "1" | ... | "3" ."#, "D ::= [0-4] - ('0' | '4')"],
    );
    all_lower_to(
        "S -> a else-part_opt; else-part_opt -> else-part; else-part_opt -> ε",
        &["S → a [else-part]"],
    );
    all_lower_to(r#"S -> "]"; S -> ε"#, &[r#"S → ["]"]"#]);
}

#[test]
fn precedence_applies_to_the_lowered_rules() {
    let text = "%notation ebnf\n%left '+'\n%right NEG\nE → E '+' E | '-' E %prec NEG | x+";
    let grammar = GrammarFile::read(text).unwrap().into_grammar();
    let level = |index: usize| {
        grammar.productions()[index]
            .precedence()
            .first()
            .map(|rank| rank.level)
    };
    assert_eq!([1, 2, 3].map(level), [Some(0), Some(1), None]);
}

#[test]
fn doubts_and_faults_are_explained() {
    let texts = [
        "E → E + T | T\nT → ( E ) | id",
        "S→aA{bA}\nA→c",
        "S → x ;",
        "s ::= \"if\" e ; s | \"x\"",
        "s ::= [a-c] [sign]",
        "s → id [ ]",
        "s = 'a' | ... ;",
        "s → { a",
        "s → ( a ]",
        "s → a )",
        "s = 'a' (* b",
        "s = 'a' t = 'b';",
        "s ::= [^<&]*",
        "s ::= [#x20-#xD7FF]",
        "s ::= [#x39-#x30]",
        "s ::= #xD800",
        "s ::= 'a'+ - 'aa'",
        "s = t - 'a'; t = 'b' | t;",
        "s = 'a' - 'a';",
        "s → a{2,3}",
        "s = 2000 * (2000 * 'a');",
        "s → ( a %prec b )",
        "a b c",
    ];
    let texts = texts.map(|text| format!("%notation ebnf\n{text}"));
    let report = report(&texts.each_ref().map(String::as_str));
    assert_snapshot!(report.replace("%notation ebnf\\n", ""));
}

#[test]
fn nesting_is_bounded() {
    for (open, close) in [("(", ")"), ("'x' {", "}"), ("", " - 'xx'")] {
        let text = format!("s = {}'aa'{};", open.repeat(50_000), close.repeat(50_000));
        let error = GrammarFile::read_as(&text, Notation::Ebnf).unwrap_err();
        assert!(error.message().contains("nested over 64 deep"), "{error}");
    }
}

#[test]
fn a_raised_suffix_is_a_suffix() {
    for plus in ["⁺", "^+", "^{+}"] {
        let text = format!("S → a{plus} (b c){plus} {{ d }}{plus}");
        let file = check(&text, &["a b c d", "a a b c b c d d"], &["b c d", "a b c"]);
        assert!(file.warnings().is_empty(), "{text}");
    }
    check("S → a^* b^{*} c^?", &["", "a a b b c"], &["c c", "a ^"]);
    check("S → a ^ b | a^b", &["a ^ b"], &["a b"]);
}

#[test]
fn an_ellipsis_or_a_description_is_not_misread_in_silence() {
    for (text, marks) in [
        ("<n> ::= <d>...\n<d> ::= 0 | 1", &["..."][..]),
        ("l ::= i [ { , i }… ]", &["…"]),
        ("p → id , ... | id\nq → ... id", &[]),
        ("s = nl \"a\" .\nnl = /* U+000A */ .", &["nl"]),
        ("s = e, \"a\";\ne = (* empty *);", &[]),
    ] {
        let file = check(text, &[], &[]);
        let found = file.warnings().iter().map(|warning| &text[warning.span()]);
        assert_eq!(found.collect::<Vec<_>>(), marks, "{text}");
    }
}
