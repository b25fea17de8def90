//! What generated parsers need at run time, and the ways to run them.

pub(crate) mod client;
pub(crate) mod direct;
pub(crate) mod fields;
pub(crate) mod flat;
pub(crate) mod height;
pub(crate) mod names;
pub(crate) mod packed;
pub(crate) mod push;
pub(crate) mod report;
pub(crate) mod rules;
pub(crate) mod run;
mod stream;
pub(crate) mod text;
pub(crate) mod values;

use crate::lexer::Lexicon;
use crate::lexer::input::Input;
use crate::lexer::scanner::Scanner;
use crate::syntax::SyntaxTree;
use crate::{Error, Span};
use direct::{Registers, Stop};
use packed::{Packed, Pairs};

/// A start symbol: a type that `#[derive(Grammar)]` or `grammar!` gave `tokens = …`.
///
/// The type also gets `parser()` and `parser_with(context)`, which give a [`Parser`](crate::Parser)
/// for every other way to run, and `rules()`, which gives its [`Rules`](crate::Rules). If its
/// context has no `Default`, it gets only those.
pub trait Grammar<'src> {
    /// `str`, or `[u8]` for a lexer with `#[lexer(bytes)]`.
    type Input: ?Sized + 'src;
    /// The type itself for the derive, and the type after `->` for `grammar!`.
    type Output;

    /// Parses all of `input`.
    ///
    /// # Errors
    ///
    /// The first error in the input.
    fn parse(input: &'src Self::Input) -> Result<Self::Output, Error>;

    /// Parses all of `input`, repairing each error and going on.
    ///
    /// The result is of the repaired input. It is `None` if an action failed, the input nests too
    /// deeply, or a repair needed a token for which no value can be made.
    fn parse_recovering(input: &'src Self::Input)
    -> (Option<Self::Output>, alloc::vec::Vec<Error>);

    /// The lossless [syntax tree](crate::guide::syntax) of `input`, with its errors repaired. It runs no action.
    ///
    /// # Panics
    ///
    /// If the lexer's state has no `Default`, if `input` has 4 GiB or more, or if this trait was
    /// implemented by hand, and so has no rules behind it.
    fn parse_syntax(_input: &Self::Input) -> SyntaxTree<Self::Input>
    where
        Self::Input: Input,
    {
        panic!("only `#[derive(Grammar)]` and `grammar!` give a type a syntax tree")
    }
}

/// A machine whose grammar also gives syntax trees.
pub trait WithSyntax<'src>: Machine<'src> {
    /// As [`Grammar::parse_syntax`].
    fn parse_syntax(input: &run::InputOf<'src, Self>) -> SyntaxTree<run::InputOf<'src, Self>>;
}

/// The generated part of a parser: its tables, its value stacks and the code that fills them.
pub trait Machine<'src>: Sized {
    /// The lexer's enum.
    type Token: Lexicon<'src>;
    /// What actions may read and change.
    type Context;
    /// The start symbol's value.
    type Output;

    /// The LR tables.
    const TABLES: &'static Packed;
    /// For each production: how many levels it adds to a tree, and 1 if it extends a list.
    const GROWTH: Pairs;
    /// Whether the lexer has a state, which actions may change.
    const SHARES_STATE: bool;
    /// Whether [`run`](Self::run) is directly coded.
    const DIRECT: bool = false;
    /// Whether an action calls `report.error`.
    const REPORTS: bool = false;
    /// Whether some cell of the tables has several actions.
    const FORKS: bool = false;
    /// Whether it must be told of the reductions that move no value, too.
    const FOLLOWS_STACK: bool = false;
    /// Whether the lexer must note what it skips.
    const TRACES: bool = false;

    /// Not called `new`, or rustc would suggest this trait for a user's unknown `Tree::new`.
    fn with_empty_stacks() -> Self;

    /// The part of the context that the lexer's callbacks see.
    fn state(context: &mut Self::Context) -> &mut <Self::Token as Lexicon<'src>>::State;

    /// Pushes what is kept of a terminal. If that has a value and `token` is `None`, a repair has inserted it.
    fn shift(&mut self, terminal: u32, token: &mut Option<Self::Token>, span: Span);

    /// Runs a production's action. `at` is the end of the last token that was shifted.
    fn reduce(
        &mut self,
        production: u32,
        at: usize,
        context: &mut Self::Context,
    ) -> Result<(), Error>;

    /// Drops what is kept of the symbol that leads to `state`, and gives its span if that was.
    fn discard(&mut self, state: u32) -> Option<Span>;

    /// The value of an accepted input.
    fn finish(&mut self) -> Self::Output;

    /// The errors that actions have reported since the last call.
    fn take_reported(&mut self) -> alloc::vec::Vec<Error> {
        alloc::vec::Vec::new()
    }

    /// Drops a result, without deep recursion if it is a derived tree.
    fn drop_output(_output: Self::Output) {}

    /// Takes the limit on a tree's height, which only a machine that counts heights has a use for.
    fn limit_height(&mut self, _limit: usize) {}

    /// Lexes and parses from `registers` on, until the end or the first trouble.
    fn run(
        &mut self,
        _states: &mut [u32],
        _registers: &mut Registers,
        _scanner: &mut Scanner<'src, Self::Token>,
        _context: &mut Self::Context,
    ) -> Result<Stop, Error> {
        Ok(Stop::Stuck)
    }
}
