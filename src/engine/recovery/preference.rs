//! Which of two repairs a person would more likely have meant, when both work equally well.

use alloc::vec::Vec;
use parsewright_support::compact::Sort;

use crate::engine::buffer::BufferedClient;
use crate::engine::spelling::{Role, Spelling};
use crate::engine::{END, Insertion, Tables, expected, spelling};

/// The penalty for losing the tree, which outweighs any sum of the others.
pub(super) const VALUELESS: u64 = 1 << 32;

/// Added for a contextual word, so that a name is inserted before a soft keyword or a regex literal is.
const CONTEXTUAL: u64 = 4;

/// Penalties for edits. All that the tables tell of a token is its name, so they go by that.
#[derive(Default)]
pub(super) struct Preferences {
    /// The terminals that may be inserted and their penalties, the least first.
    pub(super) insertions: Vec<(u32, u64)>,
    /// By terminal.
    pub(super) deletions: Vec<u64>,
    pub(super) roles: Vec<Role>,
}

impl Preferences {
    pub(super) fn new(tables: &dyn Tables, client: &mut dyn BufferedClient) -> Self {
        let contextual = client.steer().and_then(|(lexer, _)| lexer.contextual());
        let mut insertions = Vec::new();
        let mut deletions = alloc::vec![0; tables.terminal_count() as usize];
        let mut roles = alloc::vec![Role::Other; deletions.len()];
        for terminal in expected::terminals(tables).filter(|&terminal| terminal != END) {
            let literal = spelling::literal(tables, terminal);
            let (mut insertion, deletion) = penalties(literal);
            if literal.is_none_or(|text| {
                text.starts_with(|first: char| first.is_alphabetic() || first == '_')
            }) && contextual.is_some_and(|contextual| contextual.gives(terminal))
            {
                insertion += CONTEXTUAL;
            }
            deletions[terminal as usize] = deletion;
            roles[terminal as usize] = Spelling::of(tables, terminal).role();
            match client.insertion(terminal) {
                Insertion::Free => insertions.push((terminal, insertion)),
                Insertion::Valueless => insertions.push((terminal, insertion + VALUELESS)),
                Insertion::Never => {}
            }
        }
        insertions.order_by(|&(terminal, penalty)| (penalty, terminal));
        Self {
            insertions,
            deletions,
            roles,
        }
    }

    /// The penalty for inserting `terminal`.
    pub(super) fn insertion(&self, terminal: u32) -> u64 {
        let entry = self.insertions.iter().find(|entry| entry.0 == terminal);
        entry.map_or(VALUELESS, |&(_, penalty)| penalty)
    }
}

/// For inserting and for deleting a token. Closers and separators are what people forget; a name
/// or a number is the last thing to invent, and nearly the last to throw away.
fn penalties(literal: Option<&str>) -> (u64, u64) {
    match literal {
        Some(")" | "]" | "}" | ";" | "end") => (1, 3),
        Some(",") => (2, 3),
        Some("(" | "[" | "{") => (5, 3),
        Some(_) => (4, 3),
        None => (7, 6),
    }
}
