//! Splits a lex pattern into atoms and operators, putting in definitions as it goes.

use std::ops::Range;

use super::class;
use super::definitions::{Definitions, name};
use crate::byte_set::ByteSet;
use crate::lexer::Source;
use crate::{Diagnostic, Limits};

/// How deep groups and definitions may nest.
pub(super) const MAX_NESTING: usize = 100;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Atom {
    /// One byte or a quoted string, as the set for each of its bytes.
    Text(Vec<ByteSet>),
    Class(ByteSet),
    /// `{-}`.
    Difference,
    /// `{+}`.
    Union,
    /// `*`, `+` or `?`, as its least and greatest count.
    Repeat(u32, Option<u32>),
    /// A count in braces.
    Count(u32, Option<u32>),
    /// One of `( ) | / ^ $`.
    Mark(u8),
}

pub(super) type Spanned = (Atom, Range<usize>);

#[derive(Clone, Copy)]
struct Flags {
    caseless: bool,
    dot_all: bool,
    spaced: bool,
}

pub(super) struct Atoms<'a> {
    source: &'a Source<'a>,
    definitions: &'a Definitions<'a>,
    atoms: Vec<Spanned>,
    flags: Flags,
    /// The flags outside each open group.
    outer_flags: Vec<Flags>,
    /// The definitions being put in.
    expanding: Vec<&'a str>,
    /// Whether the text being read is in trailing context, and runs to the end of the pattern.
    ends_context: bool,
    /// How many more bytes of patterns may be read in the whole file.
    budget: usize,
    pub warnings: Vec<Diagnostic>,
}

impl<'a> Atoms<'a> {
    pub fn new(source: &'a Source<'a>, definitions: &'a Definitions<'a>, limits: Limits) -> Self {
        Self {
            source,
            definitions,
            atoms: Vec::new(),
            flags: Flags {
                caseless: definitions.caseless,
                dot_all: false,
                spaced: false,
            },
            outer_flags: Vec::new(),
            expanding: Vec::new(),
            ends_context: false,
            budget: limits.nfa_states.saturating_mul(8),
            warnings: Vec::new(),
        }
    }

    /// Reads the pattern at `start`, and gives the position after it too.
    pub fn read(&mut self, start: usize) -> Result<(Vec<Spanned>, usize), Diagnostic> {
        self.ends_context = false;
        let rest = self.pattern(&self.source.text.as_bytes()[start..], start)?;
        Ok((
            std::mem::take(&mut self.atoms),
            self.source.text.len() - rest,
        ))
    }

    /// Reads `text`, which lies at `start`, up to a blank, and gives the number of bytes left.
    fn pattern(&mut self, mut text: &'a [u8], mut start: usize) -> Result<usize, Diagnostic> {
        while let Some(&first) = text.first() {
            if matches!(first, b' ' | b'\t' | b'\r' | b'\n') && !self.flags.spaced {
                break;
            }
            let (atom, length) = self.atom(text, start)?;
            let span = start..start + length;
            if !text.starts_with(b"(?#") && !text.starts_with(b"/*") {
                let whole = self.source.at(span.clone(), "").span();
                self.source.check_decoded(&self.source.text[whole])?;
            }
            let exhausted = || {
                self.source.at(
                    span.clone(),
                    "the patterns are too large once their definitions are put in",
                )
            };
            self.budget = self.budget.checked_sub(length).ok_or_else(exhausted)?;
            self.atoms.extend(atom.map(|atom| (atom, span)));
            (text, start) = (&text[length..], start + length);
        }
        Ok(text.len())
    }

    /// The atom that starts `text`, if it is not a comment or a definition, and its length.
    fn atom(&mut self, text: &'a [u8], start: usize) -> Result<(Option<Atom>, usize), Diagnostic> {
        let source = self.source;
        let fault = |message: &str| source.at(start..start + 1, message);
        let through = |from: usize, mark: &[u8]| {
            let end = text[from..]
                .windows(mark.len())
                .position(|window| window == mark);
            let end = end.ok_or_else(|| fault("this comment is never closed"))?;
            Ok((None, from + end + mark.len()))
        };
        let (atom, length) = match text {
            [b' ' | b'\t' | b'\r' | b'\n', ..] => return Ok((None, 1)),
            [b'/', b'*', ..] if self.flags.spaced => return through(2, b"*/"),
            [b'(', b'?', b'#', ..] => return through(3, b")"),
            [b'(', ..] => (Atom::Mark(b'('), self.open(text).map_err(fault)?),
            [b')', ..] => {
                self.flags = self
                    .outer_flags
                    .pop()
                    .ok_or_else(|| fault("this `)` closes nothing"))?;
                (Atom::Mark(b')'), 1)
            }
            [mark @ (b'|' | b'/' | b'^' | b'$'), ..] => {
                self.ends_context |= *mark == b'/';
                (Atom::Mark(*mark), 1)
            }
            [b'*', ..] => (Atom::Repeat(0, None), 1),
            [b'+', ..] => (Atom::Repeat(1, None), 1),
            [b'?', ..] => (Atom::Repeat(0, Some(1)), 1),
            [b'.', ..] if self.flags.dot_all => (Atom::Class(ByteSet::ALL), 1),
            [b'.', ..] => (Atom::Class(ByteSet::ALL.without(ByteSet::of(b"\n"))), 1),
            [b'{', b'-', b'}', ..] => (Atom::Difference, 3),
            [b'{', b'+', b'}', ..] => (Atom::Union, 3),
            [b'{', b'0'..=b'9', ..] => count(text).map_err(fault)?,
            [b'{', ..] => return Ok((None, self.definition(start)?)),
            [b'"', ..] => self
                .quoted(text)
                .ok_or_else(|| fault("this `\"` is not closed on its line"))?,
            [b'[', ..] => {
                let (set, length) = class::read(text, self.flags.caseless).map_err(fault)?;
                if !text[..length].is_ascii() {
                    self.warn(start..start + length, "a lex class is a set of bytes, so a character past ASCII counts as its separate bytes; write `(é|è)` for `[éè]`");
                }
                (Atom::Class(set), length)
            }
            _ => {
                let (byte, length) =
                    class::byte(text).ok_or_else(|| fault("nothing follows this `\\`"))?;
                if !text[0].is_ascii()
                    && matches!(
                        text[1..],
                        [b'*' | b'+' | b'?', ..] | [b'{', b'0'..=b'9', ..]
                    )
                {
                    self.warn(start..start + 2, "lex repeats only the last byte of this character; put the character in quotes");
                }
                (
                    Atom::Text(vec![class::single(byte, self.flags.caseless)]),
                    length,
                )
            }
        };
        Ok((Some(atom), length))
    }

