//! Conflicts that explain themselves, after Isradisaikul and Myers, "Finding Counterexamples from
//! Parsing Conflicts" (2015).

mod advice;
mod ambiguity;
mod cause;
mod derivation;
mod draw;
mod explanation;
pub mod fault;
mod frontier;
mod graph;
mod nonunifying;
mod readings;
mod state_sets;
mod text;
mod unifying;

use std::cell::OnceCell;

use parsewright_grammar::Grammar;

pub use advice::Advice;
pub use derivation::{Derivation, Step};
pub use explanation::Explanation;
#[cfg(feature = "lab")]
pub(crate) use text::{join, rule};

use crate::{Algorithm, Automaton, Table};
use cause::Cause;
use graph::Graph;
use state_sets::StateSets;

/// Settings for [`explain_with`].
///
/// Searches are bounded by steps, so the result is the same on every machine.
#[derive(Clone, Debug)]
pub struct ExplainOptions {
    steps_per_conflict: usize,
    total_steps: usize,
    /// For the trials that blame rules, and again for those of remedies.
    trial_steps: usize,
    examples: bool,
    grouped: bool,
}

impl ExplainOptions {
    /// Grouped conflicts with examples, on a budget that an unoptimised build spends in about a
    /// second: 100,000 steps for a conflict and 600,000 in all.
    pub fn new() -> Self {
        Self {
            steps_per_conflict: 100_000,
            total_steps: 600_000,
            trial_steps: 150_000,
            examples: true,
            grouped: true,
        }
    }

    /// A budget for optimised builds: 500,000 steps for a conflict and 5,000,000 in all.
    pub fn thorough() -> Self {
        Self {
            steps_per_conflict: 500_000,
            total_steps: 5_000_000,
            trial_steps: 3_000_000,
            ..Self::new()
        }
    }

    /// Bounds each search for an ambiguity. A conflict whose search gives up still gets an example.
    #[must_use]
    pub fn steps_per_conflict(mut self, steps: usize) -> Self {
        self.steps_per_conflict = steps;
        self
    }

    /// Bounds all searches for ambiguities together.
    #[must_use]
    pub fn total_steps(mut self, steps: usize) -> Self {
        self.total_steps = steps;
        self
    }

    /// With `false`, conflicts are only grouped and advised on: nothing is searched for.
    #[must_use]
    pub fn examples(mut self, examples: bool) -> Self {
        self.examples = examples;
        self
    }

    /// With `false`, each conflict gets an explanation of its own.
    #[must_use]
    pub fn grouped(mut self, grouped: bool) -> Self {
        self.grouped = grouped;
        self
    }
}

impl Default for ExplainOptions {
    fn default() -> Self {
        Self::new()
    }
}

/// Explains the conflicts of `table`, which was laid out from `automaton` and `grammar`.
///
/// Conflicts with one cause share an explanation, and each conflict is in exactly one. They come in
/// the order of their first conflicts.
///
/// ```
/// use parsewright_grammar::GrammarBuilder;
/// use parsewright_lr::{Algorithm, Automaton, Table, explain};
///
/// let mut builder = GrammarBuilder::new();
/// let (plus, number) = (builder.terminal("+"), builder.terminal("1"));
/// let sum = builder.nonterminal("Sum");
/// builder.production(sum, vec![sum.into(), plus.into(), sum.into()]);
/// builder.production(sum, vec![number.into()]);
/// let grammar = builder.build(sum);
/// let automaton = Automaton::new(&grammar, Algorithm::Ielr)?;
///
/// let explanations = explain(&grammar, &automaton, &Table::new(&grammar, &automaton));
/// assert!(explanations[0].is_ambiguity());
/// assert!(explanations[0].display(&grammar).to_string().contains("1 + 1 • + 1"));
/// # Ok::<(), parsewright_lr::Error>(())
/// ```
pub fn explain(grammar: &Grammar, automaton: &Automaton, table: &Table) -> Vec<Explanation> {
    explain_with(grammar, automaton, table, &ExplainOptions::new())
}

/// Like [`explain`], with other budgets, without examples or without grouping.
pub fn explain_with(
    grammar: &Grammar,
    automaton: &Automaton,
    table: &Table,
    options: &ExplainOptions,
) -> Vec<Explanation> {
    if table.conflicts().is_empty() {
        return Vec::new();
    }
    let graph = Graph::new(grammar, automaton);
    let causes = cause::group(&graph, automaton, table.conflicts(), options.grouped);
    let wanted = vec![options.examples; causes.len()];
    explain_causes(&graph, automaton, causes, &wanted, options)
}

/// `wanted` tells for each cause whether it gets an example.
fn explain_causes(
    graph: &Graph<'_>,
    automaton: &Automaton,
    causes: Vec<Cause>,
    wanted: &[bool],
    options: &ExplainOptions,
) -> Vec<Explanation> {
    let grammar = graph.grammar;
    let mut ambiguities = vec![None; causes.len()];
    if wanted.contains(&true) {
        let mut sets = StateSets::new(graph);
        let mut steps_left = options.total_steps;
        let mut open: Vec<usize> = (0..causes.len()).collect();
        open.retain(|&index| {
            wanted[index]
                && causes[index].cure.is_none()
                && graph.is_reachable(causes[index].state())
        });
        // Most ambiguities are found at once, so all get a brief search before any gets a long one.
        for divisor in [64, 8, 1] {
            open.retain(|&index| {
                let allowance = steps_left.min(options.steps_per_conflict / divisor);
                let cause = &causes[index];
                let (found, spent) =
                    unifying::search(&mut sets, cause, &[cause.state()], allowance, &mut |_| true);
                steps_left = steps_left.saturating_sub(spent);
                ambiguities[index] = found;
                ambiguities[index].is_none() && spent >= allowance
            });
        }
    }
    let canonical = OnceCell::new();
    let explanations = causes.into_iter().zip(ambiguities).zip(wanted);
    let explanations = explanations.map(|((mut cause, ambiguity), &is_wanted)| {
        let is_ambiguity = ambiguity.is_some();
        let derivations = match ambiguity {
            None if is_wanted && graph.is_reachable(cause.state()) => {
                Some(nonunifying::example(graph, &cause))
            }
            found => found,
        };
        // An example that ends in another lookahead suggests that the conflict's own comes only by a
        // path that precedence has removed. Only canonical LR(1) keeps such paths apart, and as it
        // is costly it is built only then.
        let differs =
            |one: &Derivation| one.lookahead().is_some_and(|next| next != cause.terminal());
        if cause.cure.is_none()
            && !is_ambiguity
            && derivations
                .as_ref()
                .is_some_and(|both| both.iter().any(differs))
        {
            if let Ok(canonical) = canonical.get_or_init(|| Automaton::new(grammar, Algorithm::Lr1))
            {
                cause.try_cure(graph, canonical);
            }
        }
        Explanation::new(
            graph,
            automaton.algorithm(),
            cause,
            derivations,
            is_ambiguity,
        )
    });
    explanations.collect()
}
