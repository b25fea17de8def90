//! The longest match, by the regex crate's engine.

use crate::model::{Ending, Rule, RuleSet};
use parsewright::Span;
use regex_automata::hybrid::dfa::{Cache, DFA, OverlappingState};
use regex_automata::{Anchored, Input, MatchKind};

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

/// The longest match of a whole rule set.
pub struct Longest<'a>(Vec<(usize, Oracle<'a>)>);

impl<'a> Longest<'a> {
    pub fn new(set: &'a RuleSet) -> Self {
        let oracle = |rule: usize| (rule, Oracle::new(&set.rules[rule]));
        Self(set.by_priority().into_iter().map(oracle).collect())
    }

    /// The rule that wins at `start`, and what it matches.
    pub fn at(&mut self, text: &str, start: usize) -> Option<(usize, Span)> {
        let ends =
            self.0.iter_mut().rev().filter_map(|(rule, oracle)| {
                Some((*rule, Span::new(start, oracle.end(text, start)?)))
            });
        ends.max_by_key(|(_, span)| span.end)
    }
}
