//! Grammars made of another crate's tokens and types. Both dependencies are renamed.

#![cfg(test)]

use generator::{Grammar, grammar, lexer};
use library::{Expr, Token, lists};

#[derive(Debug, Grammar)]
#[grammar(tokens = Token)]
#[rule(library::twins::Word "=" Expr)]
struct Assignment<'src>(library::twins::Word<'src>, Expr<'src>);

#[test]
fn a_type_is_built_from_its_private_fields() {
    let Assignment(target, Expr::Add(_, right)) = Assignment::parse("x = a + (b) + c").unwrap()
    else {
        panic!("this is a sum");
    };
    assert!(matches!(*right, Expr::Word(word) if word.parts() == ("c", 14)));
    assert_eq!(target.0, "x");
    assert!(Expr::parse("(a + b)").is_ok());
}

#[test]
fn a_deep_tree_of_another_crate_is_dropped_flat() {
    let text = format!("x = {} +", ["a"; 200_000].join("+"));
    assert_eq!(
        Assignment::parse(&text).unwrap_err().span().start,
        text.len()
    );
}

#[derive(Debug, PartialEq)]
pub struct Value(&'static str);

/// It must not be called.
#[allow(dead_code)]
pub fn scale(_: i64) -> i64 {
    0
}

/// Has `crate::Value` as `$crate::Value` too.
pub mod own {
    generator::grammar! {
        #[grammar(export)]
        pub Mark -> crate::Value { "+" => crate::Value("plus") }
    }
}

grammar! {
    #[grammar(tokens = Token)]
    Values -> (Vec<library::Value>, Value) { library::Scaled* own::Mark }
}

#[test]
fn paths_and_conditions_are_those_of_the_crate_that_has_the_rule() {
    let numbers = vec![library::Value(70), library::Value(1)];
    assert_eq!(Values::parse("7 ! +"), Ok((numbers, Value("plus"))));
    assert!(Values::parse("? +").is_err());
}

grammar! {
    #[grammar(tokens = Token)]
    Negative -> i64 { "=" (value, _):library::Negated => value.0 }
}

#[test]
fn code_that_names_its_lexer_keeps_its_private_names() {
    assert_eq!(Negative::parse("= 4 a"), Ok(-4));
}

lexer! {
    enum Own { _ = "_", Number(i64) = regex("[0-9]"), Comma = ",", Close = ")", Open = "(" }
}

grammar! {
    #[grammar(tokens = lists::Marks)]
    ByItsLexer -> lists::List { lists::List }

    #[grammar(tokens = Own)]
    ByOurLexer -> lists::List { lists::List }

    #[grammar(tokens = library::Signal)]
    Levels -> Vec<i64> { list(lists::Doubled, ",") }
}

#[test]
fn a_module_serves_with_any_tokens_that_have_its_spellings() {
    let tree = "Ok(List([Number(2), List(List([Number(4)]))]))";
    assert_eq!(format!("{:?}", ByItsLexer::parse("(1,(2))")), tree);
    assert_eq!(format!("{:?}", ByOurLexer::parse("(1,_(2))")), tree);
    assert!(ByItsLexer::parse("(,)").is_err());

    use library::Signal::{Number, Pause};
    let levels = Levels::parser().parse_tokens([Number(1), Pause, Number(5)]);
    assert_eq!(levels, Ok(vec![2, 10]));
}
