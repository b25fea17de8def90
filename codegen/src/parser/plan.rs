//! The shape of a directly coded parser, by partial evaluation of the LR automaton.
//!
//! A block begins in a known state and follows the table for as long as that pays. What it shifts
//! on the way is known at compile time, so those symbols never touch the stack, their reductions
//! need no goto table, and a unit reduction is no code at all (compare Horspool and Whitney, "Even
//! faster LR parsing", 1990). Then it writes back what is left and jumps to another block.
//!
//! Where a state is known only up to its family, the plan works with the set of those it may be.

use super::families::Families;
use super::rows::{Move, Row, ancestors, predecessors};
use super::stacks::Stacks;
use parsewright_grammar::{Grammar, ProductionId, Symbol, Terminal};
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// The most states on one path through a block. It must stay below the run-time crate's `MARGIN`.
const LONGEST_PATH: usize = 12;

pub enum Step {
    Choose(Choice),
    /// Shifts one of these terminals, whose values and spans are all kept alike.
    Shift(Vec<(Terminal, usize)>, Box<Step>),
    /// Reduces, and goes on by the state that this uncovers.
    Reduce(ProductionId, Vec<Goto>),
    /// Leaves the block for that of the current state's family.
    Jump(usize),
    Accept,
    Stuck,
}

/// A choice by the lookahead. The last arm takes whatever the others do not.
pub struct Choice {
    /// The states that it may be made in.
    pub states: Vec<usize>,
    /// Whether the lookahead is still to be read.
    pub reads: bool,
    pub arms: Vec<(Vec<Terminal>, Step)>,
    /// If the arm depends on the state as well: for each state, and each terminal and then any
    /// other, the arm and the state to shift to.
    pub table: Option<Vec<Vec<(usize, usize)>>>,
}

pub struct Goto {
    /// Uncovered states, with where each leads. The targets are of one family.
    pub edges: Vec<(usize, usize)>,
    pub then: Step,
}

/// The code for a family, and the ways in which it is entered.
pub struct Block {
    pub states: Vec<usize>,
    pub without_lookahead: bool,
    pub with_lookahead: bool,
    pub step: Step,
}

pub struct Plan {
    pub blocks: Vec<Block>,
    /// A measure of the code's size.
    pub steps: usize,
}

/// A terminal that the lookahead may be, or `None` for text that is no token.
type Lookahead = Option<Terminal>;

/// What is known at one point of a block.
#[derive(Clone)]
struct Point {
    /// The top of the stack, the current state last, each as the states that it may be.
    stack: Vec<Vec<usize>>,
    /// What the lookahead may be, once it is read.
    lookahead: Option<Vec<Lookahead>>,
    /// The families since the block began.
    path: Vec<usize>,
    /// The product of the numbers of arms on the way here: an estimate of the copies of this code.
    copies: usize,
}

impl Point {
    fn states(&self) -> &[usize] {
        &self.stack[self.stack.len() - 1]
    }
}

/// Moves that are equal as this share an arm.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effect {
    /// The target's family, the terminal if it has a value, and whether it has a span.
    Shift(usize, Option<Terminal>, bool),
    Other(Move),
}

type Arm = (Effect, Vec<(usize, Lookahead)>);

/// What every plan for a grammar starts from.
pub struct Automaton<'a> {
    grammar: &'a Grammar,
    rows: &'a [Row],
    stacks: &'a Stacks<'a>,
    families: Families,
    predecessors: Vec<Vec<usize>>,
}

impl<'a> Automaton<'a> {
    pub fn new(grammar: &'a Grammar, rows: &'a [Row], stacks: &'a Stacks<'a>) -> Self {
        Self {
            grammar,
            rows,
            stacks,
            families: Families::new(rows),
            predecessors: predecessors(rows),
        }
    }

    /// A plan that copies no code more than about `most_copies` times, unless it passes `most_steps`.
    pub fn plan(&self, most_copies: usize, most_steps: usize) -> Option<Plan> {
        let mut planner = Planner {
            automaton: self,
            ancestors: HashMap::new(),
            most_copies,
            most_steps,
            steps: 0,
            entered: BTreeMap::from([(0, [true, false])]),
            pending: vec![0],
        };
        let mut steps = BTreeMap::new();
        while let Some(leader) = planner.pending.pop() {
            steps.insert(leader, planner.block(leader));
            if planner.steps > most_steps {
                return None;
            }
        }
        let Planner {
            mut entered,
            steps: size,
            ..
        } = planner;
        // A block that only reduces hands its lookahead on.
        let mut handed: Vec<usize> = entered
            .iter()
            .filter(|(_, ways)| ways[1])
            .map(|(&leader, _)| leader)
            .collect();
        while let Some(leader) = handed.pop() {
            let Step::Reduce(_, gotos) = &steps[&leader] else {
                continue;
            };
            for target in gotos
                .iter()
                .map(|goto| self.families.leader(goto.edges[0].1))
            {
                let ways = entered.entry(target).or_default();
                handed.extend((!std::mem::replace(&mut ways[1], true)).then_some(target));
            }
        }
        let blocks = steps.into_iter().map(|(leader, step)| {
            let [without_lookahead, with_lookahead] = entered[&leader];
            Block {
                states: self.families.members(leader),
                without_lookahead,
                with_lookahead,
                step,
            }
        });
        Some(Plan {
            blocks: blocks.collect(),
            steps: size,
        })
    }

