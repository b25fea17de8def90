//! Parses Lua 5.4 files and reports all their syntax errors:
//! `cargo run --release --example lua -- [--tree] FILE...`.

mod syntax;

use parsewright::Grammar;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::thread;
use syntax::Block;

fn main() -> ExitCode {
    let mut arguments = std::env::args_os().skip(1).peekable();
    let show_tree = arguments.next_if(|first| first == "--tree").is_some();
    let paths: Vec<PathBuf> = arguments.map(PathBuf::from).collect();
    let is_flag = |path: &PathBuf| path.to_string_lossy().starts_with("--");
    if paths.is_empty() || paths.iter().any(is_flag) {
        eprintln!("usage: lua [--tree] FILE...");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for path in &paths {
        match check(path, show_tree) {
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
fn check(path: &Path, show_tree: bool) -> io::Result<bool> {
    let (name, source) = (path.display().to_string(), std::fs::read(path)?);
    if !show_tree {
        return report(&name, &source, false);
    }
    // Printing a tree recurses, and `1+1+…` is as deep as it is long.
    let roomy = thread::Builder::new().stack_size((16 << 20) + 128 * source.len());
    let worker = roomy.spawn(move || report(&name, &source, true))?;
    worker.join().expect("a report does not panic")
}

fn report(name: &str, source: &[u8], show_tree: bool) -> io::Result<bool> {
    let (mut tree, errors) = Block::parse_recovering(source);
    if let Some(unwanted) = tree.take_if(|_| !show_tree) {
        Block::parser().drop_flat(unwanted);
    }
    for error in &errors {
        writeln!(io::stderr(), "{}\n", error.render_named(name, source))?;
    }
    match tree {
        Some(tree) => writeln!(io::stdout(), "{tree:#?}")?,
        _ if errors.is_empty() => writeln!(io::stdout(), "{name}: ok")?,
        _ => {}
    }
    Ok(errors.is_empty())
}
