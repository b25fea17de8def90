//! Grammars with a rule that has too many options to be written out.

use super::derive;
use crate::element::Element;
use crate::grammar_batch::{is_clean, sharing_bits};
use crate::grammar_model::{Alternative, Model, Tree};
use crate::random::Random;
use crate::tokens::{FEW, MANY};

/// A small grammar without conflicts, in which one rule has `clauses` more or less optional parts.
pub fn with_many_options(random: &mut Random, tree: Tree, clauses: usize) -> Model {
    let alphabet = sharing_bits(random);
    let mut keywords = Keywords((0..MANY).filter(|one| !alphabet.contains(one)).collect());
    let frame = [keywords.take(random), keywords.take(random)];
    let (mut model, wide) = loop {
        let mut model = Model::new(random, &alphabet, "ielr");
        // Not the last rule, which may be inline.
        let wide = random.below(model.rules.len() - 1);
        let framed = Alternative::of(random, frame.to_vec());
        if is_clean(&model) && extend(&mut model, wide, framed) {
            break (model, wide);
        }
    };
    // Up to 1,024 forms, a rule with several inline actions would be written out after all.
    model.rules.last_mut().unwrap().inline &= clauses > 10;
    for _ in 0..clauses {
        while !add_clause(&mut model, wide, random, &alphabet, keywords.clone()) {}
        keywords.0.retain(|&token| !model.uses(token));
    }
    // Where they can, the options end the rule, or begin it.
    for end in [clauses + 1, 0] {
        let shorten = |elements: &mut Vec<Element>| drop(elements.remove(end));
        if random.below(3) > 0 {
            change(&mut model, wide, shorten);
        }
    }
    let mut plain = model.clone();
    derive(&mut model, random, tree, |random, rule, first| {
        let mut elements = first.to_vec();
        elements.retain(|_| random.below(first.len() + 1) < 3);
        elements.reverse();
        elements.insert(0, keywords.take(random));
        let second = Alternative::of(random, elements.clone());
        (random.below(2) == 0 && extend(&mut plain, rule, second)).then_some(elements)
    });
    model.alphabet = (0..MANY).filter(|&token| model.uses(token)).collect();
    model.is_grown = true;
    model
}

/// The tokens that no rule has yet.
#[derive(Clone)]
struct Keywords(Vec<usize>);

impl Keywords {
    fn take(&mut self, random: &mut Random) -> Element {
        Element::Token(self.0.swap_remove(random.below(self.0.len())))
    }
}

fn add_clause(
    model: &mut Model,
    rule: usize,
    random: &mut Random,
    alphabet: &[usize; FEW],
    mut keywords: Keywords,
) -> bool {
    let [one, other] = [(); 2].map(|()| keywords.take(random));
    let [body, more] = [2, 1].map(|depth| {
        loop {
            let element = Element::new(random, alphabet, model.rules.len(), depth);
            if element.has_value() {
                break element;
            }
        }
    });
    let group = |first, second| Element::Group([first, second].into());
    let optional = |element| Element::Optional(Box::new(element));
    let choice = |element: Element, keyword| {
        Element::Choice([element.clone(), group(keyword, element)].into())
    };
    let clause = match random.below(10) {
        0 => optional(one),
        1 => optional(body),
        2 => optional(group(group(one, body), optional(group(other, more)))),
        3 => optional(choice(group(one, body), other)),
        4 => choice(more, one),
        5 | 6 => Element::List {
            item: Box::new(if random.below(2) == 0 {
                more
            } else {
                group(one, more)
            }),
            separator: None,
            may_be_empty: true,
            trailing: false,
        },
        _ => optional(group(one, body)),
    };
    change(model, rule, |elements| {
        elements.insert(elements.len() - 1, clause)
    })
}

/// Edits the last alternative of `rule`, unless that makes a conflict.
fn change(model: &mut Model, rule: usize, edit: impl FnOnce(&mut Vec<Element>)) -> bool {
    let before = model.rules[rule].alternatives.pop().unwrap();
    let mut after = before.clone();
    edit(&mut after.elements);
    after.placed = None;
    let is_kept = extend(model, rule, after);
    model.rules[rule]
        .alternatives
        .extend((!is_kept).then_some(before));
    is_kept
}

/// Adds an alternative, unless that makes a conflict.
fn extend(model: &mut Model, rule: usize, alternative: Alternative) -> bool {
    model.rules[rule].alternatives.push(alternative);
    let is_kept = is_clean(model);
    if !is_kept {
        model.rules[rule].alternatives.pop();
    }
    is_kept
}
