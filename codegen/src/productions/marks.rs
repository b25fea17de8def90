//! Carries `fork` and `prefer` from the rules that have them to their productions.

use super::{Origin, Productions};
use crate::model::Model;
use parsewright_grammar::{Forking, Symbol};

/// Marks the productions that write a marked alternative out, and those of its lists, tails and
/// mid-rule actions.
///
/// A list stays one nonterminal though only some of its users are marked. With a copy for each,
/// the parser would have to tell the users apart at the first item.
pub fn apply(model: &Model, productions: &mut Productions) {
    let Productions {
        grammar,
        nonterminals,
        recipes,
        ..
    } = productions;
    let mut pending = Vec::new();
    for (id, recipe) in recipes.iter_enumerated() {
        for stretch in &recipe.alternatives {
            pending.push((id, model.forking(stretch.alternative)));
        }
    }
    while let Some((id, forking)) = pending.pop() {
        if forking == Forking::Never || forking <= grammar.production(id).forking() {
            continue;
        }
        grammar.mark(id, forking);
        for &symbol in grammar.production(id).right() {
            match symbol {
                Symbol::Nonterminal(part) if !matches!(nonterminals[part], Origin::Rule(..)) => {
                    for &production in grammar.productions_of(part) {
                        pending.push((production, forking));
                    }
                }
                _ => {}
            }
        }
    }
}
