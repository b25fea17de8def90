//! Faults: conflicts grouped by the rule that most likely brings them about, each with a remedy
//! that has been tried on the grammar.
//!
//! This is what the macros and the command report. Both work by *trials*: the grammar is changed
//! and its automaton built again, to see which conflicts are left.

mod alibi;
mod blame;
mod draft;
mod operators;
mod remedy;
mod source;
mod trial;
mod wording;

use parsewright_support::compact::Sort;
use std::cmp::Reverse;

pub use super::ambiguity::ambiguities;
pub(crate) use draft::Draft;
pub use operators::{Ranking, can_end_in};
pub use remedy::Edit;
pub use source::{Rule, RuleId, Source};
pub use trial::{Trial, Trials};

use super::graph::Graph;
use super::{ExplainOptions, Explanation, cause, explain_causes, text};
use crate::{Advice, Automaton, Conflict, Table};

/// A fault with no more causes than this has each of them searched for an ambiguity.
const FEW_CAUSES: usize = 3;

/// Conflicts that one change of the grammar would end.
#[derive(Clone, Debug)]
pub struct Fault {
    /// The rule to point at.
    pub rule: RuleId,
    /// How many of the conflicts are gone without that rule. With 0, no trial singled it out, and
    /// it is merely the one that the example reduces.
    pub blamed: usize,
    /// One for each cause, the one that shows the rule best first.
    pub explanations: Vec<Explanation>,
    /// Edits that together end all of the conflicts and bring no other. Empty if none was found.
    pub remedy: Vec<Edit>,
}

/// Which of a fault's explanations need an example. Searching for one is the costly part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Examples {
    /// Only the first, unless there are very few.
    First,
    /// Each of them.
    All,
}

/// The faults of `table`, those with the most conflicts first. Each conflict is in exactly one.
pub fn find(
    source: &dyn Source,
    automaton: &Automaton,
    table: &Table,
    options: &ExplainOptions,
    examples: Examples,
) -> Vec<Fault> {
    if table.conflicts().is_empty() {
        return Vec::new();
    }
    let graph = Graph::new(source.grammar(), automaton);
    let causes = cause::group(&graph, automaton, table.conflicts(), true);
    let trials = || Trials::new(automaton, options.trial_steps);
    let mut groups = blame::group(source, &graph, &causes, &mut trials());
    let size = |group: &blame::Group| -> usize {
        let sizes = group.causes.iter();
        sizes.map(|&index| causes[index].conflicts.len()).sum()
    };
    groups.order_by(|group| Reverse(size(group)));

    let mut wanted = vec![options.examples && examples == Examples::All; causes.len()];
    for group in &groups {
        let count = if group.causes.len() <= FEW_CAUSES {
            FEW_CAUSES
        } else {
            1
        };
        for &index in group.causes.iter().take(count) {
            wanted[index] = options.examples;
        }
    }
    let explanations = explain_causes(&graph, automaton, causes, &wanted, options);
    let mut explanations: Vec<_> = explanations.into_iter().map(Some).collect();
    let faults = groups.into_iter().map(|group| Fault {
        rule: group.rule,
        blamed: group.ended,
        explanations: (group.causes.iter())
            .filter_map(|&index| explanations[index].take())
            .collect(),
        remedy: Vec::new(),
    });
    let faults = faults.flat_map(Fault::part_lookahead_causes).collect();
    remedy::prescribe(source, automaton, table, faults, &mut trials())
}

impl Fault {
    /// The width of drawings where that of the screen is not known.
    pub const COLUMNS: usize = 100;

    /// A few causes without an ambiguity are rather forms that each need more lookahead than one
    /// slip, though they share a rule: `Expr → Name` meets both `Name { }` and `(Name) => Expr`.
    fn part_lookahead_causes(self) -> Vec<Self> {
        let is_early = |one: &Explanation| matches!(one.advice(), [Advice::MoreLookahead(_)]);
        let reduces_alike = |one: &Explanation| one.items[0] == self.lead().items[0];
        let all = &self.explanations;
        if !(2..=FEW_CAUSES).contains(&all.len())
            || !all.iter().all(|one| is_early(one) && reduces_alike(one))
        {
            return vec![self];
        }
        let parts = self.explanations.into_iter().map(|explanation| Self {
            rule: self.rule,
            blamed: 0,
            explanations: vec![explanation],
            remedy: Vec::new(),
        });
        parts.collect()
    }

    /// The explanation to show.
    pub fn lead(&self) -> &Explanation {
        &self.explanations[0]
    }

    /// The conflicts of all its explanations.
    pub fn conflicts(&self) -> impl Iterator<Item = &Conflict> + Clone {
        self.explanations.iter().flat_map(Explanation::conflicts)
    }

    /// Whether the rule is to blame for more than the example shows, so that a report must say so.
    pub fn needs_verdict(&self, source: &dyn Source) -> bool {
        let own = &source.rules()[self.rule].expansions;
        let is_shown = self.lead().items.iter().any(|item| own.contains(&item.0));
        let is_unranked = matches!(self.remedy[..], [.., Edit::Rank(_)]);
        self.blamed > 0 && !is_unranked && (self.explanations.len() > 1 || !is_shown)
    }

    /// Like [`Explanation::display`], for all the conflicts. Drawings keep within `columns`.
    pub fn report(&self, source: &dyn Source, columns: usize) -> String {
        let grammar = source.grammar();
        let mut paragraphs = text::example(grammar, self.lead(), columns);
        if self.needs_verdict(source) {
            paragraphs.insert(1, self.verdict(&source.rules()[self.rule].text));
        } else {
            let conflicts: Vec<Conflict> = self.conflicts().cloned().collect();
            paragraphs.extend(text::further_conflicts(grammar, &conflicts));
        }
        paragraphs.join("\n\n")
    }

    fn verdict(&self, rule: &str) -> String {
        let gone = match (self.blamed, self.conflicts().count() - self.blamed) {
            (1, 0) => "the conflict is".to_owned(),
            (ended, 0) => format!("this conflict and {} more are", ended - 1),
            (ended, left) => format!("{ended} of {} related conflicts are", ended + left),
        };
        format!("The likeliest cause is `{rule}`.\nWithout that rule, {gone} gone.")
    }
}
