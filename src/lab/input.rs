//! From input to terminals, by a lexer or by their names.

use std::{boxed::Box, vec::Vec};

use super::{
    Parser,
    grammar::Terminal,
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
    let mut start = 0;
    for word in input.split(u8::is_ascii_whitespace) {
        let mut span = Span::new(start, start + word.len());
        start = span.end + 1;
        let Ok(mut word) = str::from_utf8(word) else {
            items.push(unknown(span));
            continue;
        };
        if span.start == 0 {
            word = word.trim_start_matches('\u{feff}');
            span.start = span.end - word.len();
        }
        if let Some(terminal) = vocabulary.terminal(word).filter(|_| !word.is_empty()) {
            items.push(Ok((terminal, span)));
            continue;
        }
        let letters = word.char_indices().map(|(at, letter)| {
            let (at, length) = (span.start + at, letter.len_utf8());
            let is_marker = || letter == '$' && input[at + length..].trim_ascii_start().is_empty();
            let terminal = vocabulary.terminal(letter.encode_utf8(&mut [0; 4]));
            let terminal = terminal.or_else(|| is_marker().then_some(Terminal::END))?;
            Some(Ok((terminal, Span::new(at, at + length))))
        });
        match letters.collect::<Option<Vec<_>>>() {
            Some(letters) => items.extend(letters),
            None => items.push(unknown(span)),
        }
    }
    items
}
