//! The library's trace, for the stepper.

use parsewright::lab::grammar::{Move, ProductionId, Step, Symbol, render::clipped};
use parsewright_support::Utf16Offsets;
use serde_json::{Value, json};

use super::{
    cell::{column_of, row_of},
    picture::{self, Sketch},
};
use crate::studio::{
    limits,
    protocol::Outcome,
    run::{Run, conflict_title},
    session::{Session, Tables},
};

/// How many entries of the stack, and how many tokens ahead, a step shows.
const SHOWN: usize = 40;

pub fn tone(action: Move) -> &'static str {
    match action {
        Move::Shift(_) | Move::Match => "shift",
        Move::Reduce(..) | Move::Predict(_) => "reduce",
        Move::Accept => "accept",
        _ => "conflict",
    }
}

/// The number of steps, and all that they build. Each node has the first step that sees it, `born`,
/// and the step that works on it, `step`.
pub fn overview(session: &Session) -> Outcome<Value> {
    let (run, input) = (session.run()?, session.input()?);
    let sketch = match session.tables()? {
        Tables::Lr(..) => bottom_up(run, input),
        Tables::Ll(_) => top_down(run, input),
    };
    let total = run.trace.steps().len();
    let mut overview = json!({ "count": total.min(limits::NODES), "total": total });
    overview["nodes"] = sketch.finish();
    Ok(overview)
}

fn node(symbol: impl Into<Symbol>, born: usize, step: Option<usize>) -> Value {
    json!({ "tone": picture::tone(symbol.into()), "born": born, "step": step })
}

fn token_text<'a>(run: &Run, input: &'a str, step: Step<'_>) -> &'a str {
    let span = run.spans.get(step.position()).cloned();
    span.and_then(|span| input.get(span)).unwrap_or_default()
}

/// An LR parser makes a node with each move, which is drawn from that step on.
fn bottom_up<'a>(run: &Run, input: &'a str) -> Sketch<'a> {
    let grammar = run.trace.grammar();
    let mut sketch = Sketch::default();
    for step in run.trace.steps().take(limits::NODES) {
        let at = step.index();
        match step.action() {
            Move::Shift(_) => {
                let (token, text) = (step.remaining()[0], token_text(run, input, step));
                sketch.leaf(grammar.name(token), text, node(token, at, Some(at)));
            }
            Move::Reduce(id, _) => {
                let production = grammar.production(id);
                let (left, count) = (production.left(), production.right().len());
                sketch.join(grammar.name(left), count, node(left, at, Some(at)));
            }
            _ => {}
        }
    }
    sketch
}

/// An LL parser visits the nodes in preorder. What it has not reached by its last step stays a leaf.
fn top_down<'a>(run: &Run, input: &'a str) -> Sketch<'a> {
    enum Task {
        Visit {
            symbol: Symbol,
            born: usize,
        },
        Join {
            id: ProductionId,
            born: usize,
            step: usize,
        },
    }
    let grammar = run.trace.grammar();
    let mut sketch = Sketch::default();
    let mut steps = run.trace.steps().take(limits::NODES);
    let node = |symbol: Symbol, born, step| {
        let mut node = node(symbol, born, step);
        node["name"] = json!(clipped(grammar.name(symbol), 40));
        node
    };
    let symbol = grammar.start().into();
    let mut tasks = vec![Task::Visit { symbol, born: 0 }];
    while let Some(task) = tasks.pop() {
        match task {
            Task::Join { id, born, step } => {
                let production = grammar.production(id);
                let (left, count) = (production.left(), production.right().len());
                sketch.join(
                    grammar.name(left),
                    count,
                    node(left.into(), born, Some(step)),
                );
            }
            Task::Visit { symbol, born } => {
                let step = steps.next();
                let at = step.map(Step::index);
                match step.map(|step| (step, step.action())) {
                    Some((step, Move::Predict(id))) => {
                        let step = step.index();
                        tasks.push(Task::Join { id, born, step });
                        let right = grammar.production(id).right().iter().rev();
                        tasks.extend(right.map(|&symbol| Task::Visit { symbol, born: step }));
                    }
                    Some((step, Move::Match)) => {
                        let text = token_text(run, input, step);
                        sketch.leaf(grammar.name(symbol), text, node(symbol, born, at));
                    }
                    _ => sketch.leaf(grammar.name(symbol), "", node(symbol, born, at)),
                }
            }
        }
    }
    sketch
}

/// The stacks and the input before one move, and the cells that the move is read from.
pub fn step(session: &Session, index: usize) -> Outcome<Value> {
    let (run, input, tables) = (session.run()?, session.input()?, session.tables()?);
    let step = run.trace.step(index).ok_or("there is no such step")?;
    let grammar = run.trace.grammar();
    let entry = |symbol| json!({ "name": grammar.name(symbol), "tone": picture::tone(symbol) });
    let cell = |row: usize, symbol: Symbol| Some([row, column_of(grammar, tables, symbol)?]);

    let next = step.remaining()[0].into();
    let mut cells = vec![match (step.states().next(), step.symbols().next()) {
        (Some(state), _) => cell(state, next),
        (None, Some(Symbol::Nonterminal(top))) => cell(row_of(top), next),
        _ => None,
    }];
    let [.., mut action] = step.cells();
    let mut popped = usize::from(matches!(step.action(), Move::Predict(_) | Move::Match));
    if let Move::Reduce(id, target) = step.action() {
        let production = grammar.production(id);
        popped = production.right().len();
        let uncovered = step.states().nth(popped);
        cells.push(uncovered.and_then(|state| cell(state, production.left().into())));
        action += &format!(", and go to {target}");
    }
    let conflict = run
        .conflict(tables)
        .filter(|(last, _)| last.index() == index);
    if let Some((_, conflict)) = &conflict {
        let productions = conflict.productions().iter().take(SHOWN);
        let choices: Vec<_> = productions
            .map(|&id| grammar.display(id).to_string())
            .collect();
        action = format!(
            "{}: {}",
            conflict_title(grammar, conflict),
            choices.join("  or  ")
        );
    }
    let mut span = run.lookahead_span(step, input);
    if let (Move::Error, Some(error)) = (step.action(), run.errors.first()) {
        action = format!("error: {}", error.message());
        // Text that is no token stops the parser before it looks at any cell.
        if span.start > error.span().start && !error.span().range().is_empty() {
            cells.clear();
        }
        span = error.span().range();
    }
    let ahead = step.remaining().iter().take(SHOWN);
    Ok(json!({
        "action": action,
        "tone": tone(step.action()),
        "atConflict": conflict.is_some(),
        "symbols": step.symbols().take(SHOWN).map(entry).collect::<Vec<_>>(),
        "states": step.states().take(SHOWN + 1).collect::<Vec<_>>(),
        "depth": step.depth(),
        "popped": popped,
        "ahead": ahead.map(|&token| grammar.name(token)).collect::<Vec<_>>(),
        "span": Utf16Offsets::new(input).span(span),
        "cells": cells.into_iter().flatten().collect::<Vec<_>>(),
    }))
}
