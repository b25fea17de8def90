//! What may be written at a place.

use super::reparse::Job;
use super::stack::Stack;
use super::{Leaf, Node, SyntaxTree};
use crate::Span;
use crate::engine::Tables;
use crate::lexer::input::Input;
use alloc::vec::Vec;
use core::{borrow::Borrow, fmt};
use parsewright_support::utf8;

/// What [`SyntaxTree::completion`] finds.
#[non_exhaustive]
pub struct Completion<'tree, I: Input + ?Sized = str> {
    /// The word that is being written, which a choice would replace. It is empty if there is none.
    pub span: Span,
    /// The tokens that may come there, spelled as by [`Error::expected`](crate::Error::expected).
    /// There are none within a comment or a string.
    pub tokens: Vec<&'static str>,
    /// The nodes that have begun before and that are not complete without what comes later, from the
    /// innermost to the root.
    pub open: Vec<Node<'tree, I>>,
}

impl<I: Input + ?Sized> fmt::Debug for Completion<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Completion");
        fields
            .field("span", &self.span)
            .field("tokens", &self.tokens);
        fields.field("open", &self.open).finish()
    }
}

impl<I: Input + ?Sized> SyntaxTree<I> {
    /// What may be written at `offset`, given the text before it with its errors repaired. An offset
    /// past the end means the end.
    pub fn completion(&self, offset: usize) -> Completion<'_, I> {
        let offset = utf8::floor(self.text().bytes(), offset);
        let before = offset.checked_sub(1).and_then(|last| self.leaf_at(last));
        let word = before
            .filter(|leaf| !leaf.is_skipped())
            .and_then(|leaf| word_in(leaf, offset));
        let span = word.unwrap_or(Span::new(offset, offset));
        let is_within = |leaf: Leaf<'_, I>| {
            let is_open_ended =
                leaf.is_comment() && !leaf.has_line_break() && self.is_line_end(offset);
            (leaf.is_comment() || leaf.kind().is_some()) && offset < leaf.span().end
                || is_open_ended
        };
        let tokens = match word.is_none() && before.is_some_and(is_within) {
            true => Vec::new(),
            false => self.expected_at(span.start),
        };
        Completion {
            span,
            tokens,
            open: self.open_at(span.start),
        }
    }

    fn is_line_end(&self, offset: usize) -> bool {
        matches!(self.text().bytes().get(offset), None | Some(b'\n' | b'\r'))
    }

    /// Parses the text before `offset` with a character after it that no language has. The error
    /// there tells what was expected, whatever forks, contextual tokens and indentation come before.
    fn expected_at(&self, offset: usize) -> Vec<&'static str> {
        let chunks = &self.structure.events.chunks;
        let (number, mut stack) = (self.structure.events.chunk_at(offset), Stack::new());
        stack.skip(&chunks[..number]);
        let mut text = self.text().slice(0, offset).to_owned();
        I::append(&mut text, I::of_text("\0"));
        let job = Job::Resume(stack, chunks[number].entry.clone());
        let (parsed, _) = (self.parser)(text.borrow(), job, usize::MAX);
        let troubles = parsed.iter().filter_map(|chunk| chunk.trouble.as_ref());
        let mut errors = troubles.flat_map(|trouble| &trouble.errors);
        let Some(error) =
            errors.find(|error| error.span().start == offset && !error.span().is_empty())
        else {
            return Vec::new();
        };
        let tables = self.structure.tables;
        let names = (1..tables.terminal_count()).map(|terminal| tables.name(terminal));
        names
            .filter(|&name| error.expected().any(|expected| expected == name))
            .collect()
    }

    fn open_at(&self, offset: usize) -> Vec<Node<'_, I>> {
        let events = &self.structure.events;
        let next = self
            .leaf_at(offset)
            .map_or(events.root(), |leaf| leaf.index);
        let Some(last) = self
            .leaves_among(0..next)
            .rfind(|leaf| leaf.is_written_token())
        else {
            return alloc::vec![self.root()];
        };
        let later = self
            .leaves_among(last.index + 1..events.root())
            .find(|leaf| leaf.kind().is_some());
        let is_open = |node: &Node<'_, I>| {
            *node == self.root() || later.is_some_and(|later| later.index < node.id.end)
        };
        last.parent().ancestors().filter(is_open).collect()
    }
}

/// The word of `leaf` that `offset` is in or just after. A token is one word or none, but dropped text may have several.
fn word_in<I: Input + ?Sized>(leaf: Leaf<'_, I>, offset: usize) -> Option<Span> {
    let is_letter = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_' || !byte.is_ascii();
    let (before, after) = leaf.text().bytes().split_at(offset - leaf.span().start);
    let start = offset - before.iter().rev().take_while(is_letter).count();
    let word = Span::new(start, offset + after.iter().take_while(is_letter).count());
    (start < offset && (word == leaf.span() || leaf.is_dropped())).then_some(word)
}
