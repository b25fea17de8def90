//! Dropping a tree without deep recursion.
//!
//! Rust drops `1 + 1 + … + 1` with a call for each link, so a long one overflows the stack. Here
//! the recursion stops after [`MAX_DEPTH`] links. What hangs below waits on a [`Pile`], and is
//! dropped later, from the top of the stack again.
//!
//! | a node | how it is dropped |
//! | --- | --- |
//! | of a type without a `Drop` | It is *dismantled*: its fields are moved out, and each is dropped in turn. |
//! | of a type with a `Drop` | That must get a whole value. So the node is *pruned*: the links that are too deep are cut off, and Rust then drops the rest. |
//!
//! To cut a `Vec` or an `Option` is to empty it. A `Box` cannot be empty, and so gets a *stand-in*:
//! a leaf of the same type, such as `Expr::Number(0)`.

mod containers;
mod probe;

pub use probe::{DropProbe, NoDrop, Probe};

use super::values::present;
use crate::raw::take_apart::{Fields, take_apart};
use alloc::{boxed::Box, vec::Vec};
use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

/// How many links are followed by recursion.
const MAX_DEPTH: usize = 16;

/// A value that can be dropped flat. The *shape* `S` says where its links are.
///
/// | shape | of |
/// | --- | --- |
/// | [`Leaf`] | any value, which Rust then drops as usual |
/// | a type that each parser declares | the derived types of its grammar |
/// | a tuple of shapes | a tuple |
/// | [`Items`] | any other collection |
///
/// A `Box`, `Vec`, `Option`, `Rc` or `Arc` has the shape of its contents, so the shape of a
/// `Vec<(String, Box<Expr>)>` is `(Leaf, Node)`.
///
/// Generated code gives the first three items. Containers replace the last two instead.
pub trait Tree<S>: Sized {
    /// Whether the type itself implements `Drop`.
    const HAS_DROP: bool = false;

    /// Gives each field to `visitor`, or else the whole value.
    #[inline]
    fn visit<'a, 'p>(&'a mut self, visitor: &mut impl Visitor<'a, 'p>)
    where
        Self: 'p,
    {
        visitor.leaf(self);
    }

    /// A value with no deep links, if one can be made.
    #[inline]
    fn stand_in() -> Option<Self> {
        None
    }

    /// Drops it, leaving what is too deep on `pile`.
    #[inline]
    fn dismantle<'p>(mut self, pile: &mut Pile<'p>)
    where
        Self: 'p,
        S: 'p,
    {
        if Self::HAS_DROP {
            self.prune(pile);
        } else {
            take_apart(self, |value, fields| {
                value.visit(&mut Dismantler { fields, pile })
            });
        }
    }

    /// Moves what is too deep to `pile`, so that Rust can drop the rest.
    #[inline]
    fn prune<'p>(&mut self, pile: &mut Pile<'p>)
    where
        Self: 'p,
        S: 'p,
    {
        self.visit(&mut Pruner(pile));
    }
}

/// The shape of a value that is not looked into.
pub struct Leaf;

/// The shape of a collection whose items have the shape `S`.
pub struct Items<S>(pub S);

/// A shape that containers pass on from their contents.
pub trait Branch {}

impl<T> Tree<Leaf> for T {
    #[inline]
    fn dismantle<'p>(self, _: &mut Pile<'p>)
    where
        Self: 'p,
    {
    }
}

/// Receives the fields of a node that is borrowed for `'a`.
pub trait Visitor<'a, 'p> {
    /// A field that may have links.
    fn field<F: Tree<S> + 'p, S: 'p>(&mut self, shape: S, field: &'a mut F);
    /// A field that has none.
    fn leaf<F>(&mut self, field: &'a mut F);
}

struct Dismantler<'a, 'b, 'p> {
    fields: Fields<'a>,
    pile: &'b mut Pile<'p>,
}

impl<'a, 'p> Visitor<'a, 'p> for Dismantler<'a, '_, 'p> {
    #[inline]
    fn field<F: Tree<S> + 'p, S: 'p>(&mut self, _: S, field: &'a mut F) {
        self.fields.take(field).dismantle(self.pile);
    }

    #[inline]
    fn leaf<F>(&mut self, field: &'a mut F) {
        self.fields.take(field);
    }
}

struct Pruner<'b, 'p>(&'b mut Pile<'p>);

impl<'a, 'p> Visitor<'a, 'p> for Pruner<'_, 'p> {
    fn field<F: Tree<S> + 'p, S: 'p>(&mut self, _: S, field: &'a mut F) {
        field.prune(self.0);
    }

    fn leaf<F>(&mut self, _: &'a mut F) {}
}

/// The subtrees that wait to be dropped. Their types differ, so each is a closure that owns one.
#[derive(Default)]
pub struct Pile<'p> {
    waiting: Vec<Waiting<'p>>,
    /// How many links the recursion has followed.
    depth: usize,
}

type Waiting<'p> = Box<dyn FnOnce(&mut Pile<'p>) + 'p>;

impl<'p> Pile<'p> {
    fn is_deep(&self) -> bool {
        self.depth >= MAX_DEPTH
    }

    fn postpone<T: Tree<S> + 'p, S: 'p>(&mut self, tree: T) {
        self.waiting.push(Box::new(|pile| tree.dismantle(pile)));
    }

    /// Runs `work` one link deeper.
    #[inline]
    fn descend(&mut self, work: impl FnOnce(&mut Self)) {
        self.depth += 1;
        work(self);
        self.depth -= 1;
    }

    fn finish(mut self) {
        while let Some(dismantle) = self.waiting.pop() {
            dismantle(&mut self);
        }
    }
}

/// Drops `tree` without deep recursion.
#[inline]
pub fn drop_flat<T: Tree<S>, S>(tree: T, _shape: S) {
    drop_in_shape(tree);
}

fn drop_in_shape<T: Tree<S>, S>(tree: T) {
    let mut pile = Pile::default();
    tree.dismantle(&mut pile);
    pile.finish();
}

/// Empties one of a parser's stacks. After a successful parse there is nothing to do.
#[inline]
pub fn drop_stack<T: Tree<S>, S>(stack: &mut Vec<T>, _shape: S) {
    while let Some(tree) = stack.pop() {
        drop_in_shape(tree);
    }
}

/// Holds a tree, and drops it flat unless it is taken out again.
pub struct Flat<T: Tree<S>, S> {
    tree: Option<T>,
    shape: PhantomData<S>,
}

impl<T: Tree<S>, S> Flat<T, S> {
    /// A guard for `tree`.
    #[inline]
    pub fn new(tree: T, _shape: S) -> Self {
        Self {
            tree: Some(tree),
            shape: PhantomData,
        }
    }

    /// The tree.
    #[inline]
    pub fn into_inner(mut self) -> T {
        present(self.tree.take())
    }
}

impl<T: Tree<S>, S> Deref for Flat<T, S> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        present(self.tree.as_ref())
    }
}

impl<T: Tree<S>, S> DerefMut for Flat<T, S> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        present(self.tree.as_mut())
    }
}

impl<T: Tree<S>, S> Drop for Flat<T, S> {
    #[inline]
    fn drop(&mut self) {
        if let Some(tree) = self.tree.take() {
            drop_in_shape(tree);
        }
    }
}
