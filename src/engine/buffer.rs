//! The client as forks and recovery see it: with a buffer of the tokens that were read ahead, and
//! behind a trait object, so that they are compiled once and not for each grammar.

use alloc::collections::VecDeque;

use super::contextual::{Match, Steer, Undecided};
use super::lattice::Lattice;
use super::{Client, END, Generalized, Insertion, Lexeme, Rescan, Restart};
use crate::lexer::UNDECIDED;
use crate::{Error, Span};

/// An index counts from the first token that is not [planned](Cursor::planned).
pub(super) trait BufferedClient {
    /// The terminal `index` places ahead, and the text that it covers. `None` is unreadable text, or a
    /// token not yet known. An undecided token is given as its [fallback](Waiting::fallback).
    fn peek(&mut self, index: usize) -> (Option<u32>, Span);
    /// The error of the unreadable text at `index`, which has been peeked at.
    fn error(&self, index: usize) -> Option<&Error>;
    /// The token at `index`, which has been peeked at, if it is undecided.
    fn undecided(&self, index: usize) -> Option<Waiting>;
    /// How many tokens have been read ahead.
    fn buffered(&self) -> usize;
    /// For a push parser, which cannot read: how many tokens must be buffered to repair an error.
    fn window(&self) -> Option<usize>;
    /// Drops the first token of the buffer. If it was unreadable text, gives its error.
    fn delete(&mut self) -> Option<Error>;
    /// Shifts the first token of the buffer.
    fn shift(&mut self);
    /// Makes the undecided token at `index` what was chosen. If that is skipped, the next token takes its place.
    fn settle(&mut self, index: usize, chosen: Match);
    /// Adds a token at `index` that the lexer has not given.
    fn put(&mut self, index: usize, terminal: u32, span: Span, why: Put);
    /// Drops the tokens from `index` on.
    fn truncate(&mut self, index: usize);
    /// Drops what has been read ahead, and moves the lexer.
    fn restart(&mut self, restart: Restart);
    fn cursor(&mut self) -> &mut Cursor;
    fn lexer(&mut self) -> Option<&mut dyn Rescan>;
    /// The lexer, with what dry runs have found beyond the buffer.
    fn steer(&mut self) -> Option<(&mut dyn Steer, &mut Lattice)>;
    fn generalized(&self) -> Option<Generalized>;
    fn insertion(&self, terminal: u32) -> Insertion;
    fn insert(&mut self, terminal: u32, span: Span);
    fn reduce(&mut self, production: u32) -> Result<(), Error>;
    fn discard(&mut self, state: u32);
    fn locate(&mut self, error: &mut Error);
    fn horizon(&self) -> usize;
}

/// Why a token is put into the buffer.
#[derive(Clone, Copy)]
pub(super) enum Put {
    /// A dry run has found it in the text.
    Found,
    Implied,
    /// A repair has planned it.
    Inserted,
}

/// An undecided token in the buffer.
#[derive(Clone, Copy)]
pub(super) struct Waiting {
    pub(super) token: Undecided,
    /// What it is if no reading takes it.
    pub(super) fallback: Match,
    /// Whether the lexer can go on before the choice is made. If not, this is last in the buffer.
    pub(super) is_soft: bool,
}

impl Waiting {
    pub(super) fn new(lexer: &dyn Steer, token: Undecided) -> Option<Self> {
        let contextual = lexer.contextual()?;
        Some(Self {
            token,
            fallback: contextual.fallback(lexer.text(), token),
            is_soft: contextual.of_code(token.code).are_soft,
        })
    }
}

enum Item<T> {
    Token(Lexeme<T>),
    Unreadable(Error),
    Undecided(Waiting),
    Implied(u32, Span),
    Inserted(u32, Span),
}

impl<T> From<Result<Lexeme<T>, Error>> for Item<T> {
    fn from(read: Result<Lexeme<T>, Error>) -> Self {
        read.map_or_else(Self::Unreadable, Self::Token)
    }
}

