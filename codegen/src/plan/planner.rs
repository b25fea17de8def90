//! Partial evaluation of the LR automaton: runs the parser at compile time, on all lookaheads at once.
//!
//! Where a state is known only up to its class, the planner works with the set of those it may be.

use super::automaton::Automaton;
use super::cases::{Case, Effect, Group, Lookahead, distinct};
use super::delayed_errors::doubts;
use super::{
    Arm, Block, Choice, ClassId, DirectPlan, Entries, Goto, Inlining, Shift, Step, Storage,
};
use parsewright_grammar::ProductionId;
use parsewright_lr::StateId;
use parsewright_support::compact::{Sort, SortedMap};
use parsewright_support::protocol::MAX_BLOCK_PATH;
use std::collections::HashMap;

/// A reduction that may lead to more classes than this looks its target up, and jumps.
const MAX_INLINED_GOTOS: usize = 6;

// What each step adds to the size of a plan. A read brings a copy of the lexer's first step, and
// of the code that writes everything back after an error.
const READ_SIZE: usize = 5;
const BRANCH_SIZE: usize = 1;
const REDUCE_SIZE: usize = 2;

/// The plan at one level of inlining, unless it is too large for that level.
pub fn plan(automaton: &Automaton, storage: &Storage, inlining: Inlining) -> Option<DirectPlan> {
    let mut planner = Planner {
        automaton,
        storage,
        inlining,
        size: 0,
        entries: SortedMap::new(),
        pending: Vec::new(),
        uncovered: HashMap::new(),
    };
    planner.add_entry(automaton.classes.of(StateId::START), false);
    let mut steps = SortedMap::new();
    while let Some(class) = planner.pending.pop() {
        steps.insert(class, planner.first_step(class));
        if planner.size > inlining.max_size {
            return None;
        }
    }
    planner.pass_lookaheads_on(&steps);
    let blocks = steps
        .into_iter()
        .map(|(class, step)| planner.block(class, step));
    Some(DirectPlan {
        blocks: blocks.collect(),
        doubts: doubts(automaton),
        inlining,
        size: planner.size,
        is_release_only: false,
    })
}

struct Planner<'a> {
    automaton: &'a Automaton<'a>,
    storage: &'a Storage,
    inlining: Inlining,
    size: usize,
    /// The classes that are jumped to, each of which needs a block.
    entries: SortedMap<ClassId, Entries>,
    /// Those whose block has not been planned yet.
    pending: Vec<ClassId>,
    /// A cache of the states that lie some distance below a set of states.
    uncovered: HashMap<(Vec<StateId>, usize), Vec<StateId>>,
}

/// What is known at one point of a block.
#[derive(Clone)]
struct Point {
    /// The top of the stack, the current state last, each as the states that it may be.
    stack: Vec<Vec<StateId>>,
    /// What the lookahead may be, once it is read.
    lookahead: Option<Vec<Lookahead>>,
    /// The classes since the block began.
    path: Vec<ClassId>,
    /// The product of the numbers of arms on the way here: an estimate of the copies of this code.
    copies: usize,
}

impl Point {
    fn states(&self) -> &[StateId] {
        &self.stack[self.stack.len() - 1]
    }
}

