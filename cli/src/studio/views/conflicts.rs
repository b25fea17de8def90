//! The conflicts as a list, and one of them with its two readings.

use parsewright::lab::{
    Parse,
    grammar::{Grammar, GrammarFile, Ll1Conflict, Move, ProductionId, Terminal},
    lr::{
        Conflict, ConflictKind, Derivation, Explanation, Step, YaccSource,
        fault::{Fault, Source},
    },
};
use parsewright_support::Utf16Offsets;
use serde_json::{Value, json};

use super::{
    cell::{column_of, row_of},
    picture::{Sketch, tone},
};
use crate::studio::{
    limits::{LISTED, READINGS_SEARCHED},
    protocol::Outcome,
    session::{Session, Tables},
};

pub fn explain(session: &Session, index: usize, cell: Option<(usize, usize)>) -> Outcome<Value> {
    let (file, tables) = (session.file()?, session.tables()?);
    let grammar = file.grammar();
    let is_cell = |row: usize, terminal: Terminal| {
        cell.is_some_and(|cell| {
            cell.0 == row && Some(cell.1) == column_of(grammar, tables, terminal)
        })
    };
    match tables {
        Tables::Ll(table) => {
            let in_cell = |one: Ll1Conflict<'_>| is_cell(row_of(one.nonterminal()), one.terminal());
            let wanted = cell.and_then(|_| table.conflicts().position(in_cell));
            let title = |one: Ll1Conflict<'_>| {
                let (symbol, terminal) = (one.nonterminal(), one.terminal());
                let (symbol, terminal) = (grammar.name(symbol), grammar.name(terminal));
                format!("{} conflict in {symbol} on {terminal}", one.kind())
            };
            let detail = |one: Ll1Conflict<'_>| {
                let column = column_of(grammar, tables, one.terminal());
                predictive(file, &one, json!([row_of(one.nonterminal()), column]))
            };
            Ok(listing(
                || table.conflicts(),
                wanted.unwrap_or(index),
                title,
                detail,
            ))
        }
        Tables::Lr(..) => {
            let faults = session.faults()?.iter();
            let all =
                faults.flat_map(|fault| fault.explanations.iter().map(move |one| (fault, one)));
            let has_cell = |one: &Conflict| is_cell(one.state().index(), one.terminal());
            let wanted = all
                .clone()
                .position(|(_, one)| one.conflicts().iter().any(has_cell));
            let title = |(_, one): (_, &Explanation)| one.headline(grammar);
            let detail = |(fault, one)| explanation(session, file, tables, fault, one);
            Ok(listing(
                || all.clone(),
                wanted.unwrap_or(index),
                title,
                detail,
            ))
        }
    }
}

/// The titles around the chosen conflict, and that one in full.
fn listing<I: Iterator>(
    all: impl Fn() -> I,
    index: usize,
    title: impl Fn(I::Item) -> String,
    detail: impl Fn(I::Item) -> Value,
) -> Value {
    let count = all().count();
    let index = index.min(count.saturating_sub(1));
    let first = index - index % LISTED;
    json!({
        "count": count,
        "index": index,
        "first": first,
        "titles": all().skip(first).take(LISTED).map(title).collect::<Vec<_>>(),
        "detail": all().nth(index).map(detail),
    })
}

fn span_of(file: &GrammarFile, production: ProductionId) -> [usize; 2] {
    Utf16Offsets::new(file.text()).span(file.production_span(production))
}

fn predictive(file: &GrammarFile, conflict: &Ll1Conflict<'_>, cell: Value) -> Value {
    let grammar = file.grammar();
    let readings = conflict.productions().iter().take(2).map(|&id| {
        let production = grammar.production(id);
        let mut sketch = Sketch::default();
        for &symbol in production.right() {
            sketch.leaf(grammar.name(symbol), "", json!({ "tone": tone(symbol) }));
        }
        let name = grammar.name(production.left());
        sketch.join(name, sketch.roots(), json!({ "tone": "chosen" }));
        json!({
            "verb": "predict",
            "production": grammar.display(id).to_string(),
            "span": span_of(file, id),
            "nodes": sketch.finish(),
        })
    });
    json!({
        "summary": conflict.to_string(),
        "cell": cell,
        "readings": readings.collect::<Vec<_>>(),
        "advice": [],
    })
}

