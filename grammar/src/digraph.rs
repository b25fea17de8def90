//! Closing sets under a relation: the Digraph algorithm of DeRemer and Pennello, "Efficient
//! Computation of LALR(1) Look-Ahead Sets" (1982), over strongly connected components.
//!
//! A graph is a list of successors for each node.

use parsewright_support::compact::Sort;
use std::mem;

pub use parsewright_support::components;

use crate::TerminalSet;

/// Adds to each node's set the sets of all the nodes that it reaches, with a union for each edge.
pub fn digraph(edges: &[Vec<u32>], sets: &mut [TerminalSet]) {
    components(edges, &mut |members| {
        let root = members[0] as usize;
        let mut set = mem::take(&mut sets[root]);
        // In a component of several nodes each is some member's successor, so none is missed.
        for &member in members {
            for &successor in edges[member as usize].as_slice() {
                set.union_with(&sets[successor as usize]);
            }
        }
        for &member in &members[1..] {
            sets[member as usize] = set.clone();
        }
        sets[root] = set;
    });
}

/// The components that hold a cycle, each sorted, in the order of their first nodes.
pub(crate) fn cycles(edges: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let mut cycles = Vec::new();
    components(edges, &mut |members| {
        if members.len() > 1 || edges[members[0] as usize].contains(&members[0]) {
            let mut members = members.to_vec();
            members.order();
            cycles.push(members);
        }
    });
    cycles.order();
    cycles
}
