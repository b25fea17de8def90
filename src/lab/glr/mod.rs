//! Every reading of an input: generalized LR parsing, on the run time's own graph-structured stack.
//!
//! | module | job |
//! | --- | --- |
//! | [`search`] | runs the stack over the tokens, to a shared forest or the first error |
//! | [`choices`] | the forest without what `%dprec` discards, and its readings one by one |
//! | [`count`] | counts them without listing any |

mod choices;
mod count;
mod search;

use std::vec::Vec;

use super::{
    Parse, Parser,
    grammar::{ProductionId, Terminal},
    input::{Item, Reader},
    parse::MAX_ENDS,
    tables::Interpreted,
};
use crate::engine::fork::forest::{Forest, TreeId};
use crate::{Error, ErrorKind, Span};
use choices::Choices;
pub use count::ReadingCount;
use search::{Search, too_many_readings};

/// All the ways in which an input can be read, in one shared forest.
///
/// ```
/// use parsewright::lab::{Parser, lr::Algorithm};
///
/// let parser = Parser::read("E -> E + E | id", Algorithm::Lalr)?;
/// let readings = parser.readings("id + id + id + id");
/// assert_eq!(readings.count().unwrap().to_string(), "5");
/// assert_eq!(readings.iter().count(), 5);
///
/// let refused = parser.readings("id +").rejection().unwrap();
/// assert!(refused.errors()[0].expected().eq(["id"]));
/// # Ok::<(), parsewright::lab::SetupError>(())
/// ```
pub struct Readings<'a> {
    parser: &'a Parser,
    input: &'a [u8],
    items: Vec<Item>,
    forest: Forest,
    /// The tree of the start symbol, and how many readings it has.
    outcome: Result<(TreeId, ReadingCount), Error>,
}

/// A move of one reading. With the table, these give its states.
#[derive(Clone, Copy)]
pub(super) enum Move {
    Shift(Terminal, Span),
    Reduce(ProductionId),
}

impl<'a> Readings<'a> {
    pub(super) fn new(parser: &'a Parser, input: &'a [u8]) -> Self {
        let mut readings = Self::with_ends(parser, input, 0);
        // Where a rule has the end of the input, it is supplied as often as a sentence needs it.
        for ends in 1..=MAX_ENDS {
            let is_short = |error: &Error| *error.kind() == ErrorKind::UnexpectedEnd;
            let wants_end = readings.outcome.as_ref().is_err_and(is_short);
            if !wants_end || parser.vocabulary.end_token().is_none() {
                break;
            }
            let longer = Self::with_ends(parser, input, ends);
            if longer.outcome.is_ok() {
                readings = longer;
            }
        }
        readings
    }

    fn with_ends(parser: &'a Parser, input: &'a [u8], ends: usize) -> Self {
        let items = Reader::new(parser, input, ends).into_items();
        let mut tables = Interpreted::forking_at_conflicts(parser);
        tables.forks_at_accept = true;
        let mut search = Search::new(&tables);
        let end = Span::new(input.len(), input.len());
        let root = search.run(&items, end);
        let forest = search.into_forest();
        let mut outcome = root.and_then(|root| {
            let count = count::count(&Choices::new(parser, &forest), root);
            Ok((root, count.ok_or_else(|| too_many_readings(end))?))
        });
        if let Err(error) = &mut outcome {
            error.locate(input);
        }
        Self {
            parser,
            input,
            items,
            forest,
            outcome,
        }
    }

    /// How many there are, which is 0 for an input with an error. It is `None` if finding that out
    /// is beyond the [bounds](Parser::readings).
    pub fn count(&self) -> Option<ReadingCount> {
        match &self.outcome {
            Ok((_, count)) => Some(count.clone()),
            Err(error) => (!is_over_budget(error)).then(ReadingCount::zero),
        }
    }

    /// Each reading, with its own tree and trace. A cyclic grammar may give them without end.
    ///
    /// Of two ways to derive a symbol, the one with the longer last part comes first. So the first
    /// reading groups operators to the right and gives an `else` to the nearest `if`, as yacc does.
    pub fn iter(&self) -> impl Iterator<Item = Parse<'a>> + '_ {
        let roots = self.outcome.iter().map(|&(root, _)| root);
        let moves = roots.flat_map(|root| Choices::new(self.parser, &self.forest).readings(root));
        moves.map(|moves| Parse::of_reading(self.parser, self.input, self.items.clone(), &moves))
    }

    /// If there is no reading: the errors with their repairs, and a tree of the repaired input.
    /// It is computed on each call.
    ///
    /// Repairs have the budget of a compiled parser's forks. Past that, or with a cyclic grammar,
    /// there is only the first error.
    pub fn rejection(&self) -> Option<Parse<'a>> {
        let first = self.outcome.as_ref().err()?;
        let tables = Interpreted::forking_at_conflicts(self.parser);
        let can_repair = !is_over_budget(first) && self.parser.grammar().cyclic().is_empty();
        let is_fault = |error: &Error| {
            let kind = error.kind();
            !is_over_budget(error)
                && !matches!(kind, ErrorKind::Ambiguous { .. } | ErrorKind::EndlessLoop)
        };
        let repaired = can_repair.then(|| Parse::new(tables, self.input, &is_fault));
        // The repairing parser may stop before it comes to the error, as at a loop of empty reductions.
        let is_first = |error: &Error| error.expected().eq(first.expected());
        let repaired = repaired.filter(|parse| parse.errors().iter().any(is_first));
        let alone = || Parse::of_error(tables, self.input, self.items.clone(), first.clone());
        Some(repaired.unwrap_or_else(alone))
    }
}

impl std::fmt::Debug for Readings<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let count = self.outcome.as_ref().map(|(_, count)| count);
        f.debug_tuple("Readings").field(&count).finish()
    }
}

fn is_over_budget(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::TooManyReadings { .. })
}

/// The moves of one reading that gets as far into `items` as any does.
pub(super) fn furthest_moves(tables: Interpreted<'_>, items: &[Item]) -> Vec<Move> {
    let mut search = Search::new(&tables);
    let stack = match search.run(items, Span::default()) {
        Ok(root) => std::vec![root],
        Err(_) => search.stack(),
    };
    let forest = search.into_forest();
    let choices = Choices::new(tables.parser, &forest);
    let mut moves = Vec::new();
    for tree in stack {
        choices.walk(tree, &mut Vec::new(), &mut moves);
    }
    moves
}
