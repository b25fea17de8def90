//! The engine of compiled parsers, run on a list of terminals and building no tree.

use parsewright::engine::{self, Action, Client, Insertion, Lexeme, Start, Tables};
use parsewright::lab::grammar::{Grammar, Symbol, Terminal};
use parsewright::lab::lr::{self, Table};
use parsewright::{Error, Span};

pub struct Dense<'a> {
    grammar: &'a Grammar,
    actions: Vec<Vec<Action>>,
    gotos: Vec<Vec<u32>>,
}

impl<'a> Dense<'a> {
    pub fn new(grammar: &'a Grammar, table: &Table) -> Self {
        let action = |state, terminal| match table.action(state, terminal) {
            Some(lr::Action::Shift(state)) => Action::Shift(state.index() as u32),
            Some(lr::Action::Reduce(production)) => Action::Reduce(production.index() as u32),
            Some(lr::Action::Accept) => Action::Accept,
            None => Action::Error,
        };
        let goto = |state, name| table.goto(state, name).map_or(0, |to| to.index() as u32);
        Self {
            grammar,
            actions: table
                .states()
                .map(|state| grammar.terminals().map(|t| action(state, t)).collect())
                .collect(),
            gotos: table
                .states()
                .map(|state| grammar.nonterminals().map(|n| goto(state, n)).collect())
                .collect(),
        }
    }

    pub fn accepts(&self, tokens: &[Terminal]) -> bool {
        engine::parse(self, &mut Tokens(tokens, 0), Start::new(), usize::MAX).is_ok()
    }

    pub fn recover(&self, tokens: &[Terminal]) -> Vec<Error> {
        engine::recover(self, &mut Tokens(tokens, 0), Start::new(), usize::MAX).1
    }
}

impl Tables for Dense<'_> {
    fn terminal_count(&self) -> u32 {
        self.grammar.terminals().len() as u32
    }

    fn action(&self, state: u32, terminal: u32) -> Action {
        self.actions[state as usize][terminal as usize]
    }

    fn eager(&self, _: u32) -> Option<u32> {
        None
    }

    fn reduction(&self, production: u32) -> (u32, u32) {
        let production = &self.grammar.productions()[production as usize];
        (
            production.right().len() as u32,
            production.left().index() as u32,
        )
    }

    fn goto(&self, state: u32, nonterminal: u32) -> u32 {
        self.gotos[state as usize][nonterminal as usize]
    }

    fn error_terminal(&self) -> Option<u32> {
        None
    }

    fn name(&self, terminal: u32) -> &str {
        self.grammar
            .name(Symbol::Terminal(Terminal::new(terminal as usize)))
    }

    fn display(&self, _: u32) -> Option<&str> {
        None
    }
}

/// The terminals and the next one's index, which is also its place.
struct Tokens<'a>(&'a [Terminal], usize);

impl Client for Tokens<'_> {
    type Token = ();

    fn read(&mut self) -> Result<Lexeme<()>, Error> {
        let terminal = self
            .0
            .get(self.1)
            .map_or(engine::END, |next| next.index() as u32);
        self.1 += 1;
        Ok(Lexeme {
            terminal,
            span: Span::new(self.1 - 1, self.1),
            token: (),
        })
    }

    fn insertion(&self, _: u32) -> Insertion {
        Insertion::Free
    }

    fn reduce(&mut self, _: u32) -> Result<(), Error> {
        Ok(())
    }

    fn shift(&mut self, _: Lexeme<()>) {}
    fn insert(&mut self, _: u32, _: Span) {}
    fn discard(&mut self, _: u32) {}
    fn locate(&mut self, _: &mut Error) {}
}
