//! Parsing a whole text, or a whole sequence of tokens.

use super::client::{Client, Items, Source, is_generalized};
use super::direct::Registers;
use super::height::HeightLimited;
use super::report::{all_errors, first_error};
use super::text::Text;
use super::{
    Machine, WithSyntax,
    push::{PushParser, SendPushParser},
};
use crate::engine::{self, Start};
use crate::lexer::Lexicon;
use crate::lexer::input::Input;
use crate::syntax::SyntaxTree;
use crate::{Error, Span};
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::borrow::BorrowMut;
use core::marker::PhantomData;

/// The limits that the engine keeps to.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    /// How many symbols may be open at once.
    pub(super) depth: usize,
    pub(super) fork_budget: u32,
}

impl Limits {
    pub(crate) const DEFAULT: Self = Self {
        depth: 8192,
        fork_budget: engine::fork::DEFAULT_BUDGET,
    };
}

/// A compiled parser with its settings and its context, from `Start::parser()` or
/// `Start::parser_with(context)`.
///
/// `M` is generated and has no name. `C` is the context, or a `&mut` to it.
///
/// ```
/// use parsewright::{ErrorKind, grammar, lexer};
///
/// lexer! { enum Token { Open = "(", Close = ")" } }
/// grammar! {
///     #[grammar(tokens = Token)]
///     Depth -> u32 { "(" inner:Depth ")" => inner + 1, => 0 }
/// }
///
/// assert_eq!(Depth::parser().parse_tokens([Token::Open, Token::Close]), Ok(1));
///
/// let error = Depth::parser().depth_limit(3).parse("(((())))").unwrap_err();
/// assert!(matches!(error.kind(), ErrorKind::TooDeep { .. }));
/// ```
#[must_use]
pub struct Parser<M, C> {
    context: C,
    limits: Limits,
    height_limit: usize,
    machine: PhantomData<fn() -> M>,
}

/// A parser with the default settings.
pub fn parser<M, C>(context: C) -> Parser<M, C> {
    Parser {
        context,
        limits: Limits::DEFAULT,
        height_limit: usize::MAX,
        machine: PhantomData,
    }
}

pub(super) type InputOf<'src, M> = <<M as Machine<'src>>::Token as Lexicon<'src>>::Input;

impl<'src, M: Machine<'src>, C: BorrowMut<M::Context>> Parser<M, C> {
    /// Sets how many symbols may be open at once: 8192 by default.
    ///
    /// The parser itself never recurses. The limit protects the code that walks or drops the tree.
    pub fn depth_limit(mut self, depth_limit: usize) -> Self {
        self.limits.depth = depth_limit;
        self
    }

    /// Sets how many steps a [fork](crate::guide::reference#real-languages) may take for each of its
    /// tokens: 1000 by default. More work is a [`TooManyReadings`](crate::ErrorKind::TooManyReadings) error.
    ///
    /// A step shifts, pops or reduces one symbol for one reading, and needs at most about 100 bytes.
    /// A fork starts with the budget of 64 tokens, and no more than 10,000 tokens add to it.
    pub fn fork_budget(mut self, steps: u32) -> Self {
        self.limits.fork_budget = steps;
        self
    }

    /// Refuses input whose tree would be more than `height_limit` levels tall, with
    /// [`TooTall`](crate::ErrorKind::TooTall). There is no such limit by default.
    ///
    /// Each derived value and each action's result is one level above the values that it is made
    /// from. Lists, options and rules that pass a value on add none. A parser with this limit runs by
    /// table, and so is slower.
    ///
    /// ```
    /// use parsewright::{grammar, lexer};
    ///
    /// lexer! { enum Token { Plus = "+", Digit(u32) = regex("[0-9]") } }
    /// grammar! {
    ///     #[grammar(tokens = Token)]
    ///     Sum -> u32 { a:Sum "+" b:Digit => a + b, Digit }
    /// }
    ///
    /// assert_eq!(Sum::parser().height_limit(2).parse("1+2+3"), Ok(6));
    /// assert!(Sum::parser().height_limit(2).parse("1+2+3+4").is_err());
    /// ```
    pub fn height_limit(self, height_limit: usize) -> Parser<HeightLimited<M>, C> {
        Parser {
            context: self.context,
            limits: self.limits,
            height_limit,
            machine: PhantomData,
        }
    }

