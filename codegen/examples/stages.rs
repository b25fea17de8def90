//! Prints one stage of the parser that some files of Rust define:
//! `cargo run -p parsewright-codegen --example stages -- plan examples/calc/main.rs`.

use parsewright_codegen::inspect::{self, Stage};
use std::process::ExitCode;

const USAGE: &str = "usage: stages model|productions|tables|plan|rust FILE...";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match print(&arguments) {
        Ok(text) => {
            print!("{text}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn print(arguments: &[String]) -> Result<String, String> {
    let [stage, paths @ ..] = arguments else {
        return Err(USAGE.to_owned());
    };
    let stage = match stage.as_str() {
        _ if paths.is_empty() => return Err(USAGE.to_owned()),
        "model" => Some(Stage::Model),
        "productions" => Some(Stage::Productions),
        "tables" => Some(Stage::Tables),
        "plan" => Some(Stage::Plan),
        "rust" => None,
        _ => return Err(USAGE.to_owned()),
    };
    let mut source = String::new();
    for path in paths {
        let text = std::fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;
        source = source + text.trim_start_matches('\u{feff}') + "\n";
    }
    let scope = inspect::scope(&source)?;
    let parser = inspect::parser(&scope)?;
    if let Some(stage) = stage {
        return Ok(parser.print(stage));
    }
    let rust = parser.to_rust(&quote::quote!(parsewright::__private));
    let file = syn::parse2(rust).map_err(|error| error.to_string())?;
    Ok(prettyplease::unparse(&file))
}
