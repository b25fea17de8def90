//! Parsing by pushing one token at a time.

use alloc::{vec, vec::Vec};
use core::mem;

use super::{
    Client, END, Lexeme, Tables,
    driver::{Driver, Stop},
    expected,
    places::{Progress, StatesOnly},
    recovery::{Buffer, Ending, Session},
};
use crate::Error;

/// How many tokens from an error on are gathered before it is repaired.
const REPAIR_WINDOW: usize = 64;

/// A parse that waits for its next token. It never calls [`Client::read`].
#[derive(Clone, Debug)]
pub struct Stepper {
    driver: Driver,
    session: Session,
    /// How the parse ended, once the end was accepted or it could not go on.
    outcome: Option<Result<(), Error>>,
}

impl Stepper {
    /// Starts a parse. If an action fails already, the first [`push`](Self::push) says so.
    pub fn new<T: Tables, C: Client>(tables: &T, client: &mut C, depth_limit: usize) -> Self {
        let mut driver = Driver::new(Progress::new(vec![0], 0), depth_limit);
        let outcome = driver
            .reduce_consistent(tables, client)
            .err()
            .map(|mut error| {
                client.locate(&mut error);
                Err(error)
            });
        Self {
            driver,
            session: Session::new(tables),
            outcome,
        }
    }

    /// Takes a token, or the end, after which the client holds the tree.
    ///
    /// A refused token changes nothing. Once an action has failed, every call returns its error.
    pub fn push<T: Tables, C: Client>(
        &mut self,
        tables: &T,
        client: &mut C,
        lexeme: Lexeme<C::Token>,
    ) -> Result<(), Error> {
        let Lexeme { terminal, span, .. } = lexeme;
        let result = match &self.outcome {
            Some(Err(error)) => return Err(error.clone()),
            Some(Ok(())) => Err(expected::found(tables, terminal, span)),
            None if self.session.has_values => self.feed(tables, client, lexeme),
            None => self.feed(
                tables,
                &mut StatesOnly,
                Lexeme {
                    terminal,
                    span,
                    token: (),
                },
            ),
        };
        result.map_err(|mut error| {
            client.locate(&mut error);
            if let Some(Err(failure)) = &mut self.outcome {
                failure.clone_from(&error);
            }
            error
        })
    }

    fn feed<T: Tables, C: Client>(
        &mut self,
        tables: &T,
        client: &mut C,
        lexeme: Lexeme<C::Token>,
    ) -> Result<(), Error> {
        let stop = match self.driver.feed(tables, client, lexeme) {
            Ok(true) => {
                self.outcome = Some(Ok(()));
                return Ok(());
            }
            Ok(false) => match self.driver.reduce_consistent(tables, client) {
                Ok(()) => return Ok(()),
                Err(error) => Stop::Failed(error),
            },
            Err(stop) => stop,
        };
        if let Stop::Failed(error) = &stop {
            self.outcome = Some(Err(error.clone()));
        }
        Err(self.with_progress(|_, progress| stop.into_error(tables, progress, None)))
    }

    fn with_progress<R>(&mut self, work: impl FnOnce(&mut Session, &mut Progress) -> R) -> R {
        let depth_limit = self.driver.depth_limit;
        let mut progress = mem::take(&mut self.driver).into_progress();
        let result = work(&mut self.session, &mut progress);
        self.driver = Driver::new(progress, depth_limit);
        result
    }

    /// Takes a token, unreadable text or the end. From an error on, they wait in `buffer` until there
    /// are enough of them to choose a repair by. Errors are added to `errors`.
    pub(crate) fn push_recovering<T: Tables, C: Client>(
        &mut self,
        tables: &T,
        client: &mut C,
        buffer: &mut Buffer<C::Token>,
        item: Result<Lexeme<C::Token>, Error>,
        errors: &mut Vec<Error>,
    ) {
        match item {
            _ if self.outcome.is_some() => {}
            Ok(lexeme) if buffer.is_empty() && self.accepts(tables, lexeme.terminal) => {
                if let Err(error) = self.push(tables, client, lexeme) {
                    self.outcome = Some(Err(error.clone()));
                    errors.push(error);
                }
            }
            item => {
                let is_end = item.as_ref().is_ok_and(|lexeme| lexeme.terminal == END);
                buffer.push(item);
                let window = if is_end { 0 } else { REPAIR_WINDOW };
                self.repair(tables, client, buffer, window, errors);
            }
        }
    }

    /// Parses what waits in `buffer`, up to an error from which on it has less than `window` tokens.
    pub(crate) fn repair<C: Client>(
        &mut self,
        tables: &dyn Tables,
        client: &mut C,
        buffer: &mut Buffer<C::Token>,
        window: usize,
        errors: &mut Vec<Error>,
    ) {
        if buffer.is_empty() || buffer.len() < window {
            return;
        }
        let depth_limit = self.driver.depth_limit;
        let client = &mut buffer.with(client, Some(window));
        let ending = self.with_progress(|session, progress| {
            session.run(tables, client, progress, depth_limit, errors)
        });
        match ending {
            Ending::Waiting => return,
            Ending::Accepted => self.outcome = Some(Ok(())),
            Ending::Abandoned => self.outcome = errors.last().cloned().map(Err),
        }
        *buffer = Buffer::default();
    }

    /// Whether the end was accepted, and the client holds the tree.
    pub(crate) fn has_tree(&self) -> bool {
        self.session.has_values && matches!(self.outcome, Some(Ok(())))
    }

    /// The error that ended the parse.
    pub(crate) fn failure(&self) -> Option<&Error> {
        self.outcome.as_ref()?.as_ref().err()
    }

    /// The end of the last token that was shifted.
    pub(crate) fn last_end(&self) -> usize {
        self.driver.last_end
    }

    /// Whether `terminal` can come next. For the end: whether the input is complete.
    pub fn accepts<T: Tables>(&self, tables: &T, terminal: u32) -> bool {
        self.outcome.is_none() && self.driver.accepts(tables, terminal)
    }

    /// The tokens that can come next, as [`Error::expected`] spells them.
    pub fn expected<'t, T: Tables>(&self, tables: &'t T) -> Vec<&'t str> {
        expected::terminals(tables)
            .filter(|&terminal| self.accepts(tables, terminal))
            .map(|terminal| expected::name(tables, terminal))
            .collect()
    }
}
