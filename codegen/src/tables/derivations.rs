//! Two mistakes that no LR construction explains well: symbols that derive no text, and cycles.

use crate::diagnostics::Diagnostics;
use crate::model::Model;
use crate::productions::Productions;
use parsewright_grammar::{Grammar, Nonterminal, ProductionId, Symbol};

pub fn check(model: &Model, productions: &Productions, diagnostics: &mut Diagnostics) {
    check_unproductive(model, productions, diagnostics);
    check_cycles(productions, diagnostics);
}

fn check_unproductive(model: &Model, productions: &Productions, diagnostics: &mut Diagnostics) {
    let grammar = &productions.grammar;
    let unproductive = grammar.unproductive();
    for &symbol in &unproductive {
        // A symbol that only uses a faulty one is not at fault itself.
        let rule = productions.rule(symbol);
        if let Some(rule) = rule.filter(|_| reaches_itself(grammar, symbol, &unproductive)) {
            let name = grammar.name(symbol);
            let message = format!(
                "`{name}` derives no finite text: every rule of it needs another `{name}` in the end\n\
                 help: add a rule that does not"
            );
            diagnostics.at(model.definition(rule).name.span(), message);
        }
    }
}

fn check_cycles(productions: &Productions, diagnostics: &mut Diagnostics) {
    let grammar = &productions.grammar;
    let cyclic = grammar.cyclic();
    let closes_cycle = |id: &&ProductionId| {
        let right = grammar.production(**id).right();
        right
            .iter()
            .all(|symbol| matches!(symbol, Symbol::Nonterminal(_)))
            && cyclic.iter().any(|&member| right.contains(&member.into()))
    };
    for &symbol in &cyclic {
        if let Some(&production) = grammar.productions_of(symbol).iter().find(closes_cycle) {
            let name = grammar.name(symbol);
            let help = match productions.rule(symbol) {
                Some(_) => "make this rule need at least one more token",
                None => "the item of a list must not be able to match nothing",
            };
            let message = format!(
                "`{name}` can derive just itself, so a text has endlessly many trees\nhelp: {help}"
            );
            diagnostics.over(&productions.recipes[production].source, message);
        }
    }
}

/// Whether the productions of the symbols in `within` lead from `symbol` back to it.
fn reaches_itself(grammar: &Grammar, symbol: Nonterminal, within: &[Nonterminal]) -> bool {
    let (mut pending, mut seen) = (vec![symbol], Vec::new());
    while let Some(next) = pending.pop() {
        let productions = grammar.productions_of(next).iter();
        for &used in productions.flat_map(|&id| grammar.production(id).right()) {
            match used {
                Symbol::Nonterminal(used) if within.contains(&used) && !seen.contains(&used) => {
                    seen.push(used);
                    pending.push(used);
                }
                _ => {}
            }
        }
    }
    seen.contains(&symbol)
}
