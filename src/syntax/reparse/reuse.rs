//! Whether a chunk of the earlier parse still holds after an edit.

use super::{Reparse, is_stateless};
use crate::engine::{END, MAX_STRING, Place};
use crate::lexer::Lexicon;
use crate::parser::text::Text;
use crate::syntax::chunk::{Chunk, Situation};
use crate::syntax::language::Language;
use crate::syntax::recording::may_fork;
use crate::{ErrorKind, Span};

/// How many bytes before a match `^` and `\b` look at.
const LOOKBEHIND: usize = 4;

impl<L: Language> Reparse<'_, L> {
    /// Whether parsing on would give the next old chunk again.
    pub(super) fn can_keep(&self, situation: Option<&Situation>) -> bool {
        let Some(old) = self.old().first() else {
            return false;
        };
        self.splice.offset(old.start) == self.stack.offset
            && situation.is_none_or(|situation| is_alike(situation, &old.entry))
            && self.has_stack_of(old)
            && self.has_text_of(old)
    }

    /// A chunk depends on the states that it pops and the one under them. But a contextual token, a
    /// fork and a repair try more than they do, and an error may point at any symbol.
    fn has_stack_of(&self, old: &Chunk) -> bool {
        let (states, old_states) = (&self.stack.states, &self.old_states);
        let is_last = self.old().len() == 1;
        if !may_fork::<L>() && old.trouble.is_none() && !is_last {
            return states.ends_with(&old_states[old_states.len() - old.effect.popped - 1..]);
        }
        let is_same = |(old, new): (&Place, Place)| {
            old.terminal == new.terminal
                && (old.terminal == END || self.splice.span(old.span) == new.span)
        };
        let places = self.stack.slots.iter().map(|slot| slot.place);
        states == old_states
            && (old.trouble.as_ref())
                .is_none_or(|trouble| trouble.places.iter().zip(places).all(is_same))
    }

    /// Whether the edit has left alone all that `old` has read.
    fn has_text_of(&self, old: &Chunk) -> bool {
        if self.splice.start >= old.start {
            // A callback is run again only if it needs nothing but the text and the mode.
            let can_probe = is_stateless::<L>()
                && !L::Token::CALLBACKS_CHANGE_MODES
                && L::Token::LAYOUT.newline == END;
            return old
                .reach
                .is_some_and(|reach| self.splice.start - old.start >= reach)
                && (old.probes.is_empty() || can_probe && probes_hold::<L>(self.input, old));
        }
        let errors = old
            .trouble
            .as_ref()
            .map_or(&[][..], |trouble| &trouble.errors);
        // Messages quote what is ambiguous, and a mode that is never closed is judged by all its text.
        let reads_all = errors
            .iter()
            .any(|error| matches!(error.kind(), ErrorKind::Ambiguous { .. }))
            || old.entry.checkpoint.is_in_mode() && (!errors.is_empty() || old.reach.is_none());
        let behind = if errors.is_empty() {
            LOOKBEHIND
        } else {
            MAX_STRING + LOOKBEHIND
        };
        !reads_all && self.splice.old_end + behind <= old.start
    }

    /// How many of the next old chunks have no error, have kept their text, and need no more of the
    /// stack than the `shared` states on top of it.
    pub(super) fn count_plain(&self, mut shared: usize) -> usize {
        let but_last = self.old().split_last().map_or(&[][..], |(_, rest)| rest);
        for (count, old) in but_last.iter().enumerate() {
            if old.trouble.is_some() || old.effect.popped >= shared || !self.has_text_of(old) {
                return count;
            }
            shared = shared - old.effect.popped + old.effect.pushed.len();
        }
        but_last.len()
    }
}

/// Whether the callbacks of `chunk` make the same of `input` as they did.
fn probes_hold<L: Language>(input: &L::Input, chunk: &Chunk) -> bool {
    let Some(mut state) = L::new_state() else {
        return false;
    };
    let mut text = Text::<L::Token<'_>>::traced(input, Default::default());
    chunk.probes.iter().all(|&(mut probe)| {
        probe.span = Span::new(chunk.start + probe.span.start, chunk.start + probe.span.end);
        text.probe(&mut state, probe.mode, probe.span.start) == Some(probe)
    })
}

/// Whether the same text gives the same tokens in both situations.
#[inline]
fn is_alike(new: &Situation, old: &Situation) -> bool {
    let are_equal = match (&new.state, &old.state) {
        (Some(new), Some(old)) => new.equals(&**old),
        (new, old) => new.is_none() && old.is_none(),
    };
    are_equal && new.checkpoint.is_like(&old.checkpoint)
}
