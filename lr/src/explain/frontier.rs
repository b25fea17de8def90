//! The best-first search that all the counterexample searches share.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::hash::BuildHasherDefault;

use parsewright_support::{Interner, QuickHasher};

/// A search packs what it needs to know of a node into these numbers.
pub(super) type Key = [u32; 6];

/// A map from pairs of ids, packed by [`pair`], with a hash that is quick even unoptimised.
pub(super) type PairMap<V> = HashMap<u64, V, BuildHasherDefault<QuickHasher>>;

#[inline(always)]
pub(super) fn pair(high: u32, low: u32) -> u64 {
    (high as u64) << 32 | low as u64
}

#[derive(Clone, Copy)]
pub(super) struct Node<M> {
    pub key: Key,
    pub cost: u32,
    /// The move that led here.
    pub last: M,
    parent: Option<u32>,
    superseded: bool,
}

/// Nodes by least cost plus estimate, and the earliest first among equals.
pub(super) struct Frontier<M> {
    nodes: Vec<Node<M>>,
    keys: Interner<usize, Key>,
    /// For each key, the cheapest node so far.
    cheapest: Vec<u32>,
    queue: BinaryHeap<Reverse<u64>>,
    current: Option<u32>,
    /// How many nodes were offered.
    pub steps: usize,
}

impl<M: Copy> Frontier<M> {
    pub fn new() -> Self {
        Self {
            nodes: Vec::new(),
            keys: Interner::new(),
            cheapest: Vec::new(),
            queue: BinaryHeap::new(),
            current: None,
            steps: 0,
        }
    }

    /// Offers a successor of the node that was popped last, or a start if none was.
    pub fn push(&mut self, key: Key, last: M, price: u32, estimate: u32) {
        self.steps += 1;
        let nodes = self.nodes.as_mut_slice();
        let cost = match self.current {
            Some(current) => nodes[current as usize].cost.saturating_add(price),
            None => price,
        };
        let (id, number) = (nodes.len() as u32, self.keys.intern(key));
        let cheapest = self.cheapest.as_mut_slice();
        if number < cheapest.len() {
            let rival = &mut nodes[cheapest[number] as usize];
            if rival.cost <= cost {
                return;
            }
            rival.superseded = true;
            cheapest[number] = id;
        } else {
            self.cheapest.push(id);
        }
        self.nodes.push(Node {
            key,
            cost,
            last,
            parent: self.current,
            superseded: false,
        });
        (self.queue).push(Reverse(pair(cost.saturating_add(estimate), id)));
    }

    pub fn pop(&mut self) -> Option<Key> {
        loop {
            let id = self.queue.pop()?.0 as u32;
            let node = &self.nodes[id as usize];
            if !node.superseded {
                self.current = Some(id);
                return Some(node.key);
            }
        }
    }

    /// The nodes from a start to the one that was popped last.
    pub fn path(&self) -> Vec<Node<M>> {
        let (mut path, mut next) = (Vec::new(), self.current);
        while let Some(id) = next {
            path.push(self.nodes[id as usize]);
            next = self.nodes[id as usize].parent;
        }
        path.reverse();
        path
    }
}
