//! Checks TOML 1.1 files and reports all their errors, or prints one as JSON:
//! `cargo run --release --example toml -- FILE...`, or `-- --json FILE`.

mod json;
mod syntax;

use json::Json;
use parsewright::{Error, Span};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

fn main() -> ExitCode {
    let mut arguments = std::env::args_os().skip(1).peekable();
    let as_json = arguments.next_if(|first| first == "--json").is_some();
    let paths: Vec<PathBuf> = arguments.map(PathBuf::from).collect();
    let is_flag = |path: &PathBuf| path.to_string_lossy().starts_with("--");
    if paths.is_empty() || paths.iter().any(is_flag) || (as_json && paths.len() > 1) {
        eprintln!("usage: toml FILE...\n       toml --json FILE");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for path in &paths {
        match check(path, as_json) {
            Ok(true) => continue,
            Ok(false) => {}
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::FAILURE,
            Err(error) => eprintln!("{}: {error}", path.display()),
        }
        status = ExitCode::FAILURE;
    }
    status
}

/// Reports on one file, and tells whether it is valid.
fn check(path: &Path, as_json: bool) -> io::Result<bool> {
    let (name, source) = (path.display().to_string(), std::fs::read(path)?);
    let parsed = decode(&source).and_then(syntax::parse);
    match &parsed {
        Ok(root) if as_json => writeln!(io::stdout(), "{}", Json(root))?,
        Ok(_) => writeln!(io::stdout(), "{name}: ok")?,
        Err(errors) => {
            for error in errors {
                writeln!(io::stderr(), "{}\n", error.render_named(&name, &source))?;
            }
        }
    }
    Ok(parsed.is_ok())
}

fn decode(source: &[u8]) -> Result<&str, Vec<Error>> {
    // UTF-16 without a byte-order mark may be valid UTF-8, in which every other byte is a NUL.
    let start = match (source, std::str::from_utf8(source)) {
        ([0, _, 0, ..] | [_, 0, _, 0, ..], _) => 0,
        (_, Ok(text)) => return Ok(text),
        (_, Err(error)) => error.valid_up_to(),
    };
    let cause = "this is not UTF-8, as TOML must be; save the file in that encoding";
    let mut error = Error::custom(Span::new(start, start + 1), cause);
    error.locate(source);
    Err(vec![error])
}
