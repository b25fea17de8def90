//! What would end a conflict.

use parsewright_grammar::{Grammar, Nonterminal, ProductionId, Terminal};

use super::cause::{Cause, distinct};
use crate::{Algorithm, ConflictKind};

/// A change that would help. It is data, so that each front end can word it in its own syntax.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Advice {
    /// Rank these productions and terminals on one scale.
    Precedence {
        /// What could be reduced.
        productions: Vec<ProductionId>,
        /// What could be shifted instead.
        terminals: Vec<Terminal>,
    },
    /// One symbol has the same alternative twice. Remove either.
    Duplicate(ProductionId, ProductionId),
    /// Both productions can match the same text in the same place. Make one of them narrower.
    Overlap(ProductionId, ProductionId),
    /// The symbol derives just itself, so its trees can be of any height. Break the cycle.
    Cycle(Nonterminal),
    /// This algorithm, and every stronger one, does not have the conflict.
    StrongerAlgorithm(Algorithm),
    /// No ambiguity was found, but whether to reduce these productions shows only after the next
    /// token. Writing them out where they are used puts off the choice.
    MoreLookahead(Vec<ProductionId>),
}

/// `shown` are the example's productions. `ambiguous` is `None` if no search was made.
pub(super) fn advise(
    grammar: &Grammar,
    cause: &Cause,
    shown: [ProductionId; 2],
    ambiguous: Option<bool>,
) -> Vec<Advice> {
    if let Some(algorithm) = cause.cure {
        return vec![Advice::StrongerAlgorithm(algorithm)];
    }
    let conflicts = &cause.conflicts;
    let reduced = conflicts[0].productions();
    let mut advice = Vec::new();
    if let Some((first, second)) = duplicate(grammar, reduced) {
        advice.push(Advice::Duplicate(first, second));
    }
    let shifts = conflicts[0].kind() == ConflictKind::ShiftReduce;
    let productions = distinct(conflicts.iter().flat_map(|c| c.productions()).copied());
    if shifts && (cause.operators || ambiguous == Some(true)) {
        let terminals = distinct(conflicts.iter().map(|conflict| conflict.terminal));
        // The end of the input cannot be ranked. It is shifted only where the start derives itself.
        advice.push(match terminals[0] {
            Terminal::END => Advice::Cycle(grammar.start()),
            _ => Advice::Precedence {
                productions,
                terminals,
            },
        });
    } else if advice.is_empty() {
        advice.extend(ambiguous.map(|ambiguous| match ambiguous {
            true => Advice::Overlap(shown[0], shown[1]),
            false => Advice::MoreLookahead(productions),
        }));
    }
    advice
}

fn duplicate(grammar: &Grammar, reduced: &[ProductionId]) -> Option<(ProductionId, ProductionId)> {
    let mut earlier = std::collections::HashMap::new();
    reduced.iter().find_map(|&id| {
        let production = grammar.production(id);
        Some((
            earlier.insert((production.left(), production.right()), id)?,
            id,
        ))
    })
}
