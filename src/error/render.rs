//! Draws an error under the lines of its source.

use alloc::{
    string::{String, ToString},
    vec,
    vec::Vec,
};
use core::fmt::{self, Write};

use parsewright_support::compact::Sort;
use parsewright_support::compat::display_with;
use parsewright_support::lines::{LineCursor, LineEnds, Position};
use parsewright_support::{utf8, width};

use super::{
    EditKind, Error, message,
    text::{self, Escaping},
};
use crate::Span;

/// The most characters of a line that are shown before its first mark, and from it on.
const BEFORE: usize = 40;
const AFTER: usize = 60;
const TAB: &str = "    ";

/// Something to point at.
struct Mark {
    span: Span,
    sign: char,
    label: String,
}

impl Error {
    /// Draws the error and its repair under the lines of `source`, which is text or bytes.
    ///
    /// Long lines are cut to the part that matters. Control characters and bytes that are not
    /// UTF-8 are escaped. There is no colour, and no line break at the end.
    ///
    /// ```text
    /// error: unexpected Name `k`
    ///  --> line 2, column 1
    ///   |
    /// 1 | j = 1
    ///   |      + insert ";"
    /// 2 | k = 2;
    ///   | ^ expected "+" or ";"
    /// ```
    pub fn render(&self, source: impl AsRef<[u8]>) -> String {
        self.draw(None, source.as_ref())
    }

    /// Like [`render`](Self::render), with the place as `name:line:column` for an editor to follow.
    pub fn render_named(&self, name: &str, source: impl AsRef<[u8]>) -> String {
        self.draw(Some(name), source.as_ref())
    }

    fn draw(&self, name: Option<&str>, source: &[u8]) -> String {
        display_with(|f| match self.0.position {
            Some(position) => self.write_drawing(f, name, source, position),
            None => {
                let mut located = self.clone();
                located.locate(source);
                let position = LineCursor::default().move_to(source, self.span().start);
                located.write_drawing(f, name, source, position)
            }
        })
        .to_string()
    }

    fn write_drawing(
        &self,
        out: &mut dyn Write,
        name: Option<&str>,
        source: &[u8],
        Position { line, column }: Position,
    ) -> fmt::Result {
        let clamp = |offset: usize| utf8::floor(source, offset.max(utf8::mark_length(source)));
        let origin = clamp(self.span().start);
        // Lines are counted from the error's own, so that drawing does not cost the whole source.
        let line_of = |offset: usize| {
            let breaks = LineEnds::Any.count_breaks(source, offset.min(origin)..offset.max(origin));
            if offset < origin {
                line.saturating_sub(breaks)
            } else {
                line + breaks
            }
        };
        let mut marks = self.marks();
        marks.order_by(|mark| mark.span.start);
        let last = marks.last().map_or(origin, |mark| clamp(mark.span.start));
        let gutter = line_of(last).to_string().len();

        write!(out, "error: {}\n{:gutter$}--> ", self.message(), "")?;
        match name {
            Some(name) => write!(Escaping(&mut *out), "{name}:{line}:{column}")?,
            None => write!(out, "line {line}, column {column}")?,
        }
        write!(out, "\n{:gutter$} |", "")?;
        let mut window = Window::default();
        for mark in marks {
            let start = clamp(mark.span.start);
            if !window.holds(start) {
                window = Window::around(source, start);
                let row = alloc::format!("{:gutter$} | {}", line_of(start), window.text);
                write!(out, "\n{}", row.trim_end())?;
            }
            let indent = window.cell(start);
            let length = window.cell(mark.span.end).saturating_sub(indent).max(1);
            write!(out, "\n{:gutter$} | {:indent$}", "", "")?;
            (0..length).try_for_each(|_| out.write_char(mark.sign))?;
            if !mark.label.is_empty() {
                write!(out, " {}", mark.label)?;
            }
        }
        Ok(())
    }

    fn marks(&self) -> Vec<Mark> {
        let mut marks = vec![Mark {
            span: self.span(),
            sign: '^',
            label: self
                .expectation()
                .map(|words| words.to_string())
                .unwrap_or_default(),
        }];
        marks.extend(self.0.opener.iter().map(|opener| Mark {
            span: opener.span,
            sign: '~',
            label: opener.label.clone(),
        }));
        let edits = self.advice().map_or(&[][..], |repair| repair.edits());
        marks.extend(message::groups(edits).map(|group| Mark {
            span: group[0].span,
            sign: if group[0].kind == EditKind::Insert {
                '+'
            } else {
                '-'
            },
            label: message::describe(group).to_string(),
        }));
        marks
    }
}

/// The part of a line that is shown.
#[derive(Default)]
struct Window {
    text: String,
    /// The offset and the first cell of each character, and then of the end.
    cells: Vec<(usize, usize)>,
    /// The last offset that a mark may start at.
    reach: usize,
}

impl Window {
    fn around(source: &[u8], offset: usize) -> Self {
        let starts_line =
            |at: usize| at <= utf8::mark_length(source) || LineEnds::Any.follows_break(source, at);
        let ends_line = |at: usize| matches!(source[at..], [] | [b'\n' | b'\r', ..]);
        let (mut at, mut count) = (offset, AFTER);
        while count < AFTER + BEFORE && !starts_line(at) {
            (at, count) = (utf8::floor(source, at - 1), count + 1);
        }
        let mut window = Self::default();
        let mut cell = if starts_line(at) {
            0
        } else {
            window.add("…")
        };
        while window.cells.len() < count && !ends_line(at) {
            window.cells.push((at, cell));
            let (unit, length) = utf8::decode(&source[at..]);
            cell += match unit {
                Ok('\t') => window.add(TAB),
                Ok(hidden) if text::is_hidden(hidden) => {
                    window.add(&hidden.escape_default().to_string())
                }
                Ok(character) => window.add(character.encode_utf8(&mut [0; 4])),
                Err(byte) => window.add(&alloc::format!("\\x{byte:02x}")),
            };
            at += length;
        }
        window.cells.push((at, cell));
        window.reach = at + usize::from(source[at..].starts_with(b"\r\n"));
        if !ends_line(at) {
            window.add("…");
            window.reach = at - 1;
        }
        window
    }

    /// Appends `text`, and gives its width.
    fn add(&mut self, text: &str) -> usize {
        self.text.push_str(text);
        width(text)
    }

    fn holds(&self, offset: usize) -> bool {
        !self.cells.is_empty() && offset <= self.reach
    }

    fn cell(&self, offset: usize) -> usize {
        let index = self.cells.partition_point(|&(at, _)| at < offset);
        self.cells[index.min(self.cells.len() - 1)].1
    }
}
