#![deny(deprecated)]
use parsewright::{Grammar, grammar};

parsewright::lexer! {
    enum Token { Plus = "+", Open = "(", Close = ")", Name = regex("[a-z]+") }
}

#[derive(Grammar)]
enum Expr {
    #[rule("(" Op ")")]
    Section(Op),
    #[rule(Name)]
    Variable,
}

#[derive(Grammar)]
enum Op {
    #[rule("+")]
    Add,
}

grammar! {
    #[grammar(tokens = Token)]
    Names {
        without(Expr, Expr::Sektion),
        without(Expr, Section, Name),
        without(Sum, Sum::Add),
        Generic<Expr>,
    }
    Sum { Name "+" Name }
    Generic<X> { without(X, X) }
}

grammar! {
    #[grammar(tokens = Token)]
    Nothing { without(Expr, Expr::Section, Expr::Variable) }
}

grammar! {
    #[grammar(tokens = Token)]
    Idle { without(Expr, Op::Add) }
}

#[derive(Grammar)]
enum Forms {
    #[rule(without(Expr, "+"))]
    Token,
    #[rule(without(Expr Expr, Op))]
    Two,
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(without(inner:Expr, Expr::Section))]
struct Named {
    inner: Expr,
}

grammar! {
    #[grammar(tokens = Token)]
    Alone { without(Expr) }
}

fn main() {}
