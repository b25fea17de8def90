//! Where results and messages go, and the exit status.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anstream::{AutoStream, adapter::strip_str};
use clap::ColorChoice;
use parsewright::lab::lr::fault::Fault;
use serde::Serialize;

use crate::json;
use crate::message::{Level, Message};

/// The most messages of one kind that are drawn.
pub const MAX_MESSAGES: usize = 100;

/// Why a subcommand stopped.
#[derive(Debug)]
pub enum Failure {
    /// A file or the call cannot be used.
    Unusable(Message),
    /// The result could not be written.
    Output(io::Error),
}

impl From<Message> for Failure {
    fn from(message: Message) -> Self {
        Self::Unusable(message)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// The result goes to standard output or a file, and messages to standard error.
pub struct Console {
    path: Option<PathBuf>,
    /// Opened at the first write, so that a failure leaves an older file as it was.
    output: Option<BufWriter<Box<dyn Write>>>,
    json: bool,
    /// What the result begins with.
    mark: &'static str,
    rejected: bool,
}

impl Console {
    pub fn new(path: Option<PathBuf>, color: ColorChoice, json: bool) -> Self {
        match color {
            ColorChoice::Auto => {}
            ColorChoice::Always => anstream::ColorChoice::Always.write_global(),
            ColorChoice::Never => anstream::ColorChoice::Never.write_global(),
        }
        Self {
            path: path.filter(|path| path != "-"),
            output: None,
            json,
            mark: "",
            rejected: false,
        }
    }

    /// Begins the result with a byte-order mark, without which Excel does not take CSV for UTF-8.
    pub fn mark_as_utf8(&mut self) {
        self.mark = "\u{FEFF}";
    }

    /// Makes the exit status 1. Call it before printing, which a closed pipe may cut short.
    pub fn reject_if(&mut self, rejected: bool) {
        self.rejected |= rejected;
    }

    /// Writes part of the result.
    pub fn print(&mut self, text: impl Display) -> Result<(), Failure> {
        Ok(write!(self.output()?, "{text}")?)
    }

    /// Writes a paragraph of the result, with its colours if it goes to a terminal.
    pub fn print_styled(&mut self, text: &str) -> Result<(), Failure> {
        let choice = match self.path {
            Some(_) => anstream::ColorChoice::Never,
            None => AutoStream::choice(&io::stdout()),
        };
        if choice == anstream::ColorChoice::Never {
            return self.print(format_args!("{}\n\n", strip_str(text)));
        }
        self.output()?.flush()?;
        Ok(writeln!(anstream::stdout(), "{text}\n")?)
    }

    /// Writes the result as one JSON value.
    pub fn print_json(&mut self, value: &impl Serialize) -> Result<(), Failure> {
        Ok(json::write(self.output()?, value)?)
    }

    /// Writes a message to standard error: under `--format json`, as an object on one line.
    pub fn tell(&mut self, message: &Message) {
        match self.json {
            true => self.tell_styled(&serde_json::to_string(message).unwrap_or_default()),
            false => self.tell_styled(&(message.render() + "\n")),
        }
    }

    /// Tells the first [`MAX_MESSAGES`], and how many more there are.
    pub fn tell_all(&mut self, messages: &[Message]) {
        for message in messages.iter().take(MAX_MESSAGES) {
            self.tell(message);
        }
        self.tell_omitted(messages.len());
    }

    /// Says how many of `count` messages were past [`MAX_MESSAGES`].
    pub fn tell_omitted(&mut self, count: usize) {
        if count > MAX_MESSAGES {
            let text = format!("{} more not shown", count - MAX_MESSAGES);
            self.tell(&Message::new(Level::Note, text));
        }
    }

    /// Writes a line to standard error, after the result so far.
    pub fn tell_styled(&mut self, text: &str) {
        // A fault of the output shows again at the end, and one of standard error has nowhere to go.
        let _ = self.output.as_mut().map(Write::flush);
        let _ = writeln!(anstream::stderr(), "{text}");
    }

    /// How wide a drawing in the result may be: `COLUMNS`, or else the width of its terminal.
    pub fn columns(&self) -> usize {
        let given = std::env::var("COLUMNS")
            .ok()
            .and_then(|text| text.trim().parse().ok());
        let measured = || {
            let (width, _) = terminal_size::terminal_size_of(io::stdout())?;
            self.path.is_none().then_some(usize::from(width.0))
        };
        let columns = given.filter(|&columns| columns > 0).or_else(measured);
        columns.unwrap_or(Fault::COLUMNS).clamp(20, 1000)
    }

    /// Whether someone is watching standard error.
    pub fn is_watched(&self) -> bool {
        !self.json && io::stderr().is_terminal()
    }

    pub fn finish(mut self, result: Result<(), Failure>) -> ExitCode {
        let result = result.and_then(|()| match self.output.is_some() || !self.rejected {
            true => Ok(self.output()?.flush()?),
            false => Ok(()),
        });
        let message = match result {
            Err(Failure::Unusable(message)) => message,
            Err(Failure::Output(error)) if error.kind() != io::ErrorKind::BrokenPipe => {
                let path = self.path.as_ref().map(|path| path.to_string_lossy());
                let name = path.unwrap_or("the result".into());
                Message::error(format!("cannot write {name}: {error}"))
            }
            Ok(()) | Err(Failure::Output(_)) => return u8::from(self.rejected).into(),
        };
        self.tell(&message);
        ExitCode::from(2)
    }

    fn output(&mut self) -> io::Result<&mut BufWriter<Box<dyn Write>>> {
        let output = match (self.output.take(), &self.path) {
            (Some(output), _) => output,
            (None, Some(path)) if crate::source::was_read(path) => {
                return Err(io::Error::other("it is an input of this call"));
            }
            (None, Some(path)) => BufWriter::new(Box::new(File::create(path)?) as _),
            (None, None) => BufWriter::with_capacity(1 << 16, Box::new(io::stdout()) as _),
        };
        let output = self.output.insert(output);
        output.write_all(std::mem::take(&mut self.mark).as_bytes())?;
        Ok(output)
    }
}
