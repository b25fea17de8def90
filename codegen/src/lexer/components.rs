//! Strongly connected components (Tarjan, 1972).

use std::collections::HashMap;

/// The components among `nodes`, each before all that it leads to. Edges that leave `nodes` are
/// ignored. The recursion is as deep as the graph, which `graph::MOST_NODES` keeps small.
pub fn components(nodes: &[usize], successors: &dyn Fn(usize) -> Vec<usize>) -> Vec<Vec<usize>> {
    let mut search = Search {
        successors,
        ranks: nodes.iter().map(|&node| (node, UNSEEN)).collect(),
        stack: Vec::new(),
        components: Vec::new(),
    };
    for &node in nodes {
        search.visit(node);
    }
    search.components.reverse();
    search.components
}

const UNSEEN: usize = 0;
const DONE: usize = usize::MAX;

struct Search<'a> {
    successors: &'a dyn Fn(usize) -> Vec<usize>,
    ranks: HashMap<usize, usize>,
    stack: Vec<usize>,
    components: Vec<Vec<usize>>,
}

impl Search<'_> {
    /// The lowest place on the stack, from 1, that `node` reaches.
    fn visit(&mut self, node: usize) -> usize {
        let rank = self.ranks.get(&node).copied().unwrap_or(DONE);
        if rank != UNSEEN {
            return rank;
        }
        self.stack.push(node);
        let rank = self.stack.len();
        self.ranks.insert(node, rank);
        let lowest = (self.successors)(node)
            .into_iter()
            .fold(rank, |lowest, next| lowest.min(self.visit(next)));
        if lowest < rank {
            return lowest;
        }
        let component = self.stack.split_off(rank - 1);
        self.ranks
            .extend(component.iter().map(|&member| (member, DONE)));
        self.components.push(component);
        DONE
    }
}
