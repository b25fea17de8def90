//! Which part of a text an edit has given another syntax.

use super::chunk::Chunk;
use super::events::{Event, Index};
use super::reparse::Splice;
use crate::Span;

/// A place between two events of some chunks, which goes over them in either direction.
struct Cursor<'a> {
    chunks: &'a [Chunk],
    number: usize,
    index: Index,
}

impl<'a> Cursor<'a> {
    #[inline]
    fn at_ends(chunks: &'a [Chunk]) -> Option<[Self; 2]> {
        let at = |number, index| Self {
            chunks,
            number,
            index,
        };
        Some([
            at(0, chunks.first()?.base),
            at(chunks.len() - 1, chunks.last()?.end_index()),
        ])
    }

    /// The event at `index`, which is next to the cursor, and how much text it adds.
    #[inline(always)]
    fn read(&mut self, index: Index) -> (Event, usize) {
        if index < self.chunks[self.number].base {
            self.number -= 1;
        } else if index >= self.chunks[self.number].end_index() {
            self.number += 1;
        }
        let chunk = &self.chunks[self.number];
        (
            chunk.get(index),
            chunk.offset_before(index + 1) - chunk.offset_before(index),
        )
    }

    #[inline]
    fn offset(&self) -> usize {
        self.chunks[self.number].offset_before(self.index)
    }

    /// Goes on to `end`, and gives the first offset of any subtree that ends on the way.
    #[inline]
    fn earliest_until(&mut self, end: Index) -> usize {
        let mut earliest = usize::MAX;
        for index in self.index..end {
            self.read(index);
            earliest = earliest.min(self.chunks[self.number].first_offset(index));
        }
        earliest
    }
}

/// The chunks `new` have taken the place of `old`. It gives the text of the moves that are left once
/// the same moves at both ends are gone, with all that those make or made nodes of.
#[inline]
pub(super) fn changed_span(old: &[Chunk], new: &[Chunk], splice: Splice) -> Option<Span> {
    let [mut new_start, mut new_end] = Cursor::at_ends(new)?;
    let Some([mut old_start, mut old_end]) = Cursor::at_ends(old) else {
        return Some(Span::new(new_start.offset(), new_end.offset()));
    };
    let is_same = |old: (Event, usize), new: (Event, usize)| old.0.is_like(new.0) && old.1 == new.1;
    let mut common = (old_end.index - old_start.index).min(new_end.index - new_start.index);
    while common > 0
        && is_same(
            old_start.read(old_start.index),
            new_start.read(new_start.index),
        )
    {
        (old_start.index, new_start.index, common) =
            (old_start.index + 1, new_start.index + 1, common - 1);
    }
    while common > 0
        && is_same(
            old_end.read(old_end.index - 1),
            new_end.read(new_end.index - 1),
        )
    {
        (old_end.index, new_end.index, common) = (old_end.index - 1, new_end.index - 1, common - 1);
    }
    if (old_start.index, new_start.index) == (old_end.index, new_end.index) {
        return None;
    }
    let start = new_start
        .offset()
        .min(new_start.earliest_until(new_end.index));
    let old_first =
        (old_start.index < old_end.index).then(|| old_start.earliest_until(old_end.index));
    let start = old_first.map_or(start, |first| start.min(splice.offset(first)));
    Some(Span::new(start, new_end.offset()))
}
