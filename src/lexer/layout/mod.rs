//! Lines and indentation: the off-side rule (Landin, 1966), in the form that Python gives it.
//!
//! The generated scan loop calls in here at a line break, at the first token of a line and at the
//! end of the input. Within a line it only counts brackets.
//!
//! Every layout token is empty, and lies at the end of the last token that has text, so it widens no
//! span. The parser's offset therefore stays behind, and [`Layout`] remembers how far ahead of it
//! the lexer has read. For `a:⏎··b`, with `:` ending at 2:
//!
//! | call | gives | leaves `ahead` | and the line |
//! | --- | --- | --- | --- |
//! | `scan(2)` | `Newline` at 2..2 | 1 | blank so far, 2 wide |
//! | `scan(2)` | `Indent` at 2..2 | 3 | beginning, with the match of `b` waiting |
//! | `scan(2)` | `b` at 5..6 | 0 | open |
//!
//! So nothing is matched twice, and the waiting match has not been acted on: its callback and its
//! change of mode come after the parser has seen the layout tokens.

mod blocks;
pub(super) mod indents;
pub(super) mod replay;
mod width;

use super::scanner::{BYTE_ORDER_MARK_LENGTH, Scanner};
use super::{END, FAIL, Found, INVALID, Lexicon};
use crate::{Error, Span};
use blocks::{Blocks, Fault, Step};
use width::Width;

/// What a lexer has declared of its layout.
pub struct LayoutRules {
    /// The terminal that ends a line.
    pub newline: u32,
    /// The terminals that open and close a block, if indentation counts.
    pub blocks: Option<(u32, u32)>,
    /// What a grammar calls the indent.
    pub indent_name: &'static str,
    /// The distance between tab stops, if the lexer gives one.
    pub tab_width: Option<u32>,
}

impl LayoutRules {
    /// Those of a lexer that has no layout.
    pub const NONE: Self = Self {
        newline: END,
        blocks: None,
        indent_name: "",
        tab_width: None,
    };
}

/// All that a lexer remembers of lines, blocks and brackets. It holds no absolute offset, so it
/// stays true when the text before it is edited or dropped.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    line: Line,
    /// How many brackets are open. Within one, line breaks and indentation mean nothing.
    brackets: u32,
    /// How far the lexer has read past the end of the last token that it gave.
    ahead: usize,
    blocks: Blocks,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(u8)]
enum Line {
    /// It has given a token.
    Open,
    /// It is the first, or in a stream its indentation has not all arrived.
    #[default]
    Unmeasured,
    /// It has had only skipped text.
    Blank(Width),
    /// Its first token has been matched, and waits for the indent or the dedents before it.
    Beginning {
        width: Width,
        fault: Option<Fault>,
        code: u32,
        length: usize,
    },
}

impl Layout {
    /// How far the lexer has read past the end of its last token.
    #[inline]
    pub(super) fn ahead(&self) -> usize {
        match self.line {
            Line::Beginning { length, .. } => self.ahead + length,
            _ => self.ahead,
        }
    }

    /// Whether the current line has given a token, so that no layout token can precede the next.
    #[inline(always)]
    pub fn is_line_open(&self) -> bool {
        matches!(self.line, Line::Open)
    }
}

