//! Remedies that only the macros have: `fork`, `prefer`, `without` and contextual tokens.
//!
//! Like a fault's own remedy, each is offered only after a trial in which it ends all the fault's
//! conflicts and brings no other. A mark must also leave no ambiguity that the build would refuse.

mod contextual;
mod without;

use super::source::MacroSource;
use crate::productions::{Productions, Stretch};
use parsewright_grammar::{Forking, Grammar, Symbol};
use parsewright_lr::fault::{Edit, Fault, RuleId, Source, Trial, Trials, ambiguities};
use parsewright_lr::forks::Marks;
use parsewright_lr::{Automaton, Conflict, Explanation, Step, Table};
use parsewright_support::compact::SortedSet;

/// What the trials of all offers may cost together.
const TRIAL_STEPS: usize = 150_000;

/// A conflict in a form that outlasts the copies of a `without` and the removal of a rule: its
/// lookahead, and for each reduction, its tokens and the alternatives that it writes out.
type Key = Vec<usize>;

fn key(lowered: &Productions, conflict: &Conflict) -> Key {
    const BETWEEN: usize = usize::MAX;
    let mut key = vec![conflict.terminal().index()];
    for &production in conflict.productions() {
        for &symbol in lowered.grammar.production(production).right() {
            key.push(match symbol {
                Symbol::Terminal(terminal) => terminal.index(),
                Symbol::Nonterminal(_) => 0,
            });
        }
        key.push(BETWEEN);
        for Stretch { alternative, .. } in &lowered.recipes[production].alternatives {
            key.extend([alternative.definition.index(), alternative.index]);
        }
        key.push(BETWEEN);
    }
    key
}

/// The remedies that work for one fault, each in words that follow `help: `.
#[derive(Default)]
pub struct Offer {
    /// A contextual token, or else `without`. Each fits one shape of rules, and so is likely to be meant.
    pub specific: Option<String>,
    /// `fork` or `prefer`.
    pub mark: Option<String>,
}

pub struct Offers<'a> {
    source: &'a MacroSource<'a>,
    automaton: &'a Automaton,
    table: &'a Table,
    trials: Trials,
    /// The conflicts that are not the present fault's, and so may stay.
    others: SortedSet<Key>,
}

impl<'a> Offers<'a> {
    pub fn new(source: &'a MacroSource<'a>, automaton: &'a Automaton, table: &'a Table) -> Self {
        Self {
            source,
            automaton,
            table,
            trials: Trials::new(automaton, TRIAL_STEPS),
            others: SortedSet::new(),
        }
    }

    pub fn offer(&mut self, fault: &Fault) -> Offer {
        if matches!(fault.remedy[..], [Edit::Algorithm(_) | Edit::Remove(_)])
            || self.trials.are_spent()
        {
            return Offer::default();
        }
        let source = self.source;
        self.others = SortedSet::new();
        for conflict in self.table.conflicts() {
            self.others.insert(key(source.lowered, conflict));
        }
        for conflict in fault.conflicts() {
            self.others.remove(&key(source.lowered, conflict));
        }
        let specific = self.contextual(fault).or_else(|| self.without(fault));
        let sides = sides(source, fault.lead());
        let mut allows = |marked: Grammar| self.is_allowed_by(fault, marked);
        let fork = match fault.lead().is_ambiguity() {
            true => None,
            false => fork(source, &sides, &mut allows),
        };
        let mark = fork.or_else(|| prefer(source, &sides, &mut allows));
        Offer { specific, mark }
    }

    /// The trial of `grammar`, whose productions are those of `lowered`, if it ends the present fault.
    fn attempt(&mut self, lowered: &Productions, grammar: Grammar) -> Option<Trial> {
        let trial = self.trials.run(|| Some(grammar))?;
        let may_stay = |conflict: &Conflict| self.others.contains(&key(lowered, conflict));
        trial.conflicts.iter().all(may_stay).then_some(trial)
    }

