//! The worked languages that are files for the command.

use insta::assert_snapshot;

use crate::support::{pipe, run};

const CLIKE: &str = "parse clike/clike.y --lexer clike/clike.l";

#[test]
fn clike_has_a_canonical_table_a_trace_and_a_picture() {
    assert_snapshot!(run("check clike/clike.y --lexer clike/clike.l"));
    assert_eq!(
        run("table clike/clike.y -f json").json()["algorithm"],
        "lr1"
    );
    let trace = run(&format!("{CLIKE} clike/calls.c --show trace")).quiet();
    assert!(trace.ends_with("accept\n"));
    let picture = run(&format!("{CLIKE} clike/calls.c -f svg")).quiet();
    assert!(picture.starts_with("<svg") && picture.contains("3e-2") && picture.contains("&lt;"));
    assert_snapshot!(pipe("void f(void) { f(g(3e-2)); }", &format!("{CLIKE} -")));
}

#[test]
fn clike_errors_are_all_reported() {
    assert_snapshot!(run(&format!("{CLIKE} clike/faulty.c")));
}

#[test]
fn tiny_is_ll1_only_after_the_transforms() {
    assert_snapshot!(run("check tiny/tiny.bnf --algorithm ll1"));
    let grammar = run("transform tiny/tiny.bnf remove-left-recursion left-factor").quiet();
    assert_snapshot!(grammar);
    assert!(
        pipe(&grammar, "check - -a ll1")
            .quiet()
            .ends_with("no conflicts\n")
    );
    assert_snapshot!(pipe(
        &grammar,
        "parse - tiny/factorial.tiny -l tiny/tiny.lex -a ll1"
    ));
}

#[test]
fn tiny_errors_are_all_reported() {
    assert_snapshot!(run(
        "parse tiny/tiny.bnf tiny/faulty.tiny --lexer tiny/tiny.lex"
    ));
}
