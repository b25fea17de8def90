//! Which conflicts a grammar allows. A parser follows every action of such a cell, a *fork*.
//!
//! A conflict is allowed if a production with a [`Forking`] mark is a choice in it. A list that a
//! marked rule shares with others has only borrowed its mark, which counts where that rule uses it.

use parsewright_grammar::{
    Forking, Grammar, Nonterminal, ProductionId, Sets, Symbol, Terminal, TerminalSet,
};
use parsewright_support::IdVec;

use crate::item::Items;
use crate::state::State;
use crate::{Automaton, Conflict};

/// The marks of a grammar that has some, in one set of states.
pub struct Marks<'a> {
    grammar: &'a Grammar,
    items: &'a Items,
    states: &'a [State],
    sets: Sets,
    /// For each state, its items whose borrowed mark counts there.
    borrowers: Vec<Vec<u32>>,
}

impl<'a> Marks<'a> {
    /// `grammar` is that of `automaton`, but may have other marks.
    pub fn of(grammar: &'a Grammar, automaton: &'a Automaton) -> Option<Self> {
        Self::new(grammar, &automaton.items, &automaton.states)
    }

    pub(crate) fn new(grammar: &'a Grammar, items: &'a Items, states: &'a [State]) -> Option<Self> {
        let mut marks = grammar.has_marks().then(|| Self {
            grammar,
            items,
            states,
            sets: Sets::new(grammar),
            borrowers: vec![Vec::new(); states.len()],
        })?;
        marks.find_borrowers();
        Some(marks)
    }

    fn has_own_mark(&self, item: u32) -> bool {
        let production = self.grammar.production(self.items.get(item).production);
        production.forking() != Forking::Never && !production.has_borrowed_mark()
    }

    /// Follows each marked item into the borrowers that it uses, and those through their states.
    fn find_borrowers(&mut self) {
        let (items, mut pending) = (self.items, Vec::new());
        let mut own = items.alternatives.clone();
        let mut borrowing = own.clone();
        for (own, borrowing) in own.iter_mut().zip(&mut borrowing) {
            own.retain(|&item| self.has_own_mark(item));
            borrowing.retain(|&item| {
                self.grammar
                    .production(items.get(item).production)
                    .has_borrowed_mark()
            });
        }
        for (number, state) in self.states.iter().enumerate() {
            for &item in &state.kernel {
                if self.has_own_mark(item) {
                    pending.push((number, item));
                }
            }
            for edge in &state.gotos {
                for &item in &own[edge.symbol as usize] {
                    pending.push((number, item));
                }
            }
        }
        while let Some((number, item)) = pending.pop() {
            let Some(next) = items.get(item).next else {
                continue;
            };
            let mut reach = |number: usize, item: u32| {
                if !self.borrowers[number].contains(&item) {
                    self.borrowers[number].push(item);
                    pending.push((number, item));
                }
            };
            if let Symbol::Nonterminal(part) = next {
                for &first in &borrowing[part.index()] {
                    reach(number, first);
                }
            }
            let is_borrower = self
                .grammar
                .production(items.get(item).production)
                .has_borrowed_mark();
            if let (Some(target), true) = (self.states[number].successor(next), is_borrower) {
                reach(target, item + 1);
            }
        }
    }

    fn can_begin(&self, item: u32, terminal: Terminal) -> bool {
        let (data, mut first) = (self.items.get(item), TerminalSet::new(self.grammar));
        let right = self.grammar.production(data.production).right();
        self.sets.add_first(&right[data.dot as usize..], &mut first);
        first.contains(terminal)
    }

    /// The marked items that are a choice in a cell: those that are reduced, those that have its
    /// terminal after the dot, and, if that is shifted, the kernel items whose rest can begin with it.
    fn choices(&self, number: usize, terminal: Terminal) -> Vec<u32> {
        let (state, mut choices) = (&self.states[number], Vec::new());
        for reduction in &state.reductions {
            if reduction.lookaheads.contains(terminal) {
                choices.push(reduction.item);
            }
        }
        let is_marked =
            |item: u32| self.has_own_mark(item) || self.borrowers[number].contains(&item);
        if let Some(target) = state.successor(terminal.into()) {
            for &item in &self.states[target].kernel {
                choices.push(item - 1);
            }
            for &item in &state.kernel {
                if is_marked(item) && self.can_begin(item, terminal) {
                    choices.push(item);
                }
            }
        }
        choices.retain(|&item| is_marked(item));
        choices
    }

    /// Whether a conflict in this cell is allowed. Recovery shifts `error` in one way only.
    pub fn allow(&self, state: usize, terminal: Terminal) -> bool {
        Some(terminal) != self.grammar.error_terminal() && !self.choices(state, terminal).is_empty()
    }

    /// For each state, the terminals of its allowed conflicts. Precedence has been applied.
    pub(crate) fn forks(&self) -> Vec<Vec<Terminal>> {
        let mut forks = vec![Vec::new(); self.states.len()];
        for (number, state) in self.states.iter().enumerate() {
            let conflicted = state.conflicted(self.grammar, &state.shifted(self.grammar));
            for terminal in conflicted.iter() {
                if self.allow(number, terminal) {
                    forks[number].push(terminal);
                }
            }
        }
        forks
    }

    /// For each production, whether its mark bears on any of `forks`.
    ///
    /// A `prefer` also does where it is no choice, if a fork's shift may begin its rule.
    pub fn in_use(&self, forks: &[Conflict]) -> IdVec<ProductionId, bool> {
        let mut in_use = IdVec::from(vec![false; self.grammar.productions().len()]);
        for fork in forks {
            for item in self.choices(fork.state.index(), fork.terminal) {
                in_use[self.items.get(item).production] = true;
            }
            for edge in &self.states[fork.state.index()].gotos {
                for &id in self
                    .grammar
                    .productions_of(Nonterminal::new(edge.symbol as usize))
                {
                    let production = self.grammar.production(id);
                    if production.forking() == Forking::Prefer && fork.shift.is_some() {
                        let mut first = TerminalSet::new(self.grammar);
                        self.sets.add_first(production.right(), &mut first);
                        in_use[id] |= first.contains(fork.terminal);
                    }
                }
            }
        }
        in_use
    }
}
