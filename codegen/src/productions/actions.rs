//! Alternatives with actions. Each action becomes a function whose parameters are the bindings.
//!
//! A mid-rule action splits its alternative: `A → α {…} β` becomes `P → α` and `A → P β`. The parser
//! reduces `P` just where yacc would reduce its empty marker, and the bindings of `α` travel in the
//! value of `P`, so no action has to look down the stack.

use super::expansion::{Expansion, Expansions, Sequence};
use super::lower::Lowering;
use super::tails::Operand;
use super::{Operation, Origin, Value};
use crate::local::function_name;
use crate::model::{Alternative, AlternativeId, Element, Item, RuleId, Type};
use crate::syntax::expression::{find_receiver, find_variable, may_fail};
use parsewright_support::id;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};
use std::rc::Rc;

id! {
    pub struct ActionId;
}

/// The function for an action. It takes `values`, then `spans`, `context` and `report`.
pub struct Action {
    pub rule: RuleId,
    /// The hidden function of that rule that has the body, if it is compiled where it was written.
    pub local: Option<Ident>,
    pub values: Vec<Parameter>,
    /// Those that `@` binds, and then `span` if the body uses that.
    pub spans: Vec<Ident>,
    /// `context`, if the body uses it.
    pub context: Option<Ident>,
    /// `report`, if the body calls `report.error`.
    pub report: Option<Ident>,
    pub body: Body,
    pub output: Type,
    /// Whether the body has a `?` or a `return`, so that the function gives a `Result`.
    pub is_fallible: bool,
}

#[derive(Clone)]
pub struct Parameter {
    pub pattern: TokenStream,
    pub declared: Type,
}

pub enum Body {
    /// The expression after `=>`.
    Final(TokenStream),
    /// Runs `block`, and gives a tuple of the bindings in `carried` and then the block's value, if
    /// that is bound and has the type `bound`.
    MidRule {
        block: TokenStream,
        carried: Vec<TokenStream>,
        bound: Option<Type>,
    },
}

impl Body {
    /// The user's own code.
    pub fn code(&self) -> &TokenStream {
        match self {
            Self::Final(code) | Self::MidRule { block: code, .. } => code,
        }
    }
}

/// Where an action was written.
#[derive(Clone, Copy)]
struct Site {
    rule: RuleId,
    alternative: AlternativeId,
    /// How many items stand before it.
    position: usize,
}

/// A symbol before an action, as the action sees it.
struct Bound {
    name: String,
    expansions: Expansions,
    value: Option<Parameter>,
    span_binding: Option<Ident>,
}

