//! Tables: the LR table of the productions, or compile errors at the rules that prevent one.

mod advice;
mod conflicts;
mod derivations;
mod forks;
mod offers;
mod phrases;
mod source;
mod warnings;

pub use phrases::Phrase;

use crate::diagnostics::Diagnostics;
use crate::model::Model;
use crate::productions::Productions;
use parsewright_grammar::{Grammar, ProductionId, Sets, Symbol};
use parsewright_lr::compressed::{PackedTable, SparseTable};
use parsewright_lr::{Algorithm, Automaton, Table};
use parsewright_support::IdVec;

/// One table in two forms.
pub struct Tables {
    /// With default reductions. Direct code is planned from this.
    pub sparse: SparseTable,
    /// The same, packed for the run time's engine.
    pub packed: PackedTable,
    pub phrases: Vec<Phrase>,
    /// Whether some token may cause reductions without end. That takes a conflict that was settled for
    /// a production which can be empty, by yacc's defaults or by its precedence.
    pub may_loop: bool,
}

impl Tables {
    /// `None` if an error was reported.
    pub fn new(
        model: &Model,
        productions: &Productions,
        is_idle: &IdVec<ProductionId, bool>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        let (grammar, start) = (&productions.grammar, model.scope.start());
        derivations::check(model, productions, diagnostics);
        if !diagnostics.is_empty() {
            return None;
        }
        let algorithm = start.settings.algorithm.unwrap_or(Algorithm::Ielr);
        let automaton = Automaton::new(grammar, algorithm);
        let automaton = diagnostics
            .keep(automaton.map_err(|error| syn::Error::new(start.name.span(), error)))?;
        let table = Table::new(grammar, &automaton);
        if !start.settings.yacc_defaults && !table.conflicts().is_empty() {
            conflicts::report(model, productions, &automaton, &table, diagnostics);
            return None;
        }
        // A grammar with yacc's defaults is taken as it is, and an ambiguity is reported when it is met.
        if !start.settings.yacc_defaults {
            forks::check_ambiguities(model, productions, &automaton, &table, diagnostics);
        }
        if !diagnostics.is_empty() {
            return None;
        }
        forks::warn_of_idle_marks(model, productions, &automaton, &table, diagnostics);
        warnings::check(model, productions, &automaton, diagnostics);
        let sparse = SparseTable::new(grammar, &table);
        let Some(packed) = PackedTable::new(grammar, &sparse, is_idle) else {
            let message = format!(
                "this grammar has {} states; states and productions together may be {}",
                table.state_count(),
                PackedTable::MAX_ACTIONS
            );
            diagnostics.at(start.name.span(), message);
            return None;
        };
        let phrases = phrases::phrases(model, productions, &sparse);
        Some(Self {
            sparse,
            packed,
            phrases,
            may_loop: !table.conflicts().is_empty() || ranks_nullable(grammar),
        })
    }
}

/// Whether a production that can derive the empty string has a precedence.
fn ranks_nullable(grammar: &Grammar) -> bool {
    let mut sets = None;
    let mut is_nullable = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(_) => false,
        Symbol::Nonterminal(id) => sets.get_or_insert_with(|| Sets::new(grammar)).nullable(id),
    };
    (grammar.productions().iter()).any(|production| {
        !production.precedence().is_empty() && production.right().iter().all(&mut is_nullable)
    })
}
