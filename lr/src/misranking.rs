//! Precedence that settles a conflict in a way that few would mean.
//!
//! An operator has two ranks. As a lookahead it has that of its first token, and once it is on the
//! stack, that of its rule. With one token they are the same, unless the author says otherwise. With
//! several they can differ unnoticed.

use parsewright_grammar::{Grammar, Precedence, Production, ProductionId, Symbol, Terminal};
use parsewright_support::compact::{SortedMap, SortedSet};

use crate::Automaton;
use crate::precedence::{Outcome, Resolution, compare_ranks};

/// What is suspect about a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Misranking {
    /// The rule has the rank of `last`, but its operator begins with `first`, of another level.
    TwoLevels {
        /// The operator's first token.
        first: Terminal,
        /// The token that ranks the rule.
        last: Terminal,
    },
    /// The operator begins with `first`, which has its rank from another operator.
    BorrowedRank {
        /// The operator's first token.
        first: Terminal,
        /// The other operator's rule.
        lender: ProductionId,
    },
    /// It loses on this token wherever it could apply, so it is never reduced.
    NeverReduced(Terminal),
}

/// The productions whose ranks change some parse in a suspect way. `has_prec` tells whether the
/// author chose a production's rank.
pub fn find(
    grammar: &Grammar,
    automaton: &Automaton,
    has_prec: &dyn Fn(ProductionId) -> bool,
) -> SortedMap<ProductionId, Misranking> {
    let (mut found, mut losers) = (SortedMap::new(), SortedMap::new());
    for state in &automaton.states {
        for resolution in &state.resolutions {
            let (id, terminal) = (resolution.production, resolution.terminal);
            if resolution.outcome != Outcome::Reduce {
                losers.get_or_insert_with(id, || terminal);
            }
            if let Some(kind) = on_stack(grammar, resolution).filter(|_| !has_prec(id)) {
                found.insert(id, kind);
            }
            for &item in &state.kernel {
                let item = automaton.items.get(item);
                if item.next != Some(Symbol::Terminal(terminal)) {
                    continue;
                }
                let id = item.production;
                if resolution.outcome != Outcome::Shift {
                    losers.get_or_insert_with(id, || terminal);
                }
                if item.dot == 1 {
                    let kind = as_lookahead(grammar, id, has_prec(id), resolution);
                    kind.into_iter().for_each(|kind| found.insert(id, kind));
                }
            }
        }
    }
    let reduced = reduced(automaton);
    for (id, terminal) in losers {
        if !reduced.contains(&id) {
            found.insert(id, Misranking::NeverReduced(terminal));
        }
    }
    found
}

/// The productions that some state reduces.
pub fn reduced(automaton: &Automaton) -> SortedSet<ProductionId> {
    let mut reduced = SortedSet::new();
    for state in &automaton.states {
        for reduction in &state.reductions {
            if !reduction.lookaheads.is_empty() {
                reduced.insert(reduction.production);
            }
        }
    }
    reduced
}

/// The first token of an infix or postfix operator, and whether another follows it at once.
fn operator(production: &Production) -> Option<(Terminal, bool)> {
    match *production.right() {
        [Symbol::Nonterminal(_), Symbol::Terminal(first), next, ..] => {
            Some((first, matches!(next, Symbol::Terminal(_))))
        }
        _ => None,
    }
}

/// Whether the rule that could be reduced would fare otherwise with the rank of its first token.
///
/// Where operands stand between the tokens, as in `a ? b : c`, two levels may well be meant. Then
/// only a rule that groups against its own associativity is suspect.
fn on_stack(grammar: &Grammar, resolution: &Resolution) -> Option<Misranking> {
    let production = grammar.production(resolution.production);
    let (first, is_compound) = operator(production)?;
    let lookahead = grammar.precedence(resolution.terminal);
    let meant = compare_ranks(grammar.precedence(first), lookahead)?;
    (meant != resolution.outcome && (is_compound || resolution.terminal == first))
        .then(|| diagnose(grammar, production, first, false))?
}

/// Whether the operator of `id` would fare otherwise as the lookahead if it had its rule's rank.
fn as_lookahead(
    grammar: &Grammar,
    id: ProductionId,
    has_prec: bool,
    resolution: &Resolution,
) -> Option<Misranking> {
    let production = grammar.production(id);
    let (first, true) = operator(production)? else {
        return None;
    };
    // A postfix operator needs no rank for its rule, so one that it has by default means nothing.
    if !has_prec && matches!(production.right(), [.., Symbol::Terminal(_)]) {
        return None;
    }
    let rival = grammar.production(resolution.production).precedence();
    (compare_ranks(rival, production.precedence())? != resolution.outcome)
        .then(|| diagnose(grammar, production, first, has_prec))?
}

fn diagnose(
    grammar: &Grammar,
    production: &Production,
    first: Terminal,
    has_prec: bool,
) -> Option<Misranking> {
    let is_shared =
        |one: &[Precedence], other: &[Precedence]| one.iter().any(|r| other.contains(r));
    let own = grammar.precedence(first);
    if is_shared(own, production.precedence()) {
        return None;
    }
    let lends = |other: &Production| {
        let tokens = match other.right() {
            [Symbol::Nonterminal(_), tokens @ ..] | tokens => tokens,
        };
        matches!(*tokens, [Symbol::Terminal(token), Symbol::Nonterminal(_)] if token == first)
            && is_shared(own, other.precedence())
    };
    if let Some(index) = grammar.productions().iter().position(lends) {
        let lender = ProductionId::new(index);
        return Some(Misranking::BorrowedRank { first, lender });
    }
    let ranks_rule = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(last) if is_shared(grammar.precedence(last), production.precedence()) => {
            Some(Misranking::TwoLevels { first, last })
        }
        _ => None,
    };
    let mut symbols = production.right().iter().rev();
    symbols.find_map(ranks_rule).filter(|_| !has_prec)
}
