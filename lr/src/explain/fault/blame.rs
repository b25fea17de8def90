//! Which rule is most likely at fault.
//!
//! A rule can be to blame for a conflict only if the conflict's example uses it. Each such suspect
//! is put on trial: it is *fenced* with tokens that occur nowhere else, so `A → B c` becomes
//! `A → ⟨ B | c |`. It then takes part in no conflict, as if it had been removed, and yet all that it
//! leads to stays in the grammar. The suspect whose fence ends the most conflicts gets them, and the
//! search goes on among the rest.
//!
//! A conflict has two sides, so ties are common. Then a rule with an [`alibi`] is spared, and
//! of the others the one with the least [weight](Verdict::weight) is taken.

use std::cmp::Reverse;

use parsewright_grammar::{Grammar, Nonterminal, ProductionId, Sets, Symbol, Terminal};
use parsewright_support::IdVec;
use parsewright_support::compact::{Sort, SortedMap, SortedSet};

use super::trial::Trials;
use super::{Draft, Rule, RuleId, Source, alibi};
use crate::explain::cause::Cause;
use crate::explain::graph::Graph;
use crate::explain::{Step, nonunifying};
use crate::{Algorithm, Conflict};

/// How many causes have their examples searched for suspects in each round.
const SAMPLES: usize = 8;
/// The most suspects in each round.
const SUSPECTS: usize = 10;

/// Causes that are reported together.
pub(super) struct Group {
    pub rule: RuleId,
    /// Their indices, the one that shows the rule best first.
    pub causes: Vec<usize>,
    /// How many of their conflicts the rule's fence ends.
    pub ended: usize,
}

/// The result of one rule's trial.
struct Verdict {
    /// For each cause, how many of its conflicts are gone.
    ended: Vec<usize>,
    /// How much of the grammar rests on the rule: the members of FIRST and FOLLOW sets that its
    /// fence takes away. A sound rule in the middle of things ends conflicts too, but weighs much.
    /// One that repeats what other rules allow weighs nothing.
    weight: usize,
}

struct Inquiry<'a> {
    source: &'a dyn Source,
    graph: &'a Graph<'a>,
    causes: &'a [Cause],
    /// The rules that each production exists through.
    rules: IdVec<ProductionId, Vec<RuleId>>,
    /// The rules that each cause's example uses.
    suspects: SortedMap<usize, SortedSet<RuleId>>,
    verdicts: SortedMap<RuleId, Option<Verdict>>,
}

pub(super) fn group(
    source: &dyn Source,
    graph: &Graph<'_>,
    causes: &[Cause],
    trials: &mut Trials,
) -> Vec<Group> {
    // Splitting states is costly, and ends few conflicts. Missing those only makes a verdict milder.
    trials.algorithm = trials.algorithm.min(Algorithm::Lalr);
    let mut inquiry = Inquiry::new(source, graph, causes);
    let alone = |index: usize| Group {
        rule: source.rule_of(graph.items.get(causes[index].reduced).production),
        causes: vec![index],
        ended: 0,
    };
    // No rule is to blame for what a stronger algorithm takes.
    let (mut open, cured): (Vec<usize>, Vec<usize>) =
        (0..causes.len()).partition(|&index| causes[index].cure.is_none());
    open.order_by(|&index| Reverse(causes[index].conflicts.len()));
    let mut groups = Vec::new();
    while let Some(&largest) = open.first() {
        let group = inquiry.round(&open, trials);
        let group = group.unwrap_or_else(|| alone(largest));
        open.retain(|index| !group.causes.contains(index));
        groups.push(group);
    }
    groups.extend(cured.into_iter().map(alone));
    groups
}

impl<'a> Inquiry<'a> {
    fn new(source: &'a dyn Source, graph: &'a Graph<'a>, causes: &'a [Cause]) -> Self {
        let mut rules: IdVec<ProductionId, Vec<RuleId>> =
            vec![Vec::new(); graph.grammar.productions().len()].into();
        for (id, rule) in source.rules().iter_enumerated() {
            for production in rule.productions() {
                rules[production].push(id);
            }
        }
        Self {
            source,
            graph,
            causes,
            rules,
            suspects: SortedMap::new(),
            verdicts: SortedMap::new(),
        }
    }

    /// The rule that accounts for the most conflicts of the `open` causes, if any does for one.
    fn round(&mut self, open: &[usize], trials: &mut Trials) -> Option<Group> {
        if trials.are_spent() {
            return None;
        }
        let total: usize = open.iter().map(|&i| self.causes[i].conflicts.len()).sum();
        let (mut groups, mut needed_votes) = (Vec::new(), 0);
        for (votes, rule) in self.vote(open).into_iter().take(SUSPECTS) {
            // Once a rule accounts for everything, only one that all examples use can match it.
            if votes < needed_votes {
                break;
            }
            groups.extend(self.try_rule(rule, open, trials));
            if groups.last().is_some_and(|(group, _)| group.ended == total) {
                needed_votes = votes;
            }
        }
        let most = groups.iter().map(|(group, _)| group.ended).max()?;
        groups.retain(|(group, _)| group.ended == most);
        let tied: Vec<RuleId> = groups.iter().map(|(group, _)| group.rule).collect();
        let (mut group, _) = groups.into_iter().min_by_key(|(group, weight)| {
            let conflicts = (group.causes.iter()).flat_map(|&index| &self.causes[index].conflicts);
            let has_alibi = alibi::is_ranked_operator(self.source, group.rule, conflicts)
                || alibi::is_list_step(self.source, group.rule)
                || alibi::serves_elsewhere(self.source, group.rule, &tied);
            let size = self.source.rules()[group.rule].productions().count();
            (has_alibi, *weight, size, Reverse(group.rule))
        })?;
        let rule = group.rule;
        (group.causes).order_by(|&index| Reverse(self.prominence(rule, index)));
        Some(group)
    }

