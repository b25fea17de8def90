//! The frame around a directly coded parser, and its handover to the table-driven engine.
//!
//! Direct code handles correct input only. It keeps the current state in its program counter and
//! the states below in a buffer. When it is stuck, or the buffer is full, it writes everything
//! back, and the engine can go on from there.

use super::Machine;
use super::packed::Packed;
use crate::engine::{self, Lexeme, Start};
use crate::lexer::scanner::Scanner;
use crate::lexer::{END, Found, INVALID, Lexicon};
use crate::{Error, Span};
use alloc::vec;
use alloc::vec::Vec;

/// The most states that direct code holds back between two checks of the buffer's room.
pub const MARGIN: usize = 16;

/// Why direct code returned.
pub enum Stop {
    /// The input is accepted.
    Done,
    /// Less than [`MARGIN`] of the buffer is free.
    Full,
    /// The lookahead is an error.
    Stuck,
}

/// The variables of direct code, between calls.
#[derive(Default)]
pub struct Registers {
    /// Twice the current state, plus 1 if the lookahead has been read.
    pub block: u32,
    /// How many states are in the buffer.
    pub depth: usize,
    /// The end of the last token that was shifted.
    pub at: usize,
    /// The lookahead.
    pub found: Found,
    /// Whether errors will be repaired, so that no action may run for a wrong lookahead.
    careful: bool,
    /// The depth of the stack when the lookahead was read, with all of it in the buffer; or 0.
    /// Reductions leave the buffer's contents alone, so this is enough to undo them and find the
    /// exact tokens that were expected.
    mark: usize,
    /// Places in the buffer that were overwritten since the mark, with what they held.
    overwritten: Vec<(usize, u32)>,
    /// The start of the lookahead that `overwritten` belongs to.
    overwritten_for: usize,
}

impl Registers {
    /// Called with each lookahead that may cause reductions, when the whole stack is
    /// `states[..depth]`. Tells whether to go on. Only the terminals in the mask `doubts` can cause
    /// a reduction and then be an error.
    #[inline(always)]
    pub fn guard(
        &mut self,
        tables: &Packed,
        states: &[u32],
        depth: usize,
        terminal: u32,
        doubts: u128,
    ) -> bool {
        self.mark = depth;
        !self.careful || is_safe(tables, states, depth, terminal, doubts)
    }

    /// Called where a lookahead that cannot cause reductions is an error.
    #[inline(always)]
    pub fn unmark(&mut self) {
        self.mark = 0;
    }

    /// Writes a state while the lookahead at `start` is pending.
    #[inline]
    pub fn overwrite(&mut self, states: &mut [u32], index: usize, state: u32, start: usize) {
        if index < self.mark && states[index] != state {
            if self.overwritten_for != start {
                self.overwritten.clear();
                self.overwritten_for = start;
            }
            self.overwritten.push((index, states[index]));
        }
        states[index] = state;
    }

    /// The stack at the mark, if there is one.
    fn rewound(&self, states: &[u32]) -> Option<Vec<u32>> {
        if self.mark == 0 {
            return None;
        }
        let mut stack = states[..self.mark].to_vec();
        if self.overwritten_for == self.found.1 {
            for &(index, state) in self.overwritten.iter().rev() {
                stack[index] = state;
            }
        }

        Some(stack)
    }

    /// The stack for the engine to go on with.
    fn stack(&self, tables: &Packed, mut states: Vec<u32>) -> Vec<u32> {
        // The values do not match a rewound stack, but the engine stops at the lookahead.
        if !self.careful
            && self.block % 2 == 1
            && let Some(stack) = self.rewound(&states)
            && !viable(tables, &stack, self.found.0)
        {
            return stack;
        }
        states.truncate(self.depth);
        states.push(self.block / 2);
        states
    }
}

#[inline(never)]
fn is_safe(tables: &Packed, states: &[u32], depth: usize, terminal: u32, doubts: u128) -> bool {
    let is_doubtful = terminal == INVALID || doubts >> (terminal % 128) & 1 == 1;
    !is_doubtful || viable(tables, &states[..depth], terminal)
}

fn viable(tables: &Packed, stack: &[u32], terminal: u32) -> bool {
    terminal != INVALID && engine::viable(tables, stack, terminal)
}

/// Where the engine must go on, or `None` if the input is accepted.
pub(super) type Handover<T> = Option<Start<Option<T>>>;

/// Runs the direct code of `machine`, if it has any, as far as it goes.
pub(super) fn run<'src, M: Machine<'src>>(
    machine: &mut M,
    scanner: &mut Scanner<'src, M::Token>,
    context: &mut M::Context,
    registers: &mut Registers,
    careful: bool,
    depth_limit: usize,
) -> Result<Handover<M::Token>, Error> {
    if !M::DIRECT || depth_limit <= MARGIN {
        return Ok(Some(Start::new()));
    }
    registers.careful = careful;
    let mut states = vec![0; depth_limit.min(8 * MARGIN)];
    loop {
        match machine.run(&mut states, registers, scanner, context)? {
            Stop::Done => return Ok(None),
            Stop::Full if states.len() < depth_limit => {
                states.resize(depth_limit.min(2 * states.len()), 0);
            }
            // The engine counts the last few symbols, so that the limit is exact.
            Stop::Full | Stop::Stuck => break,
        }
    }
    let pending = (registers.block % 2 == 1).then(|| {
        if scanner.has_failed() {
            registers.found.0 = INVALID;
        }
        lexeme(scanner, registers.found)
    });
    if pending.is_none() {
        registers.found.2 = registers.at;
    }
    let states = registers.stack(M::TABLES, states);
    Ok(Some(Start {
        states,
        pending,
        last_end: registers.at,
    }))
}

/// The token that was just found, in the engine's form. The end of the input has none.
#[inline(always)]
pub(super) fn lexeme<'src, T: Lexicon<'src>>(
    scanner: &mut Scanner<'src, T>,
    (terminal, start, end): Found,
) -> Result<Lexeme<Option<T>>, Error> {
    let span = Span::new(start, end);
    let token = if terminal == END {
        None
    } else {
        Some(T::token(scanner, terminal, span)?)
    };
    Ok(Lexeme {
        terminal,
        span,
        token,
    })
}
