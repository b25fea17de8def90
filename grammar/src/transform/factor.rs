//! Left factoring (Aho, Lam, Sethi and Ullman, "Compilers", algorithm 4.21).

use std::collections::VecDeque;

use indexmap::IndexMap;

use super::draft::{Draft, distinct};
use crate::{Grammar, Symbol};

impl Grammar {
    /// The grammar with common prefixes factored out, so that no two alternatives of a nonterminal
    /// begin with the same symbol. It never grows much. Precedence is dropped.
    #[must_use]
    pub fn left_factor(&self) -> Self {
        let mut draft = Draft::new(self);
        for origin in 1..self.nonterminals.len() {
            let written = distinct(std::mem::take(&mut draft.rules[origin]));
            let mut pending =
                VecDeque::from([(origin, written.iter().map(Vec::as_slice).collect())]);
            while let Some((left, alternatives)) = pending.pop_front() {
                for group in by_first_symbol(alternatives) {
                    let shared = |&at: &usize| {
                        group
                            .iter()
                            .all(|right| right.get(at) == Some(&group[0][at]))
                    };
                    let common = (0..group[0].len()).take_while(shared).count();
                    let mut right = group[0][..common].to_vec();
                    if group.len() > 1 {
                        let rest = draft.fresh(origin);
                        right.push(rest.into());
                        let mut suffixes: Vec<_> =
                            group.iter().map(|right| &right[common..]).collect();
                        suffixes.sort_by_key(|suffix| suffix.is_empty());
                        pending.push_back((rest.index(), suffixes));
                    }
                    draft.rules[left].push(right);
                }
            }
        }
        draft.finish()
    }
}

fn by_first_symbol(alternatives: Vec<&[Symbol]>) -> Vec<Vec<&[Symbol]>> {
    let mut groups: IndexMap<_, Vec<_>> = IndexMap::new();
    for right in alternatives {
        groups.entry(right.first()).or_default().push(right);
    }
    groups.into_values().collect()
}
