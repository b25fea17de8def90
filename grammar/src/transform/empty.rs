//! Removing empty productions (Hopcroft, Motwani and Ullman, "Introduction to Automata Theory,
//! Languages, and Computation", section 7.1.3).

use parsewright_support::components;

use super::draft::{Alternatives, Draft, distinct, size, unit};
use crate::budget::Budget;
use crate::{Grammar, Symbol, TooLarge};

impl Grammar {
    /// The grammar without empty productions. If the language has the empty string, one is left,
    /// for a start symbol that is on no right side. Precedence is dropped.
    ///
    /// # Errors
    /// If it grows too large: a production with `n` nullable symbols can become `2^n`.
    pub fn remove_empty(&self) -> Result<Self, TooLarge> {
        let mut budget = Budget::new(self, "removing empty productions");
        let nullable = self.nullable();
        let only_empty = self.only_empty(&nullable);
        let mut draft = Draft::new(self);
        for (left, alternatives) in draft.rules.iter_mut().enumerate() {
            for mut right in std::mem::take(alternatives) {
                right.retain(
                    |symbol| !matches!(symbol, Symbol::Nonterminal(n) if only_empty[n.index()]),
                );
                let variants = omissions(&right, &nullable, &mut budget)?.into_iter();
                alternatives.extend(
                    variants.filter(|right| !right.is_empty() && unit(right) != Some(left)),
                );
            }
        }
        let start = self.start.index();
        draft.dropped = (0..only_empty.len())
            .filter(|&index| only_empty[index] && index != start)
            .collect();
        if nullable[start] {
            if draft
                .rules
                .iter()
                .flatten()
                .any(|right| right.contains(&self.start.into()))
            {
                draft.start = draft.fresh(start);
                draft.rules[draft.start.index()].push(vec![self.start.into()]);
            }
            draft.rules[draft.start.index()].push(Vec::new());
        }
        Ok(draft.finish())
    }

    /// Marks the nonterminals that lead only to nullable nonterminals, and so derive just ε.
    fn only_empty(&self, nullable: &[bool]) -> Vec<bool> {
        let mut only_empty = nullable.to_vec();
        for production in &self.productions {
            let has_terminal = production
                .right
                .iter()
                .any(|symbol| matches!(symbol, Symbol::Terminal(_)));
            only_empty[production.left.index()] &= !has_terminal;
        }
        let edges = self.mentions();
        components(&edges, &mut |members| {
            let successors = members.iter().flat_map(|&member| &edges[member as usize]);
            let all = members
                .iter()
                .chain(successors)
                .all(|&node| only_empty[node as usize]);
            members
                .iter()
                .for_each(|&member| only_empty[member as usize] = all);
        });
        only_empty
    }

    /// An edge from each nonterminal to those in its alternatives.
    pub(crate) fn mentions(&self) -> Vec<Vec<u32>> {
        let mut edges = vec![Vec::new(); self.nonterminals.len()];
        for (mentioned, users) in self.uses().0.into_iter().enumerate() {
            for user in users {
                edges[self.productions[user].left.index()].push(mentioned as u32);
            }
        }
        edges
    }
}

/// Every way to leave nullable symbols out of `right`, the fullest first.
fn omissions(
    right: &[Symbol],
    nullable: &[bool],
    budget: &mut Budget,
) -> Result<Alternatives, TooLarge> {
    let mut variants = vec![Vec::new()];
    for &symbol in right {
        if matches!(symbol, Symbol::Nonterminal(n) if nullable[n.index()]) {
            budget.spend(size(&variants))?;
            let both = |variant: Vec<Symbol>| [[&variant[..], &[symbol]].concat(), variant];
            variants = distinct(variants.into_iter().flat_map(both).collect());
        } else {
            budget.spend(variants.len())?;
            variants.iter_mut().for_each(|variant| variant.push(symbol));
        }
    }
    Ok(variants)
}
