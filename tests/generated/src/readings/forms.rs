//! A model's rules with their options, groups and inline rules written out, as the reference describes it.

use crate::derivation::{NO, YES};
use crate::element::Element;
use crate::grammar_model::{Mark, Model};
use std::collections::BTreeSet;
use std::ops::Range;

/// A rule and one of its alternatives.
pub type Variant = (usize, usize);

#[derive(Clone, PartialEq)]
pub enum Symbol {
    Token(usize),
    /// A rule or, after the rules, a list; with what a `without` excludes from it.
    Nonterminal(usize, BTreeSet<Variant>),
}

/// A part of the choices by which a [`Derivation`](crate::derivation) takes a form.
#[derive(Clone, Copy)]
pub enum Cue {
    Choose(usize),
    /// The choices of the next nonterminal.
    Descend,
}

/// One way to write some elements out.
#[derive(Clone, Default)]
pub struct Form {
    pub symbols: Vec<Symbol>,
    pub cues: Vec<Cue>,
    /// The alternatives that it writes out, each with its part of `symbols`.
    pub variants: Vec<(Variant, Range<usize>)>,
}

pub struct Production {
    pub left: usize,
    pub form: Form,
    pub is_preferred: bool,
}

impl Form {
    fn choosing(choice: usize) -> Vec<Self> {
        vec![Self {
            cues: vec![Cue::Choose(choice)],
            ..Self::default()
        }]
    }

    fn of(symbol: Symbol) -> Vec<Self> {
        let cues = matches!(symbol, Symbol::Nonterminal(..)).then_some(Cue::Descend);
        vec![Self {
            symbols: vec![symbol],
            cues: Vec::from_iter(cues),
            variants: Vec::new(),
        }]
    }

    fn then(&self, next: &Self) -> Self {
        let (mut both, offset) = (self.clone(), self.symbols.len());
        both.symbols.extend_from_slice(&next.symbols);
        both.cues.extend(&next.cues);
        for (variant, part) in &next.variants {
            both.variants
                .push((*variant, offset + part.start..offset + part.end));
        }
        both
    }
}

/// Each way to take one form of each part.
fn sequence(parts: impl IntoIterator<Item = Vec<Form>>) -> Vec<Form> {
    parts
        .into_iter()
        .fold(vec![Form::default()], |starts, ends| {
            let longer = starts
                .iter()
                .flat_map(|start| ends.iter().map(|end| start.then(end)));
            longer.collect()
        })
}

pub fn productions(model: &Model) -> Vec<Production> {
    let mut writer = Writer {
        model,
        lists: Vec::new(),
        productions: Vec::new(),
    };
    for rule in (0..model.rules.len()).filter(|&rule| !model.rules[rule].inline) {
        let forms = writer.rule(rule);
        writer.define(rule, forms);
    }
    let mut productions = writer.productions;
    // A list is preferred if any rule that has it is. It is defined before its users.
    for user in (0..productions.len()).rev() {
        prefer_lists(model, &mut productions, user);
    }
    productions
}

fn prefer_lists(model: &Model, productions: &mut [Production], user: usize) {
    for part in 0..productions.len() {
        let list = Symbol::Nonterminal(productions[part].left, BTreeSet::new());
        let is_list = productions[part].left >= model.rules.len();
        if is_list
            && productions[user].is_preferred
            && productions[user].form.symbols.contains(&list)
        {
            productions[part].is_preferred = true;
        }
    }
}

struct Writer<'a> {
    model: &'a Model,
    /// The item and the separator of each list. Lists that have the same are one symbol.
    lists: Vec<(String, Option<usize>)>,
    productions: Vec<Production>,
}

impl Writer<'_> {
    fn define(&mut self, left: usize, forms: Vec<Form>) {
        for form in forms {
            let is_preferred = form.variants.iter().any(|&((rule, number), _)| {
                self.model.rules[rule].alternatives[number].mark == Some(Mark::Prefer)
            });
            self.productions.push(Production {
                left,
                form,
                is_preferred,
            });
        }
    }

    fn rule(&mut self, rule: usize) -> Vec<Form> {
        let mut all = Vec::new();
        for (number, alternative) in self.model.rules[rule].alternatives.iter().enumerate() {
            let parts = alternative
                .elements
                .iter()
                .map(|element| self.forms(element));
            for mut form in sequence([Form::choosing(number)].into_iter().chain(parts)) {
                form.variants.push(((rule, number), 0..form.symbols.len()));
                all.push(form);
            }
        }
        all
    }

    fn forms(&mut self, element: &Element) -> Vec<Form> {
        let (yes, no) = (|| Form::choosing(YES), || Form::choosing(NO));
        match element {
            Element::Token(token) => Form::of(Symbol::Token(*token)),
            Element::Rule(rule) if self.model.rules[*rule].inline => self.rule(*rule),
            Element::Rule(rule) => Form::of(Symbol::Nonterminal(*rule, BTreeSet::new())),
            Element::Without(rule, excluded) => Form::of(Symbol::Nonterminal(
                *rule,
                excluded.iter().copied().collect(),
            )),
            Element::Named(_, inner) | Element::Placed(_, inner) | Element::Dropped(inner) => {
                self.forms(inner)
            }
            Element::Optional(inner) => [sequence([yes(), self.forms(inner)]), no()].concat(),
            Element::Group(parts) => sequence(parts.iter().map(|part| self.forms(part))),
            Element::Choice(sides) => {
                let side = |side: usize| sequence([Form::choosing(side), self.forms(&sides[side])]);
                [0, 1].map(side).concat()
            }
            Element::List {
                item,
                separator,
                may_be_empty,
                trailing,
            } => {
                let mut forms = sequence([self.list(item, *separator), no()]);
                if let (Some(token), true) = (separator, trailing) {
                    let last = sequence([yes(), Form::of(Symbol::Token(*token))]);
                    forms = sequence([forms, [last, no()].concat()]);
                }
                match may_be_empty {
                    true => [yes(), sequence([no(), forms])].concat(),
                    false => forms,
                }
            }
        }
    }

    /// `L → item | L separator item`.
    fn list(&mut self, item: &Element, separator: Option<usize>) -> Vec<Form> {
        let (key, items) = ((item.to_string(), separator), self.forms(item));
        let known = self.lists.iter().position(|list| *list == key);
        let left = self.model.rules.len() + known.unwrap_or(self.lists.len());
        let list = Form::of(Symbol::Nonterminal(left, BTreeSet::new()));
        if known.is_none() {
            self.lists.push(key);
            let separator = sequence(separator.map(|token| Form::of(Symbol::Token(token))));
            let longer = sequence([list.clone(), Form::choosing(YES), separator, items.clone()]);
            self.define(left, [items, longer].concat());
        }
        list
    }
}
