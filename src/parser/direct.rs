//! The protocol between a directly coded parser and the table-driven engine.
//!
//! Direct code handles correct input only. It keeps the current state in its program counter, and
//! the states below in a buffer. It returns when it has accepted the input, when the buffer is
//! nearly full, or when its lookahead is an error. By then it has written all values back to their
//! stacks and its variables to the [`Registers`], so the engine can go on from there.
//!
//! The hard part is that a wrong token may cause default reductions before it is found out, while
//! the engine needs the stack as it was when the token was read. Three devices provide for that.
//!
//! | device | when | what it does |
//! | --- | --- | --- |
//! | mark | after reading a token that may cause a reduction | Writes the whole stack to the buffer, and records its depth. Reductions only lower the depth, so the marked states stay there. |
//! | undo log | on writing a state below the mark | Records the state that was there. |
//! | guard | with the mark, if errors will be repaired | Tries the token on the states alone, and stops before any action if it is wrong. |
//!
//! # Example
//!
//! ```
//! use parsewright::{Grammar, grammar, lexer};
//!
//! lexer! { enum Token { _ = " ", By = "x", Pixels = "px", End = ";", Number = regex("[0-9]+") } }
//! grammar! {
//!     #[grammar(tokens = Token, code = direct)]
//!     Line { Size Unit ";" }
//!     Size { Number, Number "x" Number }
//!     Unit { "px", () }
//! }
//!
//! let error = Line::parse("3 4").unwrap_err();
//! assert!(error.expected().eq([r#""x""#, r#""px""#, r#"";""#]));
//! ```
//!
//! This is how `parse` runs on `3 4`, with each state shown by the symbol that leads to it:
//!
//! | step | stack | buffer | mark | undo log |
//! | --- | --- | --- | --- | --- |
//! | shift `3` | `0 Number` | | | |
//! | read `4`, and mark | `0 Number` | `0 Number` | 2 | |
//! | reduce `Size → Number` | `0 Size` | `0 Number` | 2 | |
//! | reduce `Unit → ε` | `0 Size Unit` | `0 Number` | 2 | |
//! | `4` is an error: write back | `0 Size Unit` | `0 Size` | 2 | place 1 held `Number` |
//!
//! The last stack expects only `;`. So the engine gets the first two states of the buffer with the
//! log undone, which are `0 Number`, and finds that `x`, `px` or `;` could have come. The value
//! stacks no longer match those states, but `parse` ends at its first error and never uses them. Should
//! the action of `Size` fail, the same marked stack shows that the `4` is wrong, and that error is given instead.
//!
//! `parse_recovering` goes on after the error, and an action cannot be undone. There the guard stops
//! at the second row. It costs little, since for most tokens the generator has found that the top
//! two states settle the matter. A token whose conversion may fail is also converted there.
//!
//! A grammar with forks or contextual tokens is always guarded. Direct code [`settle`]s an undecided token
//! that has one meaning. It takes any other for an error, and a conflict too, so the engine gets the stack
//! as it was. When one reading is left, the engine calls direct code again after each token, and that
//! goes on if it has a block for the state.
//!
//! The numbers on which both sides must agree are in [`parsewright_support::protocol`].

use super::Machine;
use super::packed::Packed;
use super::values::present;
use crate::engine::{self, Lexeme, Start, Undecided};
use crate::lexer::pass::Stage;
use crate::lexer::scanner::Scanner;
use crate::lexer::{END, Found, INVALID, Lexicon, UNDECIDED};
use crate::{Error, Span};
use alloc::vec::Vec;
use parsewright_support::protocol::{MARGIN, entry, split_entry};

