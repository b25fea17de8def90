//! Rewrites a regex so that its longest match is the one that the regex crate finds.
//!
//! That crate prefers the earlier choice and stops a lazy repeat as soon as it can, so `/\*.*?\*/`
//! ends at the first `*/`. As in RE2 (Cox, "Regular Expression Matching in the Wild", 2010), a DFA
//! state is a list of NFA states by priority, and those after a match are dropped.

use parsewright_support::Interner;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

use super::elimination::{self, State};

const MAX_THREADS: usize = 2000;
const MAX_STATES: usize = 500;
const MAX_CLASSES: usize = 300;

pub(super) enum Refusal {
    Assertion,
    TooLarge,
}

/// A state of the NFA.
enum Thread {
    Match,
    /// Takes one character of a class.
    Step(ClassUnicode, usize),
    /// Goes on with each in turn, the first by preference.
    Fork(Vec<usize>),
    /// A `$` that ends the regex.
    MatchAtLineEnd,
}

const MATCH: usize = 0;

/// `None` if the longest match of `hir` is that already.
pub(super) fn as_longest(hir: &Hir) -> Result<Option<Hir>, Refusal> {
    let mut nfa = Nfa(vec![Thread::Match]);
    let start = nfa.compile(hir, MATCH)?;
    let (classes, line_feed) = (nfa.alphabet()?, single('\n'));
    let mut lists = Interner::<usize, Vec<usize>>::new();
    lists.intern(nfa.closure(vec![start]));
    let (mut states, mut differs, mut waiting) = (Vec::new(), false, Vec::new());
    while states.len() < lists.len() {
        if lists.len() > MAX_STATES {
            return Err(Refusal::TooLarge);
        }
        let list = lists[states.len()].clone();
        let is_anchor = |&thread: &usize| matches!(nfa.0[thread], Thread::MatchAtLineEnd);
        let is_anchored = list.iter().any(is_anchor);
        let mut state = State {
            accepts: is_anchored || list.contains(&MATCH),
            edges: Vec::new(),
        };
        differs |= is_anchored || list.iter().rev().skip(1).any(|&thread| thread == MATCH);
        for class in &classes {
            let ends =
                |thread: &usize| *thread == MATCH || *class == line_feed && is_anchor(thread);
            let live = list.iter().take_while(|thread| !ends(thread));
            let next = nfa.closure(live.filter_map(|&thread| nfa.step(thread, class)).collect());
            let target = (!next.is_empty()).then(|| lists.intern(next));
            state
                .edges
                .extend(target.map(|target| (class.clone(), target)));
            if is_anchored && !list.contains(&MATCH) && *class != line_feed {
                waiting.push(target);
            }
        }
        states.push(state);
    }
    // A `$` can be left out if the match would grow anyway wherever the line goes on.
    if !(waiting.iter()).all(|target| target.is_some_and(|target| states[target].accepts)) {
        return Err(Refusal::Assertion);
    }
    let rewritten = differs.then(|| elimination::regex(&states).ok_or(Refusal::TooLarge));
    rewritten.transpose()
}

fn single(character: char) -> ClassUnicode {
    ClassUnicode::new([ClassUnicodeRange::new(character, character)])
}

struct Nfa(Vec<Thread>);

impl Nfa {
    fn add(&mut self, thread: Thread) -> Result<usize, Refusal> {
        self.0.push(thread);
        let index = self.0.len() - 1;
        (index < MAX_THREADS)
            .then_some(index)
            .ok_or(Refusal::TooLarge)
    }

    /// The state from which `hir` leads to `next`.
    fn compile(&mut self, hir: &Hir, next: usize) -> Result<usize, Refusal> {
        match hir.kind() {
            HirKind::Empty => Ok(next),
            HirKind::Look(Look::EndLF) if next == MATCH => self.add(Thread::MatchAtLineEnd),
            HirKind::Look(_) => Err(Refusal::Assertion),
            HirKind::Literal(literal) => (String::from_utf8_lossy(&literal.0).chars().rev())
                .try_fold(next, |next, letter| {
                    self.add(Thread::Step(single(letter), next))
                }),
            HirKind::Class(Class::Unicode(class)) => self.add(Thread::Step(class.clone(), next)),
            HirKind::Class(Class::Bytes(class)) => {
                let class = class.to_unicode_class().unwrap_or_else(ClassUnicode::empty);
                self.add(Thread::Step(class, next))
            }
            HirKind::Capture(group) => self.compile(&group.sub, next),
            HirKind::Concat(parts) => {
                (parts.iter().rev()).try_fold(next, |next, part| self.compile(part, next))
            }
            HirKind::Alternation(branches) => {
                let starts = branches.iter().map(|branch| self.compile(branch, next));
                let starts = starts.collect::<Result<_, _>>()?;
                self.add(Thread::Fork(starts))
            }
            HirKind::Repetition(repeat) => {
                let mut start = next;
                for _ in 0..repeat.max.map_or(1, |max| max - repeat.min) {
                    let fork = self.add(Thread::Match)?;
                    let after = if repeat.max.is_some() { start } else { fork };
                    let mut choices = vec![self.compile(&repeat.sub, after)?, next];
                    choices.rotate_left(usize::from(!repeat.greedy));
                    (self.0[fork], start) = (Thread::Fork(choices), fork);
                }
                (0..repeat.min).try_fold(start, |next, _| {
                    let start = self.compile(&repeat.sub, next)?;
                    self.add(Thread::Fork(vec![start]))
                })
            }
        }
    }

    /// Sets of characters that no step tells apart.
    fn alphabet(&self) -> Result<Vec<ClassUnicode>, Refusal> {
        let mut rest = single('\n');
        rest.negate();
        let (mut classes, mut seen) = (vec![single('\n'), rest], Vec::new());
        for thread in &self.0 {
            let Thread::Step(class, _) = thread else {
                continue;
            };
            if seen.contains(&class) {
                continue;
            } else if seen.len().max(classes.len()) > MAX_CLASSES {
                return Err(Refusal::TooLarge);
            }
            seen.push(class);
            let halves = |mut inside: ClassUnicode| {
                let mut outside = inside.clone();
                inside.intersect(class);
                outside.difference(class);
                [inside, outside]
            };
            classes = classes.into_iter().flat_map(halves).collect();
            classes.retain(|class| !class.ranges().is_empty());
        }
        Ok(classes)
    }

    /// Where a character of `class`, which is of the alphabet, leads.
    fn step(&self, thread: usize, class: &ClassUnicode) -> Option<usize> {
        let Thread::Step(taken, next) = &self.0[thread] else {
            return None;
        };
        let (sample, ranges) = (class.ranges()[0].start(), taken.ranges());
        let range = ranges.get(ranges.partition_point(|range| range.end() < sample))?;
        (range.start() <= sample).then_some(*next)
    }

    /// The states other than forks that `pending` lead to without input, by priority.
    fn closure(&self, mut pending: Vec<usize>) -> Vec<usize> {
        let (mut list, mut seen) = (Vec::new(), vec![false; self.0.len()]);
        pending.reverse();
        while let Some(thread) = pending.pop() {
            match &self.0[thread] {
                _ if std::mem::replace(&mut seen[thread], true) => {}
                Thread::Fork(choices) => pending.extend(choices.iter().rev()),
                _ => list.push(thread),
            }
        }
        list
    }
}
