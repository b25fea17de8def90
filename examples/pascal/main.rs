//! Parses a Pascal subset: `cargo run --example pascal -- examples/pascal/gcd.pas`.

#[path = "../common/command.rs"]
mod command;
mod syntax;
#[cfg(test)]
mod tests;
mod token;

use command::{Outcome, list_tokens, unrepaired};
use parsewright::{Error, Grammar, lab::grammar::Tree};
use syntax::Program;
use token::Token;

fn main() -> std::process::ExitCode {
    command::main(
        "pascal",
        &[
            ("--tree", tree),
            ("--tokens", tokens),
            ("--svg", svg),
            ("--dot", dot),
        ],
    )
}

fn parse(text: &str) -> Result<Tree, Vec<Error>> {
    unrepaired(Program::parse_recovering(text))?;
    let tree = Program::rules().parse_tree(text, Token::lexer(text));
    tree.map_err(|error| vec![error])
}

fn tree(text: &str) -> Outcome {
    Ok(parse(text)?.to_string())
}

fn tokens(text: &str) -> Outcome {
    list_tokens(text, Token::lexer(text), Token::class)
}

fn svg(text: &str) -> Outcome {
    Ok(parse(text)?.svg().to_string())
}

fn dot(text: &str) -> Outcome {
    Ok(parse(text)?.dot().to_string())
}
