//! Generated lexers against the longest match by the regex crate's engine.

use crate::lexer_model::{RuleSet, input};
use crate::random::Random;
use parsewright::{Error, Span};
use regex_automata::hybrid::dfa::DFA;
use regex_automata::{Anchored, Input, MatchKind};

type Lex = fn(&str) -> Vec<Result<(usize, Span), Error>>;

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

#[test]
fn every_form_of_code_finds_the_longest_match() {
    let mut random = Random::new(SEED);
    let (mut tokens, mut long_tokens) = (0, 0);
    for (set, [direct, portable, tables]) in RuleSet::batch(SEED).iter().zip(COMPILED) {
        let oracle = |rule: usize| {
            let dfa = DFA::builder()
                .configure(DFA::config().match_kind(MatchKind::All))
                .build(&set.rules[rule].0)
                .unwrap();
            (rule, dfa.create_cache(), dfa)
        };
        let mut oracles: Vec<_> = set.by_priority().into_iter().map(oracle).collect();
        for _ in 0..120 {
            let text = input(&mut random);
            let found = direct(&text);
            assert_eq!(found, portable(&text), "{:?} on {text:?}", set.rules);
            assert_eq!(found, tables(&text), "{:?} on {text:?}", set.rules);
            let mut start = 0;
            for item in found {
                let search = Input::new(&text).range(start..).anchored(Anchored::Yes);
                let ends = oracles.iter_mut().rev().filter_map(|(rule, cache, dfa)| {
                    Some((
                        *rule,
                        Span::new(start, dfa.try_search_fwd(cache, &search).unwrap()?.offset()),
                    ))
                });
                let longest = ends.max_by_key(|(_, span)| span.end);
                assert_eq!(
                    item.as_ref().ok(),
                    longest.as_ref(),
                    "{:?} on {text:?} at {start}",
                    set.rules
                );
                let span = item.map_or_else(|error| error.span(), |(_, span)| span);
                assert!(span.start == start && span.end > start);
                tokens += usize::from(longest.is_some());
                long_tokens += usize::from(longest.is_some() && span.end - start > 20);
                start = span.end;
            }
            assert_eq!(start, text.len());
        }
    }
    assert!(
        tokens > 10_000 && long_tokens > 200,
        "the inputs miss the rules: {tokens}, {long_tokens}"
    );
}
