use std::collections::BTreeSet;

use insta::assert_snapshot;
use parsewright_grammar::{Generator, Ll1Table};

use crate::oracle::{EXPRESSIONS, chain, grammar, language, random_grammars};

#[test]
fn sentences_are_in_the_language_and_within_the_bound() {
    let mut several = 0;
    for (seed, grammar) in (0..).zip(random_grammars(400)) {
        let sentences = language(&grammar, 4);
        several += usize::from(sentences.len() > 1);
        let mut generator = Generator::new(&grammar, seed);
        for _ in 0..10 {
            match generator.sentence(4) {
                Some(sentence) => assert!(sentences.contains(&sentence), "{grammar}{sentence:?}"),
                None => assert!(sentences.is_empty(), "{grammar}"),
            }
        }
    }
    assert!(
        several > 150,
        "only {several} grammars have several sentences"
    );
}

#[test]
fn every_short_sentence_turns_up() {
    for text in [EXPRESSIONS, "S->aSbS|@", "S->AB, A->aaa|@, B->bB|c"] {
        let grammar = grammar(text);
        let mut generator = Generator::new(&grammar, 1);
        let found: BTreeSet<_> = (0..3000).filter_map(|_| generator.sentence(5)).collect();
        assert_eq!(found, language(&grammar, 5));
    }
}

#[test]
fn long_sentences_parse_and_use_their_room() {
    let grammar = grammar(EXPRESSIONS);
    let table = Ll1Table::new(&grammar.remove_left_recursion().unwrap());
    let mut generator = Generator::new(&grammar, 2);
    let lengths: Vec<_> = (0..100)
        .map(|_| {
            let sentence = generator.sentence(500).unwrap();
            assert!(table.parse(sentence.clone()).is_ok());
            sentence.len()
        })
        .collect();
    assert!(
        (400..=500).contains(lengths.iter().max().unwrap())
            && lengths.iter().any(|&length| length < 50)
    );
}

#[test]
fn a_seed_fixes_the_sentences() {
    let grammar = grammar(EXPRESSIONS);
    let mut generator = Generator::new(&grammar, 3);
    let sentences = [(); 3].map(|()| grammar.names(generator.sentence(15).unwrap()));
    assert_snapshot!(sentences.join("\n"), @r"
    id
    ( id ) * id
    ( ( ( id * id ) ) * ( id ) )
    ");
}

#[test]
fn the_covering_set_uses_every_useful_production() {
    let mut checked = 0;
    for grammar in random_grammars(4000) {
        let table = Ll1Table::new(&grammar);
        let sentences = Generator::new(&grammar, 0).covering().unwrap();
        assert!(sentences.len() < grammar.productions().len());
        // Only where each sentence has one tree do its productions show.
        if table.is_ll1() {
            let trees: Vec<_> = sentences
                .into_iter()
                .map(|sentence| table.parse(sentence).unwrap())
                .collect();
            let used: BTreeSet<_> = trees.iter().flat_map(|tree| tree.reductions()).collect();
            assert_eq!(
                used.len(),
                grammar.remove_useless().productions().len() - 1,
                "{grammar}"
            );
            checked += usize::from(used.len() > 2);
        }
    }
    assert!(checked > 50, "{checked}");
}

#[test]
fn no_sentence_has_the_error_token() {
    let grammar = grammar("%%\ns: error | 'a' 'b' | error s;");
    let mut generator = Generator::new(&grammar, 0);
    assert_eq!(generator.sentence(1), None);
    assert_eq!(
        generator.covering().unwrap(),
        [generator.sentence(9).unwrap()]
    );
}

#[test]
fn exponential_grammars_end() {
    let doubling = |last| Generator::new(&chain(80, |next| format!("{next} {next}"), last), 0);
    assert_eq!(doubling("a").sentence(usize::MAX), None);
    assert_eq!(doubling("ε").sentence(10), Some(Vec::new()));
    assert!(doubling("a").covering().is_err());
}
