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

/// The words of a record of a packed table. Each state has one, and after those each production.
///
/// 1. where the state's row of actions starts;
/// 2. a [`pair`] of the production and its flags;
/// 3. a pair of its length and its nonterminal;
/// 4. a pair of the state that this most often leads to, and the same in the abridged GOTO table.
///
/// A state has a copy of the last three from its default reduction, so that one look-up finds all.
/// Production 0 stands for none.
pub const RECORD_WORDS: usize = 4;

/// A flag of a production: reducing it moves no value and no span.
pub const IS_IDLE: u32 = 1;

/// A flag of a default reduction: its state has no other action.
pub const IS_CONSISTENT: u32 = 2;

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

/// The words that such a mask takes in a table.
pub const MASK_WORDS: usize = (u128::BITS / u32::BITS) as usize;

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

/// The most bytes of a keyword that is found by its hash.
pub const MAX_KEYWORD: usize = 15;

/// A word of `length` bytes as one number. `window` begins with it, and what follows is left out. All
/// words that are too long for a keyword get keys that no keyword has.
#[inline(always)]
pub fn keyword_key(window: [u8; MAX_KEYWORD + 1], length: usize) -> u128 {
    /// For each length: a mask of the word's bytes, and the length in the last byte.
    const MASKS: &[u128; MAX_KEYWORD + 2] = &{
        let (mut masks, mut length) = ([0; MAX_KEYWORD + 2], 1);
        while length <= MAX_KEYWORD {
            masks[length] = (length as u128) << (8 * MAX_KEYWORD) | ((1 << (8 * length)) - 1);
            length += 1;
        }
        masks
    };
    (u128::from_le_bytes(window) | 0xff << (8 * MAX_KEYWORD)) & MASKS[length.min(MAX_KEYWORD + 1)]
}

/// The [key](keyword_key) of a word that has no text after it. It must fit in a window.
#[cold]
pub fn padded_key(word: &[u8]) -> u128 {
    let mut window = [0; MAX_KEYWORD + 1];
    window[..word.len()].copy_from_slice(word);
    keyword_key(window, word.len())
}

/// The place of `key` among `slots`, which is a power of two.
#[inline(always)]
pub const fn keyword_slot(key: u128, multiplier: u64, slots: usize) -> usize {
    let hash = (key as u64 ^ (key >> 64) as u64).wrapping_mul(multiplier);
    (hash >> (u64::BITS - slots.ilog2())) as usize
}

/// How far a directly coded lexer may back up. Reading this much again for each token is still linear.
pub const HARMLESS_BACKUP: usize = 32;

/// In a compiled grammar's rules: how far up a production's `fork` or `prefer` lies in the word that
/// has its nonterminal.
pub const MARK_SHIFT: u32 = 29;
