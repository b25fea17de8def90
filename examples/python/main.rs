//! Parses Python 3.13 files and reports all their syntax errors:
//! `cargo run --release --example python -- [--outline] FILE...`.

mod outline;
mod source;
mod syntax;
#[cfg(test)]
mod tests;

use parsewright::{Error, ErrorKind, Grammar};
use std::collections::HashSet;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use syntax::Module;

fn main() -> ExitCode {
    let mut arguments = std::env::args_os().skip(1).peekable();
    let show_outline = arguments.next_if(|first| first == "--outline").is_some();
    let paths: Vec<PathBuf> = arguments.map(PathBuf::from).collect();
    let is_flag = |path: &PathBuf| path.as_os_str().as_encoded_bytes().starts_with(b"--");
    if paths.is_empty() || paths.iter().any(is_flag) || (show_outline && paths.len() > 1) {
        eprintln!("usage: python FILE...\n       python --outline FILE");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for path in &paths {
        match check(path, show_outline) {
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
fn check(path: &Path, show_outline: bool) -> io::Result<bool> {
    let bytes = std::fs::read(path)?;
    let text = match source::decode(&bytes) {
        Ok(text) => text,
        Err(error) => return report(path, &bytes, &[error]),
    };
    let (module, mut errors) = Module::parse_recovering(&text);
    // A repair is a guess. What the checks of syntax/ find in the repaired line may not be in the file.
    let is_checked = |error: &Error| matches!(error.kind(), ErrorKind::Custom);
    let repaired = errors.iter().filter(|error| !is_checked(error));
    let repaired: HashSet<_> = repaired.map(Error::line).collect();
    errors.retain(|error| !(is_checked(error) && repaired.contains(&error.line())));
    if let Some(module) = module {
        let wanted = show_outline && errors.is_empty();
        let nodes = if wanted {
            outline::of(&module)
        } else {
            Vec::new()
        };
        // Rust's own drop recurses, and `1+1+…` is as deep as it is long.
        Module::parser().drop_flat(module);
        let mut output = BufWriter::new(io::stdout().lock());
        for (class, span) in nodes {
            writeln!(output, "{class} {} {}", span.start, span.end)?;
        }
        output.flush()?;
    }
    report(path, text.as_bytes(), &errors)
}

fn report(path: &Path, source: &[u8], errors: &[Error]) -> io::Result<bool> {
    let name = path.display().to_string();
    for error in errors {
        let drawing = format!("{}\n\n", error.render_named(&name, source));
        io::stderr().write_all(drawing.as_bytes())?;
    }
    Ok(errors.is_empty())
}
