//! From the tokens of a right side to its symbols, in either notation.

use std::collections::HashSet;

use super::parser::Model;
use super::scanner::{Gap, JOINERS, Kind, Token, is_prime};
use crate::file::Notation;

/// In compact notation, a longer name is not looked for inside a word.
const LONGEST_COMPACT_NAME: usize = 16;

/// Whether `text` means the empty string wherever it stands.
pub(super) fn is_epsilon(text: &str) -> bool {
    matches!(
        text,
        "ε" | "ϵ" | "ɛ" | "%empty" | "\"\"" | "''" | "“”" | "‘’"
    )
}

/// Whether `text` means the empty string as a whole alternative, unless the file defines it.
pub(super) fn is_epsilon_alone(text: &str) -> bool {
    is_epsilon(text)
        || matches!(
            text,
            "@" | "$" | "λ" | "Λ" | "∈" | "є" | "Ɛ" | "eps" | "epsilon" | "<empty>" | "<epsilon>"
        )
}

/// Whether a mark joins its neighbours in an operator such as `<=`.
pub(super) fn joins(token: Token<'_>) -> bool {
    matches!(token.kind, Kind::Mark | Kind::Arrow) && !"()[]{},;".contains(token.text)
}

pub(super) struct Splitter<'a> {
    nonterminals: &'a HashSet<&'a str>,
    terminals: HashSet<&'a str>,
}

impl<'a> Splitter<'a> {
    pub(super) fn new(model: &'a Model<'a>) -> Self {
        Self {
            nonterminals: &model.nonterminals,
            terminals: model
                .declared_terminals
                .iter()
                .map(|token| token.text)
                .collect(),
        }
    }

    /// Whether `name` has rules or is declared.
    pub(super) fn knows(&self, name: &str) -> bool {
        self.nonterminals.contains(name) || self.terminals.contains(name)
    }

    /// The symbols in `tokens`, which were scanned from `text`.
    pub(super) fn symbols(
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
                    last.text = &text[last.start..token.span().end];
                }
                _ if token.kind != Kind::Word => symbols.push(token),
                _ if compact => symbols.extend(pieces(token, |rest| self.letter_length(rest))),
                _ if self.knows(token.text)
                    || !token
                        .text
                        .split(JOINERS)
                        .any(|part| self.nonterminals.contains(part)) =>
                {
                    symbols.push(token);
                }
                _ => symbols.extend(pieces(token, |rest| {
                    rest.find(JOINERS).unwrap_or(rest.len()).max(1)
                })),
            }
        }
        symbols
    }

    /// The length of the first symbol of a word in compact notation: a known name, or a letter.
    pub(super) fn letter_length(&self, word: &str) -> usize {
        let ends = word
            .char_indices()
            .map(|(at, letter)| at + letter.len_utf8());
        let mut ends = ends.take(LONGEST_COMPACT_NAME);
        let letter = ends.next().unwrap_or(0);
        let end = ends
            .filter(|&end| self.knows(&word[..end]))
            .last()
            .unwrap_or(letter);
        word.len() - word[end..].trim_start_matches(is_prime).len()
    }
}

/// Cuts a word into pieces, each of the length that `length` gives for what is left.
pub(super) fn pieces<'a>(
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
            ..word
        })
    })
}
