//! The symbols of a random rule.

use crate::random::Random;
use crate::tokens::{self, FEW};
use parsewright_grammar::{GrammarBuilder, Nonterminal, Symbol, Terminal};
use std::fmt;

#[derive(Clone)]
pub enum Element {
    Token(usize),
    Rule(usize),
    Optional(Box<Element>),
    Group(Box<[Element; 2]>),
    List {
        item: Box<Element>,
        separator: Option<usize>,
        may_be_empty: bool,
        trailing: bool,
    },
    /// `(A | B)`, whose sides give the same values.
    Choice(Box<[Element; 2]>),
    /// `field:X` in a derive.
    Named(String, Box<Element>),
    /// `X@field` in a derive.
    Placed(String, Box<Element>),
    /// `_:X` in a derive.
    Dropped(Box<Element>),
    /// `without(R0, R0::V1, …)`: a rule, and the rule and number of each alternative that is excluded.
    Without(usize, Vec<(usize, usize)>),
}

impl Element {
    pub fn new(random: &mut Random, alphabet: &[usize; FEW], rules: usize, depth: usize) -> Self {
        let inner = |random: &mut Random| Self::new(random, alphabet, rules, depth - 1);
        match random.below(if depth == 0 { 9 } else { 12 }) {
            0..=5 => Self::Token(random.pick(alphabet)),
            6..=8 => Self::Rule(random.below(rules)),
            9 => Self::Optional(inner(random).into()),
            10 => Self::Group([inner(random), inner(random)].into()),
            _ => {
                let separator = (random.below(2) == 0).then(|| random.pick(&alphabet[..4]));
                let trailing = separator.is_some() && random.below(2) == 0;
                Self::List {
                    item: inner(random).into(),
                    separator,
                    may_be_empty: random.below(2) == 0,
                    trailing,
                }
            }
        }
    }

    pub fn has_value(&self) -> bool {
        match self {
            Self::Token(token) => tokens::has_value(*token),
            Self::Group(parts) => parts.iter().any(Self::has_value),
            Self::Choice(sides) => sides[0].has_value(),
            Self::Dropped(_) => false,
            _ => true,
        }
    }

    /// Whether it, or an element inside it, passes `test`.
    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Token(_) | Self::Rule(_) | Self::Without(..) => false,
                Self::Group(parts) | Self::Choice(parts) => parts.iter().any(|part| part.any(test)),
                Self::List {
                    item, separator, ..
                } => item.any(test) || separator.is_some_and(|token| test(&Self::Token(token))),
                Self::Optional(inner)
                | Self::Named(_, inner)
                | Self::Placed(_, inner)
                | Self::Dropped(inner) => inner.any(test),
            }
    }

    pub fn has_name(&self) -> bool {
        self.any(&|element| matches!(element, Self::Named(..) | Self::Placed(..)))
    }

    /// As it is written before `?` or `*`.
    fn operand(&self) -> String {
        match self {
            Self::Named(..) | Self::Placed(..) | Self::Dropped(_) => format!("({self})"),
            _ => self.to_string(),
        }
    }

    /// The textbook's translation, with a new nonterminal for each form. It ignores restrictions.
    pub fn symbol(&self, builder: &mut GrammarBuilder) -> Symbol {
        let token = |token: usize| Symbol::from(Terminal::new(token + 1));
        let define = |builder: &mut GrammarBuilder, rights: &dyn Fn(Symbol) -> Vec<Vec<Symbol>>| {
            let left = builder.nonterminal(self.to_string());
            for right in rights(left.into()) {
                builder.production(left, right);
            }
            Symbol::from(left)
        };
        match self {
            Self::Token(index) => token(*index),
            Self::Rule(rule) | Self::Without(rule, _) => Nonterminal::new(rule + 1).into(),
            Self::Optional(inner) => {
                let inner = inner.symbol(builder);
                define(builder, &|_| vec![vec![], vec![inner]])
            }
            Self::Named(_, inner) | Self::Placed(_, inner) | Self::Dropped(inner) => {
                inner.symbol(builder)
            }
            Self::Choice(sides) => {
                let rights: Vec<_> = sides
                    .iter()
                    .map(|side| vec![side.symbol(builder)])
                    .collect();
                define(builder, &|_| rights.clone())
            }
            Self::Group(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| part.symbol(builder)).collect();
                define(builder, &|_| vec![parts.clone()])
            }
            Self::List {
                item,
                separator,
                may_be_empty,
                trailing,
            } => {
                let (item, separator) = (item.symbol(builder), separator.map(token));
                let core = define(builder, &|list| {
                    vec![
                        vec![item],
                        [list].into_iter().chain(separator).chain([item]).collect(),
                    ]
                });
                let mut rights = vec![vec![core]];
                rights.extend(
                    separator
                        .filter(|_| *trailing)
                        .map(|separator| vec![core, separator]),
                );
                rights.extend(may_be_empty.then(Vec::new));
                define(builder, &|_| rights.clone())
            }
        }
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Token(token) => f.write_str(&tokens::name(*token)),
            Self::Rule(rule) => write!(f, "R{rule}"),
            Self::Without(rule, excluded) => {
                let variants = excluded
                    .iter()
                    .map(|(rule, number)| format!(", R{rule}::V{number}"));
                write!(f, "without(R{rule}{})", variants.collect::<String>())
            }
            // `field:X?` means `(field:X)?`. Each spelling gets half of the fields.
            Self::Optional(inner) => match &**inner {
                Self::Named(field, _) if field.ends_with(['0', '2', '4', '6', '8']) => {
                    write!(f, "{inner}?")
                }
                _ => write!(f, "{}?", inner.operand()),
            },
            Self::Choice(sides) => write!(f, "({} | {})", sides[0], sides[1]),
            Self::Named(field, inner) => write!(f, "{field}:{inner}"),
            Self::Placed(field, inner) => write!(f, "{inner}@{field}"),
            Self::Dropped(inner) => write!(f, "_:{inner}"),
            Self::Group(parts) => write!(f, "({} {})", parts[0], parts[1]),
            Self::List {
                item,
                separator: None,
                may_be_empty,
                ..
            } => write!(f, "{item}{}", if *may_be_empty { "*" } else { "+" }),
            Self::List {
                item,
                separator: Some(separator),
                may_be_empty,
                trailing,
            } => {
                let (name, last) = (
                    if *may_be_empty { "list" } else { "list1" },
                    if *trailing { ", trailing" } else { "" },
                );
                write!(f, "{name}({item}, {}{last})", tokens::name(*separator))
            }
        }
    }
}
