//! Emitted Rust compiles without a warning, and parses as the interpreter does with its files.
//!
//! The sources in `emitted/` are compiled into this test. `PARSEWRIGHT_REWRITE=1` writes them anew.

#![deny(warnings)]

mod corpus;
mod lookaheads;
mod oracle;

use std::{env, fs, path::Path};

use parsewright::Grammar as _;
use parsewright::lab::{RustSource, automata::Lexer, grammar::GrammarFile};

use oracle::Oracle;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(ROOT).join(path)).unwrap()
}

fn emit(grammar: &str, lexer: Option<&str>) -> RustSource {
    let lexer = lexer.map(|text| Lexer::read(text).unwrap());
    RustSource::new(&GrammarFile::read(grammar).unwrap(), lexer.as_ref()).unwrap()
}

/// Checks that the compiled source is what is emitted today.
fn current(name: &str, grammar: &str, lexer: Option<&str>) -> Oracle {
    let (grammar, lexer) = (read(grammar), lexer.map(read));
    let source = emit(&grammar, lexer.as_deref());
    assert_eq!(
        (source.grammar_differences(), source.lexer_differences()),
        (&[][..], &[][..])
    );
    let path = format!("{ROOT}/tests/emit/emitted/{name}.rs");
    if env::var_os("PARSEWRIGHT_REWRITE").is_some() {
        fs::write(&path, source.to_string()).unwrap();
    }
    assert_eq!(read(&path).replace('\r', ""), source.to_string());
    Oracle::new(&grammar, lexer.as_deref())
}

macro_rules! emitted {
    ($($name:ident),*) => {$(
        mod $name {
            include!(concat!("emitted/", stringify!($name), ".rs"));
        }
    )*};
}

emitted!(
    alone, assertions, bytes, clike, conflicts, context, ends, glr, names, tiny
);

#[test]
fn the_worked_languages_parse_alike() {
    let oracle = current(
        "clike",
        "examples/clike/clike.y",
        Some("examples/clike/clike.l"),
    );
    oracle.compare(300, 100, |text| clike::Program::parse(text));
    clike::Program::parse(&read("examples/clike/calls.c")).unwrap();
    let open = clike::Program::parse("int a; /* open").unwrap_err();
    assert_eq!(open.span().start, 7);

    let oracle = current(
        "tiny",
        "examples/tiny/tiny.bnf",
        Some("examples/tiny/tiny.lex"),
    );
    oracle.compare(300, 100, |text| tiny::Program::parse(text));
}

#[test]
fn conflicts_are_settled_as_in_yacc() {
    let oracle = current(
        "conflicts",
        "tests/emit/files/conflicts.y",
        Some("tests/emit/files/conflicts.l"),
    );
    oracle.compare(1000, 150, |text| conflicts::Program::parse(text));
    // Bison's parser takes the first of each pair.
    for (taken, refused) in [
        ("1n<n+n;", "1n<n<n;"),
        ("2xaa;", "2xa;"),
        ("3+x+y+z;", "3+x+z;"),
        ("4x+z;", "4x+y+z;"),
        ("5ppypz;", "5ppz;"),
        ("6xb;", "6xa;"),
        ("7xaa;", "7xa;"),
        ("9x;", "9xx;"),
    ] {
        assert!(conflicts::Program::parse(taken).is_ok(), "{taken}");
        assert!(conflicts::Program::parse(refused).is_err(), "{refused}");
    }
}

#[test]
fn a_glr_file_gets_forks_and_dprec_becomes_prefer() {
    let oracle = current("glr", "tests/emit/files/glr.y", None);
    for (text, is_taken) in [
        ("t(n);", true),
        ("t(n)+n;", true),
        ("t(n)=n;", true),
        ("[nxy][nxz]", true),
        ("t(n+n)=n;", false),
        ("[nxx]", false),
    ] {
        let verdicts = [oracle.accepts(text), glr::Program::parse(text).is_ok()];
        assert_eq!(verdicts, [is_taken; 2], "{text}");
    }
    let tree = glr::Program::rules().parse_tree("t(n);", glr::Token::lexer("t(n);"));
    assert!(tree.unwrap().to_string().contains("Declaration"));

    // Where `prefer` cannot follow the file, the source says so.
    for rules in [
        "e: e '+' e | 'n';",
        "s: a %merge <m> | b %merge <m>; a: 'x'; b: 'x';",
        "s: a %dprec 1 | b %dprec 2 | '-' t; t: a %dprec 2 | b %dprec 1; a: 'x'; b: 'x';",
    ] {
        let source = emit(&format!("%glr-parser\n%%\n{rules}"), None);
        assert!(!source.grammar_differences().is_empty(), "{source}");
    }
}

#[test]
fn awkward_names_and_lex_rules_keep_their_meaning() {
    let oracle = current(
        "names",
        "tests/emit/files/names.y",
        Some("tests/emit/files/names.l"),
    );
    oracle.compare(1000, 150, |text| names::TokenRule::parse(text));
    for text in [
        "IF iF", "if abc", "SeLf me", "!1 ? .5", "@@@ - 1", "{{x}}1", "1 # )", "=>", "\"#\"\"",
    ] {
        assert!(oracle.accepts(text), "{text}");
        assert!(names::TokenRule::parse(text).is_ok(), "{text}");
    }
    for text in ["iF a", "?", "%"] {
        assert!(
            !oracle.accepts(text) && names::TokenRule::parse(text).is_err(),
            "{text}"
        );
    }
}

