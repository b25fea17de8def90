//! Finds the opener that a missing closer would match.
//!
//! The table tells which symbols on the stack belong to the same rule as the closer: the handle of
//! the reduction that would pop it. Spellings then choose among those. For `end` in
//! `program Name ; begin Statements end .` the handle starts at `program`, and `begin` is chosen.

use alloc::{vec, vec::Vec};
use core::ops::ControlFlow;

use super::{
    Action, END, Reduction, Rescan, Tables, expected,
    places::{Place, Places},
    spelling::Spelling,
    stack::{Overlay, SmallStack, Stack},
    step::{Outcome, step_through_forks, unobserved},
};
use crate::error::Opener;

/// The most states that are visited in search of the end of a closer's rule.
const MAX_VISITED: usize = 128;
/// How far under its handle a keyword's opener may lie. In Lua, `function a.b` precedes the rule
/// `( Parameters ) Block end`.
const MAX_UNDER_HANDLE: usize = 4;

/// A stack that continues the real one: `kept` of that, and then `above`.
#[derive(Clone)]
struct Extended<'a> {
    kept: &'a [u32],
    above: Vec<u32>,
}

impl<'a> Extended<'a> {
    fn new(states: &'a [u32]) -> Self {
        let (kept, top) = states.split_at(states.len() - 1);
        Self {
            kept,
            above: top.to_vec(),
        }
    }

    fn top_index(&self) -> usize {
        self.kept.len() + self.above.len() - 1
    }

    fn top(&self) -> u32 {
        self.get(self.top_index())
    }

    fn get(&self, index: usize) -> u32 {
        match self.kept.get(index) {
            Some(&state) => state,
            None => self.above[index - self.kept.len()],
        }
    }

    /// The stack after `terminal` is shifted, or else how the step ended.
    fn after<B>(
        &self,
        tables: &dyn Tables,
        terminal: u32,
        observe: impl FnMut(&mut Overlay<'_>, Reduction) -> ControlFlow<B>,
    ) -> Result<Self, Outcome<B>> {
        let mut pushed = SmallStack::default();
        let mut below = Overlay {
            kept: self.kept,
            pushed: &mut pushed,
        };
        let (under_top, mut state) = (&self.above[..self.above.len() - 1], self.top());
        under_top.iter().for_each(|&state| below.push(state));
        // Any reading of a fork will do to find an opener.
        let first = |_: &mut Overlay<'_>, state| tables.forked_action(state, terminal, 0);
        match step_through_forks(tables, &mut below, &mut state, terminal, first, observe) {
            Outcome::Shift(target) => {
                let kept = &self.kept[..below.kept.len()];
                let pushed = (0..pushed.len()).map(|index| pushed.get(index));
                Ok(Self {
                    kept,
                    above: pushed.chain([state, target]).collect(),
                })
            }
            outcome => Err(outcome),
        }
    }

    fn shifted(&self, tables: &dyn Tables, terminal: u32) -> Option<Self> {
        self.after(tables, terminal, |below, reduction| {
            unobserved(below, reduction)
        })
        .ok()
    }

    /// Where the rule of the top symbol starts on the stack, and whether that symbol ends it. A
    /// breadth-first search adds tokens until some reduction pops the symbol and more.
    fn handle(&self, tables: &dyn Tables) -> Option<(usize, bool)> {
        let top = self.top_index();
        let (mut queue, mut head) = (vec![self.clone()], 0);
        while head < queue.len() {
            for terminal in expected::terminals(tables) {
                // An empty symbol may follow, as a statement does Pascal's `then`.
                let mut is_last = head == 0;
                let popped = |below: &mut Overlay<'_>, _| {
                    let start = below.kept.len() + below.pushed.len();
                    is_last &= start <= top;
                    match start < top {
                        true => ControlFlow::Break(start),
                        false => ControlFlow::Continue(()),
                    }
                };
                match queue[head].after(tables, terminal, popped) {
                    Err(Outcome::Interrupted(start)) => return Some((start, is_last)),
                    Ok(next)
                        if queue.len() < MAX_VISITED
                            && !queue.iter().any(|seen| seen.top() == next.top()) =>
                    {
                        queue.push(next)
                    }
                    _ => {}
                }
            }
            head += 1;
        }
        None
    }
}

