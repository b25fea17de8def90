//! Where a lookahead does not do what the trailing context of lex does.
//!
//! In lex, `r/s` competes with the length of both parts, and in `lexer!`, `r(?=s)` with that of `r`.
//! Put before the other entries, the lookahead wins their ties. What is left is a match that ends
//! inside `s`: on `1..`, lex prefers `[0-9]+/".."` to `[0-9]+"."`, and `lexer!` does not.

use std::collections::BTreeSet;

use super::entries::{Entry, automaton};
use parsewright_automata::{Dfa, Error, StateId};

/// Marks the entries with a lookahead that might win or lose otherwise than in lex. It errs towards
/// marking: it takes no account of `^`, or of a still longer match that would beat both.
pub(super) fn mark_contested(entries: &mut [Entry<'_>]) -> Result<(), Error> {
    let mut looking = Vec::new();
    for (index, entry) in entries.iter().enumerate() {
        if let Some(tail) = &entry.lookahead {
            looking.push((index, automaton(&[&entry.regex])?, automaton(&[tail])?));
        }
    }
    let modes = looking
        .iter()
        .flat_map(|(index, ..)| &entries[*index].modes);
    for mode in modes.copied().collect::<BTreeSet<_>>() {
        let members = entries.iter().filter(|entry| entry.modes.contains(&mode));
        let all = automaton(&members.map(|entry| &*entry.regex).collect::<Vec<_>>())?;
        let mut rivals: Vec<_> = looking.iter().collect();
        rivals.retain(|(index, ..)| entries[*index].modes.contains(&mode));
        for (place, (index, head, tail)) in rivals.iter().enumerate() {
            // Of two lookaheads after one text, lex prefers the longer.
            let ties = |(other, other_head, other_tail): &&(usize, Dfa, Dfa)| {
                entries[*other].lookahead != entries[*index].lookahead
                    && meet(head, other_head, |one, other| one && other)
                    && meet(tail, other_tail, |one, other| one || other)
            };
            let is_contested = tail.accept(tail.start()).is_some()
                || ends_inside(&all, head, tail)
                || rivals[..place].iter().any(ties);
            entries[*index].is_contested |= is_contested;
        }
    }
    Ok(())
}

/// Whether `all` matches a match of `head` with some or all of a match of `tail` after it.
fn ends_inside(all: &Dfa, head: &Dfa, tail: &Dfa) -> bool {
    let pairs = reached([head, all], vec![[head.start(), all.start()]]);
    let ends = pairs
        .into_iter()
        .filter(|&[own, _]| head.accept(own).is_some());
    let starts = ends.map(|[_, state]| [tail.start(), state]).collect();
    (reached([tail, all], starts).into_iter()).any(|[_, state]| all.accept(state).is_some())
}

/// Whether some text can be read by both, and `counts` by whether each then accepts.
fn meet(one: &Dfa, other: &Dfa, counts: fn(bool, bool) -> bool) -> bool {
    let pairs = reached([one, other], vec![[one.start(), other.start()]]);
    (pairs.into_iter()).any(|[a, b]| counts(one.accept(a).is_some(), other.accept(b).is_some()))
}

/// The pairs of states that one byte or more leads to from those that are `pending`.
fn reached([one, other]: [&Dfa; 2], mut pending: Vec<[StateId; 2]>) -> BTreeSet<[StateId; 2]> {
    let mut seen = BTreeSet::new();
    while let Some([a, b]) = pending.pop() {
        let next =
            (0..=u8::MAX).filter_map(|byte| Some([one.next(a, byte)?, other.next(b, byte)?]));
        pending.extend(next.filter(|&pair| seen.insert(pair)));
    }
    seen
}
