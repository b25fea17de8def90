//! Changing the text of a tree.

use super::SyntaxTree;
use super::{reparse::Job, splice::Splice};
use crate::Span;
use crate::lexer::input::Input;
use alloc::vec::Vec;
use core::{fmt, ops::Range};

/// Why a range of the text cannot be replaced.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RangeError {
    /// It ends before it starts, or after the text does.
    #[non_exhaustive]
    OutOfBounds {
        /// The range.
        range: Range<usize>,
        /// The length of the text.
        length: usize,
    },
    /// It starts or ends within a character.
    #[non_exhaustive]
    SplitsCharacter {
        /// That offset.
        offset: usize,
    },
    /// It overlaps another range that is to be replaced.
    #[non_exhaustive]
    Overlaps {
        /// The later of the two.
        range: Range<usize>,
    },
}

impl fmt::Display for RangeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfBounds { range, length } => {
                write!(f, "{range:?} is no range of a text of {length} bytes")
            }
            Self::SplitsCharacter { offset } => {
                write!(f, "offset {offset} lies within a character")
            }
            Self::Overlaps { range } => {
                write!(f, "{range:?} overlaps another range that is replaced")
            }
        }
    }
}

impl core::error::Error for RangeError {}

impl<I: Input + ?Sized> SyntaxTree<I> {
    fn check(&self, range: &Range<usize>) -> Result<(), RangeError> {
        let (text, length) = (self.text(), self.text().bytes().len());
        if range.start > range.end || range.end > length {
            return Err(RangeError::OutOfBounds {
                range: range.clone(),
                length,
            });
        }
        let split = [range.start, range.end]
            .into_iter()
            .find(|&offset| !text.is_boundary(offset));
        split.map_or(Ok(()), |offset| Err(RangeError::SplitsCharacter { offset }))
    }

    /// Replaces `range` of the text with `text`, and parses again what that can change. The tree and
    /// its errors are then those of a fresh parse.
    ///
    /// It gives the part of the new text whose syntax has changed. That holds `text`, and each node
    /// and leaf that lies outside it, and does not touch it, is as it was but for its offsets.
    ///
    /// # Panics
    ///
    /// Where [`try_edit`](Self::try_edit) gives an error. The tree is then unchanged.
    #[track_caller]
    pub fn edit(&mut self, range: impl Into<Range<usize>>, text: &I) -> Span {
        match self.try_edit(range, text) {
            Ok(changed) => changed,
            Err(error) => panic!("cannot edit the tree: {error}"),
        }
    }

    /// [`edit`](Self::edit), for a range that may be wrong.
    ///
    /// # Errors
    ///
    /// If `range` is out of bounds or splits a character. The tree is then unchanged.
    pub fn try_edit(
        &mut self,
        range: impl Into<Range<usize>>,
        text: &I,
    ) -> Result<Span, RangeError> {
        let range = range.into();
        self.check(&range)?;
        let splice = Splice {
            start: range.start,
            old_end: range.end,
            new_end: range.start + text.bytes().len(),
        };
        I::replace(&mut self.text, range, text);
        let chunks = core::mem::take(&mut self.structure.events).chunks;
        Ok(self.parse(Job::Edit(chunks, splice)))
    }

    /// The text with each range or span replaced, and every other byte kept. They may come in any order.
    ///
    /// # Errors
    ///
    /// If one is out of bounds, splits a character, or overlaps another.
    pub fn rewritten<R: Into<Range<usize>>, T: AsRef<I>>(
        &self,
        replacements: impl IntoIterator<Item = (R, T)>,
    ) -> Result<I::Owned, RangeError> {
        let mut replacements: Vec<_> = (replacements.into_iter())
            .map(|(range, text)| (range.into(), text))
            .collect();
        replacements.sort_by_key(|(range, _)| (range.start, range.end));
        let (mut result, mut at) = (I::of_text("").to_owned(), 0);
        for (range, replacement) in replacements {
            self.check(&range)?;
            if range.start < at {
                return Err(RangeError::Overlaps { range });
            }
            I::append(&mut result, self.text().slice(at, range.start));
            I::append(&mut result, replacement.as_ref());
            at = range.end;
        }
        I::append(
            &mut result,
            self.text().slice(at, self.text().bytes().len()),
        );
        Ok(result)
    }
}
