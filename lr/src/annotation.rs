//! The annotations of IELR(1), which tell how a state's lookaheads bear on a conflict further on:
//! Denny and Malloy (2010), section 3.4.
//!
//! The paper has an annotation for each terminal. Here terminals that fare alike share one, which
//! saves a factor of the number of operators in an expression grammar.

use parsewright_grammar::{Grammar, Terminal, TerminalSet};
use parsewright_support::compact::{Sort, SortedMap};

use crate::flow::Flow;
use crate::forks::Marks;
use crate::item::Items;
use crate::limits::{Error, Meter};
use crate::precedence::{Outcome, compare};
use crate::state::{State, predecessors};

/// When a copy of a state makes one of a conflict's reductions possible.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Contribution {
    Always,
    /// When one of these kernel items has the conflict's terminal as a lookahead.
    Through(Vec<u32>),
}

/// A conflict of the LALR(1) automaton, before precedence, as seen from some state on the way to it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Annotation {
    /// One for each reduction.
    contributions: Vec<Contribution>,
    /// How each reduction fares against the shift.
    outcomes: Vec<Option<Outcome>>,
    shifts: bool,
    /// Whether some copy of the state may fork here.
    may_fork: bool,
}

/// The action that a conflict ends in.
#[derive(Clone, PartialEq, Eq)]
enum Dominant {
    Shift,
    Reduce(usize),
    /// A shift by default, against a reduction of equal rank. Bison counts this as `Reduce` of the
    /// earliest reduction, and so can merge it with a state that really reduces.
    Tie(usize),
    Error,
    /// Where the parser may fork, every action that precedence leaves counts, and not just the
    /// first: whether it shifts, and the reductions.
    All(bool, Vec<usize>),
}

impl Annotation {
    /// What precedence leaves of the reductions that are `present`, and of the shift.
    fn survivors(&self, present: &dyn Fn(usize) -> bool) -> Option<Dominant> {
        let (mut shifts, mut reductions) = (self.shifts, Vec::new());
        for (index, &outcome) in self.outcomes.iter().enumerate() {
            match outcome {
                _ if !present(index) => continue,
                Some(Outcome::Shift) if shifts => continue,
                Some(Outcome::Error) if shifts => return Some(Dominant::Error),
                Some(Outcome::Reduce) => shifts = false,
                _ => {}
            }
            reductions.push(index);
        }
        (shifts || !reductions.is_empty()).then_some(Dominant::All(shifts, reductions))
    }

    /// The winner among the reductions that are `present`, and the shift.
    fn dominant(&self, present: &dyn Fn(usize) -> bool) -> Option<Dominant> {
        if self.may_fork {
            return self.survivors(present);
        }
        let (mut earliest, mut tie) = (None, None);
        for (index, &outcome) in self.outcomes.iter().enumerate() {
            if outcome == Some(Outcome::Shift) || !present(index) {
                continue;
            }
            let earliest = *earliest.get_or_insert(index);
            match outcome {
                Some(Outcome::Error) => return Some(Dominant::Error),
                None if self.shifts => {}
                Some(Outcome::Tie) => tie = Some(Dominant::Tie(earliest)),
                _ => return Some(Dominant::Reduce(earliest)),
            }
        }
        tie.or(self.shifts.then_some(Dominant::Shift))
    }