/// Where in the buffer a repair is at work.
#[derive(Default)]
pub(super) struct Cursor {
    /// How many tokens at the front are as the repair wants them, and have yet to be parsed.
    pub(super) planned: usize,
    /// The end of the token before the first that is not planned.
    pub(super) last_end: usize,
}

/// Tokens and unreadable text that have been read, and not yet parsed.
pub(crate) struct Buffer<T> {
    items: VecDeque<Item<T>>,
    cursor: Cursor,
    lattice: Lattice,
}

impl<T> Default for Buffer<T> {
    fn default() -> Self {
        Self {
            items: VecDeque::new(),
            cursor: Cursor::default(),
            lattice: Lattice::default(),
        }
    }
}

impl<T> Buffer<T> {
    pub(crate) fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    pub(super) fn len(&self) -> usize {
        self.items.len()
    }

    /// Adds what `client` has just read. A run of unrecognized text becomes one item.
    pub(super) fn push<C: Client<Token = T>>(
        &mut self,
        client: &mut C,
        read: Result<Lexeme<T>, Error>,
    ) {
        let absorbed = match (self.items.back_mut(), &read) {
            (Some(Item::Unreadable(last)), Err(next)) => last.absorb(next),
            _ => false,
        };
        if !absorbed {
            self.items.push_back(item(client, read));
        }
    }

    /// Adds the end of the input, whatever the text has there.
    pub(super) fn push_end(&mut self, span: Span) {
        self.items.push_back(Item::Inserted(END, span));
    }

    /// Whether reading on can change what is at `index`, which counts from the very front.
    fn is_open(&self, index: usize) -> bool {
        match (self.items.get(index), self.items.back()) {
            (_, Some(Item::Undecided(last))) if !last.is_soft => false,
            (Some(Item::Unreadable(error)), _) => {
                error.is_unrecognized() && index + 1 == self.items.len()
            }
            (item, _) => item.is_none(),
        }
    }

    fn get(&self, index: usize) -> Option<&Item<T>> {
        self.items.get(self.cursor.planned + index)
    }

    pub(super) fn with<'a, C>(
        &'a mut self,
        client: &'a mut C,
        window: Option<usize>,
    ) -> Buffered<'a, C>
    where
        C: Client<Token = T>,
    {
        Buffered {
            client,
            buffer: self,
            window,
        }
    }
}

fn item<C: Client>(client: &mut C, read: Result<Lexeme<C::Token>, Error>) -> Item<C::Token> {
    if let (
        true,
        Ok(Lexeme {
            terminal: code @ UNDECIDED..,
            span,
            ..
        }),
    ) = (C::IS_GENERALIZED, &read)
    {
        let waiting = client.steer().and_then(|lexer| {
            let (code, span, mode) = (*code, *span, lexer.mode());
            Waiting::new(lexer, Undecided { code, span, mode })
        });
        return waiting.map_or_else(
            || Item::Unreadable(Error::unrecognized(*span)),
            Item::Undecided,
        );
    }
    read.into()
}

pub(super) struct Buffered<'a, C: Client> {
    client: &'a mut C,
    buffer: &'a mut Buffer<C::Token>,
    window: Option<usize>,
}

