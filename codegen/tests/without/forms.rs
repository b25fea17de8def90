//! What each form of `without` becomes, and its mistakes.

use super::lower;
use parsewright_codegen::inspect;

const LEXER: &str = r#"
    lexer! { enum Token { If = "if", Open = "(", Close = ")", Begin = "{", End = "}", Plus = "+", And = "and", Name = regex("[a-z]") } }
"#;

const EXPR: &str = r#"
    #[derive(Grammar)]
    #[grammar(left("and"), left("+"))]
    #[rule("(" Expr ")")]
    enum Expr {
        #[rule(_:Expr _:Op _:Expr)] Binary,
        #[rule(Name "{" "}")] Record,
        #[rule(Name)] Variable,
    }

    #[derive(Grammar)]
    #[grammar(inline)]
    enum Op { #[rule("+")] Add, #[rule("and")] And }
"#;

fn source(rules: &str) -> String {
    format!("{LEXER} grammar! {{ #[grammar(tokens = Token)] {rules} }} {EXPR}")
}

/// The productions of a grammar that must have no conflict.
fn productions(rules: &str) -> String {
    let lowered = lower(&source(rules)).unwrap();
    assert_eq!(lowered.table().conflicts(), []);
    let ids = lowered.productions.recipes.ids().skip(1);
    ids.map(|id| format!("{}\n", lowered.productions.grammar.display(id)))
        .collect()
}

#[test]
fn a_restriction_makes_one_copy() {
    insta::assert_snapshot!(productions(
        r#"S { "if" without(Expr, Expr::Record, Op::And) "{" "}" }"#
    ));
}

#[test]
fn where_both_may_begin_the_plain_symbol_is_split() {
    insta::assert_snapshot!(productions(
        r#"S { without(Expr, Op::And) "if", Expr ")" }"#
    ));
}

#[test]
fn a_symbol_called_without_may_stand_before_a_group() {
    let printed =
        productions(r#"S { without (Both<Name, "+">) } without { "if" } Both<A, B> { A B }"#);
    assert!(
        printed.starts_with("S -> without Both<Name, \"+\">\n"),
        "{printed}"
    );
}

#[test]
fn a_mid_rule_action_does_not_change_what_tokens_enclose() {
    let printed =
        productions(r#"S { without(R, Expr::Record) } R { "(" Expr {} Expr ")", "if" {} Expr }"#);
    assert!(
        printed.contains("R[-Record] -> [\"(\" Expr {…}] Expr \")\"\n"),
        "{printed}"
    );
    assert!(
        printed.contains("R[-Record] -> [\"if\" {…}] Expr[-Record]\n"),
        "{printed}"
    );
}

#[test]
fn a_split_gives_no_warning_that_a_form_can_never_match() {
    let scope = inspect::scope(&source(r#"S { without(Expr, Op::And) "if", Expr ")" }"#)).unwrap();
    assert_eq!(inspect::diagnostics(&scope).warnings(), [""; 0]);
}
