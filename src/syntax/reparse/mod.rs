//! Parses a text into chunks, keeping those of an earlier parse that an edit has not changed.

mod reuse;

use super::builder::Builder;
use super::chunk::{Chunk, Situation};
use super::difference::changed_span;
use super::language::{Language, StateOf};
use super::recorder::Recorder;
use super::recording::may_fork;
use super::splice::Splice;
use super::stack::Stack;
use crate::Span;
use crate::error::unclosed::RereadBudget;
use crate::lexer::Lexicon;
use crate::lexer::input::Input;
use crate::lexer::pass::Stage;
use alloc::{vec, vec::Vec};

/// What to parse.
pub(super) enum Job {
    /// All that follows these stacks, with the lexer in this situation.
    Resume(Stack, Situation),
    /// What an edit has changed of these chunks.
    Edit(Vec<Chunk>, Splice),
}

impl Job {
    #[inline]
    pub(super) fn whole() -> Self {
        Self::Resume(Stack::new(), Situation::default())
    }
}

/// Gives the chunks, of about `chunk_size` bytes, and the span whose syntax is new.
pub(super) fn run<L: Language>(
    input: &L::Input,
    job: Job,
    chunk_size: usize,
) -> (Vec<Chunk>, Span) {
    let length = input.bytes().len();
    // How a parse goes on once it has read too much again depends on all that came before.
    let is_modest = |chunks: &[Chunk]| {
        chunks.iter().map(|chunk| chunk.reread).sum::<usize>()
            < RereadBudget::new(length).left() / 2
    };
    let (mut stack, mut entry) = (Stack::new(), Situation::default());
    match job {
        _ if !is_resumable::<L>() => {}
        Job::Resume(given, situation) => (stack, entry) = (given, situation),
        Job::Edit(old, splice) if is_modest(&old) => {
            let (chunks, changed) =
                Reparse::<L>::new(input, stack, old, splice, chunk_size).run(None);
            if is_modest(&chunks) {
                return (chunks, changed);
            }
            stack = Stack::new();
        }
        Job::Edit(..) => {}
    }
    let reparse = Reparse::<L>::new(input, stack, Vec::new(), Splice::default(), chunk_size);
    (reparse.run(Some(entry)).0, Span::new(0, length))
}

/// Whether a lexer can begin within a text. A pass may hold tokens back, and a state may be unknowable.
fn is_resumable<L: Language>() -> bool {
    let can_save = || L::new_state().is_some_and(|state| L::save_state(&state).is_some());
    !<L::Token<'_> as Lexicon<'_>>::Pass::IS_PASS && (is_stateless::<L>() || can_save())
}

fn is_stateless<L: Language>() -> bool {
    size_of::<StateOf<'_, L>>() == 0
}

struct Reparse<'src, L: Language> {
    input: &'src L::Input,
    splice: Splice,
    chunk_size: usize,
    /// The first `kept` are right. Those from there to `next` are to give way to `fresh`, and the parse
    /// has yet to pass the rest.
    chunks: Vec<Chunk>,
    kept: usize,
    next: usize,
    fresh: Vec<Chunk>,
    /// The states that the chunk `next` began with.
    old_states: Vec<u32>,
    stack: Stack,
    changed: Span,
}

impl<'src, L: Language> Reparse<'src, L> {
    fn new(
        input: &'src L::Input,
        stack: Stack,
        old: Vec<Chunk>,
        splice: Splice,
        chunk_size: usize,
    ) -> Self {
        Self {
            input,
            splice,
            chunk_size,
            chunks: old,
            kept: 0,
            next: 0,
            fresh: Vec::new(),
            old_states: vec![0],
            stack,
            changed: Span::new(splice.start, splice.new_end),
        }
    }

    /// `situation` is that of the lexer. `None` means that the next old chunk's is right.
    fn run(mut self, mut situation: Option<Situation>) -> (Vec<Chunk>, Span) {
        let (mut builder, mut recorder) = (Builder::new(), None);
        loop {
            if self.can_keep(situation.as_ref()) {
                recorder = None;
                self.keep(situation.take());
                if self.old().is_empty() {
                    break;
                }
                continue;
            }
            let next = self.old().first().map(|old| &old.entry);
            let entry = situation
                .take()
                .or_else(|| next.cloned())
                .unwrap_or_default();
            let recorder =
                recorder.get_or_insert_with(|| Recorder::<L>::new(self.input, &self.stack, &entry));
            let pause_at = self.pause_at(&entry);
            let (mut chunk, exit) = recorder.record(&mut builder, &self.stack, entry, pause_at);
            self.stack.pass(core::slice::from_mut(&mut chunk));
            self.fresh.push(chunk);
            self.pass_old(if exit.is_some() {
                self.stack.offset
            } else {
                usize::MAX
            });
            situation = exit;
            if situation.is_none() {
                self.replace();
                break;
            }
        }
        (self.chunks, self.changed)
    }

