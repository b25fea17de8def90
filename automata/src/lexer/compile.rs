//! Builds one automaton for all of a lexer's rules, with a start for each situation.

use std::collections::BTreeMap;

use super::{Cut, Diagnostic, Muncher, Notation, Rule, Source, Specification};
use crate::byte_set::ByteSet;
use crate::node::Node;
use crate::{Dfa, Error, Limits, Nfa, Pattern, StateId};

#[derive(Clone, Debug)]
pub(crate) struct Machine {
    pub nfa: Nfa,
    /// The minimal DFA.
    pub dfa: Dfa,
    pub limits: Limits,
    /// The index of each pattern's rule. Whole patterns come first, by priority, and then the
    /// heads of the rules with [`Cut::LongestHead`].
    pub rule_of: Vec<usize>,
    /// For each condition, the number of its start within a line and at the start of one.
    pub starts: Vec<[usize; 2]>,
    /// The number of the start for each rule's head, where it has one.
    pub head_starts: BTreeMap<usize, usize>,
    /// For each condition, the index of its `<<EOF>>` rule.
    pub at_end: Vec<Option<usize>>,
    /// Whether a match can begin with a byte that continues a UTF-8 character.
    pub splits_characters: bool,
}

impl Machine {
    pub fn new(
        specification: &Specification,
        notation: Notation,
        source: &Source,
        limits: Limits,
    ) -> Result<Self, Diagnostic> {
        let rules = &specification.rules;
        let mut wholes: Vec<(usize, Node)> = (rules.iter().enumerate())
            .filter_map(|(index, rule)| Some((index, rule.whole()?)))
            .collect();
        if notation == Notation::Plain {
            wholes.sort_by_key(|&(index, _)| rules[index].literal.is_none());
        }
        let (mut rule_of, mut patterns): (Vec<_>, Vec<_>) = wholes
            .into_iter()
            .map(|(index, node)| (index, Pattern(node)))
            .unzip();

        let mut members = vec![[Vec::new(), Vec::new()]; specification.conditions.len()];
        for (pattern, &index) in rule_of.iter().enumerate() {
            for &condition in &rules[index].conditions {
                let situations = &mut members[condition][usize::from(rules[index].at_line_start)..];
                situations.iter_mut().for_each(|list| list.push(pattern));
            }
        }
        let mut lists = Vec::new();
        let mut number = |list: Vec<usize>| {
            lists
                .iter()
                .position(|other| *other == list)
                .unwrap_or_else(|| {
                    lists.push(list);
                    lists.len() - 1
                })
        };
        let starts = members
            .into_iter()
            .map(|pair| pair.map(&mut number))
            .collect();

        let mut head_starts = BTreeMap::new();
        let mut at_end = vec![None; specification.conditions.len()];
        for (index, rule) in rules.iter().enumerate() {
            match &rule.head {
                None => rule
                    .conditions
                    .iter()
                    .for_each(|&condition| at_end[condition] = Some(index)),
                Some(head) if rule.cuts.contains(&Cut::LongestHead) => {
                    head_starts.insert(index, lists.len());
                    lists.push(vec![patterns.len()]);
                    patterns.push(Pattern(head.clone()));
                    rule_of.push(index);
                }
                Some(_) => {}
            }
        }

        let locate = |error: Error| {
            let span = error
                .pattern()
                .map(|pattern| rules[rule_of[pattern]].span());
            source.at(span.unwrap_or_default(), error.cause)
        };
        let nfa = Nfa::with_starts(&patterns, &lists, limits).map_err(locate)?;
        let dfa = Dfa::with_limits(&nfa, limits).map_err(locate)?.minimize();
        let continues = |&start: &u32| {
            (0x80..0xC0).any(|byte| dfa.next(StateId::new(start as usize), byte).is_some())
        };
        Ok(Self {
            splits_characters: dfa.starts.iter().any(continues),
            nfa,
            dfa,
            limits,
            rule_of,
            starts,
            head_starts,
            at_end,
        })
    }

    /// The state of the start with this number.
    pub fn start(&self, number: usize) -> StateId {
        StateId::new(self.dfa.starts[number] as usize)
    }

    /// The index of the rule that `state` accepts.
    pub fn winner(&self, state: StateId) -> Option<usize> {
        self.dfa.accept(state).map(|pattern| self.rule_of[pattern])
    }

    /// Where the token ends, when `rule` has matched `input` from `start` on.
    pub fn cut(&self, rule: &Rule, muncher: &mut Muncher, input: &[u8], start: usize) -> usize {
        rule.cuts.iter().fold(input.len(), |end, cut| match *cut {
            Cut::First(length) => start + length.min(end - start),
            Cut::AllBut(length) => end - length.min(end - start),
            Cut::LongestHead => {
                let state = self.start(self.head_starts[&(rule.number - 1)]);
                let head = muncher.longest(&self.dfa, state, &input[..end], start);
                head.map_or(start, |(_, end)| end)
            }
        })
    }

    /// The mistakes that only the automaton shows.
    pub fn warnings(&self, rules: &[Rule], source: &Source) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for shadowed in &self.dfa.shadowed {
            let line = |&pattern: &usize| rules[self.rule_of[pattern]].line.to_string();
            let lines: Vec<_> = shadowed.by.iter().take(5).map(line).collect();
            let more = if shadowed.by.len() > lines.len() {
                " and others"
            } else {
                ""
            };
            let cause = match &lines[..] {
                [] => "its pattern matches nothing".to_owned(),
                [line] => format!("the rule on line {line} takes all its text"),
                lines => format!(
                    "the rules on lines {}{more} take all its text",
                    lines.join(", ")
                ),
            };
            let span = rules[self.rule_of[shadowed.pattern]].span();
            warnings.push(source.at(span, format!("this rule can never match: {cause}")));
        }
        for (&index, &start) in &self.head_starts {
            let first = rules[index].tail.as_ref().map(Node::first_bytes);
            if self.extends(start, first.unwrap_or_default()) {
                warnings.push(source.at(
                    rules[index].span(),
                    "dangerous trailing context: the part before it can match into it, and \
                     takes as much as it can, as in flex",
                ));
            }
        }
        warnings
    }

    /// Whether some match from a start can go on with one of `bytes`.
    fn extends(&self, start: usize, bytes: ByteSet) -> bool {
        let bytes = bytes.bytes();
        let mut pending = vec![self.start(start)];
        let mut seen = std::collections::BTreeSet::from([self.start(start)]);
        while let Some(state) = pending.pop() {
            let next = |byte| self.dfa.next(state, byte);
            if self.dfa.accept(state).is_some() && bytes.iter().any(|&byte| next(byte).is_some()) {
                return true;
            }
            pending.extend(
                (0..=255)
                    .filter_map(next)
                    .filter(|&target| seen.insert(target)),
            );
        }
        false
    }
}
