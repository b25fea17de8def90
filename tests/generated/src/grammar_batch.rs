//! Which random grammars are compiled.

use crate::derived::with_many_options;
use crate::element::Element;
use crate::grammar_model::{Alternative, Model, Tree};
use crate::random::Random;
use crate::tokens::{CAPITAL, DIGIT, FEW, MANY, MASK_BITS};
use parsewright_codegen::plan::MAX_INLINED_TOKENS;
use parsewright_grammar::Grammar;
use parsewright_lr::{Algorithm, Automaton, Table};

const ALGORITHMS: [(&str, Algorithm); 4] = [
    ("ielr", Algorithm::Ielr),
    ("lalr", Algorithm::Lalr),
    ("slr", Algorithm::Slr),
    ("lr1", Algorithm::Lr1),
];

pub fn batch(seed: u64, grown: &[Growth]) -> Vec<Model> {
    let random = &mut Random::new(seed);
    let first = [0, 1, 2, 3, 4, DIGIT];
    let mut batch: Vec<_> = (0..18).map(|turn| small(random, &first, turn)).collect();
    batch.extend((0..3).map(|_| with_operators(random, &first)));
    for turn in 0..3 {
        let alphabet = sharing_bits(random);
        batch.push(small(random, &alphabet, turn));
    }
    let alphabet = sharing_bits(random);
    batch.push(with_operators(random, &alphabet));
    batch.extend(grown.iter().map(Growth::model));
    let mut trees = [Tree::Owned, Tree::Arena];
    trees.rotate_left(random.below(2));
    for (turn, clauses) in [6, 6, 7, 13].into_iter().enumerate() {
        batch.push(with_many_options(random, trees[turn % 2], clauses));
    }
    batch
}

/// Three pairs of tokens that a mask of terminals cannot tell apart.
pub fn sharing_bits(random: &mut Random) -> [usize; FEW] {
    let one = random.below(DIGIT);
    let other = FEW + random.below(MANY - MASK_BITS - FEW);
    [
        one,
        one + MASK_BITS,
        other,
        other + MASK_BITS,
        CAPITAL,
        DIGIT,
    ]
}

/// The algorithms take turns, and every third grammar has conflicts.
fn small(random: &mut Random, alphabet: &[usize; FEW], turn: usize) -> Model {
    let ((name, algorithm), has_conflicts) = (ALGORITHMS[turn % 4], turn % 3 == 2);
    loop {
        let mut model = Model::new(random, alphabet, name);
        let fits = |table: Table| {
            table.conflicts().is_empty() != has_conflicts && (14..60).contains(&table.state_count())
        };
        if table(&model, algorithm).is_some_and(fits) {
            if has_conflicts {
                settle(&mut model, random);
            }
            return model;
        }
    }
}

/// Enough binary operators for their states to share code, among other rules.
fn with_operators(random: &mut Random, alphabet: &[usize; FEW]) -> Model {
    loop {
        let mut model = Model::new(random, alphabet, "ielr");
        let rule = random.below(model.rules.len() - 1);
        let operators = (alphabet[..4].iter()).map(|&token| {
            vec![
                Element::Rule(rule),
                Element::Token(token),
                Element::Rule(rule),
            ]
        });
        for elements in operators.chain([vec![Element::Token(DIGIT)]]) {
            let alternative = Alternative::of(random, elements);
            model.rules[rule].alternatives.push(alternative);
        }
        if is_sound(&model.grammar()) {
            settle(&mut model, random);
            return model;
        }
    }
}

/// A grammar without conflicts that is grown from a small one, by alternatives that each begin with
/// a token of their own. One rule gets so many of them that its states cannot inline the lexer.
#[derive(Clone, Copy, Debug)]
pub struct Growth {
    pub seed: u64,
    /// How many further alternatives enclose some rule, which is what makes the code large.
    pub nests: usize,
}

impl Growth {
    pub fn model(&self) -> Model {
        let random = &mut Random::new(self.seed);
        loop {
            let alphabet = sharing_bits(random);
            let mut model = Model::new(random, &alphabet, "lalr");
            if !is_clean(&model) {
                continue;
            }
            // Not the last rule, which may be inline.
            let wide = random.below(model.rules.len() - 1);
            let mut unused: Vec<_> = (0..MANY)
                .filter(|token| !alphabet.contains(token))
                .collect();
            for index in 0..MAX_INLINED_TOKENS + 1 + self.nests {
                let opener = unused.swap_remove(random.below(unused.len()));
                let mut elements = vec![Element::Token(opener)];
                if index < self.nests {
                    let inner = Element::Rule(random.below(model.rules.len()));
                    let closer = unused.swap_remove(random.below(unused.len()));
                    elements.extend([inner, Element::Token(closer)]);
                    model.alphabet.push(closer);
                }
                let alternative = Alternative::of(random, elements);
                model.rules[wide].alternatives.push(alternative);
                model.alphabet.push(opener);
            }
            if is_clean(&model) {
                return Model {
                    is_grown: true,
                    ..model
                };
            }
        }
    }
}

fn settle(model: &mut Model, random: &mut Random) {
    let level = |&token| (random.pick(&["left", "left", "right", "nonassoc"]), token);
    model.levels = model.alphabet[..4].iter().map(level).collect();
    model.yacc_defaults = true;
}

/// `None` for a grammar that the macros would refuse.
fn table(model: &Model, algorithm: Algorithm) -> Option<Table> {
    let grammar = model.grammar();
    is_sound(&grammar).then(|| Table::new(&grammar, &Automaton::new(&grammar, algorithm).unwrap()))
}

pub fn is_clean(model: &Model) -> bool {
    table(model, Algorithm::Lalr).is_some_and(|table| table.conflicts().is_empty())
}

pub fn is_sound(grammar: &Grammar) -> bool {
    grammar.unproductive().is_empty()
        && grammar.unreachable().is_empty()
        && grammar.cyclic().is_empty()
}