    /// Drops a result without deep recursion, as the parser does with whatever it drops itself.
    /// [Deep trees](crate::guide::errors#deep-trees) tells which types that works for.
    pub fn drop_flat(&self, output: M::Output) {
        M::drop_output(output);
    }

    /// Gives the context back.
    pub fn into_context(self) -> C {
        self.context
    }

    /// Parses all of `input`.
    ///
    /// # Errors
    ///
    /// The first error in the input.
    pub fn parse(&mut self, input: &'src InputOf<'src, M>) -> Result<M::Output, Error> {
        let mut machine = self.machine();
        // A reported error stays, so no action that may report one runs for a wrong lookahead.
        let result = match self.run_direct(&mut machine, input, M::REPORTS) {
            Ok(Some((start, text))) => self.strict(&mut machine, text, start),
            ended => ended.map(drop),
        };
        first_error(&mut machine, result, Some(input.bytes()))?;
        Ok(machine.finish())
    }

    /// Parses all of `input` as [`Grammar::parse_recovering`](crate::Grammar::parse_recovering) does.
    pub fn parse_recovering(
        &mut self,
        input: &'src InputOf<'src, M>,
    ) -> (Option<M::Output>, Vec<Error>) {
        let mut machine = self.machine();
        let (whole, errors) = match self.run_direct(&mut machine, input, true) {
            Ok(None) => (true, Vec::new()),
            Ok(Some((start, text))) => self.recovering(&mut machine, text, start),
            Err(error) => (false, vec![error]),
        };
        let errors = all_errors(&mut machine, errors, Some(input.bytes()));
        (whole.then(|| machine.finish()), errors)
    }

