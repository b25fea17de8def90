//! The tokens ahead, where they depend on the reading.
//!
//! The lexer stops at a token such as `>>`, since what follows depends on what is made of it. Forks
//! and repairs look beyond that in dry runs, which run no callback and leave the lexer where it is.
//! Their tokens form a lattice: the ways part at each choice, and meet again where the lexer's state
//! is the same.
//!
//! ```text
//! buffer               dry runs
//! a  <  b  >>  ─┬─ ">" ── ">" ─┬─ "(" ── c
//!               └──── ">>" ────┘
//! ```

use alloc::vec::Vec;

use super::buffer::{BufferedClient, Waiting};
use super::contextual::{Choice, DryToken, Match, Undecided};
use super::numbering::Numbering;
use crate::Span;
use crate::lexer::UNDECIDED;
use crate::lexer::checkpoint::Checkpoint;

/// A place before a token: an index of the buffer, or from [`DRY`] on, a node of the [`Lattice`].
pub(super) type Position = usize;

/// Low enough that a position can be multiplied by a small number.
const DRY: Position = usize::MAX / 32;

/// About how many bytes the lexer reads in the time of one step of a parser.
const BYTES_PER_STEP: usize = 16;

pub(super) fn is_dry(position: Position) -> bool {
    position >= DRY
}

struct Node {
    checkpoint: Checkpoint,
    /// What the undecided token before the checkpoint is read as. It is then this node's token.
    chosen: Option<Match>,
    /// The token, and the place after it.
    scanned: Option<(DryToken, Position)>,
}

#[derive(Default)]
pub(super) struct Lattice {
    nodes: Vec<Node>,
    /// The key of a node is its offset, and how many others have that offset before it.
    numbering: Numbering,
    /// Whether a dry run has passed over a callback.
    has_guessed: bool,
    /// The work of dry runs that no one has been charged for yet.
    steps: u64,
}

impl Lattice {
    /// Forgets all dry runs, since the lexer has moved.
    pub(super) fn clear(&mut self) {
        if !self.nodes.is_empty() {
            *self = Self::default();
        }
    }

    fn node(&mut self, checkpoint: Checkpoint, chosen: Option<Match>) -> Position {
        self.steps += checkpoint.size() as u64;
        let mut others = 0;
        loop {
            let (index, is_new) = self.numbering.number((checkpoint.at, others));
            if is_new {
                self.nodes.push(Node {
                    checkpoint,
                    chosen,
                    scanned: None,
                });
                return DRY + index;
            }
            if self.nodes[index].chosen == chosen && self.nodes[index].checkpoint == checkpoint {
                return DRY + index;
            }
            others += 1;
        }
    }
}

/// What is at a position.
#[derive(Clone, Copy)]
pub(super) struct Ahead {
    /// As [`BufferedClient::peek`] gives it.
    pub(super) terminal: Option<u32>,
    pub(super) span: Span,
    pub(super) undecided: Option<Waiting>,
}

