//! What yacc and BNF files write alike: quoted tokens with C's escapes, comments and blanks.

use super::Diagnostic;

/// The text that the inside of a literal stands for, or `None` if an escape is malformed.
pub(super) fn unescape(inside: &str) -> Option<String> {
    let mut text = String::new();
    let mut rest = inside;
    while let Some((plain, escape)) = rest.split_once('\\') {
        text.push_str(plain);
        let (character, length) = match escape.chars().next()? {
            'a' => ('\x07', 1),
            'b' => ('\x08', 1),
            'f' => ('\x0C', 1),
            'n' => ('\n', 1),
            'r' => ('\r', 1),
            't' => ('\t', 1),
            'v' => ('\x0B', 1),
            same @ ('\\' | '\'' | '"' | '?') => (same, 1),
            '0'..='7' => numeric(escape, 0, 8, 3)?,
            'x' => numeric(escape, 1, 16, 8)?,
            'u' => numeric(escape, 1, 16, 4)?,
            'U' => numeric(escape, 1, 16, 8)?,
            _ => return None,
        };
        text.push(character);
        rest = &escape[length..];
    }
    Some(text + rest)
}

fn numeric(escape: &str, start: usize, radix: u32, most: usize) -> Option<(char, usize)> {
    let digits = escape[start..].chars().take(most);
    let end = start + digits.take_while(|digit| digit.is_digit(radix)).count();
    let code = u32::from_str_radix(&escape[start..end], radix).ok()?;
    Some((char::from_u32(code)?, end))
}

/// The length of the literal that opens `bytes`, if it closes on its line. With `splices`, a
/// backslash carries it over to the next line.
pub(super) fn quoted_length(bytes: &[u8], splices: bool) -> Option<usize> {
    let mut at = 1;
    loop {
        at += match bytes.get(at..)? {
            [] | [b'\n', ..] => return None,
            [b'\\', b'\n' | b'\r', ..] if !splices => return None,
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', ..] => 2,
            [byte, ..] if *byte == bytes[0] => return Some(at + 1),
            _ => 1,
        };
    }
}

/// Whether `text` is one of the words of `list`, which has a space between each two.
pub(super) fn is_among(list: &str, text: &str) -> bool {
    list.contains(text) && list.split(' ').any(|word| word == text)
}

/// Whether a character can be part of a name, counting accents that are saved apart.
pub(super) fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '\u{300}'..='\u{36F}')
}

/// Whether a character is blank, counting those that editors add unseen.
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{FEFF}' | '\u{200B}' | '\x1A')
}

/// The offset after the comment that opens at `start` with `/*`.
pub(super) fn block_comment(text: &str, start: usize) -> Result<usize, Diagnostic> {
    match text[start + 2..].find("*/") {
        Some(length) => Ok(start + length + 4),
        None => Err(Diagnostic::new(start..start + 2, "this `/*` has no `*/`")),
    }
}

/// Refuses a name or a tag, found at `start`, that is too long to be copied for each of its uses.
pub(super) fn check_length(name: &str, start: usize) -> Result<(), Diagnostic> {
    const MAX_NAME_BYTES: usize = 1024;
    if name.len() > MAX_NAME_BYTES {
        let message = format!("this name is over the limit of {MAX_NAME_BYTES} bytes");
        return Err(Diagnostic::new(start..start + name.len(), message));
    }
    Ok(())
}

/// Refuses a token, found at `start`, that holds bytes which the decoder did not understand.
pub(super) fn check_decoded(token: &str, start: usize) -> Result<(), Diagnostic> {
    let mut characters = token.char_indices();
    match characters.find(|&(_, found)| matches!(found, '\0' | char::REPLACEMENT_CHARACTER)) {
        Some((offset, found)) => Err(Diagnostic::unexpected(start + offset, found)),
        None => Ok(()),
    }
}
