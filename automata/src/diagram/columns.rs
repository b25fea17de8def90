//! Parts the alphabet into the columns of a table.

use std::collections::BTreeMap;

use super::characters::{Moves, Ranges, merged};

/// Characters that no state tells apart, with the source and the target of each edge on them.
pub(super) struct Column {
    pub ranges: Ranges,
    pub edges: Vec<(usize, usize)>,
}

/// The columns in the order of their first characters, or `None` past `budget` steps.
pub(super) fn of(moves: &Moves, mut budget: usize) -> Option<Vec<Column>> {
    let runs = moves.sets.iter().flatten();
    let mut bounds: Vec<u32> = runs.flat_map(|&(low, high)| [low, high + 1]).collect();
    bounds.sort_unstable();
    bounds.dedup();
    // The sets that hold the stretch from each bound to the next.
    let mut holders = vec![Vec::new(); bounds.len()];
    for (set, ranges) in moves.sets.iter().enumerate() {
        for &(low, high) in ranges {
            let stretches = bounds.partition_point(|&bound| bound < low)
                ..bounds.partition_point(|&bound| bound <= high);
            budget = budget.checked_sub(stretches.len())?;
            holders[stretches]
                .iter_mut()
                .for_each(|sets| sets.push(set));
        }
    }
    let mut by_sets = BTreeMap::<_, Ranges>::new();
    for (sets, pair) in holders
        .into_iter()
        .zip(bounds.windows(2))
        .filter(|(sets, _)| !sets.is_empty())
    {
        by_sets
            .entry(sets)
            .or_default()
            .push((pair[0], pair[1] - 1));
    }

    let mut edges_on = vec![Vec::new(); moves.sets.len()];
    for (&source, edges) in &moves.states {
        edges
            .iter()
            .for_each(|&(set, target)| edges_on[set].push((source, target)));
    }
    let mut by_edges = BTreeMap::<_, Ranges>::new();
    for (sets, ranges) in by_sets {
        let mut edges: Vec<_> = sets
            .iter()
            .flat_map(|&set| &edges_on[set])
            .copied()
            .collect();
        budget = budget.checked_sub(edges.len())?;
        edges.sort_unstable();
        by_edges.entry(edges).or_default().extend(ranges);
    }
    let mut columns: Vec<_> = by_edges
        .into_iter()
        .map(|(edges, ranges)| Column {
            ranges: merged(ranges),
            edges,
        })
        .collect();
    columns.sort_by_key(|column| column.ranges[0]);
    Some(columns)
}
