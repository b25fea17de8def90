//! The DFA as a table, for large lexers and for scans that have backed up far.

use super::automaton::Automaton;
use super::numbering::{Accept, DEAD_STATE};
use parsewright_automata::StateId;
use parsewright_support::assertion::{Assertion, FIRST_CODE};

/// The contents of the run-time crate's `Table`: the dead state, and then those of the DFA.
pub struct Table {
    /// The class of each byte. No state tells two bytes of one class apart.
    pub classes: Vec<u8>,
    pub class_count: usize,
    /// A row for each state, with the next state for each class.
    pub transitions: Vec<u16>,
    pub accepts: Vec<Option<Accept>>,
    /// The [code](assertion_code) of what each state asks. Empty if the lexer has no assertions.
    pub questions: Vec<Option<u32>>,
    /// The first state of each mode; with assertions, followed by that for the start of a line.
    pub starts: Vec<u16>,
}

const _: () = assert!(DEAD_STATE == 0, "its row is written first");

fn row(state: StateId) -> u16 {
    DEAD_STATE + 1 + state.index() as u16
}

/// The number by which the run time's `Table` knows `assertion`.
pub fn assertion_code(assertion: Assertion<StateId>) -> u32 {
    assertion.map(&mut |&start| row(start)).code()
}

impl Table {
    pub fn new(automaton: &Automaton) -> Self {
        let dfa = automaton.dfa();
        let classes: Vec<u8> = (0..=255).map(|byte| dfa.class_of(byte) as u8).collect();
        let mut representatives = vec![0; dfa.class_count()];
        for byte in 0..=255 {
            representatives[dfa.class_of(byte)] = byte;
        }
        let mut transitions = vec![DEAD_STATE; dfa.class_count()];
        let mut accepts = vec![None];
        for state in automaton.states() {
            for &byte in &representatives {
                transitions.push(dfa.next(state, byte).map_or(DEAD_STATE, row));
            }
            accepts.push(automaton.accept(state));
        }
        let (mut questions, mut starts) = (Vec::new(), Vec::new());
        if automaton.has_assertions() {
            // The code of the dead state tells the run time that this table has assertions.
            questions.push(Some(FIRST_CODE));
            for state in automaton.states() {
                questions.push(dfa.question(state).map(|(asked, _)| assertion_code(asked)));
            }
        }
        for (mode, &start) in automaton.starts.iter_enumerated() {
            starts.push(row(start));
            if !questions.is_empty() {
                starts.push(row(automaton.line_starts[mode]));
            }
        }
        Self {
            classes,
            class_count: dfa.class_count(),
            transitions,
            accepts,
            questions,
            starts,
        }
    }
}