/// The free places in the buffer at first. It doubles whenever it is full.
const INITIAL_ROOM: usize = 4 * MARGIN;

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
    /// The current state and whether its lookahead has been read, as a
    /// [`protocol::entry`](parsewright_support::protocol::entry).
    pub block: u32,
    /// How many states are in the buffer.
    pub depth: usize,
    /// The end of the last token that was shifted.
    pub at: usize,
    /// The lookahead.
    pub found: Found,
    /// Whether errors will be repaired, so that no action may run for a wrong lookahead.
    pub is_recovering: bool,
    /// The depth of the stack when the lookahead was read, or 0 if that was not marked.
    mark: usize,
    /// Places below the mark that were overwritten, with the states that they held.
    undo_log: Vec<(usize, u32)>,
    /// The start of the lookahead that the log belongs to. Comparing this is cheaper than clearing
    /// the log at every mark.
    logged_for: usize,
}

impl Registers {
    /// For direct code that begins after a token that ends at `at`.
    #[inline]
    pub(super) fn new(at: usize, is_recovering: bool) -> Self {
        Self {
            at,
            found: (END, at, at),
            is_recovering,
            ..Self::default()
        }
    }

    /// Marks the stack, which is `states[..depth]`, and tells whether to go on with `terminal`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn guard<'src, M: Machine<'src>>(
        &mut self,
        states: &[u32],
        depth: usize,
        terminal: u32,
    ) -> bool {
        self.mark = depth;
        if !self.is_recovering {
            return true;
        }
        match present(states.get(..depth)) {
            &[.., below, state]
                if terminal < INVALID && M::TABLES.is_sure(below, state, terminal) =>
            {
                true
            }
            stack => passes_trial::<M>(stack, terminal),
        }
    }

    /// Forgets the mark of an earlier token, when one that was not marked is an error.
    #[inline(always)]
    pub fn unmark(&mut self) {
        self.mark = 0;
    }

    /// Writes a state while the lookahead at `start` is pending, so that it can be undone.
    #[inline]
    pub fn overwrite(&mut self, states: &mut [u32], index: usize, state: u32, start: usize) {
        if index < self.mark && states[index] != state {
            if self.logged_for != start {
                self.undo_log.clear();
                self.logged_for = start;
            }
            self.undo_log.push((index, states[index]));
        }
        states[index] = state;
    }

    /// The stack as it was at the mark, if there is one.
    fn marked_stack(&self, states: &[u32]) -> Option<Vec<u32>> {
        if self.mark == 0 {
            return None;
        }
        let mut stack = states[..self.mark].to_vec();
        if self.logged_for == self.found.1 {
            for &(index, state) in self.undo_log.iter().rev() {
                stack[index] = state;
            }
        }
        Some(stack)
    }

    /// The marked stack, if `lookahead` is an error there. It may have caused reductions since.
    fn stack_that_refuses<T>(
        &self,
        tables: &Packed,
        states: &[u32],
        lookahead: &Result<Lexeme<T>, Error>,
    ) -> Option<Vec<u32>> {
        if self.is_recovering {
            return None;
        }
        let stack = self.marked_stack(states)?;
        match lookahead {
            Ok(lexeme) if engine::viable(tables, &stack, lexeme.terminal) => None,
            _ => Some(stack),
        }
    }
}

/// What the undecided token `found` is on the stack `states[..depth]`. It stays undecided if that takes
/// a fork, or if it is a shorter match, whose cost the engine must count.
#[inline(never)]
pub fn settle<'src, M: Machine<'src>>(
    scanner: &mut Scanner<'src, M::Token>,
    context: &mut M::Context,
    states: &[u32],
    depth: usize,
    found: Found,
) -> Found {
    let (below, state) = (&states[..depth - 1], states[depth - 1]);
    let verdict = &|terminal| match below.last() {
        Some(&under) if M::TABLES.is_sure(under, state, terminal) => Some(true),
        _ => engine::expected::verdict(M::TABLES, below, state, terminal),
    };
    let (code, span, mode) = (found.0, Span::new(found.1, found.2), scanner.mode);
    let token = Undecided { code, span, mode };
    match M::Token::CONTEXTUAL.and_then(|all| all.decide(scanner.bytes(), token, verdict)) {
        Some(chosen) if chosen.span == span => {
            scanner.settle::<false>(M::state(context), span, chosen)
        }
        _ => found,
    }
}

