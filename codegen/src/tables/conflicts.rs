//! Conflicts as compile errors, with advice in the syntax of the macros.

use crate::diagnostics::Diagnostics;
use crate::model::{Model, RuleId};
use crate::productions::Productions;
use parsewright_grammar::{Grammar, ProductionId, Symbol, Terminal};
use parsewright_lr::{Advice, Algorithm, Automaton, Table, explain};

/// One mistake can cause hundreds of conflicts. The first few are enough to find it.
const MAX_REPORTS: usize = 12;

pub fn report(
    model: &Model,
    lowered: &Productions,
    automaton: &Automaton,
    table: &Table,
    diagnostics: &mut Diagnostics,
) {
    let grammar = &lowered.grammar;
    let explanations = explain(grammar, automaton, table);
    let source = |production: ProductionId| &lowered.recipes[production].source;
    for explanation in explanations.iter().take(MAX_REPORTS) {
        let mut message = explanation.display(grammar).to_string();
        for (index, advice) in explanation.advice().iter().enumerate() {
            message += if index == 0 { "\n\nhelp: " } else { "\nhelp: " };
            message += &word(advice, model, lowered);
        }
        let first = explanation.productions()[0];
        diagnostics.over(source(first), message);
        // A macro cannot add a note with a place, so the other rule gets an error of its own.
        if let [_, other] = *explanation.productions()
            && !matches!(explanation.advice(), [Advice::Precedence { .. }])
            && source(other).to_string() + grammar.name(grammar.production(other).left())
                != source(first).to_string() + grammar.name(grammar.production(first).left())
        {
            diagnostics.over(
                source(other),
                format!(
                    "this rule is the other side of the conflict with {}",
                    rule(grammar, first)
                ),
            );
        }
    }
    if explanations.len() > MAX_REPORTS {
        diagnostics.at(
            model.scope.start().name.span(),
            format!(
                "{} more conflicts are not shown",
                explanations.len() - MAX_REPORTS
            ),
        );
    }
}

fn rule(grammar: &Grammar, production: ProductionId) -> String {
    format!("`{}`", grammar.display(production)).replacen(" -> ", " → ", 1)
}

/// Advice in the syntax of the macros.
fn word(advice: &Advice, model: &Model, lowered: &Productions) -> String {
    let grammar = &lowered.grammar;
    let rule = |&production: &ProductionId| rule(grammar, production);
    match advice {
        Advice::Precedence {
            productions,
            terminals,
        } => precedence(productions, terminals, model, lowered),
        Advice::Duplicate(first, _) => format!(
            "{} comes twice: remove one, or a `?` on what can already be empty",
            rule(first)
        ),
        Advice::Overlap(first, second) => {
            format!(
                "{} and {} can match the same text here: make one of them narrower",
                rule(first),
                rule(second)
            )
        }
        Advice::StrongerAlgorithm(Algorithm::Lr1) => {
            "canonical LR(1) does not have this conflict: set `algorithm = lr1`".to_owned()
        }
        Advice::StrongerAlgorithm(algorithm) => {
            format!(
                "{algorithm} does not have this conflict: remove `algorithm = …`, since the default takes every LR(1) grammar"
            )
        }
        Advice::MoreLookahead(productions) => {
            let mut names: Vec<_> = productions
                .iter()
                .map(|&id| format!("`{}`", grammar.name(grammar.production(id).left())))
                .collect();
            names.dedup();
            format!(
                "no ambiguity was found, so the choice may only come too early: put it off by marking {} \
                 `#[grammar(inline)]`, or have the lexer tell the cases apart",
                names.join(" and ")
            )
        }
        _ => "change one of the rules, so that only one reading is left".to_owned(),
    }
}

fn precedence(
    productions: &[ProductionId],
    lookaheads: &[Terminal],
    model: &Model,
    lowered: &Productions,
) -> String {
    let grammar = &lowered.grammar;
    let names = |terminals: &[Terminal]| {
        terminals
            .iter()
            .map(|&terminal| grammar.name(terminal))
            .collect::<Vec<_>>()
            .join(", ")
    };
    // Any of a rule's tokens can rank it. An operator or a keyword reads better than a name.
    let last_token = |&id: &ProductionId| {
        let tokens = grammar
            .production(id)
            .right()
            .iter()
            .filter_map(|symbol| match symbol {
                Symbol::Terminal(terminal) => Some(*terminal),
                Symbol::Nonterminal(_) => None,
            });
        tokens.max_by_key(|&terminal| grammar.name(terminal).starts_with('"'))
    };
    let owner = lowered.rule(grammar.production(productions[0]).left());
    let owner = model.definition(owner.unwrap_or(RuleId::START));
    let Some(mut tokens) = productions
        .iter()
        .map(last_token)
        .collect::<Option<Vec<_>>>()
    else {
        let prec = if owner.is_derived() {
            "prec = Name"
        } else {
            "#[prec(Name)]"
        };
        return format!(
            "the rule has no token to take its precedence from. If its operator is a type, mark that `#[grammar(inline)]`; \
             otherwise give the rule `{prec}`, and rank `Name` and `{}` on one scale",
            names(lookaheads)
        );
    };
    if let ([own], [next]) = (&tokens[..], lookaheads)
        && own != next
    {
        let (own, next) = (grammar.name(*own), grammar.name(*next));
        return format!(
            "to shift, put `#[grammar(right({own}), right({next}))]` on `{}`; to reduce, rank them the other way round",
            owner.name
        );
    }
    tokens.extend(lookaheads);
    tokens.sort_unstable();
    tokens.dedup();
    format!(
        "rank the operators on `{}` with `left`, `right` or `nonassoc`, the loosest first: `#[grammar(left({}))]`",
        owner.name,
        names(&tokens)
    )
}
