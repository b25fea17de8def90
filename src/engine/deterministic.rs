//! The parsing loops for correct input, and the error at which they stop.
//!
//! They are inlined into the caller that names a grammar's tables, which makes those constants.

use alloc::{vec, vec::Vec};
use core::ops::ControlFlow;

use super::{
    Action, Client, END, Lexeme, Rescan, Start, Tables,
    driver::Driver,
    expected, generalized, lexical,
    opener::Openers,
    places::Progress,
    recovery::{self, Goal},
};
use crate::{Error, Span};

/// Parses to the end of the input, or to the first error.
///
/// `depth_limit` is the most symbols that the stack may hold once a token is shifted.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn parse<T: Tables, C: Client>(
    tables: &T,
    client: &mut C,
    start: Start<C::Token>,
    depth_limit: usize,
) -> Result<(), Error> {
    if C::IS_GENERALIZED {
        let ended = generalized::parse(tables, client, start, depth_limit, Goal::FirstError);
        return ended.strictly().map(drop);
    }
    run(tables, client, start, depth_limit)
        .map_err(|(stop, progress)| first_error(tables, client, stop, progress))
}

/// Parses for as long as the tokens continue the input, and gives the end of the last one.
pub fn parse_prefix<T: Tables, C: Client>(
    tables: &T,
    client: &mut C,
    depth_limit: usize,
) -> Result<usize, Error> {
    if C::IS_GENERALIZED {
        return generalized::parse(tables, client, Start::new(), depth_limit, Goal::Prefix)
            .strictly();
    }
    let mut driver = Driver::new(Progress::start(), depth_limit);
    let stop = loop {
        if let Err(error) = driver.reduce_consistent(tables, client) {
            break Stop::Failed(error);
        }
        // If nothing can follow, the rest is not read, and so no callback runs for it.
        let is_over = tables.action(driver.state, END) == Action::Accept
            && expected::terminals(tables).all(|next| next == END || !driver.accepts(tables, next));
        if !is_over {
            let fed = client.read().map_err(Stop::Unreadable);
            match fed.and_then(|lexeme| driver.feed(tables, client, lexeme)) {
                Ok(false) => continue,
                Ok(true) => return Ok(driver.last_end),
                Err(Stop::Refused(_) | Stop::Unreadable(_)) if driver.accepts(tables, END) => {}
                Err(stop) => break stop,
            }
        }
        let span = Span::new(driver.last_end, driver.last_end);
        let end = Lexeme {
            terminal: END,
            span,
            token: C::Token::default(),
        };
        match driver.feed(tables, client, end) {
            Ok(_) => return Ok(driver.last_end),
            Err(stop) => break stop,
        }
    };
    Err(first_error(tables, client, stop, driver.take_progress()))
}

#[cold]
fn first_error<C: Client>(
    tables: &dyn Tables,
    client: &mut C,
    mut stop: Stop<C::Token>,
    mut progress: Progress,
) -> Error {
    if matches!(&stop, Stop::Unreadable(error) if error.yields_to_syntax()) {
        let mut next = client.read();
        while next.as_ref().is_err_and(Error::yields_to_syntax) {
            next = client.read();
        }
        match next {
            Ok(lexeme) if !expected::viable(tables, &progress.states, lexeme.terminal) => {
                stop = Stop::Refused(lexeme);
            }
            Err(error) if error.is_unrecognized() => stop = Stop::Unreadable(error),
            _ => {}
        }
    }
    if let Stop::Unreadable(error) = &mut stop {
        while error.is_unrecognized() && client.read().is_err_and(|next| error.absorb(&next)) {}
    }
    let mut error = stop.into_error(tables, &mut progress, client.lexer());
    client.locate(&mut error);
    error
}