/// Each grammar has a copy, in which its tables are constants.
#[inline(never)]
fn passes_trial<'src, M: Machine<'src>>(stack: &[u32], terminal: u32) -> bool {
    let is_sure = |below, state| M::TABLES.is_sure(below, state, terminal);
    terminal < INVALID && engine::expected::viable_or_sure(M::TABLES, stack, terminal, is_sure)
}

/// Where the engine must go on, or `None` if the input is accepted.
pub(crate) type Handover<T> = Option<Start<Option<T>>>;

/// Runs the direct code of `machine`, if it has any, as far as it goes. It begins with the stack
/// `states`, which may be empty for the start state alone.
pub(super) fn run<'src, M: Machine<'src>>(
    machine: &mut M,
    scanner: &mut Scanner<'src, M::Token>,
    context: &mut M::Context,
    registers: &mut Registers,
    mut states: Vec<u32>,
    depth_limit: usize,
) -> Result<Handover<M::Token>, Error> {
    let state = states.pop().unwrap_or(0);
    (registers.block, registers.depth) = (entry(state, false), states.len());
    if !M::DIRECT || depth_limit <= states.len() + MARGIN {
        states.push(state);
        let last_end = registers.at;
        return Ok(Some(Start {
            states,
            pending: None,
            last_end,
        }));
    }
    states.resize(depth_limit.min(states.len() + INITIAL_ROOM), 0);
    let failure = loop {
        match machine.run(&mut states, registers, scanner, context) {
            Ok(Stop::Done) => return Ok(None),
            Ok(Stop::Full) if states.len() < depth_limit => {
                states.resize(depth_limit.min(2 * states.len()), 0);
            }
            // The engine counts the last few symbols, so that the limit is exact.
            Ok(Stop::Full | Stop::Stuck) => break None,
            // The guard has already found the lookahead right.
            Err(failure) if registers.is_recovering => return Err(failure),
            Err(failure) => break Some(failure),
        }
    };
    let (state, has_lookahead) = split_entry(registers.block);
    let pending = has_lookahead.then(|| {
        if scanner.has_failed() {
            registers.found.0 = INVALID;
        }
        lexeme(scanner, registers.found)
    });
    if pending.is_none() {
        registers.found.2 = registers.at;
    }
    let refusing = (pending.as_ref())
        .and_then(|lookahead| registers.stack_that_refuses(M::TABLES, &states, lookahead));
    let states = match (refusing, failure) {
        // The tables would have stopped at that token, and not run an action that has failed.
        (Some(stack), _) => stack,
        (None, Some(failure)) => return Err(failure),
        (None, None) => {
            states.truncate(registers.depth);
            states.push(state);
            states
        }
    };
    Ok(Some(Start {
        states,
        pending,
        last_end: registers.at,
    }))
}

/// The token that was just found, in the engine's form.
pub(super) fn lexeme<'src, T: Lexicon<'src>>(
    scanner: &mut Scanner<'src, T>,
    found: Found,
) -> Result<Lexeme<Option<T>>, Error> {
    let mut token = None;
    Ok(lexeme_into(scanner, found, &mut token)?.take(&mut token))
}

/// The same, with the token itself in `slot`. Only one that has a value is made, unless a pass must see
/// them all. An undecided token has no value yet.
#[inline(always)]
pub(super) fn lexeme_into<'src, T: Lexicon<'src>>(
    scanner: &mut Scanner<'src, T>,
    (terminal, start, end): Found,
    slot: &mut Option<T>,
) -> Result<Lexeme<()>, Error> {
    let span = Span::new(start, end);
    if terminal >= INVALID {
        if T::CONTEXTUAL.is_none() || terminal < UNDECIDED {
            return Err(scanner.take_error(span));
        }
    } else if T::has_value(terminal) || T::Pass::IS_PASS && terminal != END {
        *slot = Some(T::token(scanner, terminal, span)?);
    }
    Ok(Lexeme {
        terminal,
        span,
        token: (),
    })
}
