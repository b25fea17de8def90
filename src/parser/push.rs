//! Parsing by pushing one token at a time.

use super::Machine;
use super::client::{self, Client, Read, Source};
use super::packed::Packed;
use super::report;
use super::run::{Limits, TokenItem};
use crate::engine::{Buffer, END, Lexeme, Stepper};
use crate::{Error, Span};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::borrow::BorrowMut;
use core::marker::PhantomData;

/// A parser that waits for its next token, from [`Parser::into_push`](crate::Parser::into_push).
///
/// `T` is the token type and `O` the result. Between tokens it can tell whether the input is
/// complete, as a REPL must know, and what may come next, for completion. Leave `V` as it is: it
/// only tells this type from [`SendPushParser`].
///
/// ```
/// use parsewright::{grammar, lexer};
///
/// lexer! { enum Token { Plus = "+", Number(i64) = regex("[0-9]+") } }
/// grammar! {
///     #[grammar(tokens = Token)]
///     Sum -> i64 { a:Sum "+" b:Number => a + b, Number }
/// }
///
/// let mut parser = Sum::parser().into_push();
/// for item in Token::lexer("1+") {
///     let (token, span) = item?;
///     parser.push(token, span)?;
/// }
/// assert!(!parser.is_complete());
/// assert_eq!(parser.expected().collect::<Vec<_>>(), ["Number"]);
///
/// parser.push(Token::Number(2), (2..3).into())?;
/// assert_eq!(parser.finish()?, 3);
/// # Ok::<(), parsewright::Error>(())
/// ```
#[must_use]
pub struct PushParser<'a, T, O, V: ?Sized = dyn Values<T, O> + 'a> {
    tables: &'static Packed,
    input: Input<T>,
    values: Box<V>,
    terminal: fn(&T) -> u32,
    /// The end of the last token or unreadable text that was taken.
    at: usize,
    borrowed: PhantomData<&'a ()>,
    output: PhantomData<fn() -> O>,
}

// The tokens that wait are on the heap, and are never pinned.
impl<T, O, V: ?Sized> Unpin for PushParser<'_, T, O, V> {}

/// A [`PushParser`] that is `Send`, from [`Parser::into_send_push`](crate::Parser::into_send_push).
pub type SendPushParser<'a, T, O> = PushParser<'a, T, O, dyn Values<T, O> + Send + 'a>;

/// The part of a push parser that does not depend on the grammar's values.
pub struct Input<T> {
    stepper: Stepper,
    /// The tokens from an error on, until it is repaired, or those of a fork until it ends.
    waiting: Buffer<Option<T>>,
    errors: Vec<Error>,
}

/// A machine and its context, behind a type that the user can name.
pub trait Values<T, O> {
    /// Repairs the errors that wait, and gives the parser a token that it may refuse.
    fn push(&mut self, input: &mut Input<T>, lexeme: Lexeme<Option<T>>) -> Result<(), Error>;
    fn push_recovering(&mut self, input: &mut Input<T>, item: Read<T>);
    /// Puts errors in order, if actions can report them out of it.
    fn sort(&self, errors: &mut [Error]);
    fn finish(&mut self) -> O;
}

pub(super) struct Running<'src, M, C> {
    machine: M,
    context: C,
    limits: Limits,
    input: PhantomData<&'src ()>,
}

/// The source of a client that is never asked to read.
struct Pushed;

impl<'src, M: Machine<'src>> Source<'src, M> for Pushed {
    fn read(&mut self, _context: &mut M::Context) -> Read<M::Token> {
        Ok(client::end(0))
    }
}

impl<'src, M: Machine<'src>, C: BorrowMut<M::Context>> Running<'src, M, C> {
    fn client(&mut self, at: usize) -> Client<'_, 'src, M, Pushed> {
        Client::new(
            &mut self.machine,
            self.context.borrow_mut(),
            Pushed,
            at,
            self.limits,
        )
    }
}

impl<'src, M: Machine<'src>, C: BorrowMut<M::Context>> Values<M::Token, M::Output>
    for Running<'src, M, C>
{
    fn push(
        &mut self,
        input: &mut Input<M::Token>,
        lexeme: Lexeme<Option<M::Token>>,
    ) -> Result<(), Error> {
        let Input {
            stepper,
            waiting,
            errors,
        } = input;
        let client = &mut self.client(stepper.last_end());
        if stepper.awaits_repair(waiting) {
            stepper.repair(M::TABLES, client, waiting, 0, errors);
        }
        let result = stepper.push_forking(M::TABLES, client, waiting, lexeme, errors);
        errors.extend(self.machine.take_reported());
        result
    }

    fn push_recovering(&mut self, input: &mut Input<M::Token>, item: Read<M::Token>) {
        let Input {
            stepper,
            waiting,
            errors,
        } = input;
        let client = &mut self.client(stepper.last_end());
        stepper.push_recovering(M::TABLES, client, waiting, item, errors);
        errors.extend(self.machine.take_reported());
    }

    fn sort(&self, errors: &mut [Error]) {
        if M::REPORTS {
            report::sort(errors);
        }
    }

    fn finish(&mut self) -> M::Output {
        self.machine.finish()
    }
}

