//! A token of a BNF or EBNF file.

use std::borrow::Cow;
use std::ops::Range;

use crate::file::Diagnostic;
use crate::file::lexical::unescape;
use crate::file::typography::{folded, plain, plain_character};

/// Wirth writes a quote twice inside quotes.
pub(in crate::file) const DOUBLED_QUOTES: [&str; 2] = [r#""""""#, "''''"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::file) enum Kind {
    /// Letters, digits and primes. In EBNF also several words, as in ISO's `syntax rule`.
    Word,
    /// `<name>`.
    Angle,
    Quoted,
    /// Any other character.
    Mark,
    Arrow,
    Bar,
    Directive,
    /// In EBNF, `[a-z]` or `#x20`.
    Class,
    /// In EBNF, `? any words ?`.
    Special,
}

/// What lies between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::file) enum Gap {
    None,
    Space,
    /// A line break, and so many blanks.
    Line(usize),
}

#[derive(Clone, Copy, Debug)]
pub(in crate::file) struct Token<'a> {
    pub kind: Kind,
    /// As written, unless the reader made the token, as it makes `2` for `1 | … | 3`.
    pub text: &'a str,
    pub start: usize,
    pub end: usize,
    pub gap: Gap,
}

impl<'a> Token<'a> {
    pub fn span(self) -> Range<usize> {
        self.start..self.end
    }

    pub fn error(self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::new(self.span(), message)
    }

    /// A sentence whose subject is the token.
    pub fn remark(self, predicate: &str) -> Diagnostic {
        self.error(format!("`{}` {predicate}", self.text))
    }

    /// One token for everything in `text` from this one to `last`.
    pub fn through(self, last: Self, kind: Kind, text: &'a str) -> Self {
        Self {
            kind,
            text: &text[self.start..last.end],
            end: last.end,
            ..self
        }
    }

    pub fn is_name(self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Angle)
    }

    pub fn begins_line(self) -> bool {
        matches!(self.gap, Gap::Line(_))
    }

    /// Whether a tab or more than a space stands before it in `text`, on its line.
    pub fn stands_far(self, text: &str) -> bool {
        let before = &text[..self.start];
        if let [.., b'!'..=b'~', b' '] = before.as_bytes() {
            return false;
        }
        let blanks = &before[before.trim_end().len()..];
        self.gap == Gap::Space
            && (blanks.chars().count() > 1 || blanks.contains(['\t', '\u{3000}']))
    }

    /// Whether it is one of the characters of `marks`, unquoted, in any width.
    pub fn is_any(self, marks: &str) -> bool {
        match (self.kind, self.text.as_bytes()) {
            (Kind::Mark, [byte]) => marks.as_bytes().contains(byte),
            (Kind::Mark, _) => {
                (self.text.parse()).is_ok_and(|mark| marks.contains(plain_character(mark)))
            }
            _ => false,
        }
    }

    /// Whether its text is its name and its key, as nearly every token's is.
    pub fn is_plain(self) -> bool {
        let mut rest = self.text.as_bytes();
        while let [b'!'..=b'_' | b'a'..=b'~', after @ ..] = rest {
            rest = after;
        }
        rest.is_empty()
    }

    /// How it is shown in a grammar: `⟨ 𝑠𝑢𝑚 ⟩` as `<sum>`, and `syntax rule` as `syntax_rule`.
    pub fn name(self) -> Cow<'a, str> {
        let join = |words: &str, with| words.split_whitespace().collect::<Vec<_>>().join(with);
        match self.kind {
            _ if self.kind == Kind::Quoted || self.is_plain() => self.text.into(),
            Kind::Angle => format!("<{}>", join(&plain(inside(self.text)), " ")).into(),
            Kind::Word if self.text.contains(char::is_whitespace) => {
                join(&plain(self.text), "_").into()
            }
            _ => plain(self.text),
        }
    }

    /// What all the spellings of a symbol have in common.
    pub fn key(self) -> Cow<'a, str> {
        if self.is_plain() {
            return self.text.into();
        }
        match self.name() {
            Cow::Borrowed(name) if self.is_name() => folded(name),
            Cow::Owned(name) if self.is_name() => folded(&name).into_owned().into(),
            name => name,
        }
    }

    /// The text without quotes, by which `+`, `'+'` and `"+"` are one terminal.
    pub fn content(self) -> String {
        match (self.kind, self.text) {
            (Kind::Quoted, text) if DOUBLED_QUOTES.contains(&text) => self.text[..1].to_owned(),
            (Kind::Quoted, text) => unescape(inside(text)).unwrap_or_else(|| inside(text).into()),
            (_, text) => text.to_owned(),
        }
    }
}

/// `text` without its first and last characters.
pub(in crate::file) fn inside(text: &str) -> &str {
    let mut inside = text.chars();
    inside.next();
    inside.next_back();
    inside.as_str()
}

/// The plain text of some tokens, without the blanks between them.
pub(in crate::file) fn spell(tokens: &[Token<'_>]) -> String {
    tokens.iter().map(|token| token.name()).collect()
}

pub(in crate::file) fn lines<'t, 'a>(
    tokens: &'t [Token<'a>],
) -> impl Iterator<Item = &'t [Token<'a>]> {
    tokens.chunk_by(|_, next| !next.begins_line())
}

/// Whether no blank stands between any two of `tokens`.
pub(in crate::file) fn touch(tokens: &[Token<'_>]) -> bool {
    tokens.iter().skip(1).all(|token| token.gap == Gap::None)
}
