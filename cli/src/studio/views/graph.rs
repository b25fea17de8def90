//! Automata as graphs: all of a small one, or the neighbourhood of one state of a large one.

use std::collections::BTreeSet;

use parsewright::lab::{
    grammar::{Grammar, Symbol, render::clipped},
    lr::{Action, Item, ItemSet, StateId},
};
use parsewright_support::Utf16Offsets;
use serde_json::{Value, json};

use super::sheet::state_set;
use crate::studio::{
    limits::LISTED,
    protocol::{Machine, Outcome},
    session::Session,
};

/// The most predecessors of the focus that a neighbourhood has.
const PREDECESSORS: usize = 4;
/// The most characters in a line of a state's box.
const LINE: usize = 44;

/// How much of a graph still reads well.
struct Room {
    whole_states: usize,
    whole_edges: usize,
    neighbours: usize,
}

/// The states to draw, in order, and all the predecessors of `focus`.
fn neighbourhood(
    count: usize,
    focus: usize,
    room: Room,
    successors: impl Fn(usize) -> Vec<usize>,
) -> (BTreeSet<usize>, Vec<usize>) {
    let (mut predecessors, mut edges) = (Vec::new(), 0);
    for state in 0..count {
        let targets = successors(state);
        edges += targets.len();
        predecessors.extend(targets.contains(&focus).then_some(state));
    }
    if count <= room.whole_states && edges <= room.whole_edges {
        return ((0..count).collect(), predecessors);
    }
    let mut shown = BTreeSet::from([focus]);
    shown.extend(predecessors.iter().take(PREDECESSORS));
    let (mut queue, mut next) = (vec![focus], 0);
    while let Some(&state) = queue.get(next) {
        next += 1;
        for target in successors(state) {
            if shown.len() < room.neighbours && shown.insert(target) {
                queue.push(target);
            }
        }
    }
    (shown, predecessors)
}

/// A transition: its label, its target, and whether it reads no input.
type Edge = (String, usize, bool);

fn graph(
    count: usize,
    focus: usize,
    (shown, predecessors): (BTreeSet<usize>, Vec<usize>),
    describe: impl Fn(usize) -> (Value, Vec<Edge>),
) -> Value {
    let (mut nodes, mut edges, mut moves) = (Vec::new(), Vec::new(), Vec::new());
    for &state in &shown {
        let (mut node, leaving) = describe(state);
        let (drawn, hidden): (Vec<_>, Vec<_>) =
            leaving.iter().partition(|edge| shown.contains(&edge.1));
        node["id"] = json!(state);
        node["hidden"] = json!(hidden.len());
        nodes.push(node);
        edges.extend(drawn.into_iter().map(|(label, to, dashed)| {
            json!({ "from": state, "to": to, "label": clipped(label, 20), "dashed": dashed })
        }));
        if state == focus {
            moves.extend(leaving.iter().map(|(label, to, _)| json!([label, to])));
        }
    }
    json!({
        "count": count,
        "focus": focus,
        "nodes": nodes,
        "edges": edges,
        "moves": moves.iter().take(LISTED).collect::<Vec<_>>(),
        "moveCount": moves.len(),
        "sources": predecessors.iter().take(LISTED).collect::<Vec<_>>(),
        "sourceCount": predecessors.len(),
    })
}

pub fn automaton(session: &Session, machine: Machine, focus: usize) -> Outcome<Value> {
    let diagram = session.diagram(machine)?;
    let states = diagram.states();
    let focus = if focus < states.len() { focus } else { 0 };
    let room = Room {
        whole_states: 48,
        whole_edges: 60,
        neighbours: 13,
    };
    let targets = |state: usize| states[state].edges.iter().map(|edge| edge.target).collect();
    let shown = neighbourhood(states.len(), focus, room, targets);
    let mut graph = graph(states.len(), focus, shown, |index| {
        let state = &states[index];
        let accepts = state.accept.as_deref().map(|name| clipped(name, 20));
        let node = json!({ "start": !state.starts.is_empty(), "accepts": accepts });
        let edges = state.edges.iter();
        let edges = edges.map(|edge| (edge.caption.clone(), edge.target, edge.label == "ε"));
        (node, edges.collect())
    });
    let state = &states[focus];
    graph["accepts"] = json!(state.accept);
    graph["members"] = json!((!state.members.is_empty()).then(|| state_set(&state.members)));
    Ok(graph)
}

