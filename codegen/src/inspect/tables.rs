//! Prints the row of each state, and the size of the packed table.

use super::text::{Outline, join, terminals};
use crate::Parser;
use parsewright_grammar::Grammar;
use parsewright_lr::Action;
use parsewright_lr::compressed::SparseRow;

pub fn print(parser: &Parser, outline: &mut Outline) {
    let (grammar, Some(tables)) = (&parser.productions.grammar, &parser.tables) else {
        return;
    };
    for state in tables.sparse.states() {
        let sparse = &tables.sparse[state];
        let after = sparse
            .accessing_symbol
            .map(|symbol| format!(", after {}", grammar.name(symbol)));
        let heading = format!("state {state}{}", after.unwrap_or_default());
        outline.section(heading, |outline| row(grammar, sparse, outline));
    }
    let (actions, gotos) = (tables.packed.actions.len(), tables.packed.gotos.cells.len());
    outline.line(format_args!(
        "packed into {actions} cells of actions and {gotos} of gotos"
    ));
}

fn row(grammar: &Grammar, row: &SparseRow, outline: &mut Outline) {
    let mut plain = row.actions.clone();
    for cell in row.forks.chunk_by(|one, next| one.0 == next.0) {
        plain.retain(|&(terminal, _)| terminal != cell[0].0);
        let actions = cell.iter().map(|&(_, one)| action(grammar, Some(one)));
        let (lookahead, actions) = (grammar.name(cell[0].0), join(actions, ", and "));
        outline.line(format_args!("on {lookahead}: fork: {actions}"));
    }
    for cells in plain.chunk_by(|one, next| one.1 == next.1) {
        let lookaheads = terminals(grammar, cells.iter().map(|&(terminal, _)| terminal));
        outline.line(format_args!(
            "on {lookaheads}: {}",
            action(grammar, cells[0].1)
        ));
    }
    if let Some(default) = row.default_action() {
        let when = if row.actions.is_empty() {
            "always"
        } else {
            "otherwise"
        };
        outline.line(format_args!("{when}: {}", action(grammar, Some(default))));
    }
    for &(nonterminal, target) in &row.gotos {
        outline.line(format_args!(
            "after {}: go to {target}",
            grammar.name(nonterminal)
        ));
    }
}

fn action(grammar: &Grammar, action: Option<Action>) -> String {
    match action {
        Some(Action::Shift(target)) => format!("shift to {target}"),
        Some(Action::Reduce(production)) => format!("reduce {}", grammar.display(production)),
        Some(Action::Accept) => "accept".to_owned(),
        None => "error".to_owned(),
    }
}
