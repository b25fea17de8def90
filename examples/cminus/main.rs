//! Compiles C-- to LLVM IR: `cargo run --example cminus -- examples/cminus/newton.sy | lli`.

#[path = "../common/command.rs"]
mod command;
mod compiler;
mod ir;
mod outline;
mod symbols;
mod syntax;
#[cfg(test)]
mod tests;
mod token;

use command::{Outcome, list_tokens, unrepaired};
use parsewright::Grammar;
use syntax::Program;
use token::Token;

fn main() -> std::process::ExitCode {
    command::main(
        "cminus",
        &[
            ("--ir", ir),
            ("--tokens", tokens),
            ("--symbols", symbols),
            ("--tree", tree),
        ],
    )
}

fn ir(text: &str) -> Outcome {
    let program = unrepaired(Program::parse_recovering(text))?;
    compiler::compile(&program).map(|(module, _)| module)
}

fn tokens(text: &str) -> Outcome {
    list_tokens(text, Token::lexer(text), |token| format!("{token:?}"))
}

fn symbols(text: &str) -> Outcome {
    let program = unrepaired(Program::parse_recovering(text))?;
    compiler::compile(&program).map(|(_, symbols)| symbols.table(text))
}

fn tree(text: &str) -> Outcome {
    let program = unrepaired(Program::parse_recovering(text))?;
    Ok(outline::outline(&program))
}
