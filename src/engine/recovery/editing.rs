//! How the [`Parser`] makes the edits of a repair, and lists them for the error.
//!
//! A token of a repair may need a fork, which must see the tokens after it. So from that one on the
//! repair is only *planned*: it edits the buffer, and leaves the parsing for later.

use alloc::string::String;

use super::{lookahead::feed_any, parser::Parser, stacks::Advance};
use crate::engine::{Insertion, MAX_MODES_LEFT, buffer::Put, opener::Openers, spelling::Spelling};
use crate::{Edit, EditKind, Error, Span};

impl Parser<'_> {
    /// Whether a repair's `terminal` must be planned. From then on, all must.
    fn must_plan(&mut self, is_sure: bool) -> bool {
        if self.planned.is_none() && !is_sure {
            self.planned = Some(self.stacks.current());
            self.end_before_plan = self.last_end;
        }
        self.planned.is_some()
    }

    fn plan(&mut self, advance: Advance, end: usize) {
        if let Advance::Shifted(stack) = advance {
            self.planned = Some(stack);
        }
        self.client.cursor().planned += 1;
        self.set_last_end(end);
    }

    /// Goes back to the first token that is planned, for it to be parsed.
    pub(super) fn end_repair(&mut self) {
        if self.planned.take().is_some() {
            self.client.cursor().planned = 0;
            self.set_last_end(self.end_before_plan);
        }
    }

    /// Shifts the next token as a part of a repair.
    pub(super) fn keep(&mut self) -> Result<(), Error> {
        let next = self.client.peek(0).0;
        if let Some(terminal) = next {
            self.count(terminal, 1);
        }
        let is_sure =
            next.is_none_or(|terminal| !self.stacks.is_generalized || self.is_sure_of(terminal));
        if !self.must_plan(is_sure) {
            return self.shift();
        }
        let stack = self.planned.unwrap_or_default();
        while let Some(fed) = feed_any(self.client, &mut self.stacks, stack, 0) {
            if let Some(chosen) = fed.chosen {
                self.client.settle(0, chosen);
            } else {
                let end = self.client.peek(0).1.end;
                if fed.advance != Advance::Refused {
                    self.plan(fed.advance, end);
                }
                break;
            }
        }
        Ok(())
    }

    /// Inserts a token that the stack accepts.
    pub(super) fn insert(&mut self, terminal: u32) -> Result<(), Error> {
        let span = Span::new(self.last_end, self.last_end);
        self.record(EditKind::Insert, Some(terminal), span);
        self.count(terminal, 1);
        let (was_planning, is_generalized) = (self.planned.is_some(), self.stacks.is_generalized);
        let is_sure = !is_generalized || self.stacks.surely_accepts(terminal);
        let is_planned = self.must_plan(is_sure);
        if let Some(stack) = self.planned {
            self.client.put(0, terminal, span, Put::Inserted);
            let advance = self.stacks.advance(stack, terminal);
            self.plan(advance, span.end);
        } else {
            self.enter(terminal, span)?;
        }
        // The first opener is shown, and the others only tell which modes to leave.
        if self.closed.len() < MAX_MODES_LEFT && !was_planning {
            if is_generalized && Spelling::of(self.tables, terminal).may_close() {
                self.places.complete_by(self.tables, self.client);
            }
            let mut openers = Openers {
                tables: self.tables,
                places: &mut self.places,
                lexer: self.client.lexer(),
            };
            self.closed.extend(match is_planned {
                true => openers.of_next(self.stacks.real(), terminal),
                false => openers.of_shifted(self.stacks.real(), terminal),
            });
        }
        self.session.has_values &= self.client.insertion(terminal) == Insertion::Free;
        if self.session.has_values && !is_planned {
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
