//! Productions: the model as a plain grammar, with a recipe for the value of each production.
//!
//! Options, groups and inline rules are written out, lists become left-recursive nonterminals, and
//! a mid-rule action splits its rule in two. After this stage there are only terminals and
//! nonterminals.

mod actions;
mod expansion;
mod fields;
mod lower;
mod marks;
mod record;
mod tails;
mod value;

pub use actions::{Action, ActionId, Body, Parameter};
pub use record::CellPath;
pub use value::{FieldCall, Operation, Slot, Value};

use crate::diagnostics::Diagnostics;
use crate::model::{AlternativeId, Model, RuleId, Type};
use parsewright_grammar::{Grammar, Nonterminal, ProductionId};
use parsewright_support::IdVec;
use proc_macro2::TokenStream;

pub struct Productions {
    pub grammar: Grammar,
    pub nonterminals: IdVec<Nonterminal, Origin>,
    pub recipes: IdVec<ProductionId, Recipe>,
    pub actions: IdVec<ActionId, Action>,
}

/// What a nonterminal stands for.
pub enum Origin {
    /// The added start symbol.
    Accept,
    /// A rule, with the type of its value.
    Rule(RuleId, Option<Type>),
    /// One or more items of this type.
    List(Type),
    /// The part of an alternative up to a mid-rule action, with a tuple of all that it has bound.
    Prefix(Type),
    /// The rest of an alternative with many options, with a record of the values there.
    Tail(Type),
}

#[derive(Default)]
pub struct Recipe {
    /// What a reduction evaluates. For a production of a list, that is its new item.
    pub value: Option<Value>,
    /// The alternative that it came from.
    pub source: TokenStream,
    /// The alternatives that are inlined into it, and last its own if its symbol is a rule.
    pub alternatives: Vec<AlternativeId>,
    /// Whether a `prec` gave it its ranks.
    pub has_prec: bool,
}

impl Productions {
    pub fn new(model: &Model, diagnostics: &mut Diagnostics) -> Self {
        lower::lower(model, diagnostics)
    }

    /// The alternative that `production` writes out, unless it is of a symbol that was made up.
    pub fn alternative(&self, production: ProductionId) -> Option<AlternativeId> {
        self.rule(self.grammar.production(production).left())?;
        self.recipes[production].alternatives.last().copied()
    }

    /// The rule that `nonterminal` stands for, unless it was made up.
    pub fn rule(&self, nonterminal: Nonterminal) -> Option<RuleId> {
        match self.nonterminals[nonterminal] {
            Origin::Rule(rule, _) => Some(rule),
            _ => None,
        }
    }
}
