//! The model: a start symbol's rules with every name resolved and every value typed.
//!
//! It still has the shape that the user wrote, with options, groups and lists. What has been
//! decided is what each name means, which symbol fills which field, and how its value is converted.
//! A parameterised rule appears once for each list of arguments that it is used with.

mod bindings;
mod conversion;
mod fields;
mod precedence;
mod resolve;
mod scope;
mod term;
mod tokens;
mod types;

pub use conversion::Conversion;
pub use precedence::{Ranked, Scales};
pub use scope::{DefinitionId, Identity, Linked, Scope};
pub use term::Term;
pub use tokens::Tokens;
pub use types::Type;

use crate::diagnostics::Diagnostics;
use crate::syntax::definition::{Constructor, Definition};
use parsewright_support::{IdVec, id};
use proc_macro2::{Ident, TokenStream};
use std::rc::Rc;

id! {
    /// A definition together with its arguments.
    pub struct RuleId;
}

/// An alternative as it was written. All instances of a parameterised rule share it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct AlternativeId {
    pub definition: DefinitionId,
    pub index: usize,
}

impl RuleId {
    pub const START: Self = Self::new(0);
}

pub struct Model<'a> {
    pub scope: &'a Scope,
    pub rules: IdVec<RuleId, Rule>,
    /// The definitions whose rules the grammar uses, in order.
    pub used: Vec<DefinitionId>,
    pub scales: Scales,
}

pub struct Rule {
    pub definition: DefinitionId,
    pub arguments: Vec<Term>,
    /// As a rule would spell it: `Expr`, or `Pair<Name, Expr>`.
    pub name: String,
    pub value: Option<Type>,
    pub is_inline: bool,
    /// Those without a mistake. A rule that is only an unused argument of another has none.
    pub alternatives: Vec<Alternative>,
}

pub struct Alternative {
    pub id: AlternativeId,
    /// What an error about the whole alternative underlines.
    pub source: TokenStream,
    pub items: Vec<Item>,
    pub prec: Option<Ranked>,
    pub build: Build,
}

pub struct Item {
    pub element: Element,
    /// The type of its value, if it has one.
    pub value: Option<Type>,
    /// The pattern that binds its value for the actions after it.
    pub binding: Option<TokenStream>,
    /// The name that binds its span.
    pub span_binding: Option<Ident>,
}

pub enum Element {
    Term(Term),
    MidRuleAction(TokenStream),
}

/// How an alternative makes its rule's value.
pub enum Build {
    /// Calls the constructor of a variant or a struct.
    Construct(Rc<Constructor>, Vec<Argument>),
    /// Passes on the items' one value, or a tuple of several.
    Pass(Option<Rc<Conversion>>),
    /// Drops the items' values.
    Discard,
    /// Evaluates the user's expression.
    Action(TokenStream),
}

/// What fills one field. Fields with a default have no argument.
pub struct Argument {
    pub field: syn::Member,
    pub input: Input,
    pub conversion: Rc<Conversion>,
}

#[derive(Clone, Copy)]
pub enum Input {
    /// The value of the item at this index.
    Item(usize),
    /// The span of the whole alternative.
    Span,
}

impl<'a> Model<'a> {
    /// Resolves the start symbol of `scope`, and all that it leads to.
    pub fn new(scope: &'a Scope, diagnostics: &mut Diagnostics) -> Self {
        let mut model = resolve::rules(scope, diagnostics);
        model.scales = Scales::new(scope, &model.used);
        model
    }

    pub fn definition(&self, rule: RuleId) -> &'a Definition {
        self.scope.definition(self.rules[rule].definition)
    }

    /// Whether its alternatives are written out wherever it is used.
    pub fn is_inline(&self, rule: RuleId) -> bool {
        self.rules[rule].is_inline
    }
}

impl Rule {
    /// The rules that its alternatives name.
    pub fn uses(&self) -> Vec<RuleId> {
        let items = self
            .alternatives
            .iter()
            .flat_map(|alternative| &alternative.items);
        items.flat_map(Item::uses).collect()
    }
}

impl Item {
    /// The rules that it names.
    fn uses(&self) -> Vec<RuleId> {
        let mut rules = Vec::new();
        if let Element::Term(term) = &self.element {
            term.walk(&mut |term| {
                if let Term::Rule(rule) = term {
                    rules.push(*rule);
                }
            });
        }
        rules
    }

    /// As a rule would spell it, without its bindings.
    pub fn spell(&self, model: &Model) -> String {
        match &self.element {
            Element::Term(term) => model.spell(term),
            Element::MidRuleAction(_) => "{…}".to_owned(),
        }
    }
}
