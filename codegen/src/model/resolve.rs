//! From the definitions as they were written to the rules of the model.

use super::scope::Meaning;
use super::{
    Alternative, AlternativeId, DefinitionId, Element, Item, Model, Ranked, Rule, RuleId, Scales,
    Scope, Term, Type, bindings, fields,
};
use crate::diagnostics::{Diagnostics, counted};
use crate::syntax::definition::{self as written, Output};
use crate::syntax::symbol::{Repeat, Symbol, path_text};
use parsewright_support::{IdVec, Interner};
use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use std::collections::{HashSet, VecDeque};

/// The most terms in a rule's arguments. `Nest<X> { Nest<(X X)> }` would otherwise never end.
const MAX_ARGUMENT_SIZE: usize = 200;
/// Parameterised rules can multiply even where their arguments stay small.
const MAX_RULES: usize = 20_000;

struct Resolver<'a, 'd> {
    model: Model<'a>,
    diagnostics: &'d mut Diagnostics,
    /// Each rule's definition and arguments.
    instances: Interner<RuleId, (DefinitionId, Vec<Term>)>,
    /// The rules that some alternative uses.
    used: HashSet<RuleId>,
    /// Those of them that have no alternatives yet, each with the place of its first use.
    pending: VecDeque<(RuleId, TokenStream)>,
}

/// The model of `scope`, as yet without precedence.
pub fn rules<'a>(scope: &'a Scope, diagnostics: &mut Diagnostics) -> Model<'a> {
    let mut resolver = Resolver {
        model: Model {
            scope,
            rules: IdVec::new(),
            used: Vec::new(),
            scales: Scales::default(),
        },
        diagnostics,
        instances: Interner::new(),
        used: HashSet::new(),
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
    model.used.sort_unstable();
    model.used.dedup();
    model
}

