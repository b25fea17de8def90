//! The generated lexer as a source of tokens.

use super::Machine;
use super::client::{Client, Read, Source, of_item};
use super::direct::{self, Handover, Registers};
use crate::engine::{
    Contextual, DryToken, Lexeme, Match, Nesting, Origin, Rescan, Restart, Start, Steer,
};
use crate::lexer::checkpoint::Checkpoint;
use crate::lexer::pass::Stage;
use crate::lexer::scanner::Scanner;
use crate::lexer::trace::Probe;
use crate::lexer::{Consumer, Found, Lexicon};
use crate::{Error, ErrorKind, Span};
use alloc::vec::Vec;

/// How often the whole text may be read for contextual matches that the parser then turns down.
const MAX_REREADS: usize = 256;

pub(crate) struct Text<'src, T: Lexicon<'src>> {
    pub(crate) scanner: Scanner<'src, T>,
    at: usize,
    /// How many bytes have been matched and given back.
    given_back: usize,
    pass: T::Pass,
}

impl<'src, T: Lexicon<'src>> Text<'src, T> {
    pub(super) fn new(input: &'src T::Input) -> Self {
        let mut scanner = Scanner::new(input);
        scanner.serve_parser();
        Self {
            scanner,
            at: 0,
            given_back: 0,
            pass: T::Pass::default(),
        }
    }

    /// A lexer for a syntax tree, which begins at `checkpoint`.
    pub(crate) fn traced(input: &'src T::Input, checkpoint: Checkpoint) -> Self {
        let mut text = Self::new(input);
        text.scanner.trace.is_on = true;
        text.scanner.note_exceptions(false);
        text.at = text.scanner.resume(checkpoint);
        text.scanner.set_landmark(text.at);
        text
    }

    /// Where the lexer is, when the parser has taken all up to `end`. Nothing before is needed again.
    pub(crate) fn mark(&mut self, end: usize) -> Checkpoint {
        self.scanner.trace.forget_up_to(end);
        self.scanner.set_landmark(self.at);
        self.scanner.checkpoint(self.at)
    }

    /// What the first callback that reads ahead makes of the text at `at`, in `mode`.
    pub(crate) fn probe(&mut self, state: &mut T::State, mode: u16, at: usize) -> Option<Probe> {
        self.scanner.trace.probes.clear();
        self.scanner.mode = mode;
        T::scan_traced(&mut self.scanner, state, at);
        self.scanner.trace.probes.first().copied()
    }

    #[inline(always)]
    fn find<M: Machine<'src>>(&mut self, state: &mut T::State) -> Found {
        if M::TRACES {
            T::scan_traced(&mut self.scanner, state, self.at)
        } else {
            T::scan_shared(&mut self.scanner, state, self.at)
        }
    }

    /// Moves past what the lexer has just found, and makes its token in `slot`.
    #[inline(always)]
    fn take_into(&mut self, found: Found, slot: &mut Option<T>) -> Result<Lexeme<()>, Error> {
        let previous_end = core::mem::replace(&mut self.at, found.2);
        direct::lexeme_into(&mut self.scanner, found, slot).map_err(|mut error| {
            self.at = self
                .scanner
                .explain(&mut error, previous_end, Consumer::Parser);
            error
        })
    }

    fn take(&mut self, found: Found) -> Read<T> {
        let mut token = None;
        Ok(self.take_into(found, &mut token)?.take(&mut token))
    }

    fn read_through_pass<M: Machine<'src>>(&mut self, state: &mut T::State) -> Read<T> {
        loop {
            if let Some(item) = self.pass.take() {
                return of_item(item);
            }
            let found = self.find::<M>(state);
            let read = self.take(found);
            self.pass
                .give(read.map(|lexeme| (lexeme.token, lexeme.span)));
        }
    }

    /// As [`direct::run`].
    #[inline]
    pub(super) fn run_direct<M: Machine<'src, Token = T>>(
        &mut self,
        machine: &mut M,
        context: &mut M::Context,
        mut registers: Registers,
        states: Vec<u32>,
        depth_limit: usize,
    ) -> Result<Handover<T>, Error> {
        let scanner = &mut self.scanner;
        let ran = direct::run(
            machine,
            scanner,
            context,
            &mut registers,
            states,
            depth_limit,
        );
        let mut handover = ran.map_err(|mut error| {
            scanner.locate(&mut error);
            error
        })?;
        if let Some(Start {
            pending, last_end, ..
        }) = &mut handover
        {
            self.at = match pending {
                Some(Err(error)) => scanner.explain(error, *last_end, Consumer::Parser),
                _ => registers.found.2,
            };
        }
        Ok(handover)
    }
}

impl<'src, M: Machine<'src>> Source<'src, M> for Text<'src, M::Token> {
    const IS_TEXT: bool = true;

    fn read(&mut self, context: &mut M::Context) -> Read<M::Token> {
        if <M::Token as Lexicon>::Pass::IS_PASS {
            return self.read_through_pass::<M>(M::state(context));
        }
        let found = self.find::<M>(M::state(context));
        self.take(found)
    }

