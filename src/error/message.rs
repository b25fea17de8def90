//! Errors and repairs in words.

use alloc::vec::Vec;
use core::fmt::{self, Display, Formatter, Write};
use parsewright_support::compact::Sort;
use parsewright_support::compat::display_with;

use super::{Edit, EditKind, Error, ErrorKind, Position, Repair, text::Escaping};

/// The most entries of a list that a message spells out.
const LISTED: usize = 8;

impl Error {
    /// What went wrong, without the place, the expected tokens or the repair.
    pub fn message(&self) -> impl Display {
        display_with(|f| self.write_message(&mut Escaping(f)))
    }

    fn write_message(&self, out: &mut dyn Write) -> fmt::Result {
        let label = self.0.label.as_deref().map(without_article);
        match self.kind() {
            ErrorKind::UnexpectedToken { name, text } => {
                out.write_str("unexpected ")?;
                write_token(out, name, label, text.as_deref())?;
            }
            ErrorKind::UnexpectedEnd => out.write_str("unexpected end of input")?,
            ErrorKind::UnrecognizedText { text: None } => out.write_str("unrecognized text")?,
            ErrorKind::UnrecognizedText { text: Some(text) } => {
                write!(out, "unrecognized text `{text}`")?;
            }
            ErrorKind::InvalidToken { name, text } => {
                out.write_str("invalid ")?;
                write_token(out, name, label, text.as_deref())?;
            }
            ErrorKind::UnclosedMode { .. } | ErrorKind::UnclosedToken { .. } => {
                write!(out, "unclosed {}", label.unwrap_or("text"))?
            }
            ErrorKind::InvalidIndentation => out.write_str(label.unwrap_or_default())?,
            ErrorKind::ReadFailed => out.write_str("cannot read the input")?,
            ErrorKind::ActionFailed | ErrorKind::Custom => {}
            ErrorKind::TooDeep { limit } => write!(out, "nesting exceeds the limit of {limit}")?,
            ErrorKind::TooTall { limit } => {
                write!(out, "the tree is taller than the limit of {limit}")?
            }
            ErrorKind::Ambiguous {
                readings: [first, second],
            } => write!(
                out,
                "ambiguous text: it reads as `{first}` and as `{second}`"
            )?,
            ErrorKind::TooManyReadings { budget } => write!(
                out,
                "too many readings: following them takes more than {budget} steps for each token"
            )?,
            ErrorKind::EndlessLoop => {
                out.write_str("the parse table loops without reading a token")?
            }
        }
        // The place of a custom error is this one's, and is not said twice.
        let Some(cause) = &self.custom_cause().unwrap_or(self).0.cause else {
            return Ok(());
        };
        match self.kind() {
            ErrorKind::ActionFailed | ErrorKind::Custom => write!(out, "{}", cause.get()),
            _ => write!(out, ": {}", cause.get()),
        }
    }

    /// `expected A, B or C`, unless the trouble lies within a token or between two.
    pub(super) fn expectation(&self) -> Option<impl Display> {
        let mut labels = self.0.expected.labels();
        // A list that is cut short must not hide the token that the repair inserts.
        let edit = self.repair().and_then(|repair| repair.edits.first());
        if let Some(edit) =
            edit.filter(|edit| labels.len() > LISTED && edit.kind == EditKind::Insert)
        {
            let inserted = edit.label.as_deref().or(edit.token());
            labels.order_by(|&label| Some(label) != inserted);
        }
        let within = match self.kind() {
            ErrorKind::InvalidToken { .. }
            | ErrorKind::InvalidIndentation
            | ErrorKind::ReadFailed => true,
            ErrorKind::Custom => self.span().is_empty(),
            _ => self.is_unclosed(),
        };
        (!labels.is_empty() && !within).then(|| {
            display_with(move |f| {
                f.write_str("expected ")?;
                write_list(&mut Escaping(f), labels.len(), " or ", &|out, index| {
                    out.write_str(labels[index])
                })
            })
        })
    }

