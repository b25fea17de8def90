//! Every reading that a table with forks gives one input, and whether `prefer` picks one of them.
//!
//! The counterexample search knows only the grammar. This is the test of what it finds: precedence
//! may exclude a reading, and a third reading may beat both.

use parsewright_grammar::{Forking, Grammar, ProductionId, Terminal};

use crate::{Action, StateId, Table};

/// The actions of one parse, in order.
type Reading = Vec<Action>;

/// A point at which readings part, and none of them wins.
pub(super) struct Tie {
    /// How many tokens come before it.
    pub position: usize,
    /// The actions that are equally good.
    pub actions: Vec<Action>,
}

/// A parse under way.
#[derive(Clone)]
struct Attempt {
    stack: Vec<StateId>,
    position: usize,
    reading: Reading,
}

impl Attempt {
    fn take(&mut self, grammar: &Grammar, table: &Table, action: Action) -> Option<()> {
        self.reading.push(action);
        match action {
            Action::Shift(target) => {
                self.stack.push(target);
                self.position += 1;
            }
            Action::Reduce(id) => {
                let production = grammar.production(id);
                self.stack
                    .truncate(self.stack.len() - production.right().len());
                self.stack
                    .push(table.goto(*self.stack.last()?, production.left())?);
            }
            Action::Accept => {}
        }
        Some(())
    }
}

/// All readings of `input`, or `None` if finding them takes more than `steps`. Those are counted down.
pub(super) fn readings(
    grammar: &Grammar,
    table: &Table,
    input: &[Terminal],
    steps: &mut usize,
) -> Option<Vec<Reading>> {
    let mut readings = Vec::new();
    let mut attempts = vec![Attempt {
        stack: vec![StateId::START],
        position: 0,
        reading: Vec::new(),
    }];
    while let Some(mut attempt) = attempts.pop() {
        *steps = steps.checked_sub(1)?;
        if attempt.reading.last() == Some(&Action::Accept) {
            readings.push(attempt.reading);
            continue;
        }
        let state = *attempt.stack.last()?;
        let terminal = input
            .get(attempt.position)
            .copied()
            .unwrap_or(Terminal::END);
        let Some(first) = table.action(state, terminal) else {
            continue;
        };
        for &production in table
            .fork(state, terminal)
            .map_or(&[][..], |fork| fork.productions())
        {
            if Action::Reduce(production) != first {
                let mut other = attempt.clone();
                other.take(grammar, table, Action::Reduce(production))?;
                attempts.push(other);
            }
        }
        attempt.take(grammar, table, first)?;
        attempts.push(attempt);
    }
    Some(readings)
}

/// The tie that a parser would report, if it is sure that there is one.
///
/// Where readings part, those go on whose next action is preferred.
pub(super) fn tie(grammar: &Grammar, mut readings: Vec<Reading>) -> Option<Tie> {
    let (mut index, mut position) = (0, 0);
    while readings.len() > 1 {
        let first = readings[0][index];
        if readings.iter().any(|reading| reading[index] != first) {
            // The different actions that are not preferred, and those that are.
            let mut ranked: [Vec<Action>; 2] = Default::default();
            for reading in &readings {
                let own = &mut ranked[usize::from(is_preferred(grammar, &reading[index..]))];
                if !own.contains(&reading[index]) {
                    own.push(reading[index]);
                }
            }
            let [others, preferred] = ranked;
            // A shift that only some of its readings prefer is left to the running parser.
            if preferred.iter().any(|action| others.contains(action)) {
                return None;
            }
            let actions = if preferred.is_empty() {
                others
            } else {
                preferred
            };
            if actions.len() > 1 {
                return Some(Tie { position, actions });
            }
            readings.retain(|reading| reading[index] == actions[0]);
        }
        position += usize::from(matches!(readings[0][index], Action::Shift(_)));
        index += 1;
    }
    None
}

/// Whether the first of `actions` belongs to a preferred production. A shift belongs to those that
/// it begins, and to the innermost one that was begun before it.
fn is_preferred(grammar: &Grammar, actions: &[Action]) -> bool {
    let prefers = |id: ProductionId| grammar.production(id).forking() == Forking::Prefer;
    if let Action::Reduce(id) = actions[0] {
        return prefers(id);
    }
    // How many symbols lie above the one that begins with the token.
    let mut above = 0;
    for &action in &actions[1..] {
        let Action::Reduce(id) = action else {
            above += 1;
            continue;
        };
        let length = grammar.production(id).right().len();
        if length > above && (prefers(id) || length > above + 1) {
            return prefers(id);
        }
        above = above + 1 - length;
    }
    false
}
