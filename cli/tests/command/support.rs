//! Running the binary.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::{fmt, fs, thread};

use serde_json::Value;
use tempfile::TempDir;

pub const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples");

/// What a call gave. It prints as a transcript.
#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self}"))
    }

    /// The result of a call that must succeed without a message.
    #[track_caller]
    pub fn quiet(self) -> String {
        assert_eq!((self.status, &*self.stderr), (0, ""));
        self.stdout
    }

    #[track_caller]
    pub fn refuses(&self, cause: &str) {
        assert!(
            self.status == 2 && self.stdout.is_empty() && self.stderr.contains(cause),
            "{self}"
        );
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.stdout)?;
        if !self.stderr.is_empty() {
            write!(f, "--- standard error\n{}", self.stderr)?;
        }
        write!(f, "--- status {}", self.status)
    }
}

/// The command with the words of `call`, to be run in `folder`.
pub fn command(folder: impl AsRef<Path>, call: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_parsewright"));
    command.current_dir(folder).args(call.split_whitespace());
    command.env_remove("CLICOLOR_FORCE").env_remove("COLUMNS");
    piped(command)
}

pub fn piped(mut command: Command) -> Command {
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

pub fn finish(command: &mut Command, input: &[u8]) -> Outcome {
    let mut child = command.spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    Outcome {
        status: output.status.code().expect("no signal ends the command"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// Runs a call among the examples.
pub fn run(call: &str) -> Outcome {
    pipe("", call)
}

pub fn pipe(input: impl AsRef<[u8]>, call: &str) -> Outcome {
    finish(&mut command(EXAMPLES, call), input.as_ref())
}

pub fn example(path: &str) -> String {
    fs::read_to_string(Path::new(EXAMPLES).join(path)).unwrap()
}

/// A folder for files of a test's own.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> &Self {
        fs::write(self.path().join(name), content).unwrap();
        self
    }

    pub fn run(&self, call: &str) -> Outcome {
        self.pipe("", call)
    }

    pub fn pipe(&self, input: impl AsRef<[u8]>, call: &str) -> Outcome {
        finish(&mut command(self.path(), call), input.as_ref())
    }
}
