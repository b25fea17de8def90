//! Moves the readings at one position over their next token.
//!
//! A method that gives `None` has met the fork's budget.

use alloc::{vec, vec::Vec};

use super::forest::{Source, Token};
use super::graph::{Ground, NodeId};
use super::{Fork, Front};
use crate::Span;
use crate::engine::buffer::{BufferedClient, Waiting};
use crate::engine::contextual::Match;
use crate::engine::lattice::{Ahead, Position, is_dry};

/// The readings that make one thing of an undecided token.
struct Group {
    chosen: Match,
    tops: Vec<NodeId>,
}

impl Fork {
    /// `is_alone` tells that there are no readings but those of `front`.
    pub(super) fn advance(
        &mut self,
        ground: Ground<'_>,
        input: &mut dyn BufferedClient,
        mut front: Front,
        is_alone: bool,
    ) -> Option<()> {
        let ahead = input.look(front.position);
        self.graph.steps += input.take_steps();
        if self.take(ground, input, &front, ahead, is_alone)? {
            return Some(());
        }
        let gap = Span::new(front.last_end, ahead.span.start.max(front.last_end));
        if let Some(implied) = ahead
            .terminal
            .and_then(|next| input.implied_before(gap, next))
        {
            let implied = self.imply(ground, &front, implied)?;
            let tops = core::mem::replace(&mut front.tops, implied);
            if self.take(ground, input, &front, ahead, is_alone)? {
                return Some(());
            }
            front.tops = tops;
        }
        if ahead.span.start > self.refused_at.start {
            self.refused.clear();
        }
        if self.refused.is_empty() || ahead.span.start == self.refused_at.start {
            self.refused.push(front);
            self.refused_at = ahead.span;
        }
        Some(())
    }

    /// A node that would take `terminal` from `tops`.
    pub(super) fn trial(
        &mut self,
        ground: Ground<'_>,
        tops: &[NodeId],
        terminal: u32,
    ) -> Option<Option<NodeId>> {
        let is_done = self.graph.reduce(ground, tops, terminal, self.deadline());
        is_done.then(|| self.graph.takers.first().map(|&(node, _)| node))
    }

    /// The tops of `front` after a token that is not in the text.
    pub(super) fn imply(
        &mut self,
        ground: Ground<'_>,
        front: &Front,
        terminal: u32,
    ) -> Option<Vec<NodeId>> {
        let mut tops = Vec::new();
        if self.trial(ground, &front.tops, terminal)?.is_some() {
            let span = Span::new(front.last_end, front.last_end);
            let (rank, source) = (0, Source::Implied);
            self.shift_takers(
                Token {
                    terminal,
                    span,
                    rank,
                    source,
                },
                &mut tops,
            );
        }
        Some(tops)
    }

    fn shift_takers(&mut self, token: Token, tops: &mut Vec<NodeId>) {
        let tree = self.graph.forest.token(token);
        for index in 0..self.graph.takers.len() {
            if let (taker, Some(state)) = self.graph.takers[index] {
                self.graph.shift(taker, state, tree, tops);
            }
        }
    }

    /// Lets each reading of `front` take the token `ahead`, and tells whether any did.
    fn take(
        &mut self,
        ground: Ground<'_>,
        input: &mut dyn BufferedClient,
        front: &Front,
        ahead: Ahead,
        is_alone: bool,
    ) -> Option<bool> {
        let Front { position, tops, .. } = front;
        let Some(waiting) = ahead.undecided else {
            return match ahead.terminal {
                Some(terminal) => self.shift(
                    ground,
                    input,
                    tops,
                    *position,
                    Match::simple(terminal, ahead.span),
                ),
                None => Some(false),
            };
        };
        let mut is_taken = false;
        if waiting.is_soft {
            // Each reading can just try every candidate.
            for chosen in input.choose(waiting.token, &mut |_| true)? {
                is_taken |= self.shift(ground, input, tops, *position, chosen)?;
            }
            return Some(is_taken);
        }
        let groups = self.groups(ground, input, tops, waiting)?;
        if let ([only], true, false) = (&groups[..], is_alone, is_dry(*position)) {
            input.settle(*position, only.chosen);
            let tops = only.tops.clone();
            self.fronts.push(Front { tops, ..*front });
            return Some(true);
        }
        for Group { chosen, mut tops } in groups {
            let position = input.decide(*position, chosen);
            if chosen.is_skipped() {
                self.front_at(input, position, front.last_end)
                    .append(&mut tops);
                is_taken = true;
            } else {
                is_taken |= self.shift(ground, input, &tops, position, chosen)?;
            }
        }
        Some(is_taken)
    }

