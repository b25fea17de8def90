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

use parsewright::lab::automata::{Lexer, Notation};
use parsewright::lab::grammar::{decode, render::visible};
use parsewright_support::lines::{LineEnds, LineIndex};

use crate::message::Message;

const MAX_BYTES: u64 = 128 << 20;

/// A file's name and content.
#[derive(Debug)]
pub struct Source {
    name: String,
    bytes: Vec<u8>,
    line_ends: LineEnds,
    lines: OnceCell<LineIndex>,
}

impl Source {
    /// Text that came from elsewhere than a file.
    pub fn new(name: &str, content: impl Into<Vec<u8>>) -> Rc<Self> {
        Self::with_line_ends(name, content.into(), LineEnds::LineFeed)
    }

    fn with_line_ends(name: &str, bytes: Vec<u8>, line_ends: LineEnds) -> Rc<Self> {
        Rc::new(Self {
            name: visible(name).into_owned(),
            bytes,
            line_ends,
            lines: OnceCell::new(),
        })
    }

    /// Reads a grammar, a lexer or a table, however it was saved.
    pub fn read(path: &Path) -> Result<Rc<Self>, Message> {
        Ok(Self::new(&name(path), decode(&read(path)?)))
    }

    /// Reads what is to be scanned. Its bytes are kept wherever `lexer` can take them as they are,
    /// so that offsets are those of the file, and always if `exact`.
    pub fn read_input(
        path: &Path,
        lexer: Option<&Lexer>,
        exact: bool,
    ) -> Result<Rc<Self>, Message> {
        let bytes = read(path)?;
        let is_marked = matches!(
            bytes[..],
            [0xEF, 0xBB, 0xBF, ..] | [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]
        );
        let is_wide = || bytes.contains(&0) && !decode(&bytes).contains('\0');
        let has_old_line_ends = || {
            let earlier = bytes.strip_suffix(b"\r").unwrap_or_default();
            earlier.contains(&b'\r') && !earlier.contains(&b'\n')
        };
        let takes_bytes = lexer.is_some_and(|lexer| lexer.notation() == Notation::Lex);
        let is_readable = || takes_bytes || str::from_utf8(&bytes).is_ok();
        let is_kept = exact || !is_marked && !is_wide() && !has_old_line_ends() && is_readable();
        let bytes = if is_kept {
            bytes
        } else {
            decode(&bytes).into()
        };
        Ok(Self::with_line_ends(&name(path), bytes, LineEnds::Any))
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
