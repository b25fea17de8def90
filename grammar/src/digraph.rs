//! Closing sets under a relation: the Digraph algorithm of DeRemer and Pennello, "Efficient
//! Computation of LALR(1) Look-Ahead Sets" (1982), over the strongly connected components of
//! Tarjan, "Depth-First Search and Linear Graph Algorithms" (1972).
//!
//! A graph is a list of successors for each node.

use std::mem;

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

/// Visits each strongly connected component, after all those that it reaches.
pub fn components(edges: &[Vec<u32>], visit: &mut dyn FnMut(&[u32])) {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // The least depth in `open`, from 1, that each node is known to reach.
    let mut lowest = vec![UNSEEN; edges.len()];
    let lowest = lowest.as_mut_slice();
    let mut open = Vec::new();
    // The depth-first path: a node, its depth in `open`, and its next edge.
    let mut path = Vec::new();
    for root in 0..edges.len() {
        if lowest[root] == UNSEEN {
            path.push((root, 1, 0));
        }
        while let Some((node, depth, mut edge)) = path.pop() {
            if lowest[node] == UNSEEN {
                lowest[node] = depth;
                open.push(node as u32);
            }
            let successors = edges[node].as_slice();
            while edge < successors.len() {
                let reached = lowest[successors[edge] as usize];
                if reached == UNSEEN {
                    break;
                } else if reached < lowest[node] {
                    lowest[node] = reached;
                }
                edge += 1;
            }
            if edge < successors.len() {
                path.push((node, depth, edge));
                path.push((successors[edge] as usize, open.len() + 1, 0));
            } else if lowest[node] == depth {
                let members = &open[depth - 1..];
                for &member in members {
                    lowest[member as usize] = DONE;
                }
                visit(members);
                open.truncate(depth - 1);
            }
        }
    }
}

/// The components that hold a cycle, each sorted, in the order of their first nodes.
pub(crate) fn cycles(edges: &[Vec<u32>]) -> Vec<Vec<u32>> {
    let mut cycles = Vec::new();
    components(edges, &mut |members| {
        if members.len() > 1 || edges[members[0] as usize].contains(&members[0]) {
            let mut members = members.to_vec();
            members.sort_unstable();
            cycles.push(members);
        }
    });
    cycles.sort_unstable();
    cycles
}
