//! How a tree is stored: as the parser's moves, in order, with the skipped text among them.
//!
//! That is the derivation in postorder. A node's event follows those of its descendants, and tells
//! how many those are. For `1 + 2`:
//!
//! ```text
//! index   0     1       2     3     4     5     6       7
//! event   "1"   Number  " "   "+"   " "   "2"   Number  Add
//! size          1                               1       7
//! ```
//!
//! A list is flat: the event for its next item covers only that, and not the list so far. So no
//! event depends on text that is far away, but for the size of a node that holds the text. Events
//! are kept in [chunks](super::chunk), and such a size is worked out again after each edit.

use super::chunk::Chunk;
use alloc::vec::Vec;

/// The place of an event among all those of a tree.
pub(super) type Index = u32;

/// In place of a production: the `error` symbol, or the root of a parse that was given up. It holds
/// any number of symbols.
pub(super) const ANYTHING: u16 = u16::MAX;

/// The [size](Event::size) of a node that is [`Far`](super::chunk::Far).
pub(super) const FAR: u16 = u16::MAX - 4;

/// The kinds of leaf. Their values stand in place of a size.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u16)]
pub(super) enum Class {
    Token = FAR + 1,
    Missing,
    Skipped,
    Dropped,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Event {
    /// Where its text ends, from the start of its chunk.
    pub(super) end: u32,
    /// The terminal of a token, or the production of a node.
    pub(super) symbol: u16,
    /// For a node: how many events before it are its descendants. For a leaf: its [`Class`].
    pub(super) size: u16,
}

impl Event {
    #[inline(always)]
    pub(super) fn is_leaf(self) -> bool {
        self.size > FAR
    }

    #[inline(always)]
    pub(super) fn is(self, class: Class) -> bool {
        self.size == class as u16
    }

    /// Whether it is text between two symbols.
    #[inline(always)]
    pub(super) fn is_trivia(self) -> bool {
        self.size >= Class::Skipped as u16
    }

    /// Whether `other` is the same move, wherever it is.
    #[inline]
    pub(super) fn is_like(self, other: Self) -> bool {
        (self.symbol, self.size.max(FAR)) == (other.symbol, other.size.max(FAR))
    }
}

/// How many events share an entry of [`Events::directory`].
const BLOCK: u32 = 256;

#[derive(Clone, Default)]
pub(super) struct Events {
    pub(super) chunks: Vec<Chunk>,
    /// The chunk of every [`BLOCK`]th event.
    directory: Vec<u32>,
}

impl Events {
    #[inline]
    pub(super) fn new(chunks: Vec<Chunk>) -> Self {
        let mut directory = Vec::new();
        for (number, chunk) in chunks.iter().enumerate() {
            directory.resize(chunk.end_index().div_ceil(BLOCK) as usize, number as u32);
        }
        Self { chunks, directory }
    }

    /// The index of the last event, which is the root's.
    #[inline]
    pub(super) fn root(&self) -> Index {
        self.chunks[self.chunks.len() - 1].end_index() - 1
    }

    #[inline]
    fn chunk_number(&self, index: Index) -> usize {
        let mut number = self.directory[(index / BLOCK) as usize] as usize;
        while self.chunks[number].end_index() <= index {
            number += 1;
        }
        number
    }

    #[inline]
    fn chunk(&self, index: Index) -> &Chunk {
        &self.chunks[self.chunk_number(index)]
    }

    /// The last chunk that starts at or before `offset`.
    #[inline]
    pub(super) fn chunk_at(&self, offset: usize) -> usize {
        self.chunks.partition_point(|chunk| chunk.start <= offset) - 1
    }

    #[inline]
    pub(super) fn get(&self, index: Index) -> Event {
        self.chunk(index).get(index)
    }

    /// Where the text before the event at `index` ends.
    #[inline]
    pub(super) fn offset_before(&self, index: Index) -> usize {
        self.chunk(index).offset_before(index)
    }

    /// The first event of the subtree that ends with `index`.
    #[inline]
    pub(super) fn first(&self, index: Index) -> Index {
        self.chunk(index).first(index)
    }

    /// The first leaf that ends after `offset`, which is before the end of the text.
    #[inline]
    pub(super) fn leaf_at(&self, offset: usize) -> Index {
        let chunk = &self.chunks[self.chunk_at(offset)];
        let before = chunk
            .events
            .partition_point(|event| chunk.start + event.end as usize <= offset);
        chunk.base + before as u32
    }

    /// The innermost event that has the one at `index` among its descendants.
    #[inline]
    pub(super) fn parent(&self, index: Index) -> Option<Index> {
        let number = self.chunk_number(index);
        let chunk = &self.chunks[number];
        for later in index + 1..chunk.end_index() {
            if chunk.first(later) <= index {
                return Some(later);
            }
        }
        for chunk in &self.chunks[number + 1..] {
            for far in &chunk.far {
                if chunk.first_of(far) <= index {
                    return Some(chunk.base + far.event);
                }
            }
        }
        None
    }
}

/// Each event of `chunks`, with where its text starts and ends. A node's own event has no text.
#[inline]
pub(super) fn with_spans(
    chunks: &[Chunk],
) -> impl DoubleEndedIterator<Item = (Event, usize, usize)> {
    chunks.iter().flat_map(|chunk| {
        (chunk.base..chunk.end_index()).map(|index| {
            let event = chunk.get(index);
            (
                event,
                chunk.offset_before(index),
                chunk.start + event.end as usize,
            )
        })
    })
}
