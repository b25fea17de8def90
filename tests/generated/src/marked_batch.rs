//! Which grammars with forks are compiled, and their inputs.

use crate::derivation::sentences;
use crate::grammar_model::Model;
use crate::grammar_source;
use crate::marked::Motif::{self, *};
use crate::marked::Recipe;
use crate::overlapping::entry;
use crate::random::Random;
use crate::readings::{Oracle, Trait, productions};
use parsewright_codegen::inspect;

/// For each grammar: its motifs, and what some of its sentences must show.
const WANTED: [(&[Motif], &[Trait]); 17] = [
    (&[Twins], &[Trait::Fork]),
    (&[Twins, Palindrome], &[Trait::Fork]),
    (&[HiddenRecursion], &[Trait::HiddenRecursion]),
    (
        &[HiddenRecursion, Twins, Preference],
        &[Trait::HiddenRecursion, Trait::Preference],
    ),
    (&[Dangling, Preference], &[Trait::Preference]),
    (
        &[Detour, Detour, Preference, Unchecked],
        &[Trait::Preference, Trait::Ambiguity],
    ),
    (&[Operators, Detour, Preference], &[Trait::Preference]),
    (
        &[Rivals, Twins, Preference, Unchecked],
        &[Trait::Preference, Trait::Ambiguity],
    ),
    (&[Rivals, Rivals], &[Trait::Context, Trait::TokenOrder]),
    (&[Rivals, Twins], &[Trait::Context, Trait::Fork]),
    (
        &[Rivals, HiddenRecursion],
        &[Trait::Context, Trait::HiddenRecursion],
    ),
    (
        &[Rivals, Detour, Preference],
        &[Trait::TokenOrder, Trait::Preference],
    ),
    (&[Operators, Restriction], &[Trait::Refusal]),
    (
        &[Twins, Restriction, Restriction],
        &[Trait::Refusal, Trait::Fork],
    ),
    (
        &[Detour, Restriction, Preference],
        &[Trait::Refusal, Trait::Preference],
    ),
    (
        &[Rivals, Operators, Restriction],
        &[Trait::Refusal, Trait::Context],
    ),
    (
        &[Options, Restriction, Preference],
        &[Trait::Refusal, Trait::Preference],
    ),
];

const MAX_PRODUCTIONS: usize = 28;
/// Where an input ends early in a long rule, the search for a repair would take seconds.
const MAX_SYMBOLS: usize = 5;
const MAX_TOKENS: usize = 12;

pub fn recipes(seed: u64) -> Vec<Recipe> {
    let mut random = Random::new(seed);
    let find = |(motifs, traits): (&'static [Motif], &[Trait])| {
        let mut recipes = (0..5000).map(|_| Recipe {
            motifs,
            seed: random.below(1 << 30) as u64,
        });
        let fits = |model: Model| {
            (motifs.contains(&Options) || is_small(&model))
                && shows(&model, traits)
                && compiles(&model)
        };
        let found = recipes.find(|recipe| recipe.model().is_some_and(fits));
        found.unwrap_or_else(|| panic!("no grammar with {motifs:?} shows {traits:?}"))
    };
    WANTED.map(find).to_vec()
}

fn is_small(model: &Model) -> bool {
    let productions = productions(model);
    productions.len() <= MAX_PRODUCTIONS
        && productions
            .iter()
            .all(|one| one.form.symbols.len() <= MAX_SYMBOLS)
}

/// Whether a few sentences show these traits, and are ambiguous only if that is wanted.
fn shows(model: &Model, wanted: &[Trait]) -> bool {
    let (mut oracle, random) = (Oracle::new(model), &mut Random::new(0));
    let mut seen = Vec::new();
    for tokens in short(
        sentences(model, random, 16)
            .into_iter()
            .map(|(tokens, _)| tokens),
    ) {
        let Some(search) = oracle.search(&text(&tokens, random, false)) else {
            return false;
        };
        seen.extend(oracle.traits(&search));
        if seen.contains(&Trait::Ambiguity) && !wanted.contains(&Trait::Ambiguity) {
            return false;
        }
    }
    seen.contains(&Trait::Tree) && wanted.iter().all(|one| seen.contains(one))
}

fn compiles(model: &Model) -> bool {
    inspect::parser(&grammar_source::scope(model, "tables")).is_ok()
}

/// Those for which the oracle may have the time.
pub fn short(inputs: impl IntoIterator<Item = Vec<usize>>) -> Vec<Vec<usize>> {
    inputs
        .into_iter()
        .filter(|tokens| tokens.len() <= MAX_TOKENS)
        .collect()
}

/// A text for each token. If it `is_tight`, some may run together.
pub fn text(tokens: &[usize], random: &mut Random, is_tight: bool) -> String {
    let mut text = String::new();
    for &token in tokens {
        let needs_no_space = text.is_empty() || is_tight && random.below(2) == 0;
        if !needs_no_space {
            text.push(' ');
        }
        text += random.pick(entry(token).samples);
    }
    text
}
