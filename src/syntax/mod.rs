//! Lossless syntax trees, which stay up to date under edits. The [guide](crate::guide::syntax) teaches them.

// Storage: `events` in `chunk`s, written by `builder` for the `recording` that `recorder` runs.
// `reparse` drives that from a `stack`.
// Reading: `pieces` turns events into the `node`s and `leaf`s that are shown, by their `shapes`.
mod builder;
mod chunk;
mod completion;
mod difference;
mod edit;
mod events;
mod kind;
pub(crate) mod language;
mod leaf;
mod node;
mod pieces;
mod position;
mod recorder;
mod recording;
mod reparse;
pub(crate) mod shapes;
mod splice;
mod stack;
mod walk;

pub use completion::Completion;
pub use edit::RangeError;
pub use kind::Kind;
pub use leaf::Leaf;
pub use node::{Element, Node};
pub use position::{Encoding, Position};
pub use walk::{Walk, WalkEvent};

use crate::lexer::input::Input;
use crate::{Error, Span};
use alloc::vec::Vec;
use chunk::Chunk;
use core::{borrow::Borrow, fmt, ops::Range};
use events::{Events, Index, with_spans};
use language::Language;
use parsewright_support::compact::Sort;
use parsewright_support::lines;
use pieces::Structure;
use reparse::Job;

/// About how many bytes of text a chunk has. An edit parses one or two again.
const CHUNK_SIZE: usize = 2048;

/// A text with its syntax, from [`Grammar::parse_syntax`](crate::Grammar::parse_syntax).
///
/// Its leaves cover every byte in order, and it has a node for each use of a rule that the user
/// wrote. `I` is `str`, or `[u8]` for a lexer of bytes. `Display` prints an outline.
pub struct SyntaxTree<I: Input + ?Sized = str> {
    text: I::Owned,
    structure: Structure,
    errors: Vec<Error>,
    /// Gives the chunks of a text, of about this size, and the part whose syntax is new.
    parser: fn(&I, Job, usize) -> (Vec<Chunk>, Span),
    chunk_size: usize,
}

/// The body of `Machine::parse_syntax`.
#[doc(hidden)]
pub fn parse_syntax<L: Language>(input: &L::Input) -> SyntaxTree<L::Input> {
    let mut tree = SyntaxTree {
        text: alloc::borrow::ToOwned::to_owned(input),
        structure: Structure {
            events: Events::default(),
            shapes: L::SHAPES,
            tables: L::TABLES,
        },
        errors: Vec::new(),
        parser: reparse::run::<L>,
        chunk_size: CHUNK_SIZE,
    };
    tree.parse(Job::whole());
    tree
}

impl<I: Input + ?Sized> SyntaxTree<I> {
    /// Does `job` on the text, and gathers the errors.
    fn parse(&mut self, job: Job) -> Span {
        assert!(
            u32::try_from(self.text().bytes().len()).is_ok(),
            "the text of a syntax tree must be under 4 GiB"
        );
        let (chunks, changed) = (self.parser)(self.text(), job, self.chunk_size);
        let mut errors = Vec::new();
        for trouble in chunks.iter().filter_map(|chunk| chunk.trouble.as_ref()) {
            errors.extend_from_slice(&trouble.errors);
        }
        self.structure.events = Events::new(chunks);
        errors.order_by(|error| error.span().start);
        let (text, mut cursor) = (self.text().bytes(), lines::LineCursor::default());
        for error in &mut errors {
            let chunk =
                &self.structure.events.chunks[self.structure.events.chunk_at(error.span().start)];
            cursor.skip_lines(text, chunk.start, chunk.line);
            error.set_position(cursor.move_to(text, error.span().start));
        }
        self.errors = errors;
        changed
    }

    /// The same tree in chunks of about `size` bytes. Tests use it to have many in a short text.
    #[doc(hidden)]
    #[must_use]
    pub fn with_chunk_size(mut self, size: usize) -> Self {
        self.chunk_size = size;
        self.parse(Job::whole());
        self
    }