impl<'a, T, O, V: Values<T, O> + ?Sized> PushParser<'a, T, O, V> {
    pub(super) fn new<'src: 'a, M, C>(
        machine: M,
        context: C,
        limits: Limits,
        erase: fn(Running<'src, M, C>) -> Box<V>,
    ) -> Self
    where
        T: crate::lexer::Lexicon<'src>,
        M: Machine<'src, Token = T, Output = O> + 'a,
        C: BorrowMut<M::Context> + 'a,
    {
        let mut running = Running {
            machine,
            context,
            limits,
            input: PhantomData,
        };
        let stepper = Stepper::new(M::TABLES, &mut running.client(0), limits.depth);
        let errors = stepper.failure().cloned().into_iter().collect();
        Self {
            tables: M::TABLES,
            input: Input {
                stepper,
                waiting: Buffer::default(),
                errors,
            },
            values: erase(running),
            terminal: T::terminal,
            at: 0,
            borrowed: PhantomData,
            output: PhantomData,
        }
    }

    fn lexeme(&self, token: T, span: Span) -> Lexeme<Option<T>> {
        Lexeme {
            terminal: (self.terminal)(&token),
            span,
            token: Some(token),
        }
    }

    /// Gives it the next token.
    ///
    /// # Errors
    ///
    /// If the token cannot come here: the parser is then as it was, and can be given another. If an
    /// action fails: every later call returns that error.
    pub fn push(&mut self, token: T, span: Span) -> Result<(), Error> {
        let lexeme = self.lexeme(token, span);
        self.values.push(&mut self.input, lexeme)?;
        self.at = span.end;
        Ok(())
    }

    /// Gives it the next token, or a lexer's error, and repairs what is wrong.
    ///
    /// A repair depends on what follows, so from an error on up to 64 tokens wait, and nothing is
    /// [expected](Self::expected) meanwhile. [`push`](Self::push) and the end of the input cut that short.
    pub fn push_recovering(&mut self, item: impl TokenItem<T>) {
        let item = item
            .into_token(self.at)
            .map(|(token, span)| self.lexeme(token, span));
        let span = item
            .as_ref()
            .map_or_else(Error::extent, |lexeme| lexeme.span);
        self.at = self.at.max(span.end);
        self.values.push_recovering(&mut self.input, item);
    }

    /// The errors so far that have been repaired, that actions have reported, or that ended the parse.
    pub fn errors(&self) -> &[Error] {
        &self.input.errors
    }

    fn accepts_terminal(&self, terminal: u32) -> bool {
        !self.input.stepper.awaits_repair(&self.input.waiting)
            && self.input.stepper.accepts(self.tables, terminal)
    }

    /// Whether `token` can come next.
    pub fn accepts(&self, token: &T) -> bool {
        self.accepts_terminal((self.terminal)(token))
    }

    /// Whether the tokens so far are a whole input. More may still be able to follow.
    pub fn is_complete(&self) -> bool {
        self.accepts_terminal(END)
    }

    /// Exactly the tokens that can come next, spelled as by [`Error::expected`].
    pub fn expected(&self) -> alloc::vec::IntoIter<&'static str> {
        let Input {
            stepper, waiting, ..
        } = &self.input;
        let expected = (!stepper.awaits_repair(waiting)).then(|| stepper.expected(self.tables));
        expected.unwrap_or_default().into_iter()
    }

    /// Ends the input and gives the result.
    ///
    /// # Errors
    ///
    /// If the input is not [complete](Self::is_complete), or an action fails. If there are
    /// [`errors`](Self::errors), the first of them.
    pub fn finish(mut self) -> Result<O, Error> {
        let ended = self.values.push(&mut self.input, client::end(self.at));
        self.values.sort(&mut self.input.errors);
        match self.input.errors.into_iter().next() {
            Some(error) => Err(error),
            None => ended.map(|()| self.values.finish()),
        }
    }

    /// Ends the input, and gives what [`parse_recovering`](crate::Grammar::parse_recovering) does.
    pub fn finish_recovering(mut self) -> (Option<O>, Vec<Error>) {
        self.values
            .push_recovering(&mut self.input, Ok(client::end(self.at)));
        let Input {
            stepper,
            mut errors,
            ..
        } = self.input;
        // An action may have failed in `push`, which returned the error and did not keep it.
        let unlisted = stepper
            .failure()
            .filter(|&failure| !errors.contains(failure));
        errors.extend(unlisted.cloned());
        self.values.sort(&mut errors);
        (stepper.has_tree().then(|| self.values.finish()), errors)
    }
}
