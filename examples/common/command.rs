//! The command line that the C--, Mini-C and Pascal examples share: `NAME [FLAG] FILE`.

use parsewright::{Error, Span, lab::grammar::decode};
use std::io::{ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

/// Text for standard output, or errors for standard error.
pub type Outcome = Result<String, Vec<Error>>;

/// A flag, and what it makes of a file's text.
pub type Mode = (&'static str, fn(&str) -> Outcome);

/// Runs the mode that the arguments choose, or the first. The status is 1 for a faulty program,
/// and 2 if the call or the file cannot be used.
pub fn main(name: &str, modes: &[Mode]) -> ExitCode {
    let flags: Vec<_> = modes.iter().map(|mode| mode.0).collect();
    let usage = format!("usage: {name} [{}] FILE", flags.join(" | "));
    let (given, files): (Vec<_>, Vec<_>) = std::env::args_os()
        .skip(1)
        .partition(|argument| argument.as_encoded_bytes().starts_with(b"--"));
    let mode = match given.as_slice() {
        [] => modes.first(),
        [flag] if flag == "--help" => {
            println!("{usage}");
            return ExitCode::SUCCESS;
        }
        [flag] => modes.iter().find(|mode| flag == mode.0),
        _ => None,
    };
    let result = match (mode, files.as_slice()) {
        (Some(&mode), [file]) => run(mode, file.as_ref())
            .map_err(|error| format!("{}: {error}", Path::new(&file).display())),
        _ => Err(usage),
    };
    result.unwrap_or_else(|message| {
        eprintln!("{message}");
        ExitCode::from(2)
    })
}

fn run((_, stage): Mode, path: &Path) -> std::io::Result<ExitCode> {
    let text = decode(&std::fs::read(path)?);
    // The parser never recurses, but walking a tree does, and `1 + 1 + …` is as deep as it is long.
    let operators = text.bytes().filter(u8::is_ascii_punctuation).count();
    let roomy = std::thread::Builder::new().stack_size((64 << 20) + 2048 * operators);
    let outcome = std::thread::scope(|scope| {
        let thread = roomy.spawn_scoped(scope, || stage(&text));
        thread.map(|thread| thread.join().expect("no input makes a stage panic"))
    })?;
    match outcome {
        Ok(output) => match std::io::stdout().write_all(output.as_bytes()) {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error),
            _ => Ok(ExitCode::SUCCESS),
        },
        Err(errors) => {
            eprint!("{}", render(errors, &path.to_string_lossy(), &text));
            Ok(ExitCode::FAILURE)
        }
    }
}

/// Draws the errors under their lines, in the order of the file.
pub fn render(mut errors: Vec<Error>, name: &str, text: &str) -> String {
    errors.sort_by_key(|error| error.span().start);
    Error::locate_all(&mut errors, text);
    let drawings = errors
        .iter()
        .map(|error| error.render_named(name, text) + "\n");
    drawings.collect::<Vec<_>>().join("\n")
}

/// The result of `parse_recovering`, if nothing had to be repaired.
pub fn unrepaired<T>((value, errors): (Option<T>, Vec<Error>)) -> Result<T, Vec<Error>> {
    value.filter(|_| errors.is_empty()).ok_or(errors)
}

/// A row for each token: its line, its text, and what `describe` says of it.
pub fn list_tokens<T>(
    text: &str,
    tokens: impl Iterator<Item = Result<(T, Span), Error>>,
    describe: impl Fn(T) -> String,
) -> Outcome {
    let (mut rows, mut errors) = (String::new(), Vec::new());
    let (mut line, mut counted) = (1, 0);
    for item in tokens {
        match item {
            Ok((token, span)) => {
                line += text[counted..span.start].matches('\n').count();
                counted = span.start;
                rows += &format!(
                    "{line:>4}  {:<12}  {}\n",
                    &text[span.range()],
                    describe(token)
                );
            }
            Err(error) => errors.push(error),
        }
    }
    unrepaired((Some(rows), errors))
}