    #[inline(always)]
    fn read_into(
        &mut self,
        context: &mut M::Context,
        slot: &mut Option<M::Token>,
    ) -> Result<Lexeme<()>, Error> {
        if <M::Token as Lexicon>::Pass::IS_PASS {
            return Ok(self.read_through_pass::<M>(M::state(context))?.put(slot));
        }
        let (state, bytes) = (M::state(context), self.scanner.bytes());
        let found = match M::TRACES {
            true => self.find::<M>(state),
            false => {
                M::Token::scan_expecting::<{ u128::MAX }>(&mut self.scanner, state, bytes, self.at)
            }
        };
        self.take_into(found, slot)
    }

    fn locate(&mut self, error: &mut Error) {
        self.scanner.locate(error);
    }

    fn lexer<'c>(client: &'c mut Client<'_, 'src, M, Self>) -> Option<&'c mut dyn Rescan> {
        // A dry run makes no values, so it cannot tell what a pass would make of its tokens.
        if <M::Token as Lexicon>::Pass::IS_PASS {
            None
        } else {
            Some(client)
        }
    }

    fn steer<'c>(client: &'c mut Client<'_, 'src, M, Self>) -> Option<&'c mut dyn Steer> {
        Some(client)
    }

    #[inline]
    fn settle(&mut self, context: &mut M::Context, span: Span, chosen: Match) -> Read<M::Token> {
        // In `a/[/[/[ … ]/` each `/` begins a regex to the end of the text, which would be quadratic.
        let length = self.scanner.bytes().len();
        self.given_back += span.end - chosen.span.end;
        if self.given_back / MAX_REREADS > length + 4096 {
            self.at = length;
            let kind = ErrorKind::TooManyReadings {
                budget: MAX_REREADS,
            };
            return Err(Error::new(kind, Span::new(span.start, length)));
        }
        self.at = span.start;
        let found = match M::TRACES {
            true => self.scanner.settle::<true>(M::state(context), span, chosen),
            false => self
                .scanner
                .settle::<false>(M::state(context), span, chosen),
        };
        self.take(found)
    }

    fn build(&mut self, terminal: u32, span: Span) -> Read<M::Token> {
        direct::lexeme(&mut self.scanner, (terminal, span.start, span.end))
    }

    #[inline]
    fn run_direct(
        client: &mut Client<'_, 'src, M, Self>,
        start: Start<Option<M::Token>>,
        depth_limit: usize,
    ) -> Result<Handover<M::Token>, Error> {
        let Client {
            machine,
            context,
            source,
            at,
            ..
        } = client;
        let registers = Registers::new(start.last_end, true);
        let handover =
            source.run_direct(*machine, context, registers, start.states, depth_limit)?;
        *at = handover.as_ref().map_or(*at, |start| start.last_end);
        Ok(handover)
    }
}

impl<'src, M: Machine<'src>> Rescan for Client<'_, 'src, M, Text<'src, M::Token>> {
    fn text(&self) -> &[u8] {
        self.source.scanner.bytes()
    }

    fn dry_run(&mut self, origin: Origin, visit: &mut dyn FnMut(Option<u32>, Span) -> bool) {
        let Text { scanner, at, .. } = &mut self.source;
        scanner.dry_run(M::state(self.context), *at, origin, visit);
    }

    fn open_modes(&mut self, at: usize) -> Vec<Option<Span>> {
        self.source.scanner.open_modes(M::state(self.context), at)
    }

    fn restart(&mut self, restart: Restart) {
        self.source.at =
            self.source
                .scanner
                .restart(M::state(self.context), restart, self.source.at);
    }

    fn has_layout(&self) -> bool {
        Scanner::<M::Token>::HAS_LAYOUT
    }

    fn nesting_change(&self, terminal: u32) -> Option<(i32, i32)> {
        Scanner::<M::Token>::nesting_change(terminal)
    }

    fn nesting(&mut self, at: usize, pending: usize) -> Option<Nesting> {
        self.source
            .scanner
            .nesting(M::state(self.context), at, pending)
    }
}

impl<'src, M: Machine<'src>> Steer for Client<'_, 'src, M, Text<'src, M::Token>> {
    fn text(&self) -> &[u8] {
        self.source.scanner.bytes()
    }

    fn contextual(&self) -> Option<&'static Contextual> {
        M::Token::CONTEXTUAL
    }

    fn mode(&self) -> u16 {
        self.source.scanner.mode
    }

    fn checkpoint(&self) -> Checkpoint {
        self.source.scanner.checkpoint(self.source.at)
    }

    fn resume(&mut self, checkpoint: Checkpoint) {
        self.source.at = self.source.scanner.resume(checkpoint);
        self.source.scanner.trace.catch_up(self.source.at);
        self.source.scanner.set_landmark(self.source.at);
    }

    fn scan_dry(&mut self, checkpoint: &mut Checkpoint, chosen: Option<Match>) -> DryToken {
        (self.source.scanner).scan_dry(M::state(self.context), checkpoint, chosen)
    }
}
