//! Random grammars with options, lists, groups, inline rules and spans.

use crate::random::Random;
use crate::tokens::{self, FEW, MANY};
use parsewright_grammar::{Grammar, GrammarBuilder, Nonterminal, Symbol, Terminal};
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
}

pub struct Alternative {
    pub elements: Vec<Element>,
    /// The element whose span the action reads.
    pub placed: Option<usize>,
    /// Whether the action reads the rule's span.
    pub spanned: bool,
    /// Whether it only passes on the value of the one rule in it.
    pub passes: bool,
}

pub struct Rule {
    pub inline: bool,
    pub alternatives: Vec<Alternative>,
}

pub struct Model {
    pub rules: Vec<Rule>,
    /// How many tokens its lexer has.
    pub token_count: usize,
    /// The tokens that its rules may use.
    pub alphabet: Vec<usize>,
    /// Whether it is one of the few large ones.
    pub is_grown: bool,
    pub algorithm: &'static str,
    /// Empty for a grammar without conflicts. Otherwise, how they are settled.
    pub settings: String,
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
            _ => true,
        }
    }

    /// The textbook's translation, with a new nonterminal for each form.
    fn symbol(&self, builder: &mut GrammarBuilder) -> Symbol {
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
            Self::Rule(rule) => Nonterminal::new(rule + 1).into(),
            Self::Optional(inner) => {
                let inner = inner.symbol(builder);
                define(builder, &|_| vec![vec![], vec![inner]])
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
            Self::Optional(inner) => write!(f, "{inner}?"),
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

impl Alternative {
    fn new(random: &mut Random, alphabet: &[usize; FEW], rules: usize) -> Self {
        let length = random.pick(&[0, 1, 1, 2, 2, 3, 3, 4]);
        let elements: Vec<_> = (0..length)
            .map(|_| Element::new(random, alphabet, rules, 2))
            .collect();
        Self::of(random, elements)
    }

    /// These elements, with a random action.
    pub fn of(random: &mut Random, elements: Vec<Element>) -> Self {
        let length = elements.len();
        let values: Vec<_> = elements
            .iter()
            .filter(|element| element.has_value())
            .collect();
        let passes = matches!(values[..], [Element::Rule(_)]) && random.below(2) == 0;
        let placed = (!passes && length > 0 && random.below(6) == 0).then(|| random.below(length));
        Self {
            elements,
            placed,
            spanned: !passes && random.below(4) == 0,
            passes,
        }
    }
}

impl Model {
    /// The first four tokens of `alphabet` must have no value, since they may be separators.
    pub fn new(random: &mut Random, alphabet: &[usize; FEW], algorithm: &'static str) -> Self {
        let count = 2 + random.below(3);
        let rule = |index: usize| {
            // The last rule may be inline. It then uses only the others, so it cannot contain itself.
            let inline = index + 1 == count && random.below(3) == 0;
            let alternatives = (0..=random.below(3))
                .map(|_| Alternative::new(random, alphabet, count - usize::from(inline)))
                .collect();
            Rule {
                inline,
                alternatives,
            }
        };
        Self {
            rules: (0..count).map(rule).collect(),
            token_count: if alphabet.iter().all(|&token| token < FEW) {
                FEW
            } else {
                MANY
            },
            alphabet: alphabet.to_vec(),
            is_grown: false,
            algorithm,
            settings: String::new(),
        }
    }

    /// A plain grammar of the same language, made without the macros.
    pub fn grammar(&self) -> Grammar {
        let mut builder = GrammarBuilder::new();
        for token in 0..self.token_count {
            builder.terminal(tokens::name(token));
        }
        let lefts: Vec<_> = (0..self.rules.len())
            .map(|rule| builder.nonterminal(format!("R{rule}")))
            .collect();
        for (rule, &left) in self.rules.iter().zip(&lefts) {
            for alternative in &rule.alternatives {
                let right = alternative
                    .elements
                    .iter()
                    .map(|element| element.symbol(&mut builder))
                    .collect();
                builder.production(left, right);
            }
        }
        builder.build(lefts[0])
    }
}
