//! `expected()` against two oracles: trying each token, and Earley's recognizer.

use std::collections::BTreeSet;

use parsewright::ErrorKind;
use parsewright::engine::Tables;
use parsewright::lab::grammar::{Grammar, Symbol, Terminal};
use proptest::prelude::*;

use crate::support::{ALGORITHMS, Built, cases, random_grammar};

/// The terminals that can follow `prefix` in the grammar's language.
fn earley(grammar: &Grammar, prefix: &[Terminal]) -> BTreeSet<usize> {
    let rules = grammar.productions();
    let next = |&(rule, dot, _): &(usize, usize, usize)| rules[rule].right().get(dot).copied();
    let advance = |set: &BTreeSet<_>, over: Symbol| -> Vec<_> {
        let waiting = set.iter().filter(|item| next(item) == Some(over));
        waiting
            .map(|&(rule, dot, origin)| (rule, dot + 1, origin))
            .collect()
    };
    let mut sets = vec![BTreeSet::from([(0, 0, 0)])];
    for at in 0..=prefix.len() {
        let mut size = 0;
        while size < sets[at].len() {
            size = sets[at].len();
            for item in sets[at].clone() {
                let more = match next(&item) {
                    None => advance(&sets[item.2], rules[item.0].left().into()),
                    Some(Symbol::Nonterminal(name)) => grammar
                        .productions_of(name)
                        .iter()
                        .map(|rule| (rule.index(), 0, at))
                        .collect(),
                    Some(_) => Vec::new(),
                };
                sets[at].extend(more);
            }
        }
        if let Some(&terminal) = prefix.get(at) {
            sets.push(advance(&sets[at], terminal.into()).into_iter().collect());
        }
    }
    let following = sets[prefix.len()]
        .iter()
        .filter_map(|item| match next(item) {
            Some(Symbol::Terminal(terminal)) => Some(terminal.index()),
            None if item.0 == 0 => Some(0),
            _ => None,
        });
    following.collect()
}

fn check(built: &Built, choices: &[usize], compressed: bool) {
    let clean = built.table.conflicts().is_empty();
    let mut prefix = Vec::new();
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

        let text = str::from_utf8(&prefix).unwrap();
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
        }
        match good.len() {
            0 => return,
            count => prefix.push(good[choice % count]),
        }
    }
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn expected_is_exact(text in random_grammar(), choices in prop::collection::vec(0..12usize, 6)) {
        for algorithm in ALGORITHMS {
            for compressed in [false, true] {
                check(&Built::with(&text, algorithm, compressed), &choices, compressed);
            }
        }
    }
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
