//! The compact sort and collections agree with the standard ones.

use parsewright_support::compact::{Sort, SortedMap, SortedSet};
use std::collections::{BTreeMap, BTreeSet};

fn pairs(seed: u64) -> Vec<(u8, usize)> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..random.usize(..70))
        .map(|index| (random.u8(..20), index))
        .collect()
}

#[test]
fn the_sort_is_stable() {
    for seed in 0..300 {
        let (mut by_key, mut whole, mut expected) = (pairs(seed), pairs(seed), pairs(seed));
        by_key.order_by(|pair| pair.0);
        whole.order();
        expected.sort_by_key(|pair| pair.0);
        assert_eq!((&by_key, &whole), (&expected, &expected));
    }
}

#[test]
fn maps_and_sets_hold_what_trees_would() {
    for seed in 0..300 {
        let (map, tree) = (
            SortedMap::from_iter(pairs(seed)),
            BTreeMap::from_iter(pairs(seed)),
        );
        assert!((0..20).all(|key| map.get(&key) == tree.get(&key)));
        assert!(map.into_iter().eq(tree));

        let keys = || pairs(seed).into_iter().map(|pair| pair.0);
        let (mut set, mut tree) = (SortedSet::from_iter(keys()), BTreeSet::from_iter(keys()));
        for key in keys() {
            set.remove(&key);
            tree.remove(&key);
            assert_eq!(set.insert(key / 2), tree.insert(key / 2));
        }
        assert!(set.iter().eq(&tree));
    }
}
