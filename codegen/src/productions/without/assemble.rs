//! The copies that the start symbol leads to, as a grammar.

use super::copies::{Copies, Derived, Variety, VarietyId};
use super::reach::Reach;
use crate::productions::lower::with_tokens;
use crate::productions::{Origin, Productions, Recipe, Value};
use parsewright_grammar::{Nonterminal, ProductionId, Symbol};
use parsewright_support::IdVec;
use parsewright_support::compact::Sort;

pub struct Assembled {
    /// As yet without actions.
    pub productions: Productions,
    pub varieties: IdVec<Nonterminal, Variety>,
}

const ACCEPT: VarietyId = VarietyId::new(0);

pub fn assemble(reach: &Reach, copies: &Copies) -> Assembled {
    let (plain, mut builder) = (reach.plain, with_tokens(reach.model));
    if plain.grammar.error_terminal().is_some() {
        builder.error_terminal();
    }
    let (used, mut derived) = reachable(copies, reach.model.scope.start().settings.yacc_defaults);
    let mut varieties = IdVec::from(vec![copies.varieties[ACCEPT]]);
    let mut nonterminals = IdVec::from(vec![Origin::Accept]);
    let mut declare = |variety: Variety| {
        varieties.push(variety);
        nonterminals.push(plain.nonterminals[variety.symbol].clone());
        builder.nonterminal(name(reach, variety))
    };
    // If the start symbol was split, the plain one only passes each variety's value on.
    let first = copies.varieties[copies.productions[ACCEPT][0].operands[0]];
    let wrapper = (first.watched != 0).then(|| {
        declare(Variety {
            watched: 0,
            present: 0,
            ..first
        })
    });
    let mut numbers = IdVec::from(vec![Nonterminal::ACCEPT; copies.productions.len()]);
    for &id in &used[1..] {
        numbers[id] = declare(copies.varieties[id]);
    }
    let mut recipes = IdVec::from(vec![Recipe::accepting()]);
    let start = wrapper.unwrap_or(numbers[copies.productions[ACCEPT][0].operands[0]]);
    derived.retain(|one| wrapper.is_some() || one.left != ACCEPT);
    numbers[ACCEPT] = start;
    for one in derived {
        let original = plain.grammar.production(one.original);
        let (mut right, mut operands) = (original.right().to_vec(), one.operands.iter());
        for symbol in &mut right {
            if let Symbol::Nonterminal(symbol) = symbol {
                *symbol = operands.next().map_or(*symbol, |&operand| numbers[operand]);
            }
        }
        let id = builder.production(numbers[one.left], right);
        for &rank in original.precedence() {
            builder.rank_production(id, rank);
        }
        let mut recipe = plain.recipes[one.original].clone();
        if one.original == ProductionId::ACCEPT {
            let has_value = matches!(nonterminals[start], Origin::Rule(_, Some(_)));
            recipe.value = has_value.then_some(Value::Symbol(0));
        }
        recipes.push(recipe);
    }
    let productions = Productions {
        grammar: builder.build(start),
        nonterminals,
        recipes,
        actions: IdVec::new(),
    };
    Assembled {
        productions,
        varieties,
    }
}

/// The varieties that the added start symbol leads to, and their productions, both in order.
fn reachable(copies: &Copies, keeps_order: bool) -> (Vec<VarietyId>, Vec<&Derived>) {
    let mut is_used = IdVec::from(vec![false; copies.productions.len()]);
    let (mut pending, mut used, mut derived) = (vec![ACCEPT], Vec::new(), Vec::new());
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut is_used[id], true) {
            used.push(id);
            for one in &copies.productions[id] {
                pending.extend_from_slice(&one.operands);
            }
        }
    }
    used.order_by(|&id| copies.varieties[id]);
    for &id in &used {
        derived.extend(&copies.productions[id]);
    }
    // Each copy's productions stay together, unless their order settles conflicts.
    if keeps_order {
        derived.order_by(|one| one.original);
    }
    (used, derived)
}

/// `Expr[-Record, -And]` has neither variant within reach, and `Expr[+Record|And]` has at least one.
fn name(reach: &Reach, variety: Variety) -> String {
    let plain = reach.plain.grammar.name(variety.symbol);
    let relevant = variety.watched & reach.possible(variety.symbol, variety.sides);
    let mut parts = Vec::new();
    for &group in &reach.groups {
        let names = reach.model.short_names(group & relevant);
        match variety.present & group {
            _ if names.is_empty() => {}
            0 => parts.push(format!("-{}", names.join(", -"))),
            _ => parts.push(format!("+{}", names.join("|"))),
        }
    }
    match parts.is_empty() {
        true => plain.to_owned(),
        false => format!("{plain}[{}]", parts.join(", ")),
    }
}
