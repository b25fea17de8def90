//! Input as text that is safe to print. It need not be UTF-8, and spans need not fit it.

use alloc::string::String;
use core::fmt::{self, Write};

use parsewright_support::utf8::decode;

use crate::Span;

/// The most characters of the input that an error keeps.
const EXCERPT: usize = 40;

/// The beginning of the text of `span`, with stray bytes as `\xNN`.
pub(super) fn excerpt(input: &[u8], span: Span) -> Option<String> {
    let mut rest = input.get(span.range()).filter(|text| !text.is_empty())?;
    let mut text = String::new();
    for _ in 0..EXCERPT {
        let (unit, length) = decode(rest);
        match unit {
            Ok(character) => text.push(character),
            Err(byte) => write!(text, "\\x{byte:02x}").ok()?,
        }
        rest = &rest[length..];
        if rest.is_empty() {
            return Some(text);
        }
    }
    text.push('…');
    Some(text)
}

/// Adds the excerpt of the text that follows to `text`, as far as there is room.
pub(super) fn extend_excerpt(text: &mut String, more: &str) {
    // A stray byte is shown by four characters, and counts as one.
    let length =
        |text: &str| text.chars().count() - 3 * text.matches("\\x").count().min(text.len() / 4);
    if length(text) + length(more) <= EXCERPT {
        text.push_str(more);
    } else if !text.ends_with('…') {
        text.push('…');
    }
}

/// Whether a terminal would act on `character`, or show nothing for it.
pub(super) fn is_hidden(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{ad}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}' | '\u{feff}' | '\u{fff9}'..='\u{fffb}' | '\u{e0000}'..='\u{e007f}')
}

/// A writer that escapes hidden characters, line breaks among them.
pub(super) struct Escaping<W>(pub(super) W);

impl<W: Write> Write for Escaping<W> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.chars().try_for_each(|character| {
            if is_hidden(character) {
                write!(self.0, "{}", character.escape_default())
            } else {
                self.0.write_char(character)
            }
        })
    }
}
