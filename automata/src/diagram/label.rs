//! Writes a set of characters for an edge or a column.
//!
//! The names `\s`, `\d` and `\w` mean what they do in a pattern, which is Unicode's classes, and so
//! does the rest of the notation: `[\w$--\d]` is `\w` and `$`, without `\d`.

use std::sync::LazyLock;

use regex_syntax::hir::{Class, HirKind};

use super::characters::{Ranges, merged};
use crate::notation::{class_body, visible, visible_byte};

/// How many runs past ASCII a label spells out.
const MAX_WIDE_RUNS: usize = 3;
/// How many runs past ASCII a label may add to a named class, or take from it.
const MAX_WIDE_EXCEPTIONS: usize = 8;
const LAST_CHARACTER: u32 = char::MAX as u32;

/// The named classes and their unions. `\d` lies within `\w`.
const NAMES: [&str; 5] = [r"\d", r"\s", r"\w", r"\s\d", r"\s\w"];

static UNICODE: LazyLock<[Ranges; 5]> = LazyLock::new(|| NAMES.map(|name| members("u", name)));
static ASCII: LazyLock<[Ranges; 5]> = LazyLock::new(|| NAMES.map(|name| members("-u", name)));

fn members(flags: &str, name: &str) -> Ranges {
    let hir = regex_syntax::parse(&format!("(?{flags})[{name}]")).expect("the class is valid");
    let class = match hir.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        HirKind::Class(Class::Bytes(class)) => class.to_unicode_class(),
        _ => None,
    };
    let class = class.expect("it is a class of characters");
    let runs = class.iter();
    runs.map(|run| (run.start().into(), run.end().into()))
        .collect()
}

/// Two ways to write one set.
#[derive(Clone)]
pub(super) struct Label {
    /// For programs, which can read the members off it: a name stands only for a class that is too
    /// long to spell out.
    pub text: String,
    /// For people. It also names the ASCII forms, unless that is longer: `ASCII \w`, but `[0-9]`.
    pub caption: String,
}

impl Label {
    pub fn epsilon() -> Self {
        Self::plain("ε".to_owned())
    }

    /// A character as itself, and several as a class: `a`, `[0-9]`, `[^"]`, `\s` or `any`.
    pub fn new(ranges: &[(u32, u32)], in_bytes: bool) -> Self {
        let last = if in_bytes { 0xFF } else { LAST_CHARACTER };
        let others = complement(ranges, last);
        let (mark, listed) = match *ranges {
            _ if others.is_empty() => return Self::plain("any".to_owned()),
            [(low, high)] if low == high && low != 'ε' as u32 => {
                return Self::plain(spell(low, in_bytes));
            }
            [.., (_, high)] if high == last && ranges[0].0 < 128 => ("^", &others[..]),
            _ => ("", ranges),
        };
        let text = spelled_class(mark, listed, in_bytes);
        match wide_runs(listed) {
            0 => {
                let caption = named_class(mark, listed, &*ASCII)
                    .map(|name| format!("ASCII {name}"))
                    .filter(|caption| caption.chars().count() <= text.chars().count())
                    .unwrap_or_else(|| text.clone());
                Self { text, caption }
            }
            runs if runs <= MAX_WIDE_RUNS || in_bytes => Self::plain(text),
            _ => {
                let names = [("", ranges), ("^", &others)]
                    .map(|(mark, listed)| named_class(mark, listed, &*UNICODE));
                Self::plain(shortest(names.into_iter().flatten()).unwrap_or(text))
            }
        }
    }

    fn plain(text: String) -> Self {
        let caption = text.clone();
        Self { text, caption }
    }
}

fn spell(value: u32, in_bytes: bool) -> String {
    match value {
        0x20 => "␣".to_owned(),
        _ if in_bytes => visible_byte(value as u8),
        _ => match char::from_u32(value).unwrap_or('\u{D7FF}') {
            '␣' => r"\u{2423}".to_owned(),
            character => visible(character),
        },
    }
}

