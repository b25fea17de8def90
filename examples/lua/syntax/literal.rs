//! The parts of strings that a regular expression cannot read: long brackets and escapes.

use parsewright::Cursor;
use std::borrow::Cow;
use std::fmt;

/// Why some text is not a token. `Error::downcast_ref` gives it back.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Malformed {
    ByteOrderMark,
    Number,
    UnfinishedString,
    UnfinishedLongBracket,
    UnknownEscape(u8),
    DecimalEscape,
    HexEscape,
    UnicodeEscape,
}

impl fmt::Display for Malformed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::ByteOrderMark => f.write_str("a byte-order mark may only start the file"),
            Self::Number => f.write_str("malformed number"),
            Self::UnfinishedString => f.write_str("this string does not end on its line"),
            Self::UnfinishedLongBracket => f.write_str("this long bracket is never closed"),
            Self::UnknownEscape(byte) => write!(f, "`\\{}` is no escape", byte.escape_ascii()),
            Self::DecimalEscape => f.write_str("a decimal escape may be at most 255"),
            Self::HexEscape => f.write_str("`\\x` needs two hexadecimal digits"),
            Self::UnicodeEscape => f.write_str("`\\u` needs a code from `{0}` to `{7FFFFFFF}`"),
        }
    }
}

impl std::error::Error for Malformed {}

/// Reads on from an opener such as `[==[` past its `]==]`, and gives what lies between them.
pub fn long_bracket<'src>(
    opener: &[u8],
    lexer: &mut Cursor<'_, 'src, (), [u8]>,
) -> Result<&'src [u8], Malformed> {
    let (rest, level) = (lexer.rest(), opener.len() - 2);
    let closes = |after: &[u8]| {
        let signs = after.iter().take_while(|&&byte| byte == b'=').count();
        signs == level && after.get(level) == Some(&b']')
    };
    let end = (0..rest.len()).find(|&at| rest[at] == b']' && closes(&rest[at + 1..]));
    lexer.advance(end.map_or(rest.len(), |end| end + opener.len()));
    Ok(&rest[..end.ok_or(Malformed::UnfinishedLongBracket)?])
}

/// The value of a long string: without a first line break, and with `\n` for every other.
pub fn long_string<'src>(
    opener: &[u8],
    lexer: &mut Cursor<'_, 'src, (), [u8]>,
) -> Result<Cow<'src, [u8]>, Malformed> {
    let body = long_bracket(opener, lexer)?;
    let mut rest = after_line_break(body).unwrap_or(body);
    if !rest.contains(&b'\r') {
        return Ok(rest.into());
    }
    let mut value = Vec::with_capacity(rest.len());
    while let [byte, tail @ ..] = rest {
        let next_line = after_line_break(rest);
        value.push(if next_line.is_some() { b'\n' } else { *byte });
        rest = next_line.unwrap_or(tail);
    }
    Ok(value.into())
}

/// The value of a string in quotes.
pub fn quoted(text: &[u8]) -> Result<Cow<'_, [u8]>, Malformed> {
    let mut rest = &text[1..text.len() - 1];
    if !rest.contains(&b'\\') {
        return Ok(rest.into());
    }
    let mut value = Vec::with_capacity(rest.len());
    while let Some(at) = rest.iter().position(|&byte| byte == b'\\') {
        value.extend_from_slice(&rest[..at]);
        rest = escape(&rest[at + 1..], &mut value)?;
    }
    value.extend_from_slice(rest);
    Ok(value.into())
}

/// Decodes the escape after a backslash into `value`, and gives the text that follows it.
fn escape<'a>(text: &'a [u8], value: &mut Vec<u8>) -> Result<&'a [u8], Malformed> {
    let (byte, rest) = match text {
        [b'a', rest @ ..] => (0x07, rest),
        [b'b', rest @ ..] => (0x08, rest),
        [b'f', rest @ ..] => (0x0c, rest),
        [b'n', rest @ ..] => (b'\n', rest),
        [b'r', rest @ ..] => (b'\r', rest),
        [b't', rest @ ..] => (b'\t', rest),
        [b'v', rest @ ..] => (0x0b, rest),
        [byte @ (b'\\' | b'"' | b'\''), rest @ ..] => (*byte, rest),
        [b'0'..=b'9', ..] => match number(text, 10, 3) {
            (Some(code @ ..=255), rest) => (code as u8, rest),
            _ => return Err(Malformed::DecimalEscape),
        },
        [b'x', digits @ ..] => match number(digits, 16, 2) {
            (Some(code), rest) if digits.len() - rest.len() == 2 => (code as u8, rest),
            _ => return Err(Malformed::HexEscape),
        },
        [b'u', b'{', digits @ ..] => match number(digits, 16, usize::MAX) {
            (Some(code @ ..=0x7fff_ffff), [b'}', rest @ ..]) => {
                push_utf8(code, value);
                return Ok(rest);
            }
            _ => return Err(Malformed::UnicodeEscape),
        },
        [b'u', ..] => return Err(Malformed::UnicodeEscape),
        [b'z', rest @ ..] => {
            let blanks = rest
                .iter()
                .take_while(|byte| matches!(byte, b' ' | b'\t'..=b'\r'));
            return Ok(&rest[blanks.count()..]);
        }
        _ => (
            b'\n',
            after_line_break(text).ok_or(Malformed::UnknownEscape(text[0]))?,
        ),
    };
    value.push(byte);
    Ok(rest)
}

/// The value of the first digits, of which there may be `most`, and the text after them.
fn number(text: &[u8], radix: u32, most: usize) -> (Option<u32>, &[u8]) {
    let is_digit = |byte: &&u8| char::from(**byte).is_digit(radix);
    let (digits, rest) = text.split_at(text.iter().take(most).take_while(is_digit).count());
    (
        u32::from_str_radix(&String::from_utf8_lossy(digits), radix).ok(),
        rest,
    )
}

/// Lua's UTF-8 is the original one, with surrogates and up to six bytes.
fn push_utf8(code: u32, value: &mut Vec<u8>) {
    if code < 0x80 {
        return value.push(code as u8);
    }
    let trailing = (code.ilog2() - 1) / 5;
    value.push(!(0x7f >> trailing) | (code >> (6 * trailing)) as u8);
    value.extend(
        (0..trailing)
            .rev()
            .map(|place| 0x80 | (code >> (6 * place)) as u8 & 0x3f),
    );
}

fn after_line_break(text: &[u8]) -> Option<&[u8]> {
    match text {
        [b'\r', b'\n', rest @ ..] | [b'\n', b'\r', rest @ ..] | [b'\r' | b'\n', rest @ ..] => {
            Some(rest)
        }
        _ => None,
    }
}
