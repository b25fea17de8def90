//! The parsing loop of a grammar with forks, contextual tokens or an implied token.
//!
//! It is the deterministic parser, by table or by direct code, for as long as there is no choice to
//! make. A contextual token that has one meaning here is decided on the spot. Anything else, errors
//! included, goes to the parser that can [fork](super::fork), which hands back when one reading is left.

use alloc::vec::Vec;

use super::buffer::Buffer;
use super::contextual::{Match, Undecided};
use super::driver::{Driver, Stop};
use super::places::Progress;
use super::recovery::{Ending, Goal, Session};
use super::{Action, Client, END, Implied, Lexeme, Start, Tables, expected};
use crate::lexer::UNDECIDED;
use crate::{Error, Span};

/// What the engine needs to know of such a grammar, beyond its tables.
#[derive(Clone, Copy)]
pub struct Generalized {
    /// The steps that a fork may take for each token.
    pub fork_budget: u32,
    /// The token that need not be written at the end of a line.
    pub implied: Option<Implied>,
}

/// How a parse has ended.
pub(super) struct Ended {
    /// The end of the last token, if the client holds the tree.
    pub(super) end: Option<usize>,
    pub(super) errors: Vec<Error>,
}

impl Ended {
    /// The result of a parse that repairs nothing.
    pub(super) fn strictly(mut self) -> Result<usize, Error> {
        self.errors.pop().map_or(Ok(self.end.unwrap_or(0)), Err)
    }
}

pub(super) fn parse<T: Tables, C: Client>(
    tables: &T,
    client: &mut C,
    start: Start<C::Token>,
    depth_limit: usize,
    goal: Goal,
) -> Ended {
    let mut driver = Driver::new(Progress::new(start.states, start.last_end), depth_limit);
    let (mut pending, mut buffer) = (start.pending, Buffer::default());
    let (mut session, mut errors) = (Session::new(tables, goal), Vec::new());
    let is_whole = loop {
        let stop = match advance(tables, client, &mut driver, pending.take(), goal) {
            Ok(false) => continue,
            Ok(true) => break true,
            Err(stop) => stop,
        };
        match stop {
            Some(Stop::Refused(lexeme)) => buffer.push(client, Ok(lexeme)),
            Some(Stop::Unreadable(error)) => buffer.push(client, Err(error)),
            Some(Stop::Limit(mut error) | Stop::Failed(mut error)) => {
                client.locate(&mut error);
                errors.push(error);
                break false;
            }
            None => buffer.push_end(Span::new(driver.last_end, driver.last_end)),
        }
        let client = &mut buffer.with(client, None);
        match driver.with_progress(|progress| {
            session.run(tables, client, progress, depth_limit, &mut errors)
        }) {
            Ending::Deterministic => {}
            ending => break ending == Ending::Accepted && session.has_values,
        }
    };
    let end = is_whole.then_some(driver.last_end);
    Ended { end, errors }
}

/// Takes a token, or lets direct code take many. Returns whether the input is accepted. It stops
/// with `None` at the end of a prefix.
#[inline(always)]
fn advance<T: Tables, C: Client>(
    tables: &T,
    client: &mut C,
    driver: &mut Driver,
    mut pending: Option<Result<Lexeme<C::Token>, Error>>,
    goal: Goal,
) -> Result<bool, Option<Stop<C::Token>>> {
    if pending.is_none() {
        driver
            .reduce_consistent(tables, client)
            .map_err(Stop::Failed)?;
        if goal == Goal::Prefix && is_over(tables, driver) {
            return Err(None);
        }
        if C::HAS_DIRECT_CODE && goal != Goal::Prefix {
            let handed_over = client.run_direct(driver.take_start(), driver.depth_limit);
            match handed_over.map_err(Stop::Failed)? {
                Some(start) => pending = driver.resume(start),
                None => return Ok(true),
            }
            if pending.is_none() {
                driver
                    .reduce_consistent(tables, client)
                    .map_err(Stop::Failed)?;
            }
        }
    }
    let mut lexeme = pending
        .unwrap_or_else(|| client.read())
        .map_err(Stop::Unreadable)?;
    while lexeme.terminal >= UNDECIDED {
        let Some(chosen) = decide(tables, client, driver, &lexeme) else {
            return Err(Some(Stop::Refused(lexeme)));
        };
        lexeme = client
            .settle(lexeme.span, chosen)
            .map_err(Stop::Unreadable)?;
    }
    Ok(driver.feed(tables, client, lexeme)?)
}

/// What an undecided token is, if the stack takes it in just one way, without a fork.
#[inline]
fn decide<T: Tables, C: Client>(
    tables: &T,
    client: &mut C,
    driver: &Driver,
    lexeme: &Lexeme<C::Token>,
) -> Option<Match> {
    let lexer = client.steer()?;
    let (code, span, mode) = (lexeme.terminal, lexeme.span, lexer.mode());
    let mut is_sure = true;
    let mut choice = lexer.contextual()?.choose(
        lexer.text(),
        Undecided { code, span, mode },
        &mut |terminal| {
            let verdict = driver.verdict(tables, terminal);
            is_sure &= verdict.is_some();
            verdict == Some(true)
        },
    );
    let is_contextual = choice.has_contextual();
    let first = choice.next().filter(|_| is_sure)?;
    let is_only = match is_contextual {
        true => choice.all(|other| driver.verdict(tables, other.entry.terminal) == Some(false)),
        false => first.is_skipped() || driver.verdict(tables, first.entry.terminal)?,
    };
    is_only.then_some(first)
}

/// Whether nothing can follow. The rest is then not read, and so no callback runs for it.
fn is_over(tables: &dyn Tables, driver: &Driver) -> bool {
    tables.action(driver.state, END) == Action::Accept
        && expected::terminals(tables)
            .all(|next| next == END || driver.verdict(tables, next) == Some(false))
}
