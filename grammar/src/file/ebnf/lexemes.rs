//! The comments and tokens that EBNF has and BNF does not.

use parsewright_support::compat::floor_char_boundary;

use super::class;
use super::style::ends_operand;
use crate::file::Diagnostic;
use crate::file::bnf::scanner::{Lexeme, MAX_SEARCH_LENGTH, Scanned, scan_with};
use crate::file::bnf::token::{Gap, Kind, Token, spell, touch};

pub(super) fn scan(text: &str) -> Result<Scanned<'_>, Diagnostic> {
    let mut scanned = scan_with(text, |start, previous| {
        let rest = &text[start..];
        if !rest.starts_with(['(', '[', '#', '?', '"', '\'', '`']) {
            return Ok(None);
        }
        let near = &rest[..floor_char_boundary(rest, MAX_SEARCH_LENGTH)];
        let line = near.lines().next().unwrap_or_default();
        if line.starts_with("(*") && !is_group(line) {
            let unclosed = || Diagnostic::new(start..start + 2, "this `(*` has no `*)`");
            return Ok(Some(Lexeme::Blank(comment(rest).ok_or_else(unclosed)?)));
        }
        let token = |kind, length: Option<usize>| length.map(|length| Lexeme::Token(kind, length));
        Ok((constraint(line).map(Lexeme::Blank))
            .or_else(|| token(Kind::Class, class::evident_length(line)))
            .or_else(|| token(Kind::Special, special_sequence(line, previous)))
            .or_else(|| token(Kind::Quoted, quoted(line))))
    })?;
    scanned.tokens = lower_superscripts(&scanned.tokens);
    Ok(scanned)
}

/// Makes a plain suffix of the raised one in `a⁺`, `a^+` and `a^{*}`.
fn lower_superscripts<'a>(mut rest: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut tokens: Vec<Token<'a>> = Vec::with_capacity(rest.len());
    while let Some(&first) = rest.first() {
        let is_raised = first.is_any("⁺^")
            && first.gap == Gap::None
            && tokens.last().is_some_and(|&last| ends_operand(last));
        let suffix = |&length: &usize| {
            let marks = rest
                .get(..length)
                .filter(|marks| is_raised && touch(marks))?;
            match &*spell(marks) {
                "⁺" | "^+" | "^{+}" => Some(("+", length)),
                "^*" | "^{*}" => Some(("*", length)),
                "^?" | "^{?}" => Some(("?", length)),
                _ => None,
            }
        };
        let (text, length) = [1, 2, 4].iter().find_map(suffix).unwrap_or((first.text, 1));
        let end = rest[length - 1].end;
        tokens.push(Token { text, end, ..first });
        rest = &rest[length..];
    }
    tokens
}

/// Whether `(*` opens a group that begins with the terminal `*`, as in `(* | /)` or `(* F)`.
fn is_group(line: &str) -> bool {
    let after = line[2..].trim_start();
    let mut depth = 0;
    let closes = |mark| {
        depth += i32::from(mark == '(') - i32::from(mark == ')');
        depth == 0
    };
    after.starts_with(['|', ')'])
        || !line[2..].contains("*)") && line.chars().any(closes) && !is_sentence(after)
}

/// A comment of several lines may have a stray bracket on its first, as in `(* 1) Terms`.
fn is_sentence(text: &str) -> bool {
    let (inside, after) = text.split_once(')').unwrap_or((text, ""));
    inside.len() == 1 && !inside.starts_with(char::is_uppercase) && after.starts_with(' ')
}

/// The length of `(* … *)`, in which other comments may nest.
fn comment(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        at += match text.as_bytes().get(at..)? {
            [b'*', b')', ..] => {
                depth -= 1;
                2
            }
            [b'(', b'*', next, ..] if *next != b')' => {
                depth += 1;
                2
            }
            _ => 1,
        };
    }
    Some(at)
}

/// The length of the W3C's `[WFC: …]` or `[VC: …]`, which names a condition that prose describes.
fn constraint(line: &str) -> Option<usize> {
    let (kind, _) = line.strip_prefix('[')?.split_once(':')?;
    let is_known = ["wfc", "vc", "nsc"]
        .iter()
        .any(|known| kind.trim().eq_ignore_ascii_case(known));
    Some(line.find(']').filter(|_| is_known)? + 1)
}

/// The length of ISO's `? any words ?`. After an operand, `?` is an operator.
fn special_sequence(line: &str, previous: Option<Token<'_>>) -> Option<usize> {
    let (words, _) = line.strip_prefix('?')?.split_once('?')?;
    let previous = previous?;
    let opens = matches!(previous.kind, Kind::Arrow | Kind::Bar) || previous.is_any("=,-([{");
    (opens && words.contains(char::is_alphanumeric) && !words.contains('|'))
        .then_some(words.len() + 2)
}

/// The length of Wirth's `""""`, of Go's `` `"` ``, or of `"\"`, as EBNF itself has no escapes.
fn quoted(line: &str) -> Option<usize> {
    match line.as_bytes() {
        [b'"', b'"', b'"', b'"', ..] | [b'\'', b'\'', b'\'', b'\'', ..] => Some(4),
        [open @ (b'"' | b'\''), b'\\', close, next, ..] if open == close => {
            b",;)]}".contains(next).then_some(3)
        }
        [b'`', _, b'`', ..] => Some(3),
        [b'`', ..] => {
            let (word, _) = line[1..].split_once('`')?;
            let is_word = !word.is_empty() && !word.contains([' ', '\'', '’']);
            is_word.then_some(word.len() + 2)
        }
        _ => None,
    }
}
