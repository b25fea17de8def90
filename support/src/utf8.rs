//! Characters in bytes that need not be UTF-8. A byte that is part of no character counts as one.

/// The length of the byte-order mark that `text` starts with, or 0.
pub fn mark_length(text: &[u8]) -> usize {
    match text {
        [0xEF, 0xBB, 0xBF, ..] => 3,
        _ => 0,
    }
}

/// The first character of `bytes`, which is not empty, or else its first byte; and the length.
pub fn decode(bytes: &[u8]) -> (Result<char, u8>, usize) {
    let head = bytes[..bytes.len().min(4)].utf8_chunks().next();
    match head.and_then(|chunk| chunk.valid().chars().next()) {
        Some(character) => (Ok(character), character.len_utf8()),
        None => (Err(bytes[0]), 1),
    }
}

/// The start of the character that holds `offset`, or the end of `text` if that comes first.
pub fn floor(text: &[u8], offset: usize) -> usize {
    match text.get(offset) {
        None => text.len(),
        Some(0x80..0xC0) => (offset.saturating_sub(3)..offset)
            .find(|&start| start + decode(&text[start..]).1 > offset)
            .unwrap_or(offset),
        Some(_) => offset,
    }
}
