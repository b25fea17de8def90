//! Random grammars with conflicts that `fork` or `prefer` allow, contextual tokens and restrictions.
//!
//! A random grammar with conflicts is nearly always ambiguous in a dull way. So each of these is a
//! small random one, into which some [`Motif`]s are planted at random.

use crate::derived::derive;
use crate::element::Element::{self, Token};
use crate::grammar_batch::{is_clean, is_sound};
use crate::grammar_model::{Alternative, Mark, Model, Rule, Tree};
use crate::overlapping::{self, entry};
use crate::random::Random;
use crate::tokens::{FEW, MANY, has_value};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Motif {
    /// `R → A X "a" | B X "b"`, where `A` and `B` match the same.
    Twins,
    /// `R → E R "a"`, where `E` may be empty.
    HiddenRecursion,
    /// `R → "a" R "a" | "a"`.
    Palindrome,
    /// `R → "a" R | "a" R "b" R`.
    Dangling,
    /// `R → R Op R`, mostly with precedence.
    Operators,
    /// `R → "a" "b"? "c"? … R?`, with enough options to be right-factored.
    Options,
    /// A second way to derive some alternative's text.
    Detour,
    /// Two alternatives that begin with tokens of which at least one is contextual.
    Rivals,
    /// `without(…)` around some uses of rules.
    Restriction,
    /// Some marks are `prefer`.
    Preference,
    /// Every rule is marked, and `yacc_defaults` leaves ambiguities to be found at run time.
    Unchecked,
}

/// What a grammar is made from. The build script finds recipes whose grammars compile.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub motifs: &'static [Motif],
    pub seed: u64,
}

impl Recipe {
    /// `None` for a grammar that has a useless or cyclic rule.
    pub fn model(&self) -> Option<Model> {
        let (random, has) = (&mut Random::new(self.seed), |motif| {
            self.motifs.contains(&motif)
        });
        let mut garden = Garden::new(random, has(Motif::Rivals));
        self.motifs.iter().for_each(|&motif| garden.plant(motif));
        let Garden { mut model, .. } = garden;
        model.yacc_defaults = has(Motif::Unchecked);
        // The weaker constructions let precedence settle conflicts that are not there, and factor no rule.
        let may_be_weak = model.levels.is_empty() && !has(Motif::Options);
        let algorithms = ["ielr", "ielr", "lr1", "lalr", "slr"];
        model.algorithm = random.pick(&algorithms[..if may_be_weak { 5 } else { 3 }]);
        for alternative in model
            .rules
            .iter_mut()
            .flat_map(|rule| &mut rule.alternatives)
        {
            alternative.mark = match random.below(12) {
                0..4 if has(Motif::Preference) => Some(Mark::Prefer),
                4 if !model.yacc_defaults => None,
                _ => Some(Mark::Fork),
            };
        }
        model.alphabet = (MANY..model.token_count)
            .filter(|&token| model.uses(token))
            .collect();
        // Only a derive has variants to exclude.
        if has(Motif::Restriction) || random.below(4) == 0 {
            derive(&mut model, random, Tree::Owned, |_, _, _| None);
        }
        is_sound(&model.grammar()).then_some(model)
    }
}

/// A grammar that is being planted.
struct Garden<'a> {
    random: &'a mut Random,
    model: Model,
    alphabet: [usize; FEW],
    /// The rule that most motifs go into, so that they meet.
    favourite: usize,
}

impl<'a> Garden<'a> {
    fn new(random: &'a mut Random, is_contextual: bool) -> Self {
        let token_count = if is_contextual {
            overlapping::ALL
        } else {
            overlapping::PLAIN
        };
        let mut alphabet: [usize; FEW] = std::array::from_fn(|index| MANY + index);
        for _ in 0..if is_contextual { 3 } else { 0 } {
            let token = MANY + random.below(token_count - MANY);
            let place = if has_value(token) {
                4 + random.below(2)
            } else {
                random.below(4)
            };
            alphabet[place] = token;
        }
        let may_have_conflicts = random.below(3) == 0;
        let model = loop {
            let model = Model {
                token_count,
                ..Model::new(random, &alphabet, "ielr")
            };
            if is_sound(&model.grammar()) && (may_have_conflicts || is_clean(&model)) {
                break model;
            }
        };
        // Not the last rule, which may be inline.
        let favourite = random.below(model.rules.len() - 1);
        Self {
            random,
            model,
            alphabet,
            favourite,
        }
    }

