//! Chooses among the derivations of an ambiguous tree.
//!
//! Two readings make the same moves up to the point where they part. There a contextual token beats
//! the token that its text would otherwise be, and a rule with `prefer` beats one without. Anything
//! else is a tie. A tie is an error only if it lies on the way of the winner: readings that tie
//! late may both lose to one that left them earlier.

use alloc::{vec, vec::Vec};
use core::cmp::Ordering;

use super::forest::{DerivationId, Forest, Tree, TreeId};
use super::paths::Path;
use super::walk::{Move, Next, Walk};
use crate::engine::Tables;

/// Two derivations of one tree, of which neither is preferred.
#[derive(Clone, Copy)]
pub(in crate::engine) struct Tie {
    pub(super) derivations: [DerivationId; 2],
    /// How many moves come before the two part, from the start of the tree that has this verdict.
    after: u64,
}

#[derive(Clone, Copy)]
struct Verdict {
    best: DerivationId,
    moves: u64,
    /// The first tie on the way of `best`.
    tie: Option<Tie>,
}

pub(super) struct Judge<'a> {
    tables: &'a dyn Tables,
    pub(super) forest: &'a Forest,
    /// By tree. It is empty if no tree has a choice.
    verdicts: Vec<Option<Verdict>>,
    /// The steps that are left.
    allowance: u64,
}

impl<'a> Judge<'a> {
    /// Judges all the trees on `path`, unless that takes more steps than `allowance`.
    pub(super) fn new(
        tables: &'a dyn Tables,
        forest: &'a Forest,
        path: &Path,
        allowance: u64,
    ) -> Option<Self> {
        let mut judge = Self::unprepared(tables, forest);
        if forest.is_packed {
            judge.verdicts = vec![None; forest.trees.len()];
            judge.allowance = allowance;
            for &(_, tree) in &path.pushed {
                judge.judge_below(tree)?;
            }
        }
        Some(judge)
    }

    /// A judge that takes the first derivation of every tree.
    pub(super) fn unprepared(tables: &'a dyn Tables, forest: &'a Forest) -> Self {
        Self {
            tables,
            forest,
            verdicts: Vec::new(),
            allowance: 0,
        }
    }

    fn verdict(&self, tree: TreeId) -> Option<Verdict> {
        *self.verdicts.get(tree.index())?
    }

    pub(super) fn best(&self, tree: TreeId) -> Option<DerivationId> {
        let best = self.verdict(tree).map(|verdict| verdict.best);
        best.or(self.forest.first_derivation(tree))
    }

    /// The moves that build `path`, and the first tie among them.
    pub(super) fn moves(&self, path: &Path) -> (Vec<Move>, Option<Tie>) {
        let (mut moves, mut tie) = (Vec::new(), None);
        for &(_, tree) in &path.pushed {
            tie = tie.or(self.verdict(tree).and_then(|verdict| verdict.tie));
            if let Tree::Token(token) = self.forest.trees[tree] {
                moves.push(Move::Shift(token));
            } else if let Some(best) = self.best(tree) {
                let mut walk = Walk::new(self.forest, best);
                while let Some(next) = walk.next_move(&|tree| self.best(tree)) {
                    moves.push(next);
                }
            }
        }
        (moves, tie)
    }

    fn spend(&mut self) -> Option<()> {
        self.allowance = self.allowance.checked_sub(1)?;
        Some(())
    }

    /// Judges `root` and its descendants, each after its children.
    fn judge_below(&mut self, root: TreeId) -> Option<()> {
        let forest = self.forest;
        let mut pending = vec![(root, false)];
        while let Some((tree, has_children_judged)) = pending.pop() {
            let mut next = forest.first_derivation(tree);
            if next.is_none() || self.verdict(tree).is_some() {
                continue;
            }
            if has_children_judged {
                self.verdicts[tree.index()] = Some(self.judge(next?)?);
                continue;
            }
            pending.push((tree, true));
            while let Some(id) = next {
                self.spend()?;
                let mut children = forest.derivations[id].children;
                while let Some(child) = children {
                    pending.push((forest.children[child].tree, false));
                    children = forest.children[child].next;
                }
                next = forest.derivations[id].next;
            }
        }
        Some(())
    }

    /// The verdict on a tree whose derivations begin with `first`, and whose children have theirs.
    ///
    /// A derivation wins if it beats each of the others. That order need not be transitive, so one
    /// round finds the only one that can, and a second checks that it does.
    fn judge(&mut self, first: DerivationId) -> Option<Verdict> {
        let (mut best, mut next) = (first, self.forest.derivations[first].next);
        while let Some(other) = next {
            if self.compare(best, other)?.0 == Ordering::Less {
                best = other;
            }
            next = self.forest.derivations[other].next;
        }
        let (mut verdict, mut next) = (self.sum_up(best), Some(first));
        while let Some(other) = next {
            next = self.forest.derivations[other].next;
            if other == best {
                continue;
            }
            let (order, after) = self.compare(best, other)?;
            let derivations = [best, other];
            // A tie in the loser counts if it comes before the two part.
            let shared = self.sum_up(other).tie.filter(|tie| tie.after < after);
            let tie = shared.or((order != Ordering::Greater).then_some(Tie { derivations, after }));
            if tie.is_some_and(|tie| verdict.tie.is_none_or(|known| tie.after < known.after)) {
                verdict.tie = tie;
            }
        }
        Some(verdict)
    }