impl<C: Client> BufferedClient for Buffered<'_, C> {
    fn peek(&mut self, index: usize) -> (Option<u32>, Span) {
        while self.buffer.is_open(self.buffer.cursor.planned + index) && self.window.is_none() {
            let read = self.client.read();
            self.buffer.push(self.client, read);
        }
        match self.buffer.get(index) {
            Some(Item::Token(lexeme)) => (Some(lexeme.terminal), lexeme.span),
            Some(Item::Unreadable(error)) => (None, error.extent()),
            Some(Item::Undecided(Waiting { fallback, .. })) => {
                (Some(fallback.entry.terminal), fallback.span)
            }
            Some(&(Item::Implied(terminal, span) | Item::Inserted(terminal, span))) => {
                (Some(terminal), span)
            }
            None => (None, Span::default()),
        }
    }

    fn error(&self, index: usize) -> Option<&Error> {
        match self.buffer.get(index)? {
            Item::Unreadable(error) => Some(error),
            _ => None,
        }
    }

    fn undecided(&self, index: usize) -> Option<Waiting> {
        match self.buffer.get(index)? {
            Item::Undecided(waiting) => Some(*waiting),
            _ => None,
        }
    }

    fn buffered(&self) -> usize {
        self.buffer.len() - self.buffer.cursor.planned
    }

    fn window(&self) -> Option<usize> {
        self.window
    }

    fn delete(&mut self) -> Option<Error> {
        if let Some(waiting) = self.undecided(0).filter(|waiting| !waiting.is_soft) {
            self.settle(0, waiting.fallback);
        }
        match self.buffer.items.remove(self.buffer.cursor.planned)? {
            Item::Unreadable(error) => Some(error),
            _ => None,
        }
    }

    fn shift(&mut self) {
        match self.buffer.items.pop_front() {
            Some(Item::Token(lexeme)) => self.client.shift(lexeme),
            Some(Item::Implied(terminal, span)) => self.client.imply(terminal, span),
            Some(Item::Inserted(terminal, span)) => self.client.insert(terminal, span),
            _ => {}
        }
    }

    fn settle(&mut self, index: usize, chosen: Match) {
        if let (true, Some(waiting)) = (C::IS_GENERALIZED, self.undecided(index)) {
            let read = match waiting.is_soft {
                true => self.client.build(chosen.entry.terminal, chosen.span),
                false => self.client.settle(waiting.token.span, chosen),
            };
            self.buffer.items[self.buffer.cursor.planned + index] = item(self.client, read);
            if !waiting.is_soft {
                self.buffer.lattice.clear();
            }
        }
    }

    fn put(&mut self, index: usize, terminal: u32, span: Span, why: Put) {
        if C::IS_GENERALIZED {
            let item = match why {
                Put::Found => self.client.build(terminal, span).into(),
                Put::Implied => Item::Implied(terminal, span),
                Put::Inserted => Item::Inserted(terminal, span),
            };
            self.buffer
                .items
                .insert(self.buffer.cursor.planned + index, item);
        }
    }

    fn truncate(&mut self, index: usize) {
        self.buffer
            .items
            .truncate(self.buffer.cursor.planned + index);
        self.buffer.lattice.clear();
    }

    fn restart(&mut self, restart: Restart) {
        if let Some(lexer) = self.client.lexer() {
            lexer.restart(restart);
            self.truncate(0);
        }
    }

    fn cursor(&mut self) -> &mut Cursor {
        &mut self.buffer.cursor
    }

    fn lexer(&mut self) -> Option<&mut dyn Rescan> {
        self.client.lexer()
    }

    fn steer(&mut self) -> Option<(&mut dyn Steer, &mut Lattice)> {
        Some((self.client.steer()?, &mut self.buffer.lattice))
    }

    fn generalized(&self) -> Option<Generalized> {
        C::IS_GENERALIZED.then(|| self.client.generalized())
    }

    fn insertion(&self, terminal: u32) -> Insertion {
        self.client.insertion(terminal)
    }

    fn insert(&mut self, terminal: u32, span: Span) {
        self.client.insert(terminal, span);
    }

    fn reduce(&mut self, production: u32) -> Result<(), Error> {
        self.client.reduce(production)
    }

    fn discard(&mut self, state: u32) {
        self.client.discard(state);
    }

    fn locate(&mut self, error: &mut Error) {
        self.client.locate(error);
    }

    fn horizon(&self) -> usize {
        self.client.horizon()
    }
}
