//! Removing useless symbols: the unproductive first, then the unreachable (Hopcroft, Motwani and
//! Ullman, "Introduction to Automata Theory, Languages, and Computation", section 7.1.1).

use crate::{Grammar, GrammarBuilder, Nonterminal, Production, Symbol, TerminalSet};

/// What takes part in the derivation of some sentence.
pub(crate) struct Useful {
    pub(crate) nonterminals: Vec<bool>,
    pub(crate) productions: Vec<bool>,
}

impl Useful {
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let productive = grammar.productive();
        let barren =
            |symbol: &_| matches!(symbol, Symbol::Nonterminal(n) if !productive[n.index()]);
        let usable = |production: &Production| !production.right.iter().any(barren);
        let nonterminals = grammar.reachable(&usable);
        let productions = (grammar.productions.iter())
            .map(|production| nonterminals[production.left.index()] && usable(production))
            .collect();
        Self {
            nonterminals,
            productions,
        }
    }

    /// Keeps every terminal, the start symbol and what is useful, in their order.
    pub(crate) fn restrict(&self, grammar: &Grammar) -> Grammar {
        let mut builder = GrammarBuilder::with_terminals_of(grammar);
        let mut renamed = vec![Nonterminal::ACCEPT; self.nonterminals.len()];
        for old in grammar.nonterminals().skip(1) {
            if self.nonterminals[old.index()] || old == grammar.start {
                renamed[old.index()] = builder.nonterminal(grammar.name(old));
            }
        }
        let productions = grammar.productions.iter().zip(&self.productions).skip(1);
        for (production, _) in productions.filter(|&(_, &useful)| useful) {
            let right = production.right.iter().map(|&symbol| match symbol {
                Symbol::Nonterminal(old) => renamed[old.index()].into(),
                Symbol::Terminal(_) => symbol,
            });
            let id = builder.production(renamed[production.left.index()], right.collect());
            for &precedence in &production.precedence {
                builder.rank_production(id, precedence);
            }
        }
        builder.build(renamed[grammar.start.index()])
    }
}

impl Grammar {
    /// The grammar without the nonterminals and productions that take part in no sentence.
    /// Precedence is kept. If there is no sentence, only the start symbol is left.
    #[must_use]
    pub fn remove_useless(&self) -> Self {
        Useful::new(self).restrict(self)
    }

    /// The terminals that no production mentions, apart from the end marker.
    pub(crate) fn unused_terminals(&self) -> TerminalSet {
        let mut unused = TerminalSet::new(self);
        for terminal in self.terminals().skip(1) {
            unused.insert(terminal);
        }
        for &symbol in self
            .productions
            .iter()
            .flat_map(|production| &production.right)
        {
            if let Symbol::Terminal(terminal) = symbol {
                unused.remove(terminal);
            }
        }
        unused
    }
}
