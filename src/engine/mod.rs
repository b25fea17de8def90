//! The table-driven LR parser and its error recovery, which compiled and interpreted parsers share.
//!
//! Generated code is the only user outside this crate, so none of it is stable. Only the loop that
//! parses correct input is generic; what runs after an error is compiled once, over trait objects.

mod buffer;
mod contextual;
mod deterministic;
mod driver;
pub(crate) mod expected;
pub(crate) mod fork;
mod generalized;
mod guard;
mod implied;
mod lattice;
mod lexical;
mod numbering;
mod opener;
mod places;
mod recovery;
mod rereading;
mod rescan;
mod spelling;
mod stack;
mod step;
mod stepper;
mod tables;

use alloc::vec::Vec;

pub(crate) use buffer::Buffer;
pub(crate) use contextual::Undecided;
pub use contextual::{Candidates, Contextual, DryToken, Entry, Match, Steer};
pub use deterministic::{parse, parse_prefix, recover};
pub use expected::viable;
pub use generalized::Generalized;
pub(crate) use generalized::Parse;
pub use implied::Implied;
pub(crate) use places::Place;
pub(crate) use recovery::{Ending, MAX_STRING};
pub(crate) use rescan::MAX_MODES_LEFT;
pub use rescan::{LayoutPlace, Nesting, Origin, Rescan, Restart};
#[cfg(feature = "lab")]
pub(crate) use step::{Outcome, reduce, shift_target, step};
pub use stepper::Stepper;
pub use tables::{Action, Handle, Reduction, Tables};

pub use crate::error::{BoxError, Locator};
use crate::{Error, Span};

/// The terminal for the end of the input.
pub const END: u32 = 0;

/// The usual [`Client::horizon`].
pub(crate) const HORIZON: usize = 10_000;

/// A token, with what the parser needs to know of it.
#[derive(Clone, Copy, Debug)]
pub struct Lexeme<T> {
    /// Its column in the table.
    pub terminal: u32,
    /// Its place.
    pub span: Span,
    /// Its value.
    pub token: T,
}

impl<T> Lexeme<T> {
    /// The same terminal and span with another value, and the one that it had.
    #[inline(always)]
    pub(crate) fn exchange<U>(self, token: U) -> (Lexeme<U>, T) {
        let Self { terminal, span, .. } = self;
        (
            Lexeme {
                terminal,
                span,
                token,
            },
            self.token,
        )
    }

    /// Moves its value to `slot`.
    #[inline(always)]
    pub(crate) fn put(self, slot: &mut T) -> Lexeme<()> {
        let rest;
        (rest, *slot) = self.exchange(());
        rest
    }
}

impl Lexeme<()> {
    /// The inverse of [`put`](Self::put).
    #[inline(always)]
    pub(crate) fn take<T: Default>(self, slot: &mut T) -> Lexeme<T> {
        self.exchange(core::mem::take(slot)).0
    }
}

/// Whether a repair may insert a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Insertion {
    /// It has no value, or a documented placeholder.
    Free,
    /// No value can be made for it, so inserting it loses the tree.
    Valueless,
    /// It must not be inserted.
    Never,
}

/// What the engine parses for: it supplies the tokens and keeps the values. The engine itself keeps
/// only states.
pub trait Client {
    /// What the lexer gives.
    type Token: Default;

    /// Whether the grammar has forks, contextual tokens or an implied token. Only then are the
    /// methods from [`generalized`](Self::generalized) on called.
    const IS_GENERALIZED: bool = false;
    /// Whether [`run_direct`](Self::run_direct) does anything.
    const HAS_DIRECT_CODE: bool = false;
    /// Whether it need not be told of [idle](Reduction::is_idle) reductions.
    const SKIPS_IDLE: bool = false;

