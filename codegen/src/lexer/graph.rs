//! A DFA in the form that direct code wants.
//!
//! A `str` is valid UTF-8, so the states inside a character need no code: a step over a whole
//! character replaces them. That keeps `\p{XID_Continue}` to one table instead of 400 states.

use super::compile::{Automaton, Code};
use super::components::components;
use parsewright_automata::{Dfa, StateId};
use std::collections::HashMap;
use std::rc::Rc;

/// Past this many nodes in one mode, the lexer runs by table.
const MOST_NODES: usize = 800;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ByteSet(pub [u128; 2]);

impl ByteSet {
    pub const NON_ASCII: Self = Self([0, u128::MAX]);

    fn insert(&mut self, byte: usize) {
        self.0[byte / 128] |= 1 << (byte % 128);
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    pub fn bytes(self) -> impl Iterator<Item = usize> {
        (0..256).filter(move |byte| self.0[byte / 128] >> (byte % 128) & 1 == 1)
    }

    pub fn ranges(self) -> Vec<(usize, usize)> {
        let mut ranges: Vec<(usize, usize)> = Vec::new();
        for byte in self.bytes() {
            match ranges.last_mut() {
                Some((_, last)) if *last + 1 == byte => *last = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }
}

/// Where the characters beyond ASCII lead.
#[derive(Clone, PartialEq, Eq)]
pub enum Wide {
    Nowhere,
    All(usize),
    /// A table for `classify`, whose class `i + 1` leads to target `i`.
    Classes(Rc<Vec<u8>>, Vec<usize>),
}

pub struct Node {
    pub code: Option<Code>,
    /// The bytes that lead back here.
    pub run: ByteSet,
    pub edges: Vec<(ByteSet, usize)>,
    pub wide: Wide,
    /// A node that treats every byte without an edge as this one would. So a state inside a keyword
    /// tests one letter, and leaves the rest to the identifier's loop.
    pub otherwise: Option<usize>,
}

impl Node {
    /// Its targets, once for each jump in its code.
    pub fn successors(&self) -> Vec<usize> {
        let mut successors: Vec<usize> = self.edges.iter().map(|&(_, target)| target).collect();
        match &self.wide {
            Wide::Nowhere => {}
            Wide::All(target) => successors.push(*target),
            Wide::Classes(_, targets) => successors.extend(targets),
        }
        successors.extend(self.otherwise);
        successors
    }

    /// Whether reaching it ends the match.
    pub fn is_leaf(&self) -> bool {
        self.run.is_empty()
            && self.edges.is_empty()
            && self.wide == Wide::Nowhere
            && self.otherwise.is_none()
    }
}

/// The part of the automaton behind some first bytes.
pub struct Branch {
    pub first: ByteSet,
    pub root: usize,
    /// Whether `root` comes after the first byte, or still has to read it.
    pub after_first: bool,
    /// Every node that it can reach, `root` first.
    pub nodes: Vec<usize>,
    /// Whether it can read any amount of text past a match and then give that up.
    pub unbounded: bool,
}

pub struct Graph {
    pub nodes: Vec<Node>,
    pub branches: Vec<Branch>,
}

impl Graph {
    /// `None` if the automaton is too large for direct code.
    pub fn new(automaton: &Automaton, bytes: bool) -> Option<Self> {
        let mut walk = Walk {
            dfa: &automaton.dfa,
            states: Vec::new(),
            numbers: HashMap::new(),
            tails: HashMap::new(),
        };
        walk.number(automaton.dfa.start());
        let mut wides: HashMap<Vec<Option<StateId>>, Wide> = HashMap::new();
        let mut rows: Vec<Row> = Vec::new();
        while let Some(&state) = walk.states.get(rows.len()) {
            if walk.states.len() > MOST_NODES {
                return None;
            }
            let last = if bytes { 0xff } else { 0x7f };
            let next = (0..=last)
                .map(|byte| automaton.dfa.next(state, byte).map(|to| walk.number(to)))
                .collect();
            let leads: Vec<_> = (0xc2..=0xf4)
                .map(|byte| automaton.dfa.next(state, byte).filter(|_| !bytes))
                .collect();
            if !wides.contains_key(&leads) {
                wides.insert(leads.clone(), walk.wide(&leads)?);
            }
            rows.push(Row {
                code: automaton.code(state),
                next,
                wide: wides[&leads].clone(),
            });
        }
        let mut graph = Self {
            nodes: (0..rows.len()).map(|index| node(&rows, index)).collect(),
            branches: Vec::new(),
        };
        for (first, root) in edges(&rows[0].next, &|_, _| true) {
            graph.branch(first, root, true);
        }
        if rows[0].wide != Wide::Nowhere {
            let wide = rows[0].wide.clone();
            graph.nodes.push(Node {
                code: None,
                run: ByteSet::default(),
                edges: Vec::new(),
                wide,
                otherwise: None,
            });
            graph.branch(ByteSet::NON_ASCII, graph.nodes.len() - 1, false);
        }
        Some(graph)
    }

    fn branch(&mut self, first: ByteSet, root: usize, after_first: bool) {
        let nodes = self.reachable(vec![root]);
        let accepting = nodes
            .iter()
            .copied()
            .filter(|&node| self.nodes[node].code.is_some());
        let mut doubtful = self.reachable(accepting.collect());
        doubtful.retain(|&node| self.nodes[node].code.is_none());
        let successors = |node: usize| self.nodes[node].successors();
        let unbounded = components(&doubtful, &successors).iter().any(|component| {
            let node = component[0];
            component.len() > 1
                || !self.nodes[node].run.is_empty()
                || successors(node).contains(&node)
        });
        self.branches.push(Branch {
            first,
            root,
            after_first,
            nodes,
            unbounded,
        });
    }

    fn reachable(&self, mut nodes: Vec<usize>) -> Vec<usize> {
        let mut seen = vec![false; self.nodes.len()];
        nodes.iter().for_each(|&node| seen[node] = true);
        let mut index = 0;
        while let Some(&node) = nodes.get(index) {
            nodes.extend(
                self.nodes[node]
                    .successors()
                    .into_iter()
                    .filter(|&next| !std::mem::replace(&mut seen[next], true)),
            );
            index += 1;
        }
        nodes
    }
}

/// All the transitions of a state between characters.
struct Row {
    code: Option<Code>,
    next: Vec<Option<usize>>,
    wide: Wide,
}

/// The transitions that `keep` accepts, grouped by target.
fn edges(next: &[Option<usize>], keep: &dyn Fn(usize, usize) -> bool) -> Vec<(ByteSet, usize)> {
    let mut edges: Vec<(ByteSet, usize)> = Vec::new();
    for (byte, &target) in next.iter().enumerate() {
        let Some(target) = target.filter(|&target| keep(byte, target)) else {
            continue;
        };
        let index = edges
            .iter()
            .position(|&(_, known)| known == target)
            .unwrap_or_else(|| {
                edges.push((ByteSet::default(), target));
                edges.len() - 1
            });
        edges[index].0.insert(byte);
    }
    edges
}

fn node(rows: &[Row], index: usize) -> Node {
    let row = &rows[index];
    let mut all = edges(&row.next, &|_, _| true);
    let mut run = all
        .extract_if(.., |(_, target)| *target == index)
        .next()
        .unwrap_or_default()
        .0;
    let mut wide = row.wide.clone();
    if wide == Wide::All(index) {
        (run.0[1], wide) = (u128::MAX, Wide::Nowhere);
    }
    let can_take_over = |&target: &usize| {
        let other = &rows[target];
        other.code == row.code
            && other.wide == row.wide
            && other.next.contains(&Some(target))
            && row
                .next
                .iter()
                .zip(&other.next)
                .all(|(own, theirs)| own.is_some() || theirs.is_none())
    };
    match all
        .iter()
        .map(|&(_, target)| target)
        .filter(|_| run.is_empty())
        .find(can_take_over)
    {
        Some(other) => {
            let edges = edges(&row.next, &|byte, target| {
                rows[other].next[byte] != Some(target)
            });
            Node {
                code: row.code,
                run,
                edges,
                wide: Wide::Nowhere,
                otherwise: Some(other),
            }
        }
        None => Node {
            code: row.code,
            run,
            edges: all,
            wide,
            otherwise: None,
        },
    }
}

/// First and last code point, and the state after any of them.
type Ranges = Vec<(u32, u32, StateId)>;

/// Numbers the states that lie between characters, as they are found.
struct Walk<'a> {
    dfa: &'a Dfa,
    states: Vec<StateId>,
    numbers: HashMap<StateId, usize>,
    tails: HashMap<(StateId, u32), Rc<Ranges>>,
}

impl Walk<'_> {
    fn number(&mut self, state: StateId) -> usize {
        *self.numbers.entry(state).or_insert_with(|| {
            self.states.push(state);
            self.states.len() - 1
        })
    }

    /// Appends where `remaining` more continuation bytes lead from `state`, after the bits `prefix`.
    fn extend(&mut self, ranges: &mut Ranges, prefix: u32, state: StateId, remaining: u32) {
        let base = prefix << (6 * remaining);
        let mut add = |first: u32, last: u32, target: StateId| match ranges.last_mut() {
            Some(range) if range.1 + 1 == base + first && range.2 == target => {
                range.1 = base + last
            }
            _ => ranges.push((base + first, base + last, target)),
        };
        if remaining == 0 {
            return add(0, 0, state);
        }
        if !self.tails.contains_key(&(state, remaining)) {
            let mut tail = Vec::new();
            for bits in 0..64 {
                if let Some(next) = self.dfa.next(state, 0x80 | bits) {
                    self.extend(&mut tail, bits.into(), next, remaining - 1);
                }
            }
            self.tails.insert((state, remaining), Rc::new(tail));
        }
        for &(first, last, target) in self.tails[&(state, remaining)].iter() {
            add(first, last, target);
        }
    }

    /// `leads` has the state after each byte from 0xC2. `None` if there are over 255 targets.
    fn wide(&mut self, leads: &[Option<StateId>]) -> Option<Wide> {
        let mut ranges = Vec::new();
        for (lead, state) in (0xc2u8..=0xf4).zip(leads) {
            if let Some(state) = *state {
                let width = lead.leading_ones();
                self.extend(
                    &mut ranges,
                    u32::from(lead & 0x7f >> width),
                    state,
                    width - 1,
                );
            }
        }
        match ranges[..] {
            [] => return Some(Wide::Nowhere),
            [(0x80, 0xd7ff, low), (0xe000, 0x10_ffff, high)] if low == high => {
                return Some(Wide::All(self.number(low)));
            }
            _ => {}
        }
        let (mut table, mut targets, mut next) = (Vec::new(), Vec::new(), 0);
        for (first, last, state) in ranges {
            if first > next {
                table.extend((next << 8).to_be_bytes());
            }
            let target = self.number(state);
            if !targets.contains(&target) {
                targets.push(target);
            }
            let class =
                u8::try_from(targets.iter().position(|&known| known == target)? + 1).ok()?;
            table.extend((first << 8 | u32::from(class)).to_be_bytes());
            next = last + 1;
        }
        table.extend((next << 8).to_be_bytes());
        Some(Wide::Classes(Rc::new(table), targets))
    }
}
