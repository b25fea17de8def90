//! Removing left recursion: Paull's algorithm (Aho, Lam, Sethi and Ullman, "Compilers", algorithm
//! 4.19), applied only within each set of nonterminals that can begin with each other.

use super::draft::{Alternatives, Draft, distinct, unit};
use super::unit::unit_edges;
use crate::analysis::LeftRecursion;
use crate::budget::Budget;
use crate::digraph::cycles;
use crate::{Grammar, Nonterminal, Recursion, Symbol, TooLarge};

impl Grammar {
    /// The grammar without direct, indirect or hidden left recursion. Precedence is dropped.
    ///
    /// Rules that are not left-recursive stay as they are, unless nullable symbols hide a recursion
    /// or make a cycle: then [`remove_empty`](Self::remove_empty) comes first.
    ///
    /// # Errors
    /// If it grows too large, which indirect recursion can do exponentially.
    pub fn remove_left_recursion(&self) -> Result<Self, TooLarge> {
        let mut grammar = self.merge_unit_cycles();
        let hidden = |&(_, kind): &_| kind == Recursion::Hidden;
        if LeftRecursion::new(&grammar).productions.iter().any(hidden)
            || !grammar.cyclic().is_empty()
        {
            grammar = grammar.remove_empty()?.merge_unit_cycles();
        }
        let mut budget = Budget::new(self, "removing left recursion");
        let mut draft = Draft::new(&grammar);
        for group in LeftRecursion::new(&grammar).groups {
            for (index, &left) in group.iter().enumerate() {
                let alternatives =
                    substitute(&mut draft, left as usize, &group[..index], &mut budget)?;
                remove_direct(&mut draft, left as usize, alternatives);
            }
        }
        Ok(draft.finish())
    }

    /// Gives the first member of each cycle of unit productions the others' alternatives.
    fn merge_unit_cycles(&self) -> Self {
        let mut draft = Draft::new(self);
        for cycle in cycles(&unit_edges(&draft.rules)) {
            let first = Nonterminal::new(cycle[0] as usize);
            let inside = |right: &Vec<Symbol>| {
                unit(right).is_some_and(|target| cycle.binary_search(&(target as u32)).is_ok())
            };
            let taken = (cycle.iter()).flat_map(|&member| {
                std::mem::replace(&mut draft.rules[member as usize], vec![vec![first.into()]])
            });
            draft.rules[first.index()] = taken.filter(|right| !inside(right)).collect();
        }
        draft.finish()
    }
}

/// The alternatives of `left`, rewritten until none begins with one of `earlier`, which is sorted.
fn substitute(
    draft: &mut Draft<'_>,
    left: usize,
    earlier: &[u32],
    budget: &mut Budget,
) -> Result<Alternatives, TooLarge> {
    let mut pending = std::mem::take(&mut draft.rules[left]);
    pending.reverse();
    let mut done = Vec::new();
    while let Some(right) = pending.pop() {
        match right.split_first() {
            Some((Symbol::Nonterminal(first), rest))
                if earlier.binary_search(&(first.index() as u32)).is_ok() =>
            {
                for beginning in draft.rules[first.index()].iter().rev() {
                    budget.spend(1 + beginning.len() + rest.len())?;
                    pending.push([beginning, rest].concat());
                }
            }
            _ => done.push(right),
        }
    }
    Ok(distinct(done))
}

/// Turns `A -> A α | β` into `A -> β A'` and `A' -> α A' | ε`.
fn remove_direct(draft: &mut Draft<'_>, left: usize, alternatives: Alternatives) {
    let itself = Symbol::from(Nonterminal::new(left));
    let (mut tails, mut bases): (Alternatives, Alternatives) = alternatives
        .into_iter()
        .partition(|right| right.first() == Some(&itself));
    if !tails.is_empty() && !bases.is_empty() {
        let more = draft.fresh(left);
        for tail in &mut tails {
            tail.remove(0);
        }
        for right in tails.iter_mut().chain(&mut bases) {
            right.push(more.into());
        }
        tails.push(Vec::new());
        draft.rules[more.index()] = tails;
    }
    draft.rules[left] = bases;
}
