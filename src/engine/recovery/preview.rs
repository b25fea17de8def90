//! Compares readings of a text by how far parsing gets in their first tokens.

use alloc::vec::Vec;

use super::{
    Recovery,
    lookahead::Lookahead,
    preference::Preferences,
    rank::{self, Reach},
    resync::Reading,
    search::{self, Move},
    stacks::Stacks,
};
use crate::Span;
use crate::engine::{END, Origin, Rescan};

/// How many tokens of each reading are compared.
const PREVIEW: usize = 64;
/// The part of a search's allowance that the search in one preview gets.
const SHARE: u64 = 16;

/// A search for a repair, within a number of steps.
type Search<'a> =
    &'a dyn Fn(&mut Stacks<'_>, &mut dyn Lookahead, &Preferences, u64) -> Option<Vec<Move>>;

/// The first tokens of a reading, up to the end or to unreadable text.
#[derive(Default)]
struct Preview(Vec<(Option<u32>, Span)>);

impl Preview {
    /// Adds a token, and tells whether more are wanted.
    fn add(&mut self, terminal: Option<u32>, span: Span) -> bool {
        self.0.push((terminal, span));
        self.0.len() < PREVIEW && terminal.is_some_and(|terminal| terminal != END)
    }

    /// Gives it the dedents that the lexer will, after a repair that ends at `position` and leaves
    /// `surplus` more blocks open than the text has.
    fn match_dedents(&mut self, lexer: &dyn Rescan, mut position: usize, mut surplus: i32) {
        let mut depth = 0;
        while let (Some(&token), true) = (self.0.get(position), surplus != 0) {
            depth += token
                .0
                .and_then(|terminal| lexer.nesting_change(terminal))
                .map_or(0, |change| change.1);
            if depth >= 0 {
                position += 1;
            } else if surplus < 0 {
                self.0.remove(position);
                (depth, surplus) = (0, surplus + 1);
            } else {
                self.0.insert(position, token);
                (depth, surplus, position) = (0, surplus - 1, position + 1);
            }
        }
    }
}

impl Lookahead for Preview {
    fn terminal(&mut self, index: usize) -> Option<u32> {
        self.0.get(index)?.0
    }

    fn horizon(&self) -> usize {
        PREVIEW
    }
}

impl Recovery<'_> {
    /// The first of the `readings` that get furthest, if that is past the offset `past` and further
    /// than the tokens at hand get.
    pub(super) fn best_of(
        &mut self,
        readings: Vec<Reading>,
        past: usize,
        search: Search<'_>,
    ) -> Option<Reading> {
        let (mut preview, client) = (Preview::default(), &mut self.parser.client);
        let mut buffered = (0..client.buffered()).map(|index| client.peek(index));
        if buffered.all(|(terminal, span)| preview.add(terminal, span)) {
            let lexer = client.lexer()?;
            lexer.dry_run(Origin::Current, &mut |terminal, span| {
                preview.add(terminal, span)
            });
        }
        let (mut best, mut furthest) = (None, self.reach(preview, 0, search));
        for reading in readings {
            let (mut preview, lexer) = (Preview::default(), self.parser.client.lexer()?);
            let origin = Origin::Restart(reading.restart);
            lexer.dry_run(origin, &mut |terminal, span| preview.add(terminal, span));
            // A dry run gives nothing once the lexer has read too much again.
            let reach = if preview.0.is_empty() {
                0
            } else {
                let brackets = reading.restart.layout.map(|place| place.nesting.brackets);
                let opened = brackets
                    .zip(self.open_brackets())
                    .map_or(0, |(new, old)| new as i32 - old as i32);
                self.reach(preview, opened, search)
            };
            if reach > furthest.max(past) {
                (best, furthest) = (Some(reading), reach);
            }
        }
        best
    }

    /// The offset of the next error in `preview`, once `search` has repaired the one at its start.
    /// The reading supposes that the repair opens this many brackets, and is void if it does not.
    fn reach(&mut self, mut preview: Preview, opened: i32, search: Search<'_>) -> usize {
        let (stacks, budget) = (&mut self.parser.stacks, &mut self.parser.session.budget);
        let before = stacks.steps;
        let moves = search(
            stacks,
            &mut preview,
            &self.preferences,
            budget.allowance() / SHARE,
        );
        budget.spend(stacks.steps - before);
        let Some(moves) = moves else { return 0 };
        let ((stack, _), mut position) = (search::outcome(stacks, &mut preview, &moves), 0);
        let (lexer, mut brackets, mut blocks) = (self.parser.client.lexer(), 0, 0);
        for edit in moves {
            let (edited, sign) = match edit {
                Move::Insert(terminal) => (Some(terminal), 1),
                Move::Delete => (preview.terminal(position), -1),
                Move::Shift => (None, 0),
            };
            let change = edited.and_then(|terminal| lexer.as_ref()?.nesting_change(terminal));
            brackets += sign * change.map_or(0, |change| change.0);
            blocks += sign * change.map_or(0, |change| change.1);
            position += usize::from(!matches!(edit, Move::Insert(_)));
        }
        if opened != 0 && opened != brackets {
            return 0;
        }
        if let (Some(lexer), true) = (lexer, blocks != 0) {
            preview.match_dedents(lexer, position, blocks);
        }
        match rank::reach(stacks, &mut preview, stack, position, PREVIEW) {
            Reach::Refused(position) | Reach::Unreadable(position) => preview
                .0
                .get(position)
                .map_or(usize::MAX, |(_, span)| span.start),
            Reach::Far => usize::MAX,
        }
    }
}
