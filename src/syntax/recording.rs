//! The engine's client for a syntax tree.

use super::builder::Builder;
use super::events::Class;
use super::language::{Language, StateOf};
use crate::engine::{self, Generalized, Insertion, Lexeme, Match, Rescan, Steer, Tables};
use crate::parser::client::{Client, Read, is_generalized};
use crate::parser::packed::{Packed, Pairs};
use crate::parser::{Machine, text::Text};
use crate::{Error, Span};
use core::marker::PhantomData;

/// How many tokens a repair reads ahead. It is fewer than for `parse_recovering`, as someone is waiting.
const HORIZON: usize = 1000;

/// The machine of a parse that keeps no values.
pub(super) struct Idle<L>(PhantomData<L>);

impl<'src, L: Language> Machine<'src> for Idle<L> {
    type Token = L::Token<'src>;
    type Context = StateOf<'src, L>;
    type Output = ();

    const TABLES: &'static Packed = L::TABLES;
    const GROWTH: Pairs = Pairs::new(&[]);
    const SHARES_STATE: bool = false;
    const FORKS: bool = L::FORKS;
    const TRACES: bool = true;

    fn with_empty_stacks() -> Self {
        Self(PhantomData)
    }

    #[inline(always)]
    fn state(context: &mut Self::Context) -> &mut Self::Context {
        context
    }

    fn shift(&mut self, _: u32, _: &mut Option<Self::Token>, _: Span) {}

    fn reduce(&mut self, _: u32, _: usize, _: &mut Self::Context) -> Result<(), Error> {
        Ok(())
    }

    fn discard(&mut self, _: u32) -> Option<Span> {
        None
    }

    fn finish(&mut self) {}
}

/// The engine's client: it takes its tokens as any parser of a text does, and writes the moves down.
pub(super) struct Recording<'a, 'src, L: Language> {
    pub(super) tokens: Client<'a, 'src, Idle<L>, Text<'src, L::Token<'src>>>,
    pub(super) builder: &'a mut Builder,
    /// The offset from which on the chunk may end, and the end of the last token if that had text.
    pub(super) pause_at: usize,
    pub(super) token_end: usize,
}

impl<L: Language> Recording<'_, '_, L> {
    #[inline(always)]
    fn token(&mut self, class: Class, terminal: u32, span: Span) {
        self.token_end = if span.is_empty() { 0 } else { span.end };
        (self.builder).token(class, terminal, span, &mut self.tokens.source.scanner.trace);
    }
}

impl<'src, L: Language> engine::Client for Recording<'_, 'src, L> {
    /// Conversions are made for their errors, and their values are dropped at once.
    type Token = ();

    const IS_GENERALIZED: bool = is_generalized::<Idle<L>>();

    #[inline(always)]
    fn read(&mut self) -> Result<Lexeme<()>, Error> {
        self.tokens.read_into(&mut None)
    }

    #[inline(always)]
    fn shift(&mut self, lexeme: Lexeme<()>) {
        self.token(Class::Token, lexeme.terminal, lexeme.span);
    }

    fn insertion(&self, _: u32) -> Insertion {
        Insertion::Free
    }

    fn insert(&mut self, terminal: u32, span: Span) {
        match Some(terminal) == L::TABLES.error {
            true => self
                .builder
                .error(span, &mut self.tokens.source.scanner.trace),
            false => self.token(Class::Missing, terminal, span),
        }
    }

    fn imply(&mut self, terminal: u32, span: Span) {
        self.token(Class::Token, terminal, span);
    }

    #[inline(always)]
    fn reduce(&mut self, production: u32) -> Result<(), Error> {
        let (length, _) = L::TABLES.reduction(production);
        (self.builder).node(
            production as u16,
            length as usize,
            L::SHAPES.extends_list(production),
        );
        Ok(())
    }

    fn discard(&mut self, _: u32) {
        self.builder.discard();
    }

    fn locate(&mut self, error: &mut Error) {
        self.tokens.locate(error);
    }

    fn horizon(&self) -> usize {
        HORIZON
    }

    #[inline(always)]
    fn wants_pause(&self) -> bool {
        self.token_end >= self.pause_at
    }

    fn lexer(&mut self) -> Option<&mut dyn Rescan> {
        self.tokens.lexer()
    }

    fn generalized(&self) -> Generalized {
        self.tokens.generalized()
    }

    fn steer(&mut self) -> Option<&mut dyn Steer> {
        self.tokens.steer()
    }

    fn settle(&mut self, span: Span, chosen: Match) -> Result<Lexeme<()>, Error> {
        without_value(self.tokens.settle(span, chosen))
    }

    fn build(&mut self, terminal: u32, span: Span) -> Result<Lexeme<()>, Error> {
        without_value(self.tokens.build(terminal, span))
    }
}

#[inline(always)]
fn without_value<T>(read: Read<T>) -> Result<Lexeme<()>, Error> {
    Ok(read?.exchange(()).0)
}

/// Whether the grammar has forks, contextual tokens or an implied one.
pub(super) const fn may_fork<L: Language>() -> bool {
    is_generalized::<Idle<L>>()
}
