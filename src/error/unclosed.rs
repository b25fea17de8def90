//! Recognises strings and comments that are never closed, from the text alone.
//!
//! A lexer only knows that a match failed, and how far it read. What the text was meant to be is
//! guessed from how it starts, which costs a lexer no code and correct input no time.

use alloc::{format, string::String};

use parsewright_support::utf8::decode;

use super::{Error, ErrorKind, text};
use crate::Span;

/// The openers of block comments in common languages, each with a whole comment as a sample.
pub(crate) const COMMENTS: [(&str, &str); 8] = [
    ("/*", "/* a */"),
    ("(*", "(* a *)"),
    ("{-", "{- a -}"),
    ("<!--", "<!-- a -->"),
    ("#|", "#| a |#"),
    ("#=", "#= a =#"),
    ("--[[", "--[[ a ]]"),
    ("/+", "/+ a +/"),
];

const STRING: &str = "string";

/// The most letters before a quote that count as its prefix, as in `br#"`.
const MAX_PREFIX: usize = 3;
/// How far to look along a line, so that an error in one huge line does not cost its length.
pub(crate) const MAX_LINE: usize = 1000;

/// How many more bytes a lexer may read for a second time.
///
/// Going on from the line of an unclosed string means reading the rest of the input again. With
/// such a string on every line, that would take quadratic time.
#[derive(Clone, Debug)]
pub(crate) struct RereadBudget(usize);

impl RereadBudget {
    pub(crate) fn new(input_length: usize) -> Self {
        let mut budget = Self(1 << 16);
        budget.earn(input_length);
        budget
    }

    /// Allows for `length` more bytes of input.
    pub(crate) fn earn(&mut self, length: usize) {
        self.0 = self.0.saturating_add(length.saturating_mul(32));
    }

    pub(crate) fn left(&self) -> usize {
        self.0
    }

    /// Whether `bytes` more may be read again. They are then deducted.
    pub(crate) fn spend(&mut self, bytes: usize) -> bool {
        let enough = bytes <= self.0;
        self.0 = self.0.saturating_sub(bytes);
        enough
    }
}

pub(crate) fn is_quote(byte: u8) -> bool {
    matches!(byte, b'"' | b'\'' | b'`')
}

pub(crate) fn is_line_break(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

pub(crate) fn has_line_break(text: &[u8]) -> bool {
    text.iter().copied().any(is_line_break)
}

/// The offset of the first line break from `at` on, or the length of `input`.
pub(crate) fn line_end(input: &[u8], at: usize) -> usize {
    let length = input[at..].iter().copied().position(is_line_break);
    length.map_or(input.len(), |length| at + length)
}

/// The rest of the line from `at`, up to [`MAX_LINE`] bytes.
pub(crate) fn rest_of_line(input: &[u8], at: usize) -> &[u8] {
    let near = &input[..input.len().min(at + MAX_LINE)];
    &near[at..line_end(near, at)]
}

/// The offsets of `quote` in `text`, where no backslash escapes it.
pub(crate) fn quotes(text: &[u8], quote: u8) -> impl Iterator<Item = usize> {
    let mut escaped = false;
    text.iter().enumerate().filter_map(move |(offset, &byte)| {
        let counts = byte == quote && !escaped;
        escaped = byte == b'\\' && !escaped;
        counts.then_some(offset)
    })
}

/// The quote that `text` starts with, perhaps after a prefix.
pub(crate) fn opening_quote(text: &[u8]) -> Option<u8> {
    let is_prefix = |byte: &u8| byte.is_ascii_alphanumeric() || b"#@$".contains(byte);
    let mut head = text.iter().take(MAX_PREFIX + 1).copied();
    head.find(|byte| !is_prefix(byte))
        .filter(|&byte| is_quote(byte))
}

/// What a message calls the string or the comment that `text` starts.
fn noun(text: &[u8]) -> Option<&'static str> {
    let opens = |(opener, _): &(&str, _)| text.starts_with(opener.as_bytes());
    match opening_quote(text) {
        Some(_) => Some(STRING),
        None => COMMENTS.iter().any(opens).then_some("comment"),
    }
}

/// What a message calls a mode with a name such as `BlockComment`.
pub(super) fn noun_in_name(mode: &str) -> Option<&'static str> {
    let name = mode.to_ascii_lowercase();
    ["comment", STRING]
        .into_iter()
        .find(|noun| name.contains(noun))
}

/// Whether the mode that `opener` entered holds syntax, as `[` does in TOML, and not a string or a
/// comment. The last token ended at `previous_end`, so a mode entered later has given none.
pub(crate) fn holds_syntax(input: &[u8], opener: Span, mode: &str, previous_end: usize) -> bool {
    opener.start < previous_end
        && noun(&input[opener.range()])
            .or(noun_in_name(mode))
            .is_none()
}

/// The length of the punctuation that `text` starts with, if it seems to enclose the rest: `<a` and
/// `%{ a` do, but `#inclu` is only a misspelt word.
fn delimiter(text: &[u8]) -> Option<usize> {
    let ends = |byte: &u8| byte.is_ascii_alphanumeric() || byte.is_ascii_whitespace();
    let length = text.iter().position(ends).filter(|&length| length > 0)?;
    let is_word = decode(text).0.is_ok_and(char::is_alphanumeric);
    let encloses = b"([{</".contains(&text[0]) || text.iter().any(u8::is_ascii_whitespace);
    (encloses && !is_word).then_some(length)
}

fn quoted(input: &[u8], span: Span) -> Option<String> {
    text::excerpt(input, span).map(|text| format!("`{text}`"))
}

