//! The LR(0) automaton: the sets-of-items construction of Aho, Lam, Sethi and Ullman, "Compilers",
//! section 4.6.2.

use fixedbitset::FixedBitSet;
use parsewright_grammar::{Grammar, Symbol, TerminalSet};
use parsewright_support::Interner;
use parsewright_support::compact::Sort;

use crate::item::Items;
use crate::limits::{Error, Meter};
use crate::state::{Edge, Reduction, State};

/// The states, breadth first, with no lookaheads.
pub(crate) fn states(
    grammar: &Grammar,
    items: &Items,
    meter: &mut Meter<'_>,
) -> Result<Vec<State>, Error> {
    let (terminals, nonterminals) = (grammar.terminals().len(), grammar.nonterminals().len());
    let mut kernels = Kernels {
        all: Interner::new(),
        of_item: vec![None; items.data.len()].into(),
    };
    kernels.intern(&[0]);
    let (mut shifts, mut gotos) = (Successors::new(terminals), Successors::new(nonterminals));
    let mut expanded = vec![false; nonterminals];
    let mut closure = Vec::new();
    let mut states = Vec::new();
    while let Some(kernel) = kernels.all.get(states.len() as u32).cloned() {
        closure.clear();
        closure.extend_from_slice(&kernel);
        items.close(&mut closure, &mut expanded);
        let (mut reductions, mut accepts) = (Vec::new(), false);
        for &item in closure.as_slice() {
            match items.get(item).next {
                Some(Symbol::Terminal(next)) => shifts.add(next.index(), item + 1),
                Some(Symbol::Nonterminal(next)) => gotos.add(next.index(), item + 1),
                None if item == Items::ACCEPTING => accepts = true,
                None => reductions.push(Reduction {
                    item,
                    production: items.get(item).production,
                    lookaheads: TerminalSet::default(),
                }),
            }
        }
        reductions.order_by(|reduction| reduction.item);
        let state = State {
            kernel,
            shifts: shifts.drain(&mut kernels),
            gotos: gotos.drain(&mut kernels),
            reductions,
            accepts,
            ..State::default()
        };
        meter.allocate(state.words(terminals) + closure.len() / 2)?;
        meter.states(kernels.all.len())?;
        states.push(state);
    }
    Ok(states)
}

/// Lets every reduction happen on every terminal.
pub(crate) fn add_lookaheads(grammar: &Grammar, states: &mut [State]) {
    let mut all = TerminalSet::new(grammar);
    for terminal in grammar.terminals() {
        all.insert(terminal);
    }
    for reduction in states.iter_mut().flat_map(|state| &mut state.reductions) {
        reduction.lookaheads = all.clone();
    }
}

/// The numbers of the states, by their kernels.
struct Kernels {
    all: Interner<u32, Box<[u32]>>,
    /// Most transitions lead to a kernel of one item, which is found here without hashing.
    of_item: Box<[Option<u32>]>,
}

impl Kernels {
    fn intern(&mut self, kernel: &[u32]) -> u32 {
        let &[item] = kernel else {
            return self.all.intern_ref(kernel);
        };
        match &mut self.of_item[item as usize] {
            Some(state) => *state,
            unknown => *unknown.insert(self.all.intern_ref(kernel)),
        }
    }
}

/// The kernels that one state leads to, by symbol.
struct Successors {
    kernels: Box<[Vec<u32>]>,
    /// A bit for each symbol with a kernel, so that they come out in order without sorting.
    used: FixedBitSet,
    edges: Vec<Edge>,
}

impl Successors {
    fn new(symbols: usize) -> Self {
        Self {
            kernels: vec![Vec::new(); symbols].into(),
            used: FixedBitSet::with_capacity(symbols),
            edges: Vec::new(),
        }
    }

    #[inline(always)]
    fn add(&mut self, symbol: usize, item: u32) {
        self.used.insert(symbol);
        self.kernels[symbol].push(item);
    }

    fn drain(&mut self, states: &mut Kernels) -> Box<[Edge]> {
        self.edges.clear();
        for symbol in self.used.ones() {
            let kernel = &mut self.kernels[symbol];
            if kernel.len() > 1 {
                kernel.sort_unstable();
            }
            self.edges.push(Edge {
                symbol: symbol as u32,
                target: states.intern(kernel),
            });
            kernel.clear();
        }
        self.used.clear();
        self.edges.as_slice().into()
    }
}
