//! From input to terminals, by a lexer or by their names.

use std::{boxed::Box, vec, vec::Vec};

use parsewright_support::compat::pop_if;

use super::{
    Parser,
    automata::{ScanError, Scanner, Token},
    grammar::Terminal,
    names::names,
    vocabulary::Binding,
};
use crate::engine::{END, MAX_MODES_LEFT, Origin, Rescan, Restart};
use crate::error::unclosed::{COMMENTS, RereadBudget, holds_syntax, line_end, rest_of_line};
use crate::{Error, Span};

const UNKNOWN: &str = "the grammar has no such token";

/// The openers of strings and comments, beside [`COMMENTS`], each with a whole one as a sample.
const SAMPLES: [(&str, &str); 4] = [("\"", "\"a\""), ("'", "'a'"), ("`", "`a`"), ("{", "{ a }")];

pub(super) type Item = Result<(Terminal, Span), Error>;

/// The tokens and the unreadable stretches of an input, without an end marker.
pub(super) struct Reader<'a> {
    /// All that has been read, apart from what a restart took back.
    items: Vec<Item>,
    /// How many of them have been handed out.
    taken: usize,
    lexer: Option<Lexing<'a>>,
    /// The token by which rules spell the end of the input, and how often it follows the others.
    end: Option<((Terminal, Span), usize)>,
}

struct Lexing<'a> {
    binding: &'a Binding,
    input: &'a [u8],
    scanner: Scanner<'a>,
    budget: RereadBudget,
    previous_end: usize,
    /// Whether the lexer has given the end marker itself.
    has_ended: bool,
}

impl<'a> Reader<'a> {
    /// If rules have the end of the input, it is given `ends` times, whatever the lexer does.
    pub(super) fn new(parser: &'a Parser, input: &'a [u8], ends: usize) -> Self {
        let lexer = parser
            .binding
            .as_ref()
            .map(|binding| Lexing::new(binding, input));
        let named = lexer.is_none().then(|| names(&parser.vocabulary, input));
        let span = Span::new(input.len(), input.len());
        let end = parser.vocabulary.end_token().map(|end| ((end, span), ends));
        Self {
            lexer,
            end,
            ..Self::of_items(named.unwrap_or_default())
        }
    }

    pub(super) fn of_items(mut items: Vec<Item>) -> Self {
        let end = items
            .iter()
            .position(|item| matches!(item, Ok((Terminal::END, _))));
        items.truncate(end.unwrap_or(items.len()));
        Self {
            items,
            taken: 0,
            lexer: None,
            end: None,
        }
    }

    pub(super) fn next(&mut self) -> Option<Item> {
        if self.taken == self.items.len() {
            let item = self.read()?;
            self.items.push(item);
        }
        self.taken += 1;
        Some(self.items[self.taken - 1].clone())
    }

    fn read(&mut self) -> Option<Item> {
        let end = self.end.map(|(token, _)| Ok(token));
        let mut scanned = core::iter::from_fn(|| self.lexer.as_mut()?.next());
        scanned.find(|item| Some(item) != end.as_ref()).or_else(|| {
            let given = self
                .items
                .iter()
                .rev()
                .take_while(|&item| Some(item) == end.as_ref());
            (given.count() < self.end?.1).then_some(end?)
        })
    }

    /// Reads the rest, and gives all.
    pub(super) fn into_items(mut self) -> Vec<Item> {
        while self.next().is_some() {}
        self.items
    }

    /// Itself, if it reads by a lexer.
    pub(super) fn rescan(&mut self) -> Option<&mut dyn Rescan> {
        self.lexer.is_some().then_some(self)
    }
}

fn extent(item: &Item) -> Span {
    item.as_ref().map_or_else(Error::extent, |&(_, span)| span)
}

impl<'a> Lexing<'a> {
    fn new(binding: &'a Binding, input: &'a [u8]) -> Self {
        let (scanner, budget) = (binding.lexer.scan(input), RereadBudget::new(input.len()));
        Self {
            binding,
            input,
            scanner,
            budget,
            previous_end: 0,
            has_ended: false,
        }
    }

    fn next(&mut self) -> Option<Item> {
        let item = match self.scanner.next().filter(|_| !self.has_ended)? {
            Ok(token) => self.token(&token),
            Err(error) => Err(self.error(error)),
        };
        self.has_ended = matches!(item, Ok((Terminal::END, _)));
        self.previous_end = extent(&item).end;
        (!self.has_ended).then_some(item)
    }

    fn token(&mut self, token: &Token<'_>) -> Item {
        let kind = token.kind.expect("skipped text was not asked for");
        let span = Span::from(token.span.clone());
        match self.binding.terminals[kind] {
            Some(terminal) => Ok((terminal, span)),
            None if self.binding.lexer.kinds()[kind].is_character() => Err(self.unrecognized(span)),
            None => Err(Error::invalid(span, token.name, Some(UNKNOWN.into()))),
        }
    }

