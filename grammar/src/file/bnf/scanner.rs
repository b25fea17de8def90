//! The tokens of a BNF or EBNF file. Which of them make one symbol depends on the notation.

use std::ops::Range;

use super::arrows::ARROWS;
use super::quotes::{is_quote, quote_length};
use super::token::{Gap, Kind, Token};
use crate::file::Diagnostic;
use crate::file::lexical::{block_comment, check_decoded, is_letter};
use crate::file::typography::{enclosed_number, is_invisible, is_prime, is_space, plain_character};

/// What joins the parts of a name, unless it stands between symbols, as in `E-T`.
pub(in crate::file) const JOINERS: [char; 4] = ['-', '.', '‐', '‑'];

/// How far a `<` or a `'\'` looks for the end that would make it a longer symbol. Either can also
/// stand alone, so without a bound a line of them would take quadratic time.
pub(in crate::file) const MAX_SEARCH_LENGTH: usize = 256;

/// The bar, as keyboards, tables, formulas and the Symbol font give it.
const BARS: &str = "|｜∣│┃丨ǀ⏐⎪❘︱￨\u{F07C}\u{F0BD}\u{F0E7}\u{F0EF}";

/// Word's manual line break is a vertical tab.
const LINE_BREAKS: [char; 5] = ['\n', '\x0B', '\u{85}', '\u{2028}', '\u{2029}'];

/// A stretch of text and its length.
pub(in crate::file) enum Lexeme {
    Blank(usize),
    Token(Kind, usize),
}

#[derive(Default)]
pub(in crate::file) struct Scanned<'a> {
    pub tokens: Vec<Token<'a>>,
    /// The line comments that follow a token on their line.
    pub comments: Vec<Range<usize>>,
}

pub(super) fn scan(text: &str) -> Result<Scanned<'_>, Diagnostic> {
    scan_with(text, |_, _| Ok(None))
}

/// `extension` sees each offset first, with the token before it, and may claim what is there.
pub(in crate::file) fn scan_with<'a>(
    text: &'a str,
    mut extension: impl FnMut(usize, Option<Token<'a>>) -> Result<Option<Lexeme>, Diagnostic>,
) -> Result<Scanned<'a>, Diagnostic> {
    let mut scanned = Scanned::default();
    let (mut start, mut gap) = (0, Gap::Line(0));
    let is_decoded = !text.contains('\0') && !text.contains(char::REPLACEMENT_CHARACTER);
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let lexeme = match extension(start, scanned.tokens.last().copied())? {
            Some(lexeme) => lexeme,
            None if is_space(first) => Lexeme::Blank(first.len_utf8()),
            None if rest.starts_with("/*") => Lexeme::Blank(block_comment(text, start)? - start),
            None if opens_comment(rest, gap) => {
                let length = rest.find('\n').unwrap_or(rest.len());
                if !matches!(gap, Gap::Line(_)) {
                    scanned.comments.push(start..start + length);
                }
                start += length;
                continue;
            }
            None => {
                let (kind, length) = token(rest, first, gap).ok_or_else(|| {
                    let message = "this quote is not closed on its line; to make it a terminal, \
                        put it in quotes of the other kind";
                    Diagnostic::new(start..start + first.len_utf8(), message)
                })?;
                Lexeme::Token(kind, length)
            }
        };
        match lexeme {
            Lexeme::Blank(length) => {
                gap = match gap {
                    _ if is_invisible(first) => gap,
                    _ if first != ' ' && rest[..length].contains(LINE_BREAKS) => Gap::Line(0),
                    Gap::Line(indent) => Gap::Line(indent + 1),
                    _ => Gap::Space,
                };
                start += length;
            }
            Lexeme::Token(kind, length) => {
                let (text, end) = (&rest[..length], start + length);
                if !is_decoded {
                    check_decoded(text, start)?;
                }
                if first.is_control() {
                    return Err(Diagnostic::unexpected(start, first));
                }
                scanned.tokens.push(Token {
                    kind,
                    text,
                    start,
                    end,
                    gap,
                });
                (start, gap) = (end, Gap::None);
            }
        }
    }
    Ok(scanned)
}

