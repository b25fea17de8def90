//! The plan: the stacks and the control flow of the generated parser, before any Rust is written.
//!
//! Every parser needs [`Storage`], which says where values wait, and one with recursive types needs
//! [`Drops`]. A small grammar also gets a [`DirectPlan`], which follows the table at compile time, so
//! that correct text needs no table.

mod automaton;
mod cases;
mod classes;
mod delayed_errors;
mod direct;
mod drops;
mod planner;
mod spans;
mod stand_ins;
mod storage;

pub use cases::MAX_INLINED_TOKENS;
pub use classes::ClassId;
pub use delayed_errors::Doubts;
pub use direct::{
    Arm, Block, Choice, DirectPlan, Dispatch, Entries, Goto, Inlining, Read, Scan, Shift, Step,
    Target, TerminalMask,
};
pub use drops::{Drops, Node, Shape, tuple_members};
pub use spans::{SpanEnd, SpanSource};
pub use stand_ins::{Blank, Construction, StandIn};
pub use storage::{Role, Stack, StackId, Storage};

use crate::lexer::values::fallible_terminals;
use crate::syntax::lexer::Lexer;
use crate::syntax::settings::ParserForm;
use crate::tables::Tables;
use automaton::Automaton;
use parsewright_grammar::Grammar;

/// The levels of inlining to try, the fastest code first. A grammar gets the first whose plan
/// stays within its size.
///
/// The sizes are set by the optimiser's time, which grows faster than the square of a function
/// that has the lexer inlined. Measure a release build before you raise one.
pub const INLINING_LEVELS: [Inlining; 5] = [
    Inlining::new(64, true, 600),
    Inlining::new(24, true, 700),
    Inlining::new(1, true, 700),
    Inlining::new(1, false, 4000),
    Inlining::new(0, false, 9000),
];

/// For a grammar that asks for direct code, however large that is.
const UNBOUNDED: Inlining = Inlining::new(0, false, usize::MAX);

/// A larger automaton runs by table, unless it asks for direct code.
const MAX_DIRECT_STATES: usize = 900;

/// A larger plan is left out of debug builds, which then compile faster and run by table.
const MAX_SIZE_IN_DEBUG: usize = 700;

impl DirectPlan {
    /// `None` if the grammar is better served by its tables.
    pub fn new(
        grammar: &Grammar,
        tables: &Tables,
        storage: &Storage,
        lexer: &Lexer,
        form: Option<ParserForm>,
    ) -> Option<Self> {
        let levels = match form {
            None if tables.sparse.rows().len() <= MAX_DIRECT_STATES => INLINING_LEVELS.to_vec(),
            None | Some(ParserForm::Tables) => return None,
            Some(ParserForm::Direct) => [&INLINING_LEVELS[..], &[UNBOUNDED]].concat(),
            Some(ParserForm::Compact) => vec![UNBOUNDED],
        };
        let fallible = fallible_terminals(lexer);
        let automaton = Automaton::new(grammar, tables, &fallible);
        let plan = |level| planner::plan(&automaton, storage, level);
        let mut plan = levels.into_iter().find_map(plan)?;
        plan.is_release_only = form.is_none() && plan.size > MAX_SIZE_IN_DEBUG;
        Some(plan)
    }
}
