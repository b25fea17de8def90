//! Carries `fork` and `prefer` from the rules that have them to their productions.
//!
//! A list stays one nonterminal though only some of its users are marked. With a copy for each,
//! the parser would have to tell the users apart at the first item.

use super::{Origin, Productions};
use crate::model::AlternativeId;
use parsewright_grammar::{Forking, Grammar, ProductionId, Symbol};

impl Productions {
    /// The grammar with the marks that `forking` gives each alternative, beside those that it has.
    pub fn marked(&self, forking: &dyn Fn(AlternativeId) -> Forking) -> Grammar {
        let mut grammar = self.grammar.clone();
        for mark in [Forking::Fork, Forking::Prefer] {
            for (id, is_part) in self.belonging_to(&|alternative| forking(alternative) == mark) {
                let before = grammar.production(id);
                let is_borrowed =
                    is_part && (before.has_borrowed_mark() || before.forking() == Forking::Never);
                grammar.mark(id, mark.max(before.forking()), is_borrowed);
            }
        }
        grammar
    }

    /// The productions that write out an alternative that `is_wanted`, each with `false`; and then
    /// those of their lists, tails and mid-rule actions, each with `true`.
    pub fn belonging_to(
        &self,
        is_wanted: &dyn Fn(AlternativeId) -> bool,
    ) -> Vec<(ProductionId, bool)> {
        let mut found = Vec::new();
        for (id, recipe) in self.recipes.iter_enumerated() {
            if recipe
                .alternatives
                .iter()
                .any(|stretch| is_wanted(stretch.alternative))
            {
                found.push((id, false));
            }
        }
        let (mut is_met, mut next) = (vec![false; self.nonterminals.len()], 0);
        while let Some(&(id, _)) = found.get(next) {
            next += 1;
            for &symbol in self.grammar.production(id).right() {
                let Symbol::Nonterminal(part) = symbol else {
                    continue;
                };
                let is_rule = matches!(self.nonterminals[part], Origin::Rule(..));
                if !is_rule && !std::mem::replace(&mut is_met[part.index()], true) {
                    for &production in self.grammar.productions_of(part) {
                        found.push((production, true));
                    }
                }
            }
        }
        found
    }
}
