//! A table in memory, as the engine sees it.

use super::{
    Parser,
    grammar::{Forking, Nonterminal, Terminal},
    lr::{self, Conflict, StateId},
};
use crate::engine::{Action, Tables};

#[derive(Clone, Copy, Debug)]
pub(super) struct Interpreted<'a> {
    pub(super) parser: &'a Parser,
    /// The conflicts that are followed as forks are. The others are settled as in yacc.
    conflicts: &'a [Conflict],
    /// Whether a cell that accepts may fork. Its reductions lead to a reading only in a cyclic grammar,
    /// but LR(0) and SLR have them in others too, and the engine's loop ends only at a plain accept.
    pub(super) forks_at_accept: bool,
}

impl<'a> Interpreted<'a> {
    /// It forks only where the rules of a compiled grammar allow it.
    pub(super) fn new(parser: &'a Parser) -> Self {
        Self {
            parser,
            conflicts: &[],
            forks_at_accept: false,
        }
    }

    pub(super) fn forking_at_conflicts(parser: &'a Parser) -> Self {
        Self {
            conflicts: parser.table.conflicts(),
            ..Self::new(parser)
        }
    }

    pub(super) fn has_forks(&self) -> bool {
        !self.conflicts.is_empty() || !self.parser.table.forks().is_empty()
    }

    /// The candidates of a cell that forks. Recovery shifts `error` in one way only.
    fn fork(&self, state: u32, terminal: u32) -> Option<&'a Conflict> {
        if !self.has_forks() || Some(terminal) == self.error_terminal() {
            return None;
        }
        if !self.forks_at_accept && self.settled_action(state, terminal) == Action::Accept {
            return None;
        }
        let wanted = (state as usize, terminal as usize);
        let cell = |conflict: &Conflict| (conflict.state().index(), conflict.terminal().index());
        let find =
            |cells: &'a [Conflict]| Some(&cells[cells.binary_search_by_key(&wanted, cell).ok()?]);
        find(self.conflicts).or_else(|| find(self.parser.table.forks()))
    }

    fn settled_action(&self, state: u32, terminal: u32) -> Action {
        match self.parser.table.action(
            StateId::new(state as usize),
            Terminal::new(terminal as usize),
        ) {
            Some(lr::Action::Shift(state)) => Action::Shift(state.index() as u32),
            Some(lr::Action::Reduce(production)) => Action::Reduce(production.index() as u32),
            Some(lr::Action::Accept) => Action::Accept,
            None => Action::Error,
        }
    }
}

impl Tables for Interpreted<'_> {
    fn terminal_count(&self) -> u32 {
        self.parser.grammar().terminals().len() as u32
    }

    fn action(&self, state: u32, terminal: u32) -> Action {
        match self.fork(state, terminal) {
            Some(_) => Action::Error,
            None => self.settled_action(state, terminal),
        }
    }

    fn forked_action(&self, state: u32, terminal: u32, index: usize) -> Option<Action> {
        let reductions = self.fork(state, terminal)?.productions().iter();
        let mut reductions = reductions.map(|id| Action::Reduce(id.index() as u32));
        match self.settled_action(state, terminal) {
            // A nonassociative token stays an error.
            Action::Error => None,
            Action::Reduce(_) => reductions.nth(index),
            shift => [shift].into_iter().chain(reductions).nth(index),
        }
    }

    fn is_preferred(&self, production: u32) -> bool {
        self.parser.grammar().productions()[production as usize].forking() == Forking::Prefer
    }

    fn rule_name(&self, production: u32) -> &str {
        let grammar = self.parser.grammar();
        let left = grammar.productions()[production as usize].left();
        let compiled = self.parser.rule_names.get(production as usize);
        compiled.copied().unwrap_or(grammar.name(left))
    }

    fn consistent_reduction(&self, _: u32) -> Option<u32> {
        None
    }

    fn reduction(&self, production: u32) -> (u32, u32) {
        let production = &self.parser.grammar().productions()[production as usize];
        (
            production.right().len() as u32,
            production.left().index() as u32,
        )
    }

    fn goto(&self, state: u32, nonterminal: u32) -> u32 {
        let target = self.parser.table.goto(
            StateId::new(state as usize),
            Nonterminal::new(nonterminal as usize),
        );
        target
            .expect("a table that fits its grammar has a goto for every reduction")
            .index() as u32
    }

    fn error_terminal(&self) -> Option<u32> {
        self.parser
            .grammar()
            .error_terminal()
            .map(|terminal| terminal.index() as u32)
    }

    fn name(&self, terminal: u32) -> &str {
        self.parser.grammar().name(Terminal::new(terminal as usize))
    }

    fn display(&self, terminal: u32) -> Option<&str> {
        self.parser
            .vocabulary
            .alias(Terminal::new(terminal as usize))
    }
}