impl Resolver<'_, '_> {
    /// The rule for `definition` with `arguments`, which is declared if it is new.
    fn rule(&mut self, definition: DefinitionId, arguments: Vec<Term>) -> RuleId {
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
            Output::Itself { lifetimes } => Some(Type::derived(scope.path(definition), *lifetimes)),
            Output::Written(output) => output.as_ref().map(|output| self.written_type(output, id)),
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
        let items = all(written.items.iter().map(|item| self.item(item, rule)))?;
        for used in items.iter().flat_map(Item::uses) {
            self.mark_used(used, &written.source);
        }
        let (model, source) = (&self.model, &written.source);
        let is_action = |item: &Item| matches!(item.element, Element::MidRuleAction(_));
        let build = match &written.build {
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
        Some(Alternative {
            id: AlternativeId { definition, index },
            source: source.clone(),
            items,
            prec: prec.and_then(|prec| Ranked::resolve(model.scope, prec).ok()),
            build,
        })
    }

    fn item(&mut self, written: &written::Item, rule: RuleId) -> Option<Item> {
        let (value, element) = match &written.element {
            written::Element::Symbol(symbol) => {
                let term = self.term(symbol, rule)?;
                (self.model.type_of(&term), Element::Term(term))
            }
            written::Element::Action(block, output) => (
                output
                    .as_ref()
                    .map(|output| self.written_type(output, rule)),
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

    /// A type that was written in `rule`, where a parameter stands for its argument's type.
    fn written_type(&self, written: &syn::Type, rule: RuleId) -> Type {
        let arguments = self.model.rules[rule].arguments.iter();
        let mut types: Vec<Type> = arguments
            .map(|term| self.model.type_or_unit(term))
            .collect();
        let parameters = &self.model.definition(rule).parameters;
        // A start symbol with parameters has been refused, and has no arguments.
        types.resize(parameters.len(), Type::unit());
        Type::substituted(written, parameters, &types)
    }

    /// The meaning of `symbol` in `owner`. All its mistakes are reported.
    fn term(&mut self, symbol: &Symbol, owner: RuleId) -> Option<Term> {
        match symbol {
            Symbol::Literal(literal) => {
                let terminal = self.model.scope.tokens.of_literal(literal);
                self.diagnostics.keep(terminal).map(Term::Token)
            }
            Symbol::Error => Some(Term::Error),
            Symbol::Name(path, arguments) => {
                let arguments = self.terms(arguments, owner)?;
                let term = self.name(path, arguments, owner);
                self.diagnostics.keep(term)
            }
            Symbol::Group(alternatives, span) => self.group(alternatives, *span, owner),
            Symbol::Optional(inner) => Some(Term::Optional(self.term(inner, owner)?.into())),
            Symbol::Repeat(repeat, span) => self.repeat(repeat, *span, owner),
        }
    }

    fn terms(&mut self, symbols: &[Symbol], owner: RuleId) -> Option<Vec<Term>> {
        all(symbols.iter().map(|symbol| self.term(symbol, owner)))
    }

    fn group(&mut self, alternatives: &[Vec<Symbol>], span: Span, owner: RuleId) -> Option<Term> {
        let alternatives = all(alternatives
            .iter()
            .map(|symbols| self.terms(symbols, owner)))?;
        let count = |terms: &Vec<Term>| self.model.types_of(terms).len();
        if alternatives
            .iter()
            .any(|terms| count(terms) != count(&alternatives[0]))
        {
            let message = "the alternatives of a group must give the same values\n\
                           help: make it a type or a rule of its own";
            self.diagnostics.at(span, message);
            return None;
        }
        Some(Term::Group(alternatives))
    }

    fn repeat(&mut self, repeat: &Repeat<Symbol>, span: Span, owner: RuleId) -> Option<Term> {
        let item = self.term(&repeat.item, owner);
        let separator = self.terms(repeat.separator.as_slice(), owner)?.pop();
        if !self.model.types_of(separator.as_slice()).is_empty() {
            let message = "this list would lose the value of its separator\n\
                           help: write it out: `Item (Separator Item)*`";
            self.diagnostics.at(span, message);
            return None;
        }
        Some(Term::Repeat(Box::new(Repeat {
            item: item?,
            separator,
            may_be_empty: repeat.may_be_empty,
            trailing: repeat.trailing,
        })))
    }

    fn name(&mut self, path: &syn::Path, arguments: Vec<Term>, owner: RuleId) -> syn::Result<Term> {
        let fail = |message: String| Err(syn::Error::new_spanned(path, message));
        if self.size(&arguments) > MAX_ARGUMENT_SIZE {
            return fail(format!(
                "the arguments of `{}` grow without end",
                path_text(path)
            ));
        }
        let (scope, rule) = (self.model.scope, &self.model.rules[owner]);
        let meaning = scope.meaning(path, rule.definition)?;
        let wanted = match meaning {
            Meaning::Definition(id) if !path.is_ident("Self") => {
                scope.definition(id).parameters.len()
            }
            _ => 0,
        };
        if arguments.len() != wanted {
            let (name, wanted) = (path_text(path), counted(wanted, "argument"));
            return fail(format!("`{name}` takes {wanted}, not {}", arguments.len()));
        }
        Ok(match meaning {
            Meaning::Token(terminal) => Term::Token(terminal),
            Meaning::Parameter(index) => rule.arguments.get(index).cloned().unwrap_or(Term::Error),
            Meaning::Definition(_) if path.is_ident("Self") => Term::Rule(owner),
            Meaning::Definition(id) => Term::Rule(self.rule(id, arguments)),
            Meaning::Missing => return fail(format!("`{}` was not linked", path_text(path))),
        })
    }

    /// How many terms there are in `terms`, with the arguments of their rules.
    fn size(&self, terms: &[Term]) -> usize {
        let mut size = 0;
        for term in terms {
            term.walk(&mut |term| match term {
                Term::Rule(rule) => size += 1 + self.size(&self.model.rules[*rule].arguments),
                _ => size += 1,
            });
        }
        size
    }
}

/// Like `collect`, but it goes on after a `None`, so that every mistake is reported.
fn all<T>(results: impl Iterator<Item = Option<T>>) -> Option<Vec<T>> {
    results.collect::<Vec<_>>().into_iter().collect()
}
