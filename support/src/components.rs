//! Strongly connected components: Tarjan, "Depth-First Search and Linear Graph Algorithms" (1972),
//! without recursion.

use alloc::{vec, vec::Vec};

use crate::Id;

/// Visits each strongly connected component of the graph in which node `n` has the successors
/// `edges[n]`.
///
/// The search is depth first, and takes roots and successors in their order. A component is visited
/// after all those that it reaches. Its nodes are in the order in which the search found them, so
/// the first is the one by which the search entered it.
///
/// ```
/// // 0 → 2 ⇄ 1 → 3
/// let edges = [vec![2], vec![2, 3], vec![1], vec![]];
/// let mut found = Vec::new();
/// parsewright_support::components(&edges, &mut |members| found.push(members.to_vec()));
/// assert_eq!(found, [vec![3], vec![2, 1], vec![0]]);
/// ```
pub fn components(edges: &[Vec<u32>], visit: &mut dyn FnMut(&[u32])) {
    const UNSEEN: usize = 0;
    const DONE: usize = usize::MAX;
    // Tarjan's stack: the nodes that were found, and whose component is not complete yet.
    let mut open = Vec::new();
    // Tarjan's low-link: the least depth in `open`, from 1, that each node is known to reach.
    let mut lowest = vec![UNSEEN; edges.len()];
    let lowest = lowest.as_mut_slice();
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

/// The [`components`] of the subgraph of `nodes`, which must be distinct, in topological order: each
/// comes *before* all that it reaches. Edges that leave `nodes` are ignored.
///
/// Roots are taken in the order of `nodes`, and a component's nodes are in the order in which the
/// search found them.
///
/// ```
/// // 0 → 2 ⇄ 1 → 3, without the node 3
/// let edges = [vec![2], vec![2, 3], vec![1], vec![]];
/// let found = parsewright_support::components_among(&[0, 1, 2], &|node: usize| edges[node].clone());
/// assert_eq!(found, [vec![0], vec![2, 1]]);
/// ```
pub fn components_among<I: Id>(nodes: &[I], successors: &dyn Fn(I) -> Vec<I>) -> Vec<Vec<I>> {
    let mut positions: Vec<Option<u32>> = Vec::new();
    for (position, node) in nodes.iter().enumerate() {
        positions.resize(positions.len().max(node.to_index() + 1), None);
        positions[node.to_index()] = Some(position as u32);
    }
    let mut edges = vec![Vec::new(); nodes.len()];
    for position in 0..nodes.len() {
        for successor in successors(nodes[position]) {
            if let Some(&Some(target)) = positions.get(successor.to_index()) {
                edges[position].push(target);
            }
        }
    }
    let mut found = Vec::new();
    components(&edges, &mut |members| {
        found.push(members.iter().map(|&at| nodes[at as usize]).collect());
    });
    found.reverse();
    found
}
