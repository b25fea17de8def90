//! Moving values out of places that safe code may only borrow.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::{ManuallyDrop, MaybeUninit};
use core::ops::RangeInclusive;
use core::ptr;

/// Gives `take` the chance to move the fields out of `value`. What it leaves is never dropped.
///
/// A pattern would do the same, but it does not compile for a type that implements `Drop`, and a
/// macro cannot know whether a type does.
#[inline]
pub(crate) fn take_apart<T>(value: T, take: impl for<'a> FnOnce(&'a mut T, Fields<'a>)) {
    let mut value = ManuallyDrop::new(value);
    let start = ptr::from_ref(&value).addr();
    let fields = Fields {
        addresses: start..=start + size_of::<T>(),
        borrow: PhantomData,
    };
    take(&mut value, fields);
}

/// The right to move fields out of one value, which is borrowed for `'a` and never used after.
pub(crate) struct Fields<'a> {
    addresses: RangeInclusive<usize>,
    /// `'a` cannot shrink, so a field is given up for good and no other borrow overlaps it.
    borrow: PhantomData<fn(&'a ()) -> &'a ()>,
}

impl<'a> Fields<'a> {
    /// Panics unless `field` lies in the value itself: what it only points to has another owner.
    #[inline]
    pub(crate) fn take<F>(&self, field: &'a mut F) -> F {
        let start = ptr::from_mut(field).addr();
        let is_inside = |address| self.addresses.contains(&address);
        assert!(is_inside(start) && is_inside(start + size_of::<F>()));
        // SAFETY: the field is part of a value that is never dropped. It is borrowed exclusively
        // for as long as that value can be reached, so nothing reads it again.
        unsafe { ptr::read(field) }
    }
}

/// For the `Rc` or `Arc` that is in scope as `Shared`.
macro_rules! into_items {
    () => {
        /// The items of a shared slice, if this is its last owner, and otherwise none.
        pub(crate) fn into_items<T>(mut slice: Shared<[T]>) -> Vec<T> {
            if Shared::get_mut(&mut slice).is_none() {
                return Vec::new();
            }
            let items = Shared::into_raw(slice) as *const [MaybeUninit<T>];
            // SAFETY: `MaybeUninit<T>` has the layout of `T`, and frees the slice without its items.
            let slice = unsafe { Shared::from_raw(items) };
            // SAFETY: the items are initialised and have no other owner, and each is read once.
            let read = |item: &MaybeUninit<T>| unsafe { item.assume_init_read() };
            slice.iter().map(read).collect()
        }
    };
}

pub(crate) mod rc {
    use super::{MaybeUninit, Vec};
    use alloc::rc::Rc as Shared;

    into_items!();
}

#[cfg(target_has_atomic = "ptr")]
pub(crate) mod arc {
    use super::{MaybeUninit, Vec};
    use alloc::sync::Arc as Shared;

    into_items!();
}

#[cfg(test)]
mod tests {
    use super::*;
    use alloc::{boxed::Box, rc::Rc, vec};

    #[test]
    fn each_field_that_is_taken_has_one_owner() {
        let shared = Rc::new(());
        let mut taken = Vec::new();
        take_apart((shared.clone(), (), shared.clone()), |(a, b, c), fields| {
            taken.extend([fields.take(c), fields.take(a)]);
            fields.take(b);
        });
        assert_eq!(Rc::strong_count(&shared), 3);
        drop(taken);
        assert_eq!(Rc::strong_count(&shared), 1);
    }

    #[test]
    #[should_panic = "is_inside"]
    fn what_a_value_only_points_to_cannot_be_taken() {
        let mut other = Box::new(1);
        take_apart((&mut other,), |value, fields| {
            drop(fields.take(&mut *value.0))
        });
    }

    #[test]
    fn only_the_last_owner_of_a_slice_gets_its_items() {
        let slice: Rc<[Box<u8>]> = vec![Box::new(1), Box::new(2)].into();
        assert!(rc::into_items(slice.clone()).is_empty());
        assert_eq!(rc::into_items(slice), [Box::new(1), Box::new(2)]);
    }
}
