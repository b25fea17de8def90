//! All of the crate's `unsafe`, behind functions that are safe to call with any arguments.

#![allow(unsafe_code)]

pub(crate) mod simd;
pub(crate) mod take_apart;

use alloc::vec::Vec;

/// The whole chunks of `N` bytes, like `as_chunks`, which is newer than our minimum Rust.
#[inline(always)]
pub const fn chunks<const N: usize>(bytes: &[u8]) -> &[[u8; N]] {
    // SAFETY: an array of bytes has no padding and no alignment, and these lie within `bytes`.
    unsafe { core::slice::from_raw_parts(bytes.as_ptr().cast(), bytes.len() / N) }
}

/// [`Vec::push`], which cannot unwind.
///
/// Were there a way to unwind, `value` would have to lie in memory to be dropped. It would be
/// written there field by field and then copied whole, which stalls the processor.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn push<T>(stack: &mut Vec<T>, value: T) {
    #[cold]
    #[inline(never)]
    extern "C" fn grow<T>(stack: &mut Vec<T>) {
        stack.reserve(16);
    }

    let length = stack.len();
    if length == stack.capacity() {
        grow(stack);
    }
    // SAFETY: the capacity exceeds `length`, and the new item is written before it is counted.
    unsafe {
        stack.as_mut_ptr().add(length).write(value);
        stack.set_len(length + 1);
    }
}

#[test]
fn a_stack_keeps_what_is_pushed_as_it_grows() {
    let mut stack = Vec::new();
    (0..100).for_each(|number| push(&mut stack, alloc::boxed::Box::new(number)));
    assert!(stack.into_iter().map(|number| *number).eq(0..100));
}

#[test]
fn chunks_leave_out_the_rest() {
    assert_eq!(chunks::<2>(b"abcde"), [*b"ab", *b"cd"]);
    assert!(chunks::<2>(b"a").is_empty());
}
