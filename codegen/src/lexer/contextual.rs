//! Contextual entries: what a parser chooses among when one of them has the longest match.
//!
//! The run time's `engine::contextual` tells how it does.

use super::numbering::Accept;
use crate::syntax::lexer::RuleId;

/// The most contextual entries that may match one text. The run time has a bit for each.
pub const MAX_CANDIDATES: usize = 64;

/// The entries that match one text, of which at least one is contextual.
pub struct Candidates {
    /// By priority.
    pub contextual: Vec<RuleId>,
    /// The first of the others by priority.
    pub plain: Option<RuleId>,
    /// What is done where there is no parser to ask.
    pub winner: Accept,
}
