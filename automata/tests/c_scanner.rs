//! The C scanner against the interpreted one.
#![cfg(feature = "lab")]

mod common;

use std::fs;
use std::path::Path;

use fastrand::Rng;
use parsewright_automata::{COptions, Lexer};

const STRICT: [&str; 6] = [
    "-std=c99",
    "-Wall",
    "-Wextra",
    "-Werror",
    "-pedantic",
    "-Wshadow",
];

fn compile(folder: &Path, lexer: &Lexer, flags: &[&str]) {
    fs::write(
        folder.join("scanner.c"),
        lexer.to_c(&COptions::new().main(true)),
    )
    .unwrap();
    common::build(
        folder,
        "gcc",
        &[&STRICT, flags, &["-o", "scanner", "scanner.c"]].concat(),
    );
}

/// Checks the tokens, the errors and the status of the compiled scanner.
fn compare(folder: &Path, lexer: &Lexer, input: &[u8]) {
    fs::write(folder.join("input"), input).unwrap();
    let output = common::run(folder, "./scanner", &["input"]);
    let (mut tokens, mut errors) = (Vec::new(), Vec::new());
    for item in lexer.scan(input) {
        match item {
            Ok(token) => tokens.push(format!(
                "{}\t{}\t{}\t{}",
                token.rule, token.name, token.span.start, token.span.end
            )),
            Err(error) => errors.push(format!(" no token at bytes {:?}", error.span())),
        }
    }
    let (listing, complaints) = (
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr),
    );
    assert!(
        listing
            .lines()
            .map(|line| line.rsplit_once('\t').unwrap().0)
            .eq(&tokens),
        "tokens differ in {folder:?}"
    );
    assert!(
        complaints
            .lines()
            .map(|line| line.split(':').nth(2).unwrap())
            .eq(&errors),
        "errors differ in {folder:?}"
    );
    assert_eq!(output.status.code(), Some(i32::from(!errors.is_empty())));
}

#[test]
fn a_prefix_must_be_an_identifier_and_leaves_token_names_alone() {
    assert_eq!(COptions::new().prefix("9 lives"), None);
    assert_eq!(COptions::new().prefix(""), None);
    let code = Lexer::read("pw_x = x")
        .unwrap()
        .to_c(&COptions::new().prefix("tiny").unwrap());
    assert!(
        code.contains("TINY_TOKEN_pw_x") && code.contains("\"pw_x\"") && code.contains("tiny_next")
    );
    assert!(!code.replace("pw_x", "").to_lowercase().contains("pw_"));
}

#[test]
#[ignore = "needs gcc"]
fn random_rule_sets_give_the_tokens_of_the_library() {
    let folder = common::scratch("c-random");
    for seed in common::seeds(80) {
        let rng = &mut Rng::with_seed(seed);
        let file = common::lex_file(rng, true);
        fs::write(folder.join("rules.l"), &file).unwrap();
        let lexer = Lexer::read(&file).unwrap();
        compile(
            &folder,
            &lexer,
            if seed % 16 == 0 {
                &["-O2", "-fsanitize=undefined"]
            } else {
                &[]
            },
        );
        for _ in 0..6 {
            compare(&folder, &lexer, common::lex_input(rng).as_bytes());
        }
        compare(
            &folder,
            &lexer,
            &(0..200).map(|_| rng.u8(..)).collect::<Vec<_>>(),
        );
    }
}

#[test]
#[ignore = "needs gcc"]
fn random_assertions_give_the_tokens_of_the_library() {
    let folder = common::scratch("c-assertions");
    for seed in common::seeds(30) {
        let rng = &mut Rng::with_seed(seed);
        let (_, lexer) = common::assertions::lexer(rng);
        compile(&folder, &lexer, &[]);
        for _ in 0..20 {
            let mut input = common::assertions::input(rng).into_bytes();
            input.retain(|_| rng.u8(..12) > 0);
            compare(&folder, &lexer, &input);
        }
    }
}

#[test]
#[ignore = "needs gcc"]
fn odd_lexers_compile_and_names_stay_text() {
    let folder = common::scratch("c-odd");
    let names = r#"
        "*/ ??/ \" \\ %s @main@" = a
        語 = \p{Han}+
        int = "int"
        _ = \s
    "#;
    for file in [
        "%%",
        "%%\n<<EOF>> return yytext[0];",
        "%%\n.|\\n ;",
        "all = (?s-u:.)+",
        names,
    ] {
        let lexer = Lexer::read(file).unwrap();
        compile(&folder, &lexer, &["-O2"]);
        compare(&folder, &lexer, b"");
        compare(&folder, &lexer, "a 漢字\0 int é".as_bytes());
    }
    let output = common::run(&folder, "./scanner", &["--names", "input"]).stdout;
    assert_eq!(
        String::from_utf8(output).unwrap(),
        "*/ ??/ \" \\ %s @main@\n語\nint\n"
    );
    assert_eq!(
        common::run(&folder, "./scanner", &["absent"]).status.code(),
        Some(2)
    );
}

/// In quadratic time this input would take hours.
#[test]
#[ignore = "needs gcc"]
fn backing_up_takes_linear_time() {
    let folder = common::scratch("c-linear");
    let lexer = Lexer::read("_ = a\nB = a*b\nC = \"c\"").unwrap();
    compile(&folder, &lexer, &[]);
    compare(&folder, &lexer, ("a".repeat(2_000_000) + "c").as_bytes());
}

#[test]
#[ignore = "needs gcc"]
fn two_scanners_link_into_one_program() {
    let folder = common::scratch("c-linked");
    for (name, file) in [("one", "WORD = [a-z]+"), ("two", "LETTER = [a-z]")] {
        let code = Lexer::read(file)
            .unwrap()
            .to_c(&COptions::new().prefix(name).unwrap());
        fs::write(folder.join(format!("{name}.c")), code).unwrap();
    }
    let main = r#"
        #define ONE_HEADER_ONLY
        #define TWO_HEADER_ONLY
        #include "one.c"
        #include "two.c"
        int main(void) {
            one_scanner one; one_token word; two_scanner two; two_token letter;
            one_init(&one, "abc", 3); two_init(&two, "abc", 3);
            return !(one_next(&one, &word) == ONE_TOKEN_WORD && word.end == 3
                && two_next(&two, &letter) == TWO_TOKEN_LETTER && letter.end == 1);
        }
    "#;
    fs::write(folder.join("main.c"), main).unwrap();
    common::build(
        &folder,
        "gcc",
        &[&STRICT[..], &["-o", "both", "main.c", "one.c", "two.c"]].concat(),
    );
    common::build(&folder, "./both", &[]);
}

#[test]
#[ignore = "needs gcc and the real lex files"]
fn real_files_give_the_tokens_of_the_library() {
    let folder = common::scratch("c-real");
    for (_, text, _) in common::corpus() {
        let lexer = Lexer::read(&text).unwrap();
        compile(&folder, &lexer, &[]);
        compare(&folder, &lexer, text.as_bytes());
    }
}
