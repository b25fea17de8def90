//! States that share one piece of direct code.
//!
//! With code of its own for each binary operator, a parser branches on the operator three times:
//! to shift it, to return to its state, and to reduce. No processor predicts those branches. So the
//! states after the operators form one family, and those before them another, and the state within
//! a family is a variable. Only the branch to the reduction is left, as in a Pratt parser.

use super::rows::Row;
use parsewright_grammar::Symbol;

/// Fewer operators are cheaper to branch on than to look up.
const SMALLEST: usize = 4;

pub struct Families {
    /// For each state, the first of its family. Most states are alone in theirs.
    leaders: Vec<usize>,
}

impl Families {
    pub fn new(rows: &[Row]) -> Self {
        let mut families = Self {
            leaders: (0..rows.len()).collect(),
        };
        let shifts = |row: &Row| -> Vec<usize> {
            let shifted = row
                .transitions()
                .filter(|(symbol, _)| matches!(symbol, Symbol::Terminal(_)));
            shifted.map(|(_, target)| target).collect()
        };
        let mut is_taken = vec![false; rows.len()];
        for row in rows {
            let Some(Symbol::Nonterminal(_)) = row.symbol else {
                continue;
            };
            let mut targets = shifts(row);
            targets.retain(|&target| !is_taken[target] && rows[target].eager().is_none());
            let like = |model: usize| move |other: &usize| rows[*other].acts_like(&rows[model]);
            let Some(&model) = targets
                .iter()
                .find(|&&model| targets.iter().copied().filter(like(model)).count() >= SMALLEST)
            else {
                continue;
            };
            let peers: Vec<usize> = (0..rows.len())
                .filter(|&peer| rows[peer].symbol == row.symbol && rows[peer].eager().is_none())
                .collect();
            let mut operands: Vec<usize> = peers
                .iter()
                .flat_map(|&peer| shifts(&rows[peer]))
                .filter(like(model))
                .collect();
            operands.sort_unstable();
            operands.dedup();
            let is_operator = |&peer: &usize| {
                shifts(&rows[peer])
                    .iter()
                    .any(|target| operands.contains(target))
                    || operands.iter().any(|&operand| {
                        rows[operand]
                            .gotos
                            .iter()
                            .any(|&(_, target)| target == peer)
                    })
            };
            let operators: Vec<usize> = peers.iter().copied().filter(is_operator).collect();
            for mut family in [operands, operators] {
                family.retain(|&state| !std::mem::replace(&mut is_taken[state], true));
                family
                    .iter()
                    .for_each(|&state| families.leaders[state] = family[0]);
            }
        }
        families
    }

    pub fn leader(&self, state: usize) -> usize {
        self.leaders[state]
    }

    pub fn members(&self, leader: usize) -> Vec<usize> {
        (leader..self.leaders.len())
            .filter(|&state| self.leaders[state] == leader)
            .collect()
    }
}
