//! Loops in which an assertion need not be tried.
//!
//! `[a-z]+(?=\()` asks after each letter. But if the next byte is a letter too, the answer is no, and
//! that byte leads back to the question. So direct code passes all letters, and then asks once.

use crate::lexer::automaton::Automaton;
use parsewright_automata::{ByteSet, Dfa, StateId};
use parsewright_support::assertion::Assertion;

/// The bytes up to `last` that settle what `state` asks, lead back to it, and lose no match.
pub fn self_loop(automaton: &Automaton, state: StateId, last: u8) -> ByteSet {
    let (dfa, mut bytes) = (automaton.dfa(), ByteSet::default());
    let Some((assertion, targets)) = dfa.question(state) else {
        return bytes;
    };
    let accepts = |state| dfa.accept(state).is_some();
    // A match that is passed over does no harm if there will be a longer one whatever the answer.
    let always_accepts = accepts(targets[0]) && accepts(targets[1]);
    for byte in 0..=last {
        if let Some(answer) = answer(dfa, assertion, byte) {
            let target = targets[usize::from(answer)];
            let returns = dfa.question(target).is_none() && dfa.next(target, byte) == Some(state);
            if returns && (always_accepts || !accepts(target)) {
                bytes.insert(byte, byte);
            }
        }
    }
    let looks_back = matches!(assertion, Assertion::WordBoundary(_));
    if looks_back && !bytes.is_empty() && !follows_a_word(automaton, state) {
        return ByteSet::default();
    }
    bytes
}

/// The answer, if it is settled by `next` coming next. For `\b`, that is after a word character.
fn answer(dfa: &Dfa, assertion: Assertion<StateId>, next: u8) -> Option<bool> {
    match assertion {
        Assertion::LineEnd => (next != b'\n' && next != b'\r').then_some(false),
        Assertion::InputEnd => Some(false),
        Assertion::WordBoundary(_) => is_word(next).then_some(false),
        Assertion::Ahead(start) if dfa.question(start).is_some() => None,
        Assertion::Ahead(start) if dfa.accept(start).is_some() => Some(true),
        Assertion::Ahead(start) => match dfa.next(start, next) {
            None => Some(false),
            Some(state) => dfa.accept(state).map(|_| true),
        },
    }
}

/// Whether every edge into `state` reads an ASCII word character. One from a question does not.
fn follows_a_word(automaton: &Automaton, state: StateId) -> bool {
    for source in automaton.states() {
        for byte in 0..=255 {
            if !is_word(byte) && automaton.dfa().next(source, byte) == Some(state) {
                return false;
            }
        }
    }
    true
}

fn is_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}
