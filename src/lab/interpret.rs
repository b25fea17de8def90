//! Runs the engine on a table in memory, to build a parse tree.

use std::{string::String, vec::Vec};

use super::{
    Parser,
    grammar::{self, Grammar, Nonterminal, ProductionId, Terminal, Tree, TreeBuilder},
    input::Reader,
    lr::{self, StateId},
};
use crate::engine::{self, Action, Client, END, Insertion, Lexeme, Locator, Rescan, Start, Tables};
use crate::{Error, Span};

pub(super) fn build_tree(
    grammar: &Grammar,
    tables: &impl Tables,
    input: &[u8],
    reader: &mut Reader<'_>,
) -> (Option<Tree>, Vec<Error>) {
    let mut client = Builder {
        input,
        reader,
        tree: TreeBuilder::new(grammar),
        spans: Vec::new(),
        discarded: None,
        locator: Locator::default(),
        grammar,
    };
    let (whole, errors) = engine::recover(tables, &mut client, Start::new(), usize::MAX);
    (client.tree.finish().filter(|_| whole), errors)
}

pub(super) struct Interpreted<'a>(pub(super) &'a Parser);

impl Tables for Interpreted<'_> {
    fn terminal_count(&self) -> u32 {
        self.0.grammar().terminals().len() as u32
    }

    fn action(&self, state: u32, terminal: u32) -> Action {
        match self.0.table.action(
            StateId::new(state as usize),
            Terminal::new(terminal as usize),
        ) {
            Some(lr::Action::Shift(state)) => Action::Shift(state.index() as u32),
            Some(lr::Action::Reduce(production)) => Action::Reduce(production.index() as u32),
            Some(lr::Action::Accept) => Action::Accept,
            None => Action::Error,
        }
    }

    fn consistent_reduction(&self, _: u32) -> Option<u32> {
        None
    }

    fn reduction(&self, production: u32) -> (u32, u32) {
        let production = &self.0.grammar().productions()[production as usize];
        (
            production.right().len() as u32,
            production.left().index() as u32,
        )
    }

    fn goto(&self, state: u32, nonterminal: u32) -> u32 {
        let target = self.0.table.goto(
            StateId::new(state as usize),
            Nonterminal::new(nonterminal as usize),
        );
        target
            .expect("a table that fits its grammar has a goto for every reduction")
            .index() as u32
    }

    fn error_terminal(&self) -> Option<u32> {
        self.0
            .grammar()
            .error_terminal()
            .map(|terminal| terminal.index() as u32)
    }

    fn name(&self, terminal: u32) -> &str {
        self.0.grammar().name(Terminal::new(terminal as usize))
    }

    fn display(&self, terminal: u32) -> Option<&str> {
        self.0.vocabulary.alias(Terminal::new(terminal as usize))
    }
}

struct Builder<'a, 'r> {
    grammar: &'a Grammar,
    input: &'a [u8],
    reader: &'a mut Reader<'r>,
    tree: TreeBuilder,
    /// Where the text of each symbol on the stack lies, if it has any.
    spans: Vec<Option<Span>>,
    /// The text of the symbols that the coming `error` replaces.
    discarded: Option<Span>,
    locator: Locator,
}

/// What two stretches, in order, cover together.
fn join(left: Option<Span>, right: Option<Span>) -> Option<Span> {
    Some(Span::new(left.or(right)?.start, right.or(left)?.end))
}

impl Builder<'_, '_> {
    fn push(&mut self, terminal: u32, span: Span) {
        self.spans.push((!span.is_empty()).then_some(span));
        self.tree.shift(grammar::Lexeme {
            terminal: Terminal::new(terminal as usize),
            text: &String::from_utf8_lossy(&self.input[span.range()]),
            span: span.range(),
        });
    }
}

impl Client for Builder<'_, '_> {
    type Token = ();

    fn read(&mut self) -> Result<Lexeme<()>, Error> {
        let (terminal, span) = match self.reader.next() {
            Some(item) => item.map(|(terminal, span)| (terminal.index() as u32, span))?,
            None => (END, Span::new(self.input.len(), self.input.len())),
        };
        Ok(Lexeme {
            terminal,
            span,
            token: (),
        })
    }

    fn shift(&mut self, lexeme: Lexeme<()>) {
        self.push(lexeme.terminal, lexeme.span);
    }

    fn insertion(&self, _: u32) -> Insertion {
        Insertion::Free
    }

    /// An `error` leaf has a span and no text: errors can nest, and their texts would be quadratic.
    fn insert(&mut self, terminal: u32, span: Span) {
        let covered = join(self.discarded.take(), (!span.is_empty()).then_some(span));
        self.spans.push(covered);
        self.tree.shift(grammar::Lexeme {
            terminal: Terminal::new(terminal as usize),
            text: "",
            span: covered.unwrap_or(span).range(),
        });
    }

    fn reduce(&mut self, production: u32) -> Result<(), Error> {
        let production = ProductionId::new(production as usize);
        let first = self.spans.len() - self.grammar.production(production).right().len();
        let covered = self.spans.drain(first..).fold(None, join);
        self.spans.push(covered);
        self.tree.reduce(production);
        Ok(())
    }

    fn discard(&mut self, _: u32) {
        self.discarded = join(self.spans.pop().flatten(), self.discarded);
        self.tree.pop();
    }

    fn lexer(&mut self) -> Option<&mut dyn Rescan> {
        self.reader.rescan()
    }

    fn locate(&mut self, error: &mut Error) {
        self.locator.locate(self.input, error);
    }
}
