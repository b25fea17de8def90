//! Parsing by pushing one token at a time.

use alloc::{vec, vec::Vec};

use super::{
    Client, Lexeme, Tables,
    driver::{Driver, Stop},
    expected,
};
use crate::Error;

/// A parse that waits for its next token. It never calls [`Client::read`].
#[derive(Clone, Debug)]
pub struct Stepper {
    driver: Driver,
    /// How the parse ended, once the end was accepted or an action failed.
    outcome: Option<Result<(), Error>>,
}

impl Stepper {
    /// Starts a parse. If an action fails already, the first [`push`](Self::push) says so.
    pub fn new<T: Tables, C: Client>(tables: &T, client: &mut C, depth_limit: usize) -> Self {
        let mut driver = Driver::new(vec![0], 0, depth_limit);
        let outcome = driver
            .reduce_consistent(tables, client)
            .err()
            .map(|mut error| {
                client.locate(&mut error);
                Err(error)
            });
        Self { driver, outcome }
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
        let stop = match &self.outcome {
            Some(Err(error)) => return Err(error.clone()),
            Some(Ok(())) => Stop::Limit(expected::found(tables, lexeme.terminal, lexeme.span)),
            None => match self.driver.feed(tables, client, lexeme) {
                Ok(true) => {
                    self.outcome = Some(Ok(()));
                    return Ok(());
                }
                Ok(false) => match self.driver.reduce_consistent(tables, client) {
                    Ok(()) => return Ok(()),
                    Err(error) => Stop::Failed(error),
                },
                Err(stop) => stop,
            },
        };
        let failed = matches!(stop, Stop::Failed(_));
        self.driver.below.push(self.driver.state);
        let mut error = stop.into_error(tables, &self.driver.below);
        self.driver.below.pop();
        client.locate(&mut error);
        if failed {
            self.outcome = Some(Err(error.clone()));
        }
        Err(error)
    }

    /// Whether `terminal` can come next. For the end: whether the input is complete.
    pub fn accepts<T: Tables>(&self, tables: &T, terminal: u32) -> bool {
        self.takes(tables, terminal)
    }

    /// The tokens that can come next, as [`Error::expected`] spells them.
    pub fn expected<'t, T: Tables>(&self, tables: &'t T) -> Vec<&'t str> {
        expected::terminals(tables)
            .filter(|&terminal| self.takes(tables, terminal))
            .map(|terminal| expected::name(tables, terminal))
            .collect()
    }

    fn takes(&self, tables: &dyn Tables, terminal: u32) -> bool {
        self.outcome.is_none()
            && expected::viable_in(tables, &self.driver.below, self.driver.state, terminal)
    }
}
