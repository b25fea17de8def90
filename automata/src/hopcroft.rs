//! Hopcroft's minimisation of a DFA.
//!
//! Hopcroft, "An n log n Algorithm for Minimizing States in a Finite Automaton", 1971. Missing edges
//! need no dead state provided that every first block is a splitter: Valmari and Lehtinen,
//! "Efficient Minimization of DFAs with Partial Transition Functions", 2008.

use parsewright_support::Interner;

use crate::Dfa;
use crate::byte_set::ByteClasses;
use crate::dfa::NONE;

/// Gives the minimal DFA, and the state of it that each old state became.
pub(crate) fn minimize(dfa: &Dfa) -> (Dfa, Vec<u32>) {
    let width = dfa.classes.count;
    let mut incoming = vec![Vec::new(); dfa.state_count()];
    for (source, row) in dfa.table.chunks(width).enumerate() {
        let mut class = 0;
        while class < width {
            if row[class] != NONE {
                incoming[row[class] as usize].push((class as u8, source as u32));
            }
            class += 1;
        }
    }

    let mut partition = Partition::by_key(&dfa.accepts);
    let mut sources = vec![Vec::new(); width];
    // A split leaves the larger part in the old block and appends the smaller, so the blocks from
    // `splitter` on are exactly Hopcroft's waiting list.
    let mut splitter = 0;
    while splitter < partition.blocks.len() {
        let Block { start, end, .. } = partition.blocks[splitter];
        for &state in &partition.states[start..end] {
            for &(class, source) in &incoming[state as usize] {
                sources[class as usize].push(source);
            }
        }
        for sources in &mut sources {
            if !sources.is_empty() {
                partition.split(sources);
                sources.clear();
            }
        }
        splitter += 1;
    }
    quotient(dfa, &partition)
}

/// A range of [`Partition::states`], of which the first `marked` are about to leave.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    end: usize,
    marked: usize,
}

struct Partition {
    /// The states, with each block's together.
    states: Vec<u32>,
    position_of: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

impl Partition {
    /// Puts the states with equal keys together.
    fn by_key(keys: &[u32]) -> Self {
        let mut partition = Self {
            states: (0..keys.len() as u32).collect(),
            position_of: (0..keys.len()).collect(),
            block_of: vec![0; keys.len()],
            blocks: vec![Block {
                start: 0,
                end: keys.len(),
                marked: 0,
            }],
            touched: Vec::new(),
        };
        let mut order = partition.states.clone();
        order.sort_by_key(|&state| keys[state as usize]);
        for equal in order.chunk_by(|&a, &b| keys[a as usize] == keys[b as usize]) {
            partition.split(equal);
        }
        partition
    }

    /// Parts `chosen`, which has no duplicates, from the other states of their blocks.
    fn split(&mut self, chosen: &[u32]) {
        let (states, position_of) = (&mut self.states[..], &mut self.position_of[..]);
        let (blocks, block_of) = (&mut self.blocks[..], &self.block_of[..]);
        for &state in chosen {
            let block = &mut blocks[block_of[state as usize]];
            if block.end - block.start == 1 {
                continue;
            }
            if block.marked == 0 {
                self.touched.push(block_of[state as usize]);
            }
            let (from, to) = (position_of[state as usize], block.start + block.marked);
            let displaced = states[to];
            (states[from], states[to]) = (displaced, state);
            (position_of[displaced as usize], position_of[state as usize]) = (from, to);
            block.marked += 1;
        }
        while let Some(index) = self.touched.pop() {
            let old = &mut self.blocks[index];
            let middle = old.start + std::mem::take(&mut old.marked);
            if middle == old.end {
                continue;
            }
            let mut new = *old;
            if middle - old.start <= old.end - middle {
                (new.end, old.start) = (middle, middle);
            } else {
                (new.start, old.end) = (middle, middle);
            }
            for &state in &self.states[new.start..new.end] {
                self.block_of[state as usize] = self.blocks.len();
            }
            self.blocks.push(new);
        }
    }
}

/// Makes a state of each block, in the order of their first members, and a class of each distinct
/// column.
fn quotient(dfa: &Dfa, partition: &Partition) -> (Dfa, Vec<u32>) {
    let mut numbers = vec![NONE; partition.blocks.len()];
    let (mut leaders, mut renamed) = (Vec::new(), Vec::new());
    for (state, &block) in partition.block_of.iter().enumerate() {
        if numbers[block] == NONE {
            numbers[block] = leaders.len() as u32;
            leaders.push(state);
        }
        renamed.push(numbers[block]);
    }

    let (width, old, rename) = (dfa.classes.count, &dfa.table[..], &renamed[..]);
    // Each distinct column is kept as its edges, most columns being sparse.
    let mut columns: Interner<usize, _> = Interner::new();
    let mut labels = Vec::new();
    for class in 0..width {
        let (mut edges, mut state) = (Vec::new(), 0);
        let (leaders, count) = (&leaders[..], leaders.len());
        while state < count {
            let target = old[leaders[state] * width + class];
            if target != NONE {
                edges.push((state, rename[target as usize]));
            }
            state += 1;
        }
        labels.push(columns.intern(edges));
    }
    let classes = ByteClasses {
        of: dfa.classes.of.map(|class| labels[class as usize] as u8),
        count: columns.len(),
    };
    let mut table = vec![NONE; leaders.len() * classes.count];
    for (class, edges) in columns.iter_enumerated() {
        for &(state, target) in edges {
            table[state * classes.count + class] = target;
        }
    }
    let minimal = Dfa {
        classes,
        table,
        accepts: leaders.iter().map(|&state| dfa.accepts[state]).collect(),
        starts: dfa
            .starts
            .iter()
            .map(|&state| rename[state as usize])
            .collect(),
        assertions: dfa.assertions.clone(),
        ties: dfa.ties.clone(),
        shadowed: dfa.shadowed.clone(),
    };
    (minimal, renamed)
}