    fn is_allowed_by(&mut self, fault: &Fault, marked: Grammar) -> bool {
        // Most candidates fail here, which costs no trial.
        let allows_all = Marks::of(&marked, self.automaton).is_some_and(|marks| {
            fault
                .conflicts()
                .all(|one| marks.allow(one.state().index(), one.terminal()))
        });
        let Some(trial) = allows_all
            .then(|| self.attempt(self.source.lowered, marked))
            .flatten()
        else {
            return false;
        };
        let table = Table::new(&trial.grammar, &trial.automaton);
        ambiguities(&trial.grammar, &trial.automaton, &table).is_empty()
    }
}

/// For each of the two actions of `explanation`, the rules that it may belong to, the innermost first.
pub fn sides(source: &MacroSource, explanation: &Explanation) -> [Vec<RuleId>; 2] {
    let fallback = source.rule_of(explanation.productions()[0]);
    [0, 1].map(|side| {
        let (mut open, mut rules) = (Vec::new(), Vec::new());
        let derivation = explanation.derivations().map(|both| &both[side]);
        for step in derivation.map_or(&[][..], |derivation| derivation.steps()) {
            match *step {
                Step::Open(production) => open.push(production),
                Step::Close => _ = open.pop(),
                Step::Point => break,
                Step::Leaf(_) | Step::Empty(_) => {}
            }
        }
        for &production in open.iter().rev() {
            for stretch in source.lowered.recipes[production].alternatives.iter().rev() {
                let rule = source.rule_for(stretch.alternative);
                if !rules.contains(&rule) {
                    rules.push(rule);
                }
            }
        }
        if rules.is_empty() {
            rules.push(derivation.map_or(fallback, |one| source.rule_of(one.production())));
        }
        rules.truncate(3);
        rules
    })
}

/// `fork` on one rule that `works`. The longer is tried first, since a mark on a rule such as
/// `Expr → Name` would let many later mistakes pass.
fn fork(
    source: &MacroSource,
    sides: &[Vec<RuleId>; 2],
    works: &mut dyn FnMut(Grammar) -> bool,
) -> Option<String> {
    let mut rules = sides.concat();
    if source.alternatives[sides[1][0]].items.len() > source.alternatives[sides[0][0]].items.len() {
        rules.rotate_left(sides[0].len());
    }
    let edit = first_that_works(source, &rules, Forking::Fork, works)?;
    Some(format!(
        "to follow both readings until one of them fails, {edit}"
    ))
}

/// `prefer` on a rule of either side that `works`.
pub fn prefer(
    source: &MacroSource,
    sides: &[Vec<RuleId>; 2],
    works: &mut dyn FnMut(Grammar) -> bool,
) -> Option<String> {
    let mut edits = Vec::new();
    for side in [1, 0] {
        // A rule around both readings cannot tell them apart.
        let mut rules = sides[side].clone();
        rules.retain(|&rule| rule != sides[1 - side][0]);
        edits.extend(first_that_works(source, &rules, Forking::Prefer, works));
    }
    edits.dedup();
    let edits = edits.join("; or ");
    (!edits.is_empty())
        .then(|| format!("to let one rule win wherever both readings parse, {edits}"))
}

/// How to mark the first of `rules` for which that `works`.
fn first_that_works(
    source: &MacroSource,
    rules: &[RuleId],
    forking: Forking,
    works: &mut dyn FnMut(Grammar) -> bool,
) -> Option<String> {
    for &rule in rules {
        let (id, model) = (source.alternatives[rule].id, source.model);
        let mark = |other| if other == id { forking } else { Forking::Never };
        if model.forking(id) >= forking || !works(source.lowered.marked(&mark)) {
            continue;
        }
        let definition = model.scope.definition(id.definition);
        let (word, text, written) = (
            word(forking),
            &source.rules()[rule].text,
            &definition.alternatives[id.index],
        );
        let place = match written.variant() {
            Some(_) => format!("`{text}` on `{}`", model.name_of(id)),
            None => format!("`{text}`"),
        };
        return Some(match (written.mark, definition.is_derived()) {
            (Some(_), _) => format!("change `fork` to `{word}` in {place}"),
            (None, true) => format!("add `, {word}` to {place}"),
            (None, false) => format!("put `#[{word}]` before {place}"),
        });
    }
    None
}

/// How a mark is spelled.
pub fn word(forking: Forking) -> &'static str {
    match forking {
        Forking::Prefer => "prefer",
        Forking::Fork | Forking::Never => "fork",
    }
}
