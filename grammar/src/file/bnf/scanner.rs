//! The tokens of a BNF file. Which of them make one symbol depends on the notation.

use std::ops::Range;

use crate::file::Diagnostic;
use crate::file::lexical::{
    block_comment, check_decoded, is_blank, is_letter, quoted_length, unescape,
};

pub(in crate::file) const ARROWS: [&str; 5] = ["-->", "->", "::=", "→", "⟶"];

/// What joins the parts of a name, unless it stands between symbols, as in `E-T`.
pub(super) const JOINERS: [char; 2] = ['-', '.'];

/// How far a `<` or a `'\'` looks for the end that would make it a longer symbol. Either can also
/// stand alone, so without a bound a line of them would take quadratic time.
const LONGEST_SEARCH: usize = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Letters, digits and primes.
    Word,
    /// `<name>`.
    Angle,
    Quoted,
    /// Any other character.
    Mark,
    Arrow,
    Bar,
    Directive,
}

/// What lies between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    None,
    Space,
    /// A line break, and so many blanks.
    Line(usize),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) start: usize,
    pub(super) gap: Gap,
}

impl Token<'_> {
    pub(super) fn span(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    pub(super) fn error(self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(self.span(), message)
    }

    /// The text without quotes, by which `+`, `'+'` and `"+"` are one terminal.
    pub(super) fn content(self) -> String {
        if self.kind != Kind::Quoted {
            return self.text.to_owned();
        }
        let mut inside = self.text.chars();
        inside.next();
        inside.next_back();
        unescape(inside.as_str()).unwrap_or_else(|| inside.as_str().to_owned())
    }
}

/// The tokens, and the comments that follow a token on its line.
pub(super) fn scan(text: &str) -> Result<(Vec<Token<'_>>, Vec<Range<usize>>), Diagnostic> {
    let (mut tokens, mut comments) = (Vec::new(), Vec::new());
    let (mut start, mut gap) = (0, Gap::Line(0));
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        if is_blank(first) || rest.starts_with("/*") {
            let end = if first == '/' {
                block_comment(text, start)?
            } else {
                start + first.len_utf8()
            };
            gap = match gap {
                _ if text[start..end].contains('\n') => Gap::Line(0),
                Gap::Line(indent) => Gap::Line(indent + 1),
                _ => Gap::Space,
            };
            start = end;
        } else if opens_comment(rest, gap) {
            let end = start + rest.find('\n').unwrap_or(rest.len());
            comments.extend((!matches!(gap, Gap::Line(_))).then_some(start..end));
            start = end;
        } else {
            let (kind, length) = token(rest, first, gap).map_err(|()| {
                let message = "this quote is not closed on its line; to make it a terminal, put \
                    it in quotes of the other kind";
                Diagnostic::new(start..start + first.len_utf8(), message)
            })?;
            let text = &rest[..length];
            check_decoded(text, start)?;
            if first.is_control() {
                return Err(Diagnostic::unexpected(start, first));
            }
            tokens.push(Token {
                kind,
                text,
                start,
                gap,
            });
            (start, gap) = (start + length, Gap::None);
        }
    }
    Ok((tokens, comments))
}

/// `#` is a terminal in `S->#E#`, and where it is the last thing in an alternative.
fn opens_comment(rest: &str, gap: Gap) -> bool {
    match (gap, rest.strip_prefix('#')) {
        (Gap::Line(_), Some(_)) => true,
        (Gap::Space, Some(after)) => {
            let after = after.trim_start_matches([' ', '\t']);
            !after.is_empty() && !after.starts_with(['\r', '\n', '|'])
        }
        _ => rest.starts_with("//"),
    }
}

/// Fails at a quote that is not closed.
fn token(rest: &str, first: char, gap: Gap) -> Result<(Kind, usize), ()> {
    if let Some(arrow) = ARROWS.iter().find(|&arrow| rest.starts_with(arrow)) {
        return Ok((Kind::Arrow, arrow.len()));
    }
    let mark = (Kind::Mark, first.len_utf8());
    let operator = |operator| {
        rest.strip_prefix(operator)
            .is_some_and(|after| after.chars().next().is_none_or(is_blank))
    };
    Ok(match first {
        '|' if gap == Gap::Space && (operator("||") || operator("|=")) => (Kind::Mark, 2),
        '|' | '｜' | '∣' => (Kind::Bar, first.len_utf8()),
        '<' => angle_length(rest).map_or(mark, |length| (Kind::Angle, length)),
        '\'' | '"' | '‘' | '“' => (Kind::Quoted, quote_length(rest, first).ok_or(())?),
        '%' => {
            let name = &rest[1..][..word_length(&rest[1..])];
            let opens_line = matches!(gap, Gap::Line(_));
            if opens_line || matches!(name, "empty" | "prec" | "error") {
                (Kind::Directive, 1 + name.len())
            } else {
                mark
            }
        }
        _ if is_letter(first) => (Kind::Word, word_length(rest)),
        _ => mark,
    })
}

pub(super) fn is_prime(character: char) -> bool {
    matches!(character, '\'' | '’' | '′' | '″')
}

pub(super) fn fits_angle_name(character: char) -> bool {
    is_letter(character) || is_prime(character) || " -./$@".contains(character)
}

fn word_length(text: &str) -> usize {
    let continues = |(at, character): (usize, char)| {
        let after = &text[at + character.len_utf8()..];
        match character {
            '-' | '.' => after.starts_with(is_letter),
            // In `E'+'T` the apostrophes are quotes.
            '\'' => {
                let marks = after
                    .trim_start_matches(|mark: char| mark.is_ascii_punctuation() && mark != '\'');
                marks.len() == after.len() || !marks.starts_with('\'')
            }
            _ => is_letter(character) || is_prime(character),
        }
    };
    let end = text.char_indices().find(|&found| !continues(found));
    end.map_or(text.len(), |(at, _)| at)
}

fn angle_length(text: &str) -> Option<usize> {
    let mut inside = text.char_indices().skip(1).take(LONGEST_SEARCH + 1);
    let (end, _) = inside
        .find(|&(_, found)| !fits_angle_name(found))
        .filter(|&(_, found)| found == '>')?;
    let name = &text[1..end];
    let opens = name.starts_with(|first| is_letter(first) || first == '$');
    (opens && !name.ends_with([' ', '-'])).then_some(end + 1)
}

fn quote_length(text: &str, quote: char) -> Option<usize> {
    match text.as_bytes() {
        // A quote or a backslash alone needs no escape.
        [b'\'', b'\'', b'\'', ..] | [b'"', b'"', b'"', ..] => Some(3),
        bytes @ [open, b'\\', close, after @ ..] if open == close => match after {
            [b' ' | b'\t' | b'|', ..] => Some(3),
            _ => quoted_length(&bytes[..bytes.len().min(LONGEST_SEARCH)], false).or(Some(3)),
        },
        bytes if quote.is_ascii() => quoted_length(bytes, false),
        _ => {
            let close = if quote == '‘' { '’' } else { '”' };
            let end = text.find([close, '\n'])?;
            text[end..]
                .starts_with(close)
                .then_some(end + close.len_utf8())
        }
    }
}
