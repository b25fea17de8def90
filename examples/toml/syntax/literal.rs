//! The values of strings and numbers. Each function gets a text that its token's pattern has matched.

use parsewright::{Error, Span};
use std::borrow::Cow;
use std::num::ParseFloatError;

pub fn integer(text: &str, radix: u32) -> Result<i64, &'static str> {
    i64::from_str_radix(&without_underscores(text), radix).or(Err("it does not fit in 64 bits"))
}

pub fn float(text: &str) -> Result<f64, ParseFloatError> {
    without_underscores(text).parse()
}

fn without_underscores(text: &str) -> Cow<'_, str> {
    replace(text, "_", "")
}

fn replace<'src>(text: &'src str, old: &str, new: &str) -> Cow<'src, str> {
    if text.contains(old) {
        text.replace(old, new).into()
    } else {
        text.into()
    }
}

/// `"…"`, which lies at `span`.
pub fn basic(text: &str, span: Span) -> Result<Cow<'_, str>, Error> {
    unescape(&text[1..text.len() - 1], span.end - 1)
}

/// `"""…"""`, which lies at `span`.
pub fn multiline_basic(text: &str, span: Span) -> Result<Cow<'_, str>, Error> {
    unescape(multiline_body(text), span.end - 3)
}

/// `'''…'''`.
pub fn multiline_literal(text: &str) -> Cow<'_, str> {
    with_line_feeds(multiline_body(text))
}

/// What is between the triple quotes, without a line break at its start.
fn multiline_body(text: &str) -> &str {
    let body = &text[3..text.len() - 3];
    let trimmed = body.strip_prefix('\n').or(body.strip_prefix("\r\n"));
    trimmed.unwrap_or(body)
}

/// TOML leaves the choice to the parser. This way a file means the same on every system.
fn with_line_feeds(text: &str) -> Cow<'_, str> {
    replace(text, "\r\n", "\n")
}

/// Decodes the body of a string, which ends at the offset `end` in the file.
fn unescape(body: &str, end: usize) -> Result<Cow<'_, str>, Error> {
    if !body.contains('\\') {
        return Ok(with_line_feeds(body));
    }
    let (mut decoded, mut rest) = (String::with_capacity(body.len()), body);
    while let Some((plain, after)) = rest.split_once('\\') {
        decoded.push_str(&with_line_feeds(plain));
        rest = after;
        // A backslash at the end of a line takes away all the white space after it.
        if rest
            .trim_start_matches([' ', '\t'])
            .starts_with(['\r', '\n'])
        {
            rest = rest.trim_ascii_start();
            continue;
        }
        let character = take_escape(&mut rest).map_err(|cause| {
            Error::custom(Span::new(end - after.len() - 1, end - rest.len()), cause)
        })?;
        decoded.push(character);
    }
    decoded.push_str(&with_line_feeds(rest));
    Ok(decoded.into())
}

/// Moves `rest` over what follows a backslash, even if that is wrong.
fn take_escape(rest: &mut &str) -> Result<char, String> {
    let mut characters = rest.chars();
    let letter = characters.next();
    *rest = characters.as_str();
    match letter {
        Some('b') => Ok('\x08'),
        Some('t') => Ok('\t'),
        Some('n') => Ok('\n'),
        Some('f') => Ok('\x0c'),
        Some('r') => Ok('\r'),
        Some('e') => Ok('\x1b'),
        Some(itself @ ('"' | '\\')) => Ok(itself),
        Some('x') => take_code_point(rest, 2),
        Some('u') => take_code_point(rest, 4),
        Some('U') => take_code_point(rest, 8),
        _ => Err(r"unknown escape; a backslash is written `\\`".into()),
    }
}

fn take_code_point(rest: &mut &str, length: usize) -> Result<char, String> {
    let found = rest.bytes().take(length).take_while(u8::is_ascii_hexdigit);
    let (digits, after) = rest.split_at(found.count());
    *rest = after;
    if digits.len() < length {
        return Err(format!("this escape needs {length} hexadecimal digits"));
    }
    let number = u32::from_str_radix(digits, 16).ok();
    number
        .and_then(char::from_u32)
        .ok_or_else(|| format!("U+{digits} is no Unicode scalar value"))
}
