//! Reads an automaton over UTF-8 bytes back as one over characters.

use std::collections::BTreeMap;
use std::rc::Rc;

use parsewright_support::Interner;

use crate::byte_set::ByteSet;
use crate::graph::Graph;

/// Ascending runs of characters or of bytes, each as its first and last. The surrogates count as
/// part of U+D7FF, so that they do not break a run.
pub(super) type Ranges = Vec<(u32, u32)>;

/// An index into [`Moves::sets`] and a target, for each edge of a state.
type Edges = Vec<(usize, usize)>;

/// The edges of the states that lie between characters.
#[derive(Default)]
pub(super) struct Moves {
    pub in_bytes: bool,
    pub sets: Vec<Ranges>,
    /// Each such state that a start leads to.
    pub states: BTreeMap<usize, Edges>,
}

/// Why an automaton was not read.
pub(super) enum Refusal {
    NotUtf8,
    TooLarge,
}

/// Runs of values, each with the state that it leads to.
type Runs = Vec<(u32, u32, usize)>;

/// Reads `graph` by characters, or if `in_bytes` by bytes, handling at most `budget` runs.
pub(super) fn read(graph: &Graph, in_bytes: bool, budget: usize) -> Result<Moves, Refusal> {
    let mut reader = Reader {
        graph,
        sets: Interner::new(),
        endings: BTreeMap::new(),
        wide_edges: BTreeMap::new(),
        budget,
    };
    let direct = if in_bytes {
        ByteSet::ALL
    } else {
        ByteSet::ASCII
    };
    let mut moves = Moves {
        in_bytes,
        ..Moves::default()
    };
    let mut pending = graph.starts.clone();
    while let Some(state) = pending.pop() {
        if moves.states.contains_key(&state) {
            continue;
        }
        let (mut edges, mut wide) = (Vec::new(), Vec::new());
        for &(set, target) in &graph.states[state].edges {
            let leads = set.without(direct);
            if set != leads {
                edges.push((reader.sets.intern(set.without(leads).ranges()), target));
            }
            if !leads.is_empty() {
                wide.push((leads, target));
            }
        }
        edges.extend(reader.wide(wide)?);
        pending.extend(edges.iter().map(|edge| edge.1));
        pending.extend(&graph.states[state].empty);
        pending.extend(
            graph.states[state]
                .question
                .iter()
                .flat_map(|question| question.1),
        );
        moves.states.insert(state, edges);
    }
    moves.sets = reader.sets.into_values().into_vec();
    Ok(moves)
}

struct Reader<'a> {
    graph: &'a Graph,
    sets: Interner<usize, Ranges>,
    endings: BTreeMap<(usize, u32), Rc<Runs>>,
    /// What each list of edges on lead bytes comes to. The states of keywords all share one.
    wide_edges: BTreeMap<Vec<(ByteSet, usize)>, Edges>,
    budget: usize,
}

impl Reader<'_> {
    /// The edges on whole characters that some edges on lead bytes begin.
    fn wide(&mut self, leads: Vec<(ByteSet, usize)>) -> Result<Edges, Refusal> {
        if let Some(edges) = self.wide_edges.get(&leads) {
            return Ok(edges.clone());
        }
        let mut by_target = BTreeMap::<usize, Ranges>::new();
        for &(set, state) in &leads {
            for lead in set.bytes() {
                let (remaining, valid) = match lead {
                    0xC2..=0xDF => (1, 0x80..=0x7FF),
                    0xED => (2, 0xD000..=0xD7FF),
                    0xE0..=0xEF => (2, 0x800..=0xFFFF),
                    0xF0..=0xF4 => (3, 0x1_0000..=0x10_FFFF),
                    _ => return Err(Refusal::NotUtf8),
                };
                for (low, high, target) in
                    self.after(lead & (0x3F >> remaining), state, remaining)?
                {
                    if !valid.contains(&low) || !valid.contains(&high) {
                        return Err(Refusal::NotUtf8);
                    }
                    let high = if high == 0xD7FF { 0xDFFF } else { high };
                    by_target.entry(target).or_default().push((low, high));
                }
            }
        }
        let edges: Vec<_> = by_target
            .into_iter()
            .map(|(target, ranges)| (self.sets.intern(merged(ranges)), target))
            .collect();
        self.wide_edges.insert(leads, edges.clone());
        Ok(edges)
    }

    /// The values whose high bits are `bits`, and whose `remaining` bytes are read from `state`.
    fn after(&mut self, bits: u8, state: usize, remaining: u32) -> Result<Runs, Refusal> {
        let base = u32::from(bits) << (6 * remaining);
        let runs = self.ending(state, remaining)?;
        self.budget = self
            .budget
            .checked_sub(runs.len())
            .ok_or(Refusal::TooLarge)?;
        Ok(runs
            .iter()
            .map(|&(low, high, target)| (base + low, base + high, target))
            .collect())
    }

    /// The values that the `remaining` continuation bytes from `state` can spell.
    fn ending(&mut self, state: usize, remaining: u32) -> Result<Rc<Runs>, Refusal> {
        if remaining == 0 {
            return Ok(Rc::new(vec![(0, 0, state)]));
        }
        if let Some(runs) = self.endings.get(&(state, remaining)) {
            return Ok(runs.clone());
        }
        let vertex = &self.graph.states[state];
        if vertex.accept.is_some() || !vertex.empty.is_empty() {
            return Err(Refusal::NotUtf8);
        }
        let mut runs = Runs::new();
        for &(set, next) in &vertex.edges {
            for byte in set.bytes() {
                if byte & 0xC0 != 0x80 {
                    return Err(Refusal::NotUtf8);
                }
                for run in self.after(byte & 0x3F, next, remaining - 1)? {
                    match runs.last_mut() {
                        Some(last) if last.1 + 1 == run.0 && last.2 == run.2 => last.1 = run.1,
                        _ => runs.push(run),
                    }
                }
            }
        }
        Ok(self
            .endings
            .entry((state, remaining))
            .or_insert(Rc::new(runs))
            .clone())
    }
}

/// Sorts runs and joins those that touch.
pub(super) fn merged(mut ranges: Ranges) -> Ranges {
    ranges.sort_unstable();
    ranges.dedup_by(|next, kept| {
        let touches = next.0 <= kept.1 + 1;
        if touches {
            kept.1 = kept.1.max(next.1);
        }
        touches
    });
    ranges
}
