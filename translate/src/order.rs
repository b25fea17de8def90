//! The order in which to write the nonterminals.
//!
//! Of two reductions, yacc takes the one that is earlier in the file. There a nonterminal's
//! alternatives can be scattered, and in `grammar!` they stand together.

use std::collections::BTreeSet;

use parsewright_grammar::{Grammar, Nonterminal, ProductionId};
use parsewright_lr::{Conflict, ConflictKind};

/// The file's order, changed where a reduce/reduce conflict needs it (Kahn's topological sort),
/// and the productions that no order lets win.
pub(super) fn order(
    grammar: &Grammar,
    conflicts: &[&Conflict],
) -> (Vec<Nonterminal>, BTreeSet<ProductionId>) {
    let left = |id: ProductionId| grammar.production(id).left();
    let key = |symbol: Nonterminal| (grammar.productions_of(symbol)[0], symbol);
    let mut winners = vec![BTreeSet::new(); grammar.nonterminals().len()];
    for conflict in conflicts {
        if let (ConflictKind::ReduceReduce, [winner, losers @ ..]) =
            (conflict.kind(), conflict.productions())
        {
            for &loser in losers.iter().filter(|&&loser| left(loser) != left(*winner)) {
                winners[left(loser).index()].insert(*winner);
            }
        }
    }
    let mut waiting: BTreeSet<_> = grammar.nonterminals().skip(1).map(key).collect();
    let (mut order, mut outvoted) = (Vec::new(), BTreeSet::new());
    while let Some(&first) = waiting.first() {
        let ahead = |symbol: Nonterminal| {
            let winners = winners[symbol.index()].iter();
            winners.filter(|&&winner| waiting.contains(&key(left(winner))))
        };
        let free = waiting
            .iter()
            .find(|(_, symbol)| ahead(*symbol).next().is_none());
        let next = free.copied().unwrap_or(first);
        outvoted.extend(ahead(next.1));
        waiting.remove(&next);
        order.push(next.1);
    }
    (order, outvoted)
}