impl Planner<'_> {
    /// Notes a jump to the block of `class`, and tells whether it is the first of its kind.
    fn add_entry(&mut self, class: ClassId, has_lookahead: bool) -> bool {
        let entries = self.entries.get_or_insert_with(class, || {
            self.pending.push(class);
            Entries::default()
        });
        let entry = match has_lookahead {
            true => &mut entries.with_lookahead,
            false => &mut entries.without_lookahead,
        };
        !std::mem::replace(entry, true)
    }

    /// Plans a block before it is known whether all jumps to it bring a lookahead.
    ///
    /// One plan serves both ways. A block that needs a lookahead reads it first, and can skip that.
    /// A block of a consistent state reduces and then jumps at once. It may not inline the next
    /// state, whose code depends on whether a lookahead is in hand.
    fn first_step(&mut self, class: ClassId) -> Step {
        let point = Point {
            stack: vec![self.automaton.classes.members(class)],
            lookahead: None,
            path: vec![class],
            copies: 1,
        };
        match self.automaton.table[point.states()[0]].consistent_reduction() {
            Some(production) => self.reduce(production, point, false),
            None => self.choose(self.groups(&point), point),
        }
    }

    /// If a block that only reduces is entered with a lookahead, so are those that it jumps to.
    fn pass_lookaheads_on(&mut self, steps: &SortedMap<ClassId, Step>) {
        let mut pending: Vec<ClassId> = self.entries.iter().map(|&(class, _)| class).collect();
        pending.retain(|class| self.entries[class].with_lookahead);
        while let Some(class) = pending.pop() {
            let Step::Reduce(_, gotos) = &steps[&class] else {
                continue;
            };
            for goto in gotos {
                let target = self.automaton.classes.of(goto.edges[0].1);
                pending.extend(self.add_entry(target, true).then_some(target));
            }
        }
    }

    /// Finishes a block, now that its entries are known.
    fn block(&self, class: ClassId, mut step: Step) -> Block {
        let entries = self.entries[&class];
        if let (Step::Choose(choice), true) = (&mut step, entries.with_lookahead) {
            let read = || self.automaton.read(&choice.states, true, self.inlining);
            choice.read = entries.without_lookahead.then(read);
        }
        Block {
            class,
            states: self.automaton.classes.members(class),
            entries,
            step,
        }
    }

    fn groups(&self, point: &Point) -> Vec<Group> {
        let lookaheads = point.lookahead.clone();
        let lookaheads = lookaheads.unwrap_or_else(|| self.automaton.all_lookaheads());
        self.automaton
            .groups(point.states(), &lookaheads, self.storage)
    }

    fn jump(&mut self, point: &Point) -> Step {
        let class = self.automaton.classes.of(point.states()[0]);
        self.add_entry(class, point.lookahead.is_some());
        // It takes more code if there are symbols to write back.
        self.size += point.stack.len().min(2);
        Step::Jump(class)
    }

    /// Inlines the state that `point` has just entered, or jumps to its block.
    fn enter(&mut self, mut point: Point) -> Step {
        let (automaton, state) = (self.automaton, point.states()[0]);
        let class = automaton.classes.of(state);
        let may_inline = self.inlining.max_copies > 0
            && self.size <= self.inlining.max_size
            && point.path.len() < MAX_BLOCK_PATH
            && !point.path.contains(&class);
        if !may_inline {
            return self.jump(&point);
        }
        point.path.push(class);
        if let Some(production) = automaton.table[state].consistent_reduction() {
            return self.reduce(production, point, true);
        }
        let is_loop_header = automaton.is_loop_header(state);
        if is_loop_header && automaton.classes.members(class).len() > 1 {
            return self.jump(&point);
        }
        let groups = self.groups(&point);
        let needs_no_branch = point.lookahead.is_some() && groups.len() == 1;
        // A loop is worth copying only if that saves a reduction from going through the stack.
        let is_worth_copying = !is_loop_header || groups.iter().any(|group| {
            matches!(group.effect, Effect::Reduce(id) if self.length(id) < point.stack.len())
        });
        if needs_no_branch
            || is_worth_copying && point.copies * groups.len() <= self.inlining.max_copies
        {
            self.choose(groups, point)
        } else {
            self.jump(&point)
        }
    }

    fn length(&self, production: ProductionId) -> usize {
        self.automaton.grammar.production(production).right().len()
    }

    fn choose(&mut self, groups: Vec<Group>, point: Point) -> Step {
        let (automaton, states) = (self.automaton, point.states());
        let read =
            (point.lookahead.is_none()).then(|| automaton.read(states, false, self.inlining));
        self.size += if read.is_some() {
            READ_SIZE
        } else {
            BRANCH_SIZE
        };
        let branches = groups
            .iter()
            .filter(|group| group.effect != Effect::Error)
            .count();
        let arms = groups.iter().map(|group| self.arm(group, &point, branches));
        Step::Choose(Choice {
            states: states.to_vec(),
            read,
            arms: arms.collect(),
            dispatch: automaton.dispatch(states, &groups),
        })
    }

    /// The arm for `group`, in a choice that has `branches` arms besides the one for errors.
    fn arm(&mut self, group: &Group, point: &Point, branches: usize) -> Arm {
        let lookaheads = distinct(group.cases.iter().map(|case| case.lookahead));
        let terminals = lookaheads.iter().flatten().copied().collect();
        // The arm that shifts a class's operators is hot, however many rare arms are beside it.
        let shifts_operators = point.states().len() > 1
            && lookaheads.len() > 1
            && matches!(group.effect, Effect::Shift { .. });
        let mut next = point.clone();
        next.copies *= if shifts_operators { 1 } else { branches.max(1) };
        next.lookahead = Some(lookaheads);
        next.stack.pop();
        next.stack
            .push(distinct(group.cases.iter().map(|case| case.state)));
        let step = match group.effect {
            Effect::Shift { .. } => self.shift(&group.cases, next),
            Effect::Reduce(production) => self.reduce(production, next, true),
            Effect::Accept => Step::Accept,
            Effect::Error => Step::Error,
        };
        Arm { terminals, step }
    }

    fn shift(&mut self, cases: &[Case], mut point: Point) -> Step {
        let edge = |&case: &Case| case.lookahead.zip(self.automaton.shift_target(case));
        let edges = distinct(cases.iter().filter_map(edge));
        point
            .stack
            .push(distinct(edges.iter().map(|&(_, target)| target)));
        point.lookahead = None;
        let then = Box::new(self.enter(point));
        Step::Shift(Shift { edges, then })
    }

    fn reduce(&mut self, id: ProductionId, mut point: Point, may_inline: bool) -> Step {
        let automaton = self.automaton;
        let mut by_class: SortedMap<ClassId, Vec<(StateId, StateId)>> = SortedMap::new();
        for state in self.pop(&mut point, self.length(id)) {
            if let Some(target) =
                automaton.table[state].goto(automaton.grammar.production(id).left())
            {
                by_class
                    .get_or_default(automaton.classes.of(target))
                    .push((state, target));
            }
        }
        // The goto with the most edges comes last, where it becomes the `_` arm.
        let mut gotos: Vec<_> = by_class.into_iter().map(|(_, edges)| edges).collect();
        gotos.order_by(Vec::len);
        point.copies *= gotos.len();
        self.size += REDUCE_SIZE;
        let is_affordable =
            point.copies <= self.inlining.max_copies && gotos.len() <= MAX_INLINED_GOTOS;
        let inlines = may_inline && (gotos.len() == 1 || is_affordable);
        let gotos = gotos.into_iter().map(|edges| {
            let mut next = point.clone();
            next.stack
                .push(distinct(edges.iter().map(|&(_, target)| target)));
            let then = if inlines {
                self.enter(next)
            } else {
                self.jump(&next)
            };
            Goto { edges, then }
        });
        Step::Reduce(id, gotos.collect())
    }

    /// Pops `count` states, and gives those that may then be on top. Below what `point` knows, that
    /// is any state with a path to the known ones.
    fn pop(&mut self, point: &mut Point, count: usize) -> Vec<StateId> {
        let known = point.stack.len();
        let popped = point.stack.split_off(known.saturating_sub(count));
        if let Some(top) = point.stack.last() {
            return top.clone();
        }
        let (lowest, distance) = (&popped[0], count + 1 - known);
        let cached = self.uncovered.entry((lowest.clone(), distance));
        cached
            .or_insert_with(|| self.automaton.predecessors.below(lowest, distance))
            .clone()
    }
}
