//! A reading as the moves that a deterministic parser would make: its tree in postorder.

use alloc::{vec, vec::Vec};

use super::forest::{ChildId, DerivationId, Forest, TokenId, Tree, TreeId};

/// What a walk has come to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    Child(TreeId),
    /// The end of a derivation by this production.
    Reduce(u32),
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub(super) production: u32,
    /// Whether a child has been passed.
    pub(super) has_begun: bool,
    rest: Option<ChildId>,
}

/// A place in a derivation.
#[derive(Clone)]
pub(super) struct Walk<'a> {
    forest: &'a Forest,
    /// The derivations that have been entered, the innermost last.
    pub(super) frames: Vec<Frame>,
}

impl<'a> Walk<'a> {
    pub(super) fn new(forest: &'a Forest, derivation: DerivationId) -> Self {
        let mut walk = Self {
            forest,
            frames: vec![],
        };
        walk.enter(derivation);
        walk
    }

    pub(super) fn next(&self) -> Next {
        match self.frames.last() {
            None => Next::End,
            Some(frame) => match frame.rest {
                Some(child) => Next::Child(self.forest.children[child].tree),
                None => Next::Reduce(frame.production),
            },
        }
    }

    /// Goes into `derivation`, which is one of the next child's.
    pub(super) fn enter(&mut self, derivation: DerivationId) {
        let derivation = self.forest.derivations[derivation];
        self.frames.push(Frame {
            production: derivation.production,
            has_begun: false,
            rest: derivation.children,
        });
    }

    /// Goes past the next child or reduction.
    pub(super) fn pass(&mut self) {
        if self.frames.last().is_some_and(|frame| frame.rest.is_none()) {
            self.frames.pop();
        }
        if let Some(frame) = self.frames.last_mut() {
            frame.has_begun = true;
            frame.rest = frame
                .rest
                .and_then(|child| self.forest.children[child].next);
        }
    }

    /// Goes past the next move. `best` tells which derivation of a tree to take.
    pub(super) fn next_move(
        &mut self,
        best: &dyn Fn(TreeId) -> Option<DerivationId>,
    ) -> Option<Move> {
        loop {
            let found = match self.next() {
                Next::End => return None,
                Next::Reduce(production) => Move::Reduce(production),
                Next::Child(tree) => match self.forest.trees[tree] {
                    Tree::Token(token) => Move::Shift(token),
                    Tree::Earlier(index) => Move::Keep(index),
                    Tree::Derived(first) => {
                        self.enter(best(tree).unwrap_or(first));
                        continue;
                    }
                },
            };
            self.pass();
            return Some(found);
        }
    }
}

/// One move of a reading.
#[derive(Clone, Copy)]
pub(in crate::engine) enum Move {
    Shift(TokenId),
    Reduce(u32),
    /// No move is needed for the symbol that is at this index of the stack already.
    Keep(u32),
}
