//! The checks of `fork` and `prefer`: an ambiguity is an error, and a mark that does nothing gets a warning.

use super::conflicts::MAX_REPORTS;
use super::offers;
use super::source::MacroSource;
use crate::diagnostics::Diagnostics;
use crate::model::{AlternativeId, Model};
use crate::productions::Productions;
use crate::syntax::settings::Mark;
use parsewright_grammar::{Forking, Grammar};
use parsewright_lr::fault::{Source, ambiguities};
use parsewright_lr::forks::Marks;
use parsewright_lr::{Automaton, ConflictKind, Explanation, Table};

/// How many of the errors get advice that has been tried. Each trial repeats the search.
const MAX_ADVISED: usize = 3;

/// Reports the ambiguities that are proved and that no `prefer` settles, one for each pair of rules.
pub fn check_ambiguities(
    model: &Model,
    lowered: &Productions,
    automaton: &Automaton,
    table: &Table,
    diagnostics: &mut Diagnostics,
) {
    let found = ambiguities(&lowered.grammar, automaton, table);
    if found.is_empty() {
        return;
    }
    let (source, mut reported) = (MacroSource::new(model, lowered), Vec::new());
    for ambiguity in &found {
        let sides = offers::sides(&source, ambiguity);
        let rules = [sides[0][0], sides[1][0]];
        let is_known = reported.contains(&rules) || reported.contains(&[rules[1], rules[0]]);
        if is_known || reported.len() == MAX_REPORTS {
            continue;
        }
        reported.push(rules);
        // A `prefer` must end this ambiguity, and bring none by tying with another `prefer`.
        let mut settles = |marked: Grammar| {
            let is_other = |left: &Explanation| {
                let is_same = |known: &Explanation| known.productions() == left.productions();
                !is_same(ambiguity) && found.iter().any(is_same)
            };
            reported.len() <= MAX_ADVISED
                && ambiguities(&marked, automaton, table).iter().all(is_other)
        };
        let help = offers::prefer(&source, &sides, &mut settles).unwrap_or_else(|| {
            match ambiguity.conflicts()[0].kind() {
                ConflictKind::ShiftReduce => {
                    "choose one reading by precedence, or change a rule so that only one is left"
                }
                ConflictKind::ReduceReduce => {
                    "make one of the rules narrower, so that only one reading is left"
                }
            }
            .to_owned()
        });
        let forking = |rule| model.forking(source.alternatives[rule].id);
        let marked = sides
            .concat()
            .into_iter()
            .find(|&rule| forking(rule) != Forking::Never);
        let reason = match marked.map(forking) {
            Some(Forking::Prefer)
                if sides
                    .iter()
                    .all(|side| side.iter().any(|&rule| forking(rule) == Forking::Prefer)) =>
            {
                "Both readings have `prefer`, so neither wins."
            }
            _ => "A fork follows both readings, and here both parse.",
        };
        let report = ambiguity.display(source.grammar());
        let place = &source.alternatives[marked.unwrap_or(rules[0])].source;
        diagnostics.over(place, format!("{report}\n\n{reason}\n\nhelp: {help}"));
    }
}

/// Warns of each mark that has no part in any fork.
pub fn warn_of_idle_marks(
    model: &Model,
    lowered: &Productions,
    automaton: &Automaton,
    table: &Table,
    diagnostics: &mut Diagnostics,
) {
    let Some(marks) = Marks::of(&lowered.grammar, automaton) else {
        return;
    };
    let (in_use, start) = (marks.in_use(table.forks()), model.scope.start());
    for &id in &model.used {
        let definition = model.scope.definition(id);
        let mut check = |mark: Option<Mark>, index: Option<usize>| {
            let Some(mark) = mark else { return };
            let is_marked = |one: AlternativeId| {
                one.definition == id && index.is_none_or(|index| index == one.index)
            };
            if lowered
                .belonging_to(&is_marked)
                .iter()
                .any(|&(production, _)| in_use[production])
            {
                return;
            }
            let (subject, own_lints) = match index {
                Some(index) => (
                    "this rule".to_owned(),
                    &definition.alternatives[index].lints[..],
                ),
                None => (format!("a rule of `{}`", definition.name), &[][..]),
            };
            let message = format!(
                "`{}` is not needed: no conflict has {subject} as a choice\n\
                 help: remove it, or if it serves another start symbol, put `#[allow(deprecated)]` on `{}`",
                offers::word(mark.forking),
                start.name
            );
            diagnostics.warn(
                mark.span,
                start.lints.iter().chain(&definition.lints).chain(own_lints),
                message,
            );
        };
        check(definition.settings.mark, None);
        for (index, alternative) in definition.alternatives.iter().enumerate() {
            check(alternative.mark, Some(index));
        }
    }
}
