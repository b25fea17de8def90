//! The generated lexer as a source of tokens.

use super::Machine;
use super::client::{Client, Read, Source, of_item};
use super::direct::{self, Handover, Registers};
use crate::engine::{Contextual, DryToken, Match, Nesting, Origin, Rescan, Restart, Start, Steer};
use crate::lexer::checkpoint::Checkpoint;
use crate::lexer::pass::Stage;
use crate::lexer::scanner::Scanner;
use crate::lexer::{Consumer, Found, Lexicon};
use crate::{Error, ErrorKind, Span};
use alloc::vec::Vec;

/// How often the whole text may be read for contextual matches that the parser then turns down.
const MAX_REREADS: usize = 256;

pub(super) struct Text<'src, T: Lexicon<'src>> {
    pub(super) scanner: Scanner<'src, T>,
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

    /// Moves past what the lexer has just found, and makes its token.
    #[inline(always)]
    fn take(&mut self, found: Found) -> Read<T> {
        let previous_end = core::mem::replace(&mut self.at, found.2);
        direct::lexeme(&mut self.scanner, found).map_err(|mut error| {
            self.at = self
                .scanner
                .explain(&mut error, previous_end, Consumer::Parser);
            error
        })
    }

    fn read_through_pass(&mut self, state: &mut T::State) -> Read<T> {
        loop {
            if let Some(item) = self.pass.take() {
                return of_item(item);
            }
            let found = T::scan_shared(&mut self.scanner, state, self.at);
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

    #[inline(always)]
    fn read(&mut self, context: &mut M::Context) -> Read<M::Token> {
        if <M::Token as Lexicon>::Pass::IS_PASS {
            return self.read_through_pass(M::state(context));
        }
        let found = M::Token::scan_shared(&mut self.scanner, M::state(context), self.at);
        self.take(found)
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
        let found = self.scanner.scan_as(M::state(context), chosen);
        if chosen.span != span || !chosen.entry.is_simple() {
            self.scanner.set_landmark(found.2);
        }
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
        self.source.scanner.set_landmark(self.source.at);
    }

    fn scan_dry(&mut self, checkpoint: &mut Checkpoint, chosen: Option<Match>) -> DryToken {
        (self.source.scanner).scan_dry(M::state(self.context), checkpoint, chosen)
    }
}
