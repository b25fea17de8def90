//! A lexer whose entries overlap, so that it matters which of them are contextual.
//!
//! Its tokens are numbered after those of [`tokens`](crate::tokens). The first [`PLAIN`] of them are also a
//! lexer by themselves.

use crate::tokens::MANY;

pub struct Entry {
    /// As rules spell it.
    pub name: &'static str,
    /// The regex of a token with a value. The others are literals.
    pub regex: Option<&'static str>,
    pub is_contextual: bool,
    /// Some of the texts that it matches.
    pub samples: &'static [&'static str],
}

impl Entry {
    /// The length of its longest match at the start of `text`.
    pub fn longest_match(&self, text: &str) -> Option<usize> {
        let is_all = |text: &str, set: &str| text.chars().all(|one| set.contains(one));
        let is_match = |text: &str| match self.name {
            "Word" => is_all(text, "kq"),
            "Quoted" => {
                matches!(text.as_bytes(), [b'>', .., b'>'])
                    && is_all(&text[1..text.len() - 1], "abcd ")
            }
            // The samples of the others are all that they match.
            _ => self.samples.contains(&text),
        };
        (1..=text.len())
            .rev()
            .find(|&length| is_match(&text[..length]))
    }
}

pub const PLAIN: usize = MANY + 6;
pub const ALL: usize = MANY + ENTRIES.len();

const fn literal(name: &'static str, samples: &'static [&'static str]) -> Entry {
    Entry {
        name,
        regex: None,
        is_contextual: false,
        samples,
    }
}

const fn regex(name: &'static str, regex: &'static str, samples: &'static [&'static str]) -> Entry {
    Entry {
        regex: Some(regex),
        ..literal(name, samples)
    }
}

const fn contextual(entry: Entry) -> Entry {
    Entry {
        is_contextual: true,
        ..entry
    }
}

const ENTRIES: [Entry; 11] = [
    literal(r#""a""#, &["a"]),
    literal(r#""b""#, &["b"]),
    literal(r#""c""#, &["c"]),
    literal(r#""d""#, &["d"]),
    literal(r#"">""#, &[">"]),
    regex("Word", "[kq]+", &["k", "k", "q", "kq"]),
    contextual(regex("Tag", "[akz]|kq", &["a", "k", "k", "kq", "z"])),
    contextual(regex("Quoted", ">[a-d ]*>", &[">>", ">a>", "> b >"])),
    contextual(literal(r#""k""#, &["k"])),
    contextual(literal(r#"">>""#, &[">>"])),
    contextual(literal(r#""!""#, &["!"])),
];

pub fn entry(token: usize) -> &'static Entry {
    &ENTRIES[token - MANY]
}

/// The token that rules spell so.
pub fn token(name: &str) -> usize {
    (MANY..ALL)
        .find(|&token| entry(token).name == name)
        .unwrap()
}

/// Pairs of tokens that may begin at the same place.
pub fn rivals() -> [[usize; 2]; 7] {
    [
        [r#""k""#, "Word"],
        [r#""k""#, "Tag"],
        ["Tag", "Word"],
        ["Tag", r#""a""#],
        [r#"">>""#, r#"">""#],
        [r#"">>""#, "Quoted"],
        ["Quoted", r#"">""#],
    ]
    .map(|pair| pair.map(token))
}

/// The lexer of the tokens below `count`. It logs each conversion.
pub fn lexer(count: usize) -> String {
    let source = |token| {
        let Entry {
            name,
            regex,
            is_contextual,
            ..
        } = entry(token);
        let attribute = if *is_contextual {
            "#[token(contextual)]"
        } else {
            ""
        };
        match regex {
            Some(regex) => format!(
                "{attribute} {name}(&'src str) = regex({regex:?}) => |text| converted({token}, text),"
            ),
            None => format!("{attribute} T{token} = {name},"),
        }
    };
    let entries: String = (MANY..count).map(source).collect();
    format!("parsewright::lexer! {{ pub enum Token{count}<'src> {{ _ = \" \", {entries} }} }}\n")
}
