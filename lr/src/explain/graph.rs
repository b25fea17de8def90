//! The automaton as the searches see it: backwards, and with a price on every symbol.
//!
//! States and [items](crate::item) are plain `u32` here, since a search packs them into one key.
//! State 0 is the start, and `item + 1` is `item` with its dot one symbol further right.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use parsewright_grammar::{
    Grammar, GrammarBuilder, Nonterminal, Sets, ShortestYields, Symbol, Terminal, TerminalSet,
};
use parsewright_support::compact::Sort;

use super::frontier::pair;
use crate::Automaton;
use crate::item::Items;
use crate::state::{State, predecessors};

/// The most terminals that an example input may have.
const INPUT_LIMIT: usize = 1000;
/// What `error` adds to a symbol's weight, so that examples do without it where they can.
const ERROR_WEIGHT: u32 = 50;

/// The symbols of an item from its dot on.
pub(super) struct Tail {
    pub first: TerminalSet,
    pub nullable: bool,
    pub weight: u32,
}

/// The lightest path from the start to a state.
#[derive(Clone, Copy, Default)]
pub(super) struct ShortestPath {
    /// The sum of its symbols' weights. It is 0 for the start, and where there is no path.
    pub weight: u32,
    /// The last state but one.
    pub previous: u32,
}

pub(super) struct Graph<'a> {
    pub grammar: &'a Grammar,
    pub items: &'a Items,
    pub states: &'a [State],
    pub sets: Sets,
    pub predecessors: Vec<Vec<u32>>,
    /// By item.
    pub tails: Box<[Tail]>,
    /// By state.
    pub paths: Vec<ShortestPath>,
    clean_yields: ShortestYields,
    yields: ShortestYields,
    closures: Vec<OnceCell<Closure>>,
}

/// A state's items, sorted by the symbol after the dot.
struct Closure {
    symbols: Vec<Option<Symbol>>,
    items: Vec<u32>,
}

