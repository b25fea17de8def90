//! An open file, and the protocol's places in it.

use crate::lua::Block;
use parsewright::syntax::{Encoding, Position};
use parsewright::{Grammar, Span, SyntaxTree};
use serde_json::{Value, json};
use std::error::Error;
use std::ops::Range;

pub struct Document {
    /// Lua's strings may hold any bytes, so its lexer reads bytes.
    pub tree: SyntaxTree<[u8]>,
}

impl Document {
    pub fn new(text: &str) -> Self {
        let tree = Block::parse_syntax(text.as_bytes());
        Self { tree }
    }

    /// Makes one of the editor's changes. One without a range replaces the whole text.
    pub fn change(&mut self, change: &Value) -> Result<(), Box<dyn Error>> {
        let text = change["text"].as_str().ok_or("it has no text")?;
        let range = match change.get("range") {
            Some(range) => self.offsets(range).ok_or("its range is malformed")?,
            None => 0..self.tree.text().len(),
        };
        self.tree.try_edit(range, text.as_bytes())?;
        Ok(())
    }

    pub fn offset(&self, position: &Value) -> Option<usize> {
        let number = |key: &str| usize::try_from(position[key].as_u64()?).ok();
        let (line, column) = (number("line")?, number("character")?);
        Some(self.tree.offset(Position { line, column }, Encoding::Utf16))
    }

    pub fn offsets(&self, range: &Value) -> Option<Range<usize>> {
        Some(self.offset(&range["start"])?..self.offset(&range["end"])?)
    }

    pub fn position(&self, offset: usize) -> Position {
        self.tree.position(offset, Encoding::Utf16)
    }

    pub fn range(&self, span: Span) -> Value {
        let [start, end] = [span.start, span.end].map(|offset| {
            let Position { line, column } = self.position(offset);
            json!({ "line": line, "character": column })
        });
        json!({ "start": start, "end": end })
    }
}

/// The text of a token that a rule spells in quotes.
pub fn literal(name: &str) -> Option<&str> {
    name.strip_prefix('"')?.strip_suffix('"')
}

pub fn is_keyword(text: &str) -> bool {
    text.starts_with(char::is_alphabetic)
}
