//! Forks: following several readings at once, on states alone, until one is left.
//!
//! A fork begins at a token that the deterministic parser cannot take by itself: its cell holds an
//! allowed conflict, it is a contextual token with two meanings, or a token is implied before it.
//! The fork leaves the parser's stack and values alone. It ends with the moves of the reading that
//! has won, and the parser then makes those, with their actions.
//!
//! | module | job |
//! | --- | --- |
//! | [`graph`] | the stacks of all readings, and the reductions on them |
//! | [`forest`] | what the readings would build |
//! | this one, and [`advance`] | moves the readings over the input, each with its own tokens |
//! | [`winner`] | settles an ambiguity, or finds a tie |

mod advance;
mod ambiguity;
pub(crate) mod forest;
pub(crate) mod graph;
mod paths;
mod walk;
mod winner;

use alloc::{vec, vec::Vec};

pub(super) use ambiguity::Material;
use forest::{Source, Token, TokenId};
use graph::{Graph, Ground, NodeId};
pub(super) use paths::Path;
pub(super) use walk::Move;
use winner::{Judge, Tie};

use super::buffer::BufferedClient;
use super::lattice::{Position, is_dry};
use super::{END, Implied, expected};
use crate::error::Expected;
use crate::{Error, ErrorKind, Span};

/// The steps that a fork may take for each token, unless `Parser::fork_budget` says otherwise.
pub(crate) const DEFAULT_BUDGET: u32 = 1000;
/// A fork starts with the budget of this many tokens, since one token may close many constructs.
const TOKENS_IN_ADVANCE: u64 = 64;
/// No more tokens than this add to the budget of one fork. That bounds its memory.
const MAX_TOKENS_COUNTED: u64 = 10_000;

/// The readings that have come to one position.
#[derive(Clone)]
struct Front {
    position: Position,
    /// The order in which fronts are moved on, so that none is before all have come that will.
    offset: usize,
    /// The end of the last token that they have taken.
    last_end: usize,
    tops: Vec<NodeId>,
}

/// How a fork has ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    /// One stack is left. It may have been derived in several ways.
    Won,
    /// No reading can go on.
    Refused,
    /// A push parser needs more tokens.
    Waiting,
}

/// A stack, and how far the reading that has it has come.
pub(super) struct Reading {
    pub(super) path: Path,
    pub(super) position: Position,
}

#[derive(Clone, Default)]
pub(super) struct Fork {
    graph: Graph,
    /// Those that are alive, the furthest first.
    fronts: Vec<Front>,
    /// The node that accepts the end of the input, and the position of that.
    accepted: Option<(NodeId, Position)>,
    /// Those that got furthest before a token stopped them, and the span of that token.
    refused: Vec<Front>,
    refused_at: Span,
    budget: u32,
    /// How many tokens its readings have shifted.
    tokens: u64,
    /// How often the lexer has caught up with dry runs.
    catch_ups: u32,
}

impl Fork {
    /// Begins a fork from the parser's own stack.
    pub(super) fn begin(&mut self, states: &[u32], last_end: usize, budget: u32) {
        self.graph.clear();
        self.fronts.clear();
        self.refused.clear();
        (self.accepted, self.tokens, self.budget) = (None, 0, budget);
        let tops = vec![self.graph.root(states)];
        self.fronts.push(Front {
            position: 0,
            offset: 0,
            last_end,
            tops,
        });
    }

    /// Moves the readings on until the fork ends. An error is that it has met its budget.
    pub(super) fn run(
        &mut self,
        ground: Ground<'_>,
        input: &mut dyn BufferedClient,
    ) -> Result<Ending, Error> {
        while let Some(mut front) = self.fronts.pop() {
            let is_alone = self.fronts.is_empty() && self.accepted.is_none();
            // A reading that was refused further on keeps its position, for the error.
            let is_furthest = self.refused.is_empty() || front.offset > self.refused_at.start;
            let is_behind = is_alone && is_furthest && is_dry(front.position);
            if let Some(position) = is_behind.then(|| input.catch_up(front.position)).flatten() {
                front.position = position;
                self.catch_ups += 1;
                self.refused.clear();
            }
            let has_won = is_alone
                && is_furthest
                && self.tokens > 0
                && matches!(front.tops[..], [top] if self.graph.nodes[top].is_linear);
            let must_wait = input.window().is_some() && front.position >= input.buffered();
            if has_won || must_wait {
                self.fronts.push(front);
                return Ok(if has_won {
                    Ending::Won
                } else {
                    Ending::Waiting
                });
            }
            let position = front.position;
            if self
                .advance(ground, input, front, is_alone && is_furthest)
                .is_none()
            {
                return Err(self.exhausted(input.look(position).span));
            }
        }
        Ok(self.accepted.map_or(Ending::Refused, |_| Ending::Won))
    }

    fn deadline(&self) -> u64 {
        u64::from(self.budget) * (TOKENS_IN_ADVANCE + self.tokens.min(MAX_TOKENS_COUNTED))
    }

