//! Parsing by pushing one token at a time.

use alloc::vec::Vec;

use super::{
    Client, END, Generalized, Lexeme, Tables,
    buffer::Buffer,
    deterministic::{self, Stop},
    driver::Driver,
    expected,
    fork::{Context, Fork, graph::Ground},
    places::{Progress, StatesOnly},
    recovery::{Ending, Goal, Session},
};
use crate::{Error, Span};

/// How many tokens from an error on are gathered before it is repaired.
const REPAIR_WINDOW: usize = 64;

/// A parse that waits for its next token. It never calls [`Client::read`].
#[derive(Clone)]
pub struct Stepper {
    driver: Driver,
    session: Session,
    generalized: Option<Generalized>,
    /// How the parse ended, once the end was accepted or it could not go on.
    outcome: Option<Result<(), Error>>,
}

impl Stepper {
    /// Starts a parse. If an action fails already, the first [`push`](Self::push) says so.
    pub fn new<T: Tables, C: Client>(tables: &T, client: &mut C, depth_limit: usize) -> Self {
        let mut driver = Driver::new(Progress::start(), depth_limit);
        let outcome = driver
            .reduce_consistent(tables, client)
            .err()
            .map(|mut error| {
                client.locate(&mut error);
                Err(error)
            });
        Self {
            driver,
            session: Session::new(tables, Goal::AllErrors),
            generalized: C::IS_GENERALIZED.then(|| client.generalized()),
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
        Err((self.driver).with_progress(|progress| stop.into_error(tables, progress, None)))
    }

    /// [`push`](Self::push) for any grammar. The tokens of a fork wait in `buffer`, and an ambiguity
    /// is added to `errors`.
    pub(crate) fn push_forking<T: Tables, C: Client>(
        &mut self,
        tables: &T,
        client: &mut C,
        buffer: &mut Buffer<C::Token>,
        lexeme: Lexeme<C::Token>,
        errors: &mut Vec<Error>,
    ) -> Result<(), Error> {
        let Lexeme { terminal, span, .. } = lexeme;
        if !C::IS_GENERALIZED
            || self.outcome.is_some()
            || self.surely_accepts(tables, buffer, terminal)
        {
            return self.push(tables, client, lexeme);
        }
        self.check(tables, terminal, span)?;
        buffer.push(client, Ok(lexeme));
        self.repair(tables, client, buffer, 0, errors);
        // A failure is returned, and not listed.
        match &self.outcome {
            Some(Err(error)) => Err(errors.pop().unwrap_or_else(|| error.clone())),
            _ => Ok(()),
        }
    }

    fn surely_accepts<T>(&self, tables: &dyn Tables, buffer: &Buffer<T>, terminal: u32) -> bool {
        buffer.is_empty() && self.driver.accepts(tables, terminal)
    }

    /// Whether any reading takes `terminal`.
    fn check(&mut self, tables: &dyn Tables, terminal: u32, span: Span) -> Result<(), Error> {
        let refusal = self.ask_fork(tables, &mut |fork, ground, context| {
            (!fork.accepts(ground, terminal, context)).then(|| fork.expected(ground, context))
        });
        let Some(expected) = refusal else {
            return Ok(());
        };
        // The stack does not hold what an open fork has read, and so cannot tell an opener.
        let error = match self.session.is_forking {
            true => expected::found(tables, terminal, span),
            false => (self.driver).with_progress(|progress| {
                deterministic::refusal(tables, progress, None, terminal, span)
            }),
        };
        Err(error.expecting(expected))
    }

    /// Asks the fork in progress, or one that would begin here.
    fn ask_fork<R>(
        &mut self,
        tables: &dyn Tables,
        ask: &mut dyn FnMut(&mut Fork, Ground<'_>, Context<'_>) -> R,
    ) -> R {
        let (
            Session {
                fork, is_forking, ..
            },
            generalized,
        ) = (&mut self.session, self.generalized);
        self.driver.with_progress(
            |Progress {
                 states, last_end, ..
             }| {
                if !*is_forking {
                    fork.begin(
                        states,
                        *last_end,
                        generalized.map_or(0, |settings| settings.fork_budget),
                    );
                }
                let implied = generalized.and_then(|settings| settings.implied);
                ask(
                    fork,
                    Ground { tables, states },
                    Context {
                        implied,
                        text: None,
                        next_start: 0,
                    },
                )
            },
        )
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
            Ok(lexeme) if self.surely_accepts(tables, buffer, lexeme.terminal) => {
                if let Err(error) = self.push(tables, client, lexeme) {
                    self.outcome = Some(Err(error.clone()));
                    errors.push(error);
                }
            }
            item => {
                let is_end = item.as_ref().is_ok_and(|lexeme| lexeme.terminal == END);
                buffer.push(client, item);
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
        if buffer.is_empty() || (buffer.len() < window && !C::IS_GENERALIZED) {
            return;
        }
        let depth_limit = self.driver.depth_limit;
        let client = &mut buffer.with(client, Some(window));
        let ending = self.driver.with_progress(|progress| {
            self.session
                .run(tables, client, progress, depth_limit, errors)
        });
        match ending {
            Ending::Waiting | Ending::Deterministic => return,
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

    /// Whether the tokens in `buffer` wait for an error to be repaired, and not just for a fork to end.
    pub(crate) fn awaits_repair<T>(&self, buffer: &Buffer<T>) -> bool {
        !buffer.is_empty() && (!self.session.is_forking || self.session.fork.is_refused())
    }

    /// Whether `terminal` can come next. For the end: whether the input is complete.
    pub fn accepts<T: Tables>(&self, tables: &T, terminal: u32) -> bool {
        !self
            .accepted_among(tables, &mut [terminal].into_iter())
            .is_empty()
    }

    /// The tokens that can come next, as [`Error::expected`] spells them.
    pub fn expected<'t, T: Tables>(&self, tables: &'t T) -> Vec<&'t str> {
        let accepted = self.accepted_among(tables, &mut expected::terminals(tables));
        accepted
            .into_iter()
            .map(|terminal| expected::name(tables, terminal))
            .collect()
    }

    fn accepted_among(
        &self,
        tables: &dyn Tables,
        terminals: &mut dyn Iterator<Item = u32>,
    ) -> Vec<u32> {
        // Asking a fork adds to its graph.
        let (mut copy, mut accepted) = (None, Vec::new());
        for terminal in terminals.filter(|_| self.outcome.is_none()) {
            let is_accepted = (!self.session.is_forking && self.driver.accepts(tables, terminal))
                || self.generalized.is_some()
                    && copy
                        .get_or_insert_with(|| self.clone())
                        .ask_fork(tables, &mut |fork, ground, context| {
                            fork.accepts(ground, terminal, context)
                        });
            if is_accepted {
                accepted.push(terminal);
            }
        }
        accepted
    }
}
