//! The parsing loop of a grammar with forks, contextual tokens or an implied token, and of syntax trees.
//!
//! It is the deterministic parser, by table or by direct code, for as long as there is no choice to
//! make. A contextual token that has one meaning here is decided on the spot. Anything else, errors
//! included, goes to the parser that can [fork](super::fork), which hands back when one reading is left.

use alloc::vec::Vec;
use core::ops::ControlFlow;

use super::buffer::Buffer;
use super::contextual::{Match, Undecided};
use super::deterministic::{Stop, put};
use super::driver::Driver;
use super::places::{Place, Places, Progress};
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

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn parse<T: Tables, C: Client>(
    tables: &T,
    client: &mut C,
    start: Start<C::Token>,
    depth_limit: usize,
    goal: Goal,
) -> Ended {
    let progress = Progress::new(start.states, start.last_end);
    let (mut parse, mut errors) = (Parse::new(tables, progress, depth_limit, goal), Vec::new());
    let ending = parse.run(tables, client, start.pending, &mut errors);
    let is_whole = ending == Ending::Accepted && parse.session.has_values;
    let end = is_whole.then_some(parse.driver.last_end);
    Ended { end, errors }
}

/// Errors that are closer than this many bytes share the budget of a syntax tree's repairs.
const CALM: usize = 256;

/// A parse that can pause between two tokens.
pub(crate) struct Parse {
    driver: Driver,
    session: Session,
    goal: Goal,
    /// The offset from which on the errors so far have no bearing on the parse.
    calm_from: usize,
}

impl Parse {
    fn new(tables: &dyn Tables, progress: Progress, depth_limit: usize, goal: Goal) -> Self {
        Self {
            driver: Driver::new(progress, depth_limit),
            session: Session::new(tables, goal),
            goal,
            calm_from: 0,
        }
    }

    /// The parse of a syntax tree, with this stack after a token that ends at `last_end`.
    pub(crate) fn for_syntax(
        tables: &dyn Tables,
        states: Vec<u32>,
        places: Vec<Place>,
        last_end: usize,
    ) -> Self {
        let places = Places::of(places);
        Self::new(
            tables,
            Progress {
                states,
                places,
                last_end,
            },
            usize::MAX,
            Goal::Syntax,
        )
    }

    /// Parses to the end, or until the client [wants a pause](Client::wants_pause), which it gives as
    /// [`Deterministic`](Ending::Deterministic). The stack and the lexer are then all that the rest depends on.
    #[inline(always)]
    pub(crate) fn run<T: Tables, C: Client>(
        &mut self,
        tables: &T,
        client: &mut C,
        mut pending: Option<Result<Lexeme<C::Token>, Error>>,
        errors: &mut Vec<Error>,
    ) -> Ending {
        let Self {
            driver,
            session,
            goal,
            calm_from,
        } = self;
        let mut buffer = Buffer::default();
        loop {
            let stop = match advance(tables, client, driver, pending.take(), *goal, *calm_from) {
                Ok(ending) => return ending,
                Err(stop) => stop,
            };
            match stop {
                Some(Stop::Refused(lexeme)) => buffer.push(client, Ok(lexeme)),
                Some(Stop::Unreadable(error)) => buffer.push(client, Err(error)),
                Some(Stop::Limit(mut error) | Stop::Failed(mut error)) => {
                    client.locate(&mut error);
                    errors.push(error);
                    return Ending::Abandoned;
                }
                None => buffer.push_end(Span::new(driver.last_end, driver.last_end)),
            }
            if *goal == Goal::Syntax && driver.last_end >= *calm_from {
                session.renew_budget(tables);
            }
            let (client, known, depth_limit) = (
                &mut buffer.with(client, None),
                errors.len(),
                driver.depth_limit,
            );
            match driver.with_progress(|progress| {
                session.run(tables, client, progress, depth_limit, errors)
            }) {
                Ending::Deterministic if errors.len() > known => {
                    *calm_from = driver.last_end + CALM
                }
                Ending::Deterministic => {}
                ending => return ending,
            }
        }
    }

    /// The states of the stack from `index` on.
    pub(crate) fn states_from(&self, index: usize) -> Vec<u32> {
        let mut states = self.driver.below()[index..].to_vec();
        states.push(self.driver.state);
        states
    }

    /// The first token of the symbol at `index` of the stack.
    pub(crate) fn place(&self, index: usize) -> Place {
        self.driver.places.get(index).unwrap_or_default()
    }
}

/// Takes tokens, or lets direct code take them, until the input is accepted or a pause is due, which
/// it is not before `calm_from`. It stops with `None` at the end of a prefix.
#[inline(always)]
fn advance<T: Tables, C: Client>(
    tables: &T,
    client: &mut C,
    driver: &mut Driver,
    pending: Option<Result<Lexeme<C::Token>, Error>>,
    goal: Goal,
    calm_from: usize,
) -> Result<Ending, Option<Stop<C::Token>>> {
    let token = &mut C::Token::default();
    let mut pending = put(pending, token)?;
    loop {
        if C::HAS_DIRECT_CODE && pending.is_none() && goal != Goal::Prefix {
            (driver.reduce_consistent(tables, client)).map_err(Stop::Failed)?;
            let handed_over = client.run_direct(driver.take_start(), driver.depth_limit);
            match handed_over.map_err(Stop::Failed)? {
                Some(start) => pending = put(driver.resume(start), token)?,
                None => return Ok(Ending::Accepted),
            }
        }
        let mut lexeme = match pending.take() {
            Some(lexeme) => lexeme,
            None => {
                (driver.reduce_consistent(tables, client)).map_err(Stop::Failed)?;
                if goal == Goal::Prefix && is_over(tables, driver) {
                    return Err(None);
                }
                client.read_into(token).map_err(Stop::Unreadable)?
            }
        };
        while C::IS_GENERALIZED && lexeme.terminal >= UNDECIDED {
            let Some(chosen) = decide(tables, client, driver, lexeme) else {
                return Err(Some(Stop::Refused(lexeme.take(token))));
            };
            let settled = client.settle(lexeme.span, chosen);
            lexeme = settled.map_err(Stop::Unreadable)?.put(token);
        }
        if let ControlFlow::Break(ended) = driver.feed_from(tables, client, lexeme, token) {
            return ended.map(|()| Ending::Accepted).map_err(Some);
        } else if client.wants_pause() && driver.last_end >= calm_from {
            return Ok(Ending::Deterministic);
        }
    }
}

#[inline(never)]
fn decide<T: Tables, C: Client>(
    tables: &T,
    client: &mut C,
    driver: &Driver,
    lexeme: Lexeme<()>,
) -> Option<Match> {
    let lexer = client.steer()?;
    let (code, span, mode) = (lexeme.terminal, lexeme.span, lexer.mode());
    let verdict = &|terminal| driver.verdict(tables, terminal);
    (lexer.contextual()?).decide(lexer.text(), Undecided { code, span, mode }, verdict)
}

/// Whether nothing can follow. The rest is then not read, and so no callback runs for it.
fn is_over(tables: &dyn Tables, driver: &Driver) -> bool {
    tables.action(driver.state, END) == Action::Accept
        && expected::terminals(tables)
            .all(|next| next == END || driver.verdict(tables, next) == Some(false))
}
