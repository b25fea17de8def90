pub mod blocks;
pub mod bundle;
pub mod other;
pub mod tokens;
pub mod tree;

use blocks::{Commas, Length, Lengths, Set};
use bundle::members::{Pair, Size};
use parsewright::{Grammar, grammar};
use tokens::Token;
use tree::{Expr, Let, Spanned, Statement};

grammar! {
    #[grammar(tokens = Token)]
    pub Program -> usize {
        statements:Statement+ => statements.len() + context.open_brackets,
        lengths:Lengths first:{ lengths[0] } -> usize Set => { report.error(span, "a set"); first }
        "#" pair:Pair => pair.0.len(),
    }
}

/// A second start symbol, which shares types with the first.
#[derive(Grammar)]
#[grammar(tokens = Token)]
#[rule(Expr ";" Length)]
pub struct Line<'src>(pub Expr<'src>, pub usize);

pub fn run(text: &str) -> bool {
    let program = Program::parse(text);
    let line = Line::parse(text);
    let _ = Expr::Literal(1);
    program.is_ok() && line.is_ok()
}
