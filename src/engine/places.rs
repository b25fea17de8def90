//! Where the symbols on the stack begin, so that an error can point at an opener.

use alloc::{vec, vec::Vec};

use super::buffer::{Buffer, BufferedClient};
use super::driver::{Driver, start_stack};
use super::{Client, END, Insertion, Lexeme, Origin, Rescan, Tables};
use super::{recovery, rereading::Rereading};
use crate::lexer::checkpoint::Checkpoint;
use crate::{Error, Span};

/// A token that was shifted. The default, with the terminal [`END`], stands for an unknown one.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    pub(crate) terminal: u32,
    pub(crate) span: Span,
}

/// For each index of the stack, the last token that was shifted there.
///
/// Reductions leave it alone. So where the stack has a nonterminal, this has its first token, or none
/// if the nonterminal starts with an empty one.
#[derive(Clone, Debug, Default)]
pub(super) struct Places {
    entries: Vec<Place>,
    /// The end of the text that direct code parsed. That keeps no places, so that correct input does
    /// not pay for them, and they are found by parsing it again if an error needs one.
    unrecorded: usize,
}

impl Places {
    /// For a parse that is taken up at offset `at`.
    pub(super) fn after(at: usize) -> Self {
        Self {
            entries: Vec::new(),
            unrecorded: at,
        }
    }

    #[inline(always)]
    pub(super) fn set(&mut self, index: usize, place: Place) {
        // If `place` went to the cold function, it would be built in memory, and copying it from there stalls.
        match self.entries.get_mut(index) {
            Some(entry) => *entry = place,
            None => *self.grow(index) = place,
        }
    }

    /// Those of a parse that is taken up with these, which are for the indices from 1 on.
    pub(super) fn of(mut entries: Vec<Place>) -> Self {
        entries.insert(0, Place::default());
        Self {
            entries,
            unrecorded: 0,
        }
    }

    /// Notes an empty symbol at `index`. It gives what [`restore`](Self::restore) needs to take that back.
    #[inline]
    pub(super) fn clear(&mut self, index: usize) -> u32 {
        self.restore(index, END)
    }

    #[inline]
    pub(super) fn restore(&mut self, index: usize, terminal: u32) -> u32 {
        let entry = self.entries.get_mut(index);
        entry.map_or(END, |entry| {
            core::mem::replace(&mut entry.terminal, terminal)
        })
    }

    #[cold]
    fn grow(&mut self, index: usize) -> &mut Place {
        self.entries.resize(2 * index + 16, Place::default());
        &mut self.entries[index]
    }

    pub(super) fn get(&self, index: usize) -> Option<Place> {
        self.entries
            .get(index)
            .copied()
            .filter(|place| place.terminal != END)
    }

    /// Fills in what direct code did not record.
    pub(super) fn complete(&mut self, tables: &dyn Tables, lexer: &mut dyn Rescan) {
        let end = core::mem::take(&mut self.unrecorded);
        if end == 0 {
            return;
        }
        let mut driver = Driver::new(Progress::start(), usize::MAX);
        lexer.dry_run(Origin::Start, &mut |terminal, span| {
            terminal.is_some_and(|terminal| {
                let lexeme = Lexeme {
                    terminal,
                    span,
                    token: (),
                };
                span.end <= end && matches!(driver.feed(tables, &mut StatesOnly, lexeme), Ok(false))
            })
        });
        self.adopt(driver.take_progress().places, end);
    }

    /// [`complete`](Self::complete), for any grammar.
    pub(super) fn complete_by(&mut self, tables: &dyn Tables, client: &mut dyn BufferedClient) {
        match (client.generalized(), client.steer()) {
            (Some(generalized), Some((lexer, _))) if self.unrecorded > 0 => {
                let end = core::mem::take(&mut self.unrecorded);
                let checkpoint = Checkpoint::default();
                let mut client = Rereading {
                    lexer,
                    generalized,
                    checkpoint,
                };
                let mut buffer = Buffer::default();
                let places =
                    recovery::places_up_to(tables, &mut buffer.with(&mut client, None), end);
                self.adopt(places, end);
            }
            _ => client
                .lexer()
                .map_or((), |lexer| self.complete(tables, lexer)),
        }
    }

    /// Takes the places that a second parse has found for the text up to `end`.
    fn adopt(&mut self, found: Self, end: usize) {
        for (index, place) in found.entries.into_iter().enumerate() {
            // A token that a repair has inserted at `end` is not part of that text.
            if self.get(index).is_none_or(|known| known.span.start < end) {
                self.set(index, place);
            }
        }
    }

    /// Notes that direct code has parsed on up to offset `at`.
    #[inline]
    pub(super) fn skip_to(&mut self, at: usize) {
        self.unrecorded = at;
    }

    /// The text of each symbol on a stack of `height` states, by its index. The last ends at `last_end`.
    pub(super) fn extents(&self, height: usize, last_end: usize) -> Vec<Span> {
        let mut extents = vec![Span::default(); height];
        let mut start = 0;
        for index in 1..height {
            let place = self.get(index).filter(|place| place.span.start >= start);
            let first = place.map_or(Span::new(start, start), |place| place.span);
            extents[index - 1].end = first.start;
            extents[index] = Span::new(first.start, last_end.max(first.start));
            start = first.end;
        }
        extents
    }
}

/// How far a parse has come, in the form in which the driver and recovery hand it to each other.
#[derive(Default)]
pub(super) struct Progress {
    /// The whole stack.
    pub(super) states: Vec<u32>,
    pub(super) places: Places,
    /// The end of the last token that was shifted.
    pub(super) last_end: usize,
}

impl Progress {
    /// Before the first token.
    pub(super) fn start() -> Self {
        Self::new(start_stack(), 0)
    }

    pub(super) fn new(states: Vec<u32>, last_end: usize) -> Self {
        Self {
            states,
            places: Places::after(last_end),
            last_end,
        }
    }
}

/// The client of a parse that keeps no values, and is given its tokens.
pub(super) struct StatesOnly;

impl Client for StatesOnly {
    type Token = ();

    fn read(&mut self) -> Result<Lexeme<()>, Error> {
        Ok(Lexeme {
            terminal: END,
            span: Span::default(),
            token: (),
        })
    }

    fn shift(&mut self, _: Lexeme<()>) {}

    fn insertion(&self, _: u32) -> Insertion {
        Insertion::Free
    }

    fn insert(&mut self, _: u32, _: Span) {}

    fn reduce(&mut self, _: u32) -> Result<(), Error> {
        Ok(())
    }

    fn discard(&mut self, _: u32) {}

    fn locate(&mut self, _: &mut Error) {}
}
