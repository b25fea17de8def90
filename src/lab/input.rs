//! From input to terminals, by a lexer or by their names.

use std::{boxed::Box, vec, vec::Vec};

use super::{
    Parser,
    grammar::{Terminal, typography::is_space},
    vocabulary::{Binding, Vocabulary},
};
use crate::{Error, ErrorKind, Span};

const UNKNOWN: &str = "the grammar has no such token";

pub(super) type Item = Result<(Terminal, Span), Error>;

/// The tokens and the unreadable stretches of `input`, without an end marker.
pub(super) fn read(parser: &Parser, input: &[u8]) -> Vec<Item> {
    let mut items = match &parser.binding {
        Some(binding) => scan(binding, input),
        None => names(&parser.vocabulary, input),
    };
    let end = items
        .iter()
        .position(|item| matches!(item, Ok((Terminal::END, _))));
    items.truncate(end.unwrap_or(items.len()));
    items
}

fn scan(binding: &Binding, input: &[u8]) -> Vec<Item> {
    let mut items: Vec<Item> = Vec::new();
    for scanned in binding.lexer.scan(input) {
        let mut span = match scanned {
            Ok(token) => {
                let Some(kind) = token.kind else { continue };
                let span = Span::from(token.span);
                if let Some(terminal) = binding.terminals[kind] {
                    items.push(Ok((terminal, span)));
                    continue;
                }
                if !binding.lexer.kinds()[kind].is_character() {
                    items.push(Err(Error::invalid(span, token.name, Some(UNKNOWN.into()))));
                    continue;
                }
                span
            }
            Err(error) if error.rule().is_some() => {
                items.push(Err(Error::invalid(
                    error.span().into(),
                    "text",
                    Some(Box::new(error)),
                )));
                continue;
            }
            Err(error) => error.span().into(),
        };
        // A run of unrecognized characters is one error.
        if let Some(Err(last)) = items.last()
            && matches!(last.kind(), ErrorKind::UnrecognizedText { .. })
            && last.span().end == span.start
        {
            span.start = last.span().start;
            items.pop();
        }
        items.push(Err(Error::unrecognized(span)));
    }
    items
}

/// Names between blanks. A last `$` is the end marker of textbooks, and a word that is no name may
/// be a run of one-character tokens, as `aabb` is.
fn names(vocabulary: &Vocabulary, input: &[u8]) -> Vec<Item> {
    let mut items = Vec::new();
    let cause =
        "the grammar has no such token; without a lexer, the input is token names between spaces";
    let unknown = |span| Err(Error::invalid(span, "token", Some(cause.into())));
    let words = words(vocabulary, input);
    let end = words.last().map_or(0, |last| last.end);
    for span in words {
        let tokens = str::from_utf8(&input[span.range()])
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
        match str::from_utf8(bytes) {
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