/// What the search for an opener reads.
pub(super) struct Openers<'a, 'l> {
    pub(super) tables: &'a dyn Tables,
    pub(super) places: &'a mut Places,
    pub(super) lexer: Option<&'l mut dyn Rescan>,
}

impl Openers<'_, '_> {
    /// The opener of `terminal`, which has just been shifted onto `states`, if it is a closer.
    pub(super) fn of_shifted(&mut self, states: &[u32], terminal: u32) -> Option<Opener> {
        self.of(&Extended::new(states), &Spelling::of(self.tables, terminal))
    }

    /// As [`of_shifted`](Self::of_shifted), for a `terminal` that has yet to be shifted.
    pub(super) fn of_next(&mut self, states: &[u32], terminal: u32) -> Option<Opener> {
        let stack = Extended::new(states).shifted(self.tables, terminal)?;
        self.of(&stack, &Spelling::of(self.tables, terminal))
    }

    /// The opener of a closer that seems to be missing before `found`: the closer is expected, and
    /// `found` could follow it, or is another closer, or is the end of the input.
    pub(super) fn before(&mut self, states: &[u32], found: u32) -> Option<Opener> {
        let (tables, stack) = (self.tables, Extended::new(states));
        let ends_something = found == END || Spelling::of(tables, found).always_closes();
        expected::terminals(tables).find_map(|terminal| {
            let stack = stack.shifted(tables, terminal)?;
            if !ends_something {
                stack.shifted(tables, found)?;
            }
            self.of(&stack, &Spelling::of(tables, terminal))
        })
    }

    fn of(&mut self, stack: &Extended<'_>, closer: &Spelling) -> Option<Opener> {
        if !closer.may_close() {
            return None;
        }
        let (tables, top) = (self.tables, stack.top_index());
        let (start, ends_rule) = stack.handle(tables)?;
        let is_keyword = matches!(closer, Spelling::Keyword(_));
        if is_keyword && !closer.always_closes() && !ends_rule {
            return None;
        }
        if let Some(lexer) = &mut self.lexer {
            self.places.complete(tables, *lexer);
        }
        // The token at an index, unless the stack has a nonterminal there.
        let token = |index: usize| {
            let shift = Action::Shift(stack.get(index));
            let is_here = |place: &Place| {
                let below = stack.get(index - 1);
                tables.action(below, place.terminal) == shift
                    || tables.forked_action(below, place.terminal, 0) == Some(shift)
            };
            self.places.get(index).filter(is_here)
        };
        let spell = |place: &Place| Spelling::of(tables, place.terminal);
        let keyword = |place: &Place| matches!(spell(place), Spelling::Keyword(_));
        let handle = || (start..top).filter_map(token);

        // The `(` of `( a ) b )` is taken. A nonterminal may hold the opener as its first token,
        // as one does that stands for the symbols before a mid-rule action.
        let mut taken = 0;
        let is_partner = |place: &Place| {
            let spelling = spell(place);
            if closer.closes(&spelling) && taken == 0 {
                return true;
            }
            taken += i32::from(spelling == *closer) - i32::from(closer.closes(&spelling));
            false
        };
        let first = || self.places.get(start).filter(|_| closer.always_closes());
        let partner = handle().rev().find(is_partner);
        let partner = partner.or_else(|| first().filter(|place| closer.closes(&spell(place))));
        let place = partner.or_else(|| match closer {
            Spelling::Punctuation(_) => None,
            Spelling::Name(_) => handle().next(),
            // The `to` of `go to` closes nothing.
            Spelling::Keyword(_) if !closer.always_closes() => {
                token(start).filter(|place| keyword(place) && token(top - 1).is_none())
            }
            Spelling::Keyword(_) => {
                let under = (1..start).rev().take(MAX_UNDER_HANDLE).filter_map(token);
                let leading = self.places.get(start).filter(keyword);
                leading.or_else(|| handle().chain(under).find(keyword))
            }
        })?;
        // An opener that a repair inserted is nowhere to be shown.
        (!place.span.is_empty()).then(|| {
            let label = tables.display(place.terminal);
            Opener::token(place.span, tables.name(place.terminal), label)
        })
    }
}