    /// The next token, and terminal 0 at the end, again and again. An error is text that cannot be
    /// read; the next call goes on after it.
    fn read(&mut self) -> Result<Lexeme<Self::Token>, Error>;
    /// Pushes the value of a token. The end is never shifted.
    fn shift(&mut self, lexeme: Lexeme<Self::Token>);
    /// [`read`](Self::read) for the parsing loop. The value waits in `slot`, which the many tokens
    /// without one need not touch.
    #[inline(always)]
    fn read_into(&mut self, slot: &mut Self::Token) -> Result<Lexeme<()>, Error> {
        Ok(self.read()?.put(slot))
    }
    /// [`shift`](Self::shift) for such a token.
    #[inline(always)]
    fn shift_from(&mut self, lexeme: Lexeme<()>, slot: &mut Self::Token) {
        self.shift(lexeme.take(slot));
    }
    /// Whether `terminal` may be inserted. It is never asked of the end or of `error`.
    fn insertion(&self, terminal: u32) -> Insertion;
    /// Pushes a [`Free`](Insertion::Free) token with an empty span, or `error` with the span of the
    /// input that was skipped. The engine keeps no spans of symbols, so it is for the client to
    /// widen that over the symbols that it has just been told to [`discard`](Self::discard).
    fn insert(&mut self, terminal: u32, span: Span);
    /// Pushes the [implied](Implied) token, with an empty span.
    fn imply(&mut self, terminal: u32, span: Span) {
        self.insert(terminal, span);
    }
    /// Runs the action of `production`. An error ends the parse.
    fn reduce(&mut self, production: u32) -> Result<(), Error>;
    /// Drops the value of the top symbol, which led to `state`.
    fn discard(&mut self, state: u32);
    /// Fills in the place of `error`. Every error passes through here, those of `read` and `reduce` too.
    fn locate(&mut self, error: &mut Error);
    /// How many tokens may be read ahead to choose among the cheapest repairs. A lexer that depends
    /// on what actions have done wants few.
    fn horizon(&self) -> usize {
        HORIZON
    }
    /// Whether a parse for a syntax tree should return after the token that was just shifted.
    #[inline(always)]
    fn wants_pause(&self) -> bool {
        false
    }
    /// The lexer, if the tokens come straight from a text.
    fn lexer(&mut self) -> Option<&mut dyn Rescan> {
        None
    }

    /// The settings of such a grammar.
    fn generalized(&self) -> Generalized {
        Generalized {
            fork_budget: fork::DEFAULT_BUDGET,
            implied: None,
        }
    }
    /// The lexer, if the tokens come straight from a text.
    fn steer(&mut self) -> Option<&mut dyn Steer> {
        None
    }
    /// Reads the undecided token at `span`, which was the last to be read, as `chosen`. If that is
    /// skipped, it gives the token after it.
    fn settle(&mut self, span: Span, _chosen: Match) -> Result<Lexeme<Self::Token>, Error> {
        Err(Error::unrecognized(span))
    }
    /// Makes a token that the lexer has passed, and that needs no more than its terminal and span.
    fn build(&mut self, _terminal: u32, span: Span) -> Result<Lexeme<Self::Token>, Error> {
        Err(Error::unrecognized(span))
    }
    /// Lets direct code parse from `start` on. It gives `None` if that has accepted the input.
    fn run_direct(
        &mut self,
        start: Start<Self::Token>,
        _depth_limit: usize,
    ) -> Result<Option<Start<Self::Token>>, Error> {
        Ok(Some(start))
    }
}

/// Where to take a parse up.
#[derive(Debug)]
pub struct Start<T> {
    /// The whole stack, from state 0 to the current state.
    pub states: Vec<u32>,
    /// What has been read and not yet shifted.
    pub pending: Option<Result<Lexeme<T>, Error>>,
    /// The end of the last token shifted.
    pub last_end: usize,
}

impl<T> Start<T> {
    /// The beginning.
    pub fn new() -> Self {
        Self {
            states: driver::start_stack(),
            pending: None,
            last_end: 0,
        }
    }
}

impl<T> Default for Start<T> {
    fn default() -> Self {
        Self::new()
    }
}
