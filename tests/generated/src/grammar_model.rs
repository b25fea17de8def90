//! Random grammars with options, lists, groups, inline rules and spans.

use crate::derived::Variant;
use crate::element::Element;
use crate::random::Random;
use crate::tokens::{self, FEW, MANY};
use parsewright_grammar::{Grammar, GrammarBuilder};
use std::sync::Arc;

#[derive(Clone)]
pub struct Alternative {
    pub elements: Vec<Element>,
    /// The element whose span the action reads.
    pub placed: Option<usize>,
    /// Whether the action reads the rule's span.
    pub spanned: bool,
    /// Whether it only passes on the value of the one rule in it.
    pub passes: bool,
    /// What it builds in a derive.
    pub variant: Option<Arc<Variant>>,
    pub mark: Option<Mark>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Mark {
    Fork,
    Prefer,
}

impl Mark {
    pub fn word(self) -> &'static str {
        match self {
            Self::Fork => "fork",
            Self::Prefer => "prefer",
        }
    }
}

#[derive(Clone)]
pub struct Rule {
    pub inline: bool,
    pub alternatives: Vec<Alternative>,
}

/// How a grammar makes its values.
#[derive(Clone, Copy, PartialEq)]
pub enum Tree {
    /// By the actions of `grammar!`.
    Actions,
    /// As derived types that own their parts.
    Owned,
    /// As derived types of references into an arena.
    Arena,
}

#[derive(Clone)]
pub struct Model {
    pub tree: Tree,
    pub rules: Vec<Rule>,
    /// How many tokens its lexer has.
    pub token_count: usize,
    /// The tokens that its rules may use.
    pub alphabet: Vec<usize>,
    /// Whether it is one of the few large ones.
    pub is_grown: bool,
    pub algorithm: &'static str,
    /// The associativity and the token of each level of precedence, loosest first.
    pub levels: Vec<(&'static str, usize)>,
    /// Whether it has conflicts that are settled as yacc would.
    pub yacc_defaults: bool,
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
            variant: None,
            mark: None,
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
            tree: Tree::Actions,
            rules: (0..count).map(rule).collect(),
            token_count: if alphabet.iter().all(|&token| token < FEW) {
                FEW
            } else {
                MANY
            },
            alphabet: alphabet.to_vec(),
            is_grown: false,
            algorithm,
            levels: Vec::new(),
            yacc_defaults: false,
        }
    }

    pub fn level(&self, token: usize) -> Option<usize> {
        self.levels.iter().position(|&(_, ranked)| ranked == token)
    }

    /// Whether its tokens are [`overlapping`](crate::overlapping), and its actions are logged.
    pub fn is_marked(&self) -> bool {
        self.token_count > MANY
    }

    pub fn elements(&self) -> impl Iterator<Item = &Element> {
        let alternatives = self.rules.iter().flat_map(|rule| &rule.alternatives);
        alternatives.flat_map(|alternative| &alternative.elements)
    }

    pub fn uses(&self, token: usize) -> bool {
        let is_it = |element: &Element| matches!(element, Element::Token(own) if *own == token);
        self.elements().any(|element| element.any(&is_it))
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
