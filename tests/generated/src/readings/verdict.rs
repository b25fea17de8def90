//! Which of several complete readings wins, and the tree that it has.

use super::enumerate::{Action, Lexeme, Oracle};
use super::forms::{Cue, Production};
use std::cmp::Ordering;

#[derive(Debug, PartialEq)]
pub enum Verdict {
    NoReading,
    /// The reading with this index.
    Winner(usize),
    Ambiguous,
    /// The parser may take any of the readings, or find them ambiguous. It compares the derivations
    /// of one symbol at a time, two by two, which the rule for `prefer` leaves open in these cases:
    ///
    /// - One reading reduces, and of those that shift there some are preferred and some are not.
    ///   If a tie comes of that, it depends on which two are compared first.
    /// - One reading reduces an empty rule, another shifts, and in both that token begins a
    ///   preferred rule. That may be the same rule, and lie outside the symbol.
    Open,
}

/// What decides between two readings.
#[derive(Clone, Copy, PartialEq)]
pub enum Reason {
    Token,
    Preference,
}

/// How two readings compare.
struct Parting {
    /// The number of actions that come before.
    at: usize,
    /// `Greater` if the first one wins.
    order: Ordering,
    reason: Reason,
}

/// The complete readings of one text. They are named by their indices.
struct Contest<'a> {
    productions: &'a [Production],
    readings: &'a [Vec<Action>],
    /// For each action of each reading.
    preferred: Vec<Vec<bool>>,
}

impl Contest<'_> {
    fn others(&self, one: usize) -> impl Iterator<Item = usize> + use<> {
        (0..self.readings.len()).filter(move |&other| other != one)
    }

    fn part(&self, one: usize, other: usize) -> Parting {
        let Self {
            readings,
            preferred,
            ..
        } = self;
        let mut pairs = readings[one].iter().zip(&readings[other]);
        let at = pairs.position(|(own, theirs)| own != theirs).unwrap();
        let rank = |reading: usize| {
            lexemes(&readings[reading][at..])
                .next()
                .map(|next| next.rank)
        };
        if rank(one) == rank(other) {
            let order = preferred[one][at].cmp(&preferred[other][at]);
            return Parting {
                at,
                order,
                reason: Reason::Preference,
            };
        }
        // A token is chosen before the reductions that lead up to it.
        let last_shift = readings[one][..at]
            .iter()
            .rposition(|action| matches!(action, Action::Shift(_)));
        Parting {
            at: last_shift.map_or(0, |shift| shift + 1),
            order: rank(other).cmp(&rank(one)),
            reason: Reason::Token,
        }
    }

    /// A tie does not count if a third reading has beaten both by then.
    fn is_tie(&self, one: usize, other: usize) -> bool {
        let tie = self.part(one, other);
        let beats = |third, loser| {
            let parting = self.part(third, loser);
            parting.order.is_gt() && parting.at <= tie.at
        };
        let mut thirds = self.others(one).filter(|&third| third != other);
        tie.order.is_eq() && !thirds.any(|third| beats(third, one) && beats(third, other))
    }

    /// The first case of [`Verdict::Open`].
    fn depends_on_order(&self, one: usize, other: usize) -> bool {
        let at = self.part(one, other).at;
        let differs = |twin| {
            self.part(one, twin).at > at && self.preferred[twin][at] != self.preferred[one][at]
        };
        self.others(one).any(differs) && self.is_tie(one, other)
    }

    /// The second case.
    fn may_share_rule(&self, one: usize, other: usize) -> bool {
        let (at, actions) = (self.part(one, other).at, &self.readings[other]);
        let (Action::Shift(_), Action::Reduce(production)) = (self.readings[one][at], actions[at])
        else {
            return false;
        };
        let shift = (at..actions.len()).find(|&index| matches!(actions[index], Action::Shift(_)));
        self.productions[production].form.symbols.is_empty()
            && self.preferred[one][at]
            && shift.is_some_and(|shift| self.preferred[other][shift])
    }
}

impl Oracle<'_> {
    /// The verdict, and what decided between the winner and the others.
    pub fn judge(&self, readings: &[Vec<Action>]) -> (Verdict, Vec<Reason>) {
        let preferred = readings.iter().map(|one| self.preferred(one)).collect();
        let contest = &Contest {
            productions: &self.productions,
            readings,
            preferred,
        };
        let any_pair = |test: &dyn Fn(usize, usize) -> bool| {
            (0..readings.len()).any(|one| contest.others(one).any(|other| test(one, other)))
        };
        let verdict = if readings.is_empty() {
            Verdict::NoReading
        } else if any_pair(&|one, other| {
            contest.depends_on_order(one, other) || contest.may_share_rule(one, other)
        }) {
            Verdict::Open
        } else if any_pair(&|one, other| contest.is_tie(one, other)) {
            Verdict::Ambiguous
        } else {
            let partings = |one| {
                contest
                    .others(one)
                    .map(move |other| contest.part(one, other))
            };
            let winner =
                (0..readings.len()).find(|&one| partings(one).all(|part| part.order.is_gt()));
            let winner = winner.expect("without a tie, one reading beats all");
            return (
                Verdict::Winner(winner),
                partings(winner).map(|part| part.reason).collect(),
            );
        };
        (verdict, Vec::new())
    }

    /// For each action, whether it reduces by a `prefer` rule, or shifts a token that has one among
    /// its ancestors, up to the first that began before it.
    fn preferred(&self, actions: &[Action]) -> Vec<bool> {
        let mut preferred = vec![false; actions.len()];
        // For each symbol on the stack, the action that shifted its first token.
        let mut stack: Vec<Option<usize>> = Vec::new();
        for (index, &action) in actions.iter().enumerate() {
            match action {
                Action::Shift(_) => stack.push(Some(index)),
                Action::Reduce(production) => {
                    let production = &self.productions[production];
                    let children = stack.split_off(stack.len() - production.form.symbols.len());
                    for &marked in children.iter().flatten().chain([&index]) {
                        preferred[marked] |= production.is_preferred;
                    }
                    stack.push(children.into_iter().flatten().next());
                }
                Action::Accept => {}
            }
        }
        preferred
    }

    /// The choices by which a derivation arrives at this complete reading.
    pub fn choices(&self, actions: &[Action]) -> Vec<usize> {
        let mut stack: Vec<Vec<usize>> = Vec::new();
        for &action in actions {
            let Action::Reduce(production) = action else {
                continue;
            };
            let cues = &self.productions[production].form.cues;
            let count = cues
                .iter()
                .filter(|cue| matches!(cue, Cue::Descend))
                .count();
            let mut children = stack.split_off(stack.len() - count).into_iter();
            let choices = cues.iter().flat_map(|&cue| match cue {
                Cue::Choose(choice) => vec![choice],
                Cue::Descend => children.next().unwrap(),
            });
            stack.push(choices.collect());
        }
        stack.pop().unwrap()
    }
}

pub fn lexemes(actions: &[Action]) -> impl Iterator<Item = Lexeme> {
    actions.iter().filter_map(|action| match *action {
        Action::Shift(lexeme) => Some(lexeme),
        _ => None,
    })
}
