//! Which part of a text an edit has given another syntax.

use super::chunk::Chunk;
use super::events::{ANYTHING, Event, FAR, Index};
use super::reparse::Splice;
use super::shapes::Shapes;
use crate::Span;
use alloc::vec::Vec;
use core::ops::Range;

/// The chunks `new` have taken the place of `old`. It gives the text of the moves that are left once
/// the same moves at both ends are gone, with all that those make or made nodes of.
#[inline]
pub(super) fn changed_span(
    old: &[Chunk],
    new: &[Chunk],
    splice: Splice,
    shapes: &Shapes,
) -> Option<Span> {
    let new_base = new.first()?.base;
    let old_base = old.first().map_or(0, |chunk| chunk.base);
    let (old_moves, new_moves) = (moves(old), moves(new));
    let is_same = |(old, new): &(&u64, &u64)| old == new;
    let before = old_moves.iter().zip(&new_moves).take_while(is_same).count();
    let backwards = (old_moves[before..].iter().rev()).zip(new_moves[before..].iter().rev());
    let after = backwards.take_while(is_same).count();
    let middle =
        |base: Index, count: usize| base + before as Index..base + (count - after) as Index;
    let (was, is) = (
        middle(old_base, old_moves.len()),
        middle(new_base, new_moves.len()),
    );
    if was.is_empty() && is.is_empty() {
        return None;
    }
    let offset_before = |index| {
        let chunk = new.iter().find(|chunk| index <= chunk.end_index());
        chunk.map(|chunk| chunk.offset_before(index))
    };
    let mut start = offset_before(is.start)?;
    let old_starts = |indices| starts(old, indices).map(|start| splice.offset(start));
    start = (starts(new, is.clone()).chain(old_starts(was.clone()))).fold(start, usize::min);
    // The same reduction may now begin elsewhere, and so make other text the nodes of its inline rules.
    for (now, then) in starts(new, is.end..Index::MAX).zip(old_starts(was.end..Index::MAX)) {
        if now != then && now.min(then) < splice.start {
            start = start.min(now.min(then));
        }
    }
    // An inline rule that ends with a list has no event, but may now end at the token before.
    let extends_list = |event: Event| {
        !event.is_leaf() && event.symbol != ANYTHING && shapes.extends_list(event.symbol.into())
    };
    let mut changed = among(old, was).chain(among(new, is.clone()));
    if changed.any(|(chunk, index)| extends_list(chunk.get(index))) {
        let last = among(new, 0..is.start).rfind(|&(chunk, index)| !chunk.get(index).is_trivia());
        start = start.min(offset_before(
            last.map_or(new_base, |(_, index)| index + 1),
        )?);
    }
    Some(Span::new(start, offset_before(is.end)?))
}

/// For each event, what it is and how much text it adds. That does not depend on where it is.
#[inline]
fn moves(chunks: &[Chunk]) -> Vec<u64> {
    let mut moves = Vec::new();
    for chunk in chunks {
        let mut start = 0;
        moves.extend(chunk.events.iter().map(|&Event { end, symbol, size }| {
            let length = end - core::mem::replace(&mut start, end);
            u64::from(length) | u64::from(symbol) << 32 | u64::from(size.max(FAR)) << 48
        }));
    }
    moves
}

/// Where the text starts of each subtree that ends among `indices`.
#[inline]
fn starts(chunks: &[Chunk], indices: Range<Index>) -> impl Iterator<Item = usize> {
    among(chunks, indices).map(|(chunk, index)| chunk.first_offset(index))
}

/// Those of `indices` that `chunks` have, each with its chunk.
#[inline]
fn among(
    chunks: &[Chunk],
    indices: Range<Index>,
) -> impl DoubleEndedIterator<Item = (&Chunk, Index)> {
    chunks.iter().flat_map(move |chunk| {
        let own = indices.start.max(chunk.base)..indices.end.min(chunk.end_index());
        own.map(move |index| (chunk, index))
    })
}