    /// The earlier chunks that the parse has yet to pass.
    fn old(&self) -> &[Chunk] {
        &self.chunks[self.next..]
    }

    /// Where the chunk that begins now should end: where an old one does, if that makes it about the
    /// right size, since only there can the parse fall back in step.
    fn pause_at(&self, entry: &Situation) -> usize {
        // A chunk keeps its lexer's state, and one with errors the stack. Neither may outweigh the text.
        let previous = self.fresh.last().or(self.chunks[..self.kept].last());
        let had_errors = previous.is_some_and(|chunk| chunk.trouble.is_some());
        let weight = 64 * (entry.checkpoint.size() - 1)
            + usize::from(had_errors) * 4 * self.stack.slots.len();
        let (start, size) = (
            self.stack.offset,
            self.chunk_size.max(weight).min(u32::MAX as usize / 2),
        );
        let mut boundaries = self.old().iter().map(|old| self.splice.offset(old.start));
        match boundaries.find(|&boundary| boundary > start + size / 4) {
            Some(boundary) if boundary - start <= size + size / 2 => boundary,
            _ => start.saturating_add(size.max(1)),
        }
    }

    /// Gives up the old chunks that begin before `offset`, or within the edit.
    fn pass_old(&mut self, offset: usize) {
        let Splice { start, old_end, .. } = self.splice;
        while let Some(old) = self.chunks.get(self.next) {
            if self.splice.offset(old.start) >= offset && !(start + 1..old_end).contains(&old.start)
            {
                break;
            }
            old.effect.apply(&mut self.old_states);
            self.next += 1;
        }
    }

    /// Puts the fresh chunks in the place of those that they have passed.
    fn replace(&mut self) {
        let replaced = self.kept..self.next;
        self.kept += self.fresh.len();
        self.next = self.kept;
        if self.chunks.is_empty() {
            return core::mem::swap(&mut self.chunks, &mut self.fresh);
        }
        let (kept, old) = self.chunks[..replaced.end].split_at(replaced.start);
        if let Some(span) = changed_span(kept, old, &self.fresh, self.splice) {
            self.changed = Span::new(
                self.changed.start.min(span.start),
                self.changed.end.max(span.end),
            );
        }
        self.chunks.splice(replaced, self.fresh.drain(..));
    }

    /// Takes over the next old chunk, and then at one go the plain chunks after it.
    fn keep(&mut self, situation: Option<Situation>) {
        self.replace();
        let chunk = &mut self.chunks[self.next];
        if let Some(situation) = situation {
            chunk.entry = situation;
        }
        if let Some(trouble) = &mut chunk.trouble {
            trouble.places = self.stack.places();
            for error in &mut trouble.errors {
                error.move_spans(&|span| self.splice.span(span));
            }
        }
        chunk.effect.apply(&mut self.old_states);
        self.move_chunks(1);
        let (states, old_states) = (&self.stack.states, &self.old_states);
        let pairs = states.iter().rev().zip(old_states.iter().rev());
        let shared = pairs.take_while(|(new, old)| new == old).count();
        let (under, old_under) = (states.len() - shared, old_states.len() - shared);
        if under + old_under == 0 || !may_fork::<L>() {
            self.move_chunks(self.count_plain(shared));
            self.old_states.truncate(old_under);
            self.old_states
                .extend_from_slice(&self.stack.states[under..]);
        }
    }

    /// Moves the next `count` old chunks to where the parse is, and goes over them.
    fn move_chunks(&mut self, count: usize) {
        let end = self.next + count;
        for number in self.next..end {
            if let [chunk, next, ..] = &mut self.chunks[number..] {
                (next.entry.checkpoint).follow(&chunk.entry.checkpoint, chunk.start);
            }
        }
        self.stack.pass(&mut self.chunks[self.next..end]);
        (self.kept, self.next) = (end, end);
    }
}