    /// Sorts the readings at `tops` by what they make of an undecided token. A reading that can take
    /// it in two ways is in two groups, and one that cannot take it is in none.
    fn groups(
        &mut self,
        ground: Ground<'_>,
        input: &mut dyn BufferedClient,
        tops: &[NodeId],
        waiting: Waiting,
    ) -> Option<Vec<Group>> {
        let (mut groups, mut pending): (Vec<Group>, _) = (Vec::new(), tops.to_vec());
        pending.reverse();
        while let Some(top) = pending.pop() {
            let (mut junction, mut is_within_budget) = (None, true);
            let choice = input.choose(waiting.token, &mut |terminal| {
                let taker = self.trial(ground, &[top], terminal);
                is_within_budget &= taker.is_some();
                if taker.flatten().is_some() {
                    junction = junction.or(self.graph.junction);
                }
                taker.flatten().is_some()
            })?;
            self.graph.steps += 1;
            (is_within_budget && self.graph.steps <= self.deadline()).then_some(())?;
            // Of the readings that share this top, only some may be able to take the longer token.
            if let Some(junction) = junction {
                pending.append(&mut self.graph.split(top, junction));
                continue;
            }
            for chosen in choice {
                if !chosen.is_skipped()
                    && self.trial(ground, &[top], chosen.entry.terminal)?.is_none()
                {
                    continue;
                }
                match groups.iter_mut().find(|group| group.chosen == chosen) {
                    Some(group) => group.tops.push(top),
                    None => groups.push(Group {
                        chosen,
                        tops: vec![top],
                    }),
                }
            }
        }
        Some(groups)
    }

    /// Lets `tops` take the token at `position` as `chosen`, and tells whether any did.
    fn shift(
        &mut self,
        ground: Ground<'_>,
        input: &mut dyn BufferedClient,
        tops: &[NodeId],
        position: Position,
        Match { entry, span, rank }: Match,
    ) -> Option<bool> {
        let terminal = entry.terminal;
        let Some(taker) = self.trial(ground, tops, terminal)? else {
            return Some(false);
        };
        if self.graph.takers[0].1.is_none() {
            let (first, _) = *self.accepted.get_or_insert((taker, position));
            if let (true, Some(tree), Some(other)) = (
                first != taker,
                self.graph.accepted_tree(first),
                self.graph.accepted_tree(taker),
            ) {
                self.graph.forest.merge(tree, other);
            }
            return Some(true);
        }
        let source = match is_dry(position) {
            true => Source::DryRun(self.catch_ups),
            false => Source::Buffered,
        };
        let after = input.after(position);
        let mut tops = core::mem::take(self.front_at(input, after, span.end));
        self.shift_takers(
            Token {
                terminal,
                span,
                rank,
                source,
            },
            &mut tops,
        );
        *self.front_at(input, after, span.end) = tops;
        self.tokens += 1;
        Some(true)
    }

    /// The tops of the front at `position`, which is added if there is none.
    fn front_at(
        &mut self,
        input: &mut dyn BufferedClient,
        position: Position,
        last_end: usize,
    ) -> &mut Vec<NodeId> {
        let known = self
            .fronts
            .iter()
            .position(|front| front.position == position);
        let index = known.unwrap_or_else(|| {
            let offset = if is_dry(position) {
                input.offset(position)
            } else {
                last_end
            };
            let index = self.fronts.partition_point(|front| front.offset > offset);
            let tops = Vec::new();
            self.fronts.insert(
                index,
                Front {
                    position,
                    offset,
                    last_end,
                    tops,
                },
            );
            index
        });
        &mut self.fronts[index].tops
    }
}
