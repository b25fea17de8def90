//! A grammar as its author wrote it. Only a front end knows that, and what can be written.

use parsewright_grammar::{Grammar, ProductionId, Terminal};
use parsewright_support::{IdVec, id};

use super::Edit;

id! {
    /// The number of a [`Rule`] in its [`Source`].
    pub struct RuleId;
}

/// One alternative as it was written. With options or lists it is several productions.
#[derive(Clone, Debug, Default)]
pub struct Rule {
    /// How a message quotes it.
    pub text: String,
    /// The productions that are the whole rule, written out in one way.
    pub expansions: Vec<ProductionId>,
    /// The other productions that exist only through it: those of its own lists and mid-rule
    /// actions, and those that it is inlined into.
    pub parts: Vec<ProductionId>,
    /// How many of its items may be left out.
    pub options: usize,
}

impl Rule {
    /// Its expansions and its parts.
    pub fn productions(&self) -> impl Iterator<Item = ProductionId> + Clone + '_ {
        self.expansions.iter().chain(&self.parts).copied()
    }
}

/// What the search for faults needs of a front end.
pub trait Source {
    /// The grammar as it stands.
    fn grammar(&self) -> &Grammar;

    /// Its rules.
    fn rules(&self) -> &IdVec<RuleId, Rule>;

    /// The rule that `production` was written in. For a shared list, any rule that has it.
    fn rule_of(&self, production: ProductionId) -> RuleId;

    /// The grammar that the author gets by making `edits`, with the same terminals. `None` if one
    /// of them cannot be written, or would be refused.
    fn edited(&self, edits: &[Edit]) -> Option<Grammar>;

    /// The scale on which the author would rank `rule`.
    fn scale(&self, _rule: RuleId) -> u32 {
        0
    }

    /// Which of a production's `tokens` to rank, in order to rank the production.
    fn ranking_token(&self, tokens: &[Terminal]) -> Option<Terminal> {
        tokens.last().copied()
    }
}
