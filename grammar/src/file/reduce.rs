//! Dropping a file's useless rules, as Bison does before it builds an automaton.

use super::diagnostic::{locate, located};
use super::{Diagnostic, GrammarFile};
use crate::transform::Useful;
use crate::{ProductionId, Symbol, Terminal};

impl GrammarFile {
    /// The same file without the nonterminals and productions that take part in no sentence, and
    /// with a warning for each. This is the grammar whose rules and states Bison counts.
    ///
    /// Terminals keep their ids; nonterminals and productions keep their order.
    ///
    /// # Errors
    /// If the start symbol derives no sentence.
    pub fn reduced(&self) -> Result<Self, Diagnostic> {
        let grammar = &self.grammar;
        let useful = Useful::new(grammar);
        if !useful.nonterminals[grammar.start.index()] {
            let name = grammar.name(grammar.start);
            let message = format!("the start symbol `{name}` derives no string of tokens");
            let error = Diagnostic::new(self.symbol_span(grammar.start), message);
            return Err(located(&self.text, error));
        }
        let mut file = self.clone();
        if useful.nonterminals.contains(&false) || useful.productions.contains(&false) {
            file.grammar = useful.restrict(grammar);
            file.grammar.keeps_unreachable_states = grammar.keeps_unreachable_states;
            retain(&mut file.nonterminals, &useful.nonterminals);
            retain(&mut file.productions, &useful.productions);
            file.warnings.extend(self.explain(&useful));
            locate(&self.text, &mut file.warnings);
        }
        Ok(file)
    }

    /// The declared tokens that no rule mentions, not even by `%prec`.
    pub fn unused_terminals(&self) -> Vec<Terminal> {
        let mut unused = self.grammar.unused_terminals();
        for terminal in self
            .productions
            .iter()
            .filter_map(|source| source.precedence)
        {
            unused.remove(terminal);
        }
        let is_news = |terminal: &Terminal| !self.source((*terminal).into()).may_be_unused;
        unused.iter().filter(is_news).collect()
    }

    fn explain(&self, useful: &Useful) -> Vec<Diagnostic> {
        let grammar = &self.grammar;
        let productive = grammar.productive();
        let mut warnings = Vec::new();
        for nonterminal in grammar.nonterminals() {
            let source = self.source(nonterminal.into());
            if !useful.nonterminals[nonterminal.index()] && !source.midrule && !source.may_be_unused
            {
                let cause = if productive[nonterminal.index()] {
                    "it is unreachable from the start symbol"
                } else {
                    "it is unproductive, deriving no string of tokens"
                };
                let message = format!("`{}` is useless: {cause}", grammar.name(nonterminal));
                warnings.push(Diagnostic::new(self.symbol_span(nonterminal), message));
            }
        }
        let barren =
            |symbol: &&_| matches!(symbol, Symbol::Nonterminal(n) if !productive[n.index()]);
        for (index, production) in grammar.productions.iter().enumerate() {
            if !useful.nonterminals[production.left.index()] {
                continue;
            }
            if let Some(&symbol) = production.right.iter().find(barren) {
                let name = grammar.name(symbol);
                let message = format!("this rule is useless: `{name}` derives no string of tokens");
                let span = self.production_span(ProductionId::new(index));
                warnings.push(Diagnostic::new(span, message));
            }
        }
        warnings
    }
}

fn retain<T>(items: &mut Vec<T>, kept: &[bool]) {
    let mut kept = kept.iter();
    items.retain(|_| kept.next() == Some(&true));
}
