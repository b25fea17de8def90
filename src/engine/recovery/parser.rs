//! The parser after its first error, or at a fork. It makes the moves that recovery has chosen, on the
//! stack and on the client's values.

use alloc::vec::Vec;

use super::{
    Session,
    lookahead::Lookahead,
    nesting::Counted,
    stacks::{Advance, StackId, Stacks},
};
use crate::{
    Edit, Error, Span,
    engine::{
        Tables,
        buffer::BufferedClient,
        driver::endless,
        places::{Place, Places, Progress},
        stack::Stack,
        step::{Outcome, step, unless_failed},
    },
    error::Opener,
};

pub(super) struct Parser<'a> {
    pub(super) tables: &'a dyn Tables,
    pub(super) client: &'a mut dyn BufferedClient,
    pub(super) stacks: Stacks<'a>,
    pub(super) session: &'a mut Session,
    pub(super) places: Places,
    /// The stacks after the tokens that are [planned](super::editing), if any are.
    pub(super) planned: Option<StackId>,
    /// The end of the last token that was shifted before those.
    pub(super) end_before_plan: usize,
    /// The edits for the error at hand.
    pub(super) edits: Vec<Edit>,
    /// The openers whose closers those edits supply, from the inside out.
    pub(super) closed: Vec<Opener>,
    /// What is open, while the error at hand is repaired, if the lexer has a layout.
    pub(super) counted: Option<Counted>,
    pub(super) last_end: usize,
    depth_limit: usize,
    /// How many states, from the bottom of the stack, are known not to shift `error`. Without it,
    /// each error would search the whole stack again.
    pub(super) without_error_rule: usize,
}

/// The real stack. During a step, its top state is held apart.
impl Stack for Parser<'_> {
    fn push(&mut self, state: u32) {
        self.stacks.push(state);
    }

    fn pop(&mut self, count: usize) {
        self.truncate(self.stacks.real().len() - count);
    }

    fn top(&self) -> u32 {
        self.stacks.split(self.stacks.current()).1
    }
}

impl<'a> Parser<'a> {
    pub(super) fn new(
        tables: &'a dyn Tables,
        client: &'a mut dyn BufferedClient,
        session: &'a mut Session,
        progress: Progress,
        depth_limit: usize,
    ) -> Self {
        client.cursor().last_end = progress.last_end;
        Self {
            tables,
            stacks: Stacks::new(tables, progress.states, client.generalized().is_some()),
            client,
            planned: None,
            end_before_plan: 0,
            session,
            places: progress.places,
            edits: Vec::new(),
            closed: Vec::new(),
            counted: None,
            last_end: progress.last_end,
            depth_limit,
            without_error_rule: 0,
        }
    }

    pub(super) fn into_progress(self) -> Progress {
        Progress {
            states: self.stacks.into_real(),
            places: self.places,
            last_end: self.last_end,
        }
    }

    pub(super) fn accepts(&mut self, terminal: u32) -> bool {
        self.stacks.accepts(self.stacks.current(), terminal)
    }

    /// Whether the next token is one that the stack cannot take. Unreadable text is not.
    pub(super) fn refuses_next(&mut self) -> bool {
        let stack = self.stacks.current();
        matches!(
            self.client.feed(&mut self.stacks, stack, 0),
            Some((Advance::Refused, _))
        )
    }

    fn truncate(&mut self, height: usize) {
        self.stacks.truncate(height);
        self.without_error_rule = self.without_error_rule.min(height);
    }

    /// Makes the reductions for `lookahead` and runs their actions. Gives the state to shift to.
    fn reduce(&mut self, lookahead: Option<u32>) -> Result<Option<u32>, Error> {
        let (tables, mut state) = (self.tables, self.top());
        self.pop(1);
        let outcome = step(tables, self, &mut state, lookahead, |parser, reduction| {
            if reduction.length == 0 {
                parser.places.clear(parser.stacks.real().len());
            }
            unless_failed(match parser.session.has_values {
                true => parser.client.reduce(reduction.production),
                false => Ok(()),
            })
        });
        self.push(state);
        match outcome {
            Outcome::Shift(target) => Ok(Some(target)),
            Outcome::Accept | Outcome::Blocked => Ok(None),
            Outcome::Endless => Err(endless(Span::new(self.last_end, self.last_end))),
            Outcome::Interrupted(error) => Err(error),
        }
    }

    /// Makes the reductions that need no lookahead.
    pub(super) fn reduce_consistent(&mut self) -> Result<(), Error> {
        self.reduce(None).map(drop)
    }

    /// Makes the reductions for `terminal`, which the stack accepts, and enters the state after it.
    pub(super) fn enter(&mut self, terminal: u32, span: Span) -> Result<(), Error> {
        if let Some(target) = self.reduce(Some(terminal))? {
            self.note_place(Place { terminal, span })?;
            self.stacks.push(target);
        }
        Ok(())
    }

    /// Notes the place of a token that is about to be shifted, unless the stack is too deep for it.
    pub(super) fn note_place(&mut self, place: Place) -> Result<(), Error> {
        if self.stacks.real().len() > self.depth_limit {
            return Err(Error::too_deep(place.span, self.depth_limit));
        }
        self.places.set(self.stacks.real().len(), place);
        Ok(())
    }

    /// Shifts the next token, which the stack takes without a fork.
    pub(super) fn shift(&mut self) -> Result<(), Error> {
        if let (Some(terminal), span) = self.client.peek(0) {
            self.enter(terminal, span)?;
            self.pass(span);
        }
        Ok(())
    }

    /// Gives the client the next token, for which a state has been pushed.
    pub(super) fn pass(&mut self, span: Span) {
        self.set_last_end(span.end);
        self.session.budget.earn();
        if self.session.has_values {
            self.client.shift();
        } else {
            self.client.delete();
        }
    }

    pub(super) fn set_last_end(&mut self, end: usize) {
        self.last_end = end;
        self.client.cursor().last_end = end;
    }

    /// Drops symbols until the stack has `height` states.
    pub(super) fn unwind(&mut self, height: usize) {
        self.count_popped(height);
        if self.session.has_values {
            for &state in self.stacks.real()[height..].iter().rev() {
                self.client.discard(state);
            }
        }
        self.truncate(height);
    }
}
