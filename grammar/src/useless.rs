//! Generating, reachable and nullable symbols (Hopcroft, Motwani and Ullman, "Introduction to
//! Automata Theory, Languages, and Computation", sections 7.1 and 7.4.3), and cycles.

use crate::digraph::cycles;
use crate::{Grammar, Nonterminal, Production, Symbol};

impl Grammar {
    /// The nonterminals that derive no string of terminals. Like the other lists of symbols, it is
    /// in order and leaves out [`Nonterminal::ACCEPT`].
    pub fn unproductive(&self) -> Vec<Nonterminal> {
        unmarked(&self.productive())
    }

    /// The nonterminals that appear in nothing that the start symbol derives.
    pub fn unreachable(&self) -> Vec<Nonterminal> {
        unmarked(&self.reachable(&|_| true))
    }

    /// The nonterminals that derive just themselves in one step or more, `A ⇒+ A`.
    pub fn cyclic(&self) -> Vec<Nonterminal> {
        let mut acyclic = vec![true; self.nonterminals.len()];
        for member in cycles(&self.unit_derivations()).concat() {
            acyclic[member as usize] = false;
        }
        unmarked(&acyclic)
    }

    /// An edge from `A` to `B` for each `A → α B β` whose `α` and `β` are nullable.
    pub(crate) fn unit_derivations(&self) -> Vec<Vec<u32>> {
        let nullable = self.nullable();
        let vanishes = |symbol| matches!(symbol, Symbol::Nonterminal(n) if nullable[n.index()]);
        let mut edges = vec![Vec::new(); nullable.len()];
        for production in &self.productions {
            let staying = production.right.iter().filter(|&&s| !vanishes(s)).count();
            for &symbol in &production.right {
                let Symbol::Nonterminal(nonterminal) = symbol else {
                    continue;
                };
                if staying == usize::from(!vanishes(symbol)) {
                    edges[production.left.index()].push(nonterminal.index() as u32);
                }
            }
        }
        edges
    }

    pub(crate) fn nullable(&self) -> Vec<bool> {
        let (uses, _) = self.uses();
        let lengths = self.productions.iter().map(|p| p.right.len()).collect();
        self.propagate(&uses, lengths)
    }

    pub(crate) fn productive(&self) -> Vec<bool> {
        let (uses, counts) = self.uses();
        self.propagate(&uses, counts)
    }

    /// Marks the left side of each production once `waiting` of its symbols are marked.
    fn propagate(&self, uses: &[Vec<usize>], mut waiting: Vec<usize>) -> Vec<bool> {
        let mut marked = vec![false; uses.len()];
        let mut ready: Vec<usize> = (0..waiting.len()).filter(|&p| waiting[p] == 0).collect();
        while let Some(production) = ready.pop() {
            let left = self.productions[production].left.index();
            if !std::mem::replace(&mut marked[left], true) {
                for &user in &uses[left] {
                    waiting[user] -= 1;
                    if waiting[user] == 0 {
                        ready.push(user);
                    }
                }
            }
        }
        marked
    }

    /// The production of each use of each nonterminal, and how many uses each production has.
    pub(crate) fn uses(&self) -> (Vec<Vec<usize>>, Vec<usize>) {
        let mut uses = vec![Vec::new(); self.nonterminals.len()];
        let mut counts = vec![0; self.productions.len()];
        for (index, production) in self.productions.iter().enumerate() {
            for symbol in &production.right {
                if let Symbol::Nonterminal(nonterminal) = symbol {
                    uses[nonterminal.index()].push(index);
                    counts[index] += 1;
                }
            }
        }
        (uses, counts)
    }

    /// Marks what the start symbol reaches through the productions that are `usable`.
    pub(crate) fn reachable(&self, usable: &dyn Fn(&Production) -> bool) -> Vec<bool> {
        let mut reached = vec![false; self.nonterminals.len()];
        reached[Nonterminal::ACCEPT.index()] = true;
        let mut pending = vec![Nonterminal::ACCEPT];
        while let Some(left) = pending.pop() {
            for &id in self.productions_of(left) {
                let production = self.production(id);
                if !usable(production) {
                    continue;
                }
                for &symbol in &production.right {
                    let Symbol::Nonterminal(nonterminal) = symbol else {
                        continue;
                    };
                    if !std::mem::replace(&mut reached[nonterminal.index()], true) {
                        pending.push(nonterminal);
                    }
                }
            }
        }
        reached
    }
}

pub(crate) fn unmarked(marked: &[bool]) -> Vec<Nonterminal> {
    let indices = (1..marked.len()).filter(|&index| !marked[index]);
    indices.map(Nonterminal::new).collect()
}
