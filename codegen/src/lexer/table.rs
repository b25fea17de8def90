//! The DFA as a table, for large lexers and for scans that have backed up far.

use super::automaton::Automaton;
use super::numbering::{Accept, DEAD_STATE};
use crate::syntax::lexer::ModeId;
use parsewright_automata::StateId;
use parsewright_support::IdVec;

/// The contents of the run-time crate's `Table`: the dead state, and then those of the DFA.
pub struct Table {
    /// The class of each byte. No state tells two bytes of one class apart.
    pub classes: Vec<u8>,
    pub class_count: usize,
    /// A row for each state, with the next state for each class.
    pub transitions: Vec<u16>,
    pub accepts: Vec<Option<Accept>>,
    pub starts: IdVec<ModeId, u16>,
}

const _: () = assert!(DEAD_STATE == 0, "its row is written first");

fn row(state: StateId) -> u16 {
    DEAD_STATE + 1 + state.index() as u16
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
        Self {
            classes,
            class_count: dfa.class_count(),
            transitions,
            accepts,
            starts: automaton.starts.iter().copied().map(row).collect(),
        }
    }
}
