//! The shortest string of terminals that each nonterminal derives: Knuth, "A Generalization of
//! Dijkstra's Algorithm" (1977).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};

/// The shortest yield of every nonterminal. Of equally short ones, the smallest tree is taken.
///
/// A yield can be exponential in the size of the grammar, so ask for its
/// [`length`](Self::length) before its [`terminals`](Self::terminals).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ShortestYields {
    best: Vec<Option<Yield>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Yield {
    length: usize,
    steps: usize,
    production: ProductionId,
}

impl ShortestYields {
    /// Counts `error` as a terminal like any other.
    pub fn new(grammar: &Grammar) -> Self {
        Self::avoiding(grammar, None)
    }

    /// Considers only yields that an input can have: those without `error`.
    pub fn without_error(grammar: &Grammar) -> Self {
        Self::avoiding(grammar, grammar.error)
    }

    fn avoiding(grammar: &Grammar, avoided: Option<Terminal>) -> Self {
        let (uses, mut waiting) = grammar.uses();
        let mut candidates = Vec::with_capacity(waiting.len());
        let mut ready = BinaryHeap::new();
        for (index, production) in grammar.productions.iter().enumerate() {
            candidates.push(Yield {
                length: production.right.len() - waiting[index],
                steps: 1,
                production: ProductionId::new(index),
            });
            if avoided.is_some_and(|terminal| production.right.contains(&terminal.into())) {
                waiting[index] += 1;
            } else if waiting[index] == 0 {
                ready.push(Reverse(candidates[index]));
            }
        }
        let mut best = vec![None; uses.len()];
        while let Some(Reverse(found)) = ready.pop() {
            let left = grammar.production(found.production).left.index();
            if best[left].is_some() {
                continue;
            }
            best[left] = Some(found);
            for &user in &uses[left] {
                let candidate = &mut candidates[user];
                candidate.length = candidate.length.saturating_add(found.length);
                candidate.steps = candidate.steps.saturating_add(found.steps);
                waiting[user] -= 1;
                if waiting[user] == 0 {
                    ready.push(Reverse(*candidate));
                }
            }
        }
        Self { best }
    }

    /// The number of terminals in the yield, at most `usize::MAX`, or `None` if there is no yield.
    pub fn length(&self, symbol: impl Into<Symbol>) -> Option<usize> {
        match symbol.into() {
            Symbol::Terminal(_) => Some(1),
            Symbol::Nonterminal(nonterminal) => Some(self.best[nonterminal.index()]?.length),
        }
    }

    /// The number of productions that the yield's derivation applies, at most `usize::MAX`.
    pub fn steps(&self, nonterminal: Nonterminal) -> Option<usize> {
        Some(self.best[nonterminal.index()]?.steps)
    }

    /// The production that the derivation begins with. Following these always comes to an end.
    pub fn production(&self, nonterminal: Nonterminal) -> Option<ProductionId> {
        Some(self.best[nonterminal.index()]?.production)
    }

    /// The yield itself, which is empty if there is none.
    pub fn terminals<'a>(
        &'a self,
        grammar: &'a Grammar,
        symbol: Symbol,
    ) -> impl Iterator<Item = Terminal> + 'a {
        let mut pending = vec![symbol];
        std::iter::from_fn(move || {
            loop {
                match pending.pop()? {
                    Symbol::Terminal(terminal) => return Some(terminal),
                    Symbol::Nonterminal(nonterminal) => {
                        let best = self.best[nonterminal.index()]?;
                        if best.length > 0 {
                            pending.extend(grammar.production(best.production).right.iter().rev());
                        }
                    }
                }
            }
        })
    }
}
