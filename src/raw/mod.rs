//! All of the crate's `unsafe`, behind functions that are safe to call with any arguments.

#![allow(unsafe_code)]

pub(crate) mod simd;
pub(crate) mod take_apart;

use alloc::vec::Vec;

/// The whole chunks of `N` items, like `as_chunks`, which is newer than our minimum Rust.
#[inline(always)]
pub const fn chunks<T, const N: usize>(items: &[T]) -> &[[T; N]] {
    // SAFETY: an array has the layout of its items side by side, and these lie within `items`.
    unsafe { core::slice::from_raw_parts(items.as_ptr().cast(), items.len() / N) }
}

/// `bytes[start..end]` as text. A short word amid ASCII is checked at once, whatever its length.
#[inline(always)]
pub fn utf8(bytes: &[u8], start: usize, end: usize) -> Result<&str, core::str::Utf8Error> {
    const HIGH_BITS: u128 = u128::from_ne_bytes([0x80; 16]);
    let text = &bytes[start..end];
    match bytes[start..].first_chunk() {
        Some(&window) if text.len() <= 16 && u128::from_ne_bytes(window) & HIGH_BITS == 0 => {
            // SAFETY: `text` is the start of `window`, which is ASCII.
            Ok(unsafe { core::str::from_utf8_unchecked(text) })
        }
        _ => core::str::from_utf8(text),
    }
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
    assert_eq!(chunks::<_, 2>(b"abcde"), [*b"ab", *b"cd"]);
    assert!(chunks::<_, 2>(b"a").is_empty());
}

#[test]
fn text_is_checked_as_by_the_standard_library() {
    for odd in [&b"\xff"[..], "é".as_bytes()] {
        for place in 0..20 {
            let bytes = [&[b'a'; 20][..place], odd, &[b'a'; 20]].concat();
            for (start, end) in (0..bytes.len()).flat_map(|end| (0..=end).map(move |it| (it, end)))
            {
                assert_eq!(
                    utf8(&bytes, start, end),
                    core::str::from_utf8(&bytes[start..end])
                );
            }
        }
    }
}
