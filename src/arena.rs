//! Allocating a tree from the parser's context.

/// A context that can hold the parts of a tree for `'a`.
///
/// A derived field of the type `&'a T`, `&'a [T]` or `&'a str` is allocated through this trait. The
/// feature `bumpalo` implements it for `&Bump`. For a context that holds an arena among other
/// things, pass the three calls on to that.
#[diagnostic::on_unimplemented(
    message = "this field is a reference, but the parser's context `{Self}` cannot allocate",
    label = "allocated from the context",
    note = "set `context = &'a Bump` on the start symbol, with the feature `bumpalo`; or implement `Arena` for the context"
)]
pub trait Arena<'a> {
    /// Moves `value` into the arena.
    fn alloc<T: 'a>(&mut self, value: T) -> &'a T;

    /// Moves `items` into the arena, side by side.
    fn alloc_slice<T: 'a>(&mut self, items: impl ExactSizeIterator<Item = T>) -> &'a [T];

    /// Copies `text` into the arena.
    fn alloc_str(&mut self, text: &str) -> &'a str;
}

#[cfg(feature = "bumpalo")]
impl<'a> Arena<'a> for &'a bumpalo::Bump {
    #[inline]
    fn alloc<T: 'a>(&mut self, value: T) -> &'a T {
        bumpalo::Bump::alloc(self, value)
    }

    #[inline]
    fn alloc_slice<T: 'a>(&mut self, items: impl ExactSizeIterator<Item = T>) -> &'a [T] {
        bumpalo::Bump::alloc_slice_fill_iter(self, items)
    }

    #[inline]
    fn alloc_str(&mut self, text: &str) -> &'a str {
        bumpalo::Bump::alloc_str(self, text)
    }
}

/// What is copied into an arena, and not moved.
pub trait CopyToArena {
    /// The copy.
    fn copy<'a>(&self, context: &mut impl Arena<'a>) -> &'a Self
    where
        Self: 'a;
}

impl CopyToArena for str {
    #[inline]
    fn copy<'a>(&self, context: &mut impl Arena<'a>) -> &'a Self {
        context.alloc_str(self)
    }
}

impl<T: Clone> CopyToArena for [T] {
    #[inline]
    fn copy<'a>(&self, context: &mut impl Arena<'a>) -> &'a Self
    where
        T: 'a,
    {
        context.alloc_slice(self.iter().cloned())
    }
}
