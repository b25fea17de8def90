//! Telling that a file which is read as BNF looks like EBNF.
//!
//! `Block → { Stmts }`, `E → E [ E ]` and `F → ( E )` are plain BNF, so a bracket alone is no sign.

use std::borrow::Cow;
use std::collections::HashSet;

use parsewright_support::compat::pop_if;

use super::ranges::{character, is_ellipsis};
use super::resolve::Rule;
use super::token::{Gap, Kind, Token, spell, touch};
use crate::file::{Diagnostic, Notation};

type Names<'a> = HashSet<Cow<'a, str>>;

/// A warning at the first mark that seems to be an operator. If the notation was `chosen`, brackets
/// count only among quoted terminals.
pub(super) fn find(rules: &[Rule<'_>], notation: Notation, chosen: bool) -> Option<Diagnostic> {
    let spaced = notation == Notation::Bnf;
    let heads: Names<'_> = rules.iter().map(|rule| rule.head.key()).collect();
    let suffix = || {
        rules
            .iter()
            .find_map(|rule| suffix(&rule.right, spaced, &heads))
    };
    let bracket = || split_group(rules).or_else(|| bracket(rules, spaced, &heads));
    let mark = (bare_among_quoted(rules).or_else(suffix)).or_else(|| (!chosen).then(bracket)?)?;
    Some(mark.remark(
        "is read as a terminal, but the file looks like EBNF; read it so with `--notation ebnf` \
         or a line `%notation ebnf`, or else quote the mark",
    ))
}

fn bare_among_quoted<'a>(rules: &[Rule<'a>]) -> Option<Token<'a>> {
    let mut tokens = rules.iter().flat_map(|rule| &rule.right).copied();
    // These marks need their quotes in BNF too, as do the capitals that an ellipsis stands for.
    let quotes_marks = tokens.clone().any(|token| {
        let is_capital = character(token).is_some_and(char::is_uppercase);
        token.kind == Kind::Quoted && !is_capital && !token.text.contains(['|', '#', '$', '@', '>'])
    });
    tokens.find(|token| quotes_marks && token.is_any("([{*+?"))
}

/// The `*` of `item* end`. Among letters, `R→R*` is a grammar of regular expressions, but `A→a*` is not.
fn suffix<'a>(right: &[Token<'a>], spaced: bool, heads: &Names<'_>) -> Option<Token<'a>> {
    let is_suffix = |&at: &usize| {
        let next = right.get(at + 1);
        right[at].is_any("*+?⁺")
            && right[at].gap == Gap::None
            && !right[at - 1].is_any("([{")
            && next.is_none_or(|next| next.gap != Gap::None)
            && (spaced || right[at - 1].is_name() && !heads.contains(&right[at - 1].key()))
    };
    (1..right.len()).find(is_suffix).map(|at| right[at])
}

fn closes(open: Token<'_>, close: Token<'_>) -> bool {
    let pairs = [("(", ")"), ("[", "]"), ("{", "}")];
    (pairs.iter()).any(|pair| open.is_any(pair.0) && close.is_any(pair.1))
}

/// The `(` of `E ( + | - ) T`, which one alternative opens and a later one closes.
fn split_group<'a>(rules: &[Rule<'a>]) -> Option<Token<'a>> {
    for alternatives in rules.chunk_by(|_, next| next.follows_bar) {
        let mut open: Vec<(Token<'a>, usize)> = Vec::new();
        for (number, rule) in alternatives.iter().enumerate() {
            for &token in &rule.right {
                if token.is_any("([{") {
                    open.push((token, number));
                } else if let Some((mark, first)) =
                    pop_if(&mut open, |(mark, _)| closes(*mark, token))
                {
                    // In `Bracket → ( | )` each stands for itself.
                    let lengths = rule.right.len() + alternatives[first].right.len();
                    if first < number && lengths > 2 {
                        return Some(mark);
                    }
                }
            }
        }
    }
    None
}

/// A brace or a square bracket around what reads as a repetition or an option.
fn bracket<'a>(rules: &[Rule<'a>], spaced: bool, heads: &Names<'_>) -> Option<Token<'a>> {
    let is_recursive = |rule: &&Rule<'a>| {
        let head = rule.head.key();
        rule.right.iter().any(|token| token.key() == head)
    };
    let lists: HashSet<_> = rules
        .iter()
        .filter(is_recursive)
        .map(|rule| rule.head.key())
        .collect();
    for Rule { head, right, .. } in rules {
        let mut open = Vec::new();
        for (end, &close) in right.iter().enumerate() {
            if close.is_any("[{") {
                open.push(end);
            }
            let Some(start) = pop_if(&mut open, |&start| closes(right[start], close)) else {
                continue;
            };
            let inside @ [first, ..] = &right[start + 1..end] else {
                continue;
            };
            let (last, before) = (inside[inside.len() - 1], right[..start].last());
            let is_brace = close.is_any("}");
            // `{ + T }`, `[ - ]` and `[ else S ]`: no phrase of a language begins so.
            let continues = first.kind == Kind::Mark
                && !first.is_any("([{")
                && (inside.len() > 1 || first.is_any("+-;,"))
                || first.text == "else";
            // `T { addop T }` and `digit { digit }`, but not `S → S { S }`.
            let repeats = is_brace
                && before.is_some_and(|before| before.is_name() && before.key() == last.key())
                && last.key() != head.key();
            // `{ab}` among letters.
            let is_letters = is_brace
                && !spaced
                && inside
                    .iter()
                    .all(|letter| letter.is_name() && !heads.contains(&letter.key()));
            // `[ sign ] digits` and `( [ arguments ] )`.
            let is_option = !is_brace
                && spaced
                && inside.len() == 1
                && first.is_name()
                && first.key() != head.key()
                && match (before, right.get(end + 1)) {
                    (None, Some(next)) => next.is_name() && !lists.contains(&first.key()),
                    (Some(before), Some(next)) => before.is_any("(") && next.is_any(")"),
                    _ => false,
                };
            // `begin {statement} end`, where other symbols have spaces between them.
            let clings = is_brace
                && spaced
                && right[start].gap != Gap::None
                && first.gap == Gap::None
                && close.gap == Gap::None
                && !lists.contains(&last.key());
            // `[0-9]`.
            let is_class = !is_brace
                && inside.len() < 20
                && touch(&right[start..=end])
                && ["0-9", "1-9", "a-z", "A-Z"]
                    .iter()
                    .any(|range| spell(inside).contains(range));
            // SQL's `{ , item }...`.
            let has_ellipsis = (end + 2..=end + 4).any(|last| {
                right
                    .get(end + 1..last)
                    .is_some_and(|dots| is_ellipsis(dots) && dots[0].gap == Gap::None)
            });
            if has_ellipsis || continues || repeats || is_letters || is_option || clings || is_class
            {
                return Some(right[start]);
            }
        }
    }
    None
}
