//! Files as they were read, with their lines.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};

use parsewright::lab::automata::Lexer;
use parsewright::lab::grammar::render::visible;
use parsewright_support::lines::{LineEnds, LineIndex};

use crate::encoding::{self, Decoded};
use crate::message::{Level, Message};

const MAX_BYTES: u64 = 128 << 20;

/// A file's name and content.
#[derive(Debug)]
pub struct Source {
    name: String,
    bytes: Vec<u8>,
    note: Option<String>,
    line_ends: LineEnds,
    lines: OnceCell<LineIndex>,
}

impl Source {
    /// Text that came from elsewhere than a file.
    pub fn new(name: &str, content: impl Into<Vec<u8>>) -> Rc<Self> {
        Self::decoded(name, content.into().into(), LineEnds::LineFeed)
    }

    fn decoded(name: &str, Decoded { bytes, note }: Decoded, line_ends: LineEnds) -> Rc<Self> {
        Rc::new(Self {
            name: visible(name).into_owned(),
            bytes,
            note,
            line_ends,
            lines: OnceCell::new(),
        })
    }

    /// Reads a grammar, a lexer or a table with `reader`, however it was saved. `related` is the text
    /// of a file that may have the same characters.
    pub fn read_with<T>(
        path: &Path,
        related: &str,
        reader: impl Fn(&Rc<Self>) -> Result<T, Message>,
    ) -> Result<(Rc<Self>, T), Message> {
        let bytes = read(path)?;
        let attempt = |decoded| {
            let source = Self::decoded(&name(path), decoded, LineEnds::LineFeed);
            match reader(&source) {
                Ok(value) => Ok((source, value)),
                Err(error) => Err(source.note.iter().fold(error, Message::help)),
            }
        };
        attempt(encoding::without_guessing(&bytes))
            .or_else(|error| encoding::guessed(&bytes, related).map_or(Err(error), attempt))
    }

    /// Reads a file that is shown whole, so that even its comments must be decoded.
    pub fn read_to_show(path: &Path, related: &str) -> Result<Rc<Self>, Message> {
        let bytes = read(path)?;
        let decoded = encoding::guessed(&bytes, related)
            .unwrap_or_else(|| encoding::without_guessing(&bytes));
        Ok(Self::decoded(&name(path), decoded, LineEnds::LineFeed))
    }

    /// Reads what is to be scanned: as [`encoding::input`] has it, or its very bytes if `exact`.
    pub fn read_input(
        path: &Path,
        lexer: Option<&Lexer>,
        related: &str,
        exact: bool,
    ) -> Result<Rc<Self>, Message> {
        let bytes = read(path)?;
        let decoded = if exact {
            bytes.into()
        } else {
            encoding::input(bytes, lexer, related)
        };
        Ok(Self::decoded(&name(path), decoded, LineEnds::Any))
    }

    /// What the user should know of the file's encoding.
    pub fn notes(self: &Rc<Self>) -> Vec<Message> {
        let note = |text| Message::new(Level::Note, text).about(self);
        self.note.iter().map(note).collect()
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn text(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(&self.bytes)
    }

    /// The line of `offset`, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.lines().line(offset)
    }

    /// The column of `offset`, in characters from 1.
    pub fn column(&self, offset: usize) -> usize {
        self.lines().position(&self.bytes, offset).column
    }

    /// The bytes of a line, without its line break. A line past the last is empty.
    pub fn line_span(&self, line: usize) -> Range<usize> {
        self.lines().line_span(&self.bytes, line)
    }

    fn lines(&self) -> &LineIndex {
        self.lines
            .get_or_init(|| LineIndex::new(&self.bytes, self.line_ends))
    }
}

fn name(path: &Path) -> Cow<'_, str> {
    match path == "-" {
        true => "<stdin>".into(),
        false => path.to_string_lossy(),
    }
}

/// The files that this call has read.
static READ: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// Whether writing to `path` would destroy one of this call's own files.
pub fn was_read(path: &Path) -> bool {
    let (Ok(path), Ok(read)) = (path.canonicalize(), READ.lock()) else {
        return false;
    };
    path.is_file() && read.contains(&path)
}

fn read(path: &Path) -> Result<Vec<u8>, Message> {
    if let Ok(mut read) = READ.lock() {
        read.extend(path.canonicalize());
    }
    static STANDARD_INPUT_IS_SPENT: AtomicBool = AtomicBool::new(false);
    let mut bytes = Vec::new();
    let mut fill = |reader: &mut dyn Read| reader.take(MAX_BYTES + 1).read_to_end(&mut bytes);
    let length = match path == "-" {
        true if STANDARD_INPUT_IS_SPENT.swap(true, Ordering::Relaxed) => {
            return Err(Message::error("only one file can be `-`, standard input"));
        }
        true => fill(&mut io::stdin().lock()),
        false => File::open(path).and_then(|mut file| fill(&mut file)),
    };
    let cause = match length {
        Ok(length) if length as u64 <= MAX_BYTES => return Ok(bytes),
        Ok(_) => format!("it is over the limit of {} MiB", MAX_BYTES >> 20),
        Err(error) => error.to_string(),
    };
    Err(Message::error(format!(
        "cannot read {}: {cause}",
        name(path)
    )))
}
