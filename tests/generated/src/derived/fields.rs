//! The fields of a variant: a random type for each, and what docs/reference.md says that it holds.

use crate::element::Element;
use crate::grammar_model::Tree;
use crate::random::Random;
use std::collections::BTreeSet;

/// A variant of an enum, or a struct. Several alternatives may share one.
pub struct Variant {
    /// The number of its first alternative.
    pub number: usize,
    pub is_tuple: bool,
    /// Whether its rules name its fields. Otherwise they fill them in order.
    pub is_named: bool,
    pub fields: Vec<Field>,
}

pub struct Field {
    pub name: String,
    pub attribute: String,
    pub declared: String,
    pub conversion: Conversion,
    /// Whether the field is an `Option` around its symbol's value.
    pub is_wrapped: bool,
    /// How it prints without a symbol. `None` if it always has one.
    absent: Option<&'static str>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Conversion {
    /// Into any type that prints as the value does: a box, a reference, a sequence.
    Plain,
    Span,
    /// A list of tokens into a `BTreeSet`.
    Set,
    /// By `with`, into the [`checksum`] of the printed value.
    Checksum,
}

pub fn checksum(printed: &str) -> usize {
    (printed.bytes()).fold(1, |sum, byte| (sum * 31 + usize::from(byte)) % 1_000_003)
}

impl Field {
    /// For the value of `element`.
    pub fn of_value(
        random: &mut Random,
        tree: Tree,
        name: String,
        element: &Element,
        may_be_absent: bool,
    ) -> Self {
        let of_tokens = |item: &Element| matches!(item, Element::Token(_)) && item.has_value();
        let (conversion, declared) = match element {
            Element::List { item, .. } if of_tokens(item) && tree == Tree::Owned => {
                let item = random.pick(&["String", "&'a str"]);
                (Conversion::Set, format!("BTreeSet<{item}>"))
            }
            _ if !element.has_value() => (Conversion::Plain, "bool".to_owned()),
            _ if random.below(5) == 0 => (Conversion::Checksum, "usize".to_owned()),
            _ => (Conversion::Plain, value_type(random, tree, element, false)),
        };
        let mut settings = Vec::new();
        if conversion == Conversion::Checksum {
            settings.push(random.pick(&[
                "with = summed",
                "with = |value| Ok::<_, String>(summed(value))",
                "with = |value, _context| summed(value)",
            ]));
        }
        let absent = match conversion {
            _ if !may_be_absent || random.below(3) == 0 => None,
            Conversion::Set => Some("{}"),
            Conversion::Checksum => {
                let (setting, value) = random.pick(&[("default", "0"), ("default = 7", "7")]);
                settings.push(setting);
                Some(value)
            }
            _ => empty_value(&declared),
        };
        let mut field = Self::new(
            name,
            declared,
            conversion,
            may_be_absent && absent.is_none(),
        );
        field.absent = field.absent.or(absent);
        if !settings.is_empty() {
            field.attribute = format!("#[field({})]", settings.join(", "));
        }
        field
    }

    pub fn of_span(name: String, may_be_absent: bool) -> Self {
        Self::new(name, "Span".to_owned(), Conversion::Span, may_be_absent)
    }

    fn new(name: String, declared: String, conversion: Conversion, is_wrapped: bool) -> Self {
        Self {
            name,
            attribute: String::new(),
            declared: match is_wrapped {
                true => format!("Option<{declared}>"),
                false => declared,
            },
            conversion,
            is_wrapped,
            absent: is_wrapped.then_some("None"),
        }
    }

    /// How the field must print, given how its symbol's value does if the symbol is there.
    pub fn holds(&self, value: Option<&str>) -> String {
        let Some(value) = value else {
            return self.absent.expect("a symbol is missing").to_owned();
        };
        let converted = match self.conversion {
            Conversion::Plain | Conversion::Span => value.to_owned(),
            Conversion::Checksum => checksum(value).to_string(),
            Conversion::Set => {
                let texts: BTreeSet<_> = value.split('"').skip(1).step_by(2).collect();
                format!("{texts:?}")
            }
        };
        match self.is_wrapped {
            true => format!("Some({converted})"),
            false => converted,
        }
    }
}

const SEQUENCES: [(&str, &str); 6] = [
    ("Vec<", ">"),
    ("VecDeque<", ">"),
    ("LinkedList<", ">"),
    ("Box<[", "]>"),
    ("Rc<[", "]>"),
    ("&'a [", "]"),
];

/// How a field of this type prints without a symbol, if the type allows that.
fn empty_value(declared: &str) -> Option<&'static str> {
    let is_sequence = SEQUENCES.iter().any(|(open, _)| declared.starts_with(open));
    match declared {
        "bool" => Some("false"),
        _ if declared.starts_with("Option<") => Some("None"),
        _ => is_sequence.then_some("[]"),
    }
}

/// A type that can hold the value of `element`. In a list, a recursive type needs no pointer.
fn value_type(random: &mut Random, tree: Tree, element: &Element, is_in_list: bool) -> String {
    let in_arena = tree == Tree::Arena;
    let inner = |random: &mut Random, inner| value_type(random, tree, inner, is_in_list);
    match element {
        _ if !element.has_value() => "()".to_owned(),
        Element::Token(_) if in_arena => "&'a str".to_owned(),
        Element::Token(_) => random
            .pick(&["&'a str", "String", "Box<str>", "Cow<'a, str>"])
            .to_owned(),
        Element::Without(rule, _) => value_type(random, tree, &Element::Rule(*rule), is_in_list),
        Element::Rule(rule) if is_in_list && random.below(3) > 0 => format!("R{rule}<'a>"),
        Element::Rule(rule) if in_arena => format!("&'a R{rule}<'a>"),
        Element::Rule(rule) => format!("{}<R{rule}<'a>>", random.pick(&["Box", "Box", "Rc"])),
        Element::Optional(present) if present.has_value() => {
            format!("Option<{}>", inner(random, present))
        }
        Element::Optional(_) => "bool".to_owned(),
        Element::Choice(sides) => inner(random, &sides[0]),
        Element::Group(parts) => match (parts[0].has_value(), parts[1].has_value()) {
            (true, true) => format!(
                "({}, {})",
                inner(random, &parts[0]),
                inner(random, &parts[1])
            ),
            (is_first, _) => inner(random, &parts[usize::from(!is_first)]),
        },
        Element::List { item, .. } => {
            let (open, close) = SEQUENCES[if in_arena { 5 } else { random.below(5) }];
            format!("{open}{}{close}", value_type(random, tree, item, true))
        }
        Element::Named(..) | Element::Placed(..) | Element::Dropped(_) => {
            unreachable!("names do not nest")
        }
    }
}
