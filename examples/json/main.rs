//! Summarises a JSON file: `cargo run --release --example json -- examples/json/sample.json`.

mod json;

use json::Value;
use parsewright::Grammar;
use std::process::ExitCode;

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1).map(std::path::PathBuf::from) else {
        eprintln!("usage: json FILE");
        return ExitCode::from(2);
    };
    let text = match std::fs::read_to_string(&path) {
        Ok(text) => text,
        Err(error) => {
            eprintln!("{}: {error}", path.display());
            return ExitCode::FAILURE;
        }
    };
    match Value::parse_recovering(&text) {
        (Some(value), errors) if errors.is_empty() => {
            println!("{}", summary(&value));
            ExitCode::SUCCESS
        }
        (_, errors) => {
            for error in errors {
                eprintln!("{}: {}\n", path.display(), error.render(&text));
            }
            ExitCode::FAILURE
        }
    }
}

fn summary(root: &Value) -> String {
    let [
        mut objects,
        mut arrays,
        mut strings,
        mut numbers,
        mut literals,
        mut deepest,
    ] = [0; 6];
    let mut pending = vec![(root, 1)];
    while let Some((value, depth)) = pending.pop() {
        deepest = deepest.max(depth);
        match value {
            Value::Null | Value::Boolean(_) => literals += 1,
            Value::Number(_) => numbers += 1,
            Value::String(_) => strings += 1,
            Value::Array(items) => {
                arrays += 1;
                pending.extend(items.iter().map(|item| (item, depth + 1)));
            }
            Value::Object(members) => {
                objects += 1;
                pending.extend(members.iter().map(|(_, member)| (member, depth + 1)));
            }
        }
    }
    format!(
        "objects: {objects}, arrays: {arrays}, strings: {strings}, numbers: {numbers}, \
         literals: {literals}, depth: {deepest}"
    )
}
