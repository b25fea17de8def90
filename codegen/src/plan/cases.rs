//! The cases of a choice, gathered into arms, and the way in which the choice reads its lookahead.

use super::automaton::Automaton;
use super::{ClassId, Dispatch, Inlining, Read, Scan, Storage, Target};
use parsewright_grammar::{ProductionId, Terminal};
use parsewright_lr::{Action, StateId};
use parsewright_support::compact::{Sort, SortedSet};

/// A state that expects more tokens calls the lexer instead of holding a copy of its code.
pub const MAX_INLINED_TOKENS: usize = 24;

/// A terminal, or `None` for text that is no token.
pub type Lookahead = Option<Terminal>;

/// A state and a lookahead that may meet at a choice.
#[derive(Clone, Copy)]
pub struct Case {
    pub state: StateId,
    pub lookahead: Lookahead,
}

/// The code that a case needs. Cases that need the same code share one arm of the `match`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    Shift {
        class: ClassId,
        /// The terminal if it has a value, since each value has its own conversion.
        value_of: Option<Terminal>,
        keeps_span: bool,
    },
    Reduce(ProductionId),
    Accept,
    Error,
}

/// The cases of one arm.
pub struct Group {
    pub effect: Effect,
    pub cases: Vec<Case>,
}

/// Sorted, and without repeats.
pub fn distinct<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.collect::<SortedSet<T>>().into_vec()
}

impl Automaton<'_> {
    fn action(&self, case: Case) -> Option<Action> {
        let row = &self.table[case.state];
        case.lookahead
            .map_or(row.default_action(), |terminal| row.action(terminal))
    }

    /// Where `case` leads, if it is a shift.
    pub fn shift_target(&self, case: Case) -> Option<StateId> {
        match self.action(case) {
            Some(Action::Shift(target)) => Some(target),
            _ => None,
        }
    }

    /// All that the lexer may find. That is not `error`, which only the engine shifts.
    pub fn all_lookaheads(&self) -> Vec<Lookahead> {
        let terminals = self.grammar.terminals().map(Some);
        let tokens = terminals.filter(|&terminal| terminal != self.grammar.error_terminal());
        tokens.chain([None]).collect()
    }

    /// Groups the cases by their effect. The group with text that is no token comes last, where it
    /// becomes the `_` arm.
    pub fn groups(
        &self,
        states: &[StateId],
        lookaheads: &[Lookahead],
        storage: &Storage,
    ) -> Vec<Group> {
        let mut groups: Vec<Group> = Vec::new();
        for &state in states {
            for &lookahead in lookaheads {
                let case = Case { state, lookahead };
                let effect = self.effect(case, storage);
                match groups.iter_mut().find(|group| group.effect == effect) {
                    Some(group) => group.cases.push(case),
                    None => groups.push(Group {
                        effect,
                        cases: vec![case],
                    }),
                }
            }
        }
        groups.order_by(|group| group.cases.iter().any(|case| case.lookahead.is_none()));
        groups
    }

    fn effect(&self, case: Case, storage: &Storage) -> Effect {
        match (self.action(case), case.lookahead) {
            (Some(Action::Shift(target)), Some(terminal)) => Effect::Shift {
                class: self.classes.of(target),
                value_of: storage.has_value(terminal.into()).then_some(terminal),
                keeps_span: storage.has_span(terminal.into()),
            },
            (Some(Action::Reduce(production)), _) => Effect::Reduce(production),
            (Some(Action::Accept), _) => Effect::Accept,
            _ => Effect::Error,
        }
    }

    /// The table that finds each case's group, unless the lookahead alone decides that.
    pub fn dispatch(&self, states: &[StateId], groups: &[Group]) -> Option<Dispatch> {
        let first = &self.table[states[0]];
        if states
            .iter()
            .all(|&state| self.table[state].has_same_actions(first))
        {
            return None;
        }
        let no_token = self.grammar.terminals().len();
        let otherwise = Target {
            arm: groups.len() - 1,
            state: None,
        };
        let mut rows = vec![vec![otherwise; no_token + 1]; states.len()];
        for (arm, group) in groups.iter().enumerate() {
            for &case in &group.cases {
                let row = states.partition_point(|&earlier| earlier < case.state);
                let state = self.shift_target(case);
                rows[row][case.lookahead.map_or(no_token, Terminal::index)] = Target { arm, state };
            }
        }
        Some(Dispatch(rows))
    }

    /// How to read a lookahead in one of `states`.
    pub fn read(&self, states: &[StateId], only_if_missing: bool, inlining: Inlining) -> Read {
        // A state with a default reduction may reduce on a wrong token, so its read must mark the
        // stack. So must a read that is skipped when the lookahead is in hand: the code for an error
        // serves both cases and trusts the mark, which would otherwise be that of an earlier token.
        let reduces = |&state: &StateId| self.table[state].default_reduction.is_some();
        Read {
            only_if_missing,
            scan: match inlining.inlines_lexer {
                true => self.scan(states),
                false => Scan::Call,
            },
            is_guarded: only_if_missing || states.iter().any(reduces),
            converted_early: self.converted_early(states),
        }
    }

    fn converted_early(&self, states: &[StateId]) -> Vec<Terminal> {
        let mut terminals = self.fallible.to_vec();
        terminals.retain(|&terminal| {
            states.iter().any(|&state| {
                let row = &self.table[state];
                matches!(row.action(terminal), Some(Action::Reduce(_)))
                    && row.expected.contains(&terminal)
            })
        });
        terminals
    }

    fn scan(&self, states: &[StateId]) -> Scan {
        let rows = || states.iter().map(|&state| &self.table[state]);
        let mut inlined = distinct(rows().flat_map(|row| &row.expected).copied());
        if inlined.len() > MAX_INLINED_TOKENS {
            // Leave out the lookaheads of the default reduction, which are many and each rare.
            inlined = distinct(
                rows()
                    .flat_map(|row| &row.actions)
                    .map(|&(terminal, _)| terminal),
            );
        }
        match inlined.len() > MAX_INLINED_TOKENS {
            true => Scan::Call,
            false => Scan::Inline(inlined),
        }
    }
}
