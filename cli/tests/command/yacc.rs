//! A yacc file and its lexer meet as they would under Bison, or under grmtools.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use crate::support::{Folder, command, finish};

/// Checks that the files take `good` without a message, and refuse each of `bad`.
#[track_caller]
fn check(grammar: &str, lexer: &str, good: &[&str], bad: &[&str]) {
    let folder = Folder::new();
    folder.write("g.y", grammar).write("s.l", lexer);
    for input in good {
        folder.pipe(input, "parse g.y - --lexer s.l").quiet();
    }
    for input in bad {
        let outcome = folder.pipe(input, "parse g.y - --lexer s.l");
        assert_eq!(outcome.status, 1, "{input}: {outcome}");
    }
}

#[test]
fn a_rule_that_fails_refuses_its_text() {
    for action in [
        "throw yy::parser::syntax_error(loc, \"what\");",
        "fputs(\"what\", stderr); exit(1);",
        "yyerror(\"what\"); return 0;",
    ] {
        let lexer = format!("%%\n[0-9]+ return NUM;\n. {{ {action} }}");
        check("%token NUM\n%%\ns: NUM;", &lexer, &["1"], &["1?@"]);
    }
}

#[test]
fn tokens_are_found_by_prefix_constructor_and_number() {
    for (declarations, a, b, end) in [
        (
            "%define api.token.prefix {T_}\n%token A B",
            "T_A",
            "T_B",
            "T_YYEOF",
        ),
        (
            "%define api.token.prefix \"A\"\n%token A B END 0",
            "token::AA",
            "AB",
            "AEND",
        ),
        (
            "%define api.token.prefix {T_}\n%token A B",
            "p::make_A()",
            "p::make_B()",
            "p::make_YYEOF()",
        ),
        ("%define api.prefix {zz}\n%token A B", "A", "B", "ZZEOF"),
        ("%token A 300 B 0x200", "300", "512", "0"),
        ("%token A B", "258", "259", "0"),
        ("%token A B 300", "302", "300", "0"),
        ("%define api.token.raw\n%token A B", "3", "4", "0"),
        ("%token A 97 B 98", "'a'", "yytext[0]", "0"),
        ("%token A 400 B", "FOUR_HUNDRED", "OTHER_NAME", "0"),
    ] {
        let lexer = format!(
            "%{{\n#define FOUR_HUNDRED 400\n#define OTHER_NAME B\n%}}\n%%\n\
             a+ return {a};\nb+ return {b};\n<<EOF>> return {end};"
        );
        let grammar = format!("{declarations}\n%%\ns: A B;");
        check(&grammar, &lexer, &["aab"], &["ba", "a"]);
    }
    let lexer = "%%\n[0-9]+ return yy::parser::make_number(1, loc);\n[+p] return 43;";
    check("%token number\n%%\ns: number '+';", lexer, &["1p"], &["1"]);
    let lexer = "%%\na+ return p::make_TRUE();\nb+ return p::make_RUE();";
    let grammar = "%define api.token.prefix {T}\n%token TRUE RUE\n%%\ns: TRUE RUE;";
    check(grammar, lexer, &["ab"], &["bb"]);
}

#[test]
fn a_rule_may_have_the_end_of_the_input() {
    for end in ["", "<<EOF>> return YYEOF;", "<<EOF>> yyterminate();"] {
        let lexer = format!("%%\n[0-9] return NUM;\n{end}");
        check("%token NUM\n%%\ns: NUM YYEOF;", &lexer, &["1"], &["", "11"]);
        check("%token NUM\n%%\ns: NUM YYEOF YYEOF;", &lexer, &["1"], &[""]);
    }
    let lines = "%token NUM END 0\n%%\ns: line | s line;\nline: NUM ';' | NUM END;";
    let lexer = "%%\n[0-9] return NUM;\n; return ';';\n<<EOF>> return END;";
    check(
        lines,
        lexer,
        &["1", "1;", "1;2", "1;2;"],
        &["", "12", "1;;"],
    );

    let folder = Folder::new();
    folder.write("g.y", lines).write("s.l", lexer);
    let report = folder.pipe("1;;2", "parse g.y - --lexer s.l").stderr;
    assert_eq!(report.matches("error: ").count(), 1, "{report}");
    for names in ["NUM", "NUM END"] {
        folder.pipe(names, "parse g.y -").quiet();
    }
    folder.run("generate g.y --lexer s.l").quiet();
}

#[test]
fn states_that_precedence_cuts_off_can_be_kept() {
    let rules = "%left 'a'\n%%\ns: r 'a' | 'x';\nr: 'a' t | %empty %prec 'a';\nt: 'b' | 'b';";
    for (define, states, conflicts) in [
        ("lr.keep-unreachable-state true", 8, 1),
        ("lr.keep_unreachable_states", 8, 1),
        ("lr.keep-unreachable-state false", 5, 0),
    ] {
        let folder = Folder::new();
        folder.write("g.y", format!("%define {define}\n{rules}"));
        let report = folder.run("check g.y -f json").json();
        assert_eq!(
            [&report["states"], &report["reduce_reduce"]],
            [states, conflicts]
        );
        assert_eq!(folder.run("check g.y").status, conflicts);
    }
}

