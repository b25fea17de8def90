//! The shape of a directly coded parser, by partial evaluation of the LR automaton.
//!
//! A block begins in a known state and follows the table for as long as that pays. What it shifts
//! on the way is known at compile time, so those symbols never touch the stack, their reductions
//! need no goto table, and a unit reduction is no code at all (compare Horspool and Whitney, "Even
//! faster LR parsing", 1990). Then it writes back what is left and jumps to another block.

use super::rows::{Move, Row};
use parsewright_grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use std::collections::{BTreeMap, HashMap};

/// The most states on one path through a block. It must stay below the run-time crate's `MARGIN`.
const LONGEST_PATH: usize = 12;

pub enum Step {
    /// Chooses by the lookahead, which it first reads unless that is `known`.
    Choose {
        known: bool,
        arms: Vec<(Vec<Terminal>, Step)>,
        otherwise: Box<Step>,
    },
    Shift(Terminal, usize, Box<Step>),
    /// Reduces, and goes on by the state that this uncovers. The last arm takes all other states.
    Reduce(ProductionId, Vec<Goto>),
    /// Leaves the block for that of the current state.
    Jump,
    Accept,
    Stuck,
}

pub struct Goto {
    pub from: Vec<usize>,
    pub to: usize,
    pub then: Step,
}

/// The code for a state, and the ways in which it is entered.
pub struct Block {
    pub without_lookahead: bool,
    pub with_lookahead: bool,
    pub step: Step,
}

pub struct Plan {
    pub blocks: BTreeMap<usize, Block>,
    /// A measure of the code's size.
    pub steps: usize,
}

/// What is known at one point of a block.
#[derive(Clone)]
struct Point {
    /// The top of the stack, the current state last.
    stack: Vec<usize>,
    /// The terminals that the lookahead may be, once it is read; `None` among them is any other.
    lookahead: Option<Vec<Option<Terminal>>>,
    /// The states since the block began.
    path: Vec<usize>,
    /// The product of the numbers of arms on the way here: an estimate of the copies of this code.
    copies: usize,
}

struct Planner<'a> {
    grammar: &'a Grammar,
    rows: &'a [Row],
    predecessors: Vec<Vec<usize>>,
    ancestors: HashMap<(usize, usize), Vec<usize>>,
    most_copies: usize,
    most_steps: usize,
    steps: usize,
    /// For each state that is jumped to: whether without a lookahead, and whether with one.
    entered: BTreeMap<usize, [bool; 2]>,
    pending: Vec<usize>,
}

/// A plan that copies no code more than about `most_copies` times, unless it passes `most_steps`.
pub fn plan(
    grammar: &Grammar,
    rows: &[Row],
    most_copies: usize,
    most_steps: usize,
) -> Option<Plan> {
    let mut predecessors = vec![Vec::new(); rows.len()];
    for (state, row) in rows.iter().enumerate() {
        // Only the engine shifts `error`, and it never hands back.
        let real = row
            .transitions()
            .filter(|&(symbol, _)| Some(symbol) != grammar.error_terminal().map(Symbol::from));
        real.for_each(|(_, target)| predecessors[target].push(state));
    }
    let mut planner = Planner {
        grammar,
        rows,
        predecessors,
        ancestors: HashMap::new(),
        most_copies,
        most_steps,
        steps: 0,
        entered: BTreeMap::from([(0, [true, false])]),
        pending: vec![0],
    };
    let mut steps = BTreeMap::new();
    while let Some(state) = planner.pending.pop() {
        steps.insert(state, planner.block(state));
        if planner.steps > most_steps {
            return None;
        }
    }
    // A block that only reduces hands its lookahead on.
    let mut handed: Vec<usize> = planner
        .entered
        .iter()
        .filter(|(_, ways)| ways[1])
        .map(|(&state, _)| state)
        .collect();
    while let Some(state) = handed.pop() {
        let Step::Reduce(_, gotos) = &steps[&state] else {
            continue;
        };
        for goto in gotos {
            let ways = planner.entered.entry(goto.to).or_default();
            handed.extend((!std::mem::replace(&mut ways[1], true)).then_some(goto.to));
        }
    }
    let blocks = steps.into_iter().map(|(state, step)| {
        let [without_lookahead, with_lookahead] = planner.entered[&state];
        (
            state,
            Block {
                without_lookahead,
                with_lookahead,
                step,
            },
        )
    });
    Some(Plan {
        blocks: blocks.collect(),
        steps: planner.steps,
    })
}

