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
mod without;

pub use actions::{Action, ActionId, Body, Parameter};
pub use expansion::{Label, Restricted, Stretch};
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
#[derive(Clone)]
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

#[derive(Clone)]
pub struct Recipe {
    /// What a reduction evaluates. For a production of a list, that is its new item.
    pub value: Option<Value>,
    /// The alternative that it came from.
    pub source: TokenStream,
    /// The alternatives that are inlined into it, and last its own if its symbol is a rule.
    pub alternatives: Vec<Stretch>,
    /// The `without`s that are written in it.
    pub restrictions: Vec<Restricted>,
    /// The fields that its symbols fill.
    pub labels: Vec<Label>,
    /// Its number before `without` made copies. All copies of one production have the same.
    pub original: ProductionId,
    /// Whether it adds an item to a list, which is its first symbol.
    pub extends_list: bool,
    /// Whether a `prec` gave it its ranks.
    pub has_prec: bool,
}

impl Recipe {
    /// That of the added start production.
    fn accepting() -> Self {
        Self {
            value: None,
            source: TokenStream::new(),
            alternatives: Vec::new(),
            restrictions: Vec::new(),
            labels: Vec::new(),
            original: ProductionId::ACCEPT,
            extends_list: false,
            has_prec: false,
        }
    }
}

impl Productions {
    pub fn new(model: &Model, diagnostics: &mut Diagnostics) -> Self {
        let plain = lower::lower(model, diagnostics);
        let mut productions = without::apply(model, plain, diagnostics);
        if model.has_marks() {
            productions.grammar = productions.marked(&|alternative| model.forking(alternative));
        }
        productions
    }

    /// The alternative that `production` writes out, unless it is of a symbol that was made up.
    pub fn alternative(&self, production: ProductionId) -> Option<AlternativeId> {
        self.rule(self.grammar.production(production).left())?;
        Some(self.recipes[production].alternatives.last()?.alternative)
    }

    /// The rule that `nonterminal` stands for, unless it was made up.
    pub fn rule(&self, nonterminal: Nonterminal) -> Option<RuleId> {
        match self.nonterminals[nonterminal] {
            Origin::Rule(rule, _) => Some(rule),
            _ => None,
        }
    }
}
