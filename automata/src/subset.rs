//! The subset construction of a DFA from an NFA.
//!
//! Rabin and Scott, "Finite Automata and Their Decision Problems", 1959; the Dragon Book's
//! algorithm 3.20. A state is known by its kernel, the NFA states that a byte led to. In Thompson's
//! NFA no empty edge enters such a state, so kernels are equal exactly when their closures are,
//! and a closure is taken once for each state instead of once for each edge.
//!
//! A state whose closure has an unanswered question does nothing but ask it. Each answer leads to
//! the same kernel with the targets for that answer added. So a pattern that ends in an assertion
//! is accepted just where its own text ends, and only if the assertion holds.

use parsewright_support::Interner;
use parsewright_support::compact::SortedSet;

use crate::byte_set::{ByteClasses, ByteSet};
use crate::dfa::{ASKS, NONE, TIED};
use crate::thompson::Question;
use crate::{Dfa, Error, Limits, Nfa, Shadowed};

/// Gives the DFA, and the kernel of each of its states.
pub(crate) fn determinize(nfa: &Nfa, limits: Limits) -> Result<(Dfa, Vec<Vec<u32>>), Error> {
    let mut sets = nfa.sets.clone();
    if !nfa.assertions.is_empty() {
        sets.push(ByteSet::of(&[0]));
    }
    let classes = ByteClasses::separating(&sets);
    let labels: Vec<Vec<u8>> = nfa.sets.iter().map(|&set| classes.within(set)).collect();
    let mut kernels = Kernels::new(nfa.states.len());
    let starts = nfa.starts.iter().map(|&start| kernels.intern(&[start]));
    let starts = starts.collect();
    let mut closure = Closure::new(nfa);
    let mut contest = Contest::new(nfa.entries.len());
    let mut moves = vec![Vec::new(); classes.count];
    let (mut table, mut accepts, mut matching) = (Vec::new(), Vec::new(), Vec::new());
    let mut steps = 0;

    while accepts.len() < kernels.all.len() {
        let kernel = &kernels.all[accepts.len() as u32];
        steps += closure.of(kernel).len();
        closure.end_shortest();
        if let Some((assertion, answers)) = closure.question(kernel) {
            accepts.push(ASKS + assertion);
            table.push(kernels.intern(&answers[0]));
            table.resize(accepts.len() * classes.count, kernels.intern(&answers[1]));
        } else {
            for &member in &closure.members {
                let member = &nfa.states[member as usize];
                if let Some(pattern) = member.accept {
                    matching.push(pattern);
                }
                for &(label, target) in &member.edges {
                    let label = &labels[label as usize];
                    steps += label.len();
                    for &class in label {
                        moves[class as usize].push(target);
                    }
                }
            }
            accepts.push(contest.judge(&matching, &nfa.contextual));
            matching.clear();
            for kernel in &mut moves {
                if kernel.is_empty() {
                    table.push(NONE);
                } else {
                    kernel.sort_unstable();
                    table.push(kernels.intern(kernel));
                    kernel.clear();
                }
            }
        }
        let passed = |limit, unit| Error::too_large(blame(nfa, &kernels.all), limit, unit);
        if kernels.all.len() > limits.dfa_states {
            return Err(passed(limits.dfa_states, "DFA states"));
        }
        if steps > limits.steps {
            return Err(passed(limits.steps, "steps"));
        }
    }
    let dfa = Dfa {
        classes,
        table,
        accepts,
        starts,
        assertions: nfa.assertions.clone(),
        shadowed: contest.shadowed(),
        ties: contest.ties.into_values().into_vec(),
    };
    Ok((dfa, kernels.all.into_values().into_vec()))
}

/// Finds the states that empty edges lead to, without allocating.
pub(crate) struct Closure<'a> {
    nfa: &'a Nfa,
    members: Vec<u32>,
    /// For each NFA state, the latest round that reached it.
    reached: Vec<usize>,
    round: usize,
}

impl<'a> Closure<'a> {
    pub fn new(nfa: &'a Nfa) -> Self {
        Self {
            nfa,
            members: Vec::new(),
            reached: vec![0; nfa.states.len()],
            round: 0,
        }
    }

    pub fn of(&mut self, kernel: &[u32]) -> &[u32] {
        self.round += 1;
        self.members.clear();
        self.members.extend_from_slice(kernel);
        let (states, reached) = (&self.nfa.states[..], &mut self.reached[..]);
        let mut index = 0;
        while index < self.members.len() {
            for &target in &states[self.members[index] as usize].empty {
                if reached[target as usize] != self.round {
                    reached[target as usize] = self.round;
                    self.members.push(target);
                }
            }
            index += 1;
        }
        &self.members
    }

