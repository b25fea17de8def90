//! Cells of the parse table: where they are in its [sheet](super::sheet), and what they mean.

use parsewright::lab::{
    grammar::{Grammar, Nonterminal, ProductionId, Symbol},
    lr::{Action, ConflictKind, StateId, Table},
};
use parsewright_support::Utf16Offsets;
use serde_json::{Value, json};

use crate::studio::{
    protocol::Outcome,
    session::{Session, Tables},
};

/// The column of a symbol, counting the one that names the rows.
pub fn column_of(grammar: &Grammar, tables: &Tables, symbol: impl Into<Symbol>) -> Option<usize> {
    let symbol = symbol.into();
    let position = match tables {
        Tables::Lr(..) => Table::columns(grammar).position(|other| other == symbol),
        Tables::Ll(table) => (table.columns().iter()).position(|&other| symbol == other.into()),
    };
    position.map(|position| position + 1)
}

/// The row of a nonterminal in an LL(1) table.
pub fn row_of(nonterminal: Nonterminal) -> usize {
    nonterminal.index().saturating_sub(1)
}

/// A cell in words, with the place of the production that it names.
pub fn describe(session: &Session, row: usize, column: usize) -> Outcome<Value> {
    let file = session.file()?;
    let grammar = file.grammar();
    let missing = "there is no such cell";
    let column = column.checked_sub(1).ok_or(missing)?;
    let mut choices = Vec::new();
    let mut productions: Vec<ProductionId> = Vec::new();
    let (place, verb) = match session.tables()? {
        Tables::Ll(table) => {
            let symbol = table.rows().nth(row).ok_or(missing)?;
            let terminal = *table.columns().get(column).ok_or(missing)?;
            productions.extend(table.cell(symbol, terminal));
            let (symbol, terminal) = (grammar.name(symbol), grammar.name(terminal));
            (format!("For {symbol}, on {terminal}"), "predict")
        }
        Tables::Lr(analysis) => {
            let table = analysis.table();
            let state = table.states().nth(row).ok_or(missing)?;
            let symbol = Table::columns(grammar).nth(column).ok_or(missing)?;
            let (first, reductions) = candidates(table, state, symbol);
            choices.extend(first);
            productions = reductions;
            let place = format!("In state {state}, on {}", grammar.name(symbol));
            (place, "reduce")
        }
    };
    choices.extend((productions.iter()).map(|&id| format!("{verb} {}", grammar.display(id))));
    let span = productions.first().map(|&id| file.production_span(id));
    let span = span.map(|span| Utf16Offsets::new(file.text()).span(span));
    Ok(json!({ "place": place, "choices": choices, "span": span }))
}

/// The move of a cell that is no reduction, and its reductions.
fn candidates(
    table: &Table,
    state: StateId,
    symbol: Symbol,
) -> (Option<String>, Vec<ProductionId>) {
    let terminal = match symbol {
        Symbol::Terminal(terminal) => terminal,
        Symbol::Nonterminal(symbol) => {
            let target = table.goto(state, symbol);
            return (target.map(|to| format!("go to state {to}")), Vec::new());
        }
    };
    let conflict = (table.conflicts().iter())
        .find(|conflict| (conflict.state(), conflict.terminal()) == (state, terminal));
    let reductions = conflict.map_or(Vec::new(), |conflict| conflict.productions().to_vec());
    let only_reduces = conflict.is_some_and(|found| found.kind() == ConflictKind::ReduceReduce);
    match table.action(state, terminal) {
        _ if only_reduces => (None, reductions),
        Some(Action::Shift(to)) => (Some(format!("shift, and go to state {to}")), reductions),
        Some(Action::Accept) => (Some("accept".to_owned()), reductions),
        Some(Action::Reduce(production)) => (None, vec![production]),
        None => (None, reductions),
    }
}
