//! Which part of a text an edit has given another syntax.

use super::chunk::Chunk;
use super::events::{Event, FAR, Index, with_spans};
use super::splice::Splice;
use crate::Span;
use alloc::vec::Vec;
use core::ops::Range;

/// The chunks `new` have taken the place of `old`, after those that are `kept`. It gives the text of
/// the moves that are left once the same moves at both ends are gone, with all that those make or made nodes of.
#[inline]
pub(super) fn changed_span(
    kept: &[Chunk],
    old: &[Chunk],
    new: &[Chunk],
    splice: Splice,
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
    let old_starts = |indices| starts(old, indices).map(|start| splice.offset(start));
    let changed = starts(new, is.clone()).chain(old_starts(was.clone()));
    let mut start = changed.fold(offset_before(is.start)?, usize::min);
    // A later reduction that now begins elsewhere has changed too.
    for (now, then) in starts(new, is.end..Index::MAX).zip(old_starts(was.end..Index::MAX)) {
        if now != then && now.min(then) < splice.start {
            start = start.min(now.min(then));
        }
    }
    Some(Span::new(
        end_of_token_before(kept, new, start),
        offset_before(is.end)?,
    ))
}

/// The end of the last token with text that ends by `offset`.
///
/// The node of an inline rule has no move, so none tells where it ends. If its last symbol is a list,
/// what follows may have joined that or left it. So a changed span touches the token before it.
#[inline]
fn end_of_token_before(kept: &[Chunk], new: &[Chunk], offset: usize) -> usize {
    let is_earlier = |chunk: &Chunk| chunk.start <= offset;
    let (kept, new) = (
        &kept[..kept.partition_point(is_earlier)],
        &new[..new.partition_point(is_earlier)],
    );
    let last = (with_spans(kept).chain(with_spans(new)))
        .rfind(|&(event, start, end)| !event.is_trivia() && start < end && end <= offset);
    last.map_or(0, |(_, _, end)| end)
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

/// Where the text starts of each subtree of `chunks` that ends among `indices`.
#[inline]
fn starts(chunks: &[Chunk], indices: Range<Index>) -> impl Iterator<Item = usize> {
    chunks.iter().flat_map(move |chunk| {
        let own = indices.start.max(chunk.base)..indices.end.min(chunk.end_index());
        own.map(move |index| chunk.first_offset(index))
    })
}
