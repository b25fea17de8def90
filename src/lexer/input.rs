//! The two kinds of text that a lexer can read.

use alloc::{borrow::ToOwned, string::String, vec::Vec};
use core::ops::Range;

/// `str` or `[u8]`.
pub trait Input: ToOwned<Owned: Send + Sync> + Sync {
    /// `text` as an input.
    fn of_text(text: &str) -> &Self;
    /// The text as bytes.
    fn bytes(&self) -> &[u8];
    /// The text between two offsets at which tokens may start or end.
    fn slice(&self, start: usize, end: usize) -> &Self;
    /// Whether a token may start at `offset`, which is at most the length.
    fn is_boundary(&self, offset: usize) -> bool;
    /// Replaces a range of `owned`, whose ends are boundaries.
    fn replace(owned: &mut Self::Owned, range: Range<usize>, text: &Self);
    /// Adds `text` to the end of `owned`.
    fn append(owned: &mut Self::Owned, text: &Self);
}

impl Input for str {
    fn of_text(text: &str) -> &Self {
        text
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn slice(&self, start: usize, end: usize) -> &Self {
        &self[start..end]
    }

    #[inline]
    fn is_boundary(&self, offset: usize) -> bool {
        self.is_char_boundary(offset)
    }

    #[inline]
    fn replace(owned: &mut String, range: Range<usize>, text: &Self) {
        owned.reserve_exact(room(
            owned.len() - range.len() + text.len(),
            owned.len(),
            owned.capacity(),
        ));
        owned.replace_range(range, text);
    }

    #[inline]
    fn append(owned: &mut String, text: &Self) {
        owned.push_str(text);
    }
}

impl Input for [u8] {
    fn of_text(text: &str) -> &Self {
        text.as_bytes()
    }

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn slice(&self, start: usize, end: usize) -> &Self {
        &self[start..end]
    }

    #[inline]
    fn is_boundary(&self, _offset: usize) -> bool {
        true
    }

    #[inline]
    fn replace(owned: &mut Vec<u8>, range: Range<usize>, text: &Self) {
        owned.reserve_exact(room(
            owned.len() - range.len() + text.len(),
            owned.len(),
            owned.capacity(),
        ));
        owned.splice(range, text.iter().copied());
    }

    #[inline]
    fn append(owned: &mut Vec<u8>, text: &Self) {
        owned.extend_from_slice(text);
    }
}

/// How many more bytes to reserve for a text that is being edited. It grows slowly, so doubling would be waste.
#[inline]
fn room(needed: usize, length: usize, capacity: usize) -> usize {
    if needed > capacity {
        needed + needed / 16 - length
    } else {
        0
    }
}

/// The input of tokens that derive `GrammarTokens`. No user can make one, so the functions that take
/// text cannot be called.
#[derive(Clone)]
pub struct TokensNotText(());

impl Input for TokensNotText {
    fn of_text(_text: &str) -> &Self {
        &Self(())
    }

    fn bytes(&self) -> &[u8] {
        &[]
    }

    fn slice(&self, _start: usize, _end: usize) -> &Self {
        self
    }

    fn is_boundary(&self, _offset: usize) -> bool {
        true
    }

    fn replace(_: &mut Self, _: Range<usize>, _: &Self) {}

    fn append(_: &mut Self, _: &Self) {}
}