#[test]
fn the_input_ends_where_the_files_let_it() {
    let oracle = current(
        "ends",
        "tests/emit/files/ends.y",
        Some("tests/emit/files/ends.l"),
    );
    for (text, is_taken) in [
        ("1#note", true),
        ("1#a(b", true),
        ("1#a(\n)b\n2 'c'", true),
        ("1 'open", false),
        ("#1", false),
        ("1#\n?", false),
    ] {
        let verdicts = [oracle.accepts(text), ends::All::parse(text).is_ok()];
        assert_eq!(verdicts, [is_taken; 2], "{text}");
    }
    let nested = "%x N\n%%\na return A;\n<*>b yy_push_state(N);\n<N>c yy_pop_state();";
    assert_eq!(emit("S -> A", Some(nested)).lexer_differences().len(), 1);
    let inner = "%%\ns: line | s line; line: 'a' ';' | 'a' YYEOF;";
    assert_eq!(emit(inner, None).grammar_differences().len(), 1);
}

#[test]
fn anchors_and_trailing_context_keep_their_meaning() {
    let grammar = "tests/emit/files/context.y";
    let lex = current("context", grammar, Some("tests/emit/files/context.l"));
    let plain = current("assertions", grammar, Some("tests/emit/files/context.lex"));
    let pieces = [
        "#a", "if 1", "if x", "if ()", "f()", "x;", "1;", "-1", "+x", "- 1", "<>", " ", "\n",
        "\r\n",
    ];
    let mut taken = [0; 2];
    for number in 0..pieces.len().pow(3) {
        let text: String = (0..3)
            .map(|place| pieces[number / pieces.len().pow(place) % pieces.len()])
            .collect();
        let verdicts = [
            context::All::parse(&text).is_ok(),
            assertions::All::parse(&text).is_ok(),
        ];
        assert_eq!(
            verdicts,
            [lex.accepts(&text), plain.accepts(&text)],
            "{text:?}"
        );
        taken = [0, 1].map(|file| taken[file] + usize::from(verdicts[file]));
    }
    assert!(
        taken.iter().all(|count| (50..2000).contains(count)),
        "{taken:?}"
    );
}

#[test]
fn a_lexer_of_raw_bytes_reads_bytes() {
    current(
        "bytes",
        "examples/textbook/predictive.bnf",
        Some("tests/emit/files/bytes.l"),
    );
    assert!(bytes::E::parse(b"(\x80\x81+\x9F)").is_ok());
    assert!(bytes::E::parse(b"\xA0").is_err());
}

#[test]
fn a_grammar_alone_gives_patterns_to_its_quoted_tokens() {
    current("alone", "examples/textbook/ambiguous.y", None);
    let error = alone::E::parse("((").unwrap_err();
    assert_eq!(error.expected().collect::<Vec<_>>(), ["\"(\"", "Id"]);
}

#[test]
fn what_the_macros_cannot_say_is_listed() {
    for (rule, cause) in [
        ("b/.*c return A;", "square time"),
        ("a/.*c return A;", "square time, so this is left out"),
        ("b*/c return A;", "needs some text"),
        ("\"\"/c return A;", "no empty tokens, so this is left out"),
        ("b/cc return A;\nbc ;", "another match may win"),
        ("b/c return A;\nb/cd ;", "another match may win"),
        ("bc { yyless(1); return A; }", "give text back"),
        ("<<EOF>> return A;", "end of the input"),
        ("<X>b return A;", "enters its start condition"),
        ("b { yy_push_state(X); BEGIN(X); }", "only the last change"),
    ] {
        let source = emit("S -> A", Some(&format!("%x X\n%%\na return A;\n{rule}")));
        let [(_, sentence)] = source.lexer_differences() else {
            panic!("{source:?}")
        };
        assert!(
            sentence.contains(cause) && source.to_string().contains(sentence),
            "{sentence}"
        );
    }
    let crossed = "%% s: a 'x' | b 'x'; a: '1'; b: '1' | '2'; a: '2';";
    assert_eq!(emit(crossed, None).grammar_differences().len(), 1);
}

#[test]
fn a_start_symbol_that_must_lose_a_conflict_is_wrapped() {
    let source = emit("%start s\n%%\nb: 'x'; s: 'x' | b;", None).to_string();
    assert!(source.contains("pub S {\n        SBody,"), "{source}");
}

#[test]
fn a_cycle_is_refused() {
    let file = GrammarFile::read("S -> S | a").unwrap();
    assert!(
        RustSource::new(&file, None)
            .unwrap_err()
            .to_string()
            .contains("just itself")
    );
}

#[test]
fn no_text_can_end_a_comment_or_turn_it_round() {
    let source = emit("%%\ns: 'a' { /* \r\u{202E} */ } | \"\u{202E}\";\n", None).to_string();
    assert!(!source.contains(['\r', '\u{202E}']), "{source}");
}

#[test]
fn a_lexer_of_bytes_says_where_it_means_characters() {
    let lexer = "%%\n[\\x80-\\x9f]+ return A;\n#.* ;";
    let source = emit("%token A\n%%\ns: A;", Some(lexer)).to_string();
    assert!(source.contains(r#"_ = regex(r"(?u)#.*")"#), "{source}");
}
