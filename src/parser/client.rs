//! A generated machine and a source of tokens, joined for the table-driven engine.

use super::{Machine, direct::Handover, run::Limits};
use crate::engine::{self, Generalized, Insertion, Lexeme, Match, Rescan, Start, Steer};
use crate::lexer::pass::Item;
use crate::lexer::{END, Lexicon};
use crate::{Error, Span};

/// Tokens that are read ahead miss what actions would have told the lexer, so few are.
const SHARED_HORIZON: usize = 16;

pub(crate) type Read<T> = Result<Lexeme<Option<T>>, Error>;

/// As [`engine::Client::IS_GENERALIZED`].
pub(crate) const fn is_generalized<'src, M: Machine<'src>>() -> bool {
    M::FORKS || M::Token::CONTEXTUAL.is_some() || M::Token::IMPLIED.is_some()
}

/// Where tokens come from. The methods are those of [`engine::Client`], and only a text needs most.
pub(crate) trait Source<'src, M: Machine<'src>>: Sized {
    const IS_TEXT: bool = false;
    const HORIZON: usize = engine::HORIZON;
    /// Whether it must be told of every reduction.
    const FOLLOWS_STACK: bool = false;

    fn read(&mut self, context: &mut M::Context) -> Read<M::Token>;

    #[inline(always)]
    fn read_into(
        &mut self,
        context: &mut M::Context,
        slot: &mut Option<M::Token>,
    ) -> Result<Lexeme<()>, Error> {
        Ok(self.read(context)?.put(slot))
    }

    fn locate(&mut self, _error: &mut Error) {}

    /// These three follow the parser's stack, for a source that must know what is still open.
    #[inline(always)]
    fn note_shift(&mut self, _span: Span) {}

    #[inline(always)]
    fn note_reduction(&mut self, _machine: &mut M, _production: u32) {}

    fn note_discard(&mut self) {}

    /// `client` as a lexer, if this source is one.
    fn lexer<'c>(_client: &'c mut Client<'_, 'src, M, Self>) -> Option<&'c mut dyn Rescan> {
        None
    }

    fn steer<'c>(_client: &'c mut Client<'_, 'src, M, Self>) -> Option<&'c mut dyn Steer> {
        None
    }

    fn settle(&mut self, _context: &mut M::Context, span: Span, _chosen: Match) -> Read<M::Token> {
        Err(Error::unrecognized(span))
    }

    fn build(&mut self, _terminal: u32, span: Span) -> Read<M::Token> {
        Err(Error::unrecognized(span))
    }

    fn run_direct(
        _client: &mut Client<'_, 'src, M, Self>,
        start: Start<Option<M::Token>>,
        _depth_limit: usize,
    ) -> Result<Handover<M::Token>, Error> {
        Ok(Some(start))
    }
}

/// The user's own tokens.
pub(crate) struct Items<I> {
    items: core::iter::Fuse<I>,
    at: usize,
}

impl<I: Iterator> Items<I> {
    pub(crate) fn new(items: impl IntoIterator<IntoIter = I>) -> Self {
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
    #[inline(always)]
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

pub(crate) fn lexeme<'src, T: Lexicon<'src>>(token: T, span: Span) -> Lexeme<Option<T>> {
    Lexeme {
        terminal: token.terminal(),
        span,
        token: Some(token),
    }
}

#[inline]
pub(crate) fn of_item<'src, T: Lexicon<'src>>(item: Item<T>) -> Read<T> {
    Ok(match item? {
        (Some(token), span) => lexeme(token, span),
        (None, span) => end(span.end),
    })
}

pub(crate) fn end<T>(at: usize) -> Lexeme<Option<T>> {
    Lexeme {
        terminal: END,
        span: Span::new(at, at),
        token: None,
    }
}

pub(crate) struct Client<'a, 'src, M: Machine<'src>, S> {
    pub(crate) machine: &'a mut M,
    pub(crate) context: &'a mut M::Context,
    pub(crate) source: S,
    /// The end of the last token that was shifted.
    pub(crate) at: usize,
    fork_budget: u32,
    /// Where the symbols start that have been dropped for the next `error`.
    dropped: Option<usize>,
}

impl<'a, 'src, M: Machine<'src>, S> Client<'a, 'src, M, S> {
    pub(crate) fn new(
        machine: &'a mut M,
        context: &'a mut M::Context,
        source: S,
        at: usize,
        limits: Limits,
    ) -> Self {
        Self {
            machine,
            context,
            source,
            at,
            fork_budget: limits.fork_budget,
            dropped: None,
        }
    }
}

impl<'src, M: Machine<'src>, S: Source<'src, M>> engine::Client for Client<'_, 'src, M, S> {
    type Token = Option<M::Token>;

    const IS_GENERALIZED: bool = is_generalized::<M>();
    const HAS_DIRECT_CODE: bool = M::DIRECT && S::IS_TEXT;
    const SKIPS_IDLE: bool = !M::FOLLOWS_STACK && !S::FOLLOWS_STACK;

    fn read(&mut self) -> Read<M::Token> {
        self.source.read(self.context)
    }

    #[inline(always)]
    fn read_into(&mut self, slot: &mut Self::Token) -> Result<Lexeme<()>, Error> {
        self.source.read_into(self.context, slot)
    }

    fn shift(&mut self, lexeme: Lexeme<Self::Token>) {
        let (lexeme, mut token) = lexeme.exchange(());
        self.shift_from(lexeme, &mut token);
    }

    #[inline(always)]
    fn shift_from(&mut self, lexeme: Lexeme<()>, slot: &mut Self::Token) {
        self.at = lexeme.span.end;
        self.source.note_shift(lexeme.span);
        self.machine.shift(lexeme.terminal, slot, lexeme.span);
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
        let reduced = self.machine.reduce(production, self.at, self.context);
        self.source.note_reduction(self.machine, production);
        reduced
    }

    fn discard(&mut self, state: u32) {
        self.source.note_discard();
        let span = self.machine.discard(state).filter(|span| !span.is_empty());
        self.dropped = span.map(|span| span.start).or(self.dropped);
    }

    fn horizon(&self) -> usize {
        if M::SHARES_STATE {
            SHARED_HORIZON
        } else {
            S::HORIZON
        }
    }

    fn locate(&mut self, error: &mut Error) {
        self.source.locate(error);
    }

    fn lexer(&mut self) -> Option<&mut dyn Rescan> {
        S::lexer(self)
    }

    fn generalized(&self) -> Generalized {
        Generalized {
            fork_budget: self.fork_budget,
            implied: M::Token::IMPLIED,
        }
    }

    fn steer(&mut self) -> Option<&mut dyn Steer> {
        if Self::IS_GENERALIZED {
            S::steer(self)
        } else {
            None
        }
    }

    #[inline]
    fn settle(&mut self, span: Span, chosen: Match) -> Read<M::Token> {
        self.source.settle(self.context, span, chosen)
    }

    fn build(&mut self, terminal: u32, span: Span) -> Read<M::Token> {
        self.source.build(terminal, span)
    }

    #[inline]
    fn run_direct(
        &mut self,
        start: Start<Self::Token>,
        depth_limit: usize,
    ) -> Result<Handover<M::Token>, Error> {
        S::run_direct(self, start, depth_limit)
    }
}