    /// Whether every copy of a state gives the same winner, so that none need be kept apart.
    ///
    /// Reductions that cannot change the winner one by one cannot change it together. So it is
    /// enough to try the certain contributions alone, and with each of the others in turn.
    fn is_split_stable(&self) -> bool {
        let contributions = &self.contributions;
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

    /// How the conflict ends for a copy with these kernel lookaheads, unless it has no part in it.
    fn ending(&self, terminal: Terminal, kernel: &[TerminalSet]) -> Option<Dominant> {
        self.dominant(&|index| match &self.contributions[index] {
            Contribution::Always => true,
            Contribution::Through(items) => {
                (items.iter()).any(|&item| kernel[item as usize].contains(terminal))
            }
        })
    }
}

/// For each LR(0) state, its annotations with the terminals of each.
pub(crate) struct Annotations(Vec<SortedMap<Annotation, TerminalSet>>);

impl Annotations {
    /// Annotates each conflict's state, and its predecessors for as far as they have a say in it.
    pub fn new(
        grammar: &Grammar,
        items: &Items,
        states: &[State],
        flow: &Flow<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Error> {
        let mut tracer = Tracer {
            items,
            states,
            flow,
            lists: vec![SortedMap::new(); states.len()],
            pending: Vec::new(),
        };
        let marks = Marks::new(grammar, items, states);
        for (number, state) in states.iter().enumerate() {
            let may_fork = |terminal| {
                marks
                    .as_ref()
                    .is_some_and(|marks| marks.allow(number, terminal))
            };
            for (conflict, terminals) in conflicts(grammar, state, &may_fork) {
                tracer.trace(number, &conflict, &terminals);
            }
        }
        let predecessors = match tracer.pending.is_empty() {
            true => Vec::new(),
            false => predecessors(states),
        };
        while let Some((number, mut annotation, terminals)) = tracer.pending.pop() {
            meter.allocate(16 + terminals.words().len() + 6 * annotation.contributions.len())?;
            for contribution in &mut annotation.contributions {
                if let Contribution::Through(indices) = contribution {
                    for index in indices {
                        *index = states[number].kernel[*index as usize] - 1;
                    }
                }
            }
            for &predecessor in &predecessors[number] {
                tracer.trace(predecessor as usize, &annotation, &terminals);
            }
        }
        Ok(Self(tracer.lists))
    }

    /// Whether no conflict ends in one way for a copy of `core` with the kernel lookaheads `first`,
    /// and in another with `second`.
    pub fn agree(&self, core: usize, first: &[TerminalSet], second: &[TerminalSet]) -> bool {
        self.0[core].iter().all(|(annotation, terminals)| {
            terminals.iter().all(|terminal| {
                let one = annotation.ending(terminal, first);
                let other = annotation.ending(terminal, second);
                one == other || one.is_none() || other.is_none()
            })
        })
    }

    /// For each kernel item of an annotated `core`, the lookaheads that some annotation asks about.
    pub fn filter(&self, core: usize, empty: &[TerminalSet]) -> Option<Vec<TerminalSet>> {
        let mut filter = None;
        for (annotation, terminals) in &self.0[core] {
            let filter = filter.get_or_insert_with(|| empty.to_vec());
            for contribution in &annotation.contributions {
                if let Contribution::Through(items) = contribution {
                    for &item in items {
                        filter[item as usize].union_with(terminals);
                    }
                }
            }
        }
        filter
    }
}

/// The conflicts of `state`, each reduction contributing through its own item.
fn conflicts(
    grammar: &Grammar,
    state: &State,
    may_fork: &dyn Fn(Terminal) -> bool,
) -> SortedMap<Annotation, TerminalSet> {
    let mut conflicts = SortedMap::new();
    if state.reductions.is_empty() {
        return conflicts;
    }
    let shifted = state.shifted(grammar);
    for terminal in state.conflicted(grammar, &shifted).iter() {
        let mut conflict = Annotation {
            contributions: Vec::new(),
            outcomes: Vec::new(),
            shifts: shifted.contains(terminal),
            may_fork: may_fork(terminal),
        };
        for reduction in &state.reductions {
            if reduction.lookaheads.contains(terminal) {
                let outcome = compare(grammar, reduction.production, terminal);
                conflict.outcomes.push(outcome.filter(|_| conflict.shifts));
                conflict
                    .contributions
                    .push(Contribution::Through(vec![reduction.item]));
            }
        }
        let terminals = conflicts.get_or_insert_with(conflict, || TerminalSet::new(grammar));
        terminals.insert(terminal);
    }
    conflicts
}

struct Tracer<'a> {
    items: &'a Items,
    states: &'a [State],
    flow: &'a Flow<'a>,
    lists: Vec<SortedMap<Annotation, TerminalSet>>,
    /// What is yet to be traced into the predecessors of a state.
    pending: Vec<(usize, Annotation, TerminalSet)>,
}

impl Tracer<'_> {
    /// Annotates state `number`. The contributions of `conflict` name items of its closure, where
    /// those of an annotation are positions in its kernel.
    fn trace(&mut self, number: usize, conflict: &Annotation, terminals: &TerminalSet) {
        let state = &self.states[number];
        // Each reduction's sets of certain terminals, and the kernel items that may bring others.
        let mut origins = Vec::with_capacity(conflict.contributions.len());
        for contribution in conflict.contributions.as_slice() {
            let (mut certain, mut through) = (Vec::new(), Vec::new());
            match contribution {
                Contribution::Always => certain.push(terminals),
                Contribution::Through(items) => {
                    for &item in items.as_slice() {
                        let data = self.items.get(item);
                        if data.dot > 0 {
                            through.push(state.kernel_index(item) as u32);
                            continue;
                        }
                        let (always, sources) = self.flow.follows(number, state, data.left);
                        if conflict.contributions.len() == 1 && terminals.is_subset(always) {
                            // The commonest case by far, and split-stable.
                            return;
                        }
                        certain.push(always);
                        through.extend_from_slice(sources);
                    }
                }
            }
            through.order();
            through.dedup();
            origins.push((certain, through));
        }
        let mut classes = vec![terminals.clone()];
        for (certain, through) in &origins {
            let lookaheads = through
                .iter()
                .map(|&index| &state.lookaheads[index as usize]);
            certain
                .iter()
                .copied()
                .chain(lookaheads)
                .for_each(|set| refine(&mut classes, set));
        }
        for class in classes {
            let contributions = origins.iter().map(|(certain, through)| {
                if certain.iter().any(|set| set.intersects(&class)) {
                    return Contribution::Always;
                }
                let brings = |index: &u32| state.lookaheads[*index as usize].intersects(&class);
                Contribution::Through(through.iter().copied().filter(brings).collect())
            });
            let annotation = Annotation {
                contributions: contributions.collect(),
                outcomes: conflict.outcomes.clone(),
                shifts: conflict.shifts,
                may_fork: conflict.may_fork,
            };
            if !annotation.is_split_stable() {
                self.add(number, annotation, class);
            }
        }
    }

    fn add(&mut self, number: usize, annotation: Annotation, terminals: TerminalSet) {
        match self.lists[number].get_mut(&annotation) {
            Some(known) if terminals.is_subset(known) => return,
            Some(known) => _ = known.union_with(&terminals),
            None => self.lists[number].insert(annotation.clone(), terminals.clone()),
        }
        self.pending.push((number, annotation, terminals));
    }
}

/// Splits each class that has terminals both inside `set` and outside it.
fn refine(classes: &mut Vec<TerminalSet>, set: &TerminalSet) {
    for index in 0..classes.len() {
        let class = &mut classes[index];
        if class.intersects(set) && !class.is_subset(set) {
            let mut inside = class.clone();
            inside.intersect_with(set);
            inside.iter().for_each(|terminal| class.remove(terminal));
            classes.push(inside);
        }
    }
}
