//! Runs the engine on a table in memory, to build a parse tree.

use std::{string::String, vec::Vec};

use super::{
    grammar::{self, Grammar, ProductionId, Terminal, Tree, TreeBuilder},
    input::Reader,
};
use crate::engine::{
    self, Client, END, Generalized, Implied, Insertion, Lexeme, Locator, Rescan, Start, Tables,
    fork::DEFAULT_BUDGET,
};
use crate::{Error, Span};

/// `IS_GENERALIZED` must be set if the tables fork, or a token is `implied`.
pub(super) fn build_tree<const IS_GENERALIZED: bool>(
    grammar: &Grammar,
    tables: &impl Tables,
    implied: Option<Implied>,
    input: &[u8],
    reader: &mut Reader<'_>,
) -> (Option<Tree>, Vec<Error>) {
    let mut client = Builder::<IS_GENERALIZED> {
        input,
        reader,
        implied,
        tree: TreeBuilder::new(grammar),
        spans: Vec::new(),
        discarded: None,
        locator: Locator::default(),
        grammar,
    };
    let (whole, errors) = engine::recover(tables, &mut client, Start::new(), usize::MAX);
    (client.tree.finish().filter(|_| whole), errors)
}

struct Builder<'a, 'r, const IS_GENERALIZED: bool> {
    implied: Option<Implied>,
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

impl<const IS_GENERALIZED: bool> Builder<'_, '_, IS_GENERALIZED> {
    fn push(&mut self, terminal: u32, span: Span) {
        self.spans.push((!span.is_empty()).then_some(span));
        self.tree.shift(grammar::Lexeme {
            terminal: Terminal::new(terminal as usize),
            text: &String::from_utf8_lossy(&self.input[span.range()]),
            span: span.range(),
        });
    }
}

impl<const IS_GENERALIZED: bool> Client for Builder<'_, '_, IS_GENERALIZED> {
    type Token = ();

    const IS_GENERALIZED: bool = IS_GENERALIZED;

    fn generalized(&self) -> Generalized {
        Generalized {
            fork_budget: DEFAULT_BUDGET,
            implied: self.implied,
        }
    }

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