    /// Of each pattern that ends at its first match and has one here, keeps only that match.
    fn end_shortest(&mut self) {
        let nfa = self.nfa;
        if nfa.shortest.is_empty() {
            return;
        }
        let mut ended = Vec::new();
        for &member in &self.members {
            let accept = nfa.states[member as usize].accept;
            ended.extend(accept.filter(|pattern| nfa.shortest.binary_search(pattern).is_ok()));
        }
        if ended.is_empty() {
            return;
        }
        ended.sort_unstable();
        self.members.retain(|&member| {
            let following = nfa.entries.partition_point(|&entry| entry <= member) as u32;
            nfa.states[member as usize].accept.is_some()
                || following == 0
                || ended.binary_search(&(following - 1)).is_err()
        });
    }

    /// The first assertion that a member asks and `kernel` has no answer to, and the kernels after
    /// the answers no and yes.
    fn question(&self, kernel: &[u32]) -> Option<(u32, [Vec<u32>; 2])> {
        if self.nfa.assertions.is_empty() {
            return None;
        }
        let mut asked = None;
        for &member in &self.members {
            let Some(Question { assertion, targets }) = self.nfa.states[member as usize].question
            else {
                continue;
            };
            if kernel.binary_search(&targets[0]).is_ok()
                || kernel.binary_search(&targets[1]).is_ok()
            {
                continue;
            }
            let (first, [no, yes]) =
                asked.get_or_insert_with(|| (assertion, [kernel.to_vec(), kernel.to_vec()]));
            if assertion == *first {
                no.push(targets[0]);
                yes.push(targets[1]);
            }
        }
        for answer in &mut asked.as_mut()?.1 {
            answer.sort_unstable();
        }
        asked
    }
}

/// The numbers of the DFA's states, by their kernels.
struct Kernels {
    all: Interner<u32, Vec<u32>>,
    /// Most kernels are one NFA state, and are found here without hashing.
    of_state: Box<[Option<u32>]>,
}

impl Kernels {
    fn new(nfa_states: usize) -> Self {
        Self {
            all: Interner::new(),
            of_state: vec![None; nfa_states].into(),
        }
    }

    fn intern(&mut self, kernel: &[u32]) -> u32 {
        let &[only] = kernel else {
            return self.all.intern_ref(kernel);
        };
        match &mut self.of_state[only as usize] {
            Some(state) => *state,
            unknown => *unknown.insert(self.all.intern_ref(kernel)),
        }
    }
}

/// Records which patterns win somewhere, and who beats the others.
struct Contest {
    has_won: Vec<bool>,
    beaten_by: Vec<SortedSet<usize>>,
    ties: Interner<u32, Vec<u32>>,
}

impl Contest {
    fn new(patterns: usize) -> Self {
        Self {
            has_won: vec![false; patterns],
            beaten_by: vec![SortedSet::new(); patterns],
            ties: Interner::new(),
        }
    }

    /// What a state accepts if these patterns match in it. A `contextual` one does not compete.
    fn judge(&mut self, matching: &[u32], contextual: &[u32]) -> u32 {
        let (mut winner, mut tie) = (NONE, Vec::new());
        for &pattern in matching {
            if contextual.binary_search(&pattern).is_ok() {
                self.has_won[pattern as usize] = true;
                tie.push(pattern);
            } else {
                winner = winner.min(pattern);
            }
        }
        if winner != NONE {
            self.has_won[winner as usize] = true;
        }
        for &pattern in matching {
            if !self.has_won[pattern as usize] {
                self.beaten_by[pattern as usize].insert(winner as usize);
            }
        }
        if tie.is_empty() {
            return winner;
        }
        tie.extend((winner != NONE).then_some(winner));
        tie.sort_unstable();
        TIED + self.ties.intern_ref(&tie[..])
    }

    fn shadowed(&mut self) -> Vec<Shadowed> {
        let mut shadowed = Vec::new();
        for (pattern, by) in std::mem::take(&mut self.beaten_by).into_iter().enumerate() {
            if !self.has_won[pattern] {
                let by = by.into_iter().collect();
                shadowed.push(Shadowed { pattern, by });
            }
        }
        shadowed
    }
}

/// The pattern whose own DFA is growing fastest: the one with the most NFA states in its distinct
/// shares of the latest kernels.
fn blame(nfa: &Nfa, kernels: &[Vec<u32>]) -> Option<usize> {
    let mut weights = vec![0; nfa.entries.len()];
    let mut seen = SortedSet::new();
    for kernel in kernels.iter().rev().take(4096) {
        let mut rest = &kernel[..];
        while let Some(&first) = rest.first() {
            let following = nfa.entries.partition_point(|&entry| entry <= first);
            let end = *nfa.entries.get(following).unwrap_or(&NONE);
            let share;
            (share, rest) = rest.split_at(rest.partition_point(|&state| state < end));
            if following > 0 && seen.insert(share) {
                weights[following - 1] += share.len();
            }
        }
    }
    Some(nfa.owners[(0..weights.len()).max_by_key(|&pattern| weights[pattern])?])
}