/// Parses to the end of the input, repairing errors. Returns whether the client holds the tree.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn recover<T: Tables, C: Client>(
    tables: &T,
    client: &mut C,
    start: Start<C::Token>,
    depth_limit: usize,
) -> (bool, Vec<Error>) {
    if C::IS_GENERALIZED {
        let ended = generalized::parse(tables, client, start, depth_limit, Goal::AllErrors);
        return (ended.end.is_some(), ended.errors);
    }
    let Err((stop, progress)) = run(tables, client, start, depth_limit) else {
        return (true, Vec::new());
    };
    let first = match stop {
        Stop::Refused(lexeme) => Ok(lexeme),
        Stop::Unreadable(error) => Err(error),
        Stop::Limit(mut error) | Stop::Failed(mut error) => {
            client.locate(&mut error);
            return (false, vec![error]);
        }
    };
    recovery::to_the_end(tables, client, first, progress, depth_limit)
}

/// Why the loop stopped short.
pub(super) enum Stop<T> {
    /// A token that cannot come here. The stack is unchanged.
    Refused(Lexeme<T>),
    /// Text that cannot be read. The stack is unchanged.
    Unreadable(Error),
    /// A token that would pass the depth limit, or make the table loop. The stack is unchanged.
    Limit(Error),
    /// An action failed, so the values no longer match the stack.
    Failed(Error),
}

impl<T> Stop<T> {
    #[cold]
    pub(super) fn into_error(
        self,
        tables: &dyn Tables,
        progress: &mut Progress,
        lexer: Option<&mut dyn Rescan>,
    ) -> Error {
        let error = match self {
            Self::Refused(lexeme) => refusal(tables, progress, lexer, lexeme.terminal, lexeme.span),
            Self::Unreadable(error) => error,
            Self::Limit(error) | Self::Failed(error) => return error,
        };
        error.expecting(expected::expected(tables, &progress.states))
    }
}

/// The error for a token that cannot come here, when nothing will be repaired.
pub(super) fn refusal(
    tables: &dyn Tables,
    progress: &mut Progress,
    mut lexer: Option<&mut dyn Rescan>,
    terminal: u32,
    span: Span,
) -> Error {
    let Progress {
        states,
        places,
        last_end,
    } = progress;
    let comment = lexer
        .as_mut()
        .and_then(|lexer| lexical::unclosed_comment(*lexer, span, *last_end));
    comment.unwrap_or_else(|| {
        let opener = Openers {
            tables,
            places,
            lexer,
        }
        .before(states, terminal);
        expected::found(tables, terminal, span).opened_by(opener)
    })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn run<T: Tables, C: Client>(
    tables: &T,
    client: &mut C,
    start: Start<C::Token>,
    depth_limit: usize,
) -> Result<(), (Stop<C::Token>, Progress)> {
    let mut driver = Driver::new(Progress::new(start.states, start.last_end), depth_limit);
    let mut token = C::Token::default();
    let mut pending = match put(start.pending, &mut token) {
        Ok(pending) => pending,
        Err(stop) => return Err((stop, driver.take_progress())),
    };
    let stop = loop {
        let lexeme = match pending.take() {
            Some(lexeme) => lexeme,
            None => {
                if let Err(error) = driver.reduce_consistent(tables, client) {
                    break Stop::Failed(error);
                }
                match client.read_into(&mut token) {
                    Ok(lexeme) => lexeme,
                    Err(error) => break Stop::Unreadable(error),
                }
            }
        };
        match driver.feed_from(tables, client, lexeme, &mut token) {
            ControlFlow::Continue(()) => {}
            ControlFlow::Break(Ok(())) => return Ok(()),
            ControlFlow::Break(Err(stop)) => break stop,
        }
    };
    Err((stop, driver.take_progress()))
}

/// Moves the value of what has been read and not yet shifted, if anything, to `slot`.
#[inline(always)]
pub(super) fn put<T>(
    pending: Option<Result<Lexeme<T>, Error>>,
    slot: &mut T,
) -> Result<Option<Lexeme<()>>, Stop<T>> {
    match pending {
        Some(Ok(lexeme)) => Ok(Some(lexeme.put(slot))),
        Some(Err(error)) => Err(Stop::Unreadable(error)),
        None => Ok(None),
    }
}