/// `#` is a terminal in `S->#E#`, and where it is the last thing in an alternative. LaTeX's comments
/// and Markdown's fences have a line to themselves.
fn opens_comment(rest: &str, gap: Gap) -> bool {
    match (gap, rest.strip_prefix('#')) {
        (Gap::Line(_), Some(_)) => true,
        (Gap::Line(_), None) if rest.starts_with("% ") || rest.starts_with("```") => true,
        (Gap::Space, Some(after)) => {
            let after = after.trim_start_matches([' ', '\t']);
            !after.is_empty() && !after.starts_with(['\r', '\n', '|'])
        }
        _ => rest.starts_with("//"),
    }
}

/// Fails at a quote that is not closed.
fn token(rest: &str, first: char, gap: Gap) -> Option<(Kind, usize)> {
    if !first.is_ascii_alphanumeric() {
        if let Some(arrow) = ARROWS.iter().find(|&arrow| rest.starts_with(arrow)) {
            return Some((Kind::Arrow, arrow.len()));
        }
    }
    let mark = (Kind::Mark, first.len_utf8());
    let stands_apart = |operator| {
        rest.strip_prefix(operator)
            .is_some_and(|after| after.chars().next().is_none_or(is_space))
    };
    let opens_line = matches!(gap, Gap::Line(_));
    Some(match first {
        '|' if gap == Gap::Space && (stands_apart("||") || stands_apart("|=")) => (Kind::Mark, 2),
        '\\' if stands_apart("\\mid") => (Kind::Bar, "\\mid".len()),
        '<' => angle_length(rest).map_or(mark, |length| (Kind::Angle, length)),
        '%' => {
            let name = &rest[1..][..word_length(&rest[1..])];
            if opens_line || matches!(name, "empty" | "prec" | "error") {
                (Kind::Directive, 1 + name.len())
            } else {
                mark
            }
        }
        _ if !first.is_ascii_alphanumeric() && BARS.contains(first) => {
            (Kind::Bar, first.len_utf8())
        }
        _ if is_word_letter(first) => {
            let word = &rest[..word_length(rest)];
            let number = opens_line.then(|| rule_number(word)).flatten();
            (Kind::Word, number.unwrap_or(word).len())
        }
        _ => match quote_length(rest, first) {
            Some(length) => (Kind::Quoted, length),
            None if is_quote(first) => return None,
            None => mark,
        },
    })
}

/// The `1` of `1.S`.
fn rule_number(word: &str) -> Option<&str> {
    let (number, name) = word.split_once('.')?;
    let is_number = number.bytes().all(|byte| byte.is_ascii_digit());
    (is_number && !name.starts_with(char::is_numeric)).then_some(number)
}

fn is_word_letter(character: char) -> bool {
    character.is_ascii_alphanumeric()
        || is_letter(plain_character(character))
            && !BARS.contains(character)
            && enclosed_number(character).is_none()
}

pub(super) fn fits_angle_name(character: char) -> bool {
    is_letter(character) || "'’′″ -./$@".contains(character)
}

fn word_length(text: &str) -> usize {
    let continues = |(at, character): (usize, char)| {
        let after = &text[at + character.len_utf8()..];
        let is_mark = |mark: char| mark.is_ascii_punctuation() && mark != '\'';
        let quotes = |fits: &dyn Fn(char) -> bool, close: char| {
            let rest = after.trim_start_matches(fits);
            rest.len() < after.len() && rest.starts_with(close)
        };
        match character {
            // In `E'+'T` the apostrophes are quotes.
            '\'' => !quotes(&is_mark, '\''),
            // Chinese input methods give `‘` and `’` in turn, so `E‘` is `E'`, but not in `E‘+’T`.
            '‘' => !quotes(&is_mark, '’') && !quotes(&char::is_alphanumeric, '’'),
            '`' => false,
            _ if JOINERS.contains(&character) || is_invisible(character) => {
                after.starts_with(is_word_letter)
            }
            _ => is_word_letter(character) || is_prime(character),
        }
    };
    let mut characters = text.char_indices();
    let end = characters.find(|&found| !found.1.is_ascii_alphanumeric() && !continues(found));
    end.map_or(text.len(), |(at, _)| at)
}

fn angle_length(text: &str) -> Option<usize> {
    let mut inside = text.char_indices().skip(1).take(MAX_SEARCH_LENGTH + 1);
    let (end, _) = inside
        .find(|&(_, found)| !fits_angle_name(found))
        .filter(|&(_, found)| found == '>')?;
    let name = &text[1..end];
    let opens = name.starts_with(|first| is_letter(first) || first == '$');
    (opens && !name.ends_with([' ', '-'])).then_some(end + 1)
}
