//! Inputs for a random grammar: sentences with the values that they must give, and mutations.

use crate::element::Element;
use crate::grammar_model::Model;
use crate::random::Random;
use crate::tokens::{COLUMN, MANY, MASK_BITS, spelling};
use std::collections::BTreeMap;
use std::fmt::{self, Debug};

/// A value, as it prints.
#[derive(PartialEq)]
pub struct Node(pub String);

impl Debug for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The choices for whether an option is there, a list is empty or goes on, or has a trailing separator.
pub const YES: usize = 0;
pub const NO: usize = 1;

/// A leftmost derivation.
struct Derivation<'a> {
    model: &'a Model,
    /// Gives a number below its argument.
    choose: &'a mut dyn FnMut(usize) -> usize,
    /// The offset and the text of a token, given also how many came before it.
    lexeme: &'a dyn Fn(usize, usize) -> (usize, String),
    tokens: Vec<usize>,
    fuel: usize,
    /// What the named symbols of the innermost rule have given so far.
    named: BTreeMap<String, Node>,
}

impl Derivation<'_> {
    fn one_in(&mut self, count: usize) -> bool {
        (self.choose)(count) == YES
    }

    fn place(&self, first: usize) -> Node {
        let lexeme = |position: usize| (self.lexeme)(self.tokens[position], position);
        Node(if first == self.tokens.len() {
            "@".to_owned()
        } else {
            let (start, text) = lexeme(self.tokens.len() - 1);
            format!("@{}..{}", lexeme(first).0, start + text.len())
        })
    }

    /// The value that the actions must make, or `None` if the derivation grew too long.
    fn rule(&mut self, rule: usize) -> Option<Node> {
        self.fuel = self.fuel.checked_sub(1)?;
        let alternatives = &self.model.rules[rule].alternatives;
        let mut number = (self.choose)(alternatives.len());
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
                show(&(self.lexeme)(*token, self.tokens.len() - 1).1)
                    .filter(|_| element.has_value())
            }
            Element::Rule(rule) | Element::Without(rule, _) => Some(self.rule(*rule)?),
            Element::Choice(sides) => {
                let side = (self.choose)(2);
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
                let value = if self.one_in(2) {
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
                let mut goes_on = !(*may_be_empty && self.one_in(3));
                while goes_on {
                    items.push(self.element(item)?.or(show(&())).unwrap());
                    goes_on = self.one_in(3);
                    if goes_on || *trailing && self.one_in(2) {
                        self.tokens.extend(*separator);
                    }
                }
                show(&items)
            }
        })
    }
}

/// The value of the derivation that makes these choices. Each lexeme is an offset and a text.
pub fn replay(model: &Model, choices: Vec<usize>, lexemes: &[(usize, String)]) -> Node {
    let mut choices = choices.into_iter();
    let mut derivation = Derivation {
        model,
        choose: &mut |_| choices.next().unwrap(),
        lexeme: &|_, position| lexemes[position].clone(),
        tokens: Vec::new(),
        fuel: usize::MAX,
        named: BTreeMap::new(),
    };
    derivation.rule(0).unwrap()
}

/// Random derivations, which heed no restriction. Token `i` of each lies at offset `COLUMN * i`.
pub fn sentences(model: &Model, random: &mut Random, count: usize) -> Vec<(Vec<usize>, Node)> {
    let sentence = |_| {
        let mut derivation = Derivation {
            model,
            choose: &mut |bound| random.below(bound),
            lexeme: &|token, position| (COLUMN * position, spelling(token, position)),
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
    if token < MANY && twin < model.token_count && random.below(4) == 0 {
        twin
    } else {
        token
    }
}