    fn plant(&mut self, motif: Motif) {
        let host = if self.random.below(4) == 0 {
            0
        } else {
            self.favourite
        };
        let own = || Element::Rule(host);
        let [one, other] = [(); 2].map(|()| self.random.pick(&self.alphabet[..4]));
        let sides = match motif {
            Motif::Twins => {
                let (body, middle) = (self.elements(2), self.elements(2));
                let side = |last| {
                    let twin = self.rule(vec![body.clone()]);
                    [vec![twin], middle.clone(), vec![Token(last)]].concat()
                };
                [one, other].map(side).to_vec()
            }
            Motif::HiddenRecursion => {
                let mut sides = vec![vec![]];
                sides.extend((self.random.below(3) == 0).then(|| vec![Token(other)]));
                vec![vec![self.rule(sides), own(), Token(one)]]
            }
            Motif::Palindrome => vec![vec![Token(one), own(), Token(one)], vec![Token(one)]],
            Motif::Dangling => vec![
                vec![Token(one), own()],
                vec![Token(one), own(), Token(other), own()],
            ],
            Motif::Operators => self.operators(host, [one, other]),
            Motif::Options => {
                let mut options = self.alphabet.map(Token).to_vec();
                options.rotate_left(self.random.below(FEW));
                options[self.random.pick(&[2, FEW - 1, FEW - 1])] = own();
                let options = options
                    .into_iter()
                    .map(|option| Element::Optional(option.into()));
                vec![[Token(one)].into_iter().chain(options).collect()]
            }
            Motif::Detour => {
                let alternatives = &self.model.rules[host].alternatives;
                let mut elements = alternatives[self.random.below(alternatives.len())]
                    .elements
                    .clone();
                let start = self.random.below(elements.len());
                let end = elements.len().min(start + 1 + self.random.below(2));
                let detour = self.rule(vec![elements.drain(start..end).collect()]);
                elements.insert(start, detour);
                vec![elements]
            }
            Motif::Rivals => self.rivals([one, other]),
            Motif::Restriction => {
                let framed = [Token(one), self.restricted(self.favourite), Token(other)];
                self.restrict_some();
                vec![framed[self.random.below(4) / 3..3 - self.random.below(4) / 3].to_vec()]
            }
            Motif::Preference | Motif::Unchecked => Vec::new(),
        };
        for elements in sides {
            let alternative = Alternative::of(self.random, elements);
            self.model.rules[host].alternatives.push(alternative);
        }
    }

    fn elements(&mut self, most: usize) -> Vec<Element> {
        let (count, rules) = (self.random.below(most + 1), self.model.rules.len());
        (0..count)
            .map(|_| Element::new(self.random, &self.alphabet, rules, 1))
            .collect()
    }

    /// Adds a rule with these alternatives.
    fn rule(&mut self, sides: Vec<Vec<Element>>) -> Element {
        let alternatives = sides
            .into_iter()
            .map(|side| Alternative::of(self.random, side));
        self.model.rules.push(Rule {
            inline: false,
            alternatives: alternatives.collect(),
        });
        Element::Rule(self.model.rules.len() - 1)
    }

    fn operators(&mut self, host: usize, tokens: [usize; 2]) -> Vec<Vec<Element>> {
        for token in tokens {
            if self.random.below(6) > 0 && self.model.level(token).is_none() {
                let associativity = self.random.pick(&["left", "left", "right", "nonassoc"]);
                self.model.levels.push((associativity, token));
            }
        }
        let mut operators = tokens.map(Token).to_vec();
        if self.random.below(2) == 0 {
            operators = vec![self.rule(operators.into_iter().map(|token| vec![token]).collect())];
            self.model.rules.last_mut().unwrap().inline = true;
        }
        let binary = |operator| vec![Element::Rule(host), operator, Element::Rule(host)];
        operators.into_iter().map(binary).collect()
    }

    fn rivals(&mut self, ends: [usize; 2]) -> Vec<Vec<Element>> {
        let pair = self.random.pick(&overlapping::rivals());
        let (before, middle) = (self.elements(1), self.elements(1));
        let side = |(token, end)| {
            // Two of these may be the text of the rival.
            let is_doubled = entry(token).samples == [">"] && self.random.below(2) == 0;
            let rival = vec![Token(token); 1 + usize::from(is_doubled)];
            let end = Vec::from_iter((self.random.below(3) > 0).then_some(Token(end)));
            [before.clone(), rival, middle.clone(), end].concat()
        };
        pair.into_iter().zip(ends).map(side).collect()
    }

    /// `rule` without one or two variants, which are mostly its own.
    fn restricted(&mut self, rule: usize) -> Element {
        let mut excluded = Vec::new();
        for _ in 0..=self.random.below(2) {
            let any = self.random.below(self.model.rules.len());
            let owner = self.random.pick(&[rule, any]);
            let count = self.model.rules[owner].alternatives.len();
            let variant = (owner, self.random.below(count));
            excluded.extend((count > 1 && !excluded.contains(&variant)).then_some(variant));
        }
        match excluded.is_empty() || self.model.rules[rule].inline {
            true => Element::Rule(rule),
            false => Element::Without(rule, excluded),
        }
    }

    fn restrict_some(&mut self) {
        let mut rules = self.model.rules.clone();
        for alternative in rules.iter_mut().flat_map(|rule| &mut rule.alternatives) {
            for element in &mut alternative.elements {
                if let (&Element::Rule(rule), 0) = (&*element, self.random.below(5)) {
                    *element = self.restricted(rule);
                }
            }
        }
        self.model.rules = rules;
    }
}
