//! Follows every reading of a text. A reading is a stack, with the actions that led to it.

use super::forms::{Production, Symbol, productions};
use super::items::{Items, Lookahead, Set};
use super::restricted::{Part, copies};
use crate::grammar_model::Model;
use crate::overlapping::entry;
use crate::tokens::MANY;
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

/// The oracle gives up on a text after so many actions.
const MAX_STEPS: usize = 2000;
/// Or if it has more complete readings, all triples of which it must compare.
const MAX_READINGS: usize = 40;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lexeme {
    pub token: usize,
    pub start: usize,
    pub end: usize,
    /// Its place among the tokens that its reading could take for the same text.
    pub rank: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action {
    Shift(Lexeme),
    /// By the production with this index.
    Reduce(usize),
    Accept,
}

/// The last action of a reading, and the top of its stack. The links are indices of steps.
#[derive(Clone, Copy)]
struct Step {
    action: Action,
    items: Set,
    /// Where the text of its stack ends.
    end: usize,
    /// The step that made the symbol below.
    below: usize,
    previous: usize,
}

pub struct Oracle<'a> {
    pub model: &'a Model,
    pub productions: Vec<Production>,
    items: Items,
}

/// All that became of one text.
#[derive(Default)]
pub struct Search {
    /// The actions of each reading of the whole text.
    pub complete: Vec<Vec<Action>>,
    /// Each reading that failed.
    pub failed: Vec<Failure>,
    /// Whether some reading took less text, or another token, than the lexer alone would have.
    pub used_context: bool,
    /// For a text without a reading: whether two readings of a part of it came to the same stack.
    pub has_merge: bool,
}

pub struct Failure {
    pub offset: usize,
    pub expected: BTreeSet<Lookahead>,
    pub actions: Vec<Action>,
}

impl<'a> Oracle<'a> {
    pub fn new(model: &'a Model) -> Self {
        let productions = productions(model);
        let items = Items::new(copies(&productions));
        Self {
            model,
            productions,
            items,
        }
    }

    /// `None` if there are too many readings, or precedence leaves open which there are.
    pub fn search(&mut self, text: &str) -> Option<Search> {
        let empty = Step {
            action: Action::Accept,
            items: Items::START,
            end: 0,
            below: 0,
            previous: 0,
        };
        let mut walk = Walk {
            oracle: self,
            text,
            steps: vec![empty],
            search: Search::default(),
        };
        let mut pending = vec![0];
        while let Some(reading) = pending.pop() {
            pending.extend(walk.advance(reading)?);
        }
        walk.search.has_merge = walk.search.complete.is_empty() && walk.has_merge();
        (walk.search.complete.len() <= MAX_READINGS).then_some(walk.search)
    }

    /// How precedence ranks a reduction against a shift, if it does. `Equal` forbids both.
    fn precedence(&self, production: usize, next: Lookahead) -> Option<Ordering> {
        let mut symbols = self.productions[production].form.symbols.iter().rev();
        let own = symbols.find_map(|symbol| match symbol {
            Symbol::Token(token) => self.model.level(*token),
            Symbol::Nonterminal(..) => None,
        })?;
        Some(
            own.cmp(&self.model.level(next?)?)
                .then(match self.model.levels[own].0 {
                    "left" => Ordering::Greater,
                    "right" => Ordering::Less,
                    _ => Ordering::Equal,
                }),
        )
    }
}

struct Walk<'a, 'm> {
    oracle: &'a mut Oracle<'m>,
    text: &'a str,
    steps: Vec<Step>,
    search: Search,
}

impl Walk<'_, '_> {
    /// The readings that `reading` becomes by one more token.
    fn advance(&mut self, reading: usize) -> Option<Vec<usize>> {
        let start = self.text.len() - self.text[self.steps[reading].end..].trim_start().len();
        let (mut readings, complete) = (Vec::new(), self.search.complete.len());
        if start == self.text.len() {
            for step in self.ready_for(reading, None)? {
                let actions = [self.actions(step), vec![Action::Accept]].concat();
                self.search.complete.push(actions);
            }
        }
        let (mut matches, mut longest_dropped) = (Vec::new(), 0);
        for token in MANY..self.oracle.model.token_count {
            if let Some(length) = entry(token).longest_match(&self.text[start..]) {
                let ready = self.ready_for(reading, Some(token))?;
                match entry(token).is_contextual && ready.is_empty() {
                    true => longest_dropped = longest_dropped.max(length),
                    false => matches.push((token, length, ready)),
                }
            }
        }
        let longest = matches.iter().map(|&(_, length, _)| length).max();
        matches.retain(|(_, length, ready)| Some(*length) == longest && !ready.is_empty());
        // Within each kind, a literal comes before a regex, and then the earlier entry.
        matches.sort_by_key(|&(token, ..)| {
            (!entry(token).is_contextual, entry(token).regex.is_some())
        });
        for (rank, (token, length, ready)) in matches.into_iter().enumerate() {
            self.search.used_context |= length <= longest_dropped || rank > 0;
            let end = start + length;
            for below in ready {
                let items = self
                    .oracle
                    .items
                    .after(self.steps[below].items, vec![Part::Token(token)])?;
                let action = Action::Shift(Lexeme {
                    token,
                    start,
                    end,
                    rank,
                });
                readings.push(self.push(Step {
                    action,
                    items,
                    end,
                    below,
                    previous: below,
                })?);
            }
        }
        if readings.is_empty() && self.search.complete.len() == complete {
            self.fail(reading, start)?;
        }
        Some(readings)
    }

