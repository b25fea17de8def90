//! From the bytes of a file to its text.

use std::char::REPLACEMENT_CHARACTER;

/// The text of a file, however it was saved.
///
/// UTF-8 and UTF-16 are read with or without a byte-order mark, which is dropped. Any other bytes
/// outside ASCII, such as Latin-1 or GBK, become U+FFFD, which the readers accept only in comments
/// and actions; [`CodePage`](super::CodePage) reads those. Line ends are kept, except that a file that has only carriage returns gets line
/// feeds for them.
///
/// ```
/// use parsewright_grammar::decode;
///
/// assert_eq!(decode(b"\xFF\xFES\0-\0>\0a\0"), "S->a");
/// assert_eq!(decode(b"# caf\xE9"), "# caf\u{FFFD}");
/// ```
pub fn decode(bytes: &[u8]) -> String {
    with_line_feeds(match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => eight_bit(rest),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ if has_high_zeros(bytes, 1) => utf16(bytes, u16::from_le_bytes),
        _ if has_high_zeros(bytes, 0) => utf16(bytes, u16::from_be_bytes),
        _ => eight_bit(bytes),
    })
}

/// Whether `bytes` have neither a byte-order mark nor the zeros of UTF-16.
pub(super) fn is_eight_bit(bytes: &[u8]) -> bool {
    let is_marked = matches!(
        bytes,
        [0xEF, 0xBB, 0xBF, ..] | [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]
    );
    !is_marked && !has_high_zeros(bytes, 0) && !has_high_zeros(bytes, 1)
}

pub(super) fn with_line_feeds(text: String) -> String {
    if text.contains('\n') {
        text
    } else {
        text.replace('\r', "\n")
    }
}

/// Whether the byte at `high` in each pair is zero as often as in UTF-16 that is partly ASCII.
fn has_high_zeros(bytes: &[u8], high: usize) -> bool {
    let pairs = bytes.chunks_exact(2).take(4096);
    let zeros = |at: usize| pairs.clone().filter(|pair| pair[at] == 0).count();
    bytes.len() % 2 == 0 && zeros(high) * 5 > pairs.len() && zeros(high) > zeros(1 - high) * 4
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let pairs = bytes.chunks_exact(2);
    let odd = pairs.remainder();
    char::decode_utf16(pairs.map(|pair| unit([pair[0], pair[1]])))
        .map(|character| character.unwrap_or(REPLACEMENT_CHARACTER))
        .chain(odd.iter().map(|_| REPLACEMENT_CHARACTER))
        .collect()
}

fn eight_bit(bytes: &[u8]) -> String {
    match std::str::from_utf8(bytes) {
        Ok(text) => text.to_owned(),
        Err(_) => double_byte(bytes).unwrap_or_else(|| String::from_utf8_lossy(bytes).into_owned()),
    }
}

/// Replaces each GBK character whole, since its second byte can look like `\`, `{` or `}`. Latin-1
/// fails here at the first accented letter that ends a word.
fn double_byte(mut bytes: &[u8]) -> Option<String> {
    let mut text = String::with_capacity(bytes.len());
    while let Some(first) = bytes.first() {
        let alike = |byte: &&u8| byte.is_ascii() == first.is_ascii();
        let mut length = bytes.iter().take_while(alike).count();
        if let Ok(run) = std::str::from_utf8(&bytes[..length]) {
            text.push_str(run);
        } else {
            length = length.next_multiple_of(2);
            for pair in bytes.get(..length)?.chunks(2) {
                let [0x81..=0xFE, 0x40..=0x7E | 0x80..=0xFE] = pair else {
                    return None;
                };
                text.push(REPLACEMENT_CHARACTER);
            }
        }
        bytes = &bytes[length..];
    }
    Some(text)
}
