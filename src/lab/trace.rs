//! The moves of the textbook's parser on some tokens.

use std::{convert::Infallible, ops::ControlFlow, vec::Vec};

use super::{
    glr,
    grammar::{Ll1Table, Move, ProductionId, Symbol, Terminal, Trace, Tree},
    input::Item,
    tables::Interpreted,
};
use crate::engine::{Outcome, reduce, shift_target, step};

/// `tree` is that of the input, if it has no error.
pub(super) fn trace(tables: Interpreted<'_>, items: &[Item], tree: Option<&Tree>) -> Trace {
    if let Some(table) = &tables.parser.predictive {
        return predictive(table, items);
    }
    let mut trace = Trace::lr(tables.parser.grammar(), terminals(items));
    let last = match tree {
        _ if !tables.has_forks() => deterministic(tables, items, &mut trace),
        Some(tree) => {
            replay(tables, moves_of(tree), &mut trace);
            Move::Accept
        }
        None => {
            replay(tables, glr::furthest_moves(tables, items), &mut trace);
            Move::Error
        }
    };
    trace.push(last);
    trace
}

fn terminals(items: &[Item]) -> impl Iterator<Item = Terminal> + Clone {
    items.iter().flatten().map(|&(terminal, _)| terminal)
}

/// How many tokens come before the first unreadable text.
fn readable(items: &[Item]) -> Option<usize> {
    items.iter().position(Result::is_err)
}

fn predictive(table: &Ll1Table, items: &[Item]) -> Trace {
    let whole = table.parse_traced(terminals(items)).1;
    let Some(readable) = readable(items) else {
        return whole;
    };
    let mut trace = Trace::ll(table.grammar(), terminals(items));
    let steps = whole
        .steps()
        .take_while(|step| step.position() < readable && step.action() != Move::Error);
    steps.for_each(|step| trace.push(step.action()));
    trace.push(Move::Error);
    trace
}

/// Records the moves that the table gives, and returns the last.
fn deterministic(tables: Interpreted<'_>, items: &[Item], trace: &mut Trace) -> Move {
    let (mut below, mut state) = (Vec::new(), 0);
    let all = terminals(items).chain([Terminal::END]);
    for next in all.take(readable(items).unwrap_or(usize::MAX)) {
        let lookahead = Some(next.index() as u32);
        let outcome = step(
            &tables,
            &mut below,
            &mut state,
            lookahead,
            |_, reduction| {
                let production = ProductionId::new(reduction.production as usize);
                trace.push(Move::Reduce(production, reduction.target as usize));
                ControlFlow::<Infallible>::Continue(())
            },
        );
        match outcome {
            Outcome::Shift(target) => {
                trace.push(Move::Shift(target as usize));
                below.push(state);
                state = target;
            }
            Outcome::Accept => return Move::Accept,
            Outcome::Blocked | Outcome::Endless => break,
        }
    }
    Move::Error
}

fn moves_of(tree: &Tree) -> impl Iterator<Item = glr::Move> {
    tree.nodes().filter_map(|node| match node.symbol() {
        Symbol::Terminal(terminal) => Some(glr::Move::Shift(terminal, node.span().into())),
        Symbol::Nonterminal(_) => node.production().map(glr::Move::Reduce),
    })
}

/// Records the moves of one reading, each with the state that it leads to.
fn replay(tables: Interpreted<'_>, moves: impl IntoIterator<Item = glr::Move>, trace: &mut Trace) {
    let (mut below, mut state) = (Vec::new(), 0);
    for next in moves {
        trace.push(match next {
            glr::Move::Shift(terminal, _) => {
                below.push(state);
                state = shift_target(&tables, state, terminal.index() as u32);
                Move::Shift(state as usize)
            }
            glr::Move::Reduce(production) => {
                reduce(&tables, &mut below, &mut state, production.index() as u32);
                Move::Reduce(production, state as usize)
            }
        });
    }
}
