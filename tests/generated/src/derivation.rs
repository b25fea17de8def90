//! Inputs for a random grammar: sentences with the values that they must give, and mutations.

use crate::element::Element;
use crate::grammar_model::Model;
use crate::prelude::Node;
use crate::random::Random;
use crate::tokens::{COLUMN, MASK_BITS, spelling};
use std::collections::BTreeMap;
use std::fmt::Debug;

/// A random derivation. Token `i` of its text lies at offset `COLUMN * i`.
struct Derivation<'a> {
    model: &'a Model,
    random: &'a mut Random,
    tokens: Vec<usize>,
    fuel: usize,
    /// What the named symbols of the innermost rule have given so far.
    named: BTreeMap<String, Node>,
}

impl Derivation<'_> {
    fn place(&self, first: usize) -> Node {
        Node(if first == self.tokens.len() {
            "@".to_owned()
        } else {
            let last = self.tokens.len() - 1;
            let end = COLUMN * last + spelling(self.tokens[last], last).len();
            format!("@{}..{end}", COLUMN * first)
        })
    }

    /// The value that the actions must make, or `None` if the derivation grew too long.
    fn rule(&mut self, rule: usize) -> Option<Node> {
        self.fuel = self.fuel.checked_sub(1)?;
        let alternatives = &self.model.rules[rule].alternatives;
        let mut number = self.random.below(alternatives.len());
        let (alternative, first) = (&alternatives[number], self.tokens.len());
        let (mut parts, outer) = (Vec::new(), std::mem::take(&mut self.named));
        for (index, element) in alternative.elements.iter().enumerate() {
            let start = self.tokens.len();
            parts.extend(self.element(element)?);
            parts.extend((alternative.placed == Some(index)).then(|| self.place(start)));
        }
        let named = std::mem::replace(&mut self.named, outer);
        if let Some(variant) = &alternative.variant {
            let fields = variant.fields.iter().enumerate().map(|(index, field)| {
                let value = if variant.is_named {
                    named.get(&field.name)
                } else {
                    Some(&parts[index])
                };
                Node(field.holds(value.map(|value| &*value.0)))
            });
            (number, parts) = (variant.number, fields.collect());
        }
        parts.extend(alternative.spanned.then(|| self.place(first)));
        if alternative.passes {
            parts.pop()
        } else {
            Some(Node(format!("R{rule}.{number}{parts:?}")))
        }
    }

    fn element(&mut self, element: &Element) -> Option<Option<Node>> {
        let show = |value: &dyn Debug| Some(Node(format!("{value:?}")));
        Some(match element {
            Element::Token(token) => {
                self.tokens.push(*token);
                show(&spelling(*token, self.tokens.len() - 1)).filter(|_| element.has_value())
            }
            Element::Rule(rule) => Some(self.rule(*rule)?),
            Element::Choice(sides) => {
                let side = self.random.below(2);
                self.element(&sides[side])?
            }
            Element::Named(field, inner) => {
                let value = self.element(inner)?.or(show(&true));
                self.named.insert(field.clone(), value?);
                None
            }
            Element::Placed(field, inner) => {
                let first = self.tokens.len();
                let value = self.element(inner)?;
                self.named.insert(field.clone(), self.place(first));
                value
            }
            Element::Dropped(inner) => self.element(inner)?.and(None),
            Element::Optional(inner) => {
                let value = if self.random.below(2) == 0 {
                    Some(self.element(inner)?)
                } else {
                    None
                };
                if inner.has_value() {
                    show(&value.flatten())
                } else {
                    show(&value.is_some())
                }
            }
            Element::Group(parts) => match (self.element(&parts[0])?, self.element(&parts[1])?) {
                (Some(one), Some(other)) => show(&(one, other)),
                (one, other) => one.or(other),
            },
            Element::List {
                item,
                separator,
                may_be_empty,
                trailing,
            } => {
                let mut items = Vec::new();
                for index in 0..self.random.below(3) + usize::from(!may_be_empty) {
                    self.tokens.extend(separator.filter(|_| index > 0));
                    items.push(self.element(item)?.or(show(&())).unwrap());
                }
                self.tokens.extend(
                    separator
                        .filter(|_| *trailing && !items.is_empty() && self.random.below(2) == 0),
                );
                show(&items)
            }
        })
    }
}

pub fn sentences(model: &Model, random: &mut Random, count: usize) -> Vec<(Vec<usize>, Node)> {
    let sentence = |_| {
        let mut derivation = Derivation {
            model,
            random,
            tokens: Vec::new(),
            fuel: 40,
            named: BTreeMap::new(),
        };
        derivation.rule(0).map(|value| (derivation.tokens, value))
    };
    (0..20 * count).filter_map(sentence).take(count).collect()
}

/// Sentences with up to two tokens inserted, deleted or replaced.
pub fn mutations(model: &Model, random: &mut Random, count: usize) -> Vec<Vec<usize>> {
    let mut all: Vec<_> = sentences(model, random, count)
        .into_iter()
        .map(|(tokens, _)| tokens)
        .collect();
    for tokens in &mut all {
        for _ in 0..random.below(3) {
            let start = random.below(tokens.len() + 1);
            let end = (start + random.below(2)).min(tokens.len());
            tokens.splice(
                start..end,
                (random.below(3) > 0).then(|| stray_token(model, random)),
            );
        }
    }
    all
}

/// A token of the grammar, or now and then the one that shares its bit in a mask.
fn stray_token(model: &Model, random: &mut Random) -> usize {
    let token = random.pick(&model.alphabet);
    let twin = token ^ MASK_BITS;
    if twin < model.token_count && random.below(4) == 0 {
        twin
    } else {
        token
    }
}
