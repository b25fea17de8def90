//! The annotations of IELR(1), which tell how a state's lookaheads bear on a conflict further on:
//! Denny and Malloy (2010), section 3.4.

use std::collections::BTreeSet;

use parsewright_grammar::{Grammar, Terminal, TerminalSet};

use crate::flow::Flow;
use crate::item::Items;
use crate::limits::{Error, Meter};
use crate::precedence::{Outcome, compare};
use crate::state::{State, predecessors};

/// A conflict of the LALR(1) automaton, before precedence.
struct Inadequacy {
    terminal: Terminal,
    shifts: bool,
    /// How each reduction fares against the shift.
    outcomes: Vec<Option<Outcome>>,
}

/// When a copy of a state makes one of a conflict's reductions possible.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Contribution {
    Always,
    /// When one of these kernel items has the conflict's terminal as a lookahead.
    Through(Vec<u32>),
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Annotation {
    inadequacy: usize,
    contributions: Vec<Contribution>,
}

/// The action that a conflict ends in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dominant {
    Shift,
    Reduce(usize),
    Error,
}

impl Inadequacy {
    /// The winner among the reductions that are `present`, and the shift.
    fn dominant(&self, present: &dyn Fn(usize) -> bool) -> Option<Dominant> {
        let mut earliest = None;
        for (index, &outcome) in self.outcomes.iter().enumerate() {
            if outcome == Some(Outcome::Shift) || !present(index) {
                continue;
            }
            let earliest = *earliest.get_or_insert(index);
            match outcome {
                Some(Outcome::Error) => return Some(Dominant::Error),
                None if self.shifts => {}
                // A tie stays a conflict. As in Bison, the states that have it are kept apart.
                _ => return Some(Dominant::Reduce(earliest)),
            }
        }
        self.shifts.then_some(Dominant::Shift)
    }

    /// Whether every copy of a state gives the same winner, so that none need be kept apart.
    ///
    /// Only the earliest reduction and the earliest that beats the shift matter. So it is enough to
    /// try the certain contributions alone, and with each of the others in turn.
    fn is_split_stable(&self, contributions: &[Contribution]) -> bool {
        let certain = |index: usize| contributions[index] == Contribution::Always;
        let least = self.dominant(&certain);
        contributions
            .iter()
            .enumerate()
            .all(|(extra, contribution)| {
                !matches!(contribution, Contribution::Through(items) if !items.is_empty())
                    || self.dominant(&|index| index == extra || certain(index)) == least
            })
    }
}

pub(crate) struct Annotations {
    inadequacies: Vec<Inadequacy>,
    /// By LR(0) state.
    pub lists: Vec<BTreeSet<Annotation>>,
}

impl Annotations {
    /// Annotates each conflict's state, and its predecessors for as far as they have a say in it.
    pub fn new(
        grammar: &Grammar,
        items: &Items,
        states: &[State],
        flow: &Flow<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let mut annotations = Self {
            inadequacies: Vec::new(),
            lists: vec![BTreeSet::new(); states.len()],
        };
        let tracer = Tracer {
            items,
            states,
            flow,
        };
        let mut pending = Vec::new();
        for (number, state) in states.iter().enumerate() {
            if state.reductions.is_empty() {
                continue;
            }
            let shifted = state.shifted(grammar);
            for terminal in state.conflicted(grammar, &shifted).iter() {
                let shifts = shifted.contains(terminal);
                let (mut outcomes, mut contributions) = (Vec::new(), Vec::new());
                for reduction in &state.reductions {
                    if reduction.lookaheads.contains(terminal) {
                        let outcome = compare(grammar, reduction.production, terminal);
                        outcomes.push(outcome.filter(|_| shifts));
                        contributions.push(tracer.trace(number, &[reduction.item], terminal));
                    }
                }
                let annotation = Annotation {
                    inadequacy: annotations.inadequacies.len(),
                    contributions,
                };
                annotations.inadequacies.push(Inadequacy {
                    terminal,
                    shifts,
                    outcomes,
                });
                annotations.add(number, annotation, &mut pending, meter)?;
            }
        }
        if pending.is_empty() {
            return Ok(annotations);
        }
        let predecessors = predecessors(states);
        while let Some((number, annotation)) = pending.pop() {
            let terminal = annotations.inadequacies[annotation.inadequacy].terminal;
            let kernel = &states[number].kernel;
            let earlier_items = |contribution: &Contribution| match contribution {
                Contribution::Always => None,
                Contribution::Through(indices) => {
                    Some(indices.iter().map(|&i| kernel[i as usize] - 1).collect())
                }
            };
            let earlier: Vec<Option<Vec<u32>>> =
                annotation.contributions.iter().map(earlier_items).collect();
            for &predecessor in &predecessors[number] {
                let contributions = earlier.iter().map(|items| match items {
                    None => Contribution::Always,
                    Some(items) => tracer.trace(predecessor as usize, items, terminal),
                });
                let annotation = Annotation {
                    inadequacy: annotation.inadequacy,
                    contributions: contributions.collect(),
                };
                annotations.add(predecessor as usize, annotation, &mut pending, meter)?;
            }
        }
        Ok(annotations)
    }

    fn add(
        &mut self,
        state: usize,
        annotation: Annotation,
        pending: &mut Vec<(usize, Annotation)>,
        meter: &mut Meter<'_>,
    ) -> Result<(), Error> {
        if !self.inadequacies[annotation.inadequacy].is_split_stable(&annotation.contributions)
            && self.lists[state].insert(annotation.clone())
        {
            meter.allocate(8 + 6 * annotation.contributions.len())?;
            pending.push((state, annotation));
        }
        Ok(())
    }

    /// How the conflict ends for a copy with these kernel lookaheads, unless it has no part in it.
    pub fn dominant(&self, annotation: &Annotation, kernel: &[TerminalSet]) -> Option<Dominant> {
        let inadequacy = &self.inadequacies[annotation.inadequacy];
        inadequacy.dominant(&|index| match &annotation.contributions[index] {
            Contribution::Always => true,
            Contribution::Through(items) => {
                (items.iter()).any(|&item| kernel[item as usize].contains(inadequacy.terminal))
            }
        })
    }

    /// Adds to `filter` the lookaheads of each kernel item of `core` that an annotation asks about.
    pub fn fill_filter(&self, core: usize, filter: &mut [TerminalSet]) {
        for annotation in &self.lists[core] {
            for contribution in &annotation.contributions {
                if let Contribution::Through(items) = contribution {
                    for &item in items {
                        let terminal = self.inadequacies[annotation.inadequacy].terminal;
                        filter[item as usize].insert(terminal);
                    }
                }
            }
        }
    }
}

struct Tracer<'a> {
    items: &'a Items,
    states: &'a [State],
    flow: &'a Flow<'a>,
}

impl Tracer<'_> {
    /// When any of `items`, in the closure of state `number`, has `terminal` as a lookahead.
    fn trace(&self, number: usize, items: &[u32], terminal: Terminal) -> Contribution {
        let state = &self.states[number];
        let mut through = Vec::new();
        for &item in items {
            let data = self.items.get(item);
            if data.dot > 0 {
                through.push(state.kernel_index(item) as u32);
                continue;
            }
            let (always, sources) = self.flow.follows(number, state, data.left);
            if always.contains(terminal) {
                return Contribution::Always;
            }
            through.extend_from_slice(sources);
        }
        through.retain(|&index| state.lookaheads[index as usize].contains(terminal));
        through.sort_unstable();
        through.dedup();
        Contribution::Through(through)
    }
}
