//! Tokens from logos.

#![cfg(test)]

use logos::Logos;
use parsewright::{ErrorKind, Grammar, GrammarTokens, grammar};

#[derive(Debug, Logos, GrammarTokens)]
#[logos(skip " +")]
enum Token<'src> {
    #[token("+")]
    #[token("plus", ignore(case))]
    Plus,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("=+")]
    #[grammar("=")]
    Equals,
    #[regex("[a-z]+")]
    #[grammar(display = "a name", missing = "?")]
    Name(&'src str),
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(u8),
}

#[derive(Debug, Grammar)]
#[grammar(tokens = Token, left("+"))]
#[rule("(" Expr ")")]
#[allow(dead_code, reason = "`Debug` reads the fields")]
enum Expr<'src> {
    #[rule(Expr "plus" Expr)]
    Add(Box<Self>, Box<Self>),
    #[rule(Name "=" Number)]
    Set(&'src str, u8, #[span] std::ops::Range<usize>),
}

#[test]
fn logos_gives_the_spellings_the_values_and_the_spans() {
    let tree = Expr::parser().parse_tokens(Token::lexer("a = 1 PLUS (bc === 2)").spanned());
    assert_eq!(
        format!("{tree:?}"),
        r#"Ok(Add(Set("a", 1, 0..5), Set("bc", 2, 12..20)))"#
    );
}

#[test]
fn errors_are_told_and_repaired() {
    let tokens = Token::lexer("a = 1 + = 2 #").spanned();
    let (tree, errors) = Expr::parser().parse_tokens_recovering(tokens);
    assert_eq!(
        format!("{tree:?}"),
        r#"Some(Add(Set("a", 1, 0..5), Set("?", 2, 7..11)))"#
    );
    assert_eq!(errors.len(), 2);
    assert!(errors[0].to_string().contains("a name"), "{}", errors[0]);
    assert!(matches!(
        errors[1].kind(),
        ErrorKind::UnrecognizedText { .. }
    ));
    assert_eq!(errors[1].span().range(), 12..13);
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    TooLarge,
}

#[derive(Logos, GrammarTokens)]
#[logos(error = Fault)]
enum Byte {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().map_err(|_| Fault::TooLarge))]
    Number(u8),
}

grammar! {
    #[grammar(tokens = Byte)]
    One -> u8 { Number }
}

#[test]
fn an_error_of_the_scanner_is_kept() {
    let error = One::parser()
        .parse_tokens(Byte::lexer("256").spanned())
        .unwrap_err();
    assert_eq!(
        (error.message().to_string().as_str(), error.span().range()),
        ("TooLarge", 0..3)
    );
}