/// Members as they stand between brackets, with a backslash before those in `special`.
fn spell_members(ranges: &[(u32, u32)], special: &str, in_bytes: bool) -> String {
    class_body(ranges, |value| match char::from_u32(value) {
        Some(character) if special.contains(character) => format!("\\{character}"),
        _ => spell(value, in_bytes),
    })
}

/// A class that lists its members, and counts those that it has no room for.
fn spelled_class(mark: &str, ranges: &[(u32, u32)], in_bytes: bool) -> String {
    let left_out = wide_runs(ranges).saturating_sub(MAX_WIDE_RUNS);
    let (shown, rest) = ranges.split_at(ranges.len() - left_out);
    let body = spell_members(shown, r"\]^-", in_bytes);
    match rest.iter().map(|(low, high)| high - low + 1).sum() {
        0u32 => format!("[{mark}{body}]"),
        others => format!("[{mark}{body} and {others} more]"),
    }
}

/// A class in terms of [`NAMES`], whose members are `classes`, if it is close to one of them.
fn named_class(mark: &str, ranges: &[(u32, u32)], classes: &[Ranges]) -> Option<String> {
    let body = named_body(ranges, classes)?;
    Some(match (mark, body.as_str()) {
        ("", r"\d" | r"\s" | r"\w") => body,
        (_, r"\d" | r"\s" | r"\w") => body.to_uppercase(),
        _ => format!("[{mark}{body}]"),
    })
}

/// What stands between the brackets: a name, what is added, and after `--` what is taken away.
fn named_body(ranges: &[(u32, u32)], classes: &[Ranges]) -> Option<String> {
    // Exceptions must be fewer than the members, or any small set would be `\s` with exceptions.
    let allowed = MAX_WIDE_EXCEPTIONS.min(wide_runs(ranges).saturating_sub(1));
    let few = |exceptions: &[(u32, u32)]| {
        (wide_runs(exceptions) <= allowed).then(|| spell_members(exceptions, r"\[]^-", false))
    };
    let candidates = NAMES.iter().zip(classes).enumerate();
    shortest(candidates.filter_map(|(index, (name, class))| {
        let added = few(&difference(ranges, class))?;
        let missing = difference(class, ranges);
        if missing.is_empty() {
            return Some(format!("{name}{added}"));
        }
        if missing == *class {
            return None;
        }
        // What is taken away may be near `\d` in turn, as in `[\w--\d_]` or `[\w--[\d--0]]`.
        let digits = &classes[..usize::from(index > 0)];
        let by_name = named_body(&missing, digits).map(|body| match body.contains("--") {
            true => format!("[{body}]"),
            false => body,
        });
        let removed = shortest(few(&missing).into_iter().chain(by_name))?;
        Some(format!("{name}{added}--{removed}"))
    }))
}

fn shortest(texts: impl Iterator<Item = String>) -> Option<String> {
    texts.min_by_key(|text| text.chars().count())
}

/// How many runs begin past ASCII.
fn wide_runs(ranges: &[(u32, u32)]) -> usize {
    ranges.len() - ranges.partition_point(|range| range.0 < 128)
}

/// The values up to `last` that are not in `ranges`.
fn complement(ranges: &[(u32, u32)], last: u32) -> Ranges {
    let starts = std::iter::once(0).chain(ranges.iter().map(|range| range.1 + 1));
    let ends = ranges.iter().map(|range| range.0).chain([last + 1]);
    let gaps = starts.zip(ends).filter(|(start, end)| start < end);
    gaps.map(|(start, end)| (start, end - 1)).collect()
}

fn difference(ranges: &[(u32, u32)], removed: &[(u32, u32)]) -> Ranges {
    let mut outside = complement(ranges, LAST_CHARACTER);
    outside.extend(removed);
    complement(&merged(outside), LAST_CHARACTER)
}
