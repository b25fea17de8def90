//! Parsing by pushing one token at a time.

use super::Machine;
use super::client::{self, Client, Read, Source};
use super::packed::Packed;
use crate::engine::{END, Lexeme, Stepper};
use crate::{Error, Span};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::borrow::BorrowMut;
use core::marker::PhantomData;

/// A parser that waits for its next token, from [`Parser::into_push`](crate::Parser::into_push).
///
/// `T` is the token type and `O` the result. Between tokens it can tell whether the input is
/// complete, as a REPL must know, and what may come next, for completion.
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
pub struct PushParser<'a, T, O> {
    tables: &'static Packed,
    stepper: Stepper,
    values: Box<dyn Values<T, O> + 'a>,
    terminal: fn(&T) -> u32,
    /// The end of the last token that was taken.
    at: usize,
}

/// A machine and its context, behind a type that the user can name.
trait Values<T, O> {
    fn push(
        &mut self,
        stepper: &mut Stepper,
        lexeme: Lexeme<Option<T>>,
        at: usize,
    ) -> Result<(), Error>;
    fn finish(&mut self) -> O;
}

struct Running<'src, M, C> {
    machine: M,
    context: C,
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
        Client::new(&mut self.machine, self.context.borrow_mut(), Pushed, at)
    }
}

impl<'src, M: Machine<'src>, C: BorrowMut<M::Context>> Values<M::Token, M::Output>
    for Running<'src, M, C>
{
    fn push(
        &mut self,
        stepper: &mut Stepper,
        lexeme: Lexeme<Option<M::Token>>,
        at: usize,
    ) -> Result<(), Error> {
        stepper.push(M::TABLES, &mut self.client(at), lexeme)
    }

    fn finish(&mut self) -> M::Output {
        self.machine.finish()
    }
}

impl<'a, T, O> PushParser<'a, T, O> {
    pub(super) fn new<'src: 'a, M, C>(machine: M, context: C, depth_limit: usize) -> Self
    where
        T: crate::lexer::Lexicon<'src>,
        M: Machine<'src, Token = T, Output = O> + 'a,
        C: BorrowMut<M::Context> + 'a,
    {
        let mut running = Running {
            machine,
            context,
            input: PhantomData,
        };
        let stepper = Stepper::new(M::TABLES, &mut running.client(0), depth_limit);
        Self {
            tables: M::TABLES,
            stepper,
            values: Box::new(running),
            terminal: T::terminal,
            at: 0,
        }
    }

    /// Gives it the next token.
    ///
    /// # Errors
    ///
    /// If the token cannot come here: the parser is then as it was, and can be given another. If an
    /// action fails: every later call returns that error.
    pub fn push(&mut self, token: T, span: Span) -> Result<(), Error> {
        let lexeme = Lexeme {
            terminal: (self.terminal)(&token),
            span,
            token: Some(token),
        };
        self.values.push(&mut self.stepper, lexeme, self.at)?;
        self.at = span.end;
        Ok(())
    }

    /// Whether `token` can come next.
    pub fn accepts(&self, token: &T) -> bool {
        self.stepper.accepts(self.tables, (self.terminal)(token))
    }

    /// Whether the tokens so far are a whole input. More may still be able to follow.
    pub fn is_complete(&self) -> bool {
        self.stepper.accepts(self.tables, END)
    }

    /// Exactly the tokens that can come next, spelled as by [`Error::expected`].
    pub fn expected(&self) -> impl ExactSizeIterator<Item = &'static str> + Clone + use<T, O> {
        Vec::into_iter(self.stepper.expected(self.tables))
    }

    /// Ends the input and gives the result.
    ///
    /// # Errors
    ///
    /// If the input is not [complete](Self::is_complete), or an action fails.
    pub fn finish(mut self) -> Result<O, Error> {
        self.values
            .push(&mut self.stepper, client::end(self.at), self.at)?;
        Ok(self.values.finish())
    }
}
