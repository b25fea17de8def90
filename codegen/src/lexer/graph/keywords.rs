//! Keywords, taken out of the graph and put in a perfect hash table.
//!
//! In the DFA, each prefix of a keyword is a state that differs from the loop of a name only in where a
//! few letters lead. As code, that is a branch for each letter, and no processor predicts them. So all
//! edges to such states go to the loop instead, and a name is looked up once it has been scanned.

use super::NodeId;
use super::rows::Row;
use crate::lexer::numbering::Accept;
use parsewright_support::IdVec;
use parsewright_support::protocol::{MAX_KEYWORD, keyword_slot, padded_key};

/// Fewer keywords are told apart as quickly by their letters.
const MIN_KEYWORDS: usize = 6;
/// The most prefixes to follow. Keywords that ignore case have too many.
const MAX_PREFIXES: usize = 2000;
/// An index is a byte.
const MAX_KEYWORDS: usize = u8::MAX as usize;
/// How many multipliers to try for each size of the table.
const ATTEMPTS: u64 = 100;

#[derive(Clone)]
pub struct Keywords {
    /// The loop that scans a name, and what it accepts.
    pub node: NodeId,
    pub name: Accept,
    pub entries: Vec<Keyword>,
    pub multiplier: u64,
    /// For each slot: the index of its entry, or 0 if it has none.
    pub slots: Vec<u8>,
}

#[derive(Clone)]
pub struct Keyword {
    pub text: Vec<u8>,
    pub key: u128,
    pub accept: Accept,
}

type Rows = IdVec<NodeId, Row>;

/// Takes the keywords out of `rows`, if some loop has enough of them.
pub fn extract(rows: &mut Rows) -> Option<Keywords> {
    for node in rows.ids() {
        let name = rows[node].accept.filter(|&accept| accept != Accept::Skip);
        let Some(name) = name.filter(|_| rows[node].next.contains(&Some(node))) else {
            continue;
        };
        let is_inside = inside_keywords(rows, node);
        let entries = texts(rows, &is_inside, name).unwrap_or_default();
        if !(MIN_KEYWORDS..=MAX_KEYWORDS).contains(&entries.len()) {
            continue;
        }
        let (multiplier, slots) = perfect_hash(&entries)?;
        for id in rows.ids() {
            for target in rows[id].next.iter_mut().flatten() {
                if is_inside[*target] {
                    *target = node;
                }
            }
        }
        return Some(Keywords {
            node,
            name,
            entries,
            multiplier,
            slots,
        });
    }
    None
}

/// The nodes from which a match is as long as from `name`, by way of such nodes and without a cycle.
fn inside_keywords(rows: &Rows, name: NodeId) -> IdVec<NodeId, bool> {
    let (mut is_inside, mut has_grown) = (IdVec::from(vec![false; rows.len()]), true);
    while std::mem::take(&mut has_grown) {
        // The later letters of a word mostly have the higher numbers.
        for id in (1..rows.len()).rev().map(NodeId::new) {
            let (row, model) = (&rows[id], &rows[name]);
            if is_inside[id]
                || id == name
                || row.accept.is_none()
                || row.non_ascii != model.non_ascii
            {
                continue;
            }
            is_inside[id] = (row.next.iter().zip(&model.next)).all(|(&own, &usual)| {
                own == usual || usual == Some(name) && own.is_some_and(|own| is_inside[own])
            });
            has_grown |= is_inside[id];
        }
    }
    is_inside
}

/// All texts that end in one of those nodes and are no `name`. `None` if they cannot all be listed.
fn texts(rows: &Rows, is_inside: &IdVec<NodeId, bool>, name: Accept) -> Option<Vec<Keyword>> {
    let (mut leads_inside, mut has_grown) = (is_inside.clone(), true);
    if is_inside.iter().filter(|&&is_inside| is_inside).count() < MIN_KEYWORDS {
        return None;
    }
    while std::mem::take(&mut has_grown) {
        for (id, row) in rows.iter_enumerated() {
            let answers = row
                .question
                .map_or([None; 2], |it| [Some(it.no), Some(it.yes)]);
            let leads = |&target: &NodeId| leads_inside[target];
            if answers.iter().flatten().any(leads) || row.non_ascii.targets().iter().any(leads) {
                return None;
            } else if !leads_inside[id] && row.next.iter().flatten().any(leads) {
                (leads_inside[id], has_grown) = (true, true);
            }
        }
    }
    let (mut keywords, mut pending) = (Vec::new(), vec![(NodeId::START, Vec::new())]);
    for _ in 0..MAX_PREFIXES {
        let Some((id, text)) = pending.pop() else {
            return Some(keywords);
        };
        if text.len() > MAX_KEYWORD {
            return None;
        }
        for (byte, &target) in rows[id].next.iter().enumerate().rev() {
            if let Some(target) = target.filter(|&target| leads_inside[target]) {
                pending.push((target, [&text[..], &[byte as u8]].concat()));
            }
        }
        if let Some(accept) = rows[id].accept.filter(|&own| is_inside[id] && own != name) {
            let key = padded_key(&text);
            keywords.push(Keyword { text, key, accept });
        }
    }
    None
}

/// A multiplier under which no two keys collide, and the slots. For `n` keys in `n²/8` slots, one
/// multiplier in 55 will do.
fn perfect_hash(entries: &[Keyword]) -> Option<(u64, Vec<u8>)> {
    let smallest = (entries.len().pow(2) / 8)
        .max(entries.len())
        .next_power_of_two();
    let mut multiplier = 1u64;
    for size in [smallest, 2 * smallest, 4 * smallest] {
        'attempt: for _ in 0..ATTEMPTS {
            multiplier = multiplier.wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let mut slots = vec![u8::MAX; size];
            for (index, entry) in entries.iter().enumerate() {
                let slot = &mut slots[keyword_slot(entry.key, multiplier, size)];
                if std::mem::replace(slot, index as u8) != u8::MAX {
                    continue 'attempt;
                }
            }
            for slot in &mut slots {
                *slot %= u8::MAX;
            }
            return Some((multiplier, slots));
        }
    }
    None
}
