//! The contests: for each job, our contestant and its peers.

#[cfg(feature = "arena")]
mod arena;
#[cfg(feature = "c")]
mod c;
#[cfg(feature = "expr")]
mod expr;
#[cfg(feature = "json")]
mod json;
#[cfg(feature = "lua")]
mod lua;
#[cfg(feature = "python")]
pub mod python;
#[cfg(feature = "toml")]
mod toml;

use crate::input::Input;
use crate::probe::Probe;
use std::path::PathBuf;

pub struct Suite {
    pub name: &'static str,
    pub title: &'static str,
    /// Reads or makes the inputs, given the paths of the command line.
    pub inputs: fn(&[PathBuf]) -> Result<Vec<Input>, String>,
    /// A valid text ten times as long, and nested at most one level deeper.
    pub tenfold: fn(&str) -> String,
    /// Ours comes first.
    pub contestants: Vec<Contestant>,
}

pub struct Contestant {
    /// Its name on the command line.
    pub key: &'static str,
    pub title: &'static str,
    /// How many times as fast as this one ours is meant to be.
    pub target: Option<f64>,
    pub run: fn(&str, Probe),
}

impl Contestant {
    fn new(key: &'static str, title: &'static str, run: fn(&str, Probe)) -> Self {
        Self {
            key,
            title,
            target: None,
            run,
        }
    }

    fn ours(run: fn(&str, Probe)) -> Self {
        Self::new("ours", "Parsewright", run)
    }

    fn target(self, ratio: f64) -> Self {
        Self {
            target: Some(ratio),
            ..self
        }
    }
}

pub fn all() -> Vec<Suite> {
    vec![
        #[cfg(feature = "json")]
        json::lexing(),
        #[cfg(feature = "json")]
        json::tree(),
        #[cfg(feature = "json")]
        json::counting(),
        #[cfg(feature = "arena")]
        arena::tree(),
        #[cfg(feature = "expr")]
        expr::evaluating(),
        #[cfg(feature = "c")]
        c::lexing(),
        #[cfg(feature = "lua")]
        lua::tree(),
        #[cfg(feature = "python")]
        python::tree(),
        #[cfg(feature = "toml")]
        toml::document(),
    ]
}

fn read(paths: &[PathBuf], extensions: &[&str]) -> Result<Vec<Input>, String> {
    if paths.is_empty() {
        return Err("this suite needs the path of a file or a folder".to_owned());
    }
    let read = |path: &PathBuf| {
        Input::read(path, extensions).map_err(|error| format!("{}: {error}", path.display()))
    };
    paths.iter().map(read).collect()
}

/// Leaves out the files that `is_valid` refuses. A folder of real files has some that are wrong on purpose.
#[allow(dead_code, reason = "only some features read such folders")]
fn only_valid(mut inputs: Vec<Input>, is_valid: fn(&str) -> bool) -> Vec<Input> {
    for input in &mut inputs {
        let all = input.documents.len();
        input.documents.retain(|document| is_valid(&document.text));
        let valid = input.documents.len();
        eprintln!("{}: {valid} of {all} files are valid", input.name);
    }
    inputs
}

/// The work of a lexing contestant, over one of our lexers whose tokens have no values.
#[allow(unused_macros, reason = "only some features lex")]
macro_rules! tally {
    ($lexer:expr) => {{
        let mut tally = peers_common::Tally::default();
        for item in $lexer {
            let (kind, span) = item?;
            tally.add(kind as u8, span.start, span.end);
        }
        Ok::<_, parsewright::Error>(tally)
    }};
}
#[allow(unused_imports, reason = "only some features lex")]
use tally;

/// The result of `parse_recovering` on input that should have no error.
#[allow(dead_code, reason = "only some features parse")]
fn flawless<T>(
    (tree, errors): (Option<T>, Vec<parsewright::Error>),
) -> Result<T, Vec<parsewright::Error>> {
    tree.filter(|_| errors.is_empty()).ok_or(errors)
}