    /// The suspects, each with the number of sampled examples that use it, the likeliest first.
    fn vote(&mut self, open: &[usize]) -> Vec<(usize, RuleId)> {
        let mut votes: SortedMap<RuleId, (usize, usize)> = SortedMap::new();
        for &index in open.iter().step_by(open.len().div_ceil(SAMPLES)) {
            if self.suspects.get(&index).is_none() {
                self.suspects.insert(index, self.rules_in_example(index));
            }
            for &rule in &self.suspects[&index] {
                let (count, prominence) = votes.get_or_default(rule);
                *count += 1;
                *prominence += self.prominence(rule, index);
            }
        }
        let mut votes: Vec<_> = votes.into_iter().collect();
        votes.order_by(|&(rule, tally)| (Reverse(tally), rule));
        let counts = votes.into_iter().map(|(rule, (count, _))| (count, rule));
        counts.collect()
    }

    /// How plainly the example of the cause at `index` shows `rule`.
    fn prominence(&self, rule: RuleId, index: usize) -> usize {
        let cause = &self.causes[index];
        let has = |item| self.rules[self.graph.items.get(item).production].contains(&rule);
        let is_used = self.suspects.get(&index).is_some_and(|s| s.contains(&rule));
        match (has(cause.reduced), cause.rivals.iter().all(|&r| has(r))) {
            (true, _) => 3,
            (_, true) => 2,
            _ => usize::from(is_used),
        }
    }

    fn rules_in_example(&self, index: usize) -> SortedSet<RuleId> {
        if !self.graph.is_reachable(self.causes[index].state()) {
            return SortedSet::new();
        }
        let (mut productions, mut empty) = (Vec::new(), Vec::new());
        for derivation in nonunifying::example(self.graph, &self.causes[index]) {
            for step in derivation.steps() {
                match *step {
                    Step::Open(production) => productions.push(production),
                    Step::Empty(symbol) => empty.push(symbol),
                    _ => {}
                }
            }
        }
        productions.extend(self.empty_productions(empty));
        let rules = productions.iter().flat_map(|&id| &self.rules[id]);
        rules.copied().collect()
    }

    /// The productions by which the `pending` symbols derive the empty string.
    fn empty_productions(&self, mut pending: Vec<Nonterminal>) -> Vec<ProductionId> {
        let (grammar, mut seen, mut found) = (self.graph.grammar, SortedSet::new(), Vec::new());
        while let Some(symbol) = pending.pop() {
            for &id in grammar.productions_of(symbol) {
                let right = grammar.production(id).right();
                if right.iter().all(|&inner| self.graph.nullable(inner)) && seen.insert(id) {
                    found.push(id);
                    pending.extend(right.iter().filter_map(|&inner| match inner {
                        Symbol::Nonterminal(inner) => Some(inner),
                        Symbol::Terminal(_) => None,
                    }));
                }
            }
        }
        found
    }

    /// The `open` causes that lose most of their conflicts to the fence of `rule`, and its weight.
    fn try_rule(
        &mut self,
        rule: RuleId,
        open: &[usize],
        trials: &mut Trials,
    ) -> Option<(Group, usize)> {
        if self.verdicts.get(&rule).is_none() {
            self.verdicts.insert(rule, self.verdict(rule, trials));
        }
        let verdict = self.verdicts[&rule].as_ref()?;
        let mut causes = open.to_vec();
        causes.retain(|&index| 2 * verdict.ended[index] > self.causes[index].conflicts.len());
        let ended = causes.iter().map(|&index| verdict.ended[index]).sum();
        let group = Group {
            rule,
            causes,
            ended,
        };
        (ended > 0).then_some((group, verdict.weight))
    }

    fn verdict(&self, rule: RuleId, trials: &mut Trials) -> Option<Verdict> {
        let grammar = self.graph.grammar;
        let trial = trials.run(|| Some(fenced(grammar, &self.source.rules()[rule])))?;
        // States are numbered anew, so a conflict is known by its lookahead and its reductions.
        let left: SortedSet<_> = trial.conflicts.iter().flat_map(reductions).collect();
        let is_ended = |conflict: &&Conflict| !reductions(conflict).any(|key| left.contains(&key));
        let ended = |cause: &Cause| cause.conflicts.iter().filter(is_ended).count();
        Some(Verdict {
            ended: self.causes.iter().map(ended).collect(),
            weight: lost_members(grammar, &self.graph.sets, &Sets::new(&trial.grammar)),
        })
    }
}

fn reductions(conflict: &Conflict) -> impl Iterator<Item = (Terminal, ProductionId)> + '_ {
    let productions = conflict.productions().iter();
    productions.map(|&production| (conflict.terminal(), production))
}

fn fenced(grammar: &Grammar, rule: &Rule) -> Grammar {
    let mut draft = Draft::new(grammar);
    let post = draft.fresh_terminal();
    for id in rule.productions() {
        let gate = draft.fresh_terminal();
        let symbols = grammar.production(id).right().iter();
        let symbols = symbols.flat_map(|&symbol| [symbol, post]);
        *draft.right_mut(id) = [gate].into_iter().chain(symbols).collect();
    }
    draft.build()
}

/// How many members of FIRST and FOLLOW sets are there `before` and not `after`.
fn lost_members(grammar: &Grammar, before: &Sets, after: &Sets) -> usize {
    let pairs = grammar.nonterminals().flat_map(|symbol| {
        [Sets::first, Sets::follow].map(|set| (set(before, symbol), set(after, symbol)))
    });
    let lost = pairs.map(|(before, after)| before.iter().filter(|&t| !after.contains(t)).count());
    lost.sum()
}
