//! From a regex of lrlex to one whose longest match is the same text.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind, Look};

use super::first_match::{self, Refusal};
use crate::{Options, Pattern};

/// The most bytes in one regex, as written and as rewritten.
const MAX_REGEX_BYTES: usize = 100_000;

/// The flags of a `%grmtools` section.
#[derive(Clone, Copy)]
pub(super) struct Flags {
    pub has_comments: bool,
    posix_escapes: bool,
    case_insensitive: bool,
    dot_matches_new_line: bool,
    multi_line: bool,
    octal: bool,
    swap_greed: bool,
    ignore_whitespace: bool,
    unicode: bool,
}

impl Flags {
    /// The defaults of lrlex.
    pub fn new() -> Self {
        Self {
            has_comments: false,
            posix_escapes: false,
            case_insensitive: false,
            dot_matches_new_line: true,
            multi_line: true,
            octal: true,
            swap_greed: false,
            ignore_whitespace: false,
            unicode: true,
        }
    }

    /// False if there is no such flag.
    pub fn set(&mut self, name: &str, on: bool) -> bool {
        *match name.to_ascii_lowercase().as_str() {
            "allow_wholeline_comments" => &mut self.has_comments,
            "posix_escapes" => &mut self.posix_escapes,
            "case_insensitive" => &mut self.case_insensitive,
            "dot_matches_new_line" => &mut self.dot_matches_new_line,
            "multi_line" => &mut self.multi_line,
            "octal" => &mut self.octal,
            "swap_greed" => &mut self.swap_greed,
            "ignore_whitespace" => &mut self.ignore_whitespace,
            "unicode" => &mut self.unicode,
            _ => return false,
        } = on;
        true
    }

    fn parse(self, text: &str) -> Result<Hir, String> {
        let mut parser = ParserBuilder::new()
            .case_insensitive(self.case_insensitive)
            .dot_matches_new_line(self.dot_matches_new_line)
            .multi_line(self.multi_line)
            .octal(self.octal)
            .swap_greed(self.swap_greed)
            .ignore_whitespace(self.ignore_whitespace)
            .unicode(self.unicode)
            .build();
        parser.parse(text).map_err(|error| match error {
            regex_syntax::Error::Parse(error) => error.kind().to_string(),
            regex_syntax::Error::Translate(error) => error.kind().to_string(),
            other => other.to_string(),
        })
    }
}

pub(super) struct Read {
    pub pattern: Pattern,
    /// The pattern in the syntax of `lexer!`.
    pub regex: String,
    pub warning: Option<&'static str>,
}

pub(super) fn read(written: &str, flags: Flags) -> Result<Read, String> {
    let too_long = || format!("this regex takes more than {MAX_REGEX_BYTES} bytes");
    if written.len() > MAX_REGEX_BYTES {
        return Err(too_long());
    }
    let text = unescape(written, flags.posix_escapes);
    let (hir, has_boundary) = without_edges(flags.parse(&text)?);
    let mut warning =
        has_boundary.then_some("the `\\b` that ends this is left out; the longest match wins");
    let hir = match first_match::as_longest(&hir) {
        Ok(rewritten) => rewritten.unwrap_or(hir),
        Err(Refusal::Assertion) => {
            let message = "of anchors and boundaries, only a `^` that starts a regex, a `\\b` that \
                ends it, and a `$` after the rest of a line are supported";
            return Err(message.to_owned());
        }
        Err(Refusal::TooLarge) => {
            warning = Some(
                "this regex is too large to follow the order of its choices; here its longest match wins",
            );
            hir
        }
    };
    // The author's own text reads best, if it means the same.
    let spellings = ["", "(?s)", "(?i)", "(?is)"].map(|flags| format!("{flags}{text}"));
    let is_same = |regex: &String| regex_syntax::parse(regex).is_ok_and(|other| other == hir);
    let regex = spellings.into_iter().find(is_same);
    let regex = regex.unwrap_or_else(|| hir.to_string());
    if regex.len() > MAX_REGEX_BYTES {
        return Err(too_long());
    }
    let pattern = Pattern::regex(&regex, Options::new()).map_err(|error| error.cause)?;
    Ok(Read {
        pattern,
        regex,
        warning,
    })
}

/// As in lex, a backslash before a character that has no escape stands for that character.
fn unescape(written: &str, posix_escapes: bool) -> String {
    let (mut text, mut characters) = (String::new(), written.chars());
    while let Some(character) = characters.next() {
        match (character == '\\').then(|| characters.next()).flatten() {
            None => text.push(character),
            Some('b') if posix_escapes => text += r"\x08",
            Some(' ') => text += r"\x20",
            Some(next)
                if regex_syntax::is_meta_character(next)
                    || "0123456789xuUabfnrtvpPdDsSwWAz".contains(next) =>
            {
                text.extend(['\\', next]);
            }
            Some(next) => text.push(next),
        }
    }
    text
}

/// `hir` without a first `^`, which always holds as lrlex matches on the rest of the input, and
/// without a last `\b`. Tells whether there was the latter.
fn without_edges(hir: Hir) -> (Hir, bool) {
    let HirKind::Concat(parts) = hir.kind() else {
        return (hir, false);
    };
    let is = |part: &Hir, looks: &[Look]| matches!(part.kind(), HirKind::Look(look) if looks.contains(look));
    let words = [Look::WordAscii, Look::WordUnicode];
    let starts = is(&parts[0], &[Look::Start, Look::StartLF]) || is(&parts[0], &words);
    let ends = is(&parts[parts.len() - 1], &words);
    let kept = &parts[usize::from(starts)..parts.len() - usize::from(ends)];
    (Hir::concat(kept.to_vec()), ends)
}
