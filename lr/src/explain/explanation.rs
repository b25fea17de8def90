//! The report on one cause of conflicts.

use std::fmt;

use parsewright_grammar::{Grammar, ProductionId};
use parsewright_support::compat::display_with;

use super::advice::{Advice, advise};
use super::cause::{Cause, distinct, shifting_items};
use super::derivation::Derivation;
use super::fault::Fault;
use super::graph::Graph;
use super::text;
use crate::{Algorithm, Conflict};

/// Conflicts with one cause, an example of the first, and what would help.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Explanation {
    pub(super) algorithm: Algorithm,
    conflicts: Vec<Conflict>,
    productions: Vec<ProductionId>,
    /// The production and dot of each of the example's two actions.
    pub(super) items: [(ProductionId, usize); 2],
    derivations: Option<[Derivation; 2]>,
    is_ambiguity: bool,
    advice: Vec<Advice>,
}

impl Explanation {
    pub(super) fn new(
        graph: &Graph<'_>,
        algorithm: Algorithm,
        cause: Cause,
        derivations: Option<[Derivation; 2]>,
        is_ambiguity: bool,
    ) -> Self {
        let items = match &derivations {
            Some(both) => both.each_ref().map(|one| (one.production, one.dot)),
            None => [cause.reduced, cause.rivals[0]].map(|item| {
                let data = graph.items.get(item);
                (data.production, data.dot as usize)
            }),
        };
        let reduced = cause
            .conflicts
            .iter()
            .flat_map(|c| c.productions())
            .copied();
        let shifted = cause
            .conflicts
            .iter()
            .flat_map(|c| shifting_items(graph, c));
        let shifted = shifted.map(|&item| graph.items.get(item).production);
        let mut productions = distinct(
            [items[0].0]
                .into_iter()
                .chain(reduced)
                .chain([items[1].0])
                .chain(shifted),
        );
        productions.retain(|&production| production != ProductionId::ACCEPT);
        let ambiguous = derivations.is_some().then_some(is_ambiguity);
        Self {
            algorithm,
            advice: advise(graph.grammar, &cause, items.map(|item| item.0), ambiguous),
            conflicts: cause.conflicts,
            productions,
            items,
            derivations,
            is_ambiguity,
        }
    }

    /// The conflicts that it covers. The first is the one in the example.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// The productions involved, each once: those that could be reduced, the example's first, and
    /// then those that a shift would continue. There is at least one.
    pub fn productions(&self) -> &[ProductionId] {
        &self.productions
    }

    /// Whether the two derivations are of one input, which proves the grammar ambiguous. If not,
    /// the grammar may still be: the question is undecidable, and the search is bounded.
    pub fn is_ambiguity(&self) -> bool {
        self.is_ambiguity
    }

    /// The derivation that reduces, and the one that shifts or else reduces another
    /// production. `None` only if examples were turned off, or no input reaches the state.
    ///
    /// Both reach the point by the same symbols and go on with the conflict's terminal, unless the
    /// conflict is due to the algorithm's mixing up of contexts: then there is no such pair.
    pub fn derivations(&self) -> Option<&[Derivation; 2]> {
        self.derivations.as_ref()
    }

    /// The kinds of change that end such a conflict, the most likely first. They have not been
    /// tried on this grammar. It may be empty if examples were turned off.
    pub fn advice(&self) -> &[Advice] {
        &self.advice
    }

    /// The first line of [`display`](Self::display).
    pub fn headline(&self, grammar: &Grammar) -> String {
        text::headline(grammar, self)
    }

    /// A headline, the example and a drawing of each derivation, as plain text with no newline at
    /// its end. The advice is left to the caller.
    pub fn display<'a>(&'a self, grammar: &'a Grammar) -> impl fmt::Display + 'a {
        display_with(move |f| {
            let mut paragraphs = text::example(grammar, self, Fault::COLUMNS);
            paragraphs.extend(text::further_conflicts(grammar, &self.conflicts));
            f.write_str(&paragraphs.join("\n\n"))
        })
    }
}
