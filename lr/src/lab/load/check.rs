//! Checking a table against its grammar.
//!
//! Every LR table is the LR(0) automaton with some states split. So the two are walked together, which
//! tells the items of each row and hence the actions it may have. The LALR(1) lookaheads of the split
//! automaton then tell the actions it must have.

use std::collections::BTreeSet;

use parsewright_grammar::{Grammar, Nonterminal, Symbol, Terminal, TerminalSet};

use super::LoadError;
use super::sheet::{Sheet, quote};
use crate::item::Items;
use crate::limits::Meter;
use crate::precedence::{Outcome, compare, resolve};
use crate::state::State;
use crate::{Action, Algorithm, Options, StateId, lalr, lr0};

const STALE: &str = "was the table made for another version of the grammar?";

/// Empties the rows that cannot be reached, and checks the others.
pub(super) fn check(grammar: &Grammar, sheet: &mut Sheet) -> Result<(), LoadError> {
    let items = Items::new(grammar);
    let meter = &mut Meter::new(Algorithm::Lr0, Options::new());
    let too_large = |error: crate::Error| LoadError::new(1, error.to_string());
    let cores = lr0::states(grammar, &items, meter).map_err(too_large)?;
    let matches = match_cores(grammar, sheet, &cores)?;
    // A shift that the table leaves out leads into a spare copy of the LR(0) automaton, after the rows.
    let spare = sheet.rows.len() as u32;
    let mut states = Vec::new();
    for (index, core) in matches
        .iter()
        .copied()
        .chain((0..cores.len()).map(Some))
        .enumerate()
    {
        let mut state = core.map_or_else(State::default, |core| cores[core].isocore());
        meter
            .allocate(state.words(grammar.terminals().len()))
            .map_err(too_large)?;
        for edge in state.shifts.iter_mut().chain(&mut state.gotos) {
            edge.target += spare;
        }
        if let Some(row) = sheet.rows.get_mut(index) {
            if core.is_none() {
                row.actions.clear();
                row.gotos.clear();
            }
            for edge in &mut state.shifts {
                let entries = row.actions.get(&Terminal::new(edge.symbol as usize));
                for entry in entries.into_iter().flatten() {
                    if let Some(Action::Shift(target)) = entry {
                        edge.target = target.index() as u32;
                    }
                }
            }
            for (edge, target) in state.gotos.iter_mut().zip(row.gotos.values()) {
                edge.target = target.index() as u32;
            }
        }
        states.push(state);
    }
    lalr::add_lookaheads(grammar, &items, &mut states);
    let mut rows = states.iter_mut().zip(&matches).enumerate();
    rows.try_for_each(|(row, (state, core))| match core {
        Some(_) => check_choices(grammar, sheet, row, state),
        None => Ok(()),
    })
}

/// The LR(0) state of each row that can be reached, all of whose actions that state allows.
fn match_cores(
    grammar: &Grammar,
    sheet: &Sheet,
    cores: &[State],
) -> Result<Vec<Option<usize>>, LoadError> {
    let mut matches = vec![None; sheet.rows.len()];
    matches[0] = Some(0);
    let mut order = vec![(0, &cores[0])];
    let mut visited = 0;
    while let Some(&(row, core)) = order.get(visited) {
        visited += 1;
        let fault = |symbol: Symbol, problem: &str| {
            Err(sheet.error(grammar, row, symbol, &format!("{problem}; {STALE}")))
        };
        let mut transitions: Vec<(Symbol, StateId)> = Vec::new();
        for (&terminal, entries) in &sheet.rows[row].actions {
            for &action in entries.iter().flatten() {
                match action {
                    Action::Shift(target) => transitions.push((terminal.into(), target)),
                    Action::Reduce(id) if !core.reductions.iter().any(|r| r.production == id) => {
                        let rule = quote(&grammar.display(id).to_string());
                        let problem = format!("`{action}` is {rule}, which does not end here");
                        return fault(terminal.into(), &problem);
                    }
                    Action::Accept if !core.accepts || terminal != Terminal::END => {
                        return fault(terminal.into(), "the input cannot be accepted here");
                    }
                    _ => {}
                }
            }
        }
        let gotos = &sheet.rows[row].gotos;
        for edge in &core.gotos {
            let symbol = Nonterminal::new(edge.symbol as usize);
            if !gotos.contains_key(&symbol) {
                return fault(
                    symbol.into(),
                    "the cell is empty, but the grammar needs a goto",
                );
            }
        }
        transitions.extend(
            gotos
                .iter()
                .map(|(&symbol, &target)| (symbol.into(), target)),
        );
        for (symbol, target) in transitions {
            let Some(successor) = core.successor(symbol) else {
                return fault(symbol, "no rule goes on with this symbol here");
            };
            match matches[target.index()].replace(successor) {
                None => order.push((target.index(), &cores[successor])),
                Some(earlier) if earlier == successor => {}
                Some(_) => {
                    let label = sheet.rows[target.index()].label;
                    return fault(
                        symbol,
                        &format!("state {label} already stands for other items"),
                    );
                }
            }
        }
    }
    Ok(matches)
}

