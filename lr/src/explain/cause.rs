//! Sorting conflicts by what brings them about.

use std::collections::HashMap;

use parsewright_grammar::{Nonterminal, ProductionId, Symbol, Terminal};
use parsewright_support::Interner;
use parsewright_support::compact::{Sort, SortedSet};

use super::graph::Graph;
use crate::item::Items;
use crate::state::{Reduction, State, find_edge};
use crate::{Algorithm, Automaton, Conflict, ConflictKind};

/// Conflicts that one change would end. The example is for the first.
pub(super) struct Cause {
    pub conflicts: Vec<Conflict>,
    /// The weakest algorithm that does not have them.
    pub cure: Option<Algorithm>,
    /// Whether each is an operand between two operators.
    pub operators: bool,
    /// The item of the example's first reduction.
    pub reduced: u32,
    /// What it competes with: the items that shift, or else the item of the second reduction.
    pub rivals: Vec<u32>,
    /// Whether the lookahead can really follow the first reduction, and the second if it is one.
    pub followed: [bool; 2],
}

impl Cause {
    /// Takes the algorithm of `stronger` as the cure if it has none of the conflicts.
    pub fn try_cure(&mut self, graph: &Graph<'_>, stronger: &Automaton) {
        let cores = Cores::new(stronger);
        let stays = |conflict: &Conflict| {
            cores
                .conflicting(&graph.states[conflict.state.index()], conflict.terminal)
                .is_some()
        };
        if !self.conflicts.iter().any(stays) {
            self.cure = Some(cores.algorithm);
        }
    }

    pub fn state(&self) -> u32 {
        self.conflicts[0].state.index() as u32
    }

