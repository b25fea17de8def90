//! Alternatives with actions: each name that they bind must have something to hold.

use super::{Build, Element, Item, Model, RuleId};
use crate::diagnostics::Diagnostics;
use crate::syntax::definition as written;
use quote::quote;

/// The final action of an alternative that has an action at its end or in its middle.
pub fn action(
    model: &Model,
    rule: RuleId,
    items: &[Item],
    written: &written::Alternative,
    diagnostics: &mut Diagnostics,
) -> Option<Build> {
    let before = diagnostics.count();
    items
        .iter()
        .for_each(|item| check(model, item, diagnostics));
    let body = match &written.build {
        written::Build::Action(body) => body.clone(),
        _ if model.rules[rule].value.is_none() => quote!(()),
        _ => {
            let message = "a rule with a mid-rule action passes nothing on\n\
                           help: add an action: `=> value`";
            diagnostics.over(&written.source, message);
            return None;
        }
    };
    (diagnostics.count() == before).then_some(Build::Action(body))
}

fn check(model: &Model, item: &Item, diagnostics: &mut Diagnostics) {
    let is_action = matches!(item.element, Element::MidRuleAction(_));
    if let (Some(binding), None) = (&item.binding, &item.value) {
        let spelled = item.spell(model);
        let message = if is_action {
            "this action has no value to bind\nhelp: give it a type: `{ … } -> Type`".to_owned()
        } else {
            format!(
                "`{spelled}` has no value to bind\nhelp: for its span, write `{spelled}@{binding}`"
            )
        };
        diagnostics.over(binding, message);
    }
    if let (Some(name), true) = (&item.span_binding, is_action) {
        let message = "an action has no span\nhelp: inside it, `span` covers the rule so far";
        diagnostics.at(name.span(), message);
    }
}
