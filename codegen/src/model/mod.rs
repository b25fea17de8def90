//! The model: a start symbol's rules with every name resolved and every value typed.
//!
//! It still has the shape that the user wrote, with options, groups and lists. What has been
//! decided is what each name means, which symbol fills which field, and how its value is converted.
//! A parameterised rule appears once for each list of arguments that it is used with.

mod bindings;
mod conversion;
mod fields;
mod home;
mod named;
mod precedence;
mod resolve;
mod restrictions;
mod scope;
mod symbols;
mod term;
mod tokens;
mod types;

pub use conversion::{Conversion, Filler, Filling, Function, Wrapper};
pub use home::Home;
pub use named::{Capture, Takes};
pub use precedence::{Ranked, Scales};
pub use restrictions::{Exclusion, Restriction};
pub use scope::{DefinitionId, Identity, Linked, Reference, Scope, member_key, path_key};
pub use term::Term;
pub use tokens::Tokens;
pub use types::Type;

use crate::diagnostics::Diagnostics;
use crate::quoting::blamed_on;
use crate::syntax::definition::{Constructor, Definition, Field};
use crate::syntax::settings::Mark;
use parsewright_grammar::Forking;
use parsewright_support::{IdVec, id};
use proc_macro2::{Ident, Span, TokenStream};
use std::rc::Rc;

id! {
    /// A definition together with its arguments.
    pub struct RuleId;
    /// A symbol that fills a field by name.
    pub struct CaptureId;
    /// A `without`.
    pub struct RestrictionId;
    /// A variant or a type that a `without` names.
    pub struct ExclusionId;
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
    pub captures: IdVec<CaptureId, Capture>,
    pub restrictions: IdVec<RestrictionId, Restriction>,
    pub exclusions: IdVec<ExclusionId, Exclusion>,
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

/// What fills one parameter of a constructor.
pub struct Argument {
    pub field: syn::Member,
    /// Where rustc points if the field is left without a value.
    pub span: Span,
    /// Whether the field has a default, so that the parameter is an `Option`.
    pub has_default: bool,
    /// Whether it gets a symbol however the alternative is written out.
    pub is_always_filled: bool,
    pub input: Input,
}

pub enum Input {
    /// The value of the item at this index.
    Item(usize, Filling),
    /// The span of the whole alternative.
    Span(Filling),
    /// Whichever of these is there. There may be none.
    Captures(Vec<(CaptureId, Filling)>),
}

impl Argument {
    fn new(field: &Field, input: Input) -> Self {
        Self {
            field: field.member.clone(),
            span: blamed_on(&field.declared),
            has_default: field.default.is_some(),
            is_always_filled: !matches!(input, Input::Captures(_)),
            input,
        }
    }

    /// The ways in which it may be filled.
    pub fn fillings(&self) -> Vec<&Filling> {
        match &self.input {
            Input::Item(_, filling) | Input::Span(filling) => vec![filling],
            Input::Captures(captures) => captures.iter().map(|(_, filling)| filling).collect(),
        }
    }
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

    /// Whether any rule has `fork` or `prefer`.
    pub fn has_marks(&self) -> bool {
        self.used.iter().any(|&id| {
            let definition = self.scope.definition(id);
            definition.settings.mark.is_some()
                || definition.alternatives.iter().any(|one| one.mark.is_some())
        })
    }

    /// The stronger of the marks on `alternative` and on its type.
    pub fn forking(&self, alternative: AlternativeId) -> Forking {
        let definition = self.scope.definition(alternative.definition);
        let of = |mark: Option<Mark>| mark.map_or(Forking::Never, |mark| mark.forking);
        of(definition.alternatives[alternative.index].mark).max(of(definition.settings.mark))
    }

    /// What the user calls `alternative`: `Expr::Call` for a variant's, and otherwise as its symbol.
    pub fn name_of(&self, alternative: AlternativeId) -> String {
        let definition = self.scope.definition(alternative.definition);
        match definition.alternatives[alternative.index].variant() {
            Some(variant) => format!("{}::{variant}", definition.name),
            None => definition.name.to_string(),
        }
    }

    /// A type that was written in `rule`, where each parameter stands for its argument's type.
    pub fn written_type(&self, written: &syn::Type, rule: RuleId) -> Type {
        let (id, definition) = (self.rules[rule].definition, self.definition(rule));
        if definition.is_local() && !definition.is_derived() {
            let path = self.scope.path(id).clone();
            let block = self.scope.neighbourhood(id).cloned();
            return Type::local(written, Home { path, block });
        }
        Type::substituted(
            written,
            &self.definition(rule).parameters,
            &self.argument_types(rule),
        )
    }

    /// The same as syntax, for a field.
    fn instantiate(&self, written: &syn::Type, rule: RuleId) -> syn::Type {
        let is_generic = !self.rules[rule].arguments.is_empty();
        let instance = is_generic.then(|| self.written_type(written, rule).to_syntax());
        instance.flatten().unwrap_or_else(|| written.clone())
    }

    fn argument_types(&self, rule: RuleId) -> Vec<Type> {
        let arguments = self.rules[rule].arguments.iter();
        let mut types: Vec<Type> = arguments.map(|term| self.type_or_unit(term)).collect();
        // A start symbol with parameters has been refused, and has no arguments.
        types.resize(self.definition(rule).parameters.len(), Type::unit());
        types
    }

    /// Whether `value` is sure to be no reference, as an alias that the user wrote might be.
    fn is_owned(&self, value: &Type) -> bool {
        let is_derived =
            |id| self.definition(id).is_derived() && self.rules[id].value.as_ref() == Some(value);
        !matches!(value, Type::Named(_) | Type::Payload(_)) || self.rules.ids().any(is_derived)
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
    pub fn term(&self) -> Option<&Term> {
        match &self.element {
            Element::Term(term) => Some(term),
            Element::MidRuleAction(_) => None,
        }
    }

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
