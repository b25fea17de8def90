//! Random lexers go through the macro, and the code that comes out is compared with an independent
//! oracle. The build script writes the macro calls from the same seeded model.

#![cfg(test)]

#[allow(dead_code, reason = "the build script uses the rest")]
mod model;
mod oracle;
#[path = "../../../support/src/random.rs"]
mod random;

use model::{RUNS, RuleSet, input};
use oracle::Longest;
use parsewright::{Error, Span};
use random::Random;

type Lex = fn(&str) -> Vec<Result<(usize, Span), Error>>;

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

#[test]
fn every_form_of_code_finds_the_longest_match() {
    let mut random = Random::new(SEED);
    let (mut tokens, mut long_tokens) = (0, 0);
    // The tokens of rules that are lazy, that have `^`, and that end in an assertion.
    let mut special = [0; 3];
    for (set, [direct, portable, tables]) in RuleSet::batch(SEED).iter().zip(COMPILED) {
        let mut oracle = Longest::new(set);
        for _ in 0..180 {
            let text = input(&mut random);
            let found = direct(&text);
            assert_eq!(found, portable(&text), "{:?} on {text:?}", set.rules);
            assert_eq!(found, tables(&text), "{:?} on {text:?}", set.rules);
            let mut start = 0;
            for item in found {
                let longest = oracle.at(&text, start);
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
                if let Some(rule) = longest.map(|(rule, _)| &set.rules[rule]) {
                    let kinds = [rule.is_lazy, rule.at_line_start, rule.ending.is_some()];
                    special = [0, 1, 2].map(|kind| special[kind] + usize::from(kinds[kind]));
                }
                start = span.end;
            }
            assert_eq!(start, text.len());
        }
    }
    assert!(
        tokens > 10_000 && long_tokens > 200 && special.iter().all(|&count| count > 100),
        "the inputs miss the rules: {tokens}, {long_tokens}, {special:?}"
    );
}

#[test]
fn runs_end_in_the_right_place_at_every_length_and_alignment() {
    let (set, [direct, ..]) = (RuleSet::runs(), COMPILED[COMPILED.len() - 1]);
    let mut oracle = Longest::new(&set);
    for (rule, (_, open, body, close)) in RUNS.into_iter().enumerate() {
        // Past the narrow vectors of a long run, two wide ones and a rest.
        for length in 0..=64 + 2 * 32 + 17 {
            let body: String = body.chars().cycle().take(length).collect();
            for after in [String::new(), format!("\n{}", "+".repeat(32))] {
                let text = [open, &body, close, &after].concat();
                let expected = oracle.at(&text, 0).unwrap();
                assert_eq!(expected, (rule, Span::new(0, text.len() - after.len())));
                for alignment in 0..32 {
                    let padded = "?".repeat(alignment) + &text;
                    assert_eq!(
                        direct(&padded[alignment..])[0],
                        Ok(expected),
                        "{text:?} at {alignment}"
                    );
                }
            }
        }
    }
}

#[test]
#[ignore = "needs PARSEWRIGHT_SIMD"]
fn the_path_is_the_one_asked_for() {
    let asked = std::env::var("PARSEWRIGHT_SIMD").unwrap();
    assert_eq!(parsewright::__private::SIMD_PATH, asked);
}
