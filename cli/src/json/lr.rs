//! LR tables, states and conflicts.

use std::collections::{BTreeMap, BTreeSet};

use parsewright::lab::grammar::render::write_csv_row;
use parsewright::lab::grammar::typography::plain;
use parsewright::lab::grammar::{Grammar, GrammarFile, ProductionId};
use parsewright::lab::lr::fault::Fault;
use parsewright::lab::lr::{
    Algorithm, Classes, Derivation, Explanation, ItemSet, Table, YaccSource,
};
use serde::{Deserialize, Serialize};

use super::grammar::numbers;
use super::{List, Map, names, object, productions};

const FORMAT: &str = "parsewright-lr";
const VERSION: u64 = 1;

/// An algorithm as `--algorithm` spells it.
pub fn algorithm(algorithm: Algorithm) -> String {
    format!("{algorithm:?}").to_lowercase()
}

pub fn classes(classes: &Classes) -> impl Serialize {
    let membership = |algorithm| classes.membership(algorithm).to_string();
    object! {
        ll1: if classes.is_ll1() { "yes" } else { "no" },
        lr0: membership(Algorithm::Lr0),
        slr: membership(Algorithm::Slr),
        lalr: membership(Algorithm::Lalr),
        lr1: membership(Algorithm::Lr1),
    }
}

/// A table with cells as in its CSV. [`saved_table_as_csv`] reads it back.
pub fn table<'a>(grammar: &'a Grammar, table: &'a Table, built_by: Algorithm) -> impl Serialize {
    let row = move |state| {
        let actions = move || {
            let terminals = table.actions(state).map(|(terminal, _)| terminal);
            let cell = move |terminal| (grammar.name(terminal), table.cell(state, terminal));
            terminals.chain(table.explicit_errors(state)).map(cell)
        };
        let gotos = move || {
            table
                .gotos(state)
                .map(|(on, to)| (grammar.name(on), to.index()))
        };
        object! { state: state.index(), actions: Map(actions), gotos: Map(gotos) }
    };
    object! {
        format: FORMAT,
        version: VERSION,
        algorithm: algorithm(built_by),
        productions: productions(grammar),
        states: List(move || table.states().map(row)),
    }
}

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

#[derive(Deserialize)]
struct SavedTable {
    states: Vec<SavedState>,
}

#[derive(Deserialize)]
struct SavedState {
    state: u32,
    actions: BTreeMap<String, String>,
    gotos: BTreeMap<String, u32>,
}

/// What [`table`] wrote, in the form that [`Table::from_csv`] checks and loads.
pub fn saved_table_as_csv(grammar: &Grammar, text: &str) -> Result<String, String> {
    let fault = |error| format!("this is not a saved table: {error}");
    let Header { format, version } = serde_json::from_str(text).map_err(fault)?;
    if (&*format, version) != (FORMAT, VERSION) {
        return Err(format!(
            "this is `{format}` version {version}, but only `{FORMAT}` version {VERSION} can be loaded"
        ));
    }
    let SavedTable { states } = serde_json::from_str(text).map_err(fault)?;
    let columns = names(grammar, Table::columns(grammar));
    let known: BTreeSet<_> = columns.iter().copied().collect();
    let mut csv = String::new();
    let _ = write_csv_row(&mut csv, ["state"].iter().chain(&columns));
    for SavedState {
        state,
        actions,
        gotos,
    } in states
    {
        // A name that a file has as `−` or `𝐸` may have been saved so.
        let current = |name: String| match known.contains(name.as_str()) {
            true => name,
            false => plain(&name).into_owned(),
        };
        let actions: BTreeMap<_, _> = actions
            .into_iter()
            .map(|(name, cell)| (current(name), cell))
            .collect();
        let gotos: BTreeMap<_, _> = gotos
            .into_iter()
            .map(|(name, cell)| (current(name), cell))
            .collect();
        let mut symbols = actions.keys().chain(gotos.keys());
        if let Some(name) = symbols.find(|name| !known.contains(name.as_str())) {
            return Err(format!("state {state}: the grammar has no symbol `{name}`"));
        }
        let cell = |&name: &&str| {
            actions
                .get(name)
                .cloned()
                .or(gotos.get(name).map(u32::to_string))
        };
        let cells = columns.iter().map(|name| cell(name).unwrap_or_default());
        let _ = write_csv_row(&mut csv, [state.to_string()].into_iter().chain(cells));
    }
    Ok(csv)
}

pub fn item_set<'a>(grammar: &'a Grammar, set: &ItemSet<'a>) -> impl Serialize + use<'a> {
    let items = set.items().iter().map(|item| {
        object! {
            production: item.production().index(),
            dot: item.dot(),
            kernel: item.is_kernel(),
            text: item.to_string(),
            lookaheads: item.lookaheads().map(|set| names(grammar, set.iter())),
        }
    });
    let settled = set.settlements().map(|(terminal, production, settlement)| {
        object! {
            terminal: grammar.name(terminal),
            production: production.index(),
            action: settlement.to_string(),
        }
    });
    let transitions = set
        .transitions()
        .map(|(on, to)| (grammar.name(on), to.index()));
    let transitions: Vec<_> = transitions.collect();
    object! {
        state: set.state().index(),
        items: items.collect::<Vec<_>>(),
        transitions: Map(move || transitions.clone()),
        settled: settled.collect::<Vec<_>>(),
    }
}

/// One object for each of a fault's causes.
pub fn explanations<'a>(
    file: &'a GrammarFile,
    source: &YaccSource<'_>,
    fault: &'a Fault,
) -> impl Iterator<Item = impl Serialize + use<'a>> + use<'a> {
    let (blamed, help) = (source.production(fault.rule), source.help(fault));
    (fault.explanations.iter()).map(move |one| explanation(file, one, blamed, help.clone()))
}

fn explanation<'a>(
    file: &'a GrammarFile,
    explanation: &'a Explanation,
    blamed: ProductionId,
    help: String,
) -> impl Serialize {
    let grammar = file.grammar();
    let cells = explanation.conflicts().iter().map(|conflict| {
        object! {
            kind: conflict.kind().to_string(),
            state: conflict.state().index(),
            terminal: grammar.name(conflict.terminal()),
            productions: numbers(conflict.productions().iter().copied()),
        }
    });
    let productions = explanation.productions().iter().map(|&id| {
        object! {
            production: id.index(),
            text: grammar.display(id).to_string(),
            span: file.production_span(id),
        }
    });
    let example = |derivation: &Derivation| {
        derivation.input().map(|(before, after)| {
            object! {
                before: names(grammar, before.iter().copied()),
                after: names(grammar, after.iter().copied()),
            }
        })
    };
    let examples = explanation
        .derivations()
        .into_iter()
        .flatten()
        .filter_map(example);
    object! {
        message: explanation.headline(grammar),
        ambiguous: explanation.is_ambiguity(),
        cells: cells.collect::<Vec<_>>(),
        productions: productions.collect::<Vec<_>>(),
        examples: examples.collect::<Vec<_>>(),
        text: explanation.display(grammar).to_string(),
        blamed: blamed.index(),
        help: [help],
    }
}
