//! What the standard library has only in a Rust newer than our minimum.

use alloc::vec::Vec;
use core::fmt;

/// A value that is displayed by calling `write`, like `fmt::from_fn`.
pub fn display_with<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result>(write: F) -> DisplayWith<F> {
    DisplayWith(write)
}

/// The result of [`display_with`].
pub struct DisplayWith<F>(F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> fmt::Display for DisplayWith<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.0)(f)
    }
}

/// The last boundary of a character that is not after `offset`.
pub fn floor_char_boundary(text: &str, offset: usize) -> usize {
    let mut offset = offset.min(text.len());
    while !text.is_char_boundary(offset) {
        offset -= 1;
    }
    offset
}

/// The first boundary of a character that is not before `offset`, or else the text's end.
pub fn ceil_char_boundary(text: &str, offset: usize) -> usize {
    let mut offset = offset.min(text.len());
    while !text.is_char_boundary(offset) {
        offset += 1;
    }
    offset
}

/// Takes the last item if it passes `test`.
pub fn pop_if<T>(items: &mut Vec<T>, test: impl FnOnce(&T) -> bool) -> Option<T> {
    if test(items.last()?) {
        items.pop()
    } else {
        None
    }
}

#[test]
fn boundaries_are_the_nearest() {
    let rounded =
        |round: fn(&str, usize) -> usize| [0, 1, 2, 3, 4, 5, 9].map(|at| round("a€b", at));
    assert_eq!(rounded(floor_char_boundary), [0, 1, 1, 1, 4, 5, 5]);
    assert_eq!(rounded(ceil_char_boundary), [0, 1, 4, 4, 4, 5, 5]);
}