    /// The whole text.
    pub fn text(&self) -> &I {
        self.text.borrow()
    }

    fn slice(&self, span: Span) -> &I {
        self.text().slice(span.start, span.end)
    }

    /// The errors, in order, each with the repair that the tree shows.
    pub fn errors(&self) -> &[Error] {
        &self.errors
    }

    /// The node of the start symbol. It covers the whole text.
    pub fn root(&self) -> Node<'_, I> {
        Node {
            tree: self,
            id: self.structure.root(),
        }
    }

    /// All the leaves, in order.
    pub fn leaves(&self) -> impl DoubleEndedIterator<Item = Leaf<'_, I>> {
        self.root().leaves()
    }

    fn leaf(&self, index: Index) -> Leaf<'_, I> {
        Leaf { tree: self, index }
    }

    fn leaves_among(&self, indices: Range<Index>) -> impl DoubleEndedIterator<Item = Leaf<'_, I>> {
        let leaves = indices.filter(|&index| self.structure.events.get(index).is_leaf());
        leaves.map(|index| self.leaf(index))
    }

    /// The leaf that holds the byte at `offset`. There is none from the end of the text on.
    pub fn leaf_at(&self, offset: usize) -> Option<Leaf<'_, I>> {
        (offset < self.text().bytes().len())
            .then(|| self.leaf(self.structure.events.leaf_at(offset)))
    }

    /// The innermost node whose text holds all of `range`. For an empty range between two nodes,
    /// that is the later. What lies beyond the text is left out.
    pub fn node_covering(&self, range: impl Into<Range<usize>>) -> Node<'_, I> {
        let (text, range) = (self.text().bytes(), range.into());
        let (start, end) = (
            range.start.min(text.len().saturating_sub(1)),
            range.end.min(text.len()),
        );
        let mut around = self
            .leaf_at(start)
            .into_iter()
            .flat_map(|leaf| leaf.parent().ancestors());
        around
            .find(|node| end <= node.span().end)
            .unwrap_or(self.root())
    }
}

impl<I: Input + ?Sized> Clone for SyntaxTree<I> {
    fn clone(&self) -> Self {
        Self {
            text: self.text().to_owned(),
            structure: self.structure.clone(),
            errors: self.errors.clone(),
            ..*self
        }
    }
}

/// Two trees are equal if their texts, nodes, leaves and errors are.
impl<I: Input + ?Sized> PartialEq for SyntaxTree<I> {
    fn eq(&self, other: &Self) -> bool {
        let mut theirs = with_spans(&other.structure.events.chunks);
        self.text().bytes() == other.text().bytes()
            && core::ptr::eq(self.structure.tables, other.structure.tables)
            && self.errors == other.errors
            && self.structure.events.root() == other.structure.events.root()
            && with_spans(&self.structure.events.chunks).all(|(event, _, end)| {
                theirs
                    .next()
                    .is_some_and(|(other, _, other_end)| event.is_like(other) && end == other_end)
            })
    }
}

impl<I: Input + ?Sized> Eq for SyntaxTree<I> {}

impl<I: Input + ?Sized> fmt::Display for SyntaxTree<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

/// The outline, and then the errors.
impl<I: Input + ?Sized> fmt::Debug for SyntaxTree<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self}")?;
        self.errors
            .iter()
            .try_for_each(|error| writeln!(f, "{error}"))
    }
}

/// A derive would ask for `I: Copy`, which `str` is not.
macro_rules! copy_for_any_input {
    ($($type:ident),*) => {$(
        impl<I: Input + ?Sized> Clone for $type<'_, I> {
            fn clone(&self) -> Self {
                *self
            }
        }

        impl<I: Input + ?Sized> Copy for $type<'_, I> {}
    )*};
}
use copy_for_any_input;
