//! The leaves of a tree.

use super::events::{Class, Event, Index};
use super::{Kind, Node, SyntaxTree};
use crate::Span;
use crate::error::unclosed::has_line_break;
use crate::lexer::input::Input;
use core::{fmt, ptr, str};

/// A token, one match of skipped text, or text that a repair has dropped. It is a place in a
/// [`SyntaxTree`], and cheap to copy.
///
/// Two leaves are equal if they are the same leaf of the same tree.
pub struct Leaf<'tree, I: Input + ?Sized = str> {
    pub(super) tree: &'tree SyntaxTree<I>,
    pub(super) index: Index,
}

impl<'tree, I: Input + ?Sized> Leaf<'tree, I> {
    fn event(self) -> Event {
        self.tree.structure.events.get(self.index)
    }

    /// Its token, as the parser took it. Skipped and dropped text has none.
    pub fn kind(self) -> Option<Kind> {
        let event = self.event();
        (!event.is_trivia()).then(|| self.tree.structure.shapes.kind(event.symbol))
    }

    /// Where its text is. A missing, implied or layout token has none, and lies at the end of the one before.
    pub fn span(self) -> Span {
        // The root's event comes after every leaf.
        let events = &self.tree.structure.events;
        Span::new(
            events.offset_before(self.index),
            events.offset_before(self.index + 1),
        )
    }

    /// Its text.
    pub fn text(self) -> &'tree I {
        self.tree.slice(self.span())
    }

    /// Whether the lexer has skipped it, as it does white space and comments.
    pub fn is_skipped(self) -> bool {
        self.event().is(Class::Skipped)
    }

    /// Whether it is skipped text other than white space.
    pub fn is_comment(self) -> bool {
        let is_blank = |letter: char| letter.is_whitespace() || letter == '\u{feff}';
        self.is_skipped()
            && !core::str::from_utf8(self.text().bytes())
                .is_ok_and(|text| text.chars().all(is_blank))
    }

    /// Whether it is a token that a repair has inserted.
    pub fn is_missing(self) -> bool {
        self.event().is(Class::Missing)
    }

    /// Whether it is text that a repair has dropped.
    pub fn is_dropped(self) -> bool {
        self.event().is(Class::Dropped)
    }

    pub(super) fn is_written_token(self) -> bool {
        self.event().is(Class::Token) && !self.span().is_empty()
    }

    pub(super) fn has_line_break(self) -> bool {
        has_line_break(self.text().bytes())
    }

    /// The innermost node that holds it.
    pub fn parent(self) -> Node<'tree, I> {
        let around = self.tree.structure.around(self.index);
        around.map_or(self.tree.root(), |id| Node {
            tree: self.tree,
            id,
        })
    }

    /// The leaf after it in the whole tree.
    pub fn next_leaf(self) -> Option<Self> {
        let end = self.tree.structure.events.root();
        self.tree.leaves_among(self.index + 1..end).next()
    }

    /// The leaf before it in the whole tree.
    pub fn previous_leaf(self) -> Option<Self> {
        self.tree.leaves_among(0..self.index).next_back()
    }
}

super::copy_for_any_input!(Leaf);

impl<I: Input + ?Sized> PartialEq for Leaf<'_, I> {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl<I: Input + ?Sized> Eq for Leaf<'_, I> {}

/// `Token::Name 4..5 "a"`, `skipped 5..6 " "` or `missing Token::Semicolon 9..9`.
impl<I: Input + ?Sized> fmt::Debug for Leaf<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            Some(kind) if self.is_missing() => write!(f, "missing {kind}")?,
            Some(kind) => write!(f, "{kind}")?,
            None => f.write_str(if self.is_skipped() {
                "skipped"
            } else {
                "dropped"
            })?,
        }
        write!(f, " {:?}", self.span().range())?;
        let bytes = self.text().bytes();
        match core::str::from_utf8(bytes) {
            Ok("") => Ok(()),
            Ok(text) => write!(f, " {text:?}"),
            Err(_) => write!(f, " b\"{}\"", bytes.escape_ascii()),
        }
    }
}
