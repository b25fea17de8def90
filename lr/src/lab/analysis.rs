//! From a grammar to all its LR results in one call.

use std::fmt;

use parsewright_grammar::Grammar;

use super::ItemSets;
use crate::{
    Algorithm, Automaton, Error, ExplainOptions, Explanation, Options, Table, explain_with,
};

/// A grammar with its automaton and table. It prints as [the table](Table::display).
///
/// ```
/// use parsewright_lr::{Algorithm, Analysis};
///
/// let analysis = Analysis::new(&"%% s: 'a' s | 'b';".parse()?, Algorithm::Slr)?;
/// assert!(analysis.to_string().contains("acc"));
/// assert!(analysis.item_sets().to_string().contains("s -> 'a' • s"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Analysis {
    grammar: Grammar,
    automaton: Automaton,
    table: Table,
}

impl Analysis {
    /// Builds the automaton and the table.
    ///
    /// # Errors
    ///
    /// As for [`Automaton::new`].
    pub fn new(grammar: &Grammar, algorithm: Algorithm) -> Result<Self, Error> {
        Self::with_options(grammar, algorithm, Options::new())
    }

    /// Like [`new`](Self::new), with another limit or with progress reports.
    ///
    /// # Errors
    ///
    /// As for [`Automaton::with_options`].
    pub fn with_options(
        grammar: &Grammar,
        algorithm: Algorithm,
        options: Options<'_>,
    ) -> Result<Self, Error> {
        let automaton = Automaton::with_options(grammar, algorithm, options)?;
        Ok(Self {
            grammar: grammar.clone(),
            table: Table::new(grammar, &automaton),
            automaton,
        })
    }

    /// The grammar.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The automaton.
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// The table.
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// The states with their items.
    pub fn item_sets(&self) -> ItemSets<'_> {
        self.automaton.item_sets(&self.grammar)
    }

    /// The table [as CSV](Table::csv).
    pub fn csv(&self) -> impl fmt::Display + '_ {
        self.table.csv(&self.grammar)
    }

    /// The conflicts with their examples, as [`explain`](crate::explain()) gives them.
    pub fn explain(&self) -> Vec<Explanation> {
        explain_with(
            &self.grammar,
            &self.automaton,
            &self.table,
            &ExplainOptions::new(),
        )
    }
}

impl fmt::Display for Analysis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.table.display(&self.grammar).fmt(f)
    }
}
