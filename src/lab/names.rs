//! Input that is the names of its tokens, for a grammar without a lexer.

use std::{vec, vec::Vec};

use super::{
    grammar::{Terminal, typography::is_space},
    input::Item,
    vocabulary::Vocabulary,
};
use crate::{Error, Span};

/// Names between blanks. A last `$` is the end marker of textbooks, and a word that is no name may
/// be a run of one-character tokens, as `aabb` is.
pub(super) fn names(vocabulary: &Vocabulary, input: &[u8]) -> Vec<Item> {
    let mut items = Vec::new();
    let cause =
        "the grammar has no such token; without a lexer, the input is token names between spaces";
    let unknown = |span| Err(Error::invalid(span, "token", Some(cause.into())));
    let words = words(vocabulary, input);
    let end = words.last().map_or(0, |last| last.end);
    for span in words {
        let tokens = core::str::from_utf8(&input[span.range()])
            .ok()
            .and_then(|word| tokens(vocabulary, word, span.start, end));
        items.extend(tokens.unwrap_or_else(|| vec![unknown(span)]));
    }
    items
}

/// The stretches between blanks. Text that is pasted has no-break and other wide spaces, which are
/// blanks too unless they are part of a token.
fn words(vocabulary: &Vocabulary, input: &[u8]) -> Vec<Span> {
    let (mut words, mut start) = (Vec::new(), 0);
    for bytes in input.split(u8::is_ascii_whitespace) {
        let is_blank = |found| is_space(found) && letter(vocabulary, found).is_none();
        match core::str::from_utf8(bytes) {
            Ok(text) if text.contains(is_space) && vocabulary.terminal(text).is_none() => {
                let mut at = start;
                for piece in text.split_inclusive(is_blank) {
                    words.push(Span::new(at, at + piece.trim_end_matches(is_blank).len()));
                    at += piece.len();
                }
            }
            _ => words.push(Span::new(start, start + bytes.len())),
        }
        start += bytes.len() + 1;
    }
    words.retain(|word| word.start < word.end);
    words
}

fn letter(vocabulary: &Vocabulary, letter: char) -> Option<Terminal> {
    vocabulary.terminal(letter.encode_utf8(&mut [0; 4]))
}

/// The tokens of a `word` at `start`, in an input whose last word stops at `end`.
fn tokens(vocabulary: &Vocabulary, word: &str, start: usize, end: usize) -> Option<Vec<Item>> {
    if let Some(terminal) = vocabulary.terminal(word) {
        return Some(vec![Ok((terminal, Span::new(start, start + word.len())))]);
    }
    let letters = word.char_indices().map(|(at, found)| {
        let span = Span::new(start + at, start + at + found.len_utf8());
        let marker = (found == '$' && span.end == end).then_some(Terminal::END);
        Some(Ok((letter(vocabulary, found).or(marker)?, span)))
    });
    letters.collect()
}
