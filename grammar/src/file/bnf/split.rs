//! From the tokens of a right side to its symbols, in either notation.

use std::borrow::Cow;
use std::collections::HashSet;

use super::parser::Model;
use super::scanner::JOINERS;
use super::token::{Gap, Kind, Token, inside};
use crate::file::Notation;
use crate::file::typography::{folded, is_prime};

/// In compact notation, a longer name is not looked for inside a word.
const MAX_COMPACT_NAME_LENGTH: usize = 16;

/// Whether a mark joins its neighbours in an operator such as `<=`.
pub(in crate::file) fn joins(token: Token<'_>) -> bool {
    matches!(token.kind, Kind::Mark | Kind::Arrow) && !token.is_any("()[]{},;")
}

pub(in crate::file) struct Splitter<'m, 'a> {
    nonterminals: &'m HashSet<Cow<'a, str>>,
    terminals: HashSet<Cow<'a, str>>,
}

impl<'m, 'a> Splitter<'m, 'a> {
    pub fn new(model: &'m Model<'a>) -> Self {
        Self {
            nonterminals: &model.nonterminals,
            terminals: model
                .declared_terminals
                .iter()
                .map(|token| token.key())
                .collect(),
        }
    }

    /// Whether `name` has rules or is declared.
    pub fn knows(&self, name: &str) -> bool {
        let key = folded(name);
        self.nonterminals.contains(&*key) || self.terminals.contains(&*key)
    }

    /// The symbols in `tokens`, which were scanned from `text`.
    pub fn symbols(
        &self,
        text: &'a str,
        tokens: &[Token<'a>],
        notation: Notation,
    ) -> Vec<Token<'a>> {
        let mut symbols: Vec<Token<'a>> = Vec::new();
        let compact = notation == Notation::Compact;
        for &token in tokens {
            match symbols.last_mut() {
                Some(last)
                    if !compact && token.gap == Gap::None && joins(*last) && joins(token) =>
                {
                    *last = last.through(token, last.kind, text);
                }
                // In `«list»` the marks are terminals if `list` has rules.
                _ if token.text.starts_with(['«', '»', '「'])
                    && self.nonterminals.contains(inside(token.text)) =>
                {
                    let name = inside(token.text);
                    let length = |rest: &str| match rest.chars().next() {
                        _ if rest.starts_with(name) => name.len(),
                        mark => mark.map_or(0, char::len_utf8),
                    };
                    symbols.extend(pieces(token, length).map(|piece| Token {
                        kind: if piece.text == name {
                            Kind::Word
                        } else {
                            Kind::Mark
                        },
                        ..piece
                    }));
                }
                _ if token.kind != Kind::Word => symbols.push(token),
                _ if compact => symbols.extend(pieces(token, |rest| self.letter_length(rest))),
                _ if self.knows(token.text)
                    || !token
                        .text
                        .split(JOINERS)
                        .any(|part| self.nonterminals.contains(&*folded(part))) =>
                {
                    symbols.push(token);
                }
                _ => symbols.extend(parts(token)),
            }
        }
        symbols
    }

    /// The length of the first symbol of a word in compact notation: a known name, or a letter.
    pub fn letter_length(&self, word: &str) -> usize {
        let ends = word
            .char_indices()
            .map(|(at, letter)| at + letter.len_utf8());
        let mut ends = ends.take(MAX_COMPACT_NAME_LENGTH);
        let letter = ends.next().unwrap_or(0);
        let end = ends
            .filter(|&end| self.knows(&word[..end]))
            .last()
            .unwrap_or(letter);
        word.len() - word[end..].trim_start_matches(is_prime).len()
    }
}

/// Cuts `if-stmt` into `if`, `-` and `stmt`.
pub(in crate::file) fn parts(word: Token<'_>) -> impl Iterator<Item = Token<'_>> {
    pieces(word, |rest| match rest.find(JOINERS) {
        Some(0) => rest.chars().next().map_or(0, char::len_utf8),
        end => end.unwrap_or(rest.len()),
    })
}

/// Cuts a word into pieces, each of the length that `length` gives for what is left.
pub(in crate::file) fn pieces<'a>(
    word: Token<'a>,
    length: impl Fn(&str) -> usize,
) -> impl Iterator<Item = Token<'a>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = word.text.get(at..).filter(|rest| !rest.is_empty())?;
        let (text, start) = (&rest[..length(rest)], word.start + at);
        at += text.len();
        Some(Token {
            text,
            start,
            end: if at == word.text.len() {
                word.end
            } else {
                start + text.len()
            },
            ..word
        })
    })
}
