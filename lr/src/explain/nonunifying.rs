//! Two inputs that agree up to a conflict: the shortest lookahead-sensitive path of Isradisaikul and
//! Myers (2015), section 4, searched backwards from the conflict.
//!
//! First a prefix is found after which the lookahead can follow each reduction. Every item of a state
//! is valid for every prefix that leads there, so a derivation along the prefix then exists for each.

use parsewright_grammar::Terminal;
use parsewright_support::compact::Sort;

use super::cause::Cause;
use super::derivation::{Derivation, Outline};
use super::frontier::Frontier;
use super::graph::Graph;

/// In place of an item whose lookahead has been supplied, or that needs none.
const SATISFIED: u32 = u32::MAX;
/// Bounds the search for a prefix that suits two reductions, whose space is quadratic.
const PAIR_STEPS: usize = 100_000;

pub(super) fn example(graph: &Graph<'_>, cause: &Cause) -> [Derivation; 2] {
    let (state, terminal) = (cause.state(), cause.terminal());
    let needy = |side: usize, item| {
        if cause.followed[side] {
            item
        } else {
            SATISFIED
        }
    };
    let needs = [needy(0, cause.reduced), needy(1, cause.rivals[0])];
    let search = |needs| prefix(graph, &[state], needs, terminal);
    let common = (cause.cure.is_none() || needs.contains(&SATISFIED)).then(|| search(needs));
    let (paths, followed) = match common.flatten() {
        Some(path) => ([path.clone(), path], cause.followed),
        None => {
            let alone = |item| {
                (item != SATISFIED)
                    .then(|| search([item, SATISFIED]))
                    .flatten()
            };
            let [first, second] = needs.map(alone);
            let followed = [first.is_some(), second.is_some()];
            let either = first.clone().or(second.clone());
            let either = either.unwrap_or_else(|| path_to(graph, state));
            (
                [first.unwrap_or(either.clone()), second.unwrap_or(either)],
                followed,
            )
        }
    };
    let lookaheads = followed.map(|followed| followed.then_some(terminal));
    let first = spine(graph, &paths[0], &[cause.reduced], lookaheads[0], &[]);
    let second = spine(graph, &paths[1], &cause.rivals, lookaheads[1], &first);
    let mut outlines = [first, second].map(|spine| Outline {
        spine,
        fates: Vec::new(),
    });
    // The outer levels that the two share are left out, unless they supply the lookahead.
    let [first, second] = outlines
        .each_ref()
        .map(|outline| outline.spine.iter().rev());
    let mut shared = first.zip(second).take_while(|(a, b)| a == b).count();
    for (outline, lookahead) in outlines.iter_mut().zip(lookaheads) {
        let level = lookahead.map_or(0, |terminal| outline.lead_with(graph, terminal, 0));
        shared = shared.min(outline.spine.len() - 1 - level);
    }
    outlines.map(|outline| outline.finish(graph, outline.spine.len() - shared))
}

/// Makes whole the derivations of an ambiguous symbol that begins in one of `states`. If `lookahead`
/// is given, it is brought after the symbol where that can be done.
pub(super) fn complete(
    graph: &Graph<'_>,
    states: &[u32],
    outlines: [Outline; 2],
    lookahead: Option<Terminal>,
) -> [Derivation; 2] {
    let outermost = outlines[0].spine[outlines[0].spine.len() - 1];
    let root = outermost - graph.items.get(outermost).dot;
    let found = lookahead.and_then(|terminal| prefix(graph, states, [root, SATISFIED], terminal));
    let lookahead = lookahead.filter(|_| found.is_some());
    let path = found.unwrap_or_else(|| {
        let nearest = states
            .iter()
            .min_by_key(|&&s| graph.paths[s as usize].weight);
        path_to(graph, *nearest.expect("no set of states is empty"))
    });
    let context = spine(graph, &path, &[root], lookahead, &[]);
    outlines.map(|mut outline| {
        let levels = outline.spine.len();
        outline.spine.extend_from_slice(&context[1..]);
        if let Some(terminal) = lookahead {
            outline.lead_with(graph, terminal, levels);
        }
        outline.finish(graph, levels)
    })
}

