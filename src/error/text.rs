//! Input as text that is safe to print. It need not be UTF-8, and spans need not fit it.

use alloc::string::String;
use core::fmt::{self, Write};

use crate::Span;

/// The most characters of the input that an error keeps.
const EXCERPT: usize = 40;

/// The length of the byte-order mark that `input` starts with.
pub(super) fn mark_length(input: &[u8]) -> usize {
    if input.starts_with("\u{feff}".as_bytes()) {
        3
    } else {
        0
    }
}

/// The first character of `bytes`, which is not empty, or else its first byte; and the length.
pub(super) fn decode(bytes: &[u8]) -> (Result<char, u8>, usize) {
    let head = bytes[..bytes.len().min(4)].utf8_chunks().next();
    match head.and_then(|chunk| chunk.valid().chars().next()) {
        Some(character) => (Ok(character), character.len_utf8()),
        None => (Err(bytes[0]), 1),
    }
}

/// The start of the character that holds `offset`, where a stray byte counts as a character.
pub(super) fn floor(input: &[u8], offset: usize) -> usize {
    match input.get(offset) {
        None => input.len(),
        Some(0x80..0xc0) => (offset.saturating_sub(3)..offset)
            .find(|&start| start + decode(&input[start..]).1 > offset)
            .unwrap_or(offset),
        Some(_) => offset,
    }
}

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

pub(super) fn line_breaks(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte == b'\n').count()
}
