//! Small grammars, tables in the form that the macros give them, and a client that prints trees.

use std::cell::Cell;

use parsewright::engine::{self, Action, Client, Insertion, Lexeme, Locator, Start, Tables};
use parsewright::lab::grammar::{
    Grammar, GrammarBuilder, Nonterminal, ProductionId, Symbol, Terminal,
};
use parsewright::lab::lr::{self, Algorithm, Automaton, StateId, Table};
use parsewright::{Error, Span};
use proptest::prelude::*;

pub const ALGORITHMS: [Algorithm; 5] = [
    Algorithm::Lr0,
    Algorithm::Slr,
    Algorithm::Lalr,
    Algorithm::Ielr,
    Algorithm::Lr1,
];

pub const STATEMENTS: &str = "P: P S | \nS: n = E ; | { P }\nE: E + T | T\nT: n | 1 | ( E )";

pub fn cases(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A line is `A: x y | z`. Each symbol is one character: a capital is a nonterminal, `!` is
/// `error`, and punctuation gets quotes for its name.
pub fn grammar(text: &str) -> Grammar {
    let mut builder = GrammarBuilder::new();
    let mut symbols: Vec<(char, Symbol)> = Vec::new();
    for line in text.lines() {
        let mut symbol = |builder: &mut GrammarBuilder, letter: char| {
            if let Some(known) = symbols.iter().find(|known| known.0 == letter) {
                return known.1;
            }
            let symbol = match letter {
                'A'..='Z' => builder.nonterminal(letter).into(),
                '!' => builder.error_terminal().into(),
                'a'..='z' | '0'..='9' => builder.terminal(letter).into(),
                _ => builder.terminal(format!("\"{letter}\"")).into(),
            };
            symbols.push((letter, symbol));
            symbol
        };
        let Symbol::Nonterminal(left) = symbol(&mut builder, line.as_bytes()[0].into()) else {
            panic!("{line} defines a terminal");
        };
        for right in line[2..].split('|') {
            let right = right.chars().filter(|letter| *letter != ' ');
            let right = right.map(|letter| symbol(&mut builder, letter)).collect();
            builder.production(left, right);
        }
    }
    builder.build(Nonterminal::new(1))
}

/// Grammars over `a` to `d` in which every nonterminal derives some text.
pub fn random_grammar() -> impl Strategy<Value = String> {
    let line = || ("[a-d]{0,2}", prop::collection::vec("[a-dA-C]{0,4}", 0..3));
    [line(), line(), line()].prop_map(|lines| {
        let lines = lines
            .into_iter()
            .zip('A'..)
            .map(|((base, mut rest), name)| {
                rest.push(base);
                format!("{name}: {}\n", rest.join("|"))
            });
        lines.collect()
    })
}

pub struct Built {
    pub grammar: Grammar,
    pub table: Table,
    /// Whether empty cells reduce by default, and lone reductions are made eagerly.
    compressed: bool,
    pub lookups: Cell<u64>,
}

impl Built {
    pub fn new(text: &str) -> Self {
        Self::with(text, Algorithm::Lalr, true)
    }

    pub fn with(text: &str, algorithm: Algorithm, compressed: bool) -> Self {
        let grammar = grammar(text);
        let table = Table::new(&grammar, &Automaton::new(&grammar, algorithm).unwrap());
        Self {
            grammar,
            table,
            compressed,
            lookups: Cell::new(0),
        }
    }

    /// The terminal of a character.
    pub fn terminal(&self, letter: u8) -> Option<u32> {
        (1..self.terminal_count()).find(|&terminal| self.letter(terminal) == Some(letter))
    }

    pub fn letter(&self, terminal: u32) -> Option<u8> {
        match self.name(terminal).as_bytes() {
            &[letter] | &[b'"', letter, b'"'] => Some(letter),
            _ => None,
        }
    }

    pub fn letters(&self) -> Vec<u8> {
        (1..self.terminal_count())
            .filter_map(|terminal| self.letter(terminal))
            .collect()
    }

    pub fn parse(&self, input: &str) -> Result<String, Error> {
        let mut client = Printer::new(self, input);
        engine::parse(self, &mut client, Start::new(), usize::MAX).map(|()| client.tree())
    }

    pub fn recover(&self, input: &str) -> (Option<String>, Vec<Error>) {
        Printer::new(self, input).recover(usize::MAX)
    }

    /// The textbook's parser: how many tokens it shifts, and one more if it accepts.
    pub fn progress(&self, input: &[u8]) -> usize {
        let mut stack = vec![StateId::START];
        let terminals = input.iter().map(|&letter| self.terminal(letter).unwrap());
        for (index, terminal) in terminals.chain([0]).enumerate() {
            for reductions in 0.. {
                match self
                    .table
                    .action(stack[stack.len() - 1], Terminal::new(terminal as usize))
                {
                    Some(lr::Action::Shift(state)) => {
                        stack.push(state);
                        break;
                    }
                    Some(lr::Action::Accept) => break,
                    Some(lr::Action::Reduce(id)) if reductions < 300 => {
                        let production = self.grammar.production(id);
                        stack.truncate(stack.len() - production.right().len());
                        stack.push(
                            self.table
                                .goto(stack[stack.len() - 1], production.left())
                                .unwrap(),
                        );
                    }
                    _ => return index,
                }
            }
        }
        input.len() + 1
    }

    fn default_reduction(&self, state: u32) -> Option<u32> {
        let mut actions = self.table.actions(StateId::new(state as usize));
        actions.find_map(|(_, action)| match action {
            lr::Action::Reduce(production) if self.compressed => Some(production.index() as u32),
            _ => None,
        })
    }
}

impl Tables for Built {
    fn terminal_count(&self) -> u32 {
        self.grammar.terminals().len() as u32
    }

    fn action(&self, state: u32, terminal: u32) -> Action {
        self.lookups.set(self.lookups.get() + 1);
        match self.table.action(
            StateId::new(state as usize),
            Terminal::new(terminal as usize),
        ) {
            Some(lr::Action::Shift(state)) => Action::Shift(state.index() as u32),
            Some(lr::Action::Reduce(production)) => Action::Reduce(production.index() as u32),
            Some(lr::Action::Accept) => Action::Accept,
            None => self
                .default_reduction(state)
                .map_or(Action::Error, Action::Reduce),
        }
    }

    fn consistent_reduction(&self, state: u32) -> Option<u32> {
        let production = self.default_reduction(state)?;
        let only = lr::Action::Reduce(ProductionId::new(production as usize));
        let mut actions = self.table.actions(StateId::new(state as usize));
        actions
            .all(|(_, action)| action == only)
            .then_some(production)
    }

    fn reduction(&self, production: u32) -> (u32, u32) {
        let production = &self.grammar.productions()[production as usize];
        (
            production.right().len() as u32,
            production.left().index() as u32,
        )
    }

    fn goto(&self, state: u32, nonterminal: u32) -> u32 {
        let target = self.table.goto(
            StateId::new(state as usize),
            Nonterminal::new(nonterminal as usize),
        );
        target.unwrap().index() as u32
    }

    fn error_terminal(&self) -> Option<u32> {
        self.grammar
            .error_terminal()
            .map(|terminal| terminal.index() as u32)
    }

    fn name(&self, terminal: u32) -> &str {
        self.grammar.name(Terminal::new(terminal as usize))
    }

    fn display(&self, terminal: u32) -> Option<&str> {
        matches!(self.name(terminal), "8" | "9").then_some("digit")
    }
}

/// Reads one token a character, and writes a node of several symbols in angle brackets.
pub struct Printer<'a> {
    built: &'a Built,
    input: &'a [u8],
    pub position: usize,
    locator: Locator,
    pub values: Vec<String>,
    /// The productions reduced, each with how far the input had been read.
    pub reductions: Vec<(u32, usize)>,
    pub valueless: &'a str,
    pub never: &'a str,
    /// The action that would make this value fails.
    pub failing: &'a str,
}

