//! A generated machine and a source of tokens, joined for the table-driven engine.

use super::{Machine, direct};
use crate::engine::{self, Insertion, Lexeme, Origin, Rescan, Restart};
use crate::lexer::scanner::Scanner;
use crate::lexer::{Consumer, END, Lexicon};
use crate::{Error, Span};
use alloc::vec::Vec;

/// Tokens that are read ahead miss what actions would have told the lexer, so few are.
const SHARED_HORIZON: usize = 16;

pub(super) type Read<T> = Result<Lexeme<Option<T>>, Error>;

/// Where tokens come from.
pub(super) trait Source<'src, M: Machine<'src>>: Sized {
    fn read(&mut self, context: &mut M::Context) -> Read<M::Token>;

    fn locate(&mut self, _error: &mut Error) {}

    /// `client` as a lexer, if this source is one.
    fn lexer<'c>(_client: &'c mut Client<'_, 'src, M, Self>) -> Option<&'c mut dyn Rescan> {
        None
    }
}

/// The generated lexer.
pub(super) struct Text<'src, T: Lexicon<'src>> {
    pub(super) scanner: Scanner<'src, T>,
    pub(super) at: usize,
}

impl<'src, M: Machine<'src>> Source<'src, M> for Text<'src, M::Token> {
    #[inline(always)]
    fn read(&mut self, context: &mut M::Context) -> Read<M::Token> {
        let found = M::Token::scan_shared(&mut self.scanner, M::state(context), self.at);
        let previous_end = core::mem::replace(&mut self.at, found.2);
        direct::lexeme(&mut self.scanner, found).map_err(|mut error| {
            self.at = self
                .scanner
                .explain(&mut error, previous_end, Consumer::Parser);
            error
        })
    }

    fn locate(&mut self, error: &mut Error) {
        self.scanner.locate(error);
    }

    fn lexer<'c>(client: &'c mut Client<'_, 'src, M, Self>) -> Option<&'c mut dyn Rescan> {
        Some(client)
    }
}

impl<'src, M: Machine<'src>> Rescan for Client<'_, 'src, M, Text<'src, M::Token>> {
    fn text(&self) -> &[u8] {
        self.source.scanner.bytes()
    }

    fn dry_run(&mut self, origin: Origin, visit: &mut dyn FnMut(Option<u32>, Span) -> bool) {
        let Text { scanner, at } = &mut self.source;
        scanner.dry_run(M::state(self.context), *at, origin, visit);
    }

    fn open_modes(&self, at: usize) -> Vec<Option<Span>> {
        self.source.scanner.open_modes(at)
    }

    fn restart(&mut self, restart: Restart) {
        self.source.at = self.source.scanner.restart(restart, self.source.at);
    }
}

/// The user's own tokens.
pub(super) struct Items<I> {
    items: core::iter::Fuse<I>,
    at: usize,
}

impl<I: Iterator> Items<I> {
    pub(super) fn new(items: impl IntoIterator<IntoIter = I>) -> Self {
        Self {
            items: items.into_iter().fuse(),
            at: 0,
        }
    }
}

impl<'src, M, I> Source<'src, M> for Items<I>
where
    M: Machine<'src>,
    I: Iterator<Item: super::run::TokenItem<M::Token>>,
{
    fn read(&mut self, _context: &mut M::Context) -> Read<M::Token> {
        use super::run::TokenItem;
        let Some(item) = self.items.next() else {
            return Ok(end(self.at));
        };
        let item = item.into_token(self.at);
        let span = item.as_ref().map_or_else(Error::extent, |(_, span)| *span);
        self.at = self.at.max(span.end);
        item.map(|(token, span)| lexeme(token, span))
    }
}

pub(super) fn lexeme<'src, T: Lexicon<'src>>(token: T, span: Span) -> Lexeme<Option<T>> {
    Lexeme {
        terminal: token.terminal(),
        span,
        token: Some(token),
    }
}

pub(super) fn end<T>(at: usize) -> Lexeme<Option<T>> {
    Lexeme {
        terminal: END,
        span: Span::new(at, at),
        token: None,
    }
}

pub(super) struct Client<'a, 'src, M: Machine<'src>, S> {
    machine: &'a mut M,
    context: &'a mut M::Context,
    source: S,
    /// The end of the last token that was shifted.
    at: usize,
    /// Where the symbols start that have been dropped for the next `error`.
    dropped: Option<usize>,
}

impl<'a, 'src, M: Machine<'src>, S> Client<'a, 'src, M, S> {
    pub(super) fn new(
        machine: &'a mut M,
        context: &'a mut M::Context,
        source: S,
        at: usize,
    ) -> Self {
        Self {
            machine,
            context,
            source,
            at,
            dropped: None,
        }
    }
}

impl<'src, M: Machine<'src>, S: Source<'src, M>> engine::Client for Client<'_, 'src, M, S> {
    type Token = Option<M::Token>;

    #[inline(always)]
    fn read(&mut self) -> Read<M::Token> {
        self.source.read(self.context)
    }

    #[inline(always)]
    fn shift(&mut self, lexeme: Lexeme<Self::Token>) {
        self.at = lexeme.span.end;
        self.machine
            .shift(lexeme.terminal, lexeme.token, lexeme.span);
    }

    fn insertion(&self, terminal: u32) -> Insertion {
        if M::TABLES.terminals[terminal as usize].insertable {
            Insertion::Free
        } else {
            Insertion::Valueless
        }
    }

    fn insert(&mut self, terminal: u32, mut span: Span) {
        if let Some(start) = self.dropped.take() {
            span = Span::new(start, if span.is_empty() { self.at } else { span.end });
        }
        self.shift(Lexeme {
            terminal,
            span,
            token: None,
        });
    }

    #[inline(always)]
    fn reduce(&mut self, production: u32) -> Result<(), Error> {
        self.machine.reduce(production, self.at, self.context)
    }

    fn discard(&mut self, state: u32) {
        let span = self.machine.discard(state).filter(|span| !span.is_empty());
        self.dropped = span.map(|span| span.start).or(self.dropped);
    }

    fn horizon(&self) -> usize {
        if M::SHARES_STATE {
            SHARED_HORIZON
        } else {
            engine::HORIZON
        }
    }

    fn locate(&mut self, error: &mut Error) {
        self.source.locate(error);
    }

    fn lexer(&mut self) -> Option<&mut dyn Rescan> {
        S::lexer(self)
    }
}
