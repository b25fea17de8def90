//! The parser after its first error: the real moves, with their effects on values and their record.

use alloc::{string::String, vec::Vec};

use super::{budget::Budget, host::Host, stacks::Stacks};
use crate::{
    Edit, EditKind, Error, Span,
    engine::{Action, Insertion, Tables, driver::endless, guard::LoopGuard},
};

pub(super) struct Parser<'a> {
    pub(super) tables: &'a dyn Tables,
    pub(super) host: &'a mut dyn Host,
    pub(super) stacks: Stacks<'a>,
    pub(super) budget: Budget,
    /// The edits for the error at hand.
    pub(super) edits: Vec<Edit>,
    /// Whether the client's values still match the stack. If not, only errors are still sought.
    pub(super) has_values: bool,
    pub(super) last_end: usize,
    pub(super) depth_limit: usize,
    /// None of this many states, from the bottom, shifts `error`.
    pub(super) without_error_rule: usize,
}

impl Parser<'_> {
    fn state(&self) -> u32 {
        self.stacks.split(self.stacks.current()).1
    }

    pub(super) fn takes(&mut self, terminal: u32) -> bool {
        self.stacks.takes(self.stacks.current(), terminal)
    }

    fn truncate(&mut self, height: usize) {
        self.stacks.truncate(height);
        self.without_error_rule = self.without_error_rule.min(height);
    }

    /// Makes reductions for as long as `choose` gives one for the current state.
    fn reduce_while(&mut self, choose: &dyn Fn(u32) -> Option<u32>) -> Result<(), Error> {
        let mut guard = LoopGuard::default();
        while let Some(production) = choose(self.state()) {
            if self.has_values {
                self.host.reduce(production)?;
            }
            let (length, nonterminal) = self.tables.reduction(production);
            self.truncate(self.stacks.real().len() - length as usize);
            let from = self.state();
            self.stacks.push(self.tables.goto(from, nonterminal));
            if guard.loops(length, from, self.state()) {
                return Err(endless(Span::new(self.last_end, self.last_end)));
            }
        }
        Ok(())
    }

    /// Makes the reductions that need no lookahead.
    pub(super) fn settle(&mut self) -> Result<(), Error> {
        let tables = self.tables;
        self.reduce_while(&|state| tables.eager(state))
    }

    /// Makes the reductions for `terminal`, which the stack takes, and enters the state after it.
    pub(super) fn enter(&mut self, terminal: u32, span: Span) -> Result<(), Error> {
        let tables = self.tables;
        self.reduce_while(&|state| match tables.action(state, terminal) {
            Action::Reduce(production) => Some(production),
            _ => None,
        })?;
        if let Action::Shift(target) = tables.action(self.state(), terminal) {
            if self.stacks.real().len() > self.depth_limit {
                return Err(Error::too_deep(span, self.depth_limit));
            }
            self.stacks.push(target);
        }
        Ok(())
    }

    /// Shifts the next token, which the stack takes.
    pub(super) fn shift(&mut self) -> Result<(), Error> {
        if let (Some(terminal), span) = self.host.peek(0) {
            self.enter(terminal, span)?;
            self.last_end = span.end;
            self.budget.earn();
            if self.has_values {
                self.host.shift();
            } else {
                self.host.delete();
            }
        }
        Ok(())
    }

    /// Inserts a token that the stack takes.
    pub(super) fn insert(&mut self, terminal: u32) -> Result<(), Error> {
        let span = Span::new(self.last_end, self.last_end);
        self.record(EditKind::Insert, Some(terminal), span);
        self.enter(terminal, span)?;
        self.has_values &= self.host.insertion(terminal) == Insertion::Free;
        if self.has_values {
            self.host.insert(terminal, span);
        }
        Ok(())
    }

    /// Deletes the next token.
    pub(super) fn delete(&mut self) {
        let (terminal, span) = self.host.peek(0);
        self.host.delete();
        self.budget.earn();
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
        if self.has_values {
            for &state in self.stacks.real()[height..].iter().rev() {
                self.host.discard(state);
            }
        }
        self.truncate(height);
    }

    pub(super) fn record(&mut self, kind: EditKind, terminal: Option<u32>, span: Span) {
        let mut edit = Edit::new(kind, span);
        if let Some(terminal) = terminal {
            edit.name = Some(self.tables.name(terminal).into());
            edit.label = self.tables.display(terminal).map(String::from);
        }
        self.edits.push(edit);
    }
}
