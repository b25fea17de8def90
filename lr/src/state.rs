//! The states that every construction fills in.

use std::fmt;

use parsewright_grammar::{Grammar, ProductionId, Symbol, Terminal, TerminalSet};

use crate::item::Items;
use crate::precedence::Resolution;

parsewright_support::id! {
    /// The number of a state, the same in an [`Automaton`](crate::Automaton) and in its
    /// [`Table`](crate::Table).
    pub struct StateId;
}

impl StateId {
    /// Where parsing begins.
    pub const START: Self = Self(0);
}

impl fmt::Display for StateId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A transition on the terminal or nonterminal with index `symbol`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    pub symbol: u32,
    pub target: u32,
}

/// Where `symbol` is among sorted `edges`.
#[inline]
pub(crate) fn find_edge(edges: &[Edge], symbol: usize) -> Option<usize> {
    let (mut low, mut high) = (0, edges.len());
    while low < high {
        let middle = (low + high) / 2;
        let found = edges[middle].symbol as usize;
        if found == symbol {
            return Some(middle);
        } else if found < symbol {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    None
}

#[derive(Clone, Debug)]
pub(crate) struct Reduction {
    pub item: u32,
    pub production: ProductionId,
    pub lookaheads: TerminalSet,
}

/// Every list is sorted.
#[derive(Clone, Debug, Default)]
pub(crate) struct State {
    pub kernel: Box<[u32]>,
    pub shifts: Box<[Edge]>,
    pub gotos: Box<[Edge]>,
    /// Accepting is not among them: in a conflict it counts as shifting `$`.
    pub reductions: Vec<Reduction>,
    pub accepts: bool,
    /// The lookaheads of each kernel item. LR(0) and SLR have none.
    pub lookaheads: Vec<TerminalSet>,
    /// For each goto, the lookaheads of the items that its symbol adds to the closure.
    pub follows: Vec<TerminalSet>,
    pub resolutions: Vec<Resolution>,
    /// The terminals whose conflicts are allowed.
    pub forks: Vec<Terminal>,
}

impl State {
    /// The position of `item`, which is in the kernel.
    #[inline]
    pub fn kernel_index(&self, item: u32) -> usize {
        let (mut low, mut high) = (0, self.kernel.len() - 1);
        while low < high {
            let middle = (low + high) / 2;
            if self.kernel[middle] < item {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        low
    }

    /// The position of the goto on `nonterminal`, which some item here has after its dot.
    #[inline]
    pub fn goto_index(&self, nonterminal: usize) -> usize {
        find_edge(&self.gotos, nonterminal).expect("a symbol after a dot has a goto")
    }

    #[inline]
    pub fn successor(&self, symbol: Symbol) -> Option<usize> {
        let (edges, index) = match symbol {
            Symbol::Terminal(terminal) => (&self.shifts, terminal.index()),
            Symbol::Nonterminal(nonterminal) => (&self.gotos, nonterminal.index()),
        };
        Some(edges[find_edge(edges, index)?].target as usize)
    }

    /// The terminals that it shifts, with `$` if it accepts.
    pub fn shifted(&self, grammar: &Grammar) -> TerminalSet {
        let mut set = TerminalSet::new(grammar);
        for edge in &self.shifts {
            set.insert(Terminal::new(edge.symbol as usize));
        }
        if self.accepts {
            set.insert(Terminal::END);
        }
        set
    }

    /// The terminals on which it has more than one action, given those that it shifts.
    pub fn conflicted(&self, grammar: &Grammar, shifted: &TerminalSet) -> TerminalSet {
        let (mut taken, mut conflicted) = (shifted.clone(), TerminalSet::new(grammar));
        for reduction in &self.reductions {
            let mut both = reduction.lookaheads.clone();
            both.intersect_with(&taken);
            conflicted.union_with(&both);
            taken.union_with(&reduction.lookaheads);
        }
        conflicted
    }

    pub fn edge_count(&self) -> usize {
        self.shifts.len() + self.gotos.len()
    }

    /// The target of the transition at `index`, shifts being counted before gotos.
    #[inline(always)]
    pub fn target(&mut self, index: usize) -> &mut u32 {
        if index < self.shifts.len() {
            &mut self.shifts[index].target
        } else {
            &mut self.gotos[index - self.shifts.len()].target
        }
    }

    /// The lookaheads of an item of the closure.
    pub fn item_lookaheads(&self, items: &Items, item: u32) -> &TerminalSet {
        let data = items.get(item);
        if data.dot == 0 && item != 0 {
            &self.follows[self.goto_index(data.left as usize)]
        } else {
            &self.lookaheads[self.kernel_index(item)]
        }
    }

    /// A state with the same items and transitions, whose lookaheads are yet to be found.
    pub fn isocore(&self) -> Self {
        Self {
            kernel: self.kernel.clone(),
            shifts: self.shifts.clone(),
            gotos: self.gotos.clone(),
            reductions: self.reductions.clone(),
            accepts: self.accepts,
            ..Self::default()
        }
    }

    /// About how many machine words it takes once it has lookaheads.
    pub fn words(&self, terminals: usize) -> usize {
        let sets = self.kernel.len() + self.gotos.len() + self.reductions.len();
        self.edge_count() + sets * (terminals / 64 + 6)
    }
}

/// The states with a transition into each state, in order.
pub(crate) fn predecessors(states: &[State]) -> Vec<Vec<u32>> {
    let mut predecessors = vec![Vec::new(); states.len()];
    let lists = predecessors.as_mut_slice();
    for (source, state) in states.iter().enumerate() {
        for edges in [&state.shifts, &state.gotos] {
            for edge in edges {
                lists[edge.target as usize].push(source as u32);
            }
        }
    }
    predecessors
}
