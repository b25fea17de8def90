//! The stages of the lexer generator, each printed for a small lexer.

use insta::assert_snapshot;
use parsewright_codegen::diagnostics::Diagnostics;
use parsewright_codegen::lexer::automaton::Automaton;
use parsewright_codegen::lexer::graph::{ClassTables, Graph};
use parsewright_codegen::lexer::{plan::Plan, print, specification::Specified};
use parsewright_codegen::syntax::{self, lexer::Lexer, lexer::ModeId};
use quote::ToTokens;

const SMALL: &str = r#"
    enum Token<'src> {
        let digit = regex("[0-9]");
        _ = regex(" +"),
        Name(&'src str) = regex("[a-z]+"),
        If = "if",
        Number(f64) = regex(r"(?&digit)+(\.(?&digit)+)?"),
        #[token(push = Text)] Open = "'",
        mode Text {
            Piece(&'src str) = regex("[^']+"),
            #[token(pop)] Close = "'",
        }
    }
"#;

fn build(source: &str) -> (Lexer, Specified, Automaton) {
    let mut diagnostics = Diagnostics::default();
    let lexer = syntax::read(source.parse().unwrap(), &mut diagnostics, Lexer::read).unwrap();
    let specified = Specified::new(&lexer, &mut diagnostics);
    let automaton = Automaton::new(&lexer, &specified, &mut diagnostics).unwrap();
    assert_eq!(diagnostics.to_token_stream().to_string(), "");
    (lexer, specified, automaton)
}

fn plan(source: &str) -> String {
    let (lexer, _, automaton) = build(source);
    print::plan(&lexer, &Plan::new(&lexer, &automaton))
}

#[test]
fn each_stage_of_a_small_lexer() {
    let (lexer, specified, automaton) = build(SMALL);
    let graph = Graph::new(&automaton, ModeId::MAIN, false, &mut ClassTables::new()).unwrap();
    assert_snapshot!("specification", print::specification(&lexer, &specified));
    assert_snapshot!("automaton", print::automaton(&lexer, &automaton));
    assert_snapshot!("graph", print::graph(&lexer, &graph));
    assert_snapshot!("plan", plan(SMALL));
}

#[test]
fn a_loop_with_two_ways_in_chooses_its_entrance() {
    assert_snapshot!(plan(
        r#"enum Token { Row = regex("x(a(ba)*b?|b(ab)*a?);") }"#
    ));
}

#[test]
fn operators_get_a_table_and_an_open_comment_a_guard() {
    assert_snapshot!(plan(
        r#"enum Token {
            Plus = "+", Minus = "-", Less = "<", AtMost = "<=", Slash = "/", Dot = ".", Dots = "...",
            _ = regex("/[*][^*]*[*]/"),
        }"#
    ));
}

#[test]
fn an_assertion_is_a_node_that_reads_nothing() {
    let source = r#"enum Token { Float = regex("[0-9]+[.](?![.])"), Line = regex("^#[a-z]*?$") }"#;
    let (lexer, _, automaton) = build(source);
    assert_snapshot!(print::automaton(&lexer, &automaton) + &plan(source));
}

#[test]
fn a_loop_tries_its_assertion_once() {
    assert_snapshot!(plan(
        r#"enum Token { Callee = regex("[a-z]+(?=[(])"), Name = regex("[a-z]+"), Number = regex(r"[0-9]+(?-u:\b)") }"#
    ));
}

#[test]
fn many_keywords_are_looked_up_after_one_scan() {
    assert_snapshot!(plan(
        r#"enum Token {
            Do = "do", Done = "done", If = "if", In = "in", Truth = regex("true|false"),
            Name = regex("[a-z]+"), Raw = regex("r'[a-z]*'"), _ = "rem",
        }"#
    ));
}

#[test]
fn a_unicode_class_is_one_step() {
    assert_snapshot!(plan(r#"enum Token { Word = regex("[α-ω]+") }"#));
}

#[test]
fn a_lexer_runs_by_table_if_it_asks_to_or_is_large() {
    assert_eq!(
        plan(r#"#[lexer(code = tables)] enum Token { Word = regex("[a-z]+") }"#),
        "table of 3 states and 2 byte classes\n"
    );
    assert_eq!(
        plan(r#"enum Token { Long = regex("a{900}") }"#),
        "table of 902 states and 2 byte classes\n"
    );
}
