//! What generated lexers need at run time.

pub(crate) mod callback;
pub(crate) mod checkpoint;
pub(crate) mod convert;
pub(crate) mod input;
pub(crate) mod keywords;
pub(crate) mod layout;
pub(crate) mod modes;
pub(crate) mod number;
pub(crate) mod pass;
mod recovery;
pub(crate) mod scanner;
pub(crate) mod short;
pub(crate) mod stream;
pub(crate) mod table;
pub(crate) mod tokens;
pub(crate) mod trace;
pub(crate) mod unicode;

use crate::engine::{Contextual, Implied};
use crate::{Error, Span};
use input::Input;
use layout::LayoutRules;
pub(crate) use recovery::Consumer;
use scanner::Scanner;

/// The terminal for the end of the input. Variants follow from 1, in the order written.
pub const END: u32 = 0;
/// The terminal for text that gave no token. [`Scanner`] holds the reason.
pub const INVALID: u32 = 0x1_0000;

// A match gives a code: a terminal when that is all there is to do, or one of these.

/// A skipped rule matched.
pub const SKIP: u32 = INVALID + 1;
/// No rule matched.
pub const FAIL: u32 = SKIP + 1;
/// Directly coded states backed up so far that the table must take over to stay linear.
pub const RETRY: u32 = FAIL + 1;
/// The first code of the rules that have a callback or change the mode.
pub const SPECIAL: u32 = RETRY + 1;
/// The first code of the texts that a contextual entry matches. It is also what a parser gets for a
/// terminal, until it has chosen among the entries.
pub const UNDECIDED: u32 = 1 << 24;

/// Each generated lexer calls this in a constant, with the numbers that it was built with.
pub const fn assert_numbering(end: u32, terminal_count: u32, main_mode: u16, dead_state: u16) {
    assert!(end == END && terminal_count <= INVALID);
    assert!(main_mode == scanner::MAIN_MODE && dead_state == table::DEAD_STATE);
}

/// A terminal, and the offsets where its text starts and ends.
pub type Found = (u32, usize, usize);

/// A token type made by `lexer!`.
pub trait Lexicon<'src>: Sized {
    /// `str` or `[u8]`.
    type Input: Input + ?Sized + 'src;
    /// What callbacks may read and change.
    type State;
    /// Runs the pass that it declares, if any.
    type Pass: pass::Stage<Self>;

    /// The patterns and modes, as the automata crate's `Specification::encode` writes them. Only
    /// `Rules::interpreter` reads this, and a program that never asks for its rules links none of it.
    const SPECIFICATION: &'static [u8];

    /// What it declares of lines and indentation.
    const LAYOUT: LayoutRules = LayoutRules::NONE;
    /// Whether its callbacks may change the mode.
    const CALLBACKS_CHANGE_MODES: bool = false;

    /// 1 if `terminal` opens a bracket of the layout, -1 if it closes one, and otherwise 0.
    #[inline(always)]
    fn bracket(_terminal: u32) -> i32 {
        0
    }

    /// The most bytes that its directly coded states and its lookaheads read past a match, if there is a bound.
    const LOOKAHEAD: Option<usize> = None;
    /// Its contextual entries, if it has any.
    const CONTEXTUAL: Option<&'static Contextual> = None;
    /// The token that need not be written at the end of a line.
    const IMPLIED: Option<Implied> = None;
    /// What it has that an interpreter of its specification would not follow, in words.
    const BEYOND_PATTERNS: Option<&'static str> = if Self::CONTEXTUAL.is_some() {
        Some("contextual tokens")
    } else if Self::IMPLIED.is_some() {
        Some("an implied token")
    } else if Self::LAYOUT.newline != LayoutRules::NONE.newline {
        Some("tokens for line ends or indentation")
    } else {
        None
    };

    /// Finds the first token from `at` on, without converting its text.
    fn scan(scanner: &mut Scanner<'src, Self>, state: &mut Self::State, at: usize) -> Found;

    /// [`scan`](Self::scan), which with `TRACES` also [notes](Scanner::note_match) what it skips.
    fn scan_tracing<const TRACES: bool>(
        scanner: &mut Scanner<'src, Self>,
        state: &mut Self::State,
        at: usize,
    ) -> Found {
        Self::scan(scanner, state, at)
    }

    /// [`scan`](Self::scan) for a parser state that expects the terminals in a mask, each at its
    /// number modulo 128. Their first bytes get code of their own; the result is the same.
    fn scan_expecting<const EXPECTED: u128>(
        scanner: &mut Scanner<'src, Self>,
        state: &mut Self::State,
        bytes: &[u8],
        at: usize,
    ) -> Found;

    /// Whether the variant of `terminal` holds a value.
    fn has_value(terminal: u32) -> bool;

    /// Makes the token that was just found. `None` leaves the reason in the scanner.
    fn build(scanner: &mut Scanner<'src, Self>, terminal: u32, span: Span) -> Option<Self>;

    /// The number of this token's variant.
    fn terminal(&self) -> u32;

    /// One copy of [`scan`](Self::scan), for callers that should not each inline it.
    #[inline(never)]
    fn scan_shared(scanner: &mut Scanner<'src, Self>, state: &mut Self::State, at: usize) -> Found {
        Self::scan(scanner, state, at)
    }

    /// One copy of [`scan_expecting`](Self::scan_expecting), for a state that expects many tokens. It
    /// calls nothing for the usual ones, and so has fewer registers to save than [`scan`](Self::scan).
    #[inline(never)]
    fn scan_usual(scanner: &mut Scanner<'src, Self>, state: &mut Self::State, at: usize) -> Found {
        Self::scan_expecting::<{ u128::MAX }>(scanner, state, scanner.bytes(), at)
    }

    /// One copy of [`scan_tracing`](Self::scan_tracing).
    #[inline(never)]
    fn scan_traced(scanner: &mut Scanner<'src, Self>, state: &mut Self::State, at: usize) -> Found {
        Self::scan_tracing::<true>(scanner, state, at)
    }

    /// [`build`](Self::build), with the reason for a failure.
    #[inline(always)]
    fn token(scanner: &mut Scanner<'src, Self>, terminal: u32, span: Span) -> Result<Self, Error> {
        match Self::build(scanner, terminal, span) {
            Some(token) => Ok(token),
            None => Err(scanner.take_error(span)),
        }
    }
}

/// The value of one variant. A parser names its type through this trait, since the paths in
/// `lexer!` mean nothing in the parser's module.
pub trait Payload<'src, const TERMINAL: u32>: Lexicon<'src> {
    /// The type of the variant's field.
    type Value;

    /// The value of the token that was just found. `None` leaves the reason in the scanner.
    fn take(scanner: &mut Scanner<'src, Self>, start: usize, end: usize) -> Option<Self::Value>;

    /// The value inside, if this is the variant.
    fn unwrap(self) -> Option<Self::Value>;

    /// What the token holds when a repair inserts it.
    fn missing() -> Option<Self::Value>;
}
