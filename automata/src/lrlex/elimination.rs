//! From a DFA to a regex, by eliminating states (Brzozowski and McCluskey, 1963).

use std::collections::BTreeMap;

use regex_syntax::hir::{Class, ClassUnicode, Hir, Repetition};

/// The most classes in the regex between two states.
const MAX_REGEX_SIZE: usize = 3000;

pub(super) struct State {
    pub accepts: bool,
    pub edges: Vec<(ClassUnicode, usize)>,
}

/// A regex, and how many classes it has.
type Label = (Hir, usize);

/// The texts that lead from the first state to acceptance, or `None` if their regex is too large.
pub(super) fn regex(states: &[State]) -> Option<Hir> {
    let (start, end) = (states.len(), states.len() + 1);
    let mut edges = BTreeMap::from([((start, 0), (Hir::empty(), 0))]);
    for (source, state) in states.iter().enumerate() {
        let mut classes = BTreeMap::new();
        for (class, target) in &state.edges {
            (classes.entry(*target).or_insert_with(ClassUnicode::empty)).union(class);
        }
        let label = |class| (Hir::class(Class::Unicode(class)), 1);
        edges.extend((classes.into_iter()).map(|(target, class)| ((source, target), label(class))));
        edges.extend(state.accepts.then(|| ((source, end), (Hir::empty(), 0))));
    }
    let mut left: Vec<_> = (0..states.len()).collect();
    while !left.is_empty() {
        // The state whose labels would be copied least goes first (Delgado and Morais, 2004).
        let mut sides = vec![[(0, 0); 2]; end + 1];
        for (&(source, target), (_, size)) in edges.iter().filter(|((from, to), _)| from != to) {
            for (state, side) in [(target, 0), (source, 1)] {
                let (count, total) = sides[state][side];
                sides[state][side] = (count + 1, total + size);
            }
        }
        let growth = |state: usize| {
            let [(ins, in_size), (outs, out_size)] = sides[state];
            let around = edges.get(&(state, state)).map_or(0, |label| label.1);
            let added: usize = in_size * outs + out_size * ins + around * ins * outs;
            added.saturating_sub(in_size + out_size + around)
        };
        let cheapest = (0..left.len()).min_by_key(|&index| growth(left[index]))?;
        eliminate(&mut edges, left.remove(cheapest))?;
    }
    Some(
        edges
            .remove(&(start, end))
            .map_or_else(Hir::fail, |label| label.0),
    )
}

fn eliminate(edges: &mut BTreeMap<(usize, usize), Label>, state: usize) -> Option<()> {
    let around = edges
        .remove(&(state, state))
        .map_or((Hir::empty(), 0), |(hir, size)| {
            let star = Repetition {
                min: 0,
                max: None,
                greedy: true,
                sub: Box::new(hir),
            };
            (Hir::repetition(star), size)
        });
    let mut take = |side: fn(&(usize, usize)) -> usize| -> Vec<_> {
        let keys: Vec<_> = edges
            .keys()
            .copied()
            .filter(|key| side(key) == state)
            .collect();
        keys.iter()
            .filter_map(|key| edges.remove_entry(key))
            .collect()
    };
    let (incoming, outgoing) = (take(|key| key.1), take(|key| key.0));
    for ((source, _), before) in &incoming {
        for ((_, target), after) in &outgoing {
            let parts = [before, &around, after];
            let mut hir = Hir::concat(parts.map(|part| part.0.clone()).into());
            let mut size = parts.iter().map(|part| part.1).sum();
            if let Some(direct) = edges.remove(&(*source, *target)) {
                (hir, size) = (Hir::alternation(vec![direct.0, hir]), size + direct.1);
            }
            if size > MAX_REGEX_SIZE {
                return None;
            }
            edges.insert((*source, *target), (hir, size));
        }
    }
    Some(())
}