/// The states of the lightest path from the start to `state`.
fn path_to(graph: &Graph<'_>, mut state: u32) -> Vec<u32> {
    let mut path = vec![state];
    while state != 0 {
        state = graph.paths[state as usize].previous;
        path.push(state);
    }
    path.reverse();
    path
}

/// The states of a light path from the start to one of `ends`, at the end of which `terminal` can
/// follow the productions of both `items`.
fn prefix(
    graph: &Graph<'_>,
    ends: &[u32],
    items: [u32; 2],
    terminal: Terminal,
) -> Option<Vec<u32>> {
    let limit = match items.contains(&SATISFIED) {
        true => usize::MAX,
        false => PAIR_STEPS,
    };
    let mut frontier = Frontier::new();
    let offer = |frontier: &mut Frontier<bool>, state: u32, items: [u32; 2], back, price| {
        let hopeful = |item| item == SATISFIED || graph.followers(state, item).contains(terminal);
        if hopeful(items[0]) && hopeful(items[1]) {
            let key = [state, items[0], items[1], 0, 0, 0];
            frontier.push(key, back, price, graph.paths[state as usize].weight);
        }
    };
    for &end in ends {
        offer(&mut frontier, end, items, true, 0);
    }
    while frontier.steps < limit {
        let [state, first, second, ..] = frontier.pop()?;
        // Only `$` may follow the accepting production, so reaching it is enough.
        let items = [first, second].map(|item| if item == 0 { SATISFIED } else { item });
        if items == [SATISFIED; 2] {
            let mut path = path_to(graph, state);
            let visited = frontier.path().into_iter().filter(|node| node.last);
            path.extend(visited.rev().skip(1).map(|node| node.key[0]));
            return Some(path);
        }
        let at_start = |&item: &u32| item != SATISFIED && graph.items.get(item).dot == 0;
        if let Some(side) = items.iter().position(at_start) {
            for &parent in graph.parents(state, items[side]) {
                let (mut items, tail) = (items, graph.tail(parent + 1));
                items[side] = match tail.first.contains(terminal) {
                    true => SATISFIED,
                    false if tail.nullable => parent,
                    false => continue,
                };
                offer(&mut frontier, state, items, false, tail.weight);
            }
        } else {
            let items = items.map(|item| if item == SATISFIED { item } else { item - 1 });
            let price = graph.entry_weight(state);
            for &predecessor in &graph.predecessors[state as usize] {
                offer(&mut frontier, predecessor, items, true, price);
            }
        }
    }
    None
}

/// The spine of a light derivation along `path` that ends in one of `items`, with `lookahead` after
/// it. The items of `preferred` are free, so that two derivations differ only where they must.
fn spine(
    graph: &Graph<'_>,
    path: &[u32],
    items: &[u32],
    lookahead: Option<Terminal>,
    preferred: &[u32],
) -> Vec<u32> {
    let mut preferred = preferred.to_vec();
    preferred.order();
    // A node is an item, how much of the path lies before its dot, and whether it needs the lookahead.
    let mut frontier = Frontier::new();
    for &item in items {
        let key = [
            item,
            path.len() as u32 - 1,
            lookahead.is_some().into(),
            0,
            0,
            0,
        ];
        frontier.push(key, (), graph.tail(item).weight, 0);
    }
    while let Some([item, position, needy, ..]) = frontier.pop() {
        let (dot, needed) = (graph.items.get(item).dot, lookahead.filter(|_| needy == 1));
        if item == dot && needed.is_none_or(|terminal| terminal == Terminal::END) {
            return frontier.path().iter().map(|node| node.key[0]).collect();
        }
        for &parent in graph.parents(path[(position - dot) as usize], item) {
            let tail = graph.tail(parent + 1);
            let needy = needed.is_some_and(|terminal| !tail.first.contains(terminal));
            if !needy || tail.nullable {
                let price = match preferred.binary_search(&parent) {
                    Ok(_) => 1,
                    Err(_) => tail.weight.saturating_add(2),
                };
                frontier.push(
                    [parent, position - dot, needy.into(), 0, 0, 0],
                    (),
                    price,
                    0,
                );
            }
        }
    }
    unreachable!("the path was chosen so that a derivation exists")
}
