use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};

use parsewright_support::{Interner, id};

id! { struct ListId; }

#[test]
fn values_are_numbered_in_order_of_arrival() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut interner: Interner<ListId, Vec<u8>> = Interner::new();
    let mut oracle = BTreeMap::new();
    for _ in 0..10_000 {
        let list: Vec<u8> = (0..random.usize(..8)).map(|_| random.u8(..4)).collect();
        assert_eq!(interner.find(&list), oracle.get(&list).copied());
        let next = ListId::new(oracle.len());
        let id = match random.bool() {
            true => interner.intern(list.clone()),
            false => interner.intern_ref(list.as_slice()),
        };
        assert_eq!(id, *oracle.entry(list).or_insert(next));
    }
    assert_eq!(interner.len(), oracle.len());
    for (id, list) in interner.iter_enumerated() {
        assert_eq!((oracle[list], &interner[id]), (id, list));
    }
}

#[test]
fn values_with_one_hash_stay_apart() {
    #[derive(PartialEq, Eq)]
    struct Colliding(usize);

    impl Hash for Colliding {
        fn hash<H: Hasher>(&self, _: &mut H) {}
    }

    let mut interner: Interner<ListId, _> = Interner::new();
    for value in (0..100).chain(0..100) {
        assert_eq!(interner.intern(Colliding(value)).index(), value);
    }
}
