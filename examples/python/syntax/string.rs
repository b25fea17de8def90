//! The values of strings. They are borrowed from the source unless they had to be decoded.

use std::borrow::Cow;
use std::str::Chars;

/// What the text between the quotes is part of.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Str,
    /// `\u`, `\U` and `\N` are no escapes here.
    Bytes,
    /// Braces are doubled here.
    FString,
}

/// How a string begins.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Quote<'src> {
    pub raw: bool,
    /// One quotation mark, or three.
    pub marks: &'src str,
}

impl<'src> Quote<'src> {
    /// Of a whole literal, or of its start such as `rf'`.
    pub(super) fn of(literal: &'src str) -> Self {
        let (prefix, rest) = literal.split_at(prefix_length(literal));
        let long = rest.starts_with("'''") || rest.starts_with("\"\"\"");
        Self {
            raw: prefix.contains(['r', 'R']),
            marks: &rest[..if long { 3 } else { 1 }],
        }
    }
}

fn prefix_length(literal: &str) -> usize {
    literal.bytes().take_while(u8::is_ascii_alphabetic).count()
}

pub(super) fn text(literal: &str) -> Result<Cow<'_, str>, &'static str> {
    unquote(literal, Kind::Str)
}

pub(super) fn bytes(literal: &str) -> Result<Cow<'_, [u8]>, &'static str> {
    if !literal.is_ascii() {
        return Err("it may hold only ASCII characters");
    }
    Ok(match unquote(literal, Kind::Bytes)? {
        Cow::Borrowed(plain) => plain.as_bytes().into(),
        // As in CPython, an octal escape above `\377` keeps its low byte.
        Cow::Owned(decoded) => decoded.chars().map(|code| code as u8).collect(),
    })
}

fn unquote(literal: &str, kind: Kind) -> Result<Cow<'_, str>, &'static str> {
    let Quote { raw, marks } = Quote::of(literal);
    let body = prefix_length(literal) + marks.len()..literal.len() - marks.len();
    decode(&literal[body], kind, raw)
}

pub(super) fn decode(body: &str, kind: Kind, raw: bool) -> Result<Cow<'_, str>, &'static str> {
    let escapes = !raw && body.contains('\\');
    let braces = kind == Kind::FString && body.contains(['{', '}']);
    if !escapes && !braces && !body.contains('\r') {
        return Ok(body.into());
    }
    let mut decoded = String::with_capacity(body.len());
    let mut rest = body.chars();
    while let Some(character) = rest.next() {
        match character {
            '\\' if escapes => decoded.extend(escape(&mut rest, kind)?),
            '\r' => {
                skip(&mut rest, '\n');
                decoded.push('\n');
            }
            '{' | '}' if braces => {
                skip(&mut rest, character);
                decoded.push(character);
            }
            _ => decoded.push(character),
        }
    }
    Ok(decoded.into())
}

/// Reads what follows a backslash. An escaped line break stands for nothing.
fn escape(rest: &mut Chars, kind: Kind) -> Result<Option<char>, &'static str> {
    let start = rest.clone();
    Ok(Some(match rest.next() {
        Some('\n') => return Ok(None),
        Some('\r') => {
            skip(rest, '\n');
            return Ok(None);
        }
        Some(itself @ ('\\' | '\'' | '"')) => itself,
        Some('a') => '\x07',
        Some('b') => '\x08',
        Some('f') => '\x0c',
        Some('n') => '\n',
        Some('r') => '\r',
        Some('t') => '\t',
        Some('v') => '\x0b',
        Some('0'..='7') => {
            *rest = start;
            let digits = rest.clone().take(3).take_while(|digit| digit.is_digit(8));
            code_point(rest, 8, digits.count())?
        }
        Some('x') => code_point(rest, 16, 2)?,
        Some('u') if kind != Kind::Bytes => code_point(rest, 16, 4)?,
        Some('U') if kind != Kind::Bytes => code_point(rest, 16, 8)?,
        Some('N') if kind != Kind::Bytes => named(rest)?,
        // Any other backslash is kept.
        _ => {
            *rest = start;
            '\\'
        }
    }))
}

fn code_point(rest: &mut Chars, radix: u32, digits: usize) -> Result<char, &'static str> {
    let mut code = 0;
    for _ in 0..digits {
        let digit = rest.next().and_then(|digit| digit.to_digit(radix));
        code = code * radix + digit.ok_or("an escape has too few hexadecimal digits")?;
    }
    match code {
        // A Python string can hold a surrogate, and a Rust string cannot.
        0xd800..0xe000 => Ok(char::REPLACEMENT_CHARACTER),
        _ => char::from_u32(code).ok_or("an escape lies beyond Unicode"),
    }
}

fn named(rest: &mut Chars) -> Result<char, &'static str> {
    let (name, after) = (rest.as_str().strip_prefix('{'))
        .and_then(|inside| inside.split_once('}'))
        .ok_or("`\\N` needs a name in braces")?;
    *rest = after.chars();
    unicode_names2::character(name).ok_or("no character has the name after `\\N`")
}

fn skip(rest: &mut Chars, wanted: char) {
    if rest.as_str().starts_with(wanted) {
        rest.next();
    }
}
