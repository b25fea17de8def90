//! The shape of a directly coded parser: blocks, each a tree of steps.
//!
//! A block begins in a known state and follows the table for as long as that pays. What it shifts
//! on the way is known at compile time, so those symbols never touch the stack, their reductions
//! need no goto table, and a unit reduction is no code at all (compare Horspool and Whitney, "Even
//! faster LR parsing", 1990). Then it writes back what is left and jumps to another block.
//!
//! How this code hands an error over to the table-driven engine is told in the module
//! `parser::direct` of the run-time crate.

use super::classes::ClassId;
use super::delayed_errors::Doubts;
use parsewright_grammar::{ProductionId, Terminal};
use parsewright_lr::StateId;
use parsewright_support::IdVec;
use parsewright_support::protocol::terminal_bit;

pub struct DirectPlan {
    /// In the order of their states.
    pub blocks: Vec<Block>,
    pub doubts: IdVec<StateId, Doubts>,
    pub inlining: Inlining,
    /// An estimate of the amount of code, in which a reduction counts 2.
    pub size: usize,
    /// Whether debug builds leave it out.
    pub is_release_only: bool,
}

/// How far a plan may trade size for speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Inlining {
    /// About how many copies of one state's code a block may hold. With 0, every state is a block.
    pub max_copies: usize,
    /// Whether states get a copy of the lexer's code for the tokens that they expect.
    pub inlines_lexer: bool,
    /// The largest [`DirectPlan::size`] for which this level is worth its build time.
    pub max_size: usize,
}

impl Inlining {
    pub(super) const fn new(max_copies: usize, inlines_lexer: bool, max_size: usize) -> Self {
        Self {
            max_copies,
            inlines_lexer,
            max_size,
        }
    }
}

/// The code that a jump can reach: that of one state, or of a class of states that share it.
pub struct Block {
    pub class: ClassId,
    pub states: Vec<StateId>,
    pub entries: Entries,
    pub step: Step,
}

/// The ways in which a block is entered.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Entries {
    pub without_lookahead: bool,
    pub with_lookahead: bool,
}

impl Entries {
    pub fn are_both(self) -> bool {
        self.without_lookahead && self.with_lookahead
    }
}

pub enum Step {
    Choose(Choice),
    Shift(Shift),
    /// Reduces, and goes on by the state that this uncovers.
    Reduce(ProductionId, Vec<Goto>),
    /// Leaves for the block of the current state.
    Jump(ClassId),
    Accept,
    /// The lookahead is an error, which is left to the engine.
    Error,
}

/// A branch on the lookahead.
pub struct Choice {
    /// The states that the parser may be in.
    pub states: Vec<StateId>,
    /// `None` if the lookahead is already in hand.
    pub read: Option<Read>,
    /// The last arm takes whatever the others do not, also text that is no token.
    pub arms: Vec<Arm>,
    /// How the arm is found, if it depends on the state as well as on the lookahead.
    pub dispatch: Option<Dispatch>,
}

/// The reading of a lookahead.
pub struct Read {
    /// Whether it may be in hand already, which only the running parser knows.
    pub only_if_missing: bool,
    pub scan: Scan,
    /// Whether a wrong token may cause a reduction. The stack is then marked, and a parser that repairs
    /// errors first tries a token that is [in doubt](Doubts) on the states alone.
    pub is_guarded: bool,
    /// The terminals that cause a reduction here, and whose conversion may fail. A token that cannot be
    /// converted is a wrong one too, so a parser that repairs errors converts these at once.
    pub converted_early: Vec<Terminal>,
}

pub enum Scan {
    /// Calls the lexer.
    Call,
    /// Holds a copy of the lexer's code for these terminals, and calls the lexer for the others.
    Inline(Vec<Terminal>),
}

pub struct Arm {
    pub terminals: Vec<Terminal>,
    pub step: Step,
}

/// A table with a row for each state of a choice. It has a column for each terminal, and a last one
/// for text that is no token.
pub struct Dispatch(pub Vec<Vec<Target>>);

#[derive(Clone, Copy)]
pub struct Target {
    /// An index into [`Choice::arms`].
    pub arm: usize,
    /// Where the arm leads, if it shifts.
    pub state: Option<StateId>,
}

/// Takes one of several terminals, whose values and spans are stored alike.
pub struct Shift {
    /// Each with the state that it leads to. Those states are of one class.
    pub edges: Vec<(Terminal, StateId)>,
    pub then: Box<Step>,
}

pub struct Goto {
    /// Uncovered states, each with the state that it leads to. Those are of one class.
    pub edges: Vec<(StateId, StateId)>,
    pub then: Step,
}

/// A set of terminals, which past 128 of them may hold some that were never added.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct TerminalMask(pub u128);

impl TerminalMask {
    pub fn of(terminal: Terminal) -> Self {
        Self(terminal_bit(terminal.index() as u32))
    }

    pub fn insert(&mut self, terminal: Terminal) {
        self.0 |= Self::of(terminal).0;
    }

    pub fn contains(self, terminal: Terminal) -> bool {
        self.0 & Self::of(terminal).0 != 0
    }
}
