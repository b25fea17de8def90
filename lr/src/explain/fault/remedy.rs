//! Remedies: edits that are proposed for a fault, and tried until one ends all its conflicts and
//! brings no other.
//!
//! A new remedy is a variant of [`Edit`], a line in [`Search::remedy`], and in each front end an
//! arm that makes the edit (or refuses it) and one that words it.

use std::collections::VecDeque;

use parsewright_grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use parsewright_support::compact::SortedSet;

use super::operators::{self, Ranking};
use super::trial::{Trial, Trials};
use super::{Draft, Fault, RuleId, Source};
use crate::explain::cause::distinct;
use crate::{Action, Advice, Algorithm, Automaton, Conflict, Table};

/// How often inlining may move a conflict on to the next symbol.
const INLINE_DEPTH: usize = 3;
/// The most options of one rule that are tried.
const OPTIONS: usize = 4;

/// One change to a grammar's source. Symbols have their numbers in the unchanged grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    /// Use this algorithm.
    Algorithm(Algorithm),
    /// Remove this rule, which repeats another.
    Remove(RuleId),
    /// Write the symbol out where it is used. For a mid-rule action, move it to the rule's end.
    Inline(Nonterminal),
    /// Declare precedence.
    Rank(Ranking),
    /// Of the rule's items that may be left out, require the one at this index.
    Require(RuleId, usize),
    /// Replace the rule's last symbol by the one that it defines: `Atom → - Sum` by `Atom → - Atom`.
    Tighten(RuleId),
    /// End the rule with a new token.
    Close(RuleId),
    /// Begin the rule with a new token.
    Open(RuleId),
}

/// A conflict in a form that outlasts an edit: its lookahead and the text of its reductions.
type Key = (Terminal, Vec<String>);

fn key(grammar: &Grammar, conflict: &Conflict) -> Key {
    let text = |&id| grammar.display(id).to_string();
    let texts = conflict.productions().iter().map(text);
    (conflict.terminal(), texts.collect())
}

/// Gives `faults` their remedies. One whose remedy ends later faults too takes them in.
pub(super) fn prescribe(
    source: &dyn Source,
    automaton: &Automaton,
    table: &Table,
    faults: Vec<Fault>,
    trials: &mut Trials,
) -> Vec<Fault> {
    let grammar = source.grammar();
    let (mut pending, mut done) = (VecDeque::from(faults), Vec::new());
    let mut search = Search {
        source,
        automaton,
        table,
        trials,
        others: SortedSet::new(),
    };
    let all: SortedSet<Key> = table.conflicts().iter().map(|c| key(grammar, c)).collect();
    while let Some(mut fault) = pending.pop_front() {
        if let [Advice::StrongerAlgorithm(algorithm)] = fault.lead().advice() {
            fault.remedy = vec![Edit::Algorithm(*algorithm)];
        } else if !search.trials.are_spent() {
            let own: SortedSet<Key> = fault.conflicts().map(|c| key(grammar, c)).collect();
            search.others = all
                .iter()
                .filter(|key| !own.contains(key))
                .cloned()
                .collect();
            if let Some((remedy, trial)) = search.remedy(&fault) {
                let left = keys(&trial);
                if let Some(rule) = edited_rule(source, &remedy).filter(|&rule| rule != fault.rule)
                {
                    (fault.rule, fault.blamed) = (rule, 0);
                }
                fault.remedy = remedy;
                pending.retain_mut(|other| {
                    let stays = other.conflicts().any(|c| left.contains(&key(grammar, c)));
                    if !stays {
                        fault.explanations.append(&mut other.explanations);
                    }
                    stays
                });
            }
        }
        done.push(fault);
    }
    done
}

/// The one rule that `remedy` changes, if it labels a rule or moves an action. That is the better
/// place for the report.
fn edited_rule(source: &dyn Source, remedy: &[Edit]) -> Option<RuleId> {
    match *remedy {
        [Edit::Rank(ref ranking)] => ranking.labelled.first().copied(),
        [Edit::Inline(symbol)] => {
            let production = source.grammar().productions_of(symbol)[0];
            let rule = source.rule_of(production);
            let is_part = !source.rules()[rule].expansions.contains(&production);
            is_part.then_some(rule)
        }
        _ => None,
    }
}

