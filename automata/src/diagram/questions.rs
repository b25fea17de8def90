//! The columns and edges of the states that try an assertion.

use parsewright_support::assertion::Assertion;

use super::{Diagram, Edge, View};
use crate::Nfa;

impl View {
    /// Gives each assertion two last columns, for the answers no and yes, with their edges.
    pub(super) fn add_questions(&self, nfa: &Nfa, diagram: &mut Diagram) {
        let first = diagram.columns.len();
        for name in (0..nfa.assertions.len()).map(|index| assertion_name(nfa, index)) {
            let headings = [format!("unless {name}"), format!("if {name}")];
            diagram.columns.extend(headings.clone());
            diagram.captions.extend(headings);
        }
        for (state, &old) in diagram.states.iter_mut().zip(self.numbers.keys()) {
            let Some((assertion, targets)) = self.graph.states[old].question else {
                continue;
            };
            for (column, target) in (first + 2 * assertion..).zip(targets) {
                state.edges.push(Edge {
                    label: diagram.columns[column].clone(),
                    caption: diagram.columns[column].clone(),
                    columns: vec![column],
                    target: self.numbers[&target],
                });
            }
        }
    }
}

/// Those with a pattern are numbered, and its start has the same name.
pub(super) fn assertion_name(nfa: &Nfa, index: usize) -> String {
    let has_pattern = |assertion: &&Assertion<u32>| {
        matches!(assertion, Assertion::Ahead(_) | Assertion::WordBoundary(_))
    };
    let number = nfa.assertions[..=index].iter().filter(has_pattern).count();
    match nfa.assertions[index] {
        Assertion::LineEnd => "$".to_owned(),
        Assertion::InputEnd => r"\z".to_owned(),
        Assertion::Ahead(_) => format!("lookahead {number}"),
        Assertion::WordBoundary(_) => format!("boundary {number}"),
    }
}
