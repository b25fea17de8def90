//! Names of several tokens: `⟨sum⟩`, `< sum >`, `<sum (signed)>` and ``E` ``.
//!
//! The same marks can be terminals, as in `Pair → ⟨ E , E ⟩`. So they make a name only in a file
//! where they make the name of a rule.

use std::borrow::Cow;
use std::collections::HashSet;

use super::arrows::{Strength, arrow};
use super::empty;
use super::token::{Gap, Kind, Token, lines};
use crate::file::Diagnostic;

const OPENERS: &str = "<⟨〈〈‹《˂❬";
const CLOSERS: &str = ">⟩〉〉›》˃❭";

/// The most tokens between two angle brackets.
const MAX_NAME_TOKENS: usize = 24;

/// How the names of a file's rules are written.
#[derive(Default)]
struct Heads<'a> {
    angled: HashSet<Cow<'a, str>>,
    /// The opening brackets of those that are several tokens.
    loose_openers: HashSet<&'a str>,
    has_backtick: bool,
}

pub(super) fn join<'a>(
    text: &'a str,
    tokens: &[Token<'a>],
    warnings: &mut Vec<Diagnostic>,
) -> Vec<Token<'a>> {
    let heads = heads(text, tokens);
    let mut joined: Vec<Token<'a>> = Vec::with_capacity(tokens.len());
    let mut rest = tokens;
    while let Some(&token) = rest.first() {
        let is_like_heads = match token.text {
            "<" => heads.loose_openers.contains("<"),
            "＜" => !heads.angled.is_empty(),
            _ => heads.loose_openers.iter().any(|opener| *opener != "<"),
        };
        let name = angled(text, rest).filter(|&(name, length)| {
            let inside = &rest[1..length - 1];
            let is_tight = inside[0].gap == Gap::None && rest[length - 1].gap == Gap::None;
            heads.angled.contains(&name.key())
                || (is_like_heads || is_tight) && empty::is_spelled_alone(&name.key())
                || is_like_heads && is_tight && inside.iter().all(|word| word.is_name())
        });
        let (token, length) = name.unwrap_or((token, 1));
        if name.is_some() && token.text.starts_with('<') && !is_like_heads {
            let predicate = "is read as one name; quote its brackets if they are terminals";
            warnings.push(token.remark(predicate));
        }
        match joined.last_mut() {
            Some(word) if heads.has_backtick && is_backtick_after(*word, token) => {
                *word = word.through(token, Kind::Word, text);
            }
            _ => joined.push(token),
        }
        rest = &rest[length..];
    }
    joined
}

fn is_backtick_after(word: Token<'_>, mark: Token<'_>) -> bool {
    word.kind == Kind::Word && mark.text == "`" && mark.gap == Gap::None
}

fn heads<'a>(text: &'a str, tokens: &[Token<'a>]) -> Heads<'a> {
    let mut heads = Heads::default();
    let mut start = 0;
    for line in lines(tokens) {
        // Only a number or a heading can stand before the first name of a line.
        let mut is_first = true;
        for (at, &token) in (start..).zip(line) {
            let precedes_arrow = |length: usize| {
                let follows_separator = at > 0 && tokens[at - 1].is_any(",;");
                arrow(&tokens[at + length..]).is_some_and(|(strength, _)| {
                    is_first || follows_separator && strength >= Strength::Lookalike
                })
            };
            if token.kind == Kind::Angle && precedes_arrow(1) {
                heads.angled.insert(token.key());
            } else if let Some((name, length)) = angled(text, &tokens[at..]) {
                if precedes_arrow(length) {
                    heads.angled.insert(name.key());
                    heads.loose_openers.insert(token.text);
                }
            } else if at > 0 && is_backtick_after(tokens[at - 1], token) {
                heads.has_backtick |= precedes_arrow(1);
            }
            is_first &= !matches!(token.kind, Kind::Arrow | Kind::Bar | Kind::Angle)
                && !token.is_any(OPENERS);
        }
        start += line.len();
    }
    heads
}

/// The name in angle brackets that `tokens` may begin with, and the number of tokens in it.
fn angled<'a>(text: &'a str, tokens: &[Token<'a>]) -> Option<(Token<'a>, usize)> {
    let (open, rest) = tokens
        .split_first()
        .filter(|(open, _)| open.is_any(OPENERS))?;
    let fits = |token: &&Token<'_>| {
        matches!(token.kind, Kind::Word | Kind::Mark)
            && !token.begins_line()
            && !token.is_any(OPENERS)
    };
    let mut inside = rest.iter().take(MAX_NAME_TOKENS + 1).take_while(fits);
    let length = inside.position(|token| token.is_any(CLOSERS))?;
    let has_word = rest[..length].iter().any(|token| token.kind == Kind::Word);
    has_word.then(|| (open.through(rest[length], Kind::Angle, text), length + 2))
}
