//! A limit on the height of the tree.
//!
//! It wraps a machine, so that a parser without the limit neither counts nor compiles this.

use super::Machine;
use super::packed::{Packed, Pairs};
use crate::engine::Tables;
use crate::lexer::Lexicon;
use crate::{Error, ErrorKind, Span};
use alloc::vec::Vec;

/// A machine that knows how tall the value of each symbol may be. It has no direct code.
pub struct HeightLimited<M> {
    machine: M,
    limit: usize,
    /// One for each symbol on the parser's stack.
    symbols: Vec<Measure>,
}

#[derive(Clone, Copy)]
struct Measure {
    height: usize,
    /// Where the symbol's first token starts, if it has any.
    start: Option<usize>,
}

impl<'src, M: Machine<'src>> Machine<'src> for HeightLimited<M> {
    type Token = M::Token;
    type Context = M::Context;
    type Output = M::Output;

    const TABLES: &'static Packed = M::TABLES;
    const GROWTH: Pairs = M::GROWTH;
    const SHARES_STATE: bool = M::SHARES_STATE;
    const REPORTS: bool = M::REPORTS;
    const FORKS: bool = M::FORKS;
    const FOLLOWS_STACK: bool = true;

    fn with_empty_stacks() -> Self {
        Self {
            machine: M::with_empty_stacks(),
            limit: usize::MAX,
            symbols: Vec::new(),
        }
    }

    fn limit_height(&mut self, limit: usize) {
        self.limit = limit;
        self.machine.limit_height(limit);
    }

    fn state(context: &mut Self::Context) -> &mut <Self::Token as Lexicon<'src>>::State {
        M::state(context)
    }

    fn shift(&mut self, terminal: u32, token: &mut Option<Self::Token>, span: Span) {
        let start = Some(span.start);
        self.symbols.push(Measure { height: 0, start });
        self.machine.shift(terminal, token, span);
    }

    fn reduce(
        &mut self,
        production: u32,
        at: usize,
        context: &mut Self::Context,
    ) -> Result<(), Error> {
        let (length, _) = M::TABLES.reduction(production);
        let (growth, extends_list) = M::GROWTH.pair(production);
        let first = self.symbols.len() - length as usize;
        let right = &self.symbols[first..];
        // A list's new item stands beside the earlier ones, and not above them.
        let (beside, below) = right.split_at(extends_list as usize);
        let tallest = |symbols: &[Measure]| {
            symbols
                .iter()
                .map(|symbol| symbol.height)
                .max()
                .unwrap_or(0)
        };
        let height = tallest(beside).max(tallest(below) + growth as usize);
        let start = right.iter().find_map(|symbol| symbol.start);
        if height > self.limit {
            let span = Span::new(start.unwrap_or(at).min(at), at);
            return Err(Error::new(ErrorKind::TooTall { limit: self.limit }, span));
        }
        self.symbols.truncate(first);
        self.symbols.push(Measure { height, start });
        self.machine.reduce(production, at, context)
    }

    fn discard(&mut self, state: u32) -> Option<Span> {
        self.symbols.pop();
        self.machine.discard(state)
    }

    fn finish(&mut self) -> Self::Output {
        self.machine.finish()
    }

    fn take_reported(&mut self) -> Vec<Error> {
        self.machine.take_reported()
    }

    fn drop_output(output: Self::Output) {
        M::drop_output(output);
    }
}
