#![deny(deprecated)]
use parsewright::{Grammar, grammar};

parsewright::lexer! {
    enum Token { Plus = "+", Less = "<", Greater = ">", Open = "(", Close = ")", Name = regex("[a-z]+") }
}

#[derive(Grammar)]
#[grammar(tokens = Token, left("<", ">"))]
#[rule("(" Expr ")")]
enum Expr {
    #[rule(Expr ("<" | ">") Expr)]
    Compare(Box<Expr>, Box<Expr>),
    #[rule(Name "<" Name ">" "(" Expr ")", fork)]
    Call(Box<Expr>),
    #[rule(Name)]
    Variable,
}

grammar! {
    #[grammar(tokens = Token)]
    Sum { #[prefer] Sum "+" Sum, Name }
}

#[derive(Grammar)]
#[grammar(tokens = Token, prefer)]
#[rule(Name "+", fork)]
struct Needless;

#[derive(Grammar)]
#[grammar(fork, fork)]
enum Marks {
    #[rule(Name, fork, prefer)]
    Both,
    #[rule("+", forks)]
    Unknown,
}

grammar! {
    Written { #[fork(Name)] Name, #[glr] "+" }
}

#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(Name fork)]
struct NoComma;

fn main() {}