/// Checks that each cell holds an action if one is needed, and one that precedence allows.
fn check_choices(
    grammar: &Grammar,
    sheet: &Sheet,
    row: usize,
    state: &mut State,
) -> Result<(), LoadError> {
    let cells = &sheet.rows[row].actions;
    let mut needless = BTreeSet::new();
    // LR(0) and SLR tables reduce on more terminals than they must, and precedence acts on those too.
    for (&terminal, entries) in cells {
        let shifts = state.successor(terminal.into()).is_some();
        for reduction in &mut state.reductions {
            let production = reduction.production;
            let forbids = || compare(grammar, production, terminal) == Some(Outcome::Error);
            let listed = entries.contains(&Some(Action::Reduce(production)))
                || entries[0].is_none() && shifts && forbids();
            if listed && reduction.lookaheads.insert(terminal) {
                needless.insert((terminal, production));
            }
        }
    }
    resolve(grammar, state);
    let shifted = state.shifted(grammar);
    let conflicted = state.conflicted(grammar, &shifted);
    let mut needed = shifted.clone();
    for reduction in &state.reductions {
        needed.union_with(&reduction.lookaheads);
    }
    let mut forbidden = TerminalSet::new(grammar);
    for resolution in state
        .resolutions
        .iter()
        .filter(|r| r.outcome == Outcome::Error)
    {
        forbidden.insert(resolution.terminal);
    }
    needed.union_with(&forbidden);
    for terminal in needed.iter() {
        let chosen = cells.get(&terminal).map(|entries| entries[0]);
        let allowed = match chosen {
            None => forbidden.contains(terminal),
            Some(None) => forbidden.contains(terminal) || conflicted.contains(terminal),
            Some(Some(_)) if forbidden.contains(terminal) => false,
            Some(Some(Action::Reduce(production))) => {
                let reductions = state.reductions.iter();
                let mut reductions = reductions.filter(|r| r.lookaheads.contains(terminal));
                // A needless reduction may not push out a needed action, unless the cell says so.
                let declared = cells[&terminal].len() > 1 || !conflicted.contains(terminal);
                reductions.any(|r| r.production == production)
                    && (declared || !needless.contains(&(terminal, production)))
            }
            Some(Some(_)) => shifted.contains(terminal),
        };
        let problem = match chosen.flatten() {
            _ if allowed => continue,
            Some(Action::Reduce(id)) if needless.contains(&(terminal, id)) => {
                format!(
                    "`r{}` is never right before this token, and another action is",
                    id.index()
                )
            }
            Some(action) => format!(
                "`{}` goes against the grammar's precedence",
                spell(sheet, action)
            ),
            None => format!("the grammar needs {} here", need(grammar, state, terminal)),
        };
        return Err(sheet.error(
            grammar,
            row,
            terminal.into(),
            &format!("{problem}; {STALE}"),
        ));
    }
    Ok(())
}

fn spell(sheet: &Sheet, action: Action) -> String {
    match action {
        Action::Shift(target) => format!("s{}", sheet.rows[target.index()].label),
        _ => action.to_string(),
    }
}

fn need(grammar: &Grammar, state: &State, terminal: Terminal) -> String {
    let reduction = state
        .reductions
        .iter()
        .find(|r| r.lookaheads.contains(terminal));
    match reduction.map(|reduction| reduction.production) {
        Some(id) => format!(
            "`r{}`, {},",
            id.index(),
            quote(&grammar.display(id).to_string())
        ),
        None if terminal == Terminal::END => "`acc`".to_owned(),
        None => "a shift".to_owned(),
    }
}
