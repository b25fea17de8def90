//! Edited syntax trees of the random grammars against fresh parses.

use crate::derivation::sentences;
use crate::grammar_model::Model;
use crate::random::Random;
use crate::{forks, grammars, marked_batch, tokens};
use parsewright::SyntaxTree;

#[path = "../../syntax/check.rs"]
mod check;

/// The index of a grammar in its batch, and its `parse_syntax`.
pub type Syntax = (usize, fn(&str) -> SyntaxTree);

/// Edits the longest of some sentences, with the words of all. It gives how many edits left no error.
fn edit(
    model: &Model,
    parse: fn(&str) -> SyntaxTree,
    spell: fn(&[usize], &mut Random) -> String,
    (seed, count): (u64, usize),
) -> usize {
    let random = &mut Random::new(seed);
    let texts: Vec<_> = (sentences(model, random, 20).iter())
        .filter(|(tokens, _)| tokens.len() < 60)
        .map(|(tokens, _)| spell(tokens, random))
        .collect();
    let mut words: Vec<_> = texts
        .iter()
        .flat_map(|text| text.split_inclusive(' '))
        .collect();
    words.push("?");
    let sample = texts.iter().max_by_key(|text| text.len()).unwrap();
    check::random_edits(parse, sample, &words, seed, count)
}

#[test]
fn edits_of_lr_grammars_give_the_trees_of_fresh_parses() {
    let ((seed, count), mut total, mut correct) = (check::batch(60), 0, 0);
    for &(index, parse) in grammars::SYNTAX {
        let (model, spell) = (
            &grammars::BATCH[index],
            |tokens: &[usize], _: &mut Random| tokens::text(tokens),
        );
        // Where settled conflicts leave no way to end a text, a repair tries every token for long.
        let count = count
            / if model.token_count == tokens::MANY {
                10
            } else {
                1
            };
        correct += edit(model, parse, spell, (seed, count));
        total += count;
    }
    println!("{total} edits");
    assert!(correct > count / 4, "too few are correct: {correct}");
}

#[test]
fn edits_of_grammars_with_forks_give_the_trees_of_fresh_parses() {
    let ((seed, count), mut correct) = (check::batch(60), 0);
    // Few edits leave such a text correct, so each grammar gets two texts.
    let seeds = [seed, !seed];
    for &(index, parse) in forks::SYNTAX {
        let model = forks::RECIPES[index].model().unwrap();
        let spell =
            |tokens: &[usize], random: &mut Random| marked_batch::text(tokens, random, false);
        for seed in seeds {
            correct += edit(&model, parse, spell, (seed, count));
        }
    }
    println!("{} edits", count * seeds.len() * forks::SYNTAX.len());
    assert!(correct > count / 4, "too few are correct: {correct}");
}
