//! Evaluating integer expressions with six binary levels.

use super::{Contestant, Suite, flawless, read};
use crate::input::Input;
use crate::random::Random;
use expr_peers::arithmetic::{divide, fold, shift_left, shift_right};
use parsewright::{Grammar, grammar, lexer};

lexer! {
    enum Token {
        _ = regex(r"[ \t\r\n]+"),
        Or = "|", Xor = "^", And = "&", Left = "<<", Right = ">>",
        Plus = "+", Minus = "-", Star = "*", Slash = "/",
        Open = "(", Close = ")", Semicolon = ";",
        Number(i64) = regex("[0-9]+"),
    }
}

grammar! {
    #[grammar(tokens = Token)]
    Program -> i64 {
        => 0,
        sum:Program value:Expr ";" => fold(sum, value),
    }

    #[grammar(left("|"), left("^"), left("&"), left("<<", ">>"), left("+", "-"), left("*", "/"), right(Negate))]
    Expr -> i64 {
        a:Expr "|" b:Expr => a | b,
        a:Expr "^" b:Expr => a ^ b,
        a:Expr "&" b:Expr => a & b,
        a:Expr "<<" b:Expr => shift_left(a, b),
        a:Expr ">>" b:Expr => shift_right(a, b),
        a:Expr "+" b:Expr => a.wrapping_add(b),
        a:Expr "-" b:Expr => a.wrapping_sub(b),
        a:Expr "*" b:Expr => a.wrapping_mul(b),
        a:Expr "/" b:Expr => divide(a, b),
        #[prec(Negate)]
        "-" a:Expr => a.wrapping_neg(),
        "(" Expr ")",
        Number,
    }
}

#[rustfmt::skip]
pub fn evaluating() -> Suite {
    Suite {
        name: "expr",
        title: "Evaluating expressions",
        inputs: |paths| match paths {
            [] => Ok(vec![Input::single("generated", generate(2_000_000))]),
            _ => read(paths, &["txt"]),
        },
        tenfold: |text| text.repeat(10),
        contestants: vec![
            Contestant::ours(|text, probe| probe.observe(|| Program::parse(text))),
            Contestant::new("recovering", "Parsewright, `parse_recovering`", |text, probe| {
                probe.observe(|| flawless(Program::parse_recovering(text)))
            }),
            Contestant::new("lalrpop", "lalrpop (tables) + logos", |text, probe| {
                probe.observe(|| expr_peers::by_tiers(text))
            }).target(3.0),
            Contestant::new("bypass", "the same, unit rules bypassed by hand", |text, probe| {
                probe.observe(|| expr_peers::by_bypass(text))
            }),
            Contestant::new("hand", "hand-written Pratt parser", |text, probe| {
                probe.observe(|| expr_peers::pratt::evaluate(text))
            }).target(1.0),
        ],
    }
}

/// Seeded statements, one to a line, of at least that many bytes in all.
fn generate(bytes: usize) -> String {
    let (mut random, mut text) = (Random(1), String::new());
    while text.len() < bytes {
        expression(&mut random, 4, &mut text);
        text.push_str(";\n");
    }
    text
}

/// Two to six operands between equally likely operators.
fn expression(random: &mut Random, depth: u32, text: &mut String) {
    const OPERATORS: [&str; 9] = [
        " | ", " ^ ", " & ", " << ", " >> ", " + ", " - ", " * ", " / ",
    ];
    for index in 0..2 + random.below(5) {
        if index > 0 {
            text.push_str(OPERATORS[random.below(OPERATORS.len())]);
        }
        if random.below(16) == 0 {
            text.push('-');
        }
        if depth > 0 && random.below(6) == 0 {
            text.push('(');
            expression(random, depth - 1, text);
            text.push(')');
        } else {
            text.push_str(&random.below(10_000).to_string());
        }
    }
}
