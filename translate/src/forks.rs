//! The marks that stand for `%glr-parser` and `%dprec`.
//!
//! `%dprec` compares two readings where they meet again, and `prefer` where they part. A conflict's
//! example of ambiguity links the two places. In
//!
//! ```text
//! statement: expression ';' %dprec 1 | declaration %dprec 2;
//! expression: NAME | …;
//! declarator: NAME | …;
//! ```
//!
//! the readings part between the two rules for `NAME`, and `declarator: NAME` gets the `prefer`.

use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

use parsewright_grammar::{GrammarFile, ProductionId};
use parsewright_lr::{Automaton, Conflict, ConflictKind, Derivation, Step, Table, explain};

const UNRANKED: &str = "no `%dprec` settles this ambiguity, which is an error or a `%merge` in Bison; here it is settled as in yacc";
const UNEXPRESSED: &str = "`prefer` cannot say what this rule's `%dprec` does";

#[derive(Default)]
pub(super) struct Forks {
    /// `fork` or `prefer`.
    pub(super) marks: BTreeMap<ProductionId, &'static str>,
    /// How the Rust differs at some productions.
    pub(super) differences: BTreeMap<ProductionId, &'static str>,
}

impl Forks {
    pub(super) fn new(file: &GrammarFile, automaton: &Automaton, table: &Table) -> Self {
        let mut forks = Self::default();
        if !file.is_glr() {
            return forks;
        }
        // The rules whose `%dprec` was compared, and those that lose a conflict, each with its rank's rule.
        let (mut compared, mut losers) = (BTreeSet::new(), Vec::new());
        for explanation in explain(file.grammar(), automaton, table) {
            let conflicts = explanation.conflicts();
            let Some(sides) = explanation
                .derivations()
                .filter(|_| explanation.is_ambiguity())
            else {
                forks.allow(conflicts);
                continue;
            };
            let roots = sides.each_ref().map(root_production);
            let ranks = roots.map(|root| file.dynamic_precedence(root));
            let winner = match ranks[0].zip(ranks[1]).map(|(one, other)| one.cmp(&other)) {
                Some(Ordering::Greater) => 0,
                Some(Ordering::Less) => 1,
                _ => {
                    forks.differences.insert(sides[0].production(), UNRANKED);
                    // `prefer` cannot set a rule above itself, so that is left to `yacc_defaults`.
                    if sides[0].production() != sides[1].production() {
                        forks.allow(conflicts);
                        let winner = yacc_winner(&conflicts[0], sides);
                        forks.marks.insert(winner, "prefer");
                    }
                    continue;
                }
            };
            compared.extend(roots);
            forks.allow(conflicts);
            forks.marks.insert(sides[winner].production(), "prefer");
            losers.push((sides[1 - winner].production(), roots[1 - winner]));
        }
        for (loser, root) in losers {
            if forks.marks.get(&loser) == Some(&"prefer") {
                forks.differences.insert(root, UNEXPRESSED);
            }
        }
        for id in (1..file.grammar().productions().len()).map(ProductionId::new) {
            let is_ranked = file.dynamic_precedence(id).is_some();
            if is_ranked && !compared.contains(&id) && !table.conflicts().is_empty() {
                forks.differences.entry(id).or_insert(UNEXPRESSED);
            }
        }
        forks
    }

    fn allow(&mut self, conflicts: &[Conflict]) {
        for conflict in conflicts {
            if !self.forks_at(conflict) {
                self.marks.insert(conflict.productions()[0], "fork");
            }
        }
    }

    /// Whether a reduction of `conflict` is marked.
    pub(super) fn forks_at(&self, conflict: &Conflict) -> bool {
        (conflict.productions().iter()).any(|id| self.marks.contains_key(id))
    }
}

/// The production in which the two readings of an ambiguity meet again.
fn root_production(derivation: &Derivation) -> ProductionId {
    match derivation.steps().first() {
        Some(&Step::Open(production)) => production,
        _ => derivation.production(),
    }
}

/// The rule of the shift, which is the second side, or else the earlier rule.
fn yacc_winner(conflict: &Conflict, [first, second]: &[Derivation; 2]) -> ProductionId {
    match conflict.kind() {
        ConflictKind::ShiftReduce => second.production(),
        ConflictKind::ReduceReduce => first.production().min(second.production()),
    }
}
