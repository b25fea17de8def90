//! The parser after its first error. It makes the moves that recovery has chosen: on the stack, on
//! the client's values, and in the list of edits that the error will report.

use alloc::{string::String, vec::Vec};

use super::{Session, buffer::BufferedClient, stacks::Stacks};
use crate::{
    Edit, EditKind, Error, Span,
    engine::{
        Insertion, MAX_MODES_LEFT, Tables,
        driver::endless,
        opener::Openers,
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
    places: Places,
    /// The edits for the error at hand.
    pub(super) edits: Vec<Edit>,
    /// The openers whose closers those edits supply, from the inside out.
    pub(super) closed: Vec<Opener>,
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
        Self {
            tables,
            client,
            stacks: Stacks::new(tables, progress.states),
            session,
            places: progress.places,
            edits: Vec::new(),
            closed: Vec::new(),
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

    fn truncate(&mut self, height: usize) {
        self.stacks.truncate(height);
        self.without_error_rule = self.without_error_rule.min(height);
    }

    /// Makes the reductions for `lookahead` and runs their actions. Gives the state to shift to.
    fn reduce(&mut self, lookahead: Option<u32>) -> Result<Option<u32>, Error> {
        let (tables, mut state) = (self.tables, self.top());
        self.pop(1);
        let outcome = step(tables, self, &mut state, lookahead, |parser, reduction| {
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
            if self.stacks.real().len() > self.depth_limit {
                return Err(Error::too_deep(span, self.depth_limit));
            }
            self.places
                .set(self.stacks.real().len(), Place { terminal, span });
            self.stacks.push(target);
        }
        Ok(())
    }

    /// Shifts the next token, which the stack accepts.
    pub(super) fn shift(&mut self) -> Result<(), Error> {
        if let (Some(terminal), span) = self.client.peek(0) {
            self.enter(terminal, span)?;
            self.last_end = span.end;
            self.session.budget.earn();
            if self.session.has_values {
                self.client.shift();
            } else {
                self.client.delete();
            }
        }
        Ok(())
    }

    /// Inserts a token that the stack accepts.
    pub(super) fn insert(&mut self, terminal: u32) -> Result<(), Error> {
        let span = Span::new(self.last_end, self.last_end);
        self.record(EditKind::Insert, Some(terminal), span);
        self.enter(terminal, span)?;
        // The first opener is shown, and the others only tell which modes to leave.
        if self.closed.len() < MAX_MODES_LEFT {
            let mut openers = Openers {
                tables: self.tables,
                places: &mut self.places,
                lexer: self.client.lexer(),
            };
            self.closed
                .extend(openers.of_shifted(self.stacks.real(), terminal));
        }
        self.session.has_values &= self.client.insertion(terminal) == Insertion::Free;
        if self.session.has_values {
            self.client.insert(terminal, span);
        }
        Ok(())
    }

    /// Deletes the next token.
    pub(super) fn delete(&mut self) {
        let (terminal, span) = self.client.peek(0);
        self.client.delete();
        self.session.budget.earn();
        self.record(EditKind::Delete, terminal, span);
    }

    /// Deletes the next token, and makes it one edit with a deletion just before it.
    pub(super) fn skip(&mut self) {
        self.delete();
        if let [.., earlier, last] = &mut self.edits[..] {
            *earlier = Edit::new(EditKind::Skip, Span::new(earlier.span.start, last.span.end));
            self.edits.pop();
        }
    }

    /// Drops symbols until the stack has `height` states.
    pub(super) fn unwind(&mut self, height: usize) {
        if self.session.has_values {
            for &state in self.stacks.real()[height..].iter().rev() {
                self.client.discard(state);
            }
        }
        self.truncate(height);
    }

    /// Records the deletion of text that is no token. An error need not cover any.
    pub(super) fn record_unreadable(&mut self, span: Span) {
        if !span.is_empty() {
            self.record(EditKind::Delete, None, span);
        }
    }

    fn record(&mut self, kind: EditKind, terminal: Option<u32>, span: Span) {
        let mut edit = Edit::new(kind, span);
        if let Some(terminal) = terminal {
            edit.name = Some(self.tables.name(terminal).into());
            edit.label = self.tables.display(terminal).map(String::from);
        }
        self.edits.push(edit);
    }
}