    /// The repair, if it changes anything. A faulty token wants mending, so a repair that only drops
    /// it, or puts another in its place, is no advice. Nor is a guess at what an unclosed string hid.
    pub(super) fn advice(&self) -> Option<&Repair> {
        let hides_text = match self.kind() {
            ErrorKind::UnclosedToken { .. } => true,
            ErrorKind::UnclosedMode { .. } => !self.extent().is_empty(),
            _ => self
                .0
                .opener
                .as_ref()
                .is_some_and(|opener| opener.name.is_none()),
        };
        if hides_text {
            return None;
        }
        let invalid = matches!(self.kind(), ErrorKind::InvalidToken { .. });
        self.repair().filter(|repair| match &repair.edits[..] {
            [] => false,
            [only] => !invalid || only.span != self.extent(),
            [first, second] => !invalid || ![first.kind, second.kind].contains(&EditKind::Insert),
            _ => true,
        })
    }
}

/// A display name reads "expected a number", but "unexpected number".
pub(super) fn without_article(label: &str) -> &str {
    let bare = label.strip_prefix("a ").or(label.strip_prefix("an "));
    bare.unwrap_or(label)
}

/// A literal is its own text; any other token is followed by its text.
fn write_token(
    out: &mut dyn Write,
    name: &str,
    label: Option<&str>,
    text: Option<&str>,
) -> fmt::Result {
    let shown = label.unwrap_or(name);
    out.write_str(shown)?;
    let is_literal = label.is_none() && name.starts_with(['"', '\'']);
    match text {
        Some(text) if !is_literal && shown.trim_matches('"') != text => write!(out, " `{text}`"),
        _ => Ok(()),
    }
}

fn write_list(
    out: &mut dyn Write,
    count: usize,
    conjunction: &str,
    write_entry: &dyn Fn(&mut dyn Write, usize) -> fmt::Result,
) -> fmt::Result {
    let shown = if count > LISTED { LISTED - 1 } else { count };
    for index in 0..shown {
        if index > 0 {
            out.write_str(if index + 1 == count {
                conjunction
            } else {
                ", "
            })?;
        }
        write_entry(out, index)?;
    }
    if shown < count {
        write!(out, "{conjunction}{} more", count - shown)?;
    }
    Ok(())
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.0.position {
            Some(Position { line, column }) => write!(f, "line {line}, column {column}: ")?,
            None => write!(f, "offset {}: ", self.span().start)?,
        }
        write!(f, "{}", self.message())?;
        if let Some(expectation) = self.expectation() {
            write!(f, "; {expectation}")?;
        }
        if let Some(advice) = self.advice() {
            write!(f, "; {advice}")?;
        }
        Ok(())
    }
}

impl Display for Repair {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.edits.is_empty() {
            return f.write_str("change nothing");
        }
        write!(f, "{}", describe(&self.edits))
    }
}

/// Edits in words. Insertions at one place read as one: `insert ")" ";"`.
pub(super) fn describe(edits: &[Edit]) -> impl Display {
    let groups: Vec<_> = groups(edits).collect();
    display_with(move |f| {
        write_list(&mut Escaping(f), groups.len(), " and ", &|out, index| {
            let (first, rest) = (&groups[index][0], &groups[index][1..]);
            write!(out, "{first}")?;
            for edit in rest.iter().take(LISTED - 1) {
                write!(
                    out,
                    " {}",
                    edit.label.as_deref().or(edit.token()).unwrap_or("")
                )?;
            }
            match rest.len().saturating_sub(LISTED - 1) {
                0 => Ok(()),
                more => write!(out, " and {more} more"),
            }
        })
    })
}

/// The edits, with insertions at one place together.
pub(super) fn groups(edits: &[Edit]) -> impl Iterator<Item = &[Edit]> {
    edits.chunk_by(|a, b| a.span == b.span && a.kind == EditKind::Insert && b.kind == a.kind)
}

impl Display for Edit {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let out = &mut Escaping(f);
        out.write_str(match self.kind {
            EditKind::Insert => "insert ",
            EditKind::Delete => "delete ",
            EditKind::Skip => "skip ",
        })?;
        match (self.token(), self.text()) {
            (Some(name), text) => {
                let label = self.label.as_deref().map(|label| match self.kind {
                    EditKind::Insert => label,
                    _ => without_article(label),
                });
                write_token(out, name, label, text)
            }
            (None, Some(text)) => write!(out, "`{text}`"),
            (None, None) => write!(out, "offsets {} to {}", self.span.start, self.span.end),
        }
    }
}
