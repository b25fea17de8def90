//! The lookaheads that may cause a reduction and still turn out to be an error.
//!
//! A parser that repairs errors must not run an action for such a token, so it tries the token on
//! the states first. Most need no trial: after any operand, an operator is shifted in the end.

use super::rows::{Move, Row, ancestors, predecessors};
use parsewright_grammar::{Grammar, ProductionId};

/// For each state, a mask of its doubtful terminals, each at its number modulo 128.
pub fn doubts(grammar: &Grammar, rows: &[Row]) -> Vec<u128> {
    let predecessors = predecessors(rows);
    // For each state: the terminals that it refuses, and each reduction's terminals and successors.
    let (mut refused, mut reductions) = (vec![0u128; rows.len()], Vec::new());
    for (state, row) in rows.iter().enumerate() {
        let mut masks: Vec<(ProductionId, u128)> = Vec::new();
        for terminal in grammar.terminals() {
            let bit = 1 << (terminal.index() % 128);
            match row.on(terminal) {
                Move::Error => refused[state] |= bit,
                Move::Reduce(id) => match masks.iter_mut().find(|(known, _)| *known == id) {
                    Some((_, mask)) => *mask |= bit,
                    None => masks.push((id, bit)),
                },
                Move::Shift(_) | Move::Accept => {}
            }
        }
        for (id, mask) in masks {
            let production = grammar.production(id);
            let uncovered = ancestors(&predecessors, &[state], production.right().len());
            let targets: Vec<usize> = uncovered
                .into_iter()
                .filter_map(|below| rows[below].goto(production.left()))
                .collect();
            // Only empty productions can reduce for ever, where conflicts were settled by default.
            reductions.push((state, mask, targets, production.right().is_empty()));
        }
    }
    let mut doubts = vec![0u128; rows.len()];
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (state, mask, targets, is_empty) in &reductions {
            let later = targets
                .iter()
                .fold(0, |later, &target| later | refused[target] | doubts[target]);
            let doubtful = doubts[*state] | if *is_empty { *mask } else { mask & later };
            changed |= std::mem::replace(&mut doubts[*state], doubtful) != doubtful;
        }
    }
    doubts
}