#[test]
fn the_files_of_grmtools_are_read() {
    let grammar = r#"%grmtools { yacckind: Grmtools, test_files: ["*.txt"] }
%start Sum
%token PLUS
%avoid_insert "INT"
%epp INT "a \"number\""
%expect-unused Junk "JUNK"
%parse-param scope: &'a std::cell::Cell<u8>
%left 'PLUS'
%%
Sum -> Result<Node<'a>, Box<dyn std::error::Error>>:
      Sum PLUS Sum { Ok(Node::<'a> { left: &'a $1? }) }
    | 'INT' { todo!() }
    | "(" Sum ')' '\' { $2 }
    ;
Junk -> (): "JUNK" { };
%%
fn helper() {}
"#;
    let lexer =
        "%%\n[0-9]+ \"INT\"\n\\+ \"PLUS\"\n\\( \"(\"\n\\) \")\"\n\\\\ \"\\\"\n\\s+ ;\n. 'JUNK'\n";
    check(grammar, lexer, &["1 + (2)\\ + 3"], &["1 +", "1 ?"]);
    let windows = |text: &str| format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    check(&windows(grammar), &windows(lexer), &["1 + 2"], &["1 2"]);
    let typed = "%actiontype Vec<u8>\n%%\nSum: Sum \"PLUS\" 'INT' | \"INT\" | 'JUNK' '(' ')' '\\';";
    check(typed, lexer, &["1 + 2"], &["+"]);

    let folder = Folder::new();
    folder.write("g.y", grammar).write("s.l", lexer);
    assert!(folder.run("check g.y").quiet().contains("no conflicts"));
    let report = folder.pipe("1 +", "parse g.y - -l s.l").stderr;
    assert!(report.contains("number"), "{report}");
    folder.run("emit rust g.y -l s.l").quiet();
    folder.write("g.y", grammar.replace("{ $2 }", "{ $2"));
    folder.run("check g.y").refuses("no matching `}`");
}

#[test]
#[ignore = "needs PARSEWRIGHT_BISON_EXAMPLES"]
fn bisons_examples_take_their_input_and_refuse_junk() {
    let examples = PathBuf::from(env::var_os("PARSEWRIGHT_BISON_EXAMPLES").unwrap());
    let assignments = "three := 3\nseven := one + two * three\nseven * (seven - 1)\n";
    for (folder, files, good, bad) in [
        (
            "c/lexcalc",
            "parse.y - -l scan.l",
            ["1+2*3\n", "(1 + 2) * 3\n4 / 2\n", ""],
            ["1+2*3", "1 ? 2\n", "1 + @ 2\n"],
        ),
        (
            "c/reccalc",
            "parse.y - -l scan.l",
            ["1+2*3\n", "(1+2) * -3", "(1)+(2)\n4\n"],
            ["1 +", "1 + @ 2\n", ""],
        ),
        (
            "c++/calc++",
            "parser.yy - -l scanner.ll",
            [assignments, "1", "a := 1\na"],
            ["a := 1 ?? @\na", "a := 1", "1 + * 2"],
        ),
    ] {
        let call = format!("parse {files}");
        let run = |input: &str| finish(&mut command(examples.join(folder), &call), input.as_ref());
        for (inputs, status) in [(good, 0), (bad, 1)] {
            for outcome in inputs.map(run) {
                assert_eq!(outcome.status, status, "{folder}: {outcome}");
                assert!(!outcome.stderr.contains("tokens that"), "{outcome}");
            }
        }
    }
}

#[test]
#[ignore = "needs bison"]
fn tokens_have_the_numbers_that_bison_gives() {
    for declarations in [
        "%token A B C",
        "%token C\n%left B \"text\"\n%token A",
        "%token A 100 B C",
        "%token A B 1000 C",
        "%token A 256 B C",
        "%token A 257 B C",
        "%type <t> C\n%token A B C",
        "%left A B\n%token C B A",
        "%define api.token.raw\n%token A B C",
    ] {
        let grammar = format!("{declarations}\n%%\ns: A B C;");
        let folder = Folder::new();
        folder.write("g.y", &grammar);
        let mut bison = Command::new("bison");
        let bison = bison
            .current_dir(folder.path())
            .args(["-Wnone", "-d", "g.y"]);
        assert!(bison.status().unwrap().success());
        let header = fs::read_to_string(folder.path().join("g.tab.h")).unwrap();
        let rules = ["A", "B", "C"].map(|name| {
            let rest = header.split(&format!(" {name} = ")).nth(1).unwrap();
            let number = rest.split([',', ' ']).next().unwrap();
            format!("{name}+ return {number};\n")
        });
        println!("{declarations}");
        check(&grammar, &format!("%%\n{}", rules.concat()), &["ABC"], &[]);
    }
}