    /// Whether a list or an operator comes back to `state`, so that its loop should begin there.
    fn heads_loop(&self, state: usize) -> bool {
        let Some(symbol @ Symbol::Nonterminal(nonterminal)) = self.rows[state].symbol else {
            return false;
        };
        let mut productions = self.grammar.productions_of(nonterminal).iter();
        productions.any(|&id| self.grammar.production(id).right().first() == Some(&symbol))
    }

    fn step(&self, state: usize, lookahead: Lookahead) -> Move {
        lookahead.map_or(self.rows[state].default, |terminal| {
            self.rows[state].on(terminal)
        })
    }

    /// The cases at `point`, grouped by their effect. One for text that is no token comes last.
    fn arms(&self, point: &Point) -> Vec<Arm> {
        // Only the engine shifts `error`, and it never hands back.
        let real = self
            .grammar
            .terminals()
            .filter(|&terminal| Some(terminal) != self.grammar.error_terminal());
        let possible = point
            .lookahead
            .clone()
            .unwrap_or_else(|| real.map(Some).chain([None]).collect());
        let mut arms: Vec<Arm> = Vec::new();
        for &state in point.states() {
            for &lookahead in &possible {
                let effect = match (self.step(state, lookahead), lookahead) {
                    (Move::Shift(target), Some(terminal)) => {
                        let valued = self.stacks.has_value(terminal.into()).then_some(terminal);
                        Effect::Shift(
                            self.families.leader(target),
                            valued,
                            self.stacks.has_span(terminal.into()),
                        )
                    }
                    (other, _) => Effect::Other(other),
                };
                match arms.iter_mut().find(|(known, _)| *known == effect) {
                    Some((_, cases)) => cases.push((state, lookahead)),
                    None => arms.push((effect, vec![(state, lookahead)])),
                }
            }
        }
        arms.sort_by_key(|(_, cases)| cases.iter().any(|(_, lookahead)| lookahead.is_none()));
        arms
    }

    /// `Choice::table`, if the states differ.
    fn table(&self, states: &[usize], arms: &[Arm]) -> Option<Vec<Vec<(usize, usize)>>> {
        if states
            .iter()
            .all(|&state| self.rows[state].acts_like(&self.rows[states[0]]))
        {
            return None;
        }
        let other = self.grammar.terminals().len();
        let mut table = vec![vec![(arms.len() - 1, 0); other + 1]; states.len()];
        for (arm, (_, cases)) in arms.iter().enumerate() {
            for &(state, lookahead) in cases {
                let target = if let Move::Shift(target) = self.step(state, lookahead) {
                    target
                } else {
                    0
                };
                table[states.partition_point(|&earlier| earlier < state)]
                    [lookahead.map_or(other, Terminal::index)] = (arm, target);
            }
        }
        Some(table)
    }
}

struct Planner<'a> {
    automaton: &'a Automaton<'a>,
    ancestors: HashMap<(Vec<usize>, usize), Vec<usize>>,
    most_copies: usize,
    most_steps: usize,
    steps: usize,
    /// For each family that is jumped to: whether without a lookahead, and whether with one.
    entered: BTreeMap<usize, [bool; 2]>,
    pending: Vec<usize>,
}

fn distinct<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    items.collect::<BTreeSet<T>>().into_iter().collect()
}

