//! The repairs that skip input: by an `error` rule, and where the search has given up.

use super::{
    Recovery, budget, completion::Completion, lookahead::Lookahead, parser::Parser, stacks::StackId,
};
use crate::engine::{Action, END};
use crate::{Error, Span};

/// The most tokens that the fallback inserts before the end of the input.
const FALLBACK_INSERTIONS: usize = 12;

impl Recovery<'_> {
    /// The height of the tallest part of the stack that takes `error`, and that symbol. As in yacc,
    /// reductions may come first only where nothing has been popped.
    pub(super) fn find_error_rule(&mut self) -> Option<(usize, u32)> {
        let parser = &mut self.parser;
        let symbol = parser.tables.error_terminal()?;
        let top = parser.stacks.real().len();
        if parser.accepts(symbol) {
            return Some((top, symbol));
        }
        let shifts = |&state: &u32| matches!(parser.tables.action(state, symbol), Action::Shift(_));
        let untried = parser.without_error_rule;
        let found = parser.stacks.real()[untried..].iter().rposition(shifts);
        if found.is_none() {
            parser.without_error_rule = top;
        }
        Some((untried + found? + 1, symbol))
    }

    /// Shifts `error` in place of the symbols above `height` and of the tokens that cannot follow it.
    pub(super) fn use_error_rule(
        &mut self,
        height: usize,
        symbol: u32,
        at: Span,
    ) -> Result<bool, Error> {
        let parser = &mut self.parser;
        let first = (height < parser.stacks.real().len()).then(|| parser.places.get(height));
        parser.unwind(height);
        parser.enter(symbol, at)?;
        // It begins where the first symbol that it replaces did.
        if let Some(first) = first {
            parser.places.set(height, first.unwrap_or_default());
        }
        while parser.client.terminal(0) != Some(END) && parser.refuses_next() {
            parser.skip();
        }
        let span = match parser.edits.last() {
            Some(skipped) => skipped.span,
            None => Span::new(parser.last_end, parser.last_end),
        };
        if parser.session.has_values {
            parser.client.insert(symbol, span);
        }
        match parser.client.peek(0).0 {
            Some(END) => self.complete(),
            _ => {
                parser.set_last_end(span.end);
                Ok(true)
            }
        }
    }

    /// Skips to where parsing can go on, as it is or after closing a few open constructs.
    pub(super) fn fall_back(&mut self) -> Result<bool, Error> {
        let Parser {
            stacks, session, ..
        } = &mut self.parser;
        let budget = &mut session.budget;
        let before = stacks.steps;
        let mut completion = Completion::new(stacks);
        let deadline = before + budget.allowance();
        completion.extend(stacks, &self.preferences, FALLBACK_INSERTIONS, deadline);
        budget.spend(stacks.steps - before);
        let current = stacks.current();
        while self.parser.client.peek(0).0 != Some(END) {
            if self.resumes(current) {
                return Ok(true);
            }
            if let Some(last) = completion
                .path
                .iter()
                .position(|&(_, stack)| self.resumes(stack))
            {
                return self.insert_all(&completion.path[..=last]);
            }
            self.parser.skip();
        }
        self.complete()
    }

    /// Inserts what the parse needs to end here.
    fn complete(&mut self) -> Result<bool, Error> {
        let Parser {
            stacks, session, ..
        } = &mut self.parser;
        let budget = &mut session.budget;
        let deadline = stacks.steps + budget.for_completion(stacks.real().len());
        let mut completion = Completion::new(stacks);
        while !completion.is_complete() {
            let deadline = deadline.min(stacks.steps + 4 * budget::MAX_SEARCH_STEPS);
            if !completion.close(stacks, &self.preferences, deadline) {
                return Ok(false);
            }
        }
        self.insert_all(&completion.path)
    }

    fn insert_all(&mut self, path: &[(u32, StackId)]) -> Result<bool, Error> {
        for &(terminal, _) in path {
            self.parser.insert(terminal)?;
        }
        Ok(true)
    }
}