impl<'a> Graph<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let (items, states) = (&automaton.items, automaton.states.as_slice());
        let mut graph = Self {
            grammar,
            items,
            states,
            sets: Sets::new(&productive_part(grammar, items)),
            predecessors: predecessors(states),
            tails: Box::default(),
            paths: Vec::new(),
            clean_yields: ShortestYields::without_error(grammar),
            yields: ShortestYields::new(grammar),
            closures: states.iter().map(|_| OnceCell::new()).collect(),
        };
        graph.tails = graph.find_tails();
        graph.paths = graph.find_paths();
        // No example may pass through a state that no input reaches.
        let mut predecessors = std::mem::take(&mut graph.predecessors);
        for sources in &mut predecessors {
            sources.retain(|&source| graph.is_reachable(source));
        }
        graph.predecessors = predecessors;
        graph
    }

    fn find_tails(&self) -> Box<[Tail]> {
        let mut tails: Vec<Tail> = Vec::with_capacity(self.items.data.len());
        for data in self.items.data.iter().rev() {
            let mut tail = Tail {
                first: TerminalSet::new(self.grammar),
                nullable: true,
                weight: 0,
            };
            if let (Some(symbol), Some(after)) = (data.next, tails.last()) {
                tail.nullable = self.sets.add_first(&[symbol], &mut tail.first);
                if tail.nullable {
                    tail.first.union_with(&after.first);
                    tail.nullable = after.nullable;
                }
                tail.weight = after.weight.saturating_add(self.weight(symbol));
            }
            tails.push(tail);
        }
        tails.reverse();
        tails.into()
    }

    /// Dijkstra's algorithm. All transitions into a state weigh the same, so its first path is best.
    fn find_paths(&self) -> Vec<ShortestPath> {
        let mut paths = vec![ShortestPath::default(); self.states.len()];
        let mut queue = BinaryHeap::from([Reverse(0)]);
        while let Some(Reverse(entry)) = queue.pop() {
            let (distance, source) = ((entry >> 32) as u32, entry as u32);
            let state = &self.states[source as usize];
            for edge in state.shifts.iter().chain(&state.gotos) {
                if paths[edge.target as usize].weight == 0 {
                    let distance = distance.saturating_add(self.entry_weight(edge.target));
                    paths[edge.target as usize] = ShortestPath {
                        weight: distance,
                        previous: source,
                    };
                    queue.push(Reverse(pair(distance, edge.target)));
                }
            }
        }
        paths
    }

    /// False for a state that precedence cut off and `lr.keep-unreachable-state` kept.
    pub fn is_reachable(&self, state: u32) -> bool {
        state == 0 || self.paths[state as usize].weight > 0
    }

    /// How much a symbol lengthens an example: at least 1, and more for each terminal it needs.
    pub fn weight(&self, symbol: Symbol) -> u32 {
        let scaled = |length: usize| 1 + 4 * length.min(INPUT_LIMIT) as u32;
        match self.clean_yields.length(symbol) {
            Some(length) if Some(symbol) != self.grammar.error_terminal().map(Symbol::from) => {
                scaled(length)
            }
            _ => ERROR_WEIGHT + scaled(self.yields.length(symbol).unwrap_or(INPUT_LIMIT)),
        }
    }

    /// The weight of the symbol that leads into `state`, which is not the start.
    pub fn entry_weight(&self, state: u32) -> u32 {
        let before = self.items.get(self.states[state as usize].kernel[0] - 1);
        before.next.map_or(1, |symbol| self.weight(symbol))
    }

    /// The items of `state` that have `symbol` after the dot, in order.
    pub fn expecting(&self, state: u32, symbol: Symbol) -> &[u32] {
        let closure = self.closures[state as usize].get_or_init(|| {
            let mut items = self.states[state as usize].kernel.to_vec();
            (self.items).close(&mut items, &mut vec![false; self.items.nullable.len()]);
            items.order_by(|&item| (self.items.get(item).next, item));
            let symbols = items.iter().map(|&item| self.items.get(item).next);
            Closure {
                symbols: symbols.collect(),
                items,
            }
        });
        let start = closure.symbols.partition_point(|&next| next < Some(symbol));
        let end = closure
            .symbols
            .partition_point(|&next| next <= Some(symbol));
        &closure.items[start..end]
    }

    /// The items of `state` that bring `item`, whose dot is at the start, into its closure.
    pub fn parents(&self, state: u32, item: u32) -> &[u32] {
        self.expecting(state, self.left(item).into())
    }

    #[inline(always)]
    pub fn left(&self, item: u32) -> Nonterminal {
        Nonterminal::new(self.items.get(item).left as usize)
    }

    #[inline(always)]
    pub fn tail(&self, item: u32) -> &Tail {
        &self.tails[item as usize]
    }

    #[inline(always)]
    pub fn nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(inner) if self.items.nullable[inner.index()])
    }

    pub fn begins_with(&self, symbol: Symbol, terminal: Terminal) -> bool {
        match symbol {
            Symbol::Terminal(own) => own == terminal,
            Symbol::Nonterminal(inner) => self.sets.first(inner).contains(terminal),
        }
    }

    /// All terminals that can follow the production of `item` in `state`, and maybe more.
    pub fn followers(&self, state: u32, item: u32) -> &TerminalSet {
        let state = &self.states[state as usize];
        if state.lookaheads.is_empty() {
            self.sets.follow(self.left(item))
        } else {
            state.item_lookaheads(self.items, item)
        }
    }

    /// Appends a shortest yield of `symbol`, unless there is none or `input` would grow too long.
    pub fn spell(&self, symbol: Symbol, input: &mut Vec<Terminal>) -> Option<()> {
        let yields = match self.clean_yields.length(symbol) {
            Some(_) => &self.clean_yields,
            None => &self.yields,
        };
        (yields.length(symbol)? <= INPUT_LIMIT - input.len())
            .then(|| input.extend(yields.terminals(self.grammar, symbol)))
    }
}

/// The same symbols, with only the productions that the automaton uses.
fn productive_part(grammar: &Grammar, items: &Items) -> Grammar {
    let mut builder = GrammarBuilder::new();
    for _ in grammar.terminals().skip(1) {
        builder.terminal("");
    }
    for _ in grammar.nonterminals().skip(1) {
        builder.nonterminal("");
    }
    for &first in items.alternatives[1..].iter().flatten() {
        let production = grammar.production(items.get(first).production);
        builder.production(production.left(), production.right().to_vec());
    }
    builder.build(grammar.start())
}
