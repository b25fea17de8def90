//! How start conditions become modes.
//!
//! Lex lets the input end in any condition, unless an `<<EOF>>` rule objects. In `lexer!` it may end
//! in a mode that was switched to, and not in one that was pushed. So where it can, a condition is
//! pushed exactly if its end is an error, whichever way the lex file enters it.

use std::collections::BTreeSet;

use super::entries::Entry;
use parsewright_automata::{Change, Lexer, Outcome, Rule};

#[derive(Clone, Copy)]
pub(super) struct Modes<'a> {
    pub lexer: &'a Lexer,
    pub entries: &'a [Entry<'a>],
}

impl<'a> Modes<'a> {
    /// The modes in which some entry makes a change that `counts`.
    fn making(self, counts: impl Fn(Change) -> bool) -> BTreeSet<usize> {
        let makes = |entry: &&Entry<'_>| entry.change().is_some_and(&counts);
        let modes = self.entries.iter().filter(makes);
        modes.flat_map(|entry| &entry.modes).copied().collect()
    }

    /// The other modes in which some entry begins or pushes `mode`.
    pub fn sources(self, mode: usize) -> BTreeSet<usize> {
        let mut sources =
            self.making(|change| [Change::Begin(mode), Change::Push(mode)].contains(&change));
        sources.remove(&mode);
        sources
    }

    fn end_rule(self, mode: usize) -> Option<&'a Rule> {
        let ends = |rule: &&Rule| rule.conditions().contains(&mode) && rule.regex().is_none();
        self.lexer.rules().iter().find(ends)
    }

    /// Whether it is an error for the input to end in `mode`.
    pub fn fails_at_end(self, mode: usize) -> bool {
        (self.end_rule(mode)).is_some_and(|rule| rule.action().outcome == Outcome::Error)
    }

    /// Whether `mode` is a detour from the main one in which the end of the input is an error.
    /// Push and pop then report that error.
    pub fn must_close(self, mode: usize) -> bool {
        let keeps_to_it = |entry: &Entry<'_>| match entry.change() {
            Some(change) if entry.modes.contains(&mode) => {
                entry.modes == [mode] && change == Change::Begin(0)
            }
            Some(change) => change != Change::Push(mode),
            None => true,
        };
        self.fails_at_end(mode)
            && self.sources(mode) == [0].into()
            && self.entries.iter().all(keeps_to_it)
    }

    /// Whether the end of the input in `mode` is an error in `lexer!` too, as it is always pushed.
    pub fn is_always_pushed(self, mode: usize) -> bool {
        self.must_close(mode) || mode != 0 && self.making(|c| c == Change::Begin(mode)).is_empty()
    }

    /// If the input may end in `mode`, and a pop from it always leads to the same mode, that one.
    /// Two switches then do the work of the push and the pop.
    pub fn way_back(self, mode: usize) -> Option<usize> {
        let sources = self.making(|change| change == Change::Push(mode));
        let source = *sources
            .first()
            .filter(|&&s| sources.len() == 1 && s != mode)?;
        let keeps_to_it = |entry: &Entry<'_>| match entry.change() {
            Some(Change::Push(_)) | None => true,
            Some(_) if !entry.modes.contains(&mode) => true,
            Some(change) => change == Change::Pop && entry.modes == [mode],
        };
        let is_simple = self.is_always_pushed(mode) && self.entries.iter().all(keeps_to_it);
        (is_simple && !self.fails_at_end(mode)).then_some(source)
    }
}
