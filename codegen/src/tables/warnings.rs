//! Warnings where precedence settles a conflict in a way that few would mean.

use super::source::MacroSource;
use crate::diagnostics::Diagnostics;
use crate::model::Model;
use crate::productions::Productions;
use parsewright_grammar::{ProductionId, Symbol};
use parsewright_lr::Automaton;
use parsewright_lr::fault::Source;
use parsewright_lr::misranking::{self, Misranking};
use parsewright_support::compact::SortedSet;

pub fn check(
    model: &Model,
    lowered: &Productions,
    automaton: &Automaton,
    diagnostics: &mut Diagnostics,
) {
    let has_prec = |production| lowered.recipes[production].has_prec;
    let found = misranking::find(&lowered.grammar, automaton, &has_prec);
    if found.is_empty() {
        return;
    }
    let (source, scope) = (MacroSource::new(model, lowered), model.scope);
    let mut warned = SortedSet::new();
    let mut reduced = SortedSet::new();
    for &production in misranking::reduced(automaton).iter() {
        reduced.insert(lowered.recipes[production].original);
    }
    for (production, misranking) in found {
        // A form can match if any of the copies that `without` made of it can.
        let is_reduced = reduced.contains(&lowered.recipes[production].original);
        if is_reduced && matches!(misranking, Misranking::NeverReduced(_)) {
            continue;
        }
        let rule = source.rule_of(production);
        let alternative = source.alternatives[rule];
        let (Some(first), true) = (
            alternative.source.clone().into_iter().next(),
            warned.insert(rule),
        ) else {
            continue;
        };
        let definition = scope.definition(alternative.id.definition);
        let lints = (scope.start().lints.iter())
            .chain(&definition.lints)
            .chain(&definition.alternatives[alternative.id.index].lints);
        let message = format!(
            "{}\nhelp: if this is meant, put `#[allow(deprecated)]` on `{}`",
            word(&source, production, misranking, definition.is_derived()),
            definition.name
        );
        diagnostics.warn(first.span(), lints, message);
    }
}

fn word(
    source: &MacroSource,
    id: ProductionId,
    misranking: Misranking,
    is_derived: bool,
) -> String {
    let grammar = source.grammar();
    let text = |id| grammar.display(id).to_string().replacen(" -> ", " → ", 1);
    let prec = |name: &str| match is_derived {
        true => format!("`prec = {name}`"),
        false => format!("`#[prec({name})]`"),
    };
    let rule = text(id);
    match misranking {
        Misranking::TwoLevels { first, last } => {
            let (first, last) = (grammar.name(first), grammar.name(last));
            format!(
                "`{rule}` has tokens of two levels: it binds as {first} to its left, but as {last} to its right\n\
                 help: a rule has the rank of its last token; to rank it as {first}, give it {}",
                prec(first)
            )
        }
        Misranking::BorrowedRank { first, lender } => {
            let is_prefix = grammar.production(lender).right()[0] == Symbol::Terminal(first);
            let (first, lender) = (grammar.name(first), text(lender));
            let help = match is_prefix {
                true => format!(
                    "put a new name in the place of {first} on the scale, and give it to `{lender}` as {}; \
                     then rank {first} on the level of this rule",
                    prec("Name")
                ),
                false => "make this operator one token in the lexer, and rank that".to_owned(),
            };
            format!(
                "`{rule}` binds to its left as `{lender}` does, and not by its own rank: \
                 the parser decides on seeing {first}\nhelp: {help}"
            )
        }
        Misranking::NeverReduced(token) => {
            let token = grammar.name(token);
            format!(
                "`{rule}` can never match: precedence decides against it on {token}\n\
                 help: change the level or the associativity of {token}, or remove this form"
            )
        }
    }
}