fn explanation(
    session: &Session,
    file: &GrammarFile,
    tables: &Tables,
    fault: &Fault,
    one: &Explanation,
) -> Value {
    let grammar = file.grammar();
    let conflict = &one.conflicts()[0];
    let derivations = one.derivations().into_iter().flatten().enumerate();
    let readings = derivations.map(|(side, derivation)| {
        let id = derivation.production();
        let verb = match (side, conflict.kind()) {
            _ if id == ProductionId::ACCEPT => "accept",
            (1, ConflictKind::ShiftReduce) => "shift",
            _ => "reduce",
        };
        let example = derivation.input();
        let names = |part: &[Terminal]| grammar.names(part.iter().copied());
        let text = example.and_then(|(before, after)| {
            let mut speller = session.parser().ok()?.speller(0);
            speller.spell(&[before, after].concat()).ok()
        });
        let reading = example.zip(text.as_ref()).and_then(|((before, _), text)| {
            let readings = session.parser().ok()?.readings(text);
            let mut parses = readings.iter().take(READINGS_SEARCHED);
            parses.position(|parse| makes_move(&parse, conflict, before.len(), verb, id))
        });
        json!({
            "reading": reading,
            "verb": verb,
            "production": grammar.display(id).to_string(),
            "span": span_of(file, id),
            "example": example.map(|(before, after)| [names(before), names(after)]),
            "text": text,
            "nodes": drawing(grammar, derivation),
        })
    });
    let finding = if one.is_ambiguity() {
        "One input has both trees, so the grammar is ambiguous."
    } else {
        "Each derivation below needs one of them."
    };
    let (state, terminal) = (conflict.state(), grammar.name(conflict.terminal()));
    let mut summary = format!(
        "At •, in state {state}, the parser sees `{terminal}` and has two moves. {finding}"
    );
    if let more @ 1.. = one.conflicts().len() - 1 {
        let cells = if more == 1 { "cell has" } else { "cells have" };
        summary += &format!(" {more} more {cells} the same cause.");
    }
    let source = YaccSource::new(file);
    if fault.needs_verdict(&source) {
        let rule = &source.rules()[fault.rule].text;
        summary += &format!(" The likeliest cause is `{rule}`.");
    }
    json!({
        "summary": summary,
        "state": state.index(),
        "cell": [Some(state.index()), column_of(grammar, tables, conflict.terminal())],
        "readings": readings.collect::<Vec<_>>(),
        "advice": [source.help(fault)],
    })
}

/// Whether `parse` comes to the cell of `conflict` after `position` tokens, and there does what `verb`
/// says for `production`.
fn makes_move(
    parse: &Parse<'_>,
    conflict: &Conflict,
    position: usize,
    verb: &str,
    production: ProductionId,
) -> bool {
    let trace = parse.trace();
    let mut steps = trace.steps().filter(|step| {
        step.position() == position && step.states().next() == Some(conflict.state().index())
    });
    steps.any(|step| match step.action() {
        Move::Reduce(reduced, _) => verb == "reduce" && reduced == production,
        Move::Shift(_) => verb == "shift",
        _ => verb == "accept",
    })
}

/// The derivation's tree, with the point as a leaf under the node that the move is for.
fn drawing(grammar: &Grammar, derivation: &Derivation) -> Value {
    let mut sketch = Sketch::default();
    // Each open node's production, the roots before it, and its tone.
    let mut open = Vec::new();
    for step in derivation.steps() {
        match *step {
            Step::Open(id) => open.push((id, sketch.roots(), "nonterminal")),
            Step::Leaf(symbol) => {
                sketch.leaf(grammar.name(symbol), "", json!({ "tone": tone(symbol) }))
            }
            Step::Empty(symbol) => {
                sketch.join(grammar.name(symbol), 0, json!({ "tone": "nonterminal" }))
            }
            Step::Point => {
                sketch.leaf("•", "", json!({ "tone": "point" }));
                if let Some((.., tone)) = open.last_mut() {
                    *tone = "chosen";
                }
            }
            Step::Close => {
                let (id, before, tone) = open.pop().expect("each close has its open");
                let name = grammar.name(grammar.production(id).left());
                sketch.join(name, sketch.roots() - before, json!({ "tone": tone }));
            }
        }
    }
    sketch.finish()
}