    /// Warns once, however often a definition is used.
    fn warn(&mut self, span: Range<usize>, message: &str) {
        let warning = self.source.at(span, message);
        if self.warnings.len() < 100 && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// Opens a group, with any flags such as `(?i-s:`, and gives the length of the opening.
    fn open(&mut self, text: &[u8]) -> Result<usize, &'static str> {
        self.outer_flags.push(self.flags);
        if !text.starts_with(b"(?") {
            return Ok(1);
        }
        let mut on = true;
        for (index, letter) in text.iter().enumerate().skip(2) {
            match letter {
                b':' => return Ok(index + 1),
                b'-' => on = false,
                b'i' => self.flags.caseless = on,
                b's' => self.flags.dot_all = on,
                b'x' => self.flags.spaced = on,
                _ => break,
            }
        }
        Err("`(?` takes the flags `i`, `s` and `x`, and then `:`")
    }

    fn quoted(&self, text: &[u8]) -> Option<(Atom, usize)> {
        let (mut sets, mut length) = (Vec::new(), 1);
        while *text.get(length)? != b'"' {
            let (byte, size) = class::byte(&text[length..])?;
            sets.push(class::single(byte, self.flags.caseless));
            length += size;
        }
        Some((Atom::Text(sets), length + 1))
    }

    /// Puts in the `{name}` at `start`, and gives its length.
    fn definition(&mut self, start: usize) -> Result<usize, Diagnostic> {
        let (source, inner) = (self.source, &self.source.text[start + 1..]);
        let Some(name) = name(inner).filter(|name| inner[name.len()..].starts_with('}')) else {
            return Err(source.at(start..start + 1, "expected `{name}` or a count; an action starts on the line of its pattern, and to match `{`, write `\"{\"`"));
        };
        let span = start..start + name.len() + 2;
        let fault = |message: String| Err(source.at(span.clone(), message));
        let Some(&text) = self.definitions.patterns.get(name) else {
            return fault(format!("`{name}` is not defined"));
        };
        if self.expanding.contains(&name) {
            return fault(format!("`{name}` is defined in terms of itself"));
        }
        if self.expanding.len() == MAX_NESTING {
            return fault(format!("definitions nest more than {MAX_NESTING} deep"));
        }
        // Flex leaves out the parentheses around an anchor, and at the end of trailing context.
        let is_last = inner
            .as_bytes()
            .get(name.len() + 1)
            .is_none_or(u8::is_ascii_whitespace);
        let outer = self.ends_context;
        self.ends_context &= is_last && !self.flags.spaced;
        let bare = self.definitions.bare_definitions
            || self.ends_context
            || text.starts_with('^')
            || text.ends_with('$');
        let mark = |mark| (!bare).then(|| (Atom::Mark(mark), span.clone()));
        self.expanding.push(name);
        self.atoms.extend(mark(b'('));
        let left = self.pattern(text.as_bytes(), source.span_of(text).start)?;
        let rest = text[text.len() - left..].trim_start();
        if !rest.is_empty() && !super::code::is_comment(rest) {
            return Err(source.about(
                text,
                "a blank ends a pattern; to match one, put it in quotes",
            ));
        }
        self.atoms.extend(mark(b')'));
        self.expanding.pop();
        self.ends_context |= outer;
        Ok(span.len())
    }
}

/// Reads `{2}`, `{2,}` or `{2,5}`.
fn count(text: &[u8]) -> Result<(Atom, usize), &'static str> {
    const MALFORMED: &str = "expected a count, as in `{2}`, `{2,}` or `{2,5}`";
    let end = text
        .iter()
        .position(|&byte| byte == b'}')
        .ok_or(MALFORMED)?;
    let inner = std::str::from_utf8(&text[1..end]).map_err(|_| MALFORMED)?;
    let number = |digits: &str| digits.parse::<u32>().map_err(|_| MALFORMED);
    let (min, max) = match inner.split_once(',') {
        None => (number(inner)?, Some(number(inner)?)),
        Some((min, "")) => (number(min)?, None),
        Some((min, max)) => (number(min)?, Some(number(max)?)),
    };
    match max {
        Some(max) if max < min => Err("this count's first number is greater than its second"),
        _ => Ok((Atom::Count(min, max), end + 1)),
    }
}
