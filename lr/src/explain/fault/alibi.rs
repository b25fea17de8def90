//! What speaks for a rule, where several would end the same conflicts.

use parsewright_grammar::{ProductionId, Symbol};
use parsewright_support::compact::SortedSet;

use super::{RuleId, Source};
use crate::Conflict;

/// A symbol with more users is so common that one of them will always be among the suspects.
const FEW_USERS: usize = 3;

/// Whether `rule` is an infix operator that its author has ranked, and which merely goes on in
/// `conflicts`. Someone who declares `left("%")` means `Expr "%" Expr`, and the slip is in the rule
/// that lets a `%` follow an `Expr` in another way.
pub(super) fn is_ranked_operator<'a>(
    source: &dyn Source,
    rule: RuleId,
    conflicts: impl Iterator<Item = &'a Conflict> + Clone,
) -> bool {
    let grammar = source.grammar();
    let is_operator = |id: ProductionId| {
        matches!(*grammar.production(id).right(),
            [Symbol::Nonterminal(left), Symbol::Terminal(token), Symbol::Nonterminal(right)]
                if left == right && !grammar.precedence(token).is_empty())
    };
    let mut own = source.rules()[rule].productions();
    let is_reduced = |id| conflicts.clone().all(|one| one.productions().contains(&id));
    own.all(|id| is_operator(id) && !is_reduced(id))
}

/// Whether `rule` is the `L → L X` or `L → L "," X` of a list that also has `L → X` or `L → ε`.
/// It lets items meet, and so takes part in their conflicts, but is seldom wrong itself.
pub(super) fn is_list_step(source: &dyn Source, rule: RuleId) -> bool {
    let grammar = source.grammar();
    let &[id] = &source.rules()[rule].expansions[..] else {
        return false;
    };
    let step = grammar.production(id);
    let ([list, item] | [list, Symbol::Terminal(_), item]) = *step.right() else {
        return false;
    };
    let is_base = |&id: &ProductionId| match *grammar.production(id).right() {
        [] => step.right().len() == 2,
        [only] => only == item,
        _ => false,
    };
    let all = grammar.productions_of(step.left());
    list == step.left().into() && all.len() == 2 && all.iter().any(is_base)
}

/// Whether the symbol that `rule` defines is used by one of the `tied` rules, and by another or
/// two. Those are then free of these conflicts, so the slip is more likely the use than the symbol.
pub(super) fn serves_elsewhere(source: &dyn Source, rule: RuleId, tied: &[RuleId]) -> bool {
    let grammar = source.grammar();
    let Some(&first) = source.rules()[rule].expansions.first() else {
        return false;
    };
    let symbol = Symbol::Nonterminal(grammar.production(first).left());
    let productions = grammar.productions().iter().enumerate().skip(1);
    let uses: Vec<ProductionId> = productions
        .filter(|(_, production)| production.right().contains(&symbol))
        .map(|(index, _)| ProductionId::new(index))
        .collect();
    let users: SortedSet<RuleId> = uses.iter().map(|&id| source.rule_of(id)).collect();
    let has_use = |&other: &RuleId| {
        other != rule
            && !is_list_step(source, other)
            && source.rules()[other]
                .productions()
                .any(|id| uses.contains(&id))
    };
    (2..=FEW_USERS).contains(&users.len()) && tied.iter().any(has_use)
}