impl Planner<'_> {
    /// The code is the same with a lookahead and without, since a block that reads one does so first.
    /// A state that reads none ends its block at once: its successor might have to.
    fn block(&mut self, state: usize) -> Step {
        let point = Point {
            stack: vec![state],
            lookahead: None,
            path: vec![state],
            copies: 1,
        };
        match self.rows[state].eager() {
            Some(production) => self.reduce(production, point, false),
            None => self.choose(point, true),
        }
    }

    fn jump(&mut self, point: &Point) -> Step {
        let state = point.stack[point.stack.len() - 1];
        let ways = self.entered.entry(state).or_insert_with(|| {
            self.pending.push(state);
            [false; 2]
        });
        ways[usize::from(point.lookahead.is_some())] = true;
        // Each symbol that is written back is a piece of code.
        self.steps += point.stack.len().min(2);
        Step::Jump
    }

    /// Goes on in the state that `point` has just entered.
    fn enter(&mut self, mut point: Point) -> Step {
        let state = point.stack[point.stack.len() - 1];
        let row = &self.rows[state];
        if point.path.contains(&state)
            || point.path.len() >= LONGEST_PATH
            || self.steps > self.most_steps
            || self.most_copies == 0
        {
            return self.jump(&point);
        }
        point.path.push(state);
        if let Some(production) = row.eager() {
            return self.reduce(production, point, true);
        }
        let groups = self.groups(state, &point);
        let stays_static = groups.iter().any(|(step, _)| {
            matches!(step, Move::Reduce(production) if self.grammar.production(*production).right().len() < point.stack.len())
        });
        let is_decided = point.lookahead.is_some() && groups.len() == 1;
        // A list or an operator comes back to its state, so that is where its loop should begin.
        let pays = is_decided
            || (stays_static || !self.heads_loop(state))
                && point.copies * groups.len() <= self.most_copies;
        if pays {
            self.choose(point, false)
        } else {
            self.jump(&point)
        }
    }

    fn heads_loop(&self, state: usize) -> bool {
        let Some(symbol @ Symbol::Nonterminal(nonterminal)) = self.rows[state].symbol else {
            return false;
        };
        self.grammar
            .productions_of(nonterminal)
            .iter()
            .any(|&id| self.grammar.production(id).right().first() == Some(&symbol))
    }

    /// The possible lookaheads at `point`, grouped by their move. The group with `None` is last.
    fn groups(&self, state: usize, point: &Point) -> Vec<(Move, Vec<Option<Terminal>>)> {
        let real = self
            .grammar
            .terminals()
            .filter(|&terminal| Some(terminal) != self.grammar.error_terminal());
        let possible = point
            .lookahead
            .clone()
            .unwrap_or_else(|| real.map(Some).chain([None]).collect());
        let row = &self.rows[state];
        let mut groups: Vec<(Move, Vec<Option<Terminal>>)> = Vec::new();
        for terminal in possible {
            let step = terminal.map_or(row.default, |terminal| row.on(terminal));
            match groups.iter_mut().find(|(known, _)| *known == step) {
                Some((_, group)) => group.push(terminal),
                None => groups.push((step, vec![terminal])),
            }
        }
        groups.sort_by_key(|(_, group)| group.contains(&None));
        groups
    }

    fn choose(&mut self, point: Point, is_head: bool) -> Step {
        let groups = self.groups(point.stack[point.stack.len() - 1], &point);
        let real_arms = groups
            .iter()
            .filter(|(step, _)| *step != Move::Error)
            .count();
        let copies = point.copies * real_arms.max(1);
        // A read brings a copy of the lexer's first step, and of the code that writes all back.
        self.steps += if point.lookahead.is_some() {
            1
        } else if is_head {
            4
        } else {
            6
        };
        let mut arms: Vec<(Vec<Terminal>, Step)> = Vec::new();
        for (step, group) in groups {
            let terminals: Vec<Terminal> = group.iter().flatten().copied().collect();
            let mut next = Point {
                lookahead: Some(group),
                copies,
                ..point.clone()
            };
            let step = match step {
                Move::Shift(target) => {
                    next.stack.push(target);
                    next.lookahead = None;
                    Step::Shift(terminals[0], target, Box::new(self.enter(next)))
                }
                Move::Reduce(production) => self.reduce(production, next, true),
                Move::Accept => Step::Accept,
                Move::Error => Step::Stuck,
            };
            arms.push((terminals, step));
        }
        let otherwise = Box::new(arms.pop().map_or(Step::Stuck, |(_, step)| step));
        Step::Choose {
            known: point.lookahead.is_some(),
            arms,
            otherwise,
        }
    }

    fn reduce(&mut self, id: ProductionId, mut point: Point, goes_on: bool) -> Step {
        let production = self.grammar.production(id);
        let length = production.right().len();
        let uncovered = match point.stack.len().checked_sub(length + 1) {
            Some(index) => vec![point.stack[index]],
            None => self.ancestors(point.stack[0], length + 1 - point.stack.len()),
        };
        point
            .stack
            .truncate(point.stack.len().saturating_sub(length));
        let targets = self.targets(&uncovered, production.left());
        point.copies *= targets.len();
        self.steps += 2;
        let goes_on = goes_on
            && (targets.len() == 1 || point.copies <= self.most_copies && targets.len() <= 6);
        let arms = targets.into_iter().map(|(to, from)| {
            let mut next = point.clone();
            next.stack.push(to);
            Goto {
                from,
                to,
                then: if goes_on {
                    self.enter(next)
                } else {
                    self.jump(&next)
                },
            }
        });
        Step::Reduce(id, arms.collect())
    }

    /// The targets of `nonterminal` from `states`, the most frequent last.
    fn targets(&self, states: &[usize], nonterminal: Nonterminal) -> Vec<(usize, Vec<usize>)> {
        let mut targets: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for &state in states {
            if let Some(target) = self.rows[state].goto(nonterminal) {
                targets.entry(target).or_default().push(state);
            }
        }
        let mut targets: Vec<_> = targets.into_iter().collect();
        targets.sort_by_key(|(_, from)| from.len());
        targets
    }

    /// The states that can lie `distance` below `state` on the stack.
    fn ancestors(&mut self, state: usize, distance: usize) -> Vec<usize> {
        let predecessors = &self.predecessors;
        let found = self.ancestors.entry((state, distance)).or_insert_with(|| {
            (0..distance).fold(vec![state], |states, _| {
                let mut earlier: Vec<usize> = states
                    .iter()
                    .flat_map(|&state| &predecessors[state])
                    .copied()
                    .collect();
                earlier.sort_unstable();
                earlier.dedup();
                earlier
            })
        });
        found.clone()
    }
}
