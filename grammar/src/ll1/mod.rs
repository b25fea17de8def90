//! The predictive table (Aho, Lam, Sethi and Ullman, "Compilers", algorithm 4.31).

mod conflict;
mod parser;

use std::fmt;

pub use conflict::{Ll1Conflict, Ll1ConflictKind};
pub use parser::Ll1Error;

use parsewright_support::compat::display_with;

use crate::analysis::{LeftRecursion, end_last};
use crate::render::{write_csv_row, write_table};
use crate::{Grammar, Nonterminal, ProductionId, Sets, Terminal, TerminalSet};

/// Which production to expand, for each nonterminal and lookahead. It prints as a table, followed
/// by its conflicts explained. Precedence plays no part.
///
/// ```
/// use parsewright_grammar::{Grammar, Ll1Table};
///
/// let grammar: Grammar = "S->aSb|@".parse()?;
/// let input = ["a", "b"].map(|name| grammar.terminal(name).unwrap());
/// let tree = Ll1Table::new(&grammar).parse(input)?;
/// assert_eq!(tree.leftmost_derivation().to_string(), "S\n=> a S b\n=> a b\n");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ll1Table {
    grammar: Grammar,
    sets: Sets,
    /// The lookaheads on which each production is chosen.
    predicts: Vec<TerminalSet>,
    left_recursive: Vec<bool>,
    columns: Vec<Terminal>,
    is_ll1: bool,
}

impl Ll1Table {
    /// Builds the table of any grammar. One that is not LL(1) has conflicts.
    pub fn new(grammar: &Grammar) -> Self {
        let sets = Sets::new(grammar);
        let predicts = grammar.productions.iter().map(|production| {
            let mut set = TerminalSet::new(grammar);
            if sets.add_first(&production.right, &mut set) {
                set.union_with(sets.follow(production.left));
            }
            set
        });
        let mut left_recursive = vec![false; grammar.productions.len()];
        for (id, _) in LeftRecursion::new(grammar).productions {
            left_recursive[id.index()] = true;
        }
        let unused = grammar.unused_terminals();
        let used = grammar
            .terminals()
            .skip(1)
            .filter(|&terminal| !unused.contains(terminal));
        let mut table = Self {
            grammar: grammar.clone(),
            predicts: predicts.collect(),
            sets,
            left_recursive,
            columns: used.chain([Terminal::END]).collect(),
            is_ll1: false,
        };
        table.is_ll1 = table
            .rows()
            .all(|nonterminal| table.contested(nonterminal).is_empty());
        table
    }

    /// The grammar that it was made from.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// Whether no cell has more than one production.
    pub fn is_ll1(&self) -> bool {
        self.is_ll1
    }

    /// The nonterminals, without [`Nonterminal::ACCEPT`].
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Nonterminal> + Clone + use<> {
        self.grammar.nonterminals().skip(1)
    }

    /// The terminals that some production has, and then [`Terminal::END`].
    pub fn columns(&self) -> &[Terminal] {
        &self.columns
    }

    /// The productions in one cell.
    pub fn cell(
        &self,
        nonterminal: Nonterminal,
        lookahead: Terminal,
    ) -> impl Iterator<Item = ProductionId> + '_ {
        let alternatives = self.grammar.productions_of(nonterminal).iter().copied();
        alternatives.filter(move |&id| self.lookaheads(id).contains(lookahead))
    }

    /// The columns that have `production`.
    pub fn lookaheads(&self, production: ProductionId) -> &TerminalSet {
        &self.predicts[production.index()]
    }

    /// The conflict in one cell, if it has more than one production.
    pub fn conflict(
        &self,
        nonterminal: Nonterminal,
        lookahead: Terminal,
    ) -> Option<Ll1Conflict<'_>> {
        self.cell(nonterminal, lookahead).nth(1)?;
        Some(Ll1Conflict::new(self, nonterminal, lookahead))
    }

    /// The cells that have more than one production, row by row.
    pub fn conflicts(&self) -> impl Iterator<Item = Ll1Conflict<'_>> {
        self.rows().flat_map(move |nonterminal| {
            let lookaheads: Vec<_> = end_last(&self.contested(nonterminal)).collect();
            lookaheads
                .into_iter()
                .map(move |lookahead| Ll1Conflict::new(self, nonterminal, lookahead))
        })
    }

    /// The table as CSV that is safe to open in a spreadsheet.
    pub fn csv(&self) -> impl fmt::Display + '_ {
        display_with(|f| self.text_rows().try_for_each(|row| write_csv_row(f, row)))
    }

    fn contested(&self, nonterminal: Nonterminal) -> TerminalSet {
        let mut seen = TerminalSet::new(&self.grammar);
        let mut contested = seen.clone();
        for &id in self.grammar.productions_of(nonterminal) {
            let mut again = self.lookaheads(id).clone();
            again.intersect_with(&seen);
            contested.union_with(&again);
            seen.union_with(self.lookaheads(id));
        }
        contested
    }

    fn text_rows(&self) -> impl Iterator<Item = Vec<String>> + Clone {
        let grammar = &self.grammar;
        let names = self.columns.iter().map(|&terminal| grammar.name(terminal));
        let header = std::iter::once("nonterminal")
            .chain(names)
            .map(String::from)
            .collect();
        std::iter::once(header).chain(self.rows().map(|nonterminal| {
            let cells = self.columns.iter().map(|&lookahead| {
                let productions = self
                    .cell(nonterminal, lookahead)
                    .map(|id| grammar.display(id).to_string());
                productions.collect::<Vec<_>>().join(" / ")
            });
            std::iter::once(grammar.name(nonterminal).to_owned())
                .chain(cells)
                .collect()
        }))
    }
}

impl fmt::Display for Ll1Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_table(f, self.text_rows())?;
        self.conflicts()
            .try_for_each(|conflict| write!(f, "\n{conflict}"))
    }
}