fn keys(trial: &Trial) -> SortedSet<Key> {
    let conflicts = trial.conflicts.iter();
    conflicts.map(|one| key(&trial.grammar, one)).collect()
}

/// Edits that work, and the grammar after them.
type Found = Option<(Vec<Edit>, Trial)>;

struct Search<'a> {
    source: &'a dyn Source,
    automaton: &'a Automaton,
    table: &'a Table,
    trials: &'a mut Trials,
    /// The conflicts that are not the present fault's, and so may stay.
    others: SortedSet<Key>,
}

impl Search<'_> {
    /// The first remedy that works. Those that keep the language come first.
    fn remedy(&mut self, fault: &Fault) -> Found {
        let (rule, options) = (fault.rule, self.source.rules()[fault.rule].options);
        let required = (0..options.min(OPTIONS)).map(|index| Edit::Require(rule, index));
        let mut others =
            Vec::from_iter(self.is_right_recursive(rule).then_some(Edit::Tighten(rule)));
        // A new token would settle a rule of one symbol too, but that is seldom what it lacks.
        let mut productions = self.source.rules()[rule].productions();
        let is_long = productions.any(|id| self.source.grammar().production(id).right().len() > 1);
        if is_long {
            others.extend([Edit::Close(rule), Edit::Open(rule)]);
        }
        (self.remove_duplicate(fault))
            .or_else(|| self.rank(fault, Vec::new(), None))
            .or_else(|| self.inline(fault))
            .or_else(|| (required.chain(others)).find_map(|edit| self.attempt(vec![edit])))
    }

    /// Whether `rule` can end in the symbol that it defines, as a prefix operator does.
    fn is_right_recursive(&self, rule: RuleId) -> bool {
        let grammar = self.source.grammar();
        self.source.rules()[rule].expansions.iter().all(|&id| {
            let production = grammar.production(id);
            matches!(*production.right(), [.., Symbol::Nonterminal(last)]
                if operators::can_end_in(grammar, last, production.left()))
        })
    }

    fn run(&mut self, edits: &[Edit]) -> Option<Trial> {
        let source = self.source;
        let mark = |rule: RuleId, place: fn(&[Symbol]) -> usize| {
            let mut draft = Draft::new(source.grammar());
            let (token, expansions) = (draft.fresh_terminal(), &source.rules()[rule].expansions);
            for &id in expansions {
                let right = draft.right_mut(id);
                right.insert(place(right), token);
            }
            (!expansions.is_empty()).then(|| draft.build())
        };
        self.trials.run(|| match *edits {
            [Edit::Open(rule)] => mark(rule, |_| 0),
            [Edit::Close(rule)] => mark(rule, <[Symbol]>::len),
            _ => source.edited(edits).filter(|edited| {
                edited.cyclic().is_empty()
                    && edited.unproductive().len() <= source.grammar().unproductive().len()
            }),
        })
    }

    /// The conflicts of `trial` that a remedy may not leave.
    fn offending<'t>(&self, trial: &'t Trial) -> Vec<&'t Conflict> {
        let conflicts = trial.conflicts.iter();
        let offends = |one: &&Conflict| !self.others.contains(&key(&trial.grammar, one));
        conflicts.filter(offends).collect()
    }

    fn attempt(&mut self, edits: Vec<Edit>) -> Found {
        let trial = self.run(&edits)?;
        self.offending(&trial).is_empty().then_some((edits, trial))
    }

    fn remove_duplicate(&mut self, fault: &Fault) -> Found {
        let [Advice::Duplicate(first, second), ..] = *fault.lead().advice() else {
            return None;
        };
        let rule = &self.source.rules()[fault.rule];
        let (grammar, has) = (self.source.grammar(), |id| {
            rule.productions().any(|p| p == id)
        });
        // Every way to write the rule out must have a twin elsewhere, or its removal would lose some.
        let has_twin = |id: ProductionId| {
            let own = grammar.production(id);
            let mut siblings = grammar.productions_of(own.left()).iter();
            siblings.any(|&other| !has(other) && grammar.production(other).right() == own.right())
        };
        (has(first) != has(second) && rule.productions().all(has_twin))
            .then(|| self.attempt(vec![Edit::Remove(fault.rule)]))?
    }

    /// Adds ranks to `edits`, which gave the grammar of `base`.
    fn rank(&mut self, fault: &Fault, mut edits: Vec<Edit>, base: Option<&Trial>) -> Found {
        let source = self.source;
        let (grammar, automaton, all, own) = match base {
            Some(base) => {
                let own = self.offending(base);
                (&base.grammar, &base.automaton, &base.conflicts[..], own)
            }
            None => {
                let own = fault.conflicts().collect();
                (
                    source.grammar(),
                    self.automaton,
                    self.table.conflicts(),
                    own,
                )
            }
        };
        let scale = source.scale(source.rule_of(fault.lead().productions()[0]));
        let rule_of = |id| base.is_none().then(|| source.rule_of(id));
        let ranking = operators::ranking(source, (grammar, automaton), &own, scale, &rule_of)?;
        edits.push(Edit::Rank(ranking));
        let (edits, trial) = self.attempt(edits)?;
        // The ranks must not silence some other ambiguity on the way.
        let left = keys(&trial);
        let is_hidden = |one: &Conflict| {
            !left.contains(&key(grammar, one))
                && operators::shape(grammar, automaton, one).is_none()
        };
        (!all.iter().any(is_hidden)).then_some((edits, trial))
    }

    /// Inlining puts off a choice that comes too early. It ends no ambiguity, but it can bring an
    /// operator or an `else` into the rule that needs its rank.
    fn inline(&mut self, fault: &Fault) -> Found {
        let grammar = self.source.grammar();
        let is_ambiguous = fault.lead().is_ambiguity();
        let (mut reduced, mut begun) = (Vec::new(), Vec::new());
        for conflict in fault.conflicts() {
            let productions = conflict
                .productions()
                .iter()
                .map(|&id| grammar.production(id));
            let early = productions.filter(|one| !is_ambiguous || one.right().is_empty());
            reduced.extend(early.map(|production| production.left()));
            if let Some(Action::Shift(target)) = conflict.shift {
                let kernel = self.automaton.states[target.index()].kernel.iter();
                let items = kernel.map(|&item| self.automaton.items.get(item));
                let lone = items.filter(|item| item.dot == 1 && item.next.is_none());
                begun.extend(lone.map(|item| Nonterminal::new(item.left as usize)));
            }
        }
        [reduced, begun].into_iter().find_map(|symbols| {
            let depth = if is_ambiguous { 1 } else { INLINE_DEPTH };
            self.inline_from(fault, symbols, depth)
        })
    }

    /// Inlines `symbols`, then those that the conflict has moved to, and so on `depth` times.
    fn inline_from(&mut self, fault: &Fault, mut symbols: Vec<Nonterminal>, depth: usize) -> Found {
        let (grammar, mut edits) = (self.source.grammar(), Vec::new());
        for _ in 0..depth {
            let mut more: Vec<_> = distinct(symbols.into_iter());
            more.retain(|&symbol| {
                symbol != grammar.start()
                    && !edits.contains(&Edit::Inline(symbol))
                    && !contains_itself(grammar, symbol)
            });
            if more.is_empty() {
                return None;
            }
            edits.extend(more.into_iter().map(Edit::Inline));
            let trial = self.run(&edits)?;
            let offending = self.offending(&trial);
            if offending.is_empty() {
                return Some((edits, trial));
            }
            if let Some(found) = self.rank(fault, edits.clone(), Some(&trial)) {
                return Some(found);
            }
            let reduced = offending.iter().flat_map(|one| one.productions());
            let lefts = distinct(reduced.map(|&id| trial.grammar.production(id).left()));
            let original = |left| grammar.nonterminal(trial.grammar.name(left));
            symbols = lefts.into_iter().filter_map(original).collect();
        }
        None
    }
}

fn contains_itself(grammar: &Grammar, symbol: Nonterminal) -> bool {
    let mut productions = grammar.productions_of(symbol).iter();
    productions.any(|&id| grammar.production(id).right().contains(&symbol.into()))
}
