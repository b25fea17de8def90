//! What handouts write around the rules: `G[S]:`, `G = (N, T, P, S)`, `P = { … }` and titles.

use super::token::{Gap, Kind, Token};

/// Whether a line that has no arrow is such as `G[S]:`, `Productions:`, `G(S)` or `N = {S, A}`.
pub(super) fn is_formal(line: &[Token<'_>]) -> bool {
    let last = line[line.len() - 1];
    let opens_set = |pair: &[Token<'_>]| pair[0].is_any("=:") && pair[1].is_any("({<⟨");
    let lists = line.iter().any(|token| token.is_any(",{"));
    line[0].kind != Kind::Quoted
        && line.iter().all(|token| token.kind != Kind::Bar)
        && (last.is_any(":=")
            || start_symbol(line).is_some()
            || lists && line.windows(2).any(opens_set))
}

/// Whether `prefix` can be a heading with the first rule after it on its line.
pub(super) fn introduces(prefix: &[Token<'_>]) -> bool {
    let closes = |last: &Token<'_>| last.is_any("])") && start_symbol(prefix).is_some();
    prefix
        .last()
        .is_some_and(|last| last.is_any(":") || closes(last))
}

/// Whether a line could be a title or a sentence, and not a rule whose arrow is missing.
pub(super) fn is_prose(line: &[Token<'_>]) -> bool {
    let is_word = |token: &Token<'_>| {
        let is_long = |word: &str| word.len() > 3 && !word.chars().skip(1).any(char::is_uppercase);
        token.kind == Kind::Word
            && token.text.starts_with(char::is_alphabetic)
            && is_long(token.text)
    };
    let fits = |token: &Token<'_>| token.kind == Kind::Word || token.is_any(".,:;!()-、");
    line.iter().all(fits) && line.iter().take(3).any(is_word)
}

/// Whether a blank line sets `token` apart, as it does a subheading or a caption from the rule above.
pub(super) fn follows_blank_line(text: &str, token: Token<'_>) -> bool {
    let before = &text[..token.start];
    before[before.trim_end().len()..].matches('\n').count() > 1
}

/// The `S` of `G[S]`, `文法G(S)` or `G = (N, T, P, S)`.
pub(super) fn start_symbol<'a>(heading: &[Token<'a>]) -> Option<Token<'a>> {
    let is_grammar = |token: &Token<'_>| {
        let name = token.key();
        let name = name.trim_end_matches(|last: char| last.is_numeric() || "'_".contains(last));
        token.kind == Kind::Word && (name.ends_with(['G', 'Г']) || name.ends_with("文法"))
    };
    let after = &heading[heading.iter().position(is_grammar)? + 1..];
    match after {
        [open, name, close, ..] if open.is_any("([") && name.is_name() && close.is_any(")]") => {
            Some(*name)
        }
        _ => (after.windows(3).rev())
            .find(|end| end[0].is_any(",;") && end[1].is_name() && end[2].is_any(")>⟩"))
            .map(|end| end[1]),
    }
}

/// Takes the rules out of `P = { S → a A, A → b }`, and returns what stood around them.
pub(super) fn unwrap_set<'a>(tokens: &mut Vec<Token<'a>>) -> Option<Vec<Token<'a>>> {
    let arrow = tokens.iter().position(|token| token.kind == Kind::Arrow)?;
    let before = &tokens[..arrow.checked_sub(1)?];
    let open = before.iter().rposition(|token| token.is_any("{}"))?;
    if !before[open].is_any("{") || !super::labels::is_label(&before[open + 1..]) {
        return None;
    }
    let mut depth = 0;
    let close = (open..tokens.len()).find(|&at| {
        depth += i32::from(tokens[at].is_any("{")) - i32::from(tokens[at].is_any("}"));
        depth == 0
    })?;
    let first = (0..=open).rfind(|&at| tokens[at].begins_line())?;
    let end = (close + 1..tokens.len()).find(|&at| tokens[at].begins_line());
    let end = end.unwrap_or(tokens.len());
    let around = [&tokens[first..=open], &tokens[close..end]].concat();
    if around
        .iter()
        .any(|token| matches!(token.kind, Kind::Arrow | Kind::Bar | Kind::Directive))
    {
        return None;
    }
    // One mark parts the rules. Any other at the end of a line is a terminal.
    let ends_line = |at: &usize| at + 1 == close || tokens[at + 1].begins_line();
    let ends = || (open + 1..close).filter(ends_line);
    let part = |mark| ends().all(|at| at + 1 == close || tokens[at].is_any(mark));
    let separator = if ends().count() > 1 && part(";") {
        ";"
    } else {
        ","
    };
    let kept = (open + 1..close).filter(|at| !(ends_line(at) && tokens[*at].is_any(separator)));
    let mut rules: Vec<_> = kept.map(|at| tokens[at]).collect();
    if !rules.first()?.begins_line() {
        rules[0].gap = Gap::Line(0);
    }
    tokens.splice(first..end, rules);
    Some(around)
}
