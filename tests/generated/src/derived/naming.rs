//! Gives the alternatives of a grammar their variants, and names or drops their symbols.

use super::fields::{Field, Variant};
use crate::element::Element;
use crate::grammar_model::{Alternative, Model, Tree};
use crate::random::Random;
use std::sync::Arc;

/// Turns `model` into derived types. `second_rule` may make another rule for a variant with named
/// fields, from the number of its type and the elements of its first rule.
pub fn derive(
    model: &mut Model,
    random: &mut Random,
    tree: Tree,
    mut second_rule: impl FnMut(&mut Random, usize, &[Element]) -> Option<Vec<Element>>,
) {
    model.tree = tree;
    for (index, rule) in model.rules.iter_mut().enumerate() {
        for alternative in std::mem::take(&mut rule.alternatives) {
            let is_tuple = random.below(3) == 0;
            let mut naming = Naming {
                random,
                is_tuple,
                symbols: Vec::new(),
            };
            let mut rules = vec![naming.elements(alternative.elements)];
            let symbols = naming.symbols;
            let is_named = !symbols.is_empty();
            let fields = if is_named {
                // A rule without a name would fill the fields in order.
                let has_name = |elements: &Vec<Element>| elements.iter().any(Element::has_name);
                let second = second_rule(random, index, &rules[0]).filter(has_name);
                rules.extend(second);
                let mut fields = named_fields(random, tree, symbols, &rules);
                let turn = if is_tuple { 0 } else { fields.len() };
                fields.rotate_left(random.below(turn));
                fields
            } else {
                let values = rules[0].iter().filter(|element| element.has_value());
                let field = |(index, element)| {
                    Field::of_value(random, tree, field_name(is_tuple, index), element, false)
                };
                values.enumerate().map(field).collect()
            };
            let variant = Arc::new(Variant {
                number: rule.alternatives.len(),
                is_tuple,
                is_named,
                fields,
            });
            let with = |elements| Alternative {
                elements,
                placed: None,
                passes: false,
                variant: Some(variant.clone()),
                ..alternative
            };
            rule.alternatives.extend(rules.into_iter().map(with));
        }
    }
}

fn field_name(is_tuple: bool, index: usize) -> String {
    format!("{}{index}", if is_tuple { "" } else { "f" })
}

fn named_fields(
    random: &mut Random,
    tree: Tree,
    symbols: Vec<(String, Option<Element>)>,
    rules: &[Vec<Element>],
) -> Vec<Field> {
    let field = |(name, element): (String, _)| {
        let fills = |elements: &Vec<_>| elements.iter().any(|one| always_fills(one, &name));
        let may_be_absent = !rules.iter().all(fills);
        match element {
            Some(element) => Field::of_value(random, tree, name, &element, may_be_absent),
            None => Field::of_span(name, may_be_absent),
        }
    };
    symbols.into_iter().map(field).collect()
}

fn always_fills(element: &Element, field: &str) -> bool {
    match element {
        Element::Named(name, inner) | Element::Placed(name, inner) => {
            name == field || always_fills(inner, field)
        }
        Element::Group(parts) => parts.iter().any(|part| always_fills(part, field)),
        Element::Choice(sides) => sides.iter().all(|side| always_fills(side, field)),
        _ => false,
    }
}

struct Naming<'a> {
    random: &'a mut Random,
    is_tuple: bool,
    /// Each field's name, with the element whose value it takes, or `None` for a span.
    symbols: Vec<(String, Option<Element>)>,
}

impl Naming<'_> {
    fn elements(&mut self, elements: Vec<Element>) -> Vec<Element> {
        let is_positional = self.random.below(4) == 0;
        let each = |element| match is_positional {
            true => self.drop_some(element),
            false => self.name(element),
        };
        elements.into_iter().map(each).collect()
    }

    fn drop_some(&mut self, element: Element) -> Element {
        match element {
            _ if self.random.below(5) == 0 => Element::Dropped(element.into()),
            Element::Optional(inner) => Element::Optional(self.drop_some(*inner).into()),
            Element::Group(parts) => Element::Group(parts.map(|one| self.drop_some(one)).into()),
            _ => element,
        }
    }

    fn name(&mut self, element: Element) -> Element {
        let enters = self.random.below(5) > 0;
        let named = match element {
            Element::Optional(inner) => Element::Optional(self.name(*inner).into()),
            Element::Group(parts) if enters => {
                Element::Group(parts.map(|one| self.name(one)).into())
            }
            Element::Choice(sides) if enters => self.name_sides(*sides),
            _ if self.random.below(4) < if element.has_value() { 3 } else { 1 } => {
                Element::Named(self.field(Some(element.clone())), element.into())
            }
            _ => element,
        };
        match self.random.below(10) {
            0 => Element::Placed(self.field(None), named.into()),
            _ => named,
        }
    }

    /// The sides of `(X | "keyword" X)` fill the same fields, or each its own.
    fn name_sides(&mut self, [first, second]: [Element; 2]) -> Element {
        let first = self.name(first);
        let second = match second {
            Element::Group(parts) if self.random.below(2) == 0 => {
                Element::Group([parts[0].clone(), first.clone()].into())
            }
            other => self.name(other),
        };
        Element::Choice([first, second].into())
    }

    fn field(&mut self, element: Option<Element>) -> String {
        let name = field_name(self.is_tuple, self.symbols.len());
        self.symbols.push((name.clone(), element));
        name
    }
}
