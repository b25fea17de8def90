//! The numbers that handouts put before and after rules.

use super::token::{Gap, Kind, Token, spell, touch};
use crate::file::Diagnostic;
use crate::file::typography::enclosed_number;

const BULLETS: &str = "-*•·◦▪■●○‣►➢\u{F0B7}\u{F0A7}\u{F0D8}";

/// The most tokens in a label.
pub(super) const MAX_TOKENS: usize = 5;

/// Whether `tokens` are such as `1.`, `(2a)`, `[3]`, `④`, `e)`, `vi.`, `P7:`, `Rule 8:` or a bullet.
pub(super) fn is_label(tokens: &[Token<'_>]) -> bool {
    let is_numbering = |found: char| found.is_ascii_digit() || "().:".contains(found);
    if matches!(tokens, [only] if only.is_any(BULLETS))
        || (tokens.iter()).all(|token| token.text.chars().all(is_numbering))
    {
        return true;
    }
    if tokens.len() > MAX_TOKENS {
        return false;
    }
    let text = spell(tokens);
    let core = text.trim_start_matches(['(', '[']);
    let core = core.trim_end_matches([')', ']', '.', ':', '、']);
    let is_punctuated = !text.ends_with(core);
    let is_alphanumeric = core
        .chars()
        .all(|found| found.is_alphanumeric() || found == '.');
    let is_numeral = |found| "ivxIVX一二三四五六七八九十".contains(found);
    core.chars().all(char::is_numeric) && !core.is_empty()
        || is_punctuated
            && is_alphanumeric
            && (core.contains(char::is_numeric)
                || core.chars().count() == 1
                || core.chars().all(is_numeral))
}

/// Whether two labels differ only in their numbers.
pub(super) fn are_alike(one: &[Token<'_>], other: &[Token<'_>]) -> bool {
    let has_digit = |token: &Token<'_>| token.text.contains(char::is_numeric);
    let are_alike = |(one, other): (&Token<'_>, &Token<'_>)| {
        one.kind == other.kind
            && has_digit(one) == has_digit(other)
            && (has_digit(one) || one.kind == Kind::Word || one.key() == other.key())
    };
    one.len() == other.len() && one.iter().zip(other).all(are_alike)
}

/// A number at the end of an alternative.
struct Trailer {
    /// The places of its tokens.
    start: usize,
    end: usize,
    /// `(2.1)` is `[2, 1]`.
    number: Vec<u32>,
    /// Whether it is such as ` (1)` or `①`, and not `[1]`, `( 1 )`, `x(1)` or a bare number.
    is_usual: bool,
}

/// Drops the `(1)` and `(2)` of `E → E + id (1)` and `E → id (2)`, if each rule has such a number
/// and they count up. Where that is not sure, the tokens stay, with a warning.
pub(super) fn drop_trailing<'a>(
    text: &'a str,
    tokens: &mut Vec<Token<'a>>,
    warnings: &mut Vec<Diagnostic>,
) {
    let mut trailers: Vec<Trailer> = Vec::new();
    let (mut rules, mut numbered, mut is_numbered) = (0, 0, true);
    for (at, token) in tokens.iter().enumerate() {
        if token.kind == Kind::Arrow {
            (rules, is_numbered) = (rules + 1, false);
        }
        let next = tokens.get(at + 1);
        if next.is_some_and(|next| !next.begins_line() && next.kind != Kind::Bar) {
            continue;
        }
        if let Some(trailer) = trailer(text, &tokens[..=at]) {
            numbered += usize::from(!std::mem::replace(&mut is_numbered, true));
            trailers.push(trailer);
        }
    }
    let follows = |one: &Trailer, next: &Trailer| match (&one.number[..], &next.number[..]) {
        (&[one], &[next]) => one.checked_add(1) == Some(next),
        (one, next) => one < next,
    };
    let are_numbers = numbered == rules && trailers.len() > 1 && trailers.is_sorted_by(follows);
    // On one line, `f (1) | g (2)` may well be two calls.
    let span_lines = || {
        let between = &tokens[trailers[0].end..trailers[trailers.len() - 1].start];
        between.iter().any(|token| token.begins_line())
    };
    if are_numbers && span_lines() && trailers.iter().all(|trailer| trailer.is_usual) {
        let mut dropped = trailers
            .iter()
            .flat_map(|trailer| trailer.start..trailer.end)
            .peekable();
        let mut places = 0..;
        tokens.retain(|_| dropped.next_if_eq(&places.next().unwrap_or(0)).is_none());
    } else if let Some(first) = (trailers.iter()).find(|trailer| trailer.is_usual || are_numbers) {
        let whole = tokens[first.start].through(tokens[first.end - 1], Kind::Mark, text);
        warnings.push(whole.remark(
            "is read as part of the rule; if it is the rule's number, put it first or after `//`",
        ));
    }
}

fn trailer(text: &str, tokens: &[Token<'_>]) -> Option<Trailer> {
    let end = tokens.len();
    let last = tokens[end - 1];
    let numbers = |token: Token<'_>| {
        let name = token.name();
        let parts = name.trim_start_matches(['r', 'R', 'p', 'P']).split('.');
        parts
            .map(|part| part.parse().ok())
            .collect::<Option<Vec<u32>>>()
    };
    let circled = last.text.chars().next().and_then(enclosed_number);
    let (mut start, number, is_usual) = match *tokens {
        _ if circled.is_some() => (end - 1, Vec::from_iter(circled), true),
        [.., open, number, _] if last.is_any(")]}") && open.is_any("([{") => (
            end - 3,
            numbers(number)?,
            last.is_any(")") && touch(&tokens[end - 3..]),
        ),
        // A bare number counts only in a column of its own.
        _ if last.stands_far(text) => (end - 1, numbers(last)?, false),
        _ => return None,
    };
    // Dots may lead the eye to the number.
    let dots = tokens[..start]
        .iter()
        .rev()
        .take_while(|token| token.is_any(".…·-"));
    let leader = dots.map(|token| token.text.len()).collect::<Vec<_>>();
    let has_leader = leader.iter().sum::<usize>() > 3;
    start -= if has_leader { leader.len() } else { 0 };
    let follows_symbol = !matches!(tokens[..start].last()?.kind, Kind::Arrow | Kind::Bar);
    // A full-width bracket brings its own space.
    let stands_apart =
        tokens[start].gap != Gap::None || has_leader || !tokens[start].text.is_ascii();
    (follows_symbol && !tokens[start].begins_line()).then_some(Trailer {
        start,
        end,
        number,
        is_usual: is_usual && stands_apart,
    })
}
