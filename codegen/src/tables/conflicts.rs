//! Conflicts as compile errors, one for each rule that is at fault.

use super::advice;
use super::offers::Offers;
use super::source::MacroSource;
use crate::diagnostics::{Diagnostics, counted};
use crate::model::Model;
use crate::productions::Productions;
use parsewright_lr::fault::{self, Edit, Examples, Fault, RuleId, Source};
use parsewright_lr::{Automaton, ExplainOptions, Table};

/// A draft of a grammar can have hundreds of faults. The first few are enough to go on with.
pub const MAX_REPORTS: usize = 12;

pub fn report(
    model: &Model,
    lowered: &Productions,
    automaton: &Automaton,
    table: &Table,
    diagnostics: &mut Diagnostics,
) {
    let (source, options) = (MacroSource::new(model, lowered), ExplainOptions::new());
    let faults = fault::find(&source, automaton, table, &options, Examples::First);
    let (shown, hidden) = faults.split_at(faults.len().min(MAX_REPORTS));
    let mut offers = Offers::new(&source, automaton, table);
    for fault in shown {
        let report = fault.report(&source, Fault::COLUMNS);
        let help = advice::help(&source, fault, offers.offer(fault)).join("\nhelp: ");
        let place = &source.alternatives[fault.rule].source;
        diagnostics.over(place, format!("{report}\n\nhelp: {help}"));
        // A macro cannot add a note with a place, so the other rule gets an error of its own.
        if let Some(other) = other_side(&source, fault) {
            let text = &source.rules()[fault.rule].text;
            let message = format!("this rule is the other side of the conflict with `{text}`");
            diagnostics.over(&source.alternatives[other].source, message);
        }
    }
    if !hidden.is_empty() {
        let count = hidden.iter().flat_map(Fault::conflicts).count();
        let message = format!("{} not shown", counted(count, "more conflict"));
        diagnostics.at(model.scope.start().name.span(), message);
    }
}

/// The second rule of a fault that lies between just two, either of which might be changed.
fn other_side(source: &MacroSource, fault: &Fault) -> Option<RuleId> {
    let is_settled = matches!(fault.remedy[..], [.., Edit::Rank(_) | Edit::Require(..)]);
    if is_settled || fault.needs_verdict(source) {
        return None;
    }
    let &[first, second] = fault.lead().productions() else {
        return None;
    };
    let rules = [first, second].map(|production| source.rule_of(production));
    rules.into_iter().find(|&rule| rule != fault.rule)
}