    pub(super) fn exhausted(&self, span: Span) -> Error {
        let budget = self.budget as usize;
        Error::new(ErrorKind::TooManyReadings { budget }, span)
    }

    /// After [`Won`](Ending::Won): the one reading. After [`Refused`](Ending::Refused): at most
    /// `most` of those that got furthest.
    pub(super) fn readings(&self, most: usize) -> Vec<Reading> {
        let (mut readings, mut paths) = (Vec::new(), Vec::new());
        let mut add = |top, position| {
            self.graph.paths(top, most - readings.len(), &mut paths);
            for path in paths.drain(..) {
                readings.push(Reading { path, position });
            }
        };
        match self.accepted {
            Some((node, position)) => add(node, position),
            None => {
                for front in self.stopped() {
                    front.tops.iter().for_each(|&top| add(top, front.position));
                }
            }
        }
        readings
    }

    /// The fronts that wait for a token, or else those that got furthest.
    fn stopped(&self) -> &[Front] {
        match self.fronts.is_empty() {
            true => &self.refused,
            false => &self.fronts,
        }
    }

    /// The moves of the best derivation of `path`, and whether another is as good.
    /// `None` if finding that is beyond the budget.
    pub(super) fn moves(
        &self,
        ground: Ground<'_>,
        path: &Path,
    ) -> Option<(Vec<Move>, Option<Tie>)> {
        Some(self.judge(ground, path)?.moves(path))
    }

    fn judge<'a>(&'a self, ground: Ground<'a>, path: &Path) -> Option<Judge<'a>> {
        Judge::new(ground.tables, &self.graph.forest, path, self.deadline())
    }

    /// The error for a tie on `path`.
    pub(super) fn ambiguity(
        &self,
        ground: Ground<'_>,
        path: &Path,
        tie: Tie,
        material: &Material<'_>,
    ) -> Error {
        match self.judge(ground, path) {
            Some(judge) => ambiguity::error(material, &judge, tie),
            None => self.exhausted(Span::default()),
        }
    }

    pub(super) fn token(&self, token: TokenId) -> Token {
        self.graph.forest.tokens[token]
    }

    /// How the parser gets at a token of the reading that has won.
    pub(super) fn supply(&self, token: &Token) -> Supply {
        match token.source {
            Source::Buffered => Supply::Buffered,
            Source::Implied => Supply::Implied,
            Source::DryRun(catch_ups) if catch_ups < self.catch_ups => Supply::Passed,
            Source::DryRun(_) => Supply::Unread,
        }
    }

    /// Whether the fork has ended in a refusal.
    pub(super) fn is_refused(&self) -> bool {
        self.fronts.is_empty() && self.accepted.is_none()
    }

    /// Where it was refused.
    pub(super) fn refused_position(&self) -> Position {
        self.refused.first().map_or(0, |front| front.position)
    }

    /// A node that takes `terminal` for a reading that is waiting or has been refused.
    fn taker(&mut self, ground: Ground<'_>, terminal: u32, context: Context<'_>) -> Option<NodeId> {
        let (steps, mut taker) = (core::mem::take(&mut self.graph.steps), None);
        for front in self.stopped().to_vec() {
            let gap = Span::new(front.last_end, context.next_start.max(front.last_end));
            let implied = context
                .implied
                .filter(|implied| implied.fits(context.text, gap, terminal));
            taker = taker.or_else(|| self.trial(ground, &front.tops, terminal)?);
            if let (None, Some(implied)) = (taker, implied) {
                let tops = self
                    .imply(ground, &front, implied.terminal)
                    .unwrap_or_default();
                taker = self.trial(ground, &tops, terminal).flatten();
            }
        }
        self.graph.steps = steps;
        taker
    }

    /// Whether `terminal` can come next.
    pub(super) fn accepts(
        &mut self,
        ground: Ground<'_>,
        terminal: u32,
        context: Context<'_>,
    ) -> bool {
        self.taker(ground, terminal, context).is_some()
    }

    /// The tokens that some reading can take next.
    pub(super) fn expected(&mut self, ground: Ground<'_>, context: Context<'_>) -> Expected {
        expected::expected_where(ground.tables, &mut |terminal| {
            let taker = self.taker(ground, terminal, context)?;
            Some(self.graph.nodes[taker].state)
        })
    }

    /// After a refusal: takes the input to end there, if a reading can. The fork has then won.
    pub(super) fn end_here(&mut self, ground: Ground<'_>, context: Context<'_>) -> bool {
        let position = self.refused_position();
        self.accepted = self
            .taker(ground, END, context)
            .map(|node| (node, position));
        self.accepted.is_some()
    }
}

/// What tells whether a token may be implied before the next one.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) implied: Option<Implied>,
    pub(super) text: Option<&'a [u8]>,
    pub(super) next_start: usize,
}

/// Where a token of the winning reading is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Supply {
    /// In the buffer, where it may be undecided.
    Buffered,
    Implied,
    /// Behind the lexer, which has caught up with a dry run. It is simple, and is made from its span.
    Passed,
    /// Ahead of the lexer, which has yet to run its callback.
    Unread,
}
