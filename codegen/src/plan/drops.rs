//! Which values may be deep trees, and where their links are, so that a parser can drop them flat.
//!
//! The module `parser::flat` of the run-time crate does the dropping, and explains shapes. A grammar
//! without a recursive derived type has an empty plan, and gets no code for this.

use super::stand_ins::{self, StandIn};
use crate::model::{Build, Conversion, Filler, Home, Model, Rule, RuleId, Type, Wrapper};
use crate::syntax::definition::{Constructor, Field};
use crate::syntax::{bare_type, outer_type};
use parsewright_support::protocol::MAX_TUPLE_SHAPE;
use parsewright_support::{IdVec, components_among};
use std::collections::HashMap;
use std::rc::Rc;

#[derive(Default)]
pub struct Drops {
    /// The derived types that are recursive, or that hold one that is.
    pub nodes: Vec<Node>,
    pub stand_ins: Vec<StandIn>,
    /// The shapes of the rules' own types, where those are not leaves.
    shapes: HashMap<Type, Shape>,
}

pub struct Node {
    pub rule: RuleId,
    /// The variants that may have links, with a shape for each field.
    pub variants: Vec<(Rc<Constructor>, Vec<Shape>)>,
}

/// Where a value's links are. A container, such as a `Box` or a `Vec`, has the shape of its contents.
#[derive(Clone)]
pub enum Shape {
    /// It has none that the grammar knows of.
    Leaf,
    /// It is one of [`Drops::nodes`]. An instance of a generic type has a shape of its own, since two
    /// that are spelled differently may still be one type.
    Node(Option<RuleId>),
    Tuple(Vec<Shape>),
    /// A collection, whose iterator gives items of this shape.
    Items(Box<Shape>),
    /// That shape if rustc finds that this type has it, and otherwise a leaf.
    Guess(Box<syn::Type>, Box<Shape>),
}

impl Shape {
    pub fn is_leaf(&self) -> bool {
        matches!(self, Self::Leaf)
    }

    pub fn of_node(model: &Model, rule: RuleId) -> Self {
        Self::Node((!model.rules[rule].arguments.is_empty()).then_some(rule))
    }

    /// For a type of `grammar!`, of which only the spelling is known: whatever is not a tuple
    /// might be a node.
    fn guess(written: &syn::Type, home: Option<&Home>) -> Self {
        let shape = match contents(written) {
            syn::Type::Tuple(tuple) => {
                let members = tuple.elems.iter();
                Self::tuple(members.map(|member| Self::guess(member, home)).collect())
            }
            _ => Self::Node(None),
        };
        let named = match home {
            Some(home) => syn::Type::Verbatim(home.project(written)),
            None => written.clone(),
        };
        match shape {
            Self::Leaf => shape,
            _ => Self::Guess(named.into(), shape.into()),
        }
    }

    fn items(item: Self) -> Self {
        if item.is_leaf() {
            item
        } else {
            Self::Items(item.into())
        }
    }

    fn tuple(members: Vec<Self>) -> Self {
        match members.iter().all(Self::is_leaf) || members.len() > MAX_TUPLE_SHAPE {
            true => Self::Leaf,
            false => Self::Tuple(members),
        }
    }
}

/// What the containers around `written` hold.
fn contents(written: &syn::Type) -> &syn::Type {
    match (bare_type(written), outer_type(written)) {
        (syn::Type::Slice(slice), _) => contents(&slice.elem),
        (_, Some((_, Some(argument)))) => contents(argument),
        (other, _) => other,
    }
}

/// The members of the tuple that `written` is or holds, each of which gets a guess of its own.
pub fn tuple_members(written: &syn::Type) -> Vec<&syn::Type> {
    match contents(written) {
        syn::Type::Tuple(tuple) => tuple.elems.iter().collect(),
        _ => Vec::new(),
    }
}

impl Drops {
    pub fn new(model: &Model) -> Self {
        let is_deep = deep_rules(model);
        let deep = || model.rules.ids().filter(|&rule| is_deep[rule]);
        let is_derived = |&rule: &RuleId| model.definition(rule).is_derived();
        let mut drops = Self::default();
        for (rule, value) in
            deep().filter_map(|rule| Some((rule, model.rules[rule].value.as_ref()?)))
        {
            if is_derived(&rule) {
                drops
                    .shapes
                    .insert(value.clone(), Shape::of_node(model, rule));
            } else if let Some((written, home)) = value.at_home() {
                let guess = Shape::guess(&written, Some(home));
                drops.shapes.insert(value.clone(), guess);
            } else if let Some(written) = value.to_syntax() {
                let guess = || Shape::guess(&written, None);
                drops.shapes.entry(value.clone()).or_insert_with(guess);
            }
        }
        drops.nodes = deep()
            .filter(is_derived)
            .map(|rule| drops.node(model, rule))
            .collect();
        drops.stand_ins = stand_ins::plan(model, &is_deep);
        drops
    }