    /// As [`Grammar::parse_syntax`](crate::Grammar::parse_syntax), for a grammar whose context has no
    /// default. Neither the context nor the settings play a part.
    pub fn parse_syntax(&self, input: &InputOf<'src, M>) -> SyntaxTree<InputOf<'src, M>>
    where
        M: WithSyntax<'src>,
    {
        M::parse_syntax(input)
    }

    /// Parses one item at the start of `input`, and gives it with the offset where its last token ends.
    ///
    /// It takes tokens for as long as they continue the item. The rest need not be readable.
    ///
    /// ```
    /// use parsewright::{grammar, lexer};
    ///
    /// lexer! { enum Token { _ = " ", Plus = "+", Number(u32) = regex("[0-9]+") } }
    /// grammar! {
    ///     #[grammar(tokens = Token)]
    ///     Sum -> u32 { a:Sum "+" b:Number => a + b, Number }
    /// }
    ///
    /// assert_eq!(Sum::parser().parse_prefix("1 + 2 }} and so on"), Ok((3, 5)));
    /// ```
    ///
    /// # Errors
    ///
    /// If the item is not complete where it stops. The parser does not back up: `1 + }}` is an error.
    pub fn parse_prefix(
        &mut self,
        input: &'src InputOf<'src, M>,
    ) -> Result<(M::Output, usize), Error> {
        let mut machine = self.machine();
        let text = Text::new(input);
        let mut client = Client::new(
            &mut machine,
            self.context.borrow_mut(),
            text,
            0,
            self.limits,
        );
        let result = engine::parse_prefix(M::TABLES, &mut client, self.limits.depth);
        let end = first_error(&mut machine, result, Some(input.bytes()))?;
        Ok((machine.finish(), end))
    }

    /// Parses tokens that come from anywhere, such as a hand-written lexer.
    ///
    /// # Errors
    ///
    /// The first error. It has no line and column until [`Error::locate`] is given the text.
    pub fn parse_tokens(
        &mut self,
        tokens: impl IntoIterator<Item: TokenItem<M::Token>>,
    ) -> Result<M::Output, Error> {
        let mut machine = self.machine();
        let result = self.strict(&mut machine, Items::new(tokens), Start::new());
        first_error(&mut machine, result, None)?;
        Ok(machine.finish())
    }

    /// [`parse_tokens`](Self::parse_tokens), repairing each error and going on.
    pub fn parse_tokens_recovering(
        &mut self,
        tokens: impl IntoIterator<Item: TokenItem<M::Token>>,
    ) -> (Option<M::Output>, Vec<Error>) {
        let mut machine = self.machine();
        let (whole, errors) = self.recovering(&mut machine, Items::new(tokens), Start::new());
        let errors = all_errors(&mut machine, errors, None);
        (whole.then(|| machine.finish()), errors)
    }

    /// A parser that is given one token at a time.
    pub fn into_push<'a>(self) -> PushParser<'a, M::Token, M::Output>
    where
        'src: 'a,
        M: 'a,
        C: 'a,
    {
        PushParser::new::<M, C>(self.machine(), self.context, self.limits, |running| {
            Box::new(running)
        })
    }

    /// [`into_push`](Self::into_push), for a parser that moves between threads or lives across an
    /// `await`. Its context and the values of all its symbols must be `Send`.
    pub fn into_send_push<'a>(self) -> SendPushParser<'a, M::Token, M::Output>
    where
        'src: 'a,
        M: Send + 'a,
        C: Send + 'a,
    {
        SendPushParser::new::<M, C>(self.machine(), self.context, self.limits, |running| {
            Box::new(running)
        })
    }

    pub(super) fn machine(&self) -> M {
        let mut machine = M::with_empty_stacks();
        machine.limit_height(self.height_limit);
        machine
    }

    #[allow(clippy::type_complexity, reason = "private, and plainer than an alias")]
    fn run_direct(
        &mut self,
        machine: &mut M,
        input: &'src InputOf<'src, M>,
        is_guarded: bool,
    ) -> Result<Option<(Start<Option<M::Token>>, Text<'src, M::Token>)>, Error> {
        let mut text = Text::new(input);
        text.scanner.note_exceptions(M::DIRECT);
        let registers = Registers::new(0, is_guarded || is_generalized::<M>());
        let context = self.context.borrow_mut();
        let handover = text.run_direct(machine, context, registers, Vec::new(), self.limits.depth);
        // Direct code will take over again from a fork.
        text.scanner
            .note_exceptions(M::DIRECT && is_generalized::<M>());
        Ok(handover?.map(|start| (start, text)))
    }

    pub(super) fn strict(
        &mut self,
        machine: &mut M,
        source: impl Source<'src, M>,
        start: Start<Option<M::Token>>,
    ) -> Result<(), Error> {
        let mut client = Client::new(
            machine,
            self.context.borrow_mut(),
            source,
            start.last_end,
            self.limits,
        );
        engine::parse(M::TABLES, &mut client, start, self.limits.depth)
    }

    pub(super) fn recovering(
        &mut self,
        machine: &mut M,
        source: impl Source<'src, M>,
        start: Start<Option<M::Token>>,
    ) -> (bool, Vec<Error>) {
        let mut client = Client::new(
            machine,
            self.context.borrow_mut(),
            source,
            start.last_end,
            self.limits,
        );
        engine::recover(M::TABLES, &mut client, start, self.limits.depth)
    }
}

/// What [`Parser::parse_tokens`] takes: a lexer's `Result<(T, Span), Error>`, a `(T, Span)`, or a
/// bare token, whose span is then its position in the sequence.
///
/// It also takes the `(Result<T, E>, Range<usize>)` of logos's `spanned()`. An `E` that holds nothing,
/// such as `()`, means unrecognized text. Any other becomes an [`Error::custom`] with its `Debug` text.
pub trait TokenItem<T> {
    /// The token and its span. `at` is where the last one ended.
    #[doc(hidden)]
    fn into_token(self, at: usize) -> Result<(T, Span), Error>;
}

impl<T> TokenItem<T> for T {
    fn into_token(self, at: usize) -> Result<(T, Span), Error> {
        Ok((self, Span::new(at, at + 1)))
    }
}

impl<T> TokenItem<T> for (T, Span) {
    fn into_token(self, _at: usize) -> Result<(T, Span), Error> {
        Ok(self)
    }
}

impl<T> TokenItem<T> for Result<(T, Span), Error> {
    fn into_token(self, _at: usize) -> Self {
        self
    }
}

impl<T, E: core::fmt::Debug> TokenItem<T> for (Result<T, E>, core::ops::Range<usize>) {
    fn into_token(self, _at: usize) -> Result<(T, Span), Error> {
        let span = self.1.into();
        match self.0 {
            Ok(token) => Ok((token, span)),
            Err(_) if size_of::<E>() == 0 => Err(Error::unrecognized(span)),
            Err(cause) => Err(Error::custom(span, alloc::format!("{cause:?}"))),
        }
    }
}
