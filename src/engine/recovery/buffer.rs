//! The client as recovery sees it: with a buffer of the tokens that were read ahead, and behind a
//! trait object, so that recovery is compiled once and not for each grammar.

use alloc::collections::VecDeque;

use crate::{
    Error, Span,
    engine::{Client, Insertion, Lexeme},
};

pub(super) trait BufferedClient {
    /// The terminal of the token `index` places ahead, or `None` for unreadable text; and its span.
    fn peek(&mut self, index: usize) -> (Option<u32>, Span);
    /// Drops the first token of the queue. If it was unreadable text, gives its error.
    fn delete(&mut self) -> Option<Error>;
    /// Shifts the first token of the queue.
    fn shift(&mut self);
    fn insertion(&self, terminal: u32) -> Insertion;
    fn insert(&mut self, terminal: u32, span: Span);
    fn reduce(&mut self, production: u32) -> Result<(), Error>;
    fn discard(&mut self, state: u32);
    fn locate(&mut self, error: &mut Error);
    fn horizon(&self) -> usize;
}

pub(super) struct Buffered<'c, C: Client> {
    pub(super) client: &'c mut C,
    pub(super) queue: VecDeque<Result<Lexeme<C::Token>, Error>>,
}

impl<C: Client> BufferedClient for Buffered<'_, C> {
    fn peek(&mut self, index: usize) -> (Option<u32>, Span) {
        while self.queue.len() <= index {
            self.queue.push_back(self.client.read());
        }
        match &self.queue[index] {
            Ok(lexeme) => (Some(lexeme.terminal), lexeme.span),
            Err(error) => (None, error.span()),
        }
    }

    fn delete(&mut self) -> Option<Error> {
        self.queue.pop_front()?.err()
    }

    fn shift(&mut self) {
        if let Some(Ok(lexeme)) = self.queue.pop_front() {
            self.client.shift(lexeme);
        }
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