    pub fn terminal(&self) -> Terminal {
        self.conflicts[0].terminal
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Signature {
    /// A rule that ends in this symbol meets one that begins with it, and it defines both.
    Operators(Nonterminal),
    /// The reductions, and the kernel item that the shift goes back to.
    Rules(Vec<ProductionId>, Option<Origin>),
    Single(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Origin {
    /// Any `A → A · α`.
    LeftRecursion(Nonterminal),
    Item(u32),
}

pub(super) fn group(
    graph: &Graph<'_>,
    automaton: &Automaton,
    conflicts: &[Conflict],
    grouped: bool,
) -> Vec<Cause> {
    let stronger: Vec<Automaton> = [Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr]
        .into_iter()
        .filter(|&algorithm| algorithm > automaton.algorithm())
        .filter_map(|algorithm| Automaton::new(graph.grammar, algorithm).ok())
        .collect();
    let stronger: Vec<Cores<'_>> = stronger.iter().map(Cores::new).collect();
    let mut causes: Vec<Cause> = Vec::new();
    let mut numbers: Interner<usize, _> = Interner::new();
    for (index, conflict) in conflicts.iter().enumerate() {
        let state = &graph.states[conflict.state.index()];
        let cure = stronger
            .iter()
            .find(|cores| cores.conflicting(state, conflict.terminal).is_none());
        let cure = cure.map(|cores| cores.algorithm);
        let mut signature = signature(graph, conflict);
        let operators = matches!(signature, Signature::Operators(_));
        if !grouped || !graph.is_reachable(conflict.state.index() as u32) {
            signature = Signature::Single(index);
        }
        let (reduced, rivals, followed) = contenders(graph, &stronger, conflict);
        let number = numbers.intern((signature, cure));
        if number == causes.len() {
            causes.push(Cause {
                conflicts: Vec::new(),
                cure,
                operators,
                reduced,
                rivals: rivals.clone(),
                followed,
            });
        }
        let cause = &mut causes[number];
        cause.conflicts.push(conflict.clone());
        // The example is for a conflict whose lookahead can really occur, if there is one.
        if followed > cause.followed {
            (cause.reduced, cause.rivals, cause.followed) = (reduced, rivals, followed);
            cause.conflicts.rotate_right(1);
        }
    }
    causes
}

/// The `reduced`, `rivals` and `followed` of an example of `conflict`. Of several reductions it shows
/// those that the stronger algorithms have too.
fn contenders(
    graph: &Graph<'_>,
    stronger: &[Cores<'_>],
    conflict: &Conflict,
) -> (u32, Vec<u32>, [bool; 2]) {
    let state = &graph.states[conflict.state.index()];
    let lalr = stronger.iter().find(|c| c.algorithm == Algorithm::Lalr);
    let real = stronger
        .last()
        .and_then(|cores| cores.conflicting(state, conflict.terminal));
    let mut reductions: Vec<_> = (state.reductions.iter())
        .filter(|reduction| reduction.lookaheads.contains(conflict.terminal))
        .map(
            |&Reduction {
                 item, production, ..
             }| {
                let follows =
                    lalr.is_none_or(|lalr| lalr.reduces(state, production, conflict.terminal));
                let stays = real.is_some_and(|copy| reduces(copy, production, conflict.terminal));
                (stays, follows, item)
            },
        )
        .collect();
    reductions.order_by(|&(stays, follows, _)| (!stays, !follows));

    let (_, follows, reduced) = reductions[0];
    match conflict.kind() {
        ConflictKind::ShiftReduce => (
            reduced,
            shifting_items(graph, conflict).to_vec(),
            [follows, false],
        ),
        ConflictKind::ReduceReduce => (reduced, vec![reductions[1].2], [follows, reductions[1].1]),
    }
}

pub(super) fn shifting_items<'a>(graph: &'a Graph<'_>, conflict: &Conflict) -> &'a [u32] {
    match (conflict.kind(), conflict.terminal) {
        (ConflictKind::ReduceReduce, _) => &[],
        (_, Terminal::END) => &[Items::ACCEPTING],
        (_, terminal) => graph.expecting(conflict.state.index() as u32, terminal.into()),
    }
}

fn signature(graph: &Graph<'_>, conflict: &Conflict) -> Signature {
    let origin = origin(graph, conflict);
    if let (Some(Origin::LeftRecursion(operand)), &[reduced]) = (origin, &*conflict.productions) {
        let production = graph.grammar.production(reduced);
        if production.left() == operand && production.right().last() == Some(&operand.into()) {
            return Signature::Operators(operand);
        }
    }
    Signature::Rules(conflict.productions.clone(), origin)
}

/// The first kernel item that the conflict's shift can continue.
fn origin(graph: &Graph<'_>, conflict: &Conflict) -> Option<Origin> {
    if conflict.kind() == ConflictKind::ReduceReduce {
        return None;
    }
    let kernel = &graph.states[conflict.state.index()].kernel;
    let continued = |&&item: &&u32| graph.tail(item).first.contains(conflict.terminal);
    let &item = kernel.iter().find(continued)?;
    let left = graph.left(item);
    let recursive = graph.items.get(item).dot == 1
        && graph.items.get(item - 1).next == Some(Symbol::Nonterminal(left));
    Some(match recursive {
        true => Origin::LeftRecursion(left),
        false => Origin::Item(item),
    })
}

/// Another automaton's states by their kernels.
struct Cores<'a> {
    algorithm: Algorithm,
    states: HashMap<&'a [u32], Vec<&'a State>>,
}

impl<'a> Cores<'a> {
    fn new(automaton: &'a Automaton) -> Self {
        let mut states: HashMap<_, Vec<_>> = HashMap::new();
        for state in &automaton.states {
            states.entry(&*state.kernel).or_default().push(state);
        }
        Self {
            algorithm: automaton.algorithm(),
            states,
        }
    }

    fn copies(&self, state: &State) -> impl Iterator<Item = &'a State> {
        self.states
            .get(&*state.kernel)
            .into_iter()
            .flatten()
            .copied()
    }

    /// A copy of `state` that has a conflict on `terminal`.
    fn conflicting(&self, state: &State, terminal: Terminal) -> Option<&'a State> {
        self.copies(state).find(|copy| {
            let shifts = find_edge(&copy.shifts, terminal.index()).is_some()
                || copy.accepts && terminal == Terminal::END;
            let reductions = copy.reductions.iter();
            reductions
                .filter(|r| r.lookaheads.contains(terminal))
                .count()
                + usize::from(shifts)
                > 1
        })
    }

    fn reduces(&self, state: &State, production: ProductionId, terminal: Terminal) -> bool {
        self.copies(state)
            .any(|copy| reduces(copy, production, terminal))
    }
}

fn reduces(state: &State, production: ProductionId, terminal: Terminal) -> bool {
    let mut reductions = state.reductions.iter();
    reductions.any(|r| r.production == production && r.lookaheads.contains(terminal))
}

/// The items without their repeats, in the order of their first appearances.
pub(super) fn distinct<T: Copy + Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = SortedSet::new();
    items.filter(|&item| seen.insert(item)).collect()
}
