//! What the name of a terminal tells of its part in the language. Tables hold nothing else about it.

use alloc::{format, string::String};

use super::Tables;

const BRACKETS: [(char, char); 9] = [
    ('(', ')'),
    ('[', ']'),
    ('{', '}'),
    ('<', '>'),
    ('«', '»'),
    ('“', '”'),
    ('⟨', '⟩'),
    ('「', '」'),
    ('（', '）'),
];
/// Closing keywords, apart from those with `end`.
const CLOSING_WORDS: [&str; 5] = ["fi", "od", "done", "esac", "until"];
/// Parts of the names of closers, each with its counterpart in the opener's name.
const NAME_PARTS: [(&str, &str); 5] = [
    ("close", "open"),
    ("right", "left"),
    ("dedent", "indent"),
    ("end", "begin"),
    ("end", "start"),
];
/// What follows the `r` or the `l` in names such as `RPAREN` and `l_brace`.
const BRACKET_NAMES: [&str; 5] = ["par", "bra", "curl", "sq", "angle"];

/// A terminal's text or name, in lower case.
#[derive(PartialEq)]
pub(super) enum Spelling {
    /// The text of a token such as `"("`.
    Punctuation(String),
    /// The text of a token such as `"end"`.
    Keyword(String),
    /// The name of a token whose text is not known, such as `Number` or `RPAREN`.
    Name(String),
}

/// What a terminal does to the nesting of a text, wherever it stands.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// Such as `(`, `${` or `LPAREN`.
    OpeningBracket,
    ClosingBracket,
    /// Such as `end` or `Dedent`.
    ClosingWord,
    Other,
}

impl Role {
    /// What it adds to the number of open brackets.
    pub(super) fn nesting(self) -> i32 {
        i32::from(self == Self::OpeningBracket) - i32::from(self == Self::ClosingBracket)
    }

    pub(super) fn closes(self) -> bool {
        matches!(self, Self::ClosingBracket | Self::ClosingWord)
    }
}

/// The text of a token that is named by it: in quotes, or bare punctuation as in BNF.
pub(super) fn literal(tables: &dyn Tables, terminal: u32) -> Option<&str> {
    fn of(name: &str) -> Option<&str> {
        let quoted = name
            .strip_prefix(['"', '\''])
            .and_then(|rest| rest.strip_suffix(['"', '\'']));
        quoted.or((!name.contains(char::is_alphanumeric)).then_some(name))
    }
    of(tables.name(terminal)).or_else(|| of(tables.display(terminal)?))
}

/// Whether `terminal` seems to be a string literal.
pub(super) fn is_string(tables: &dyn Tables, terminal: u32) -> bool {
    let words = format!(
        "{} {}",
        tables.name(terminal),
        tables.display(terminal).unwrap_or("")
    );
    let words = words.to_ascii_lowercase();
    !tables.name(terminal).starts_with(['"', '\''])
        && !words.contains("struct")
        && ["str", "text", "quoted"]
            .iter()
            .any(|word| words.contains(word))
}

impl Spelling {
    pub(super) fn of(tables: &dyn Tables, terminal: u32) -> Self {
        match literal(tables, terminal) {
            Some(text) if text.starts_with(char::is_alphabetic) => {
                Self::Keyword(text.to_ascii_lowercase())
            }
            Some(text) => Self::Punctuation(text.to_ascii_lowercase()),
            None => Self::Name(tables.name(terminal).to_ascii_lowercase()),
        }
    }

    /// Whether it closes something wherever it stands, as `)`, `"end"` and `RPAREN` do.
    pub(super) fn always_closes(&self) -> bool {
        match self {
            Self::Punctuation(text) => text.contains([')', ']', '}']),
            Self::Keyword(word) => {
                word.starts_with("end") || CLOSING_WORDS.contains(&word.as_str())
            }
            Self::Name(name) => {
                let has = |part: &str| name.starts_with(part) || name.ends_with(part);
                CLOSING_WORDS.contains(&name.as_str())
                    || NAME_PARTS.iter().any(|(part, _)| has(part))
                    || bracket_name(name, 'r').is_some()
            }
        }
    }

    pub(super) fn role(&self) -> Role {
        match self {
            Self::Punctuation(text) => match (text.contains(['(', '[', '{']), self.always_closes())
            {
                (true, false) => Role::OpeningBracket,
                (false, true) => Role::ClosingBracket,
                _ => Role::Other,
            },
            Self::Name(name) if bracket_name(name, 'l').is_some() => Role::OpeningBracket,
            Self::Name(name) if bracket_name(name, 'r').is_some() => Role::ClosingBracket,
            _ if self.always_closes() => Role::ClosingWord,
            _ => Role::Other,
        }
    }

    /// Whether it closes something in some rules, as `>`, a quote and any keyword may.
    pub(super) fn may_close(&self) -> bool {
        match self {
            Self::Punctuation(text) => {
                BRACKETS.iter().any(|&(_, closer)| text.contains(closer)) || self.closes_itself()
            }
            Self::Keyword(_) => true,
            Self::Name(_) => self.always_closes(),
        }
    }

    /// Whether it is both ends of a pair, as a quote is. A name spells `"` as `\"`.
    fn closes_itself(&self) -> bool {
        matches!(self, Self::Punctuation(text) if text.chars().all(|letter| "\\\"'`|$".contains(letter)))
    }

    /// Whether the spellings alone show that it closes `opener`.
    pub(super) fn closes(&self, opener: &Self) -> bool {
        match (self, opener) {
            (Self::Punctuation(closing), Self::Punctuation(opening)) => {
                let pairs = |&(left, right): &(char, char)| {
                    opening.contains(left) && closing.contains(right)
                };
                BRACKETS.iter().any(pairs) || (self.closes_itself() && opening.ends_with(closing))
            }
            (
                Self::Keyword(closing) | Self::Name(closing),
                Self::Keyword(opening) | Self::Name(opening),
            ) => {
                let mirrors = |(right, left): &(&str, &str)| {
                    closing.contains(right) && opening.contains(left)
                };
                let bracket = bracket_name(closing, 'r');
                NAME_PARTS.iter().any(mirrors)
                    || (bracket.is_some() && bracket == bracket_name(opening, 'l'))
            }
            _ => false,
        }
    }
}

/// `paren` for `rparen`, `t_rparen` or `r_paren`, where `side` is `r`; also `p` for `rp`.
fn bracket_name(name: &str, side: char) -> Option<&str> {
    let after_prefix = name.split_once('_').map(|(_, rest)| rest);
    let mut rests = [Some(name), after_prefix]
        .into_iter()
        .flatten()
        .filter_map(|name| name.strip_prefix(side));
    rests.find_map(|rest| {
        let rest = rest.trim_start_matches('_');
        let is_bracket = ["p", "b", "c"].contains(&rest)
            || BRACKET_NAMES.iter().any(|word| rest.starts_with(word));
        is_bracket.then_some(rest)
    })
}
