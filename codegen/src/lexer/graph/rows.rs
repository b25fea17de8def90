//! From the DFA's states to nodes, by way of a full row of transitions for each.

use super::unicode::{ClassTables, Decoder, LEAD_BYTES};
use super::{Node, NodeId, NonAscii, Question, questions};
use crate::lexer::automaton::Automaton;
use crate::lexer::numbering::Accept;
use parsewright_automata::{ByteSet, StateId};
use parsewright_support::{IdVec, Interner};
use std::collections::HashMap;

/// Past this many nodes in one mode, the lexer runs by table.
const MAX_NODES: usize = 800;

/// All the transitions of a state between characters.
pub struct Row {
    pub accept: Option<Accept>,
    /// For each byte; in a lexer of `str`, for each ASCII byte.
    pub next: Vec<Option<NodeId>>,
    pub non_ascii: NonAscii<NodeId>,
    pub question: Option<Question<NodeId>>,
    /// The bytes to pass before the question is asked.
    passes: ByteSet,
}

/// The rows of the states that `start` reaches, numbered as they are found. `None` if there are too
/// many.
pub fn rows(
    automaton: &Automaton,
    start: StateId,
    bytes: bool,
    tables: &mut ClassTables,
) -> Option<IdVec<NodeId, Row>> {
    let dfa = automaton.dfa();
    let mut states: Interner<NodeId, StateId> = Interner::new();
    states.intern(start);
    let mut decoder = Decoder::new(dfa);
    // The nodes inside all keywords treat the characters beyond ASCII alike, so that is done once.
    let mut decoded: HashMap<Vec<Option<StateId>>, NonAscii<NodeId>> = HashMap::new();
    let mut rows = IdVec::new();
    let last_byte = if bytes { 0xff } else { 0x7f };
    while let Some(&state) = states.get(rows.next_id()) {
        if states.len() > MAX_NODES {
            return None;
        }
        if let Some((assertion, [no, yes])) = dfa.question(state) {
            let (no, yes) = (states.intern(no), states.intern(yes));
            rows.push(Row {
                accept: None,
                next: Vec::new(),
                non_ascii: NonAscii::None,
                question: Some(Question { assertion, no, yes }),
                passes: questions::self_loop(automaton, state, last_byte),
            });
            continue;
        }
        let next = (0..=last_byte)
            .map(|byte| dfa.next(state, byte).map(|target| states.intern(target)))
            .collect();
        let after_leads: Vec<_> = LEAD_BYTES
            .map(|byte| dfa.next(state, byte).filter(|_| !bytes))
            .collect();
        if !decoded.contains_key(&after_leads) {
            let targets = decoder.non_ascii(&after_leads, tables)?;
            decoded.insert(
                after_leads.clone(),
                targets.map(|&target| states.intern(target)),
            );
        }
        rows.push(Row {
            accept: automaton.accept(state),
            next,
            non_ascii: decoded[&after_leads].clone(),
            question: None,
            passes: ByteSet::default(),
        });
    }
    Some(rows)
}

pub fn node(rows: &IdVec<NodeId, Row>, id: NodeId) -> Node {
    let row = &rows[id];
    let mut node = Node {
        accept: row.accept,
        self_loop: row.passes,
        edges: row.edges(),
        non_ascii: row.non_ascii.clone(),
        default: None,
        question: row.question,
    };
    if let Some(position) = node.edges.iter().position(|&(_, target)| target == id) {
        node.self_loop = node.edges.remove(position).0;
    }
    // A loop over every character beyond ASCII need not know where each ends.
    if node.non_ascii == NonAscii::All(id) {
        node.self_loop = node.self_loop.union(ByteSet::NON_ASCII);
        node.non_ascii = NonAscii::None;
    }
    if node.self_loop.is_empty() {
        let mut targets = node.edges.iter().map(|&(_, target)| target);
        node.default = targets.find(|&target| row.can_default_to(target, &rows[target]));
    }
    if let Some(default) = node.default {
        node.edges = row.edges_where(&|byte, target| rows[default].next[byte] != Some(target));
        node.non_ascii = NonAscii::None;
    }
    node
}

impl Row {
    /// The transitions on single bytes, grouped by target.
    pub fn edges(&self) -> Vec<(ByteSet, NodeId)> {
        self.edges_where(&|_, _| true)
    }

    fn edges_where(&self, keep: &dyn Fn(usize, NodeId) -> bool) -> Vec<(ByteSet, NodeId)> {
        let mut edges: Vec<(ByteSet, NodeId)> = Vec::new();
        for (byte, &target) in self.next.iter().enumerate() {
            let Some(target) = target.filter(|&target| keep(byte, target)) else {
                continue;
            };
            let byte = byte as u8;
            match edges.iter_mut().find(|(_, known)| *known == target) {
                Some((bytes, _)) => bytes.insert(byte, byte),
                None => edges.push((ByteSet::of(&[byte]), target)),
            }
        }
        edges
    }

    /// Whether `other`, the row of `id`, is a loop that accepts the same and stops on every byte on
    /// which this one stops. Then only the bytes on which they differ need edges here.
    fn can_default_to(&self, id: NodeId, other: &Self) -> bool {
        let mut pairs = self.next.iter().zip(&other.next);
        other.accept == self.accept
            && other.non_ascii == self.non_ascii
            && other.next.contains(&Some(id))
            && pairs.all(|(own, theirs)| own.is_some() || theirs.is_none())
    }
}
