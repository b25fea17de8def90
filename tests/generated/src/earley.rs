//! A plain Earley recogniser (Earley, 1970).

use parsewright_grammar::{Grammar, ProductionId, Symbol, Terminal};
use std::collections::BTreeSet;

/// A production, the dot's place in it, and the position where it began.
type Item = (ProductionId, usize, usize);

/// `Ok` for a sentence. Otherwise the index of the first token that cannot be, and the terminals
/// that could. The grammar must have no unproductive symbol.
pub fn recognise(
    grammar: &Grammar,
    tokens: &[Terminal],
) -> Result<(), (usize, BTreeSet<Terminal>)> {
    let next =
        |&(production, dot, _): &Item| grammar.production(production).right().get(dot).copied();
    let advance = |set: &BTreeSet<Item>, symbol: Symbol| -> Vec<Item> {
        set.iter()
            .filter(|item| next(item) == Some(symbol))
            .map(|&(production, dot, from)| (production, dot + 1, from))
            .collect()
    };
    let mut sets = vec![BTreeSet::from([(ProductionId::ACCEPT, 0, 0)])];
    for (position, &token) in tokens.iter().chain([&Terminal::END]).enumerate() {
        let mut size = 0;
        while size < sets[position].len() {
            size = sets[position].len();
            for item in sets[position].clone() {
                let new = match next(&item) {
                    Some(Symbol::Nonterminal(symbol)) => grammar
                        .productions_of(symbol)
                        .iter()
                        .map(|&id| (id, 0, position))
                        .collect(),
                    Some(Symbol::Terminal(_)) => Vec::new(),
                    None => advance(&sets[item.2], grammar.production(item.0).left().into()),
                };
                sets[position].extend(new);
            }
        }
        let mut expected: BTreeSet<Terminal> = grammar
            .terminals()
            .filter(|&terminal| !advance(&sets[position], terminal.into()).is_empty())
            .collect();
        expected.extend(
            sets[position]
                .contains(&(ProductionId::ACCEPT, 1, 0))
                .then_some(Terminal::END),
        );
        if !expected.contains(&token) {
            return Err((position, expected));
        }
        sets.push(advance(&sets[position], token.into()).into_iter().collect());
    }
    Ok(())
}
