//! One automaton for all of a lexer's rules, with a start for each situation.

use parsewright_support::Interner;
use parsewright_support::compact::{Sort, SortedMap};

use super::{Cut, Rule, Specification};
use crate::{Dfa, Error, Limits, Nfa, Pattern, StateId};

/// The automaton of a [`Specification`]. It names a rule by its index there.
#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "lab"), allow(dead_code))]
pub struct Machine {
    pub(crate) nfa: Nfa,
    /// The minimal DFA. Modes share the states that they have in common.
    pub dfa: Dfa,
    pub(crate) limits: Limits,
    /// The index of each pattern's rule. Whole patterns come first, by priority, then the
    /// heads of the rules with [`Cut::LongestHead`], and then the patterns of assertions.
    pub(crate) rule_of: Vec<usize>,
    /// How many of the patterns are whole ones.
    pub(crate) wholes: usize,
    /// For each condition, the number of its start within a line and at the start of one.
    pub(crate) starts: Vec<[usize; 2]>,
    /// The number of the start for each rule's head, where it has one.
    pub(crate) head_starts: SortedMap<usize, usize>,
    /// For each condition, the index of its `<<EOF>>` rule.
    pub(crate) at_end: Vec<Option<usize>>,
    /// Whether a match can begin with a byte that continues a UTF-8 character.
    pub(crate) splits_characters: bool,
}

impl Machine {
    /// Builds the minimal DFA.
    ///
    /// # Errors
    ///
    /// If it grows too large. [`Error::pattern`] is then the index of the rule to blame.
    pub fn new(specification: &Specification, limits: Limits) -> Result<Self, Error> {
        let rules = &specification.rules;
        let mut wholes: Vec<_> = (rules.iter().enumerate())
            .filter_map(|(index, rule)| Some((index, Pattern(rule.whole()?))))
            .collect();
        wholes.order_by(|&(index, _)| rules[index].priority);
        let (mut rule_of, mut patterns): (Vec<_>, Vec<_>) = wholes.into_iter().unzip();
        let (starts, mut members) = starts(specification, &rule_of);

        let wholes = patterns.len();
        let mut head_starts = SortedMap::new();
        for (index, rule) in rules.iter().enumerate() {
            if let (Some(head), true) = (&rule.head, rule.cuts.contains(&Cut::LongestHead)) {
                head_starts.insert(index, members.len());
                members.push(vec![patterns.len()]);
                patterns.push(Pattern(head.clone()));
                rule_of.push(index);
            }
        }

        let blame = |error: Error| error.renumbered(&rule_of);
        let mut nfa = Nfa::with_starts(&patterns, &members, limits).map_err(blame)?;
        for (pattern, &index) in rule_of.iter().enumerate() {
            if rules[index].is_contextual {
                nfa.contextual.push(pattern as u32);
            }
        }
        let dfa = Dfa::with_limits(&nfa, limits).map_err(blame)?.minimize();
        for &owner in &nfa.owners[patterns.len()..] {
            rule_of.push(rule_of[owner]);
        }
        let continues = |&start: &u32| {
            (0x80..0xC0).any(|byte| dfa.next(StateId::new(start as usize), byte).is_some())
        };
        Ok(Self {
            splits_characters: dfa.starts[..members.len()].iter().any(continues),
            nfa,
            dfa,
            limits,
            rule_of,
            wholes,
            starts,
            head_starts,
            at_end: end_rules(rules, specification.conditions.len()),
        })
    }

    /// As [`new`](Self::new), within the limits of `lexer!`: the default ones for each mode.
    ///
    /// # Errors
    ///
    /// As [`new`](Self::new).
    pub fn for_macro(specification: &Specification) -> Result<Self, Error> {
        let modes = specification.conditions.len();
        Self::new(specification, Limits::new().times(modes))
    }

    /// The state of the start with this number.
    pub(crate) fn start(&self, number: usize) -> StateId {
        StateId::new(self.dfa.starts[number] as usize)
    }

    /// The first rule that has the assertion whose pattern begins at the start with this number.
    #[cfg(feature = "lab")]
    pub(crate) fn owner_of(&self, start: usize) -> usize {
        // Those patterns and their starts come last, in one order.
        self.rule_of[self.rule_of.len() - (self.dfa.starts.len() - start)]
    }

    /// Where a match begins in `mode`, within a line.
    pub fn start_of(&self, mode: usize) -> StateId {
        self.start(self.starts[mode][0])
    }

    /// Where a match begins in `mode`, at the start of a line.
    pub fn line_start_of(&self, mode: usize) -> StateId {
        self.start(self.starts[mode][1])
    }

    /// The rule that `state` accepts.
    pub fn winner(&self, state: StateId) -> Option<usize> {
        self.dfa.accept(state).map(|pattern| self.rule_of[pattern])
    }

    /// For each [tie](Dfa::tie): its rules, by priority. All but one at most are contextual.
    pub fn ties(&self) -> Vec<Vec<usize>> {
        let mut ties = vec![Vec::new(); self.dfa.ties.len()];
        for (rules, patterns) in ties.iter_mut().zip(&self.dfa.ties) {
            for &pattern in patterns {
                rules.push(self.rule_of[pattern as usize]);
            }
        }
        ties
    }

    /// Each rule that wins in none of its modes, with those that win in its place, by priority.
    pub fn shadowed(&self) -> Vec<(usize, Vec<usize>)> {
        let rules = |patterns: &[usize]| patterns.iter().map(|&by| self.rule_of[by]).collect();
        (self.dfa.shadowed.iter())
            .filter(|shadowed| shadowed.pattern < self.wholes)
            .map(|shadowed| (self.rule_of[shadowed.pattern], rules(&shadowed.by)))
            .collect()
    }
}

/// Gives [`Machine::starts`], and the patterns that compete from each start. Situations with the
/// same patterns share a start.
fn starts(specification: &Specification, rule_of: &[usize]) -> (Vec<[usize; 2]>, Vec<Vec<usize>>) {
    let mut situations = vec![[Vec::new(), Vec::new()]; specification.conditions.len()];
    for (pattern, &index) in rule_of.iter().enumerate() {
        let rule = &specification.rules[index];
        for &condition in &rule.conditions {
            let [within_line, at_line_start] = &mut situations[condition];
            at_line_start.push(pattern);
            if !rule.at_line_start {
                within_line.push(pattern);
            }
        }
    }
    let mut members = Interner::new();
    let starts = (situations.into_iter())
        .map(|pair| pair.map(|patterns| members.intern(patterns)))
        .collect();
    (starts, members.into_values().into_vec())
}

fn end_rules(rules: &[Rule], conditions: usize) -> Vec<Option<usize>> {
    let mut at_end = vec![None; conditions];
    for (index, rule) in rules.iter().enumerate() {
        if rule.head.is_none() {
            for &condition in &rule.conditions {
                at_end[condition] = Some(index);
            }
        }
    }
    at_end
}
