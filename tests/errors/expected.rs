//! `expected()` against two oracles: trying each token, and Earley's recognizer.

use std::cell::Cell;
use std::collections::BTreeSet;

use parsewright::ErrorKind;
use parsewright::engine::Tables;
use parsewright::lab::grammar::{Grammar, Terminal};
use proptest::prelude::*;

use crate::earley::recognise;
use crate::support::{ALGORITHMS, Built, cases, random_grammar};

/// The terminals that can follow `prefix` in the grammar's language.
fn earley(grammar: &Grammar, prefix: &[Terminal]) -> BTreeSet<usize> {
    let foreign = Terminal::new(grammar.terminals().len());
    let (position, following) = recognise(grammar, &[prefix, &[foreign]].concat()).unwrap_err();
    assert_eq!(position, prefix.len());
    following.into_iter().map(Terminal::index).collect()
}

/// Says after how many prefixes Earley's recognizer was asked, which needs a table without conflicts.
fn check(built: &Built, choices: &[usize], compressed: bool) -> usize {
    let clean = built.table.conflicts().is_empty();
    let (mut prefix, mut asked) = (Vec::new(), 0);
    for choice in choices {
        let takes =
            |letter: &u8| built.progress(&[&prefix[..], &[*letter]].concat()) > prefix.len();
        let (good, bad): (Vec<u8>, Vec<u8>) = built.letters().into_iter().partition(takes);
        let mut tried: Vec<_> = good
            .iter()
            .map(|&letter| char::from(letter).to_string())
            .collect();
        let complete = built.progress(&prefix) > prefix.len();
        tried.extend(complete.then(|| "end of input".into()));

        let text = std::str::from_utf8(&prefix).unwrap();
        let endings = bad.iter().map(|&letter| char::from(letter).to_string());
        for ending in endings
            .chain(["?".into()])
            .chain((!complete).then(String::new))
        {
            let input = format!("{text}{ending}");
            let error = built.parse(&input).unwrap_err();
            if *error.kind() == ErrorKind::EndlessLoop {
                assert!(!clean || compressed, "{input}");
                continue;
            }
            assert_eq!(error.span().start, prefix.len(), "{input}");
            assert_eq!(error.expected().collect::<Vec<_>>(), tried, "{input}");
            if clean {
                let (_, errors) = built.recover(&input);
                assert_eq!(errors[0].kind(), error.kind());
                assert!(errors[0].expected().eq(error.expected()), "{input}");
            }
        }
        if clean {
            let terminal = |letter: &u8| built.terminal(*letter).unwrap() as usize;
            let terminals: Vec<_> = prefix
                .iter()
                .map(|letter| Terminal::new(terminal(letter)))
                .collect();
            let tried = good.iter().map(terminal).chain(complete.then_some(0));
            assert_eq!(earley(&built.grammar, &terminals), tried.collect());
            asked += 1;
        }
        match good.len() {
            0 => break,
            count => prefix.push(good[choice % count]),
        }
    }
    asked
}

#[test]
fn expected_is_exact() {
    let asked = Cell::new(0);
    proptest!(cases(400), |(text in random_grammar(), choices in prop::collection::vec(0..12usize, 6))| {
        for algorithm in ALGORITHMS {
            for compressed in [false, true] {
                let built = Built::with(&text, algorithm, compressed);
                asked.set(asked.get() + check(&built, &choices, compressed));
            }
        }
    });
    let asked = asked.get();
    assert!(asked > 5000, "only {asked} prefixes met both oracles");
}

#[test]
fn error_is_never_expected_and_display_names_are_for_messages() {
    let built = Built::new("S: 8 | 9 | ! | ( S )");
    assert_eq!(built.name(3), "error");
    let error = built.parse("()").unwrap_err();
    assert_eq!(error.expected().collect::<Vec<_>>(), ["8", "9", "\"(\""]);
    assert_eq!(
        error.to_string(),
        r#"line 1, column 2: unexpected ")"; expected digit or "(""#
    );
    assert_eq!(
        built.parse("89").unwrap_err().to_string(),
        "line 1, column 2: unexpected digit `9`; expected end of input"
    );
}
