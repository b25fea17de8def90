//! The W3C's characters and classes: `#x20`, `[a-zA-Z_]`, `[#x30-#x39]`.

use std::ops::RangeInclusive;

use crate::file::Diagnostic;
use crate::file::bnf::token::{Token, inside};

/// Each character of a class becomes a terminal, and so a column of the table.
const MAX_CHARACTERS: usize = 256;

pub(super) const FOR_THE_LEXER: &str = "leave it to the lexer: `%token Name` makes a token of the name that this rule defines, and passes over the rule";

/// The length of the class that `line` begins with, if it could not be an option such as `[else-part]`.
pub(super) fn evident_length(line: &str) -> Option<usize> {
    if line.starts_with('#') {
        return code(line).map(|(_, length)| length);
    }
    let (members, after) = line.strip_prefix('[')?.split_once(']')?;
    let is_spaced = members.contains(char::is_whitespace);
    let is_evident = match unclosed_quote(members) {
        // The first `]` of `["]"]` is a terminal.
        Some(quote) => {
            !is_spaced && !after.starts_with(|next: char| next == quote || next.is_alphanumeric())
        }
        None if members.contains(['"', '\'']) => members.starts_with('^') && !is_spaced,
        None if ["\\t", "\\n", "\\r"]
            .iter()
            .any(|escape| members.contains(escape)) =>
        {
            true
        }
        None if members == "^ " => true,
        None if is_spaced => false,
        None => {
            members.starts_with('^') && members.len() > 1
                || members.contains("#x")
                || has_range(members)
        }
    };
    is_evident.then_some(members.len() + 2)
}

fn unclosed_quote(members: &str) -> Option<char> {
    let (mut open, mut previous) = (None, '[');
    let mut characters = members.chars();
    while let Some(character) = characters.next() {
        match (open, character) {
            (Some(_), '\\') if !members.ends_with("\\\"") && !members.ends_with("\\'") => {
                _ = characters.next()
            }
            (Some(quote), _) if quote == character => (open, previous) = (None, ' '),
            (None, '"') => open = Some(character),
            // After a letter, an apostrophe is a prime.
            (None, '\'') if !previous.is_alphanumeric() => open = Some(character),
            (None, '\'') => {}
            _ => previous = character,
        }
    }
    open
}

/// Whether `members` has such as `a-f`, and not as part of a word such as `else-part`.
fn has_range(members: &str) -> bool {
    let kind = |letter: &char| {
        [
            letter.is_ascii_digit(),
            letter.is_lowercase(),
            letter.is_uppercase(),
        ]
    };
    let ranges = ranges(members);
    let is_range = |range: &RangeInclusive<char>| range.start() != range.end();
    let is_sound = |range: &RangeInclusive<char>| {
        range.start() < range.end()
            && range.start().is_alphanumeric()
            && kind(range.start()) == kind(range.end())
    };
    let is_word = |pair: &[RangeInclusive<char>]| {
        is_range(&pair[0]) != is_range(&pair[1])
            && pair[0].end().is_alphabetic()
            && kind(pair[0].end()) == kind(pair[1].start())
            && !"ёЁäöüßÄÖÜ".contains(*pair[1].start())
    };
    ranges.iter().any(is_sound) && !ranges.windows(2).any(is_word) && !members.contains(['<', '|'])
}

/// The character that `#x41` stands for, if there is one, and the length of that spelling.
fn code(text: &str) -> Option<(Option<char>, usize)> {
    let digits = text.strip_prefix("#x")?;
    let length = digits.bytes().take_while(u8::is_ascii_hexdigit).count();
    let character = u32::from_str_radix(&digits[..length], 16)
        .ok()
        .and_then(char::from_u32);
    (length > 0).then_some((character, length + 2))
}

/// The character that `text` begins with, and what follows it. U+FFFD stands for a code that is none.
fn member(text: &str) -> Option<(char, &str)> {
    if let Some((character, length)) = code(text) {
        return Some((
            character.unwrap_or(char::REPLACEMENT_CHARACTER),
            &text[length..],
        ));
    }
    let escapes = [
        ("\\t", '\t'),
        ("\\n", '\n'),
        ("\\r", '\r'),
        ("\\\\", '\\'),
        ("\\-", '-'),
    ];
    let escaped = (escapes.into_iter())
        .find_map(|(escape, meaning)| Some((meaning, text.strip_prefix(escape)?)));
    let mut characters = text.chars();
    escaped.or_else(|| Some((characters.next()?, characters.as_str())))
}

fn ranges(mut members: &str) -> Vec<RangeInclusive<char>> {
    let mut ranges = Vec::new();
    while let Some((first, rest)) = member(members) {
        let last;
        (last, members) = rest
            .strip_prefix('-')
            .and_then(member)
            .unwrap_or((first, rest));
        ranges.push(first..=last);
    }
    ranges
}

/// The characters of a token of the kind `Class`.
pub(super) fn characters(class: Token<'_>) -> Result<Vec<char>, Diagnostic> {
    let members = if class.text.starts_with('[') {
        inside(class.text)
    } else {
        class.text
    };
    if members.len() > 1 && members.starts_with('^') {
        let predicate =
            format!("is every character but some, which plain rules cannot list; {FOR_THE_LEXER}");
        return Err(class.remark(&predicate));
    }
    list(&ranges(members), class)
}

/// The characters of `ranges`, each once. `written` is the place of an error.
pub(super) fn list(
    ranges: &[RangeInclusive<char>],
    written: Token<'_>,
) -> Result<Vec<char>, Diagnostic> {
    let mut characters = Vec::new();
    for range in ranges {
        if range.is_empty() {
            return Err(written.remark("has a range that ends before it begins"));
        }
        for character in range.clone() {
            if characters.len() == MAX_CHARACTERS {
                let predicate = format!(
                    "has over {MAX_CHARACTERS} characters, and each would be a terminal; {FOR_THE_LEXER}"
                );
                return Err(written.remark(&predicate));
            } else if !characters.contains(&character) {
                characters.push(character);
            }
        }
    }
    if characters.contains(&char::REPLACEMENT_CHARACTER) {
        return Err(written.remark("has a code that is no character"));
    }
    Ok(characters)
}
