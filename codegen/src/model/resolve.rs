//! From the definitions as they were written to the rules of the model.

use super::symbols::Position;
use super::{
    Alternative, AlternativeId, DefinitionId, Element, Item, Model, Ranked, Rule, RuleId, Scales,
    Scope, Term, Type, bindings, fields, home, named,
};
use crate::diagnostics::Diagnostics;
use crate::syntax::definition::{self as written, Output};
use parsewright_support::compact::{Sort, SortedSet};
use parsewright_support::{IdVec, Interner};
use proc_macro2::TokenStream;
use quote::ToTokens;
use std::collections::VecDeque;

/// Parameterised rules can multiply even where their arguments stay small.
const MAX_RULES: usize = 20_000;

pub struct Resolver<'a, 'd> {
    pub model: Model<'a>,
    pub diagnostics: &'d mut Diagnostics,
    /// Each rule's definition and arguments.
    instances: Interner<RuleId, (DefinitionId, Vec<Term>)>,
    /// The rules that some alternative uses.
    used: SortedSet<RuleId>,
    /// Those of them that have no alternatives yet, each with the place of its first use.
    pending: VecDeque<(RuleId, TokenStream)>,
}

/// The model of `scope`, as yet without precedence.
pub fn rules<'a>(scope: &'a Scope, diagnostics: &mut Diagnostics) -> Model<'a> {
    let mut resolver = Resolver {
        model: Model {
            scope,
            rules: IdVec::new(),
            captures: IdVec::new(),
            restrictions: IdVec::new(),
            exclusions: IdVec::new(),
            used: Vec::new(),
            scales: Scales::default(),
        },
        diagnostics,
        instances: Interner::new(),
        used: SortedSet::new(),
        pending: VecDeque::new(),
    };
    let start = resolver.rule(DefinitionId::START, Vec::new());
    resolver.mark_used(start, &scope.start().name.to_token_stream());
    while let Some((rule, first_use)) = resolver.pending.pop_front() {
        if resolver.used.len() > MAX_RULES {
            let message = format!("this rule takes the grammar past {MAX_RULES} symbols");
            resolver.diagnostics.over(first_use, message);
            break;
        }
        resolver.define(rule);
    }
    let mut model = resolver.model;
    model.used.order();
    model.used.dedup();
    model
}

impl Resolver<'_, '_> {
    /// The rule for `definition` with `arguments`, which is declared if it is new.
    pub fn rule(&mut self, definition: DefinitionId, arguments: Vec<Term>) -> RuleId {
        let id = self.instances.intern((definition, arguments.clone()));
        if id != self.model.rules.next_id() {
            return id;
        }
        let scope = self.model.scope;
        let written = scope.definition(definition);
        let name = match arguments.is_empty() {
            true => written.name.to_string(),
            false => format!(
                "{}<{}>",
                written.name,
                self.model.spell_all(&arguments, ", ")
            ),
        };
        self.model.rules.push(Rule {
            definition,
            arguments,
            name,
            value: None,
            is_inline: written.settings.inline.is_some(),
            alternatives: Vec::new(),
        });
        self.model.rules[id].value = match &written.output {
            Output::Itself { lifetimes } => {
                let lifetimes: Vec<_> = lifetimes
                    .iter()
                    .map(|declared| scope.lifetime(declared))
                    .collect();
                Some(Type::derived(
                    scope.path(definition),
                    &lifetimes,
                    &self.model.argument_types(id),
                ))
            }
            Output::Written(output) => output
                .as_ref()
                .map(|output| self.model.written_type(output, id)),
        };
        id
    }

    fn mark_used(&mut self, rule: RuleId, place: &TokenStream) {
        if self.used.insert(rule) {
            self.pending.push_back((rule, place.clone()));
        }
    }

    fn define(&mut self, rule: RuleId) {
        self.model.used.push(self.model.rules[rule].definition);
        let written = self.model.definition(rule).alternatives.iter().enumerate();
        let alternatives =
            written.filter_map(|(index, written)| self.alternative(written, index, rule));
        self.model.rules[rule].alternatives = alternatives.collect();
    }

    fn alternative(
        &mut self,
        written: &written::Alternative,
        index: usize,
        rule: RuleId,
    ) -> Option<Alternative> {
        let named = written.named_fields();
        let position = if named.is_empty() {
            Position::Kept
        } else {
            Position::Unnamed
        };
        let items = all(written
            .items
            .iter()
            .map(|item| self.item(item, rule, position)))?;
        for used in items.iter().flat_map(Item::uses) {
            self.mark_used(used, &written.source);
        }
        let (model, source) = (&self.model, &written.source);
        let is_action = |item: &Item| matches!(item.element, Element::MidRuleAction(_));
        let mut build = match &written.build {
            written::Build::Construct(constructor) if !named.is_empty() => {
                named::warn_of_unfilled(model, rule, written, &items, self.diagnostics);
                (self.diagnostics).keep(named::construct(model, rule, &items, constructor))
            }
            _ if !named.is_empty() => {
                let message = "a rule on an enum has no fields\nhelp: put the rule on a variant";
                self.diagnostics.over(&named[0], message);
                None
            }
            written::Build::Construct(constructor) => {
                (self.diagnostics).keep(fields::construct(model, rule, &items, constructor, source))
            }
            written::Build::Pass if !items.iter().any(is_action) => {
                (self.diagnostics).keep(fields::pass(model, rule, &items, source))
            }
            _ => bindings::action(model, rule, &items, written, self.diagnostics),
        }?;
        // `Scales` reports a faulty `prec`, once for all instances of a parameterised rule.
        let prec = written.prec.as_ref();
        let definition = model.rules[rule].definition;
        let id = AlternativeId { definition, index };
        if model.definition(rule).is_local() {
            home::name_functions(&mut build, model.scope.path(definition), id);
        }
        Some(Alternative {
            id,
            source: source.clone(),
            items,
            prec: prec.and_then(|prec| Ranked::resolve(model.scope, prec).ok()),
            build,
        })
    }

    fn item(&mut self, written: &written::Item, rule: RuleId, position: Position) -> Option<Item> {
        let (value, element) = match &written.element {
            written::Element::Symbol(symbol) => {
                let term = self.term(symbol, rule, position)?;
                (self.model.type_of(&term), Element::Term(term))
            }
            written::Element::Action(block, output) => (
                output
                    .as_ref()
                    .map(|output| self.model.written_type(output, rule)),
                Element::MidRuleAction(block.clone()),
            ),
        };
        Some(Item {
            element,
            value,
            binding: written.binding.clone(),
            span_binding: written.span_binding.clone(),
        })
    }
}

/// Like `collect`, but it goes on after a `None`, so that every mistake is reported.
pub fn all<T>(results: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    results.collect::<Vec<_>>().into_iter().collect()
}
