//! The best-first search that all the counterexample searches share.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::hash::{BuildHasherDefault, Hasher};

/// A search packs what it needs to know of a node into these numbers.
pub(super) type Key = [u32; 6];

/// A map from pairs of ids, packed by [`pair`], with a hash that is quick even unoptimised.
pub(super) type PairMap<V> = HashMap<u64, V, BuildHasherDefault<Multiplier>>;

#[inline(always)]
pub(super) fn pair(high: u32, low: u32) -> u64 {
    (high as u64) << 32 | low as u64
}

#[inline(always)]
fn mix(hash: u64, word: u64) -> u64 {
    let product = (hash ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 29
}

#[derive(Default)]
pub(super) struct Multiplier(u64);

impl Hasher for Multiplier {
    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.write_u64(byte.into());
        }
    }

    fn write_u64(&mut self, word: u64) {
        self.0 = mix(mix(self.0, word), 0);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[derive(Clone, Copy)]
pub(super) struct Node<M> {
    pub key: Key,
    pub cost: u32,
    /// The move that led here.
    pub last: M,
    parent: Option<u32>,
    /// The node before it whose key has the same hash.
    collision: Option<u32>,
    superseded: bool,
}

/// Nodes by least cost plus estimate, and the earliest first among equals.
pub(super) struct Frontier<M> {
    nodes: Vec<Node<M>>,
    by_hash: PairMap<u32>,
    queue: BinaryHeap<Reverse<u64>>,
    current: Option<u32>,
    /// How many nodes were offered.
    pub steps: usize,
}

impl<M: Copy> Frontier<M> {
    pub fn new() -> Self {
        Self {
            nodes: Vec::new(),
            by_hash: PairMap::default(),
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
        let hash = mix(mix(0, pair(key[0], key[1])), pair(key[2], key[3]));
        let hash = mix(hash, pair(key[4], key[5]));
        let id = nodes.len() as u32;
        let slot = self.by_hash.entry(hash).or_insert(id);
        let collision = if *slot == id { None } else { Some(*slot) };
        let mut rival = collision;
        while let Some(index) = rival {
            let node = &mut nodes[index as usize];
            if node.key == key {
                if node.cost <= cost {
                    return;
                }
                node.superseded = true;
                break;
            }
            rival = node.collision;
        }
        *slot = id;
        self.nodes.push(Node {
            key,
            cost,
            last,
            parent: self.current,
            collision,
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
