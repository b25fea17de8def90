//! The client as recovery sees it: with a buffer of the tokens that were read ahead, and behind a
//! trait object, so that recovery is compiled once and not for each grammar.

use alloc::collections::VecDeque;

use crate::{
    Error, Span,
    engine::{Client, Insertion, Lexeme, Rescan, Restart},
};

/// The terminals that a search looks at.
pub(super) trait Lookahead {
    /// The terminal `index` places ahead. `None` is unreadable text, or a token not yet known.
    fn terminal(&mut self, index: usize) -> Option<u32>;
    /// How far ahead it is worth looking.
    fn horizon(&self) -> usize;
}

pub(in crate::engine) trait BufferedClient {
    /// The [terminal](Lookahead::terminal) `index` places ahead, and the text that it covers.
    fn peek(&mut self, index: usize) -> (Option<u32>, Span);
    /// The error of the unreadable text at `index`, which has been peeked at.
    fn error(&self, index: usize) -> Option<&Error>;
    /// How many tokens have been read ahead.
    fn buffered(&self) -> usize;
    /// For a push parser, which cannot read: how many tokens must be buffered to repair an error.
    fn window(&self) -> Option<usize>;
    /// Drops the first token of the buffer. If it was unreadable text, gives its error.
    fn delete(&mut self) -> Option<Error>;
    /// Shifts the first token of the buffer.
    fn shift(&mut self);
    /// Drops what has been read ahead, and moves the lexer.
    fn restart(&mut self, restart: Restart);
    fn lexer(&mut self) -> Option<&mut dyn Rescan>;
    fn insertion(&self, terminal: u32) -> Insertion;
    fn insert(&mut self, terminal: u32, span: Span);
    fn reduce(&mut self, production: u32) -> Result<(), Error>;
    fn discard(&mut self, state: u32);
    fn locate(&mut self, error: &mut Error);
    fn horizon(&self) -> usize;
}

impl Lookahead for &mut dyn BufferedClient {
    fn terminal(&mut self, index: usize) -> Option<u32> {
        self.peek(index).0
    }

    fn horizon(&self) -> usize {
        BufferedClient::horizon(*self)
    }
}

/// Tokens and unreadable text that have been read, and not yet parsed.
pub(crate) struct Buffer<T>(VecDeque<Result<Lexeme<T>, Error>>);

impl<T> Default for Buffer<T> {
    fn default() -> Self {
        Self(VecDeque::new())
    }
}

impl<T> Buffer<T> {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(in crate::engine) fn len(&self) -> usize {
        self.0.len()
    }

    /// Adds an item. A run of unrecognized text becomes one.
    pub(in crate::engine) fn push(&mut self, item: Result<Lexeme<T>, Error>) {
        let absorbed = match (self.0.back_mut(), &item) {
            (Some(Err(last)), Err(next)) => last.absorb(next),
            _ => false,
        };
        if !absorbed {
            self.0.push_back(item);
        }
    }

    /// Whether the item at `index` is known, and can grow no more.
    fn is_final(&self, index: usize) -> bool {
        match self.0.get(index) {
            Some(Err(error)) if error.is_unrecognized() => index + 1 < self.0.len(),
            item => item.is_some(),
        }
    }

    pub(in crate::engine) fn with<'a, C>(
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

pub(in crate::engine) struct Buffered<'a, C: Client> {
    client: &'a mut C,
    buffer: &'a mut Buffer<C::Token>,
    window: Option<usize>,
}

impl<C: Client> BufferedClient for Buffered<'_, C> {
    fn peek(&mut self, index: usize) -> (Option<u32>, Span) {
        while !self.buffer.is_final(index) && self.window.is_none() {
            self.buffer.push(self.client.read());
        }
        match self.buffer.0.get(index) {
            Some(Ok(lexeme)) => (Some(lexeme.terminal), lexeme.span),
            Some(Err(error)) => (None, error.extent()),
            None => (None, Span::default()),
        }
    }

    fn error(&self, index: usize) -> Option<&Error> {
        self.buffer.0.get(index)?.as_ref().err()
    }

    fn buffered(&self) -> usize {
        self.buffer.len()
    }

    fn window(&self) -> Option<usize> {
        self.window
    }

    fn delete(&mut self) -> Option<Error> {
        self.buffer.0.pop_front()?.err()
    }

    fn shift(&mut self) {
        if let Some(Ok(lexeme)) = self.buffer.0.pop_front() {
            self.client.shift(lexeme);
        }
    }

    fn restart(&mut self, restart: Restart) {
        if let Some(lexer) = self.client.lexer() {
            lexer.restart(restart);
            self.buffer.0.clear();
        }
    }

    fn lexer(&mut self) -> Option<&mut dyn Rescan> {
        self.client.lexer()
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