impl dyn BufferedClient + '_ {
    fn scan(&mut self, position: Position) -> Option<(DryToken, Position)> {
        let (lexer, lattice) = self.steer()?;
        let node = &lattice.nodes[position - DRY];
        if node.scanned.is_none() {
            let mut checkpoint = node.checkpoint.clone();
            let token = lexer.scan_dry(&mut checkpoint, node.chosen);
            lattice.steps += (checkpoint.at.abs_diff(node.checkpoint.at) / BYTES_PER_STEP) as u64;
            lattice.has_guessed |= token.is_guessed;
            let after = lattice.node(checkpoint, None);
            lattice.nodes[position - DRY].scanned = Some((token, after));
        }
        lattice.nodes[position - DRY].scanned
    }

    pub(super) fn look(&mut self, position: Position) -> Ahead {
        if !is_dry(position) {
            let (terminal, span) = self.peek(position);
            let undecided = self.undecided(position);
            return Ahead {
                terminal,
                span,
                undecided,
            };
        }
        let mut ahead = Ahead {
            terminal: None,
            span: Span::default(),
            undecided: None,
        };
        if let (Some((token, after)), Some((lexer, lattice))) = (self.scan(position), self.steer())
        {
            (ahead.terminal, ahead.span) = (token.terminal, token.span);
            if let Some(code @ UNDECIDED..) = token.terminal {
                let (span, mode) = (token.span, lattice.nodes[after - DRY].checkpoint.mode);
                ahead.undecided = Waiting::new(lexer, Undecided { code, span, mode });
                ahead.terminal = ahead
                    .undecided
                    .map(|waiting| waiting.fallback.entry.terminal);
                ahead.span = ahead
                    .undecided
                    .map_or(span, |waiting| waiting.fallback.span);
            }
        }
        ahead
    }

    /// The position after a token that is decided or soft.
    pub(super) fn after(&mut self, position: Position) -> Position {
        match is_dry(position) {
            true => self.scan(position).map_or(position, |(_, after)| after),
            false => position + 1,
        }
    }

    /// A position whose token is the undecided one at `position`, read as `chosen`.
    pub(super) fn decide(&mut self, position: Position, chosen: Match) -> Position {
        let after = self.after(position);
        let Some((lexer, lattice)) = self.steer() else {
            return position;
        };
        let checkpoint = match is_dry(position) {
            true => lattice.nodes[after - DRY].checkpoint.clone(),
            false => lexer.checkpoint(),
        };
        lattice.node(checkpoint, Some(chosen))
    }

    /// What a reading can make of `token`, if it can take the terminals that are `viable`.
    pub(super) fn choose(
        &mut self,
        token: Undecided,
        viable: &mut dyn FnMut(u32) -> bool,
    ) -> Option<Choice> {
        let (lexer, _) = self.steer()?;
        Some(lexer.contextual()?.choose(lexer.text(), token, viable))
    }

    /// The offset from which the lexer looks for the token at a dry position.
    pub(super) fn offset(&mut self, position: Position) -> usize {
        self.steer().map_or(0, |(_, lattice)| {
            let node = &lattice.nodes[position - DRY];
            node.chosen
                .map_or(node.checkpoint.at, |chosen| chosen.span.start)
        })
    }

    /// Moves the lexer to a dry position, unless that would leave out a callback. Gives the position
    /// that it has in the buffer then.
    pub(super) fn catch_up(&mut self, position: Position) -> Option<Position> {
        let (lexer, lattice) = self.steer()?;
        let node = &lattice.nodes[position - DRY];
        if lattice.has_guessed || node.chosen.is_some() {
            return None;
        }
        lexer.resume(node.checkpoint.clone());
        let undecided = self.buffered() - 1;
        self.truncate(undecided);
        Some(undecided)
    }

    /// Empties the buffer, and moves the lexer to the token at a dry position, whatever it passes over.
    pub(super) fn jump_to(&mut self, position: Position) {
        let start = self.look(position).span.start;
        if let Some((lexer, lattice)) = self.steer() {
            let mut checkpoint = lattice.nodes[position - DRY].checkpoint.clone();
            if lattice.nodes[position - DRY].chosen.is_some() {
                checkpoint.at = start;
            }
            lexer.resume(checkpoint);
        }
        self.truncate(0);
    }

    /// The work of dry runs since the last call.
    pub(super) fn take_steps(&mut self) -> u64 {
        self.steer()
            .map_or(0, |(_, lattice)| core::mem::take(&mut lattice.steps))
    }

    /// The token that is implied before `terminal`, if one may be. `gap` is the text before that.
    pub(super) fn implied_before(&mut self, gap: Span, terminal: u32) -> Option<u32> {
        let implied = self.generalized()?.implied?;
        let text = self.steer().map(|(lexer, _)| lexer.text());
        implied
            .fits(text, gap, terminal)
            .then_some(implied.terminal)
    }
}
