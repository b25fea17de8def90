//! Evaluates each line of a file, or of standard input: `cargo run --example calc -- examples/calc/sample.txt`.

use parsewright::{Grammar, lexer};
use std::process::ExitCode;

lexer! {
    enum Token {
        _ = regex(r"\s+"),
        Plus = "+", Minus = "-", Star = "*", Slash = "/", Open = "(", Close = ")",
        Number(f64) = regex(r"[0-9]+(\.[0-9]+)?"),
    }
}

#[derive(Grammar)]
#[grammar(tokens = Token, left("+", "-"), left("*", "/"), right(Negate))]
#[rule("(" Expr ")")]
enum Expr {
    #[rule(Expr "+" Expr)]
    Add(Box<Expr>, Box<Expr>),
    #[rule(Expr "-" Expr)]
    Subtract(Box<Expr>, Box<Expr>),
    #[rule(Expr "*" Expr)]
    Multiply(Box<Expr>, Box<Expr>),
    #[rule(Expr "/" Expr)]
    Divide(Box<Expr>, Box<Expr>),
    #[rule("-" Expr, prec = Negate)]
    Negate(Box<Expr>),
    #[rule(Number)]
    Number(f64),
}

impl Expr {
    fn value(&self) -> f64 {
        match self {
            Self::Add(left, right) => left.value() + right.value(),
            Self::Subtract(left, right) => left.value() - right.value(),
            Self::Multiply(left, right) => left.value() * right.value(),
            Self::Divide(left, right) => left.value() / right.value(),
            Self::Negate(operand) => -operand.value(),
            Self::Number(number) => *number,
        }
    }
}

fn main() -> ExitCode {
    let text = match std::env::args_os().nth(1) {
        Some(path) => std::fs::read_to_string(path),
        None => std::io::read_to_string(std::io::stdin()),
    };
    let Ok(text) = text.inspect_err(|error| eprintln!("cannot read the input: {error}")) else {
        return ExitCode::FAILURE;
    };
    let mut status = ExitCode::SUCCESS;
    let lines = text.trim_start_matches('\u{feff}').lines().map(str::trim);
    for line in lines.filter(|line| !line.is_empty()) {
        match Expr::parse_recovering(line) {
            (Some(tree), errors) if errors.is_empty() => println!("{line} = {}", tree.value()),
            (_, errors) => {
                errors
                    .iter()
                    .for_each(|error| eprintln!("{}", error.render(line)));
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}