impl Planner<'_> {
    /// The code is the same with a lookahead and without, since a block that reads one does so first.
    /// A state that reads none ends its block at once: its successor might have to.
    fn block(&mut self, leader: usize) -> Step {
        let stack = vec![self.automaton.families.members(leader)];
        let point = Point {
            stack,
            lookahead: None,
            path: vec![leader],
            copies: 1,
        };
        match self.automaton.rows[leader].eager() {
            Some(production) => self.reduce(production, point, false),
            None => self.choose(self.automaton.arms(&point), point),
        }
    }

    fn jump(&mut self, point: &Point) -> Step {
        let leader = self.automaton.families.leader(point.states()[0]);
        let ways = self.entered.entry(leader).or_insert_with(|| {
            self.pending.push(leader);
            [false; 2]
        });
        ways[usize::from(point.lookahead.is_some())] = true;
        // Symbols that are written back take code.
        self.steps += point.stack.len().min(2);
        Step::Jump(leader)
    }

    /// Goes on in the state that `point` has just entered.
    fn enter(&mut self, mut point: Point) -> Step {
        let (automaton, state) = (self.automaton, point.states()[0]);
        let leader = automaton.families.leader(state);
        let is_spent = point.path.len() >= LONGEST_PATH
            || self.steps > self.most_steps
            || self.most_copies == 0;
        if is_spent || point.path.contains(&leader) {
            return self.jump(&point);
        }
        point.path.push(leader);
        if let Some(production) = automaton.rows[state].eager() {
            return self.reduce(production, point, true);
        }
        let heads_loop = automaton.heads_loop(state);
        if heads_loop && automaton.families.members(leader).len() > 1 {
            return self.jump(&point);
        }
        let arms = automaton.arms(&point);
        let stays_static = arms.iter().any(|(effect, _)| {
            matches!(effect, Effect::Other(Move::Reduce(id)) if automaton.grammar.production(*id).right().len() < point.stack.len())
        });
        let is_decided = point.lookahead.is_some() && arms.len() == 1;
        if is_decided
            || (stays_static || !heads_loop) && point.copies * arms.len() <= self.most_copies
        {
            self.choose(arms, point)
        } else {
            self.jump(&point)
        }
    }

    fn choose(&mut self, arms: Vec<Arm>, point: Point) -> Step {
        let (states, reads) = (point.states().to_vec(), point.lookahead.is_none());
        let table = self.automaton.table(&states, &arms);
        let real_arms = arms
            .iter()
            .filter(|(effect, _)| *effect != Effect::Other(Move::Error))
            .count();
        // A read brings a copy of the lexer's first step, and of the code that writes all back.
        self.steps += if reads { 5 } else { 1 };
        let arms = arms.into_iter().map(|(effect, cases)| {
            let lookaheads = distinct(cases.iter().map(|&(_, lookahead)| lookahead));
            let terminals = lookaheads.iter().flatten().copied().collect();
            // The operators' arm is the hot one, however many rare ones there are beside it.
            let is_loop =
                states.len() > 1 && lookaheads.len() > 1 && matches!(effect, Effect::Shift(..));
            let copies = point.copies * if is_loop { 1 } else { real_arms.max(1) };
            let mut next = Point {
                lookahead: Some(lookaheads),
                copies,
                ..point.clone()
            };
            next.stack.pop();
            next.stack
                .push(distinct(cases.iter().map(|&(state, _)| state)));
            (
                terminals,
                match effect {
                    Effect::Shift(..) => self.shift(&cases, next),
                    Effect::Other(Move::Reduce(production)) => self.reduce(production, next, true),
                    Effect::Other(Move::Accept) => Step::Accept,
                    Effect::Other(_) => Step::Stuck,
                },
            )
        });
        let arms = arms.collect();
        Step::Choose(Choice {
            states,
            reads,
            arms,
            table,
        })
    }

    fn shift(&mut self, cases: &[(usize, Lookahead)], mut point: Point) -> Step {
        let targets = distinct(cases.iter().filter_map(|&(state, lookahead)| {
            match self.automaton.step(state, lookahead) {
                Move::Shift(target) => Some((lookahead?, target)),
                _ => None,
            }
        }));
        point
            .stack
            .push(distinct(targets.iter().map(|&(_, target)| target)));
        point.lookahead = None;
        Step::Shift(targets, Box::new(self.enter(point)))
    }

    fn reduce(&mut self, id: ProductionId, mut point: Point, goes_on: bool) -> Step {
        let production = self.automaton.grammar.production(id);
        let length = production.right().len();
        let uncovered = match point.stack.len().checked_sub(length + 1) {
            Some(index) => point.stack[index].clone(),
            None => self.ancestors(&point.stack[0], length + 1 - point.stack.len()),
        };
        point
            .stack
            .truncate(point.stack.len().saturating_sub(length));
        let mut by_family: BTreeMap<usize, Vec<(usize, usize)>> = BTreeMap::new();
        for state in uncovered {
            if let Some(target) = self.automaton.rows[state].goto(production.left()) {
                by_family
                    .entry(self.automaton.families.leader(target))
                    .or_default()
                    .push((state, target));
            }
        }
        let mut arms: Vec<_> = by_family.into_values().collect();
        arms.sort_by_key(Vec::len);
        point.copies *= arms.len();
        self.steps += 2;
        let goes_on =
            goes_on && (arms.len() == 1 || point.copies <= self.most_copies && arms.len() <= 6);
        let gotos = arms.into_iter().map(|edges| {
            let mut next = point.clone();
            next.stack
                .push(distinct(edges.iter().map(|&(_, target)| target)));
            Goto {
                edges,
                then: if goes_on {
                    self.enter(next)
                } else {
                    self.jump(&next)
                },
            }
        });
        Step::Reduce(id, gotos.collect())
    }

    fn ancestors(&mut self, states: &[usize], distance: usize) -> Vec<usize> {
        let found = self.ancestors.entry((states.to_vec(), distance));
        found
            .or_insert_with(|| ancestors(&self.automaton.predecessors, states, distance))
            .clone()
    }
}
