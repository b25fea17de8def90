//! Making a grammar symbol by symbol.

use crate::grammar::{Forking, NonterminalData, TerminalData};
use crate::{Grammar, Nonterminal, Precedence, Production, ProductionId, Symbol, Terminal};

/// Collects symbols and productions. Each kind is numbered from 1, in the order of the calls.
///
/// ```
/// use parsewright_grammar::GrammarBuilder;
///
/// let mut builder = GrammarBuilder::new();
/// let item = builder.terminal("item");
/// let list = builder.nonterminal("List");
/// builder.production(list, vec![list.into(), item.into()]);
/// builder.production(list, vec![]);
/// assert_eq!(builder.build(list).productions_of(list).len(), 2);
/// ```
#[derive(Clone, Debug)]
pub struct GrammarBuilder(Grammar);

impl GrammarBuilder {
    /// A builder that holds only the end marker and the added start symbol.
    pub fn new() -> Self {
        let mut builder = Self(Grammar {
            terminals: Vec::new(),
            nonterminals: Vec::new(),
            productions: Vec::new(),
            start: Nonterminal::ACCEPT,
            error: None,
            keeps_unreachable_states: false,
        });
        builder.terminal("$");
        let accept = builder.nonterminal("$accept");
        builder.production(accept, Vec::new());
        builder
    }

    /// A builder whose terminals are those of `grammar`, with the same ids and ranks.
    #[cfg(feature = "lab")]
    pub(crate) fn with_terminals_of(grammar: &Grammar) -> Self {
        let mut builder = Self::new();
        builder.0.terminals.clone_from(&grammar.terminals);
        builder.0.error = grammar.error;
        builder
    }

    /// Adds a terminal.
    pub fn terminal(&mut self, name: impl Into<String>) -> Terminal {
        self.0.terminals.push(TerminalData {
            name: name.into(),
            precedence: Vec::new(),
        });
        Terminal::new(self.0.terminals.len() - 1)
    }

    /// The `error` symbol, which the first call adds.
    pub fn error_terminal(&mut self) -> Terminal {
        let terminal = self.0.error.unwrap_or_else(|| self.terminal("error"));
        self.0.error = Some(terminal);
        terminal
    }

    /// Adds a nonterminal.
    pub fn nonterminal(&mut self, name: impl Into<String>) -> Nonterminal {
        self.0.nonterminals.push(NonterminalData {
            name: name.into(),
            productions: Vec::new(),
        });
        Nonterminal::new(self.0.nonterminals.len() - 1)
    }

    /// Adds a production, with no precedence.
    pub fn production(&mut self, left: Nonterminal, right: Vec<Symbol>) -> ProductionId {
        let id = ProductionId::new(self.0.productions.len());
        self.0.nonterminals[left.index()].productions.push(id);
        self.0.productions.push(Production {
            left,
            right,
            precedence: Vec::new(),
            forking: Forking::Never,
            has_borrowed_mark: false,
        });
        id
    }

    /// Ranks a terminal on one more scale.
    pub fn rank_terminal(&mut self, terminal: Terminal, precedence: Precedence) {
        self.0.terminals[terminal.index()]
            .precedence
            .push(precedence);
    }

    /// Ranks a production on one more scale. Nothing is inferred from its terminals.
    pub fn rank_production(&mut self, production: ProductionId, precedence: Precedence) {
        self.0.productions[production.index()]
            .precedence
            .push(precedence);
    }

    /// The grammar that begins at `start`.
    pub fn build(mut self, start: Nonterminal) -> Grammar {
        self.0.productions[ProductionId::ACCEPT.index()].right = vec![start.into()];
        self.0.start = start;
        self.0
    }
}

impl Default for GrammarBuilder {
    fn default() -> Self {
        Self::new()
    }
}
