//! Generated parsers against Earley's algorithm, against the derivations that made their input,
//! and against one another.

use crate::earley::recognise;
use crate::grammar_model::{Element, Model, TOKENS};
use crate::random::Random;
use parsewright::{Error, Span};
use parsewright_grammar::Terminal;
use std::collections::BTreeSet;
use std::fmt::{self, Debug};

parsewright::lexer! {
    pub enum Token<'src> {
        _ = " ", A = "a", B = "b", C = "c", D = "d", E = "e", Digit(&'src str) = regex("[0-9]"),
    }
}

#[derive(PartialEq)]
pub struct Node(String);

impl Debug for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

struct Place(Span);

impl Debug for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.0.start == self.0.end {
            f.write_str("@")
        } else {
            write!(f, "@{:?}", self.0.range())
        }
    }
}

fn node(name: &str, parts: &[&dyn Debug]) -> Node {
    Node(format!("{name}{parts:?}"))
}

struct Compiled {
    parse: fn(&str, usize) -> Result<Node, Error>,
    recover: fn(&str) -> (Option<Node>, Vec<Error>),
    from_tokens: fn(&str) -> Result<Node, Error>,
}

macro_rules! compiled {
    ($start:ty) => {
        Compiled {
            parse: |text, limit| <$start>::parser().depth_limit(limit).parse(text),
            recover: |text| <$start>::parser().parse_recovering(text),
            from_tokens: |text| <$start>::parser().parse_tokens(Token::lexer(text)),
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

/// A random derivation. Token `i` of its text lies at offset `2 * i`.
struct Derivation<'a> {
    model: &'a Model,
    random: &'a mut Random,
    tokens: Vec<usize>,
    fuel: usize,
}

impl Derivation<'_> {
    fn place(&self, first: usize) -> Node {
        Node(if first == self.tokens.len() {
            "@".to_owned()
        } else {
            format!("@{}..{}", 2 * first, 2 * self.tokens.len() - 1)
        })
    }

    /// The value that the actions must make, or `None` if the derivation grew too long.
    fn rule(&mut self, rule: usize) -> Option<Node> {
        self.fuel = self.fuel.checked_sub(1)?;
        let alternatives = &self.model.rules[rule].alternatives;
        let number = self.random.below(alternatives.len());
        let (alternative, first) = (&alternatives[number], self.tokens.len());
        let mut parts = Vec::new();
        for (index, element) in alternative.elements.iter().enumerate() {
            let start = self.tokens.len();
            parts.extend(self.element(element)?);
            parts.extend((alternative.placed == Some(index)).then(|| self.place(start)));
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
                show(&letter(*token, self.tokens.len() - 1).to_string())
                    .filter(|_| element.has_value())
            }
            Element::Rule(rule) => Some(self.rule(*rule)?),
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

fn letter(token: usize, position: usize) -> char {
    char::from(if token + 1 == TOKENS.len() {
        b'0' + (position % 10) as u8
    } else {
        b'a' + token as u8
    })
}

fn text(tokens: &[usize]) -> String {
    tokens
        .iter()
        .enumerate()
        .flat_map(|(position, &token)| [letter(token, position), ' '])
        .collect()
}

fn sentences(model: &Model, random: &mut Random, count: usize) -> Vec<(Vec<usize>, Node)> {
    let sentence = |_| {
        let mut derivation = Derivation {
            model,
            random,
            tokens: Vec::new(),
            fuel: 40,
        };
        derivation.rule(0).map(|value| (derivation.tokens, value))
    };
    (0..20 * count).filter_map(sentence).take(count).collect()
}

/// Sentences with up to two tokens inserted, deleted or replaced.
fn mutations(model: &Model, random: &mut Random, count: usize) -> Vec<Vec<usize>> {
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
                (random.below(3) > 0).then(|| random.below(TOKENS.len())),
            );
        }
    }
    all
}

fn without_conflicts() -> impl Iterator<Item = (Model, &'static [Compiled; 3])> {
    Model::batch(SEED)
        .into_iter()
        .zip(COMPILED)
        .filter(|(model, _)| model.settings.is_empty())
}

#[test]
fn a_sentence_gives_the_values_and_spans_of_its_derivation() {
    let mut random = Random::new(SEED);
    for (model, forms) in without_conflicts() {
        let sentences = sentences(&model, &mut random, 100);
        assert!(!sentences.is_empty());
        for (tokens, value) in sentences {
            for form in forms {
                assert_eq!(
                    (form.parse)(&text(&tokens), 1000).as_ref(),
                    Ok(&value),
                    "{}",
                    model.grammar()
                );
            }
        }
    }
}

#[test]
fn acceptance_and_expected_tokens_are_earleys() {
    let (mut random, mut refused) = (Random::new(SEED), 0);
    for (model, forms) in without_conflicts() {
        let grammar = model.grammar();
        let name = |&terminal: &Terminal| {
            if terminal == Terminal::END {
                "end of input"
            } else {
                grammar.name(terminal)
            }
            .to_owned()
        };
        for tokens in mutations(&model, &mut random, 100)
            .into_iter()
            .filter(|tokens| tokens.len() < 30)
        {
            let terminals: Vec<_> = tokens
                .iter()
                .map(|token| Terminal::new(token + 1))
                .collect();
            let truth = recognise(&grammar, &terminals)
                .map_err(|(at, expected)| (at, expected.iter().map(name).collect()));
            refused += usize::from(truth.is_err());
            for form in forms {
                let found = (form.parse)(&text(&tokens), 1000)
                    .map(drop)
                    .map_err(|error| {
                        (
                            error.span().start.div_ceil(2),
                            error.expected().map(String::from).collect::<BTreeSet<_>>(),
                        )
                    });
                assert_eq!(found, truth, "{grammar}on {}", text(&tokens));
            }
        }
    }
    assert!(refused > 300, "too few inputs are errors: {refused}");
}

#[test]
fn direct_code_and_tables_agree_on_errors_repairs_and_limits() {
    let mut random = Random::new(SEED);
    for (index, (model, [tables, others @ ..])) in
        Model::batch(SEED).iter().zip(COMPILED).enumerate()
    {
        for tokens in mutations(model, &mut random, 40)
            .into_iter()
            .filter(|tokens| tokens.len() < 60)
        {
            let mut text = text(&tokens);
            if random.below(8) == 0 {
                text.insert(random.below(text.len() + 1), '?');
            }
            let limit = 17 + random.below(8);
            let (whole, limited, recovered) = (
                (tables.parse)(&text, 1000),
                (tables.parse)(&text, limit),
                (tables.recover)(&text),
            );
            for form in others {
                assert_eq!(
                    (form.parse)(&text, 1000),
                    whole,
                    "grammar {index} on {text}"
                );
                assert_eq!(
                    (form.parse)(&text, limit),
                    limited,
                    "grammar {index} on {text}"
                );
                assert_eq!(
                    (form.recover)(&text),
                    recovered,
                    "grammar {index} on {text}"
                );
            }
            let summary = |error: &Error| {
                (
                    error.span().start.min(text.trim_end().len()),
                    error.expected().map(String::from).collect::<Vec<_>>(),
                )
            };
            assert_eq!(
                (tables.from_tokens)(&text).as_ref().map_err(summary),
                whole.as_ref().map_err(summary)
            );
            assert_eq!(
                recovered.1.first().map(summary),
                whole.as_ref().err().map(summary)
            );
        }
    }
}