    fn fail(&mut self, reading: usize, offset: usize) -> Option<()> {
        let (mut expected, known) = (BTreeSet::new(), self.steps.len());
        for next in self
            .oracle
            .model
            .alphabet
            .iter()
            .copied()
            .map(Some)
            .chain([None])
        {
            if !self.ready_for(reading, next)?.is_empty() {
                expected.insert(next);
            }
            self.steps.truncate(known);
        }
        let actions = self.actions(reading);
        self.search.failed.push(Failure {
            offset,
            expected,
            actions,
        });
        Some(())
    }

    /// Each way to reduce `reading` until it can take `next`.
    fn ready_for(&mut self, reading: usize, next: Lookahead) -> Option<Vec<usize>> {
        let (mut ready, mut pending) = (Vec::new(), vec![reading]);
        while let Some(step) = pending.pop() {
            let (items, set) = (&mut self.oracle.items, self.steps[step].items);
            let mut reductions = items.reductions(set, next);
            let mut shifts = match next {
                Some(token) => items.after(set, vec![Part::Token(token)]).is_some(),
                None => items.accepts(set),
            };
            if shifts {
                let ranked = |&production: &usize| self.oracle.precedence(production, next);
                let beats_shift = reductions
                    .keys()
                    .any(|one| ranked(one).is_some_and(Ordering::is_ge));
                // What then becomes of a second reduction is not specified.
                if beats_shift && reductions.len() > 1 {
                    return None;
                }
                shifts = !beats_shift;
                reductions.retain(|one, _| ranked(one).is_none_or(Ordering::is_gt));
            }
            ready.extend(shifts.then_some(step));
            for (production, copies) in reductions {
                let length = self.oracle.productions[production].form.symbols.len();
                let below = (0..length).fold(step, |step, _| self.steps[step].below);
                let items = self.oracle.items.after(self.steps[below].items, copies)?;
                let (action, end) = (Action::Reduce(production), self.steps[step].end);
                let reduced = Step {
                    action,
                    items,
                    end,
                    below,
                    previous: step,
                };
                if !self.is_hopeless(reduced) {
                    pending.push(self.push(reduced)?);
                }
            }
        }
        Some(ready)
    }

    /// Hidden left recursion, as in `A → Empty A "x"`, can stack empty symbols without end. Each
    /// round needs a token later on, so rounds beyond the length of the text make no difference.
    fn is_hopeless(&self, top: Step) -> bool {
        let (mut step, mut rounds) = (top.below, 0);
        while step != 0 && self.steps[step].end == top.end {
            rounds += usize::from(self.steps[step].items == top.items);
            step = self.steps[step].below;
        }
        rounds
            > self.text[top.end..]
                .bytes()
                .filter(|&byte| byte != b' ')
                .count()
    }

    fn has_merge(&self) -> bool {
        let symbol = |step: &Step| match step.action {
            Action::Reduce(production) => {
                (None, self.oracle.productions[production].left, step.end)
            }
            Action::Shift(lexeme) => (Some(lexeme.token), 0, step.end),
            Action::Accept => unreachable!("only the empty stack has it"),
        };
        let mut first_with = BTreeMap::new();
        (1..self.steps.len()).any(|step| {
            let stack: Vec<_> = self.chain(step, |step| step.below).map(symbol).collect();
            let first = *first_with.entry(stack).or_insert(step);
            first != step && self.actions(first) != self.actions(step)
        })
    }

    fn push(&mut self, step: Step) -> Option<usize> {
        self.steps.push(step);
        (self.steps.len() < MAX_STEPS).then_some(self.steps.len() - 1)
    }

    /// The steps from `step` back along `link`.
    fn chain(&self, step: usize, link: fn(&Step) -> usize) -> impl Iterator<Item = &Step> {
        let indices = std::iter::successors(Some(step), move |&step| Some(link(&self.steps[step])));
        indices
            .take_while(|&step| step != 0)
            .map(|step| &self.steps[step])
    }

    fn actions(&self, step: usize) -> Vec<Action> {
        let mut actions: Vec<_> = self
            .chain(step, |step| step.previous)
            .map(|step| step.action)
            .collect();
        actions.reverse();
        actions
    }
}