impl<'src, T: Lexicon<'src>> Scanner<'src, T> {
    /// Gives `found` back, having counted it if it is a bracket.
    #[inline(always)]
    pub fn counted(&mut self, found: Found) -> Found {
        let change = T::bracket(found.0);
        if change != 0 {
            self.layout.brackets = self.layout.brackets.saturating_add_signed(change);
        }
        found
    }

    /// Where scanning goes on if the line is not open, and the code and the end of the match that
    /// waits there. `previous` is the end of the last token, here and below.
    #[inline]
    pub fn resume_line(&mut self, previous: usize) -> (usize, Option<(u32, usize)>) {
        let at = previous + core::mem::take(&mut self.layout.ahead);
        match self.layout.line {
            Line::Unmeasured if self.at_byte_order_mark(at) => self.measure(BYTE_ORDER_MARK_LENGTH),
            Line::Unmeasured => self.measure(at),
            Line::Beginning { code, length, .. } => return (at, Some((code, at + length))),
            Line::Open | Line::Blank(_) => {}
        }
        (at, None)
    }

    /// Measures the line that begins at `at`, or before it if a pattern such as `\n *` has taken spaces.
    #[inline(never)]
    fn measure(&mut self, at: usize) {
        let (width, rest) = Width::of(&self.bytes()[self.before_spaces(at)..], T::LAYOUT.tab_width);
        self.layout.line = match rest {
            [] | [b'\\'] if self.edge.is_partial => Line::Unmeasured,
            _ => Line::Blank(width),
        };
    }

    /// Whether a stream must wait before it can read the line that has begun.
    #[inline(always)]
    pub(super) fn lacks_width(&self) -> bool {
        Self::HAS_LAYOUT && matches!(self.layout.line, Line::Unmeasured)
    }

    /// The token for the line break that ends at `end`, unless the line is blank or goes on.
    #[inline]
    pub fn break_line(&mut self, previous: usize, end: usize) -> Option<Found> {
        if self.layout.brackets > 0 {
            return None;
        }
        let was_open = self.layout.is_line_open();
        self.measure(end);
        was_open.then(|| self.give(T::LAYOUT.newline, previous, end))
    }

    /// What must precede `matched`, which has the code of the first match in a line that is not
    /// skipped text. With `None` the line is open, and the match is to be acted on.
    #[inline]
    pub fn begin_line(&mut self, previous: usize, matched: Found) -> Option<Found> {
        if matched.0 == FAIL && self.at_byte_order_mark(matched.1) {
            return None;
        }
        let layout = &mut self.layout;
        let continues = matches!(layout.line, Line::Blank(width) if layout.blocks.continues(width));
        match T::LAYOUT.blocks {
            Some(terminals) if !continues && layout.brackets == 0 => {
                self.change_block(terminals, previous, matched)
            }
            _ => {
                layout.line = Line::Open;
                None
            }
        }
    }

    #[inline(never)]
    fn change_block(
        &mut self,
        (indent, dedent): (u32, u32),
        previous: usize,
        (code, start, end): Found,
    ) -> Option<Found> {
        let (width, fault) = match self.layout.line {
            Line::Blank(width) => self.layout.blocks.judge(width),
            Line::Beginning { width, fault, .. } => (width, fault),
            Line::Open | Line::Unmeasured => return None,
        };
        let step = self.layout.blocks.step_towards(Some(width));
        self.layout.line = Line::Beginning {
            width,
            // It is reported last, as that moves the parser's offset.
            fault: fault.filter(|_| step.is_some()),
            code,
            length: end - start,
        };
        match (step, fault) {
            (Some(Step::Indent), _) => {
                self.indents.note(self.edge.base + start);
                Some(self.give(indent, previous, start))
            }
            (Some(Step::Dedent), _) => Some(self.give(dedent, previous, start)),
            (None, Some(fault)) => {
                let span = Span::new(self.before_spaces(start), start);
                self.fail(Error::indentation(span, fault.message()));
                Some((INVALID, span.start, span.end))
            }
            (None, None) => {
                self.layout.line = Line::Open;
                None
            }
        }
    }

    /// What is found at the end of the input: the end of the last line and of each block, and then
    /// the end itself. Within a bracket the end comes at once, as that tells best what is missing.
    #[cold]
    pub fn finish_lines(&mut self, previous: usize) -> Found {
        let (last, end) = (self.finish(), self.bytes().len());
        if last == END && self.layout.brackets == 0 {
            if self.layout.is_line_open() {
                self.layout.line = Line::Blank(Width::default());
                return self.give(T::LAYOUT.newline, previous, end);
            }
            if let (Some((_, dedent)), Some(_)) =
                (T::LAYOUT.blocks, self.layout.blocks.step_towards(None))
            {
                return self.give(dedent, previous, end);
            }
        }
        (last, end, end)
    }

    /// A layout token, after which scanning goes on at `resume`.
    #[inline]
    fn give(&mut self, terminal: u32, previous: usize, resume: usize) -> Found {
        self.layout.ahead = resume - previous;
        (terminal, previous, previous)
    }

    /// Where the spaces and tabs begin that end at `end`.
    #[inline]
    fn before_spaces(&self, mut end: usize) -> usize {
        while end > 0 && matches!(self.bytes()[end - 1], b' ' | b'\t') {
            end -= 1;
        }
        end
    }
}