    fn error(&mut self, error: ScanError) -> Error {
        let span = Span::from(error.span());
        if error.is_unclosed() {
            return self.unclosed_mode(span);
        }
        if error.rule().is_none() {
            return self.unrecognized(span);
        }
        let mut error = Error::invalid(span, "text", Some(Box::new(error)));
        error.inspect_invalid_token(self.input, &mut self.budget);
        if error.span() != span {
            self.scanner.restart(error.span().end, 0);
        }
        error
    }

    /// The scanner gives up after one character. If that opens a string or a comment, so that the
    /// lexer would have matched a whole one, the error covers more.
    fn unrecognized(&mut self, span: Span) -> Error {
        let rest = &self.input[span.start..];
        let opened = COMMENTS.iter().chain(&SAMPLES).find(|(opener, sample)| {
            rest.starts_with(opener.as_bytes())
                && self.scanner.open_conditions() == 0
                && self.matches_whole(sample)
        });
        let error = opened.and_then(|(opener, sample)| {
            let is_string = sample.ends_with(opener);
            let end = if is_string {
                span.start + opener.len()
            } else {
                span.start + rest_of_line(self.input, span.start).len()
            };
            Error::of_failed_match(self.input, Span::new(span.start, end), &mut self.budget)
        });
        if let Some(error) = &error {
            self.scanner.restart(error.span().end, 0);
        }
        error.unwrap_or_else(|| Error::unrecognized(span))
    }

    fn matches_whole(&self, sample: &str) -> bool {
        let first = self.binding.lexer.scan(sample).with_skipped().next();
        matches!(first, Some(Ok(token)) if token.span.end == sample.len())
    }

    /// The input ends in the mode that `opener` entered. If the later lines gave no token, they are
    /// read again outside it.
    fn unclosed_mode(&mut self, opener: Span) -> Error {
        let length = self.input.len();
        let mut dropped = Span::new(
            self.previous_end.max(opener.start),
            line_end(self.input, opener.end),
        );
        let rest = &self.input[dropped.end..];
        let mode = self.scanner.condition();
        let is_syntax = holds_syntax(self.input, opener, mode, self.previous_end);
        if dropped.start <= dropped.end
            && !rest.trim_ascii().is_empty()
            && self.budget.spend(rest.len())
        {
            self.scanner.restart(dropped.end, usize::MAX);
        } else {
            dropped = Span::new(length, length);
        }
        Error::unclosed_mode(self.input, opener, mode, dropped)
            .yielding_to_syntax(is_syntax && dropped.start == length)
    }

    /// Calls `visit` for the tokens from here on, as [`Rescan::dry_run`] does.
    fn visit(&mut self, visit: &mut dyn FnMut(Option<u32>, Span) -> bool) {
        let (from, length) = (self.previous_end, self.input.len());
        loop {
            let (terminal, span) = match self.next() {
                Some(Ok((terminal, span))) => (Some(terminal.index() as u32), span),
                Some(Err(error)) => (None, error.span()),
                None => (Some(END), Span::new(length, length)),
            };
            if !visit(terminal, span) || terminal.is_none_or(|terminal| terminal == END) {
                self.budget.spend(span.end.saturating_sub(from));
                return;
            }
        }
    }

    fn restart(&mut self, Restart { at, leave, .. }: Restart) {
        self.scanner.restart(at, leave);
        (self.previous_end, self.has_ended) = (at, false);
    }
}

impl Rescan for Reader<'_> {
    fn text(&self) -> &[u8] {
        self.lexer.as_ref().map_or(&[], |lexer| lexer.input)
    }

    fn dry_run(&mut self, origin: Origin, visit: &mut dyn FnMut(Option<u32>, Span) -> bool) {
        let Some(lexer) = &mut self.lexer else { return };
        let restart = match origin {
            Origin::Start => return Lexing::new(lexer.binding, lexer.input).visit(visit),
            Origin::Sample(text) => {
                return Lexing::new(lexer.binding, text.as_bytes()).visit(visit);
            }
            _ if !lexer.budget.spend(1) => return,
            Origin::Current => None,
            Origin::Restart(restart) => Some(restart),
        };
        let (checkpoint, before) = (
            lexer.scanner.checkpoint(),
            (lexer.previous_end, lexer.has_ended),
        );
        if let Some(restart) = restart {
            lexer.restart(restart);
        }
        lexer.visit(visit);
        lexer.scanner.restore(checkpoint);
        (lexer.previous_end, lexer.has_ended) = before;
    }

    /// The scanner does not know where its start conditions began, so these are the ones open now.
    fn open_modes(&mut self, _: usize) -> Vec<Option<Span>> {
        let open = self
            .lexer
            .as_ref()
            .map_or(0, |lexer| lexer.scanner.open_conditions());
        vec![None; open.min(MAX_MODES_LEFT)]
    }

    fn restart(&mut self, restart: Restart) {
        let Some(lexer) = &mut self.lexer else { return };
        lexer.restart(restart);
        while pop_if(&mut self.items, |item| extent(item).end > restart.at).is_some() {}
        self.taken = self.items.len();
    }
}
