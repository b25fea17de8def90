//! Removing unit productions (Hopcroft, Motwani and Ullman, "Introduction to Automata Theory,
//! Languages, and Computation", section 7.1.4), a strongly connected component at a time.

use parsewright_support::components;

use super::draft::{Alternatives, Draft, distinct, size, unit};
use crate::budget::Budget;
use crate::{Grammar, TooLarge};

impl Grammar {
    /// The grammar with each production `A -> B` replaced by the alternatives of `B`. That can
    /// leave `B` unreachable, for [`remove_useless`](Self::remove_useless). Precedence is dropped.
    ///
    /// # Errors
    /// If it grows too large.
    pub fn remove_units(&self) -> Result<Self, TooLarge> {
        let mut budget = Budget::new(self, "removing unit productions");
        let mut draft = Draft::new(self);
        let mut groups = Vec::new();
        components(&unit_edges(&draft.rules), &mut |members| {
            groups.push(members.to_vec())
        });
        for mut members in groups {
            members.sort_unstable();
            // A member's rules are gone by the time they are looked up, so a cycle adds nothing.
            let taken = members
                .iter()
                .map(|&member| std::mem::take(&mut draft.rules[member as usize]));
            let written: Alternatives = taken.flatten().collect();
            let mut shared = Vec::new();
            for right in written {
                match unit(&right) {
                    Some(target) => {
                        budget.spend(size(&draft.rules[target]))?;
                        shared.extend_from_slice(&draft.rules[target]);
                    }
                    None => shared.push(right),
                }
            }
            let shared = distinct(shared);
            budget.spend(size(&shared).saturating_mul(members.len() - 1))?;
            for member in members {
                draft.rules[member as usize].clone_from(&shared);
            }
        }
        Ok(draft.finish())
    }
}

pub(super) fn unit_edges(rules: &[Alternatives]) -> Vec<Vec<u32>> {
    let targets = |alternatives: &Alternatives| {
        alternatives
            .iter()
            .filter_map(|right| Some(unit(right)? as u32))
            .collect()
    };
    rules.iter().map(targets).collect()
}