    pub fn shape(&self, value: &Type) -> Shape {
        match value {
            Type::Payload(_) => Shape::Leaf,
            Type::Named(_) => self.shapes.get(value).cloned().unwrap_or(Shape::Leaf),
            Type::Option(inner) | Type::Vec(inner) => self.shape(inner),
            Type::Tuple(members) => {
                Shape::tuple(members.iter().map(|member| self.shape(member)).collect())
            }
        }
    }

    fn node(&self, model: &Model, rule: RuleId) -> Node {
        let definition = model.definition(rule);
        let variants = definition.constructors.iter().filter_map(|constructor| {
            constructor.accessor.as_ref()?;
            let shape = |field| self.field_shape(model, rule, constructor, field);
            let shapes: Vec<Shape> = constructor.fields.iter().map(shape).collect();
            (!shapes.iter().all(Shape::is_leaf)).then(|| (constructor.clone(), shapes))
        });
        Node {
            rule,
            variants: variants.collect(),
        }
    }

    /// The shape of a `given` after `conversion`.
    fn converted(&self, given: &Type, conversion: &Conversion) -> Shape {
        match (conversion, given) {
            _ if !conversion.makes_collection() => self.shape(given),
            (Conversion::Collect(_), Type::Vec(item)) => Shape::items(self.shape(item)),
            (Conversion::Then(_, each, Wrapper::Collection | Wrapper::Slice), Type::Vec(item)) => {
                match &**each {
                    Conversion::EachItem(_, inner) => Shape::items(self.converted(item, inner)),
                    _ => Shape::Leaf,
                }
            }
            (Conversion::Then(_, inner, Wrapper::Some), _) => {
                Shape::items(self.converted(given, inner))
            }
            (Conversion::EachOption(_, inner), Type::Option(given))
            | (Conversion::EachItem(_, inner), Type::Vec(given)) => {
                Shape::items(self.converted(given, inner))
            }
            (Conversion::EachMember(_, members), Type::Tuple(given)) => Shape::tuple(
                given
                    .iter()
                    .zip(members)
                    .map(|(given, inner)| self.converted(given, inner))
                    .collect(),
            ),
            _ => self.shape(given),
        }
    }

    /// A guess at what a function makes of a `given`: a list may have become another collection.
    fn collected(&self, given: &Type, declared: &syn::Type) -> Shape {
        let is_container = |name: &syn::Ident| {
            ["Vec", "Box", "Rc", "Arc", "Option"]
                .iter()
                .any(|known| name == known)
        };
        match (given, outer_type(declared)) {
            (Type::Vec(item), Some((name, _))) if !is_container(name) => {
                Shape::items(self.shape(item))
            }
            _ => self.shape(given),
        }
    }

    /// The shape of what fills `field`. It may not fit if a function stands between them, so
    /// generated code lets rustc check it.
    fn field_shape(
        &self,
        model: &Model,
        rule: RuleId,
        constructor: &Rc<Constructor>,
        field: &Field,
    ) -> Shape {
        if !field.is_exposed {
            return Shape::Leaf;
        }
        let filled = model.rules[rule]
            .alternatives
            .iter()
            .filter_map(|alternative| {
                let Build::Construct(used, arguments) = &alternative.build else {
                    return None;
                };
                let argument = arguments
                    .iter()
                    .find(|argument| argument.field == field.member);
                let fillings = argument
                    .filter(|_| Rc::ptr_eq(used, constructor))?
                    .fillings();
                let mut shapes = fillings.into_iter().map(|filling| match &filling.by {
                    Filler::Conversion(conversion) => self.converted(&filling.given, conversion),
                    Filler::Function(_) => self.collected(&filling.given, &field.declared),
                });
                shapes.find(|shape| !shape.is_leaf())
            });
        let otherwise = if field.names_own_type {
            Shape::of_node(model, rule)
        } else {
            Shape::Leaf
        };
        filled
            .into_iter()
            .find(|shape| !shape.is_leaf())
            .unwrap_or(otherwise)
    }
}

/// For each rule, whether it leads to a derived type that can contain itself.
fn deep_rules(model: &Model) -> IdVec<RuleId, bool> {
    let uses: IdVec<RuleId, Vec<RuleId>> = model.rules.iter().map(Rule::uses).collect();
    let rules: Vec<RuleId> = uses.ids().collect();
    let mut is_deep = IdVec::from(vec![false; uses.len()]);
    // Each component comes after those that it uses.
    for component in components_among(&rules, &|rule| uses[rule].clone())
        .iter()
        .rev()
    {
        let is_cycle = component.len() > 1 || uses[component[0]].contains(&component[0]);
        let deep = component.iter().any(|&rule| {
            let definition = model.definition(rule);
            let mut fields = definition
                .constructors
                .iter()
                .flat_map(|variant| &variant.fields);
            // An action may build a recursive variant that has no rule.
            let is_recursive = is_cycle || fields.any(|field| field.names_own_type);
            definition.is_derived() && is_recursive || uses[rule].iter().any(|&used| is_deep[used])
        });
        component.iter().for_each(|&rule| is_deep[rule] = deep);
    }
    is_deep
}
