//! CPCT+: the search for the cheapest repairs (Diekmann and Tratt, "Don't Panic! Better, Fewer,
//! Syntax Errors for LR Parsers", 2020).
//!
//! An insertion or a deletion costs one and a shift nothing, so the search goes level by level.
//! Configurations with the same future are merged. Only one repair is reported, so a merged
//! configuration keeps only its most natural past.

use alloc::vec::Vec;

use super::{
    budget,
    host::Host,
    numbering::Numbering,
    preference::Preferences,
    rank::{self, Candidate},
    stacks::{Outcome, Stack, Stacks},
};
use crate::engine::END;

/// A repair works if this many tokens shift after it. It also works if it reaches the end, or
/// unreadable text, which is an error of its own.
const SHIFTS: usize = 3;

/// Where little can be inserted the search is cheap, and would go on deleting to the end of the input.
const MOST_EDITS: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Insert(u32),
    Delete,
    Shift,
}

#[derive(Clone, Copy)]
struct Configuration {
    stack: Stack,
    /// How many tokens it has shifted or deleted.
    position: usize,
    /// How many it has shifted since its last edit.
    shifts: usize,
    penalty: u64,
    parent: usize,
    step: Step,
}

struct Search<'a, 't> {
    stacks: &'a mut Stacks<'t>,
    host: &'a mut dyn Host,
    configurations: Vec<Configuration>,
    seen: Numbering,
    /// The first configuration of the cost now being reached.
    level: usize,
    successes: Vec<usize>,
    /// How many tokens are left, once the end of the input has been seen.
    remaining: Option<usize>,
}

/// The best of the cheapest repairs, up to its last edit, if any is found within `allowance` steps.
pub(super) fn search(
    stacks: &mut Stacks<'_>,
    host: &mut dyn Host,
    preferences: &Preferences,
    allowance: u64,
) -> Option<Vec<Step>> {
    let start = stacks.steps;
    let root = Configuration {
        stack: stacks.current(),
        position: 0,
        shifts: 0,
        penalty: 0,
        parent: 0,
        step: Step::Shift,
    };
    let mut search = Search {
        stacks,
        host,
        configurations: Vec::new(),
        seen: Numbering::default(),
        level: 0,
        successes: Vec::new(),
        remaining: None,
    };
    let is_spent = |search: &Search<'_, '_>| {
        let most = search.remaining.map_or(allowance, |remaining| {
            let symbols = search.stacks.real().len() + remaining;
            budget::for_short_input(symbols, preferences.deletions.len()).min(allowance)
        });
        search.stacks.steps - start >= most
    };
    search.reach(root);
    for _ in 0..MOST_EDITS {
        let cheaper = search.level..search.configurations.len();
        if !search.successes.is_empty() || is_spent(&search) {
            break;
        }
        search.level = cheaper.end;
        for index in cheaper {
            if !is_spent(&search) {
                search.edit(index, preferences);
            }
        }
    }
    (!search.successes.is_empty()).then(|| search.best(allowance))
}

/// Whether parsing can go on from `stack` with no edit.
pub(super) fn resumes(stacks: &mut Stacks<'_>, host: &mut dyn Host, mut stack: Stack) -> bool {
    for position in 0..SHIFTS {
        match host
            .peek(position)
            .0
            .map(|terminal| stacks.advance(stack, terminal))
        {
            Some(Outcome::Shifted(next)) => stack = next,
            Some(Outcome::Refused) => return false,
            Some(Outcome::Accepted) | None => break,
        }
    }
    true
}

impl Search<'_, '_> {
    /// Reaches all that is one edit away from a configuration.
    fn edit(&mut self, parent: usize, preferences: &Preferences) {
        let from = self.configurations[parent];
        let edited = |stack, position, penalty, step| Configuration {
            stack,
            position,
            shifts: 0,
            penalty: from.penalty + penalty,
            parent,
            step,
        };
        match self.host.peek(from.position).0 {
            Some(END) => self.remaining = Some(from.position),
            Some(terminal) => {
                let penalty = preferences.deletions[terminal as usize];
                self.reach(edited(from.stack, from.position + 1, penalty, Step::Delete));
            }
            None => {}
        }
        // Deleting and then inserting is the same as the other way round.
        if from.step == Step::Delete {
            return;
        }
        for &(terminal, penalty) in &preferences.insertions {
            if let Outcome::Shifted(stack) = self.stacks.advance(from.stack, terminal) {
                self.reach(edited(
                    stack,
                    from.position,
                    penalty,
                    Step::Insert(terminal),
                ));
            }
        }
    }

    /// Records a configuration, and those that shifts lead to.
    fn reach(&mut self, mut next: Configuration) {
        loop {
            let deleted = usize::from(next.step == Step::Delete);
            let progress = (next.position * (SHIFTS + 1) + next.shifts) * 2 + deleted;
            let (index, new) = self.seen.number((next.stack, progress as u64));
            if new {
                self.configurations.push(next);
            } else if index >= self.level && next.penalty < self.configurations[index].penalty {
                self.configurations[index] = next;
            } else {
                return;
            }
            let terminal = (next.shifts < SHIFTS).then(|| self.host.peek(next.position).0);
            match terminal
                .flatten()
                .map(|terminal| self.stacks.advance(next.stack, terminal))
            {
                Some(Outcome::Shifted(stack)) => {
                    next = Configuration {
                        stack,
                        position: next.position + 1,
                        shifts: next.shifts + 1,
                        penalty: next.penalty,
                        parent: index,
                        step: Step::Shift,
                    };
                }
                Some(Outcome::Refused) => return,
                Some(Outcome::Accepted) | None => {
                    return self.successes.extend(new.then_some(index));
                }
            }
        }
    }

    fn best(self, allowance: u64) -> Vec<Step> {
        let candidates = self.successes.iter().map(|&index| Candidate {
            position: self.configurations[index].position,
            stack: self.configurations[index].stack,
            penalty: self.configurations[index].penalty,
            index,
        });
        let mut index = rank::furthest(self.stacks, self.host, candidates.collect(), allowance);
        let mut steps = Vec::new();
        while index != 0 {
            let Configuration { step, parent, .. } = self.configurations[index];
            if step != Step::Shift || !steps.is_empty() {
                steps.push(step);
            }
            index = parent;
        }
        steps.reverse();
        steps
    }
}
