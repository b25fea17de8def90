//! TOML 1.1. [`parse`] reads a text into [`Line`](document::Line)s, by a derived parser, and gathers
//! those into a [`Table`].

pub mod datetime;
mod define;
pub mod document;
pub mod literal;
pub mod table;
pub mod token;

pub use document::{Document, Scalar};
pub use table::{Table, Value};

use parsewright::Error;

/// How many keys and arrays may lead to a value. It makes every recursion over a [`Table`] safe.
pub const MAX_DEPTH: usize = 128;

/// The root table. Or else all the syntax errors, or if there are none, all the others.
pub fn parse(text: &str) -> Result<Table<'_>, Vec<Error>> {
    // A level of nesting keeps fewer than eight symbols on the parser's stack.
    let mut parser = Document::parser().depth_limit(8 * MAX_DEPTH);
    let (document, mut errors) = parser.parse_recovering(text);
    if let Some(document) = document.filter(|_| errors.is_empty()) {
        let root = define::root(document, &mut errors);
        if errors.is_empty() {
            return Ok(root);
        }
        Error::locate_all(&mut errors, text);
    }
    Err(errors)
}
