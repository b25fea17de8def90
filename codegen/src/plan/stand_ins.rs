//! Stand-ins: the leaves that take a subtree's place when a deep tree with a `Drop` is cut up.
//!
//! A stand-in is built by one of the type's own rules, from empty lists, absent options, and tokens
//! that have a `missing` value or a default. For `Expr` that might be `Expr::Number(0)`.

use crate::model::{
    Alternative, Build, CaptureId, Filler, Filling, Input, Item, Model, RuleId, Takes, Term,
};
use crate::productions::{Slot, Value};
use crate::syntax::definition::{Constructor, Source};
use parsewright_grammar::Terminal;
use parsewright_support::IdVec;
use proc_macro2::Ident;
use std::rc::Rc;

/// The ways to build a leaf of one derived type. The first that succeeds is taken.
pub struct StandIn {
    pub rule: RuleId,
    pub ways: Vec<Construction>,
}

/// One way to build a stand-in.
pub enum Construction {
    /// A variant that has no fields.
    Unit(Ident),
    /// A constructor, with a value for each parameter.
    Construct(Rc<Constructor>, Vec<Blank>),
}

/// A value that is made from no input.
pub enum Blank {
    /// An empty span.
    Span,
    /// `None`, `false` or an empty list, as this term's type has it.
    Empty(Term),
    /// What a repair would insert for this token.
    Missing(Terminal),
    /// The default of this term's type, if rustc finds that it has one.
    Default(Term),
    StandIn(RuleId),
    Tuple(Vec<Blank>),
    /// This parameter of the constructor, filled from a blank.
    Filled(Slot, Box<Blank>, Filling),
    /// A field's default, or what it holds without a symbol.
    Unfilled(Value),
}

/// The stand-ins of the deep derived types, and of the other derived types that those need.
///
/// A stand-in uses only those that were planned before it, so building one always ends.
pub fn plan(model: &Model, is_deep: &IdVec<RuleId, bool>) -> Vec<StandIn> {
    let is_derived = |&rule: &RuleId| model.definition(rule).is_derived();
    let derived = model.rules.ids().filter(is_derived);
    let (deep, shallow): (Vec<RuleId>, Vec<RuleId>) = derived.partition(|&rule| is_deep[rule]);
    let mut planner = Planner {
        model,
        is_planned: vec![false; model.rules.len()].into(),
    };
    let mut stand_ins = Vec::new();
    if !deep.is_empty() {
        planner.plan_all(shallow, &mut stand_ins);
        planner.plan_all(deep.clone(), &mut stand_ins);
    }
    let mut needed = deep;
    stand_ins.reverse();
    stand_ins.retain(|stand_in| {
        let is_needed = needed.contains(&stand_in.rule);
        for way in stand_in.ways.iter().filter(|_| is_needed) {
            if let Construction::Construct(_, arguments) = way {
                arguments
                    .iter()
                    .for_each(|blank| blank.add_uses(&mut needed));
            }
        }
        is_needed
    });
    stand_ins
}

impl Construction {
    /// Whether it cannot fail, and needs no other stand-in.
    fn is_certain(&self) -> bool {
        match self {
            Self::Unit(_) => true,
            Self::Construct(_, arguments) => arguments.iter().all(Blank::is_certain),
        }
    }
}

impl Blank {
    fn is_certain(&self) -> bool {
        match self {
            Self::Span | Self::Empty(_) | Self::Missing(_) | Self::Unfilled(_) => true,
            Self::Default(_) | Self::StandIn(_) => false,
            Self::Tuple(members) => members.iter().all(Self::is_certain),
            Self::Filled(_, inner, filling) => {
                matches!(filling.by, Filler::Conversion(_)) && inner.is_certain()
            }
        }
    }

    fn add_uses(&self, uses: &mut Vec<RuleId>) {
        match self {
            Self::StandIn(rule) => uses.push(*rule),
            Self::Filled(_, inner, _) => inner.add_uses(uses),
            Self::Tuple(members) => members.iter().for_each(|member| member.add_uses(uses)),
            _ => {}
        }
    }
}

struct Planner<'a> {
    model: &'a Model<'a>,
    is_planned: IdVec<RuleId, bool>,
}

