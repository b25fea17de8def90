//! `(?=…)` and `(?!…)`: reading them, which regex-syntax does not, and keeping their time linear.

use regex_syntax::ast::{self, Ast, ErrorKind, Span};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use crate::Error;

/// The text is parsed once more for each.
const MAX_LOOKAHEADS: usize = 200;

/// A lookahead gets through regex-syntax as a capture group: this index, plus its place in the list.
pub(super) const FIRST_GROUP: u32 = 1 << 31;

const BEHIND: &str = "look-behind is not supported: use a mode for what depends on earlier text";

pub(crate) struct Lookahead {
    /// That of its `(?=` or `(?!`.
    pub span: Span,
    pub is_negated: bool,
}

/// The syntax tree of `text`, in which each lookahead is a plain group, and the list of those.
pub(crate) fn parse(text: &str) -> Result<(Ast, Vec<Lookahead>), Error> {
    let (mut text, mut lookaheads) = (text.to_owned(), Vec::new());
    loop {
        let error = match ast::parse::Parser::new().parse(&text) {
            Ok(ast) => return Ok((ast, lookaheads)),
            Err(error) => error,
        };
        let span = *error.span();
        if *error.kind() != ErrorKind::UnsupportedLookAround {
            return Err(Error::syntax(error.kind(), &span));
        }
        let sign = span.end.offset - 1;
        if text.as_bytes()[sign - 1] == b'<' {
            return Err(Error::syntax(BEHIND, &span));
        } else if lookaheads.len() == MAX_LOOKAHEADS {
            let message = format!("a regex can have at most {MAX_LOOKAHEADS} lookaheads");
            return Err(Error::syntax(message, &span));
        }
        let is_negated = text.as_bytes()[sign] == b'!';
        lookaheads.push(Lookahead { span, is_negated });
        text.replace_range(sign..sign + 1, ":");
    }
}

/// A character that can end a token of `rule`, and that `lookahead` can pass any number of.
///
/// A lookahead runs wherever a token could end. Without such a character, one run passes only a
/// bounded number of those places, so each byte is read by a bounded number of runs. That allows
/// `[a-z]+(?=\s*\()`, and not `a(?=.*b)`, which on `aaaa…` would read the whole line for each `a`.
pub(super) fn overlap(rule: &Hir, lookahead: &Hir) -> Option<char> {
    let (mut last, mut repeated) = (ClassUnicode::empty(), ClassUnicode::empty());
    add_last(rule, &mut last);
    add_repeated(lookahead, true, false, &mut repeated);
    last.intersect(&repeated);
    last.ranges().first().map(ClassUnicodeRange::start)
}

/// Adds the characters that a match can end with, and tells whether it can be empty.
fn add_last(hir: &Hir, set: &mut ClassUnicode) -> bool {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => true,
        HirKind::Literal(literal) => {
            let last = match std::str::from_utf8(&literal.0) {
                Ok(text) => text.char_indices().next_back().map_or(0, |(at, _)| at),
                Err(_) => literal.0.len() - 1,
            };
            add_text(&literal.0[last..], set);
            false
        }
        HirKind::Class(class) => {
            add_class(class, set);
            false
        }
        HirKind::Repetition(repeat) => add_last(&repeat.sub, set) || repeat.min == 0,
        HirKind::Capture(group) => group.index >= FIRST_GROUP || add_last(&group.sub, set),
        HirKind::Concat(parts) => parts.iter().rev().all(|part| add_last(part, set)),
        HirKind::Alternation(branches) => {
            let mut can_be_empty = false;
            for branch in branches {
                can_be_empty |= add_last(branch, set);
            }
            can_be_empty
        }
    }
}

/// Adds the characters inside unbounded repeats. A lookahead stops at its first match, so a repeat
/// that `is_last` in it is not one of those.
fn add_repeated(hir: &Hir, is_last: bool, is_repeated: bool, set: &mut ClassUnicode) {
    match hir.kind() {
        HirKind::Literal(literal) if is_repeated => add_text(&literal.0, set),
        HirKind::Class(class) if is_repeated => add_class(class, set),
        HirKind::Empty | HirKind::Look(_) | HirKind::Literal(_) | HirKind::Class(_) => {}
        HirKind::Repetition(repeat) => {
            let is_repeated = is_repeated || repeat.max.is_none() && !is_last;
            add_repeated(&repeat.sub, is_last && repeat.min <= 1, is_repeated, set);
        }
        HirKind::Capture(group) => add_repeated(&group.sub, is_last, is_repeated, set),
        HirKind::Concat(parts) => {
            for (index, part) in parts.iter().enumerate() {
                add_repeated(part, is_last && index + 1 == parts.len(), is_repeated, set);
            }
        }
        HirKind::Alternation(branches) => {
            for branch in branches {
                add_repeated(branch, is_last, is_repeated, set);
            }
        }
    }
}

fn add_text(bytes: &[u8], set: &mut ClassUnicode) {
    if let Ok(text) = std::str::from_utf8(bytes) {
        for character in text.chars() {
            set.push(ClassUnicodeRange::new(character, character));
        }
    } else {
        for &byte in bytes {
            add_bytes(byte, byte, set);
        }
    }
}

fn add_class(class: &Class, set: &mut ClassUnicode) {
    match class {
        Class::Unicode(class) => set.union(class),
        Class::Bytes(class) => {
            for range in class.ranges() {
                add_bytes(range.start(), range.end(), set);
            }
        }
    }
}

/// A lone byte past ASCII may be part of any character past ASCII.
fn add_bytes(first: u8, last: u8, set: &mut ClassUnicode) {
    let end = if last.is_ascii() {
        last.into()
    } else {
        char::MAX
    };
    set.push(ClassUnicodeRange::new(first.min(0x80).into(), end));
}
