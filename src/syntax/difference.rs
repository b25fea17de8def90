//! Which part of a text an edit has given another syntax.

use super::chunk::Chunk;
use super::events::Event;
use super::reparse::Splice;
use crate::Span;
use alloc::vec::Vec;

struct Move {
    event: Event,
    /// How much text it adds.
    length: usize,
    /// The text of its subtree.
    span: Span,
}

#[inline]
fn moves(chunks: &[Chunk]) -> Vec<Move> {
    let mut moves = Vec::new();
    for chunk in chunks {
        for index in chunk.base..chunk.end_index() {
            let end = chunk.offset_before(index + 1);
            moves.push(Move {
                event: chunk.get(index),
                length: end - chunk.offset_before(index),
                span: Span::new(chunk.first_offset(index), end),
            });
        }
    }
    moves
}

/// The chunks `new` have taken the place of `old`. It gives the text of the moves that are left once
/// the same moves at both ends are gone, with all that those make or made nodes of.
#[inline]
pub(super) fn changed_span(old: &[Chunk], new: &[Chunk], splice: Splice) -> Option<Span> {
    if old.is_empty() {
        return Some(Span::new(
            new.first()?.start,
            new.last()?.offset_before(new.last()?.end_index()),
        ));
    }
    let (start, old, new) = (new.first()?.start, moves(old), moves(new));
    let is_same =
        |(old, new): &(&Move, &Move)| old.event.is_like(new.event) && old.length == new.length;
    let before = old.iter().zip(&new).take_while(is_same).count();
    let start = before
        .checked_sub(1)
        .map_or(start, |last| new[last].span.end);
    let (old, new) = (&old[before..], &new[before..]);
    let after = old
        .iter()
        .rev()
        .zip(new.iter().rev())
        .take_while(is_same)
        .count();
    let (old, new) = (&old[..old.len() - after], &new[..new.len() - after]);
    let mut changed = Span::new(start, new.last().map_or(start, |last| last.span.end));
    for old in old {
        changed.start = changed.start.min(splice.offset(old.span.start));
    }
    for new in new {
        changed.start = changed.start.min(new.span.start);
    }
    (!old.is_empty() || !new.is_empty()).then_some(changed)
}