impl Planner<'_> {
    /// Goes over `rules` until no more of them can be built.
    fn plan_all(&mut self, mut rules: Vec<RuleId>, stand_ins: &mut Vec<StandIn>) {
        let mut before = usize::MAX;
        while rules.len() < std::mem::replace(&mut before, rules.len()) {
            // Rules are numbered from the start symbol outwards, so leaves tend to come last.
            for &rule in rules.iter().rev() {
                let ways = self.ways(rule);
                self.is_planned[rule] = !ways.is_empty();
                stand_ins.extend((!ways.is_empty()).then_some(StandIn { rule, ways }));
            }
            rules.retain(|&rule| !self.is_planned[rule]);
        }
    }

    fn ways(&self, rule: RuleId) -> Vec<Construction> {
        let variants = self.model.definition(rule).constructors.iter();
        let unit = variants.filter(|variant| variant.fields.is_empty());
        if let Some(name) = unit.into_iter().find_map(|variant| variant.variant.clone()) {
            return vec![Construction::Unit(name)];
        }
        let alternatives = self.model.rules[rule].alternatives.iter();
        let mut ways = Vec::new();
        for alternative in alternatives {
            match self.way(rule, alternative) {
                // It makes the others needless, and each costs the user's build some time.
                Some(way) if way.is_certain() => return vec![way],
                way => ways.extend(way),
            }
        }
        ways
    }

    fn way(&self, rule: RuleId, alternative: &Alternative) -> Option<Construction> {
        let Build::Construct(constructor, arguments) = &alternative.build else {
            return None;
        };
        let arguments = arguments.iter().enumerate().map(|(index, argument)| {
            let slot = Slot {
                rule,
                constructor: constructor.clone(),
                index,
            };
            let (term, filling) = match &argument.input {
                _ if argument.has_default => return Some(Blank::Unfilled(Value::UseDefault)),
                Input::Span(filling) => {
                    return Some(Blank::Filled(slot, Blank::Span.into(), filling.clone()));
                }
                Input::Item(index, filling) => (alternative.items[*index].term()?, filling),
                Input::Captures(captures) => match required(alternative, captures) {
                    Some(found) => found,
                    None => return Some(Blank::Unfilled(Value::NoSymbol(argument.span))),
                },
            };
            // There is no context here, and a user's function gets only what a repair might give it too.
            let field = constructor.parameters().nth(index)?;
            let blank = match (&filling.by, term) {
                (Filler::Function(function), _) if function.takes_context => return None,
                (Filler::Conversion(conversion), _) if conversion.needs_context() => return None,
                (_, Term::Captured(id, _)) if self.model.captures[*id].takes == Takes::Span => {
                    Blank::Span
                }
                (_, Term::Captured(_, inner)) if self.model.type_of(inner).is_none() => {
                    Blank::Unfilled(Value::Present)
                }
                (_, Term::Captured(_, inner)) => {
                    self.blank(inner, matches!(field.source, Source::Symbol))?
                }
                _ => self.blank(term, matches!(field.source, Source::Symbol))?,
            };
            Some(Blank::Filled(slot, blank.into(), filling.clone()))
        });
        Some(Construction::Construct(
            constructor.clone(),
            arguments.collect::<Option<_>>()?,
        ))
    }

    /// `term` must have a value.
    fn blank(&self, term: &Term, may_default: bool) -> Option<Blank> {
        let model = self.model;
        match term {
            Term::Without(_, inner) => self.blank(inner, may_default),
            Term::Optional(_) => Some(Blank::Empty(term.clone())),
            Term::Repeat(repeat) if repeat.may_be_empty || may_default => {
                Some(Blank::Empty(term.clone()))
            }
            Term::Token(terminal) if model.scope.tokens.is_insertable(*terminal) => {
                Some(Blank::Missing(*terminal))
            }
            Term::Rule(rule) if model.definition(*rule).is_derived() => {
                self.is_planned[*rule].then_some(Blank::StandIn(*rule))
            }
            Term::Group(alternatives) => {
                let valued = alternatives[0]
                    .iter()
                    .filter(|term| model.type_of(term).is_some());
                let mut members: Vec<Blank> = valued
                    .map(|term| self.blank(term, may_default))
                    .collect::<Option<_>>()?;
                if members.len() > 1 {
                    Some(Blank::Tuple(members))
                } else {
                    members.pop()
                }
            }
            _ => (may_default && model.type_of(term)?.may_probe_default())
                .then(|| Blank::Default(term.clone())),
        }
    }
}

/// The one of `captures` that is there when every option of `alternative` is left out, and every
/// group takes its first alternative.
fn required<'a>(
    alternative: &'a Alternative,
    captures: &'a [(CaptureId, Filling)],
) -> Option<(&'a Term, &'a Filling)> {
    let mut pending: Vec<&Term> = alternative.items.iter().filter_map(Item::term).collect();
    while let Some(term) = pending.pop() {
        match term {
            Term::Captured(id, inner) => match captures.iter().find(|(own, _)| own == id) {
                Some((_, filling)) => return Some((term, filling)),
                None => pending.push(inner),
            },
            Term::Dropped(inner) => pending.push(inner),
            Term::Group(alternatives) => pending.extend(&alternatives[0]),
            _ => {}
        }
    }
    None
}