impl Error {
    /// The error for a match that read `read` and then failed, if that is a string or a comment.
    ///
    /// For `"a\qb" c` it is unrecognized text through the closing quote, so that this quote opens
    /// no string. For `"a` it is an unclosed string, through the end of its line.
    pub(crate) fn of_failed_match(
        input: &[u8],
        read: Span,
        budget: &mut RereadBudget,
    ) -> Option<Self> {
        let text = &input[read.range()];
        let label = if let Some(quote) = opening_quote(text) {
            let mut closers = quotes(rest_of_line(input, read.end), quote);
            if let Some(offset) = closers.next() {
                let span = Span::new(read.start, read.end + offset + 1);
                return Some(Self::unrecognized(span).labelled(STRING));
            }
            STRING.into()
        } else if input
            .get(read.end)
            .is_some_and(|&byte| !is_line_break(byte))
        {
            return None;
        } else if let Some(noun) = noun(text) {
            noun.into()
        } else {
            quoted(input, Span::new(read.start, read.start + delimiter(text)?))?
        };
        let mut end = line_end(input, read.start);
        if !budget.spend(read.end.saturating_sub(end)) {
            end = read.end;
        }
        Some(Self::unclosed_token(
            input,
            Span::new(read.start, end),
            label,
        ))
    }

    pub(crate) fn unclosed_token(input: &[u8], span: Span, label: String) -> Self {
        let mut error = Self::new(ErrorKind::UnclosedToken { text: None }, span);
        error.0.label = Some(label);
        error.mark_unclosed(input);
        error
    }

    /// Notes whether an invalid token is one that a rule or a callback found to be unclosed. If the
    /// callback went to the end of the input in search of its closer, the token is cut to one line.
    pub(crate) fn inspect_invalid_token(&mut self, input: &[u8], budget: &mut RereadBudget) {
        let extent = self.extent();
        let text = &input[extent.range()];
        if input
            .get(extent.end)
            .is_some_and(|&byte| !is_line_break(byte))
        {
            return;
        }
        let runs_on = extent.end == input.len() && has_line_break(text.trim_ascii_end());
        let is_unclosed = match opening_quote(text) {
            Some(quote) => quotes(text, quote).count() % 2 == 1,
            None => {
                runs_on
                    && delimiter(text).is_some()
                    && !text.ends_with(b"]")
                    && !text.ends_with(b"/")
            }
        };
        if !is_unclosed {
            return;
        }
        let end = line_end(input, extent.start);
        if runs_on && self.0.extent.is_none() && budget.spend(extent.end - end) {
            self.0.span.end = end;
        }
        self.mark_unclosed(input);
    }

    /// The input, or a line, ends in the mode that `opener` entered. The lexer passes over `dropped`.
    pub(crate) fn unclosed_mode(input: &[u8], opener: Span, mode: &str, dropped: Span) -> Self {
        let mut error = Self::unclosed(opener, mode);
        let noun = noun(&input[opener.range()]).map(String::from);
        error.0.label = noun
            .or(error.0.label.take())
            .or_else(|| quoted(input, opener));
        error.0.extent = Some(dropped);
        error
    }

    /// Sets [`yields_to_syntax`](Self::yields_to_syntax).
    pub(crate) fn yielding_to_syntax(mut self, yields: bool) -> Self {
        self.0.yields_to_syntax = yields;
        self
    }

    /// Whether it is for an open mode that [holds syntax](holds_syntax), and covers no text. If the
    /// parser refuses what comes next, that error is given instead, as it tells what is missing.
    pub(crate) fn yields_to_syntax(&self) -> bool {
        self.0.yields_to_syntax
    }

    fn mark_unclosed(&mut self, input: &[u8]) {
        let extent = self.extent();
        let before = &input[extent.start.saturating_sub(MAX_LINE)..extent.start];
        let line = before
            .rsplit(|&byte| is_line_break(byte))
            .next()
            .unwrap_or(before);
        let quote = opening_quote(&input[extent.range()]);
        let line_start = extent.start - line.len();
        let first = quote.and_then(|quote| quotes(line, quote).next());
        let first = first.map_or(extent.start, |offset| line_start + offset);
        let follows_string = |byte: &u8| b")]},;.:".contains(byte) || byte.is_ascii_whitespace();
        let seems_to_close = quote.is_some() && input.get(first + 1).is_none_or(follows_string);
        self.0.unclosed_from = Some(if seems_to_close { line_start } else { first });
    }

    /// Whether the text of the error may hide tokens, because its closer is missing.
    pub(crate) fn is_unclosed(&self) -> bool {
        self.0.unclosed_from.is_some() || matches!(self.0.kind, ErrorKind::UnclosedMode { .. })
    }

    /// Whether it is for a string that no rule matched, being unclosed or malformed.
    pub(crate) fn is_unmatched_string(&self) -> bool {
        let unmatched =
            self.is_unrecognized() || matches!(self.0.kind, ErrorKind::UnclosedToken { .. });
        unmatched && self.0.label.as_deref() == Some(STRING)
    }

    /// For an unclosed string or comment: where the trouble may begin.
    ///
    /// That is the first quote of its line. In `f("a, "b")` the last quote is the one left open,
    /// but the strings are inside out from the first. If that quote seems to end a string, as in
    /// `f(a b")`, its opener is lost, and the trouble may begin anywhere on the line.
    pub(crate) fn unclosed_from(&self) -> Option<usize> {
        self.0.unclosed_from
    }
}