pub fn states(session: &Session, focus: usize) -> Outcome<Value> {
    let (file, (automaton, table)) = (session.file()?, session.lr()?);
    let grammar = file.grammar();
    let sets = automaton.item_sets(grammar);
    let set = |state| {
        sets.get(StateId::new(state))
            .expect("the state is the table's")
    };
    let count = table.state_count();
    let focus = if focus < count { focus } else { 0 };
    let room = Room {
        whole_states: 26,
        whole_edges: 70,
        neighbours: 10,
    };
    let shown = neighbourhood(count, focus, room, |state| {
        let state = StateId::new(state);
        let shifts = table.actions(state).filter_map(|(_, action)| match action {
            Action::Shift(target) => Some(target.index()),
            _ => None,
        });
        (table
            .gotos(state)
            .map(|(_, target)| target.index())
            .chain(shifts))
        .collect()
    });
    let is_whole = shown.0.len() == count;
    let conflicts =
        |state| (table.conflicts().iter()).filter(move |one| one.state().index() == state);
    let mut graph = graph(count, focus, shown, |state| {
        let set = set(state);
        let lines = lines(
            grammar,
            &set,
            if is_whole || state == focus { 8 } else { 2 },
        );
        let conflicted = conflicts(state).next().is_some();
        let node = json!({ "start": state == 0, "conflicted": conflicted, "lines": lines });
        let edges = set.transitions().map(|(symbol, target)| {
            let is_goto = matches!(symbol, Symbol::Nonterminal(_));
            (grammar.name(symbol).to_owned(), target.index(), is_goto)
        });
        (node, edges.collect())
    });

    let (set, offsets) = (set(focus), Utf16Offsets::new(file.text()));
    let items = set.items().iter().take(LISTED).map(|item| {
        json!({
            "text": item.to_string(),
            "kernel": item.is_kernel(),
            "lookaheads": lookaheads(grammar, item, if item.is_kernel() { usize::MAX } else { 30 }),
            "span": offsets.span(file.production_span(item.production())),
        })
    });
    let settled = set
        .settlements()
        .take(LISTED)
        .map(|(terminal, id, settlement)| {
            let (terminal, production) = (grammar.name(terminal), grammar.display(id));
            format!("{production} against {terminal}: {settlement}")
        });
    let unsettled = conflicts(focus).take(LISTED).map(|conflict| {
        let terminal = grammar.name(conflict.terminal());
        format!("{} conflict on {terminal}", conflict.kind())
    });
    graph["items"] = items.collect();
    graph["itemCount"] = json!(set.items().len());
    graph["settled"] = settled.collect();
    graph["conflicts"] = unsettled.collect();
    Ok(graph)
}

/// The lines of a state's box, each with whether it is of the kernel. The closure is there only if
/// it fits.
fn lines(grammar: &Grammar, set: &ItemSet<'_>, most: usize) -> Vec<Value> {
    let items = set.items();
    let fitting = items
        .iter()
        .filter(|item| items.len() <= most || item.is_kernel());
    let line = |item: &Item<'_>| {
        let text = match lookaheads(grammar, item, 5) {
            Some(names) => format!("{item}, {names}"),
            None => item.to_string(),
        };
        json!([clipped(&text, LINE), item.is_kernel()])
    };
    let mut lines: Vec<_> = fitting.take(most).map(line).collect();
    if let more @ 1.. = items.len() - lines.len() {
        lines.push(json!([format!("and {more} more"), false]));
    }
    lines
}

fn lookaheads(grammar: &Grammar, item: &Item<'_>, most: usize) -> Option<String> {
    let set = item.lookaheads()?;
    let more = if set.len() > most { " …" } else { "" };
    Some(grammar.names(set.iter().take(most)) + more)
}
