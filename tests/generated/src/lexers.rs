//! Generated lexers against the longest match by the regex crate's engine.

use crate::lexer_model::{Ending, Rule, RuleSet, input};
use crate::random::Random;
use parsewright::{Error, Span};
use regex_automata::hybrid::dfa::{Cache, DFA, OverlappingState};
use regex_automata::{Anchored, Input, MatchKind};

type Lex = fn(&str) -> Vec<Result<(usize, Span), Error>>;

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

struct Regex(DFA, Cache);

impl Regex {
    fn new(regex: &str) -> Self {
        let every_match = DFA::config().match_kind(MatchKind::All);
        let dfa = DFA::builder().configure(every_match).build(regex).unwrap();
        let cache = dfa.create_cache();
        Self(dfa, cache)
    }

    /// The end of each match from `start`, ascending.
    fn ends(&mut self, text: &str, start: usize) -> Vec<usize> {
        let search = Input::new(text).range(start..).anchored(Anchored::Yes);
        let mut state = OverlappingState::start();
        let next = || {
            self.0
                .try_search_overlapping_fwd(&mut self.1, &search, &mut state)
                .unwrap();
            Some(state.get_match()?.offset())
        };
        std::iter::from_fn(next).collect()
    }
}

/// What one rule matches. Its assertions are tried on each end of its text.
struct Oracle<'a> {
    rule: &'a Rule,
    text: Regex,
    lookahead: Option<(Regex, bool)>,
}

impl<'a> Oracle<'a> {
    fn new(rule: &'a Rule) -> Self {
        let lookahead = match &rule.ending {
            Some(Ending::Lookahead(body, is_wanted)) => Some((Regex::new(body), *is_wanted)),
            _ => None,
        };
        Self {
            rule,
            text: Regex::new(&rule.text),
            lookahead,
        }
    }

    fn end(&mut self, text: &str, start: usize) -> Option<usize> {
        if self.rule.at_line_start && start > 0 && text.as_bytes()[start - 1] != b'\n' {
            return None;
        }
        let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
        let mut ends = self.text.ends(text, start).into_iter().filter(|&end| {
            let (before, after) = text.split_at(end);
            match (&self.rule.ending, &mut self.lookahead) {
                (_, Some((regex, is_wanted))) => regex.ends(text, end).is_empty() != *is_wanted,
                (Some(Ending::WordBoundary), _) => {
                    before.ends_with(is_word) != after.starts_with(is_word)
                }
                (Some(Ending::LineEnd), _) => {
                    after.is_empty()
                        || after.starts_with("\r\n")
                        || after.starts_with('\n') && !before.ends_with('\r')
                }
                _ => true,
            }
        });
        if self.rule.is_lazy {
            ends.next()
        } else {
            ends.next_back()
        }
    }
}

#[test]
fn every_form_of_code_finds_the_longest_match() {
    let mut random = Random::new(SEED);
    let (mut tokens, mut long_tokens) = (0, 0);
    // The tokens of rules that are lazy, that have `^`, and that end in an assertion.
    let mut special = [0; 3];
    for (set, [direct, portable, tables]) in RuleSet::batch(SEED).iter().zip(COMPILED) {
        let oracle = |rule: usize| (rule, Oracle::new(&set.rules[rule]));
        let mut oracles: Vec<_> = set.by_priority().into_iter().map(oracle).collect();
        for _ in 0..120 {
            let text = input(&mut random);
            let found = direct(&text);
            assert_eq!(found, portable(&text), "{:?} on {text:?}", set.rules);
            assert_eq!(found, tables(&text), "{:?} on {text:?}", set.rules);
            let mut start = 0;
            for item in found {
                let ends = oracles.iter_mut().rev().filter_map(|(rule, oracle)| {
                    Some((*rule, Span::new(start, oracle.end(&text, start)?)))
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
        tokens > 10_000 && long_tokens > 200 && special.iter().all(|&count| count > 50),
        "the inputs miss the rules: {tokens}, {long_tokens}, {special:?}"
    );
}
