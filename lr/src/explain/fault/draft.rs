//! A grammar that can be changed.

use parsewright_grammar::{
    Forking, Grammar, GrammarBuilder, Nonterminal, Precedence, ProductionId, Symbol, Terminal,
};
use parsewright_support::IdVec;

/// A copy of a grammar. Its symbols keep their numbers.
pub(crate) struct Draft<'a> {
    original: &'a Grammar,
    /// The ranks of each terminal, the added ones included.
    pub ranks: IdVec<Terminal, Vec<Precedence>>,
    /// All but the accepting production.
    pub productions: Vec<DraftProduction>,
}

#[derive(Clone)]
pub(crate) struct DraftProduction {
    /// The production that it was made from.
    #[cfg(feature = "lab")]
    pub origin: ProductionId,
    pub left: Nonterminal,
    pub right: Vec<Symbol>,
    pub ranks: Vec<Precedence>,
    /// Its mark, and whether that is borrowed.
    pub mark: (Forking, bool),
}

impl<'a> Draft<'a> {
    pub fn new(original: &'a Grammar) -> Self {
        let ranks = original
            .terminals()
            .map(|t| original.precedence(t).to_vec());
        let productions = (1..original.productions().len()).map(ProductionId::new);
        let productions = productions.map(|id| DraftProduction {
            #[cfg(feature = "lab")]
            origin: id,
            left: original.production(id).left(),
            right: original.production(id).right().to_vec(),
            ranks: original.production(id).precedence().to_vec(),
            mark: (
                original.production(id).forking(),
                original.production(id).has_borrowed_mark(),
            ),
        });
        Self {
            original,
            ranks: ranks.collect::<Vec<_>>().into(),
            productions: productions.collect(),
        }
    }

    /// A terminal that no rule has yet.
    pub fn fresh_terminal(&mut self) -> Symbol {
        self.ranks.push(Vec::new()).into()
    }

    /// The right side of the production `id`, so long as none has been added or removed.
    pub fn right_mut(&mut self, id: ProductionId) -> &mut Vec<Symbol> {
        &mut self.productions[id.index() - 1].right
    }

    pub fn build(self) -> Grammar {
        let (original, mut builder) = (self.original, GrammarBuilder::new());
        for (terminal, ranks) in self.ranks.iter_enumerated().skip(1) {
            if Some(terminal) == original.error_terminal() {
                builder.error_terminal();
            } else if terminal.index() < original.terminals().len() {
                builder.terminal(original.name(terminal));
            } else {
                builder.terminal("");
            }
            for &rank in ranks {
                builder.rank_terminal(terminal, rank);
            }
        }
        for nonterminal in original.nonterminals().skip(1) {
            builder.nonterminal(original.name(nonterminal));
        }
        let mut marks = Vec::new();
        for production in self.productions {
            let id = builder.production(production.left, production.right);
            marks.push((id, production.mark));
            for rank in production.ranks {
                builder.rank_production(id, rank);
            }
        }
        let mut grammar = builder.build(original.start());
        for (id, (forking, is_borrowed)) in marks {
            grammar.mark(id, forking, is_borrowed);
        }
        grammar
    }
}
