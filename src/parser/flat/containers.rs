//! How the links of a tree are followed and cut.

use super::{Branch, Items, MAX_DEPTH, Pile, Tree};
use crate::raw::take_apart;
use alloc::{boxed::Box, vec::Vec};
use core::mem;

/// Implements `Tree` for a container of `T`, from what its two methods do.
macro_rules! container {
    ($container:ty, |$this:ident, $pile:ident| dismantle $dismantle:block prune $prune:block $($more:item)*) => {
        impl<T: Tree<S>, S: Branch> Tree<S> for $container {
            #[inline]
            fn dismantle<'p>(self, $pile: &mut Pile<'p>) where Self: 'p, S: 'p {
                let $this = self;
                $dismantle
            }

            fn prune<'p>(&mut self, $pile: &mut Pile<'p>) where Self: 'p, S: 'p {
                let $this = self;
                $prune
            }

            $($more)*
        }
    };
}

container! {
    Option<T>, |this, pile|
    dismantle {
        if let Some(inner) = this {
            inner.dismantle(pile);
        }
    }
    prune {
        match this {
            Some(_) if pile.is_deep() => pile.postpone::<Self, S>(this.take()),
            Some(inner) => inner.prune(pile),
            None => {}
        }
    }
    fn stand_in() -> Option<Self> {
        Some(None)
    }
}

container! {
    Box<T>, |this, pile|
    dismantle {
        match pile.is_deep() {
            true => pile.postpone::<Self, S>(this),
            false => pile.descend(|pile| T::dismantle(*this, pile)),
        }
    }
    prune {
        if let Some(stand_in) = pile.is_deep().then(T::stand_in).flatten() {
            pile.postpone::<T, S>(mem::replace(this, stand_in));
        } else if pile.depth < 2 * MAX_DEPTH {
            // Without a stand-in, a link of another type a little further down may still be cut.
            pile.descend(|pile| T::prune(this, pile));
        }
    }
    fn stand_in() -> Option<Self> {
        T::stand_in().map(Box::new)
    }
}

container! {
    Vec<T>, |this, pile|
    dismantle {
        match pile.is_deep() {
            true => pile.postpone::<Self, S>(this),
            false => pile.descend(|pile| {
                for item in this {
                    item.dismantle(pile);
                }
            }),
        }
    }
    prune {
        match pile.is_deep() {
            true => pile.postpone::<Self, S>(mem::take(this)),
            false => prune_all(this, pile),
        }
    }
    fn stand_in() -> Option<Self> {
        Some(Vec::new())
    }
}

container! {
    Box<[T]>, |this, pile|
    dismantle {
        Tree::<S>::dismantle(this.into_vec(), pile);
    }
    prune {
        match pile.is_deep() {
            true => pile.postpone::<Self, S>(mem::take(this)),
            false => prune_all(this, pile),
        }
    }
}

impl<C: IntoIterator<Item: Tree<S>> + Default, S> Tree<Items<S>> for C {
    fn dismantle<'p>(self, pile: &mut Pile<'p>)
    where
        Self: 'p,
        Items<S>: 'p,
    {
        match pile.is_deep() {
            true => pile.postpone::<Self, Items<S>>(self),
            false => pile.descend(|pile| self.into_iter().for_each(|item| item.dismantle(pile))),
        }
    }

    /// Not every collection lends out its items, so this one is cut at any depth.
    fn prune<'p>(&mut self, pile: &mut Pile<'p>)
    where
        Self: 'p,
        Items<S>: 'p,
    {
        pile.postpone::<Self, Items<S>>(mem::take(self));
    }
}

fn prune_all<'p, T: Tree<S> + 'p, S: 'p>(items: &mut [T], pile: &mut Pile<'p>) {
    pile.descend(|pile| items.iter_mut().for_each(|item| item.prune(pile)));
}

/// A shared link needs no stand-in: while a clone waits on the pile, dropping it goes no deeper.
macro_rules! shared {
    ($pointer:ident, $into_items:path) => {
        container! {
            $pointer<T>, |this, pile|
            dismantle {
                if pile.is_deep() {
                    pile.postpone::<Self, S>(this);
                } else if let Some(inner) = $pointer::into_inner(this) {
                    pile.descend(|pile| inner.dismantle(pile));
                }
            }
            prune {
                match $pointer::get_mut(this).filter(|_| !pile.is_deep()) {
                    Some(inner) => pile.descend(|pile| T::prune(inner, pile)),
                    None => pile.postpone::<Self, S>(this.clone()),
                }
            }
        }

        container! {
            $pointer<[T]>, |this, pile|
            dismantle {
                Tree::<S>::dismantle($into_items(this), pile);
            }
            prune {
                match $pointer::get_mut(this).filter(|_| !pile.is_deep()) {
                    Some(items) => prune_all(items, pile),
                    None => pile.postpone::<Self, S>(this.clone()),
                }
            }
        }
    };
}

use alloc::rc::Rc;
shared!(Rc, take_apart::rc::into_items);

#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
#[cfg(target_has_atomic = "ptr")]
shared!(Arc, take_apart::arc::into_items);

/// Implements `Tree` for the tuple of these members, and for each shorter one.
macro_rules! tuples {
    () => {};
    ($first:tt $($rest:tt)*) => {
        tuple!($first $($rest)*);
        tuples!($($rest)*);
    };
}

macro_rules! tuple {
    ($(($name:ident $member:ident $shape:ident))*) => {
        impl<$($shape),*> Branch for ($($shape,)*) {}

        impl<$($member: Tree<$shape>, $shape),*> Tree<($($shape,)*)> for ($($member,)*) {
            #[inline]
            fn dismantle<'p>(self, pile: &mut Pile<'p>) where Self: 'p, ($($shape,)*): 'p {
                let ($($name,)*) = self;
                $($member::dismantle($name, pile);)*
            }

            fn prune<'p>(&mut self, pile: &mut Pile<'p>) where Self: 'p, ($($shape,)*): 'p {
                let ($($name,)*) = self;
                $($member::prune($name, pile);)*
            }
        }
    };
}

tuples!((a A Sa) (b B Sb) (c C Sc) (d D Sd) (e E Se) (f F Sf) (g G Sg) (h H Sh) (i I Si) (j J Sj) (k K Sk) (l L Sl));

const _: () = assert!(parsewright_support::protocol::MAX_TUPLE_SHAPE == 12);