    fn move_count(&self, tree: TreeId) -> u64 {
        match self.forest.trees[tree] {
            Tree::Earlier(_) => 0,
            Tree::Token(_) => 1,
            Tree::Derived(_) => self.verdict(tree).map_or(0, |verdict| verdict.moves),
        }
    }

    /// The verdict on a tree that had only the derivation `best`.
    fn sum_up(&self, best: DerivationId) -> Verdict {
        let (mut moves, mut tie) = (0, None);
        let mut children = self.forest.derivations[best].children;
        while let Some(child) = children {
            let child = self.forest.children[child];
            if let (None, Some(Verdict { tie: Some(own), .. })) = (tie, self.verdict(child.tree)) {
                let after = own.after.saturating_add(moves);
                tie = Some(Tie { after, ..own });
            }
            moves = moves.saturating_add(self.move_count(child.tree));
            children = child.next;
        }
        let moves = moves.saturating_add(1);
        Verdict { best, moves, tie }
    }

    /// Whether `first` is preferred to `second`, and how many moves come before they part.
    fn compare(&mut self, first: DerivationId, second: DerivationId) -> Option<(Ordering, u64)> {
        let mut walks = [first, second].map(|derivation| Walk::new(self.forest, derivation));
        let after = self.walk_to_parting(&mut walks)?;
        Some((self.preference(&walks)?, after))
    }

    /// Moves both walks to their first different moves, and tells how many come before those.
    fn walk_to_parting(&mut self, walks: &mut [Walk<'_>; 2]) -> Option<u64> {
        let mut after: u64 = 0;
        loop {
            self.spend()?;
            let next = [walks[0].next(), walks[1].next()];
            let passed = match next {
                [Next::Child(first), Next::Child(second)] if self.are_same(first, second) => {
                    Some(self.move_count(first))
                }
                [Next::Reduce(first), Next::Reduce(second)] if first == second => Some(1),
                _ => None,
            };
            if let Some(moves) = passed {
                after = after.saturating_add(moves);
                walks[0].pass();
                walks[1].pass();
                continue;
            }
            // The larger tree is opened first, since the other may be one of its children.
            let side = usize::from(self.need_to_open(next[1]) > self.need_to_open(next[0]));
            match next[side] {
                Next::Child(tree) if self.need_to_open(next[side]) > 0 => match self.best(tree) {
                    Some(best) => walks[side].enter(best),
                    None => walks[side].pass(),
                },
                _ => return Some(after),
            }
        }
    }

    /// 0 for a move. A symbol from before the fork has none, and is passed first of all.
    fn need_to_open(&self, next: Next) -> u64 {
        let Next::Child(tree) = next else { return 0 };
        match self.forest.trees[tree] {
            Tree::Earlier(_) => u64::MAX,
            Tree::Token(_) => 0,
            Tree::Derived(_) => self.move_count(tree),
        }
    }

    fn are_same(&self, first: TreeId, second: TreeId) -> bool {
        match [self.forest.trees[first], self.forest.trees[second]] {
            [Tree::Token(first), Tree::Token(second)] => {
                let [first, second] = [self.forest.tokens[first], self.forest.tokens[second]];
                (first.terminal, first.span) == (second.terminal, second.span)
            }
            _ => first == second,
        }
    }

    /// How the first walk compares with the second, where they part.
    fn preference(&mut self, [first, second]: &[Walk<'_>; 2]) -> Option<Ordering> {
        // Different lookaheads cause different reductions, so those are asked about first.
        Some(match [self.next_rank(first)?, self.next_rank(second)?] {
            [Some(first), Some(second)] if first != second => second.cmp(&first),
            _ => self.is_preferred(first).cmp(&self.is_preferred(second)),
        })
    }

    /// The rank of the next token, if the tree has one more.
    fn next_rank(&mut self, walk: &Walk<'_>) -> Option<Option<u32>> {
        let mut walk = walk.clone();
        loop {
            self.spend()?;
            match walk.next_move(&|tree| self.best(tree)) {
                Some(Move::Shift(token)) => return Some(Some(self.forest.tokens[token].rank)),
                Some(Move::Reduce(_) | Move::Keep(_)) => {}
                None => return Some(None),
            }
        }
    }

    /// A reduction belongs to its rule. A shift belongs to the rules that it begins, and to the
    /// innermost one that was begun before it.
    fn is_preferred(&self, walk: &Walk<'_>) -> bool {
        for frame in walk.frames.iter().rev() {
            if self.tables.is_preferred(frame.production) {
                return true;
            }
            if frame.has_begun || matches!(walk.next(), Next::Reduce(_)) {
                break;
            }
        }
        false
    }
}
