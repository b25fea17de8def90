//! The LR table of a lowered grammar, or compile errors at the rules that keep it from having one.

use crate::diagnostics::Diagnostics;
use crate::lower::Lowered;
use crate::lower::scope::Scope;
use crate::syntax::definition::Output;
use parsewright_grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use parsewright_lr::{Advice, Algorithm, Automaton, Table, explain};

/// Tables hold a state or a production in 16 bits.
const MOST_ACTIONS: usize = u16::MAX as usize;
/// One mistake can cause hundreds of conflicts. The first few are enough to find it.
const MOST_REPORTS: usize = 12;

pub fn table(scope: &Scope, lowered: &Lowered, diagnostics: &mut Diagnostics) -> Option<Table> {
    let (grammar, start) = (&lowered.grammar, scope.start());
    check_derivations(scope, lowered, diagnostics);
    if !diagnostics.is_empty() {
        return None;
    }
    let automaton = Automaton::new(grammar, start.settings.algorithm.unwrap_or(Algorithm::Ielr));
    let automaton =
        diagnostics.keep(automaton.map_err(|error| syn::Error::new(start.name.span(), error)))?;
    let table = Table::new(grammar, &automaton);
    if table.state_count() + grammar.productions().len() > MOST_ACTIONS {
        let message = format!(
            "this grammar has {} states; states and productions together may be {MOST_ACTIONS}",
            table.state_count()
        );
        diagnostics.at(start.name.span(), message);
    }
    if start.settings.yacc_defaults.is_none() && !table.conflicts().is_empty() {
        report_conflicts(scope, lowered, &automaton, &table, diagnostics);
    }
    diagnostics.is_empty().then_some(table)
}

fn check_derivations(scope: &Scope, lowered: &Lowered, diagnostics: &mut Diagnostics) {
    let grammar = &lowered.grammar;
    let unproductive = grammar.unproductive();
    for &symbol in &unproductive {
        // A symbol that only uses a faulty one is not at fault itself.
        if let Some(definition) = lowered.nonterminals[symbol.index()].definition
            && reaches_itself(grammar, symbol, &unproductive)
        {
            let name = grammar.name(symbol);
            let message = format!(
                "`{name}` derives no finite text: every rule of it needs another `{name}` in the end\nhelp: add a rule that does not"
            );
            diagnostics.at(scope.definition(definition).name.span(), message);
        }
    }
    let cyclic = grammar.cyclic();
    for &symbol in &cyclic {
        let closes_cycle = |id: &&ProductionId| {
            let right = grammar.production(**id).right();
            right
                .iter()
                .all(|symbol| matches!(symbol, Symbol::Nonterminal(_)))
                && cyclic.iter().any(|&member| right.contains(&member.into()))
        };
        if let Some(production) = grammar.productions_of(symbol).iter().find(closes_cycle) {
            let name = grammar.name(symbol);
            let help = match lowered.nonterminals[symbol.index()].definition {
                Some(_) => "make this rule need at least one more token",
                None => "the item of a list must not be able to match nothing",
            };
            let message = format!(
                "`{name}` can derive just itself, so a text has endlessly many trees\nhelp: {help}"
            );
            diagnostics.over(&lowered.productions[production.index()].source, message);
        }
    }
}

fn reaches_itself(grammar: &Grammar, symbol: Nonterminal, within: &[Nonterminal]) -> bool {
    let (mut pending, mut seen) = (vec![symbol], Vec::new());
    while let Some(next) = pending.pop() {
        for &used in grammar
            .productions_of(next)
            .iter()
            .flat_map(|&id| grammar.production(id).right())
        {
            if let Symbol::Nonterminal(used) = used
                && within.contains(&used)
                && !seen.contains(&used)
            {
                seen.push(used);
                pending.push(used);
            }
        }
    }
    seen.contains(&symbol)
}

fn report_conflicts(
    scope: &Scope,
    lowered: &Lowered,
    automaton: &Automaton,
    table: &Table,
    diagnostics: &mut Diagnostics,
) {
    let grammar = &lowered.grammar;
    let explanations = explain(grammar, automaton, table);
    let source = |production: ProductionId| &lowered.productions[production.index()].source;
    for explanation in explanations.iter().take(MOST_REPORTS) {
        let mut message = explanation.display(grammar).to_string();
        for (index, advice) in explanation.advice().iter().enumerate() {
            message += if index == 0 { "\n\nhelp: " } else { "\nhelp: " };
            message += &word(advice, scope, lowered);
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
    if explanations.len() > MOST_REPORTS {
        diagnostics.at(
            scope.start().name.span(),
            format!(
                "{} more conflicts are not shown",
                explanations.len() - MOST_REPORTS
            ),
        );
    }
}

fn rule(grammar: &Grammar, production: ProductionId) -> String {
    format!("`{}`", grammar.display(production)).replacen(" -> ", " → ", 1)
}

/// Advice in the syntax of the macros.
fn word(advice: &Advice, scope: &Scope, lowered: &Lowered) -> String {
    let grammar = &lowered.grammar;
    let rule = |&production: &ProductionId| rule(grammar, production);
    match advice {
        Advice::Precedence {
            productions,
            terminals,
        } => precedence(productions, terminals, scope, lowered),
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
    scope: &Scope,
    lowered: &Lowered,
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
    let owner = lowered.nonterminals[grammar.production(productions[0]).left().index()].definition;
    let owner = scope.definition(owner.unwrap_or(0));
    let Some(mut tokens) = productions
        .iter()
        .map(last_token)
        .collect::<Option<Vec<_>>>()
    else {
        let prec = if matches!(owner.output, Output::Itself { .. }) {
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
