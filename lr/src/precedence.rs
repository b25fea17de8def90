//! Settling shift/reduce conflicts by precedence, as POSIX specifies for yacc.

use std::cmp::Ordering;

use parsewright_grammar::{Associativity, Grammar, Precedence, ProductionId, Terminal};
use parsewright_support::compact::Sort;

use crate::state::State;

/// What the ranks of a production and a lookahead say.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Outcome {
    Shift,
    Reduce,
    Error,
    /// The same level and no associativity: the conflict stays.
    Tie,
}

/// A conflict that precedence settled.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Resolution {
    pub terminal: Terminal,
    pub production: ProductionId,
    pub outcome: Outcome,
}

/// `None` if no scale ranks both.
pub(crate) fn compare(
    grammar: &Grammar,
    production: ProductionId,
    terminal: Terminal,
) -> Option<Outcome> {
    let ranks = grammar.production(production).precedence();
    compare_ranks(ranks, grammar.precedence(terminal))
}

/// The same, given the ranks of the production and of the lookahead.
pub(crate) fn compare_ranks(
    production: &[Precedence],
    lookahead: &[Precedence],
) -> Option<Outcome> {
    for rule in production {
        for token in lookahead {
            if rule.scale == token.scale {
                return Some(match (rule.level.cmp(&token.level), token.associativity) {
                    (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => {
                        Outcome::Reduce
                    }
                    (Ordering::Less, _) | (_, Associativity::Right) => Outcome::Shift,
                    (_, Associativity::Nonassociative) => Outcome::Error,
                    (_, Associativity::Unspecified) => Outcome::Tie,
                });
            }
        }
    }
    None
}

/// Takes the losing actions out of `state`. Each reduction in turn meets the shifts that the
/// earlier ones left.
pub(crate) fn resolve(grammar: &Grammar, state: &mut State) {
    let is_ranked = |production| !grammar.production(production).precedence().is_empty();
    if state.shifts.is_empty() && !state.accepts
        || !state.reductions.iter().any(|r| is_ranked(r.production))
    {
        return;
    }
    let mut shifted = state.shifted(grammar);
    for reduction in &mut state.reductions {
        let mut contested = reduction.lookaheads.clone();
        contested.intersect_with(&shifted);
        for terminal in contested.iter() {
            let outcome = match compare(grammar, reduction.production, terminal) {
                None | Some(Outcome::Tie) => continue,
                Some(outcome) => outcome,
            };
            if outcome != Outcome::Shift {
                shifted.remove(terminal);
            }
            if outcome != Outcome::Reduce {
                reduction.lookaheads.remove(terminal);
            }
            state.resolutions.push(Resolution {
                terminal,
                production: reduction.production,
                outcome,
            });
        }
    }
    state.resolutions.order_by(|found| found.terminal);
    state.accepts = shifted.contains(Terminal::END);
    let shifts = state.shifts.iter().copied();
    state.shifts = shifts
        .filter(|edge| shifted.contains(Terminal::new(edge.symbol as usize)))
        .collect();
}
