//! Derived types, in a file that knows neither the lexer nor the start symbol.

use parsewright::{Grammar, Span};

/// A sum or a term.
#[derive(Debug, Grammar)]
#[grammar(left("+"))]
pub enum Expr<'src> {
    #[rule(Expr "+" Expr)]
    Add(Box<Expr<'src>>, Box<Expr<'src>>),
    #[rule(Number)]
    Literal(#[field(with = |number| number.abs())] i64),
    #[rule(Name)]
    Variable(&'src str),
}

/// It has the name of a token with a literal.
#[derive(Debug, Grammar)]
#[rule("let" target:Name "=" value:Spanned<Expr>)]
pub struct Let<'src> {
    pub target: &'src str,
    pub value: Spanned<Expr<'src>>,
}

#[derive(Debug, Grammar)]
#[rule(T)]
pub struct Spanned<T>(pub T, #[span] pub Span);

#[derive(Debug, Grammar)]
pub enum Statement<'src> {
    #[rule(Let Token::Semicolon)]
    Binding(Let<'src>),
}

/// No start symbol leads to it.
#[derive(Grammar)]
#[rule(Self "+" Let)]
pub struct Unreached(
    #[field(with = |inner| inner.0)] pub u8,
    #[field(with = |_, depth| depth.open_brackets)] pub usize,
    #[field(default = 7)] pub u8,
);