impl Lowering<'_> {
    /// The expansions of an alternative whose final action is `body`.
    pub(super) fn with_actions(
        &mut self,
        rule: RuleId,
        alternative: &Alternative,
        body: &TokenStream,
    ) -> Vec<Expansion> {
        let (items, source) = (&alternative.items, &alternative.source);
        let site = |position| Site {
            rule,
            alternative: alternative.id,
            position,
        };
        let mut operands = Vec::new();
        for (index, item) in items.iter().enumerate() {
            match &item.element {
                Element::Term(term) => operands.push(Bound {
                    name: item.spell(self.model),
                    expansions: match (self.expand(term, source), &item.binding) {
                        (expansions, Some(name)) if name.to_string() != "_" => {
                            super::expansion::labelled(
                                expansions,
                                Some(super::lower::field_name(name)),
                            )
                        }
                        (expansions, _) => expansions,
                    },
                    value: item.value.clone().map(|declared| Parameter {
                        pattern: item.binding.clone().unwrap_or_else(|| quote!(_)),
                        declared,
                    }),
                    span_binding: item.span_binding.clone(),
                }),
                Element::MidRuleAction(block) => {
                    operands =
                        vec![self.prefix(site(index), &items[..=index], &operands, block, source)];
                }
            }
        }
        let output = self.model.rules[rule].value.as_ref();
        let plain: Vec<Operand> = operands.iter().map(Bound::operand).collect();
        let sequences = self.right_sides(rule, alternative, &plain);
        if passes_through(&operands, body, output) {
            return Sequence::finish_all(sequences, &|sequence| sequence.values().pop());
        }
        let output = output.cloned().unwrap_or_else(Type::unit);
        let body = Body::Final(body.clone());
        self.call(site(items.len()), &operands, sequences, body, output)
    }

    /// Makes the nonterminal for `items`, the last of which is the action `block`.
    fn prefix(
        &mut self,
        site: Site,
        items: &[Item],
        operands: &[Bound],
        block: &TokenStream,
        source: &TokenStream,
    ) -> Bound {
        let (earlier, own) = items.split_at(items.len() - 1);
        let mut bound = bindings(earlier);
        bound.retain(|parameter| parameter.pattern.to_string() != "_");
        let own = bindings(own).pop();
        let body = Body::MidRule {
            block: block.clone(),
            carried: bound
                .iter()
                .map(|parameter| parameter.pattern.clone())
                .collect(),
            bound: own.as_ref().map(|own| own.declared.clone()),
        };
        bound.extend(own);
        let output = Type::Tuple(bound.iter().map(|bound| bound.declared.clone()).collect());
        let spelled: Vec<String> = items.iter().map(|item| item.spell(self.model)).collect();
        let name = format!("[{}]", spelled.join(" "));
        let left = self.declare(name.clone(), Origin::Prefix(output.clone()));
        // Like yacc's marker it has no precedence, so a conflict that the action causes is reported.
        let lists: Vec<Expansions> = operands
            .iter()
            .map(|operand| operand.expansions.clone())
            .collect();
        let sequences = self.product(&lists, source);
        for expansion in self.call(site, operands, sequences, body, output.clone()) {
            self.add(left, expansion, source);
        }
        let patterns = bound.iter().map(|bound| &bound.pattern);
        Bound {
            name,
            expansions: Rc::new(vec![Expansion::of_symbol(left, true)]),
            value: Some(Parameter {
                pattern: quote!((#(#patterns,)*)),
                declared: output,
            }),
            span_binding: None,
        }
    }

    /// Each of `sequences`, which are the right sides for `operands`, with a call of `body` as its value.
    fn call(
        &mut self,
        site: Site,
        operands: &[Bound],
        sequences: Vec<Sequence>,
        body: Body,
        output: Type,
    ) -> Vec<Expansion> {
        let values: Vec<Parameter> = operands
            .iter()
            .filter_map(|operand| operand.value.clone())
            .collect();
        let mut spans: Vec<Ident> = operands
            .iter()
            .filter_map(|operand| operand.span_binding.clone())
            .collect();
        let is_bound = |name: &str| {
            values
                .iter()
                .any(|value| find_variable(&value.pattern, name).is_some())
                || spans.iter().any(|span| span == name)
        };
        let [span, context] = ["span", "context"]
            .map(|name| find_variable(body.code(), name).filter(|_| !is_bound(name)));
        let report = find_receiver(body.code(), "report", "error").filter(|_| !is_bound("report"));
        let uses_report = report.is_some();
        let (uses_span, uses_context, is_fallible) =
            (span.is_some(), context.is_some(), may_fail(body.code()));
        spans.extend(span);
        let is_local = self.model.definition(site.rule).is_local();
        let action = self.actions.push(Action {
            rule: site.rule,
            local: is_local.then(|| function_name(site.alternative, site.position)),
            values,
            spans,
            context,
            report,
            body,
            output,
            is_fallible,
        });
        Sequence::finish_all(sequences, &|sequence| {
            let mut arguments = sequence.values();
            for (operand, part) in operands.iter().zip(&sequence.parts) {
                arguments.extend(operand.span_binding.iter().map(|_| part.span.clone()));
            }
            arguments.extend(uses_span.then(|| sequence.span()));
            arguments.extend(uses_context.then_some(Value::Context));
            arguments.extend(uses_report.then_some(Value::Report));
            let call = Value::Apply(Operation::Call(action), arguments);
            Some(match is_fallible {
                true => Value::Apply(
                    Operation::Try(Span::call_site()),
                    vec![call, sequence.span()],
                ),
                false => call,
            })
        })
    }
}

impl Bound {
    fn operand(&self) -> Operand {
        Operand {
            name: self.name.clone(),
            expansions: self.expansions.clone(),
            value: self.value.as_ref().map(|value| value.declared.clone()),
            wants_span: self.span_binding.is_some(),
        }
    }
}

/// Whether the action needs no function, as in `"(" inner:Expr ")" => inner`.
fn passes_through(operands: &[Bound], body: &TokenStream, output: Option<&Type>) -> bool {
    let mut values = operands.iter().filter_map(|operand| operand.value.as_ref());
    let (Some(only), None) = (values.next(), values.next()) else {
        return false;
    };
    Some(&only.declared) == output && only.pattern.to_string() == body.to_string()
}

/// The values and spans that `items` bind, in order.
fn bindings(items: &[Item]) -> Vec<Parameter> {
    let mut bound = Vec::new();
    for item in items {
        let value = item.binding.clone().zip(item.value.clone());
        let span = (item.span_binding.as_ref()).map(|name| (name.to_token_stream(), Type::span()));
        let parameters = value.into_iter().chain(span);
        bound.extend(parameters.map(|(pattern, declared)| Parameter { pattern, declared }));
    }
    bound
}