impl<'a> Printer<'a> {
    pub fn new(built: &'a Built, input: &'a str) -> Self {
        Self {
            built,
            input: input.as_bytes(),
            position: 0,
            locator: Locator::default(),
            values: Vec::new(),
            reductions: Vec::new(),
            valueless: "",
            never: "",
            failing: "none",
        }
    }

    pub fn tree(&self) -> String {
        assert_eq!(self.values.len(), 1, "{:?}", self.values);
        self.values[0].clone()
    }

    pub fn recover(&mut self, depth_limit: usize) -> (Option<String>, Vec<Error>) {
        let (whole, errors) = engine::recover(self.built, self, Start::new(), depth_limit);
        (whole.then(|| self.tree()), errors)
    }
}

impl Client for Printer<'_> {
    type Token = char;

    fn read(&mut self) -> Result<Lexeme<char>, Error> {
        while self
            .input
            .get(self.position)
            .is_some_and(u8::is_ascii_whitespace)
        {
            self.position += 1;
        }
        let start = self.position;
        let Some(&letter) = self.input.get(start) else {
            return Ok(Lexeme {
                terminal: 0,
                span: Span::new(start, start),
                token: '$',
            });
        };
        self.position += 1;
        let span = Span::new(start, self.position);
        match self.built.terminal(letter) {
            Some(terminal) => Ok(Lexeme {
                terminal,
                span,
                token: letter.into(),
            }),
            None => Err(Error::unrecognized(span)),
        }
    }

    fn shift(&mut self, lexeme: Lexeme<char>) {
        self.values.push(lexeme.token.into());
    }

    fn insertion(&self, terminal: u32) -> Insertion {
        let letter = char::from(self.built.letter(terminal).unwrap());
        match (self.valueless.contains(letter), self.never.contains(letter)) {
            (true, _) => Insertion::Valueless,
            (_, true) => Insertion::Never,
            _ => Insertion::Free,
        }
    }

    fn insert(&mut self, terminal: u32, span: Span) {
        self.values.push(match self.built.letter(terminal) {
            Some(letter) => char::from(letter).into(),
            None => format!("!{:?}", span.range()),
        });
    }

    fn reduce(&mut self, production: u32) -> Result<(), Error> {
        self.reductions.push((production, self.position));
        let parts = self
            .values
            .split_off(self.values.len() - self.built.reduction(production).0 as usize);
        let parts: Vec<_> = parts.into_iter().filter(|part| !part.is_empty()).collect();
        let value = match parts.concat() {
            // Long inputs would take quadratic time.
            text if text.len() > 200 => "…".into(),
            text if parts.len() > 1 => format!("<{text}>"),
            text => text,
        };
        if value == self.failing {
            return Err(Error::action(Span::new(0, 1), Box::new(std::fmt::Error)));
        }
        self.values.push(value);
        Ok(())
    }

    fn discard(&mut self, _: u32) {
        self.values.pop().unwrap();
    }

    fn locate(&mut self, error: &mut Error) {
        self.locator.locate(self.input, error);
    }
}

/// Each error on a line of its own.
pub fn lines(errors: &[Error]) -> String {
    let lines: Vec<_> = errors.iter().map(Error::to_string).collect();
    lines.join("\n")
}
