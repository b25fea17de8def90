//! The limits and encodings on which the code generator and the run time must agree.
//!
//! Both read them from here, so neither can change one alone. The module `parser::direct` of the
//! run-time crate tells how they work together.

/// The places that must be free in the buffer of states when direct code enters a block.
pub const MARGIN: usize = 16;

/// The most states that direct code passes through in one block before it jumps to another.
pub const MAX_BLOCK_PATH: usize = 12;

// A block checks for room only when it leaves. Before that it may write every state on its path,
// and the one that it jumps to.
const _: () = assert!(MAX_BLOCK_PATH < MARGIN);

/// The largest number in a cell of a packed table.
pub const MAX_CELL: usize = u16::MAX as usize;

/// Two numbers of at most [`MAX_CELL`] in one word.
#[inline(always)]
pub const fn pair(first: usize, second: usize) -> u32 {
    (first | second << u16::BITS) as u32
}

/// The numbers that [`pair`] joined.
#[inline(always)]
pub const fn unpair(word: u32) -> (u32, u32) {
    (word & MAX_CELL as u32, word >> u16::BITS)
}

/// The number by which direct code jumps to `state`, with a lookahead in hand or without one.
#[inline(always)]
pub const fn entry(state: u32, has_lookahead: bool) -> u32 {
    2 * state + has_lookahead as u32
}

/// The state of an [`entry`], and whether its lookahead has been read.
#[inline(always)]
pub const fn split_entry(entry: u32) -> (u32, bool) {
    (entry / 2, entry % 2 == 1)
}

// Generated code computes entries itself, as `2 * state + 1`, so that it holds no calls.
const _: () = assert!(entry(7, true) == 2 * 7 + 1 && entry(7, false) == 2 * 7);

/// The bit of `terminal` in a mask of terminals.
///
/// Terminals 3 and 131 share a bit, so a mask may hold more than was put in it. Masks are
/// therefore used only where a false "yes" costs some time and changes no result.
#[inline(always)]
pub const fn terminal_bit(terminal: u32) -> u128 {
    1 << (terminal % u128::BITS)
}

/// The longest tuple whose members the run time can drop flat.
pub const MAX_TUPLE_SHAPE: usize = 12;

/// In the shapes of a syntax tree: marks a production that adds an item to a list.
pub const EXTENDS_LIST: u32 = 1 << 31;

/// In the same: the field of an item of a list, which is whichever the list fills.
pub const INHERITED_FIELD: u16 = u16::MAX;

/// The hash by which two kinds of node are compared first: FNV-1a.
pub const fn name_hash(name: &str) -> u32 {
    let (mut hash, mut index) = (0x811c_9dc5_u32, 0);
    while index < name.len() {
        hash = (hash ^ name.as_bytes()[index] as u32).wrapping_mul(0x0100_0193);
        index += 1;
    }
    hash
}

/// How far a directly coded lexer may back up. Reading this much again for each token is still linear.
pub const HARMLESS_BACKUP: usize = 32;

/// In a compiled grammar's rules: how far up a production's `fork` or `prefer` lies in the word that
/// has its nonterminal.
pub const MARK_SHIFT: u32 = 29;
