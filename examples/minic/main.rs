//! Translates Mini-C to quadruples: `cargo run --example minic -- examples/minic/branches.mc`.

#[path = "../common/command.rs"]
mod command;
mod machine;
mod quadruple;
mod syntax;
#[cfg(test)]
mod tests;
mod translator;
mod types;

use command::{Outcome, list_tokens, unrepaired};
use parsewright::Error;
use quadruple::Code;
use syntax::{Program, Token};
use translator::Translator;

fn main() -> std::process::ExitCode {
    command::main(
        "minic",
        &[
            ("--quadruples", quadruples),
            ("--run", run),
            ("--tokens", tokens),
        ],
    )
}

/// Actions run on repaired text too, so their type errors count only if there was no repair.
fn translate(text: &str) -> Result<Code<'_>, Vec<Error>> {
    let mut translator = Translator::default();
    unrepaired(Program::parser_with(&mut translator).parse_recovering(text))?;
    translator.finish()
}

fn quadruples(text: &str) -> Outcome {
    Ok(translate(text)?.to_string())
}

fn run(text: &str) -> Outcome {
    machine::run(&translate(text)?).map_err(|error| vec![error])
}

fn tokens(text: &str) -> Outcome {
    list_tokens(text, Token::lexer(text), |token| format!("{token:?}"))
}
