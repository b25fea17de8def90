//! A stable sort whose loops are compiled once, for all types.

use alloc::vec::Vec;

/// Sorting for slices.
pub trait Sort<T> {
    /// As `sort_by_key` does.
    fn order_by<K: Ord>(&mut self, key: impl FnMut(&T) -> K);

    /// As `sort` does.
    fn order(&mut self)
    where
        T: Ord;
}

impl<T> Sort<T> for [T] {
    fn order_by<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        let order = sorted_indices(self.len(), &mut |a, b| key(&self[a]) < key(&self[b]));
        permute(order, &mut |a, b| self.swap(a, b));
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        let order = sorted_indices(self.len(), &mut |a, b| self[a] < self[b]);
        permute(order, &mut |a, b| self.swap(a, b));
    }
}

/// Merge sort, from the bottom up.
fn sorted_indices(count: usize, is_less: &mut dyn FnMut(usize, usize) -> bool) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    let mut merged = order.clone();
    let mut width = 1;
    while width < count {
        let (from, to) = (order.as_slice(), merged.as_mut_slice());
        let mut next = 0;
        while next < count {
            let (middle, end) = (count.min(next + width), count.min(next + 2 * width));
            let (mut left, mut right) = (next, middle);
            while next < end {
                let takes_right = left == middle || right < end && is_less(from[right], from[left]);
                let taken = if takes_right { &mut right } else { &mut left };
                to[next] = from[*taken];
                *taken += 1;
                next += 1;
            }
        }
        core::mem::swap(&mut order, &mut merged);
        width *= 2;
    }
    order
}

/// Moves the item at `order[i]` to `i`, by following each cycle of the permutation.
fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut place = start;
        loop {
            let source = core::mem::replace(&mut order[place], place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}
