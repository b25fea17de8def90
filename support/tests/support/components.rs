use parsewright_support::{components, components_among};

/// Adds what `node` reaches within `nodes` to `found`, in depth-first preorder.
fn search(edges: &[Vec<usize>], nodes: &[usize], node: usize, found: &mut Vec<usize>) {
    if nodes.contains(&node) && !found.contains(&node) {
        found.push(node);
        for &next in &edges[node] {
            search(edges, nodes, next, found);
        }
    }
}

#[test]
fn components_are_the_classes_of_mutual_reach_in_the_documented_order() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let count = random.usize(1..12);
        let edges: Vec<Vec<usize>> = (0..count)
            .map(|_| {
                (0..random.usize(..4))
                    .map(|_| random.usize(..count))
                    .collect()
            })
            .collect();
        let mut nodes: Vec<usize> = (0..count).filter(|_| random.u8(..5) > 0).collect();
        random.shuffle(&mut nodes);
        let reaches = |from, to| {
            let mut found = Vec::new();
            search(&edges, &nodes, from, &mut found);
            found.contains(&to)
        };
        let mut preorder = Vec::new();
        for &root in &nodes {
            search(&edges, &nodes, root, &mut preorder);
        }

        let found = components_among(&nodes, &|node| edges[node].clone());
        assert_eq!(found.concat().len(), nodes.len());
        for (index, members) in found.iter().enumerate() {
            let mut class = preorder.clone();
            class.retain(|&node| reaches(node, members[0]) && reaches(members[0], node));
            assert_eq!(*members, class, "{edges:?} among {nodes:?}");
            for earlier in &found[..index] {
                assert!(
                    !reaches(members[0], earlier[0]),
                    "{edges:?} among {nodes:?}"
                );
            }
        }
    }
}

#[test]
fn a_long_cycle_needs_no_stack() {
    let length = 200_000;
    let edges: Vec<_> = (0..length).map(|node| vec![(node + 1) % length]).collect();
    let mut found = Vec::new();
    components(&edges, &mut |members| found.push(members.to_vec()));
    assert!(found == [Vec::from_iter(0..length)]);
}
