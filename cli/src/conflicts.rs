//! LR conflicts as text.

use parsewright::lab::grammar::{ProductionId, render::visible};
use parsewright::lab::lr::fault::{Fault, Source};
use parsewright::lab::lr::{Explanation, YaccSource};

use crate::load::LoadedGrammar;
use crate::message::{Level, Message};

/// The most rules that one conflict points at.
const MAX_LABELS: usize = 6;
const INDENT: &str = "  ";

/// The rules in the file, then the example and its derivations, then the advice.
pub fn report(
    loaded: &LoadedGrammar,
    source: &YaccSource<'_>,
    fault: &Fault,
    level: Level,
    columns: usize,
) -> String {
    let (lead, blamed) = (fault.lead(), source.production(fault.rule));
    let reduced = lead.conflicts()[0].productions();
    let shifted = lead.derivations().map(|[_, second]| second.production());
    let has_verdict = fault.needs_verdict(source);
    let role = |id| match (reduced.contains(&id), shifted == Some(id)) {
        _ if id == blamed && has_verdict => "the likeliest cause",
        (true, _) => "can be reduced",
        (false, true) => "can go on",
        (false, false) => "",
    };
    let mut productions = lead.productions().to_vec();
    productions.retain(|&id| id != blamed && !(has_verdict && role(id).is_empty()));
    productions.insert(0, blamed);
    let message = Message::new(level, lead.headline(loaded.grammar()));
    let mut report = point(loaded, message, &productions, role).render_within(columns);
    let text = fault.report(source, columns.saturating_sub(INDENT.len()));
    for line in text.lines().skip(1) {
        report += format!("\n{INDENT}{}", visible(line)).trim_end_matches(' ');
    }
    let (bold, help) = (anstyle::Style::new().bold(), source.help(fault));
    report + &format!("\n\n{INDENT}{bold}help{bold:#}: {}", visible(&help))
}

/// Conflicts that the file expects, in one line.
pub fn line(loaded: &LoadedGrammar, source: &YaccSource<'_>, cause: &Explanation) -> String {
    let reduced = cause.productions()[0];
    let more = match cause.conflicts().len() - 1 {
        0 => String::new(),
        count => format!(" (and {count} more)"),
    };
    let text = format!(
        "{}:{}: expected {} in `{}`{more}",
        loaded.source.name(),
        (loaded.source).line(loaded.file.production_span(reduced).start),
        cause.headline(loaded.grammar()),
        source.rules()[source.rule_of(reduced)].text,
    );
    format!("{}\n", visible(&text))
}

/// `message` with a label on each of `productions`.
pub fn point(
    loaded: &LoadedGrammar,
    message: Message,
    productions: &[ProductionId],
    role: impl Fn(ProductionId) -> &'static str,
) -> Message {
    let written = productions.iter().filter(|&&id| id != ProductionId::ACCEPT);
    written
        .take(MAX_LABELS)
        .fold(message.about(&loaded.source), |message, &id| {
            message.label(loaded.file.production_span(id), role(id))
        })
}
