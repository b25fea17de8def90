//! The derivations of a forest that count, and the readings that they make up.

use std::{cmp::Reverse, iter::successors, vec, vec::Vec};

use parsewright_support::IdVec;

use super::Move;
use crate::engine::fork::forest::{DerivationId, Forest, Tree, TreeId};
use crate::lab::Parser;
use crate::lab::grammar::{ProductionId, Terminal};

/// Which derivation a reading takes at a tree that has several.
pub(super) struct Choice {
    taken: usize,
    among: usize,
}

pub(super) struct Choices<'a> {
    pub(super) forest: &'a Forest,
    /// Each production's `%dprec`.
    ranks: Vec<Option<u32>>,
    /// For each production: whether its symbol can derive just itself. The tree of such a symbol
    /// may be its own descendant, and only its oldest derivation is sure to lead out of that cycle.
    /// So that one is never discarded, and always comes first.
    is_cyclic: Vec<bool>,
    /// How many tokens each tree covers.
    lengths: IdVec<TreeId, u32>,
}

impl<'a> Choices<'a> {
    pub(super) fn new(parser: &Parser, forest: &'a Forest) -> Self {
        let grammar = parser.grammar();
        let count = grammar.productions().len();
        let mut is_cyclic = vec![false; count];
        for symbol in grammar.cyclic() {
            for production in grammar.productions_of(symbol) {
                is_cyclic[production.index()] = true;
            }
        }
        let rank = |index| {
            let rank = parser
                .vocabulary
                .dynamic_precedence(ProductionId::new(index));
            rank.filter(|_| !is_cyclic[index])
        };
        let mut choices = Self {
            forest,
            ranks: (0..count).map(rank).collect(),
            is_cyclic,
            lengths: IdVec::default(),
        };
        // The children of a tree's first derivation are older than the tree.
        for index in 0..forest.trees.len() {
            let length = match forest.first_derivation(TreeId::new(index)) {
                Some(first) => choices.part_lengths(first).sum(),
                None => 1,
            };
            choices.lengths.push(length);
        }
        choices
    }

    fn production(&self, derivation: DerivationId) -> usize {
        self.forest.derivations[derivation].production as usize
    }

    pub(super) fn children(&self, derivation: DerivationId) -> impl Iterator<Item = TreeId> {
        let cells = &self.forest.children;
        let first = self.forest.derivations[derivation].children;
        successors(first, |&cell| cells[cell].next).map(|cell| cells[cell].tree)
    }

    fn part_lengths(&self, derivation: DerivationId) -> impl Iterator<Item = u32> {
        self.children(derivation).map(|child| self.lengths[child])
    }

    /// The derivations of `tree` that `%dprec` leaves. As in Bison, a rank beats a lower rank, and
    /// does nothing to a rule without one. A token has no derivation.
    pub(super) fn derivations(&self, tree: TreeId) -> impl Iterator<Item = DerivationId> {
        let first = self.forest.first_derivation(tree);
        let all = successors(first, |&id| self.forest.derivations[id].next);
        let rank = |id| self.ranks[self.production(id)];
        let highest = all.clone().filter_map(rank).max();
        all.filter(move |&id| rank(id).is_none() || rank(id) == highest)
    }

    /// The same, in the order of the readings.
    fn ordered(&self, tree: TreeId) -> Vec<DerivationId> {
        let mut derivations: Vec<_> = self.derivations(tree).collect();
        let fixed = usize::from(self.is_cyclic[self.production(derivations[0])]);
        derivations[fixed..].sort_by_cached_key(|&id| {
            let mut lengths: Vec<_> = self.part_lengths(id).collect();
            lengths.reverse();
            (Reverse(lengths), self.production(id))
        });
        derivations
    }

    /// Appends the moves of one reading of `root`. `choices` has an entry for each ambiguous tree on
    /// the way, in preorder. Where it runs out, the first derivation is taken, and noted there.
    pub(super) fn walk(&self, root: TreeId, choices: &mut Vec<Choice>, moves: &mut Vec<Move>) {
        enum Task {
            Visit(TreeId),
            Reduce(ProductionId),
        }
        let (mut tasks, mut passed) = (vec![Task::Visit(root)], 0);
        while let Some(task) = tasks.pop() {
            let tree = match task {
                Task::Visit(tree) => tree,
                Task::Reduce(production) => {
                    moves.push(Move::Reduce(production));
                    continue;
                }
            };
            if let Tree::Token(token) = self.forest.trees[tree] {
                let token = self.forest.tokens[token];
                let terminal = Terminal::new(token.terminal as usize);
                moves.push(Move::Shift(terminal, token.span));
                continue;
            }
            let derivations = self.ordered(tree);
            let (mut taken, among) = (0, derivations.len());
            if among > 1 {
                if passed == choices.len() {
                    choices.push(Choice { taken, among });
                }
                taken = choices[passed].taken;
                passed += 1;
            }
            let derivation = derivations[taken];
            tasks.push(Task::Reduce(ProductionId::new(self.production(derivation))));
            let first_child = tasks.len();
            tasks.extend(self.children(derivation).map(Task::Visit));
            tasks[first_child..].reverse();
        }
    }

    /// The moves of each reading. The choices advance like an odometer: the last one that has another
    /// derivation takes that, and all after it start anew.
    pub(super) fn readings(self, root: TreeId) -> impl Iterator<Item = Vec<Move>> + use<'a> {
        let (mut choices, mut has_begun) = (Vec::<Choice>::new(), false);
        std::iter::from_fn(move || {
            if std::mem::replace(&mut has_begun, true) {
                let last = choices.iter().rposition(|it| it.taken + 1 < it.among)?;
                choices.truncate(last + 1);
                choices[last].taken += 1;
            }
            let mut moves = Vec::new();
            self.walk(root, &mut choices, &mut moves);
            Some(moves)
        })
    }
}
