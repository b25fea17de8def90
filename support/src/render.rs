//! Tables and escapes that every renderer shares, so that users' text stays text.

use alloc::borrow::Cow;
use alloc::string::{String, ToString};
use alloc::{format, vec::Vec};
use core::fmt::{self, Write};

pub use crate::width;

/// A cell wider than this sticks out of its column, instead of widening every row.
const MAX_COLUMN_WIDTH: usize = 80;

/// `text` with its control characters written as escapes.
pub fn visible(text: &str) -> Cow<'_, str> {
    let hidden = |found: char| found.is_control() || matches!(found, '\u{FFFE}' | '\u{FFFF}');
    if !text.contains(hidden) {
        return text.into();
    }
    let mut shown = String::new();
    for character in text.chars() {
        if hidden(character) {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown.into()
}

/// The first `most` characters of `text`, with an ellipsis if there are more.
pub fn clipped(text: &str, most: usize) -> Cow<'_, str> {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]).into(),
        None => text.into(),
    }
}

/// `text` for the inside of a DOT string, in which Graphviz also reads entities.
pub fn escape_dot(text: &str) -> String {
    visible(text)
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
}

/// `text` for an XML element or attribute.
pub fn escape_xml(text: &str) -> String {
    let text = visible(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;");
    text.replace('"', "&quot;").replace('\'', "&#39;")
}

/// Writes rows in aligned columns, with a rule under the first. The rows are made twice, to
/// measure and to write, so that they need not all be held.
pub fn write_table<Row>(out: &mut dyn Write, rows: impl Iterator<Item = Row> + Clone) -> fmt::Result
where
    Row: IntoIterator<Item: AsRef<str>>,
{
    let mut widths = Vec::new();
    for row in rows.clone() {
        for (column, cell) in row.into_iter().enumerate() {
            if column == widths.len() {
                widths.push(0);
            }
            widths[column] = width(&visible(cell.as_ref())).clamp(widths[column], MAX_COLUMN_WIDTH);
        }
    }
    let mut line = String::new();
    for (index, row) in rows.enumerate() {
        line.clear();
        for (cell, &room) in row.into_iter().zip(&widths) {
            let cell = visible(cell.as_ref());
            line.push_str(&cell);
            line.extend(core::iter::repeat_n(
                ' ',
                room.saturating_sub(width(&cell)) + 2,
            ));
        }
        writeln!(out, "{}", line.trim_end_matches(' '))?;
        if index == 0 {
            let rules: Vec<String> = widths.iter().map(|&room| "-".repeat(room)).collect();
            writeln!(out, "{}", rules.join("  "))?;
        }
    }
    Ok(())
}

/// Writes one line of CSV (RFC 4180, but ended by a line feed). A cell that a spreadsheet would
/// take for a formula, or rewrite as a number, a date or a truth value, gets an apostrophe first.
pub fn write_csv_row(out: &mut dyn Write, row: impl IntoIterator<Item: AsRef<str>>) -> fmt::Result {
    for (column, cell) in row.into_iter().enumerate() {
        let cell = cell.as_ref();
        let comma = if column == 0 { "" } else { "," };
        let guard = if needs_guard(cell) { "'" } else { "" };
        if cell.contains([',', ';', '"', '\t', '\n', '\r']) || cell.ends_with(' ') {
            write!(out, "{comma}\"{guard}{}\"", cell.replace('"', "\"\""))?;
        } else {
            write!(out, "{comma}{guard}{cell}")?;
        }
    }
    out.write_char('\n')
}

/// A cell of [`write_csv_row`] without its apostrophe.
pub fn unguard(cell: &str) -> &str {
    let quoted_name =
        cell.len() > 2 && cell.ends_with('\'') && !cell.starts_with("''") && !cell.contains(' ');
    match cell.strip_prefix('\'') {
        // `'+'` is what is left of `''+'` in a spreadsheet that hides the apostrophe.
        Some(rest) if needs_guard(rest) && !quoted_name => rest,
        _ => cell,
    }
}

fn needs_guard(cell: &str) -> bool {
    let whole_number = cell
        .parse::<u32>()
        .is_ok_and(|number| number.to_string() == cell);
    let numeric = cell
        .trim_start_matches(['.', '$'])
        .starts_with(|first: char| first.is_ascii_digit());
    cell.starts_with(['=', '+', '-', '@', '\'', ' ', '\t', '\r', '\n'])
        || (numeric && !whole_number)
        || cell.eq_ignore_ascii_case("true")
        || cell.eq_ignore_ascii_case("false")
}
