//! The minimal DFA as C: a label for each state, and a `switch` on the class of the next byte.

use std::collections::BTreeMap;

use parsewright_support::assertion::Assertion;

use crate::graph::{Graph, Vertex};
use crate::{Lexer, StateId};

/// The code of all the states, and how many of them note their visits.
pub(super) fn code(lexer: &Lexer) -> (String, usize) {
    let dfa = &lexer.machine.dfa;
    let mut bytes = vec![0; dfa.class_count()];
    for byte in 0..=255 {
        bytes[dfa.class_of(byte)] = byte;
    }
    let (mut lines, mut notes) = (Vec::new(), 0);
    for (index, unbounded) in can_fail_without_bound(&Graph::of_dfa(dfa))
        .into_iter()
        .enumerate()
    {
        let state = StateId::new(index);
        lines.push(format!("state{index}:"));
        if let Some(rule) = lexer.machine.winner(state) {
            lines.push(format!("    rule = {}, last = at;", rule + 1));
        }
        if unbounded {
            lines.push(format!("    PW_VISIT({notes})"));
            notes += 1;
        }
        if let Some(index) = dfa.asks(state) {
            let [no, yes] = [0, 1].map(|answer| jump(dfa.next(state, answer)));
            lines.push(format!(
                "    if ({}) {yes}\n    {no}",
                condition(dfa.assertions[index])
            ));
            continue;
        }
        let mut cases = BTreeMap::<_, Vec<usize>>::new();
        for (class, &byte) in bytes.iter().enumerate() {
            cases.entry(dfa.next(state, byte)).or_default().push(class);
        }
        lines.extend(switch(cases));
    }
    (lines.join("\n"), notes)
}

/// The C expression for an assertion, by the functions of `assertions.c`.
fn condition(assertion: Assertion<u32>) -> String {
    match assertion {
        Assertion::LineEnd => "pw_line_end(text, at, limit)".to_owned(),
        Assertion::InputEnd => "at == limit".to_owned(),
        Assertion::Ahead(start) => format!("pw_ahead(text, at, limit, {start})"),
        Assertion::WordBoundary(start) => format!("pw_boundary(text, at, limit, {start})"),
    }
}

fn jump(target: Option<StateId>) -> String {
    match target {
        Some(state) => format!("goto state{};", state.index()),
        None => "goto done;".to_owned(),
    }
}

/// Goes to the target of the next byte's class. The commonest target is the default.
fn switch(mut cases: BTreeMap<Option<StateId>, Vec<usize>>) -> Vec<String> {
    let default = cases
        .iter()
        .max_by_key(|(_, classes)| classes.len())
        .and_then(|(target, _)| *target);
    cases.remove(&default);
    if cases.is_empty() && default.is_none() {
        return vec!["    goto done;".to_owned()];
    }
    let mut lines = vec![
        "    if (at == limit) goto done;".to_owned(),
        "    switch (pw_classes[text[at++]]) {".to_owned(),
    ];
    for (target, classes) in cases {
        let labels = super::wrapped(classes.iter().map(|class| format!("case {class}:")), 8);
        lines.push(format!("{labels} {}", jump(target)));
    }
    lines.push(format!("    default: {}\n    }}", jump(default)));
    lines
}

/// For each state, whether it lies on or between cycles of states that do not accept. Those are
/// what is left when states with no edge in, or none out, are taken away in turn.
fn can_fail_without_bound(graph: &Graph) -> Vec<bool> {
    let mut left: Vec<bool> = graph
        .states
        .iter()
        .map(|state| state.accept.is_none())
        .collect();
    let incoming = graph.incoming();
    let outgoing: Vec<_> = graph.states.iter().map(Vertex::steps).collect();
    for (ahead, behind) in [(&outgoing, &incoming), (&incoming, &outgoing)] {
        let degree = |edges: &Vec<(_, usize)>| edges.iter().filter(|edge| left[edge.1]).count();
        let mut degrees: Vec<_> = ahead.iter().map(degree).collect();
        let mut pending: Vec<_> = (0..left.len())
            .filter(|&state| left[state] && degrees[state] == 0)
            .collect();
        while let Some(state) = pending.pop() {
            left[state] = false;
            for &(_, neighbour) in &behind[state] {
                degrees[neighbour] -= 1;
                if left[neighbour] && degrees[neighbour] == 0 {
                    pending.push(neighbour);
                }
            }
        }
    }
    left
}
