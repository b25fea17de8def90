//! Splits C code into tokens, well enough to match braces and to see statements.

use parsewright_support::compat::ceil_char_boundary;

/// The tokens of some code, as slices of it. A comment is one token, and so is a whole directive.
pub(super) struct Tokens<'a> {
    rest: &'a str,
    at_line_start: bool,
}

impl<'a> Tokens<'a> {
    /// Gives comments, and each `\n` between tokens, as tokens too.
    pub fn with_layout(code: &'a str) -> Self {
        Self {
            rest: code,
            at_line_start: false,
        }
    }
}

/// The tokens of code that starts a line, without comments and line ends.
pub(super) fn tokens(code: &str) -> Vec<&str> {
    let all = Tokens {
        rest: code,
        at_line_start: true,
    };
    all.filter(|&token| !(token == "\n" || token == "\\" || is_comment(token)))
        .collect()
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let text = self
            .rest
            .trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
        let length = match text.as_bytes() {
            [] => return None,
            [b'/', b'*', ..] => text[2..].find("*/").map_or(text.len(), |end| end + 4),
            [b'/', b'/', ..] => text.find('\n').unwrap_or(text.len()),
            [b'#', ..] if self.at_line_start => directive_length(text),
            [quote @ (b'"' | b'\''), ..] => quoted_length(text.as_bytes(), *quote),
            [b'#', b'#', ..]
            | [b':', b':', ..]
            | [b'-', b'>', ..]
            | [b'=' | b'!' | b'<' | b'>', b'=', ..] => 2,
            _ => (text.len() - text.trim_start_matches(is_word_character).len()).max(1),
        };
        let token;
        (token, self.rest) = text.split_at(ceil_char_boundary(text, length));
        self.at_line_start = token == "\n";
        Some(token)
    }
}

/// Up to the end of a line that is neither continued nor inside a comment.
fn directive_length(text: &str) -> usize {
    let mut tokens = Tokens::with_layout(text);
    let mut previous = "";
    while let Some(token) = tokens.next() {
        if token == "\n" && previous != "\\" {
            return text.len() - tokens.rest.len() - 1;
        }
        previous = token;
    }
    text.len()
}

/// Up to the closing quote. As in flex, a quote that is left open ends with its line.
fn quoted_length(text: &[u8], quote: u8) -> usize {
    let mut length = 1;
    loop {
        length += match text[length..] {
            [] | [b'\n', ..] => return length,
            [b'\\', b'\r', b'\n', ..] => 3,
            [b'\\', _, ..] => 2,
            [byte, ..] if byte == quote => return length + 1,
            _ => 1,
        };
    }
}

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub(super) fn is_name(token: &str) -> bool {
    token.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

/// The value of an integer constant, such as `300`, `0x12C` or `0454u`.
pub(super) fn number(token: &str) -> Option<i64> {
    let digits = token.trim_end_matches(['u', 'U', 'l', 'L']);
    let (digits, radix) = match digits.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&digits[2..], 16),
        [b'0', ..] => (digits, 8),
        _ => (digits, 10),
    };
    i64::from_str_radix(digits, radix).ok()
}

pub(super) fn is_comment(token: &str) -> bool {
    token.starts_with("/*") || token.starts_with("//")
}

/// How a token changes the depth of brackets.
fn nesting(token: &str) -> isize {
    match token {
        "(" | "[" | "{" => 1,
        ")" | "]" | "}" => -1,
        _ => 0,
    }
}

/// Given tokens that start with a bracket, those inside it and those after its partner.
pub(super) fn bracketed<T: AsRef<str>>(tokens: &[T]) -> (&[T], &[T]) {
    let mut depth = 0;
    for (index, token) in tokens.iter().enumerate() {
        depth += nesting(token.as_ref());
        if depth <= 0 {
            return (&tokens[index.min(1)..index], &tokens[index + 1..]);
        }
    }
    (tokens.get(1..).unwrap_or_default(), &[])
}

/// The parts between the `separator`s that are outside all brackets.
pub(super) fn split<'t, T: AsRef<str>>(
    tokens: &'t [T],
    separator: &str,
) -> impl Iterator<Item = &'t [T]> {
    let mut depth = 0;
    tokens.split(move |token| {
        depth += nesting(token.as_ref());
        depth == 0 && token.as_ref() == separator
    })
}
