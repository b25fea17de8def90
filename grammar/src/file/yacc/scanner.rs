//! The tokens of a yacc file.

use std::ops::Range;

use super::{Dialect, code, grmtools};
use crate::file::Diagnostic;
use crate::file::lexical::{
    block_comment, check_decoded, check_length, is_blank, is_letter, quoted_length,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    /// A name before a colon. Rules need no semicolon, so only this tells where one begins.
    Head,
    Character,
    String,
    Number,
    Tag,
    /// `[name]`.
    Reference,
    /// `{ … }`, or a predicate `%?{ … }`.
    Code,
    Prologue,
    Directive,
    /// `%%`.
    Section,
    Colon,
    Bar,
    Semicolon,
    Equals,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    pub(super) start: usize,
}

impl<'a> Token<'a> {
    pub(super) fn span(self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// The text between its quotes or brackets.
    pub(super) fn inside(self) -> &'a str {
        &self.text[1..self.text.len() - 1]
    }

    pub(super) fn error(self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(self.span(), message)
    }
}

pub(super) struct Scanner<'a> {
    text: &'a str,
    at: usize,
    dialect: Dialect,
    /// How many tokens the current one comes after the latest `%epp`.
    since_epp: u8,
    /// The type after the latest head, as in `Expr -> u64:`.
    pub(super) head_type: Option<&'a str>,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str, dialect: Dialect) -> Self {
        Self {
            text,
            at: 0,
            dialect,
            since_epp: u8::MAX,
            head_type: None,
        }
    }

    pub(super) fn next(&mut self) -> Result<Token<'a>, Diagnostic> {
        self.skip_blanks()?;
        let start = self.at;
        let rest = &self.text[start..];
        self.since_epp = match rest.starts_with("%epp") {
            true => 0,
            false => self.since_epp.saturating_add(1),
        };
        let is_grmtools = self.dialect == Dialect::Grmtools;
        let (mut kind, length) = match rest.as_bytes() {
            [] => (Kind::End, 0),
            [b':', ..] => (Kind::Colon, 1),
            [b'|', ..] => (Kind::Bar, 1),
            [b';', ..] => (Kind::Semicolon, 1),
            [b'=', ..] => (Kind::Equals, 1),
            [b'{', ..] if is_grmtools => {
                (Kind::Code, grmtools::skip_action(self.text, start)? - start)
            }
            [b'{', ..] => (Kind::Code, code::skip(self.text, start)? - start),
            [b'%', b'%', ..] => (Kind::Section, 2),
            [b'%', b'{', ..] => (Kind::Prologue, code::skip(self.text, start)? - start),
            [b'%', b'?', ..] if rest[2..].trim_start().starts_with('{') => {
                let brace = self.text.len() - rest[2..].trim_start().len();
                (Kind::Code, code::skip(self.text, brace)? - start)
            }
            [b'%', b'<' | b'>' | b'=', ..] => (Kind::Directive, 2),
            [b'%', next, ..] if next.is_ascii_alphanumeric() => {
                (Kind::Directive, 1 + name_length(&rest[1..]))
            }
            [b'\'', ..] => (Kind::Character, self.literal()?),
            [b'"', ..] => (Kind::String, self.literal()?),
            [b'_', b'(', b'"', ..] => return self.translated(),
            [b'<', ..] => (Kind::Tag, self.tag()?),
            [b'[', ..] => (Kind::Reference, self.reference()?),
            [b'0'..=b'9', ..] => (Kind::Number, name_length(rest)),
            [b'-', b'>', ..] => {
                let message = "a yacc rule has `:` after its name; for arrows, write the grammar \
                    as BNF, with no `%%` line";
                return Err(Diagnostic::new(start..start + 2, message));
            }
            [first, ..] if *first != b'-' && name_length(rest) > 0 => {
                (Kind::Name, name_length(rest))
            }
            [mark @ (b'+' | b'-' | b'*' | b'/' | b'(' | b')'), ..] => {
                let mark = char::from(*mark);
                let message =
                    format!("unexpected character `{mark}`; as a token it is written `'{mark}'`");
                return Err(Diagnostic::new(start..start + 1, message));
            }
            _ => {
                return Err(Diagnostic::unexpected(
                    start,
                    rest.chars().next().unwrap_or_default(),
                ));
            }
        };
        self.at += length;
        if kind == Kind::Name && self.takes_colon()? {
            kind = Kind::Head;
        }
        let text = &rest[..length];
        if is_grmtools && grmtools::takes_line(text) {
            self.at = start + rest.find(['\n', '\r']).unwrap_or(rest.len());
        }
        if !matches!(kind, Kind::Code | Kind::Prologue) {
            check_length(text, start)?;
        }
        Ok(Token { kind, text, start })
    }

    /// Passes the `:` or `[name]:` that comes next, if one does.
    fn takes_colon(&mut self) -> Result<bool, Diagnostic> {
        self.skip_blanks()?;
        let before = self.at;
        if self.text[self.at..].starts_with('[') {
            self.at += self.reference()?;
            self.skip_blanks()?;
        }
        self.head_type = None;
        let typed = self.text[self.at..]
            .strip_prefix("->")
            .filter(|_| self.dialect == Dialect::Grmtools);
        if let Some((rest, length)) = typed.zip(typed.and_then(grmtools::type_length)) {
            self.head_type = Some(rest[..length].trim());
            self.at += "->".len() + length;
        }
        let found = self.text[self.at..].starts_with(':');
        self.at = if found { self.at + 1 } else { before };
        Ok(found)
    }

    fn skip_blanks(&mut self) -> Result<(), Diagnostic> {
        loop {
            let rest = &self.text[self.at..];
            self.at += match rest.as_bytes() {
                // Yacc allows commas between the names of a declaration.
                [b' ' | b'\t' | b'\n' | b'\r' | b',', ..] => 1,
                [b'/', b'*', ..] => block_comment(self.text, self.at)? - self.at,
                [b'/', b'/', ..] | [b'#', b'l', b'i', b'n', b'e', b' ', ..] => {
                    rest.find('\n').unwrap_or(rest.len())
                }
                _ => match rest.chars().next() {
                    Some(blank) if is_blank(blank) => blank.len_utf8(),
                    _ => return Ok(()),
                },
            };
        }
    }

    fn literal(&self) -> Result<usize, Diagnostic> {
        let rest = &self.text[self.at..];
        let escaped = quoted_length(rest.as_bytes(), false);
        let length = match self.dialect {
            Dialect::Bison => escaped,
            // Only the text of `%epp` has escapes.
            Dialect::Grmtools if self.since_epp == 2 => escaped,
            Dialect::Grmtools => grmtools::quoted_length(rest),
        };
        let length = length.ok_or_else(|| self.error("this quote is not closed on its line"))?;
        self.decoded(length)
    }

    /// An alias marked for translation, `_("text")`.
    fn translated(&mut self) -> Result<Token<'a>, Diagnostic> {
        self.at += 2;
        let token = self.next()?;
        if !self.text[self.at..].starts_with(')') {
            return Err(token.error("expected `)` after this string"));
        }
        self.at += 1;
        Ok(token)
    }

    fn tag(&self) -> Result<usize, Diagnostic> {
        let bytes = &self.text.as_bytes()[self.at..];
        let mut depth = 0_usize;
        for (index, &byte) in bytes.iter().enumerate() {
            match byte {
                b'<' => depth += 1,
                b'>' if bytes[index - 1] != b'-' => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                return self.decoded(index + 1);
            }
        }
        Err(self.error("this `<` has no matching `>`"))
    }

    fn reference(&self) -> Result<usize, Diagnostic> {
        let name = self.text[self.at + 1..].trim_start();
        let length = name_length(name);
        match name[length..].trim_start().strip_prefix(']') {
            Some(after) if length > 0 => Ok(self.text.len() - after.len() - self.at),
            _ => Err(self.error("expected a name and `]` after this `[`")),
        }
    }

    /// Passes `length` on if so many bytes from here were all understood by the decoder.
    fn decoded(&self, length: usize) -> Result<usize, Diagnostic> {
        check_decoded(&self.text[self.at..][..length], self.at).map(|()| length)
    }

    fn error(&self, message: &str) -> Diagnostic {
        Diagnostic::new(self.at..self.at + 1, message)
    }
}

fn name_length(text: &str) -> usize {
    let outside = |found: char| !is_letter(found) && !matches!(found, '.' | '-');
    let length = text.find(outside).unwrap_or(text.len());
    length - usize::from(text[..length].ends_with('-') && text[length..].starts_with('>'))
}
