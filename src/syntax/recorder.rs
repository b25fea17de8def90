//! Runs the engine for a syntax tree, one chunk at a time.

use super::builder::Builder;
use super::chunk::{Chunk, Effect, Situation, Slot, Trouble};
use super::events::ANYTHING;
use super::language::{Language, StateOf};
use super::recording::{Idle, Recording};
use super::stack::Stack;
use crate::engine::{Ending, Parse};
use crate::error::unclosed::{MAX_LINE, line_end};
use crate::lexer::input::Input;
use crate::lexer::pass::Stage;
use crate::lexer::{INVALID, Lexicon};
use crate::parser::{Machine, client::Client, run::Limits, text::Text};
use crate::{Error, Span};
use alloc::boxed::Box;
use alloc::vec::Vec;
use parsewright_support::lines::LineEnds;

/// A parse between two chunks.
pub(super) struct Recorder<'src, L: Language> {
    /// It is lent out while a chunk is recorded.
    text: Option<Text<'src, L::Token<'src>>>,
    state: StateOf<'src, L>,
    parse: Parse,
}

impl<'src, L: Language> Recorder<'src, L> {
    /// A parse that goes on from `stack`.
    pub(super) fn new(input: &'src L::Input, stack: &Stack, situation: &Situation) -> Self {
        let saved = situation.state.as_deref().and_then(L::load_state);
        let state = saved.or_else(L::new_state);
        Self {
            text: Some(Text::traced(input, situation.checkpoint.clone())),
            state: state.expect("a syntax tree needs a lexer whose state has a `Default`"),
            parse: Parse::for_syntax(
                L::TABLES,
                stack.states.clone(),
                stack.places(),
                stack.offset,
            ),
        }
    }

    /// Parses from `stack` to the first token that ends at `pause_at` or later and has no fork or error
    /// near it. It gives the situation there, or `None` at the end of the text.
    pub(super) fn record(
        &mut self,
        builder: &mut Builder,
        stack: &Stack,
        entry: Situation,
        pause_at: usize,
    ) -> (Chunk, Option<Situation>) {
        let (mut machine, mut errors) = (Idle::<L>::with_empty_stacks(), Vec::new());
        let mut text = self.text.take().expect("it was given back");
        text.scanner.skip_lines(stack.offset, stack.line);
        let budget = text.scanner.rereads_left();
        builder.begin(stack.offset, stack.slots.len());
        let tokens = Client::new(
            &mut machine,
            &mut self.state,
            text,
            stack.offset,
            Limits::DEFAULT,
        );
        let mut recording = Recording {
            tokens,
            builder,
            pause_at,
            token_end: 0,
        };
        let ending = self.parse.run(L::TABLES, &mut recording, None, &mut errors);
        let text = self.text.insert(recording.tokens.source);

        let (bytes, is_paused) = (text.scanner.input.bytes(), ending == Ending::Deterministic);
        if !is_paused {
            let root = match ending == Ending::Accepted {
                true => builder.take_root(L::SHAPES),
                false => ANYTHING,
            };
            builder.finish(root, bytes.len(), &mut text.scanner.trace);
        }
        if <L::Token<'src> as Lexicon<'src>>::Pass::IS_PASS {
            builder.skip_unless_repaired(&errors);
        }
        let (start, end) = (stack.offset, builder.offset());
        let mut probes = core::mem::take(&mut text.scanner.trace.probes);
        for probe in &mut probes {
            probe.span = Span::new(
                probe.span.start.saturating_sub(start),
                probe.span.end.saturating_sub(start),
            );
        }
        let reread = budget - text.scanner.rereads_left();
        let is_bounded = is_paused
            && !errors.iter().any(Error::is_unclosed)
            && probes.iter().all(|probe| probe.code != INVALID);
        let mut reach = text.scanner.reach(end).filter(|_| is_bounded);
        if !errors.is_empty() {
            // What causes an error is looked for along its line.
            reach =
                reach.map(|reach| line_end(bytes, bytes.len().min(reach + reread + MAX_LINE)) + 2);
        }
        let exit = is_paused.then(|| Situation {
            checkpoint: text.mark(end),
            state: L::save_state(&self.state),
        });
        let chunk = Chunk {
            start,
            base: 0,
            line: 0,
            events: builder.events[..].into(),
            far: builder.far[..].into(),
            line_breaks: LineEnds::Any.count_breaks(bytes, start..end),
            entry,
            effect: if is_paused {
                self.effect(builder)
            } else {
                Effect {
                    deepest: builder.deepest(),
                    ..Effect::default()
                }
            },
            reach: reach.map(|reach| reach - start),
            probes: probes.into(),
            reread,
            trouble: (!errors.is_empty()).then(|| {
                Box::new(Trouble {
                    errors,
                    places: stack.places(),
                })
            }),
        };
        (chunk, exit)
    }

    fn effect(&self, builder: &Builder) -> Effect {
        let mut opened = Vec::with_capacity(builder.firsts.len());
        for (index, &first) in builder.firsts.iter().enumerate() {
            let mut place = self.parse.place(builder.earlier + index + 1);
            let within = |offset: usize| offset.saturating_sub(builder.start);
            place.span = Span::new(within(place.span.start), within(place.span.end));
            let offset = first
                .checked_sub(1)
                .map_or(0, |before| builder.events[before as usize].end);
            opened.push(Slot {
                first,
                offset: offset as usize,
                place,
            });
        }
        Effect {
            popped: builder.height - builder.untouched,
            pushed: self.parse.states_from(builder.untouched + 1).into(),
            closed: builder.height - builder.earlier,
            opened: opened.into(),
            deepest: builder.deepest(),
        }
    }
}
