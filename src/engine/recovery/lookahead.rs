//! The tokens that a search for repairs looks at.

use super::stacks::{Advance, StackId, Stacks};
use crate::Span;
use crate::engine::buffer::BufferedClient;
use crate::engine::contextual::Match;
use crate::engine::lattice::{Position, is_dry};

/// About how many bytes a token has, where only an offset tells how far ahead it is.
const BYTES_PER_TOKEN: usize = 4;

/// The first token is at position 0.
pub(super) trait Lookahead {
    /// The terminal at `position`. `None` is unreadable text, or a token not yet known.
    fn terminal(&mut self, position: Position) -> Option<u32>;
    /// How many tokens ahead it is worth looking.
    fn horizon(&self) -> usize;

    /// About how many tokens ahead `position` is.
    fn distance(&mut self, position: Position) -> usize {
        position
    }

    /// The position after the token at `position`, if that is deleted.
    fn after_deleting(&mut self, position: Position) -> Position {
        position + 1
    }

    /// What the token at `position` does to `stack`, and the position after it.
    fn feed(
        &mut self,
        stacks: &mut Stacks<'_>,
        stack: StackId,
        position: Position,
    ) -> Option<(Advance, Position)> {
        Some((
            stacks.advance(stack, self.terminal(position)?),
            position + 1,
        ))
    }
}

impl Lookahead for &mut dyn BufferedClient {
    fn terminal(&mut self, position: Position) -> Option<u32> {
        match is_dry(position) {
            true => self.look(position).terminal,
            false => self.peek(position).0,
        }
    }

    fn horizon(&self) -> usize {
        BufferedClient::horizon(*self)
    }

    fn distance(&mut self, position: Position) -> usize {
        if !is_dry(position) {
            return position;
        }
        let undecided = self.buffered() - 1;
        let bytes = self
            .offset(position)
            .saturating_sub(self.peek(undecided).1.start);
        undecided + 1 + bytes / BYTES_PER_TOKEN
    }

    fn after_deleting(&mut self, mut position: Position) -> Position {
        if let Some(waiting) = self
            .look(position)
            .undecided
            .filter(|waiting| !waiting.is_soft)
        {
            position = self.decide(position, waiting.fallback);
        }
        self.after(position)
    }

    fn feed(
        &mut self,
        stacks: &mut Stacks<'_>,
        stack: StackId,
        position: Position,
    ) -> Option<(Advance, Position)> {
        if !stacks.is_generalized {
            return Some((stacks.advance(stack, self.peek(position).0?), position + 1));
        }
        let fed = feed_any(*self, stacks, stack, position);
        stacks.steps += self.take_steps();
        fed.map(|fed| (fed.advance, fed.next))
    }
}

/// What a token has done to a stack.
pub(super) struct Fed {
    pub(super) advance: Advance,
    pub(super) next: Position,
    /// What was made of it, if the lexer waits to be told.
    pub(super) chosen: Option<Match>,
}

/// [`Lookahead::feed`] where the token may be undecided, or have another implied before it.
pub(super) fn feed_any(
    input: &mut dyn BufferedClient,
    stacks: &mut Stacks<'_>,
    stack: StackId,
    mut position: Position,
) -> Option<Fed> {
    let previous_end = match position {
        0 => input.cursor().last_end,
        _ if is_dry(position) => input.offset(position),
        _ => input.peek(position - 1).1.end,
    };
    let mut first = None;
    loop {
        let mut fed = feed_one(input, stacks, stack, position)?;
        first = first.or(fed.chosen);
        if fed.chosen.is_some_and(|chosen| chosen.is_skipped()) {
            position = fed.next;
            continue;
        }
        if fed.advance == Advance::Refused {
            let ahead = input.look(position);
            let gap = Span::new(previous_end.min(ahead.span.start), ahead.span.start);
            let implied = input.implied_before(gap, ahead.terminal?);
            if let Some(Advance::Shifted(stack)) =
                implied.map(|implied| stacks.advance(stack, implied))
            {
                fed = feed_one(input, stacks, stack, position)?;
            }
        }
        fed.chosen = first.or(fed.chosen);
        return Some(fed);
    }
}

/// A search does not follow readings that differ in where their tokens end, but takes the first.
fn feed_one(
    input: &mut dyn BufferedClient,
    stacks: &mut Stacks<'_>,
    stack: StackId,
    position: Position,
) -> Option<Fed> {
    let ahead = input.look(position);
    let mut fed = Fed {
        advance: Advance::Refused,
        next: position,
        chosen: None,
    };
    let Some(waiting) = ahead.undecided else {
        fed.advance = stacks.advance(stack, ahead.terminal?);
        fed.next = input.after(position);
        return Some(fed);
    };
    let choice = input.choose(waiting.token, &mut |terminal| {
        stacks.accepts(stack, terminal)
    })?;
    for chosen in choice {
        if chosen.is_skipped() {
            (fed.chosen, fed.next) = (Some(chosen), input.decide(position, chosen));
            break;
        }
        let advance = stacks.advance(stack, chosen.entry.terminal);
        fed.advance = stacks.either(fed.advance, advance);
        if waiting.is_soft {
            fed.next = input.after(position);
        } else if advance != Advance::Refused {
            let decided = input.decide(position, chosen);
            (fed.chosen, fed.next) = (Some(chosen), input.after(decided));
            break;
        }
    }
    Some(fed)
}
