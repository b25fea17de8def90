//! A fault's remedy in the syntax of the macros.

use super::offers::Offer;
use super::source::{MacroSource, options};
use crate::model::{DefinitionId, Term};
use parsewright_lr::fault::{Edit, Fault, Ranking, RuleId, Source};
use parsewright_lr::{Advice, Algorithm};
use parsewright_support::compact::Sort;

/// The paragraphs that follow `help: `, the likeliest to be meant first.
pub fn help(source: &MacroSource, fault: &Fault, offer: Offer) -> Vec<String> {
    let (mut names, mut steps) = (Vec::new(), Vec::new());
    for edit in &fault.remedy {
        match *edit {
            Edit::Inline(symbol) if source.lowered.rule(symbol).is_some() => {
                let definitions = source
                    .lowered
                    .rule(symbol)
                    .map(|id| source.model.definition(id));
                names.extend(definitions.map(|definition| format!("`{}`", definition.name)));
            }
            _ => steps.push(word(source, edit)),
        }
    }
    // The instances of a parameterised rule are marked at once, and a rule's actions moved at once.
    names.order();
    names.dedup();
    steps.dedup();
    if !names.is_empty() {
        steps.insert(
            0,
            format!("put `#[grammar(inline)]` on {}", names.join(" and ")),
        );
    }
    let is_inline = |edit: &Edit| matches!(edit, Edit::Inline(_));
    let is_early = matches!(fault.lead().advice(), [Advice::MoreLookahead(_)]);
    let mut general = fault.general_advice(source);
    if is_early {
        general += "; a parameterised rule of `grammar!` can serve for both symbols";
    }
    let Offer { specific, mark } = offer;
    let ordered = match &fault.remedy[..] {
        [] if specific.is_none() && mark.is_none() => [Some(general), None, None],
        [] => [specific, mark, None],
        edits if edits.iter().all(is_inline) => {
            let steps = steps.join(", and ");
            [
                Some(format!("{}: {steps}", fault.reason_to_inline())),
                specific,
                mark,
            ]
        }
        // The grammar may be meant as it is, so a way that keeps its language comes first.
        [Edit::Open(_) | Edit::Close(_)] if is_early => {
            [specific, mark.or(Some(general)), Some(steps.concat())]
        }
        [Edit::Open(_) | Edit::Close(_)] => [specific, Some(steps.concat()), mark],
        _ => [Some(steps.join("; then ")), specific, mark],
    };
    ordered.into_iter().flatten().collect()
}

fn word(source: &MacroSource, edit: &Edit) -> String {
    match *edit {
        Edit::Algorithm(Algorithm::Lr1) => {
            "canonical LR(1) does not have this conflict: set `algorithm = lr1`".to_owned()
        }
        Edit::Algorithm(algorithm) => format!(
            "{algorithm} does not have this conflict: remove `algorithm = …`, since the default takes every LR(1) grammar"
        ),
        Edit::Inline(action) => format!(
            "move the actions in the middle of `{}` to its end",
            source.rules()[source.enclosing_rule(action)].text
        ),
        Edit::Rank(ref ranking) => rank(source, ranking),
        Edit::Require(rule, index) => require(source, rule, index).unwrap_or_default(),
        _ => edit.describe(source),
    }
}

fn require(source: &MacroSource, rule: RuleId, index: usize) -> Option<String> {
    let (model, alternative) = (source.model, source.alternatives[rule]);
    let (place, required) = options(alternative).nth(index)?;
    let is_derived = model
        .scope
        .definition(alternative.id.definition)
        .is_derived();
    let value = match (&required, is_derived) {
        (Term::Repeat(_), _) | (_, false) => "",
        _ => ", and change its field to match",
    };
    Some(format!(
        "the conflict comes from leaving out `{}`: write `{}` in its place{value}",
        alternative.items[place].spell(model),
        model.spell(&required),
    ))
}

fn rank(source: &MacroSource, ranking: &Ranking) -> String {
    let (scope, grammar) = (source.model.scope, source.grammar());
    let owner = scope.definition(DefinitionId::new(ranking.scale as usize));
    let (name, label) = (&owner.name, source.fresh_label());
    let mut members: Vec<&str> = ranking.tokens.iter().map(|&t| grammar.name(t)).collect();
    members.extend((!ranking.labelled.is_empty()).then_some(&*label));
    let levels = match ranking.dangling {
        true => format!("right({})", members.join("), right(")),
        false => format!("left({})", members.join(", ")),
    };
    let mut advice = match (ranking.dangling, owner.settings.levels.is_empty()) {
        (true, true) => format!("to shift, put `#[grammar({levels})]` on `{name}`"),
        (true, false) => format!("to shift, add `{levels}` after the levels on `{name}`"),
        (false, true) => format!(
            "rank the operators on `{name}` with `left`, `right` or `nonassoc`, the loosest first: `#[grammar({levels})]`"
        ),
        (false, false) => format!(
            "add `{levels}` to the levels on `{name}`, which go from the loosest to the tightest; \
             `right` and `nonassoc` serve too"
        ),
    };
    for &rule in &ranking.labelled {
        let definition = source.alternatives[rule].id.definition;
        let prec = match scope.definition(definition).is_derived() {
            true => format!("prec = {label}"),
            false => format!("#[prec({label})]"),
        };
        let text = &source.rules()[rule].text;
        advice += &format!("; `{text}` has no token to rank it, so give it `{prec}`");
    }
    advice
}
