//! Prints each production with its recipe, in which `$0` is the value of its first symbol, and then
//! the actions.

use super::text::{Outline, conversion, join, type_name};
use crate::Parser;
use crate::model::{Scales, Type};
use crate::productions::{Action, Body, Operation, Origin, Value};
use parsewright_grammar::{Precedence, ProductionId};

pub fn print(parser: &Parser, outline: &mut Outline) {
    for id in parser.productions.recipes.ids() {
        let heading = format!("{}: {}", id.index(), parser.productions.grammar.display(id));
        outline.section(heading, |outline| recipe(parser, id, outline));
    }
    for (id, action) in parser.productions.actions.iter_enumerated() {
        outline.section(
            format_args!("action{}{}", id.index(), signature(action)),
            |outline| {
                outline.line(action.body.code());
                if let Body::MidRule { carried, .. } = &action.body {
                    outline.line(format_args!("carries ({})", join(carried, ", ")));
                }
            },
        );
    }
}

fn recipe(parser: &Parser, id: ProductionId, outline: &mut Outline) {
    let production = parser.productions.grammar.production(id);
    if let Some(recipe) = &parser.productions.recipes[id].value {
        let role = match parser.productions.nonterminals[production.left()] {
            Origin::List(_) => "item",
            _ => "value",
        };
        outline.line(format_args!("{role} {}", value(parser, recipe)));
    }
    for &rank @ Precedence {
        level,
        associativity,
        ..
    } in production.precedence()
    {
        let scale = &parser.model.scope.definition(Scales::owner(rank)).name;
        outline.line(format_args!(
            "level {level} ({associativity:?}) on the scale of {scale}"
        ));
    }
}

fn value(parser: &Parser, recipe: &Value) -> String {
    match recipe {
        Value::Symbol(index) => format!("${index}"),
        Value::Span(range) => format!("span({range:?})"),
        Value::Context => "context".to_owned(),
        Value::Report => "report".to_owned(),
        Value::NoSymbol(_) => "absent".to_owned(),
        Value::UseDefault => "default".to_owned(),
        Value::Cell(index, path) => format!("${index}.{}", join(path.iter(), ".")),
        Value::Matched => "matched".to_owned(),
        Value::Present => "true".to_owned(),
        Value::Absent(Type::Option(_)) => "None".to_owned(),
        Value::Absent(Type::Tuple(_)) => "empty_record".to_owned(),
        Value::Absent(_) => "false".to_owned(),
        Value::EmptyList(_) => "[]".to_owned(),
        Value::Apply(applied, operands) => {
            let operands = operands.iter().map(|operand| value(parser, operand));
            format!("{}({})", operation(parser, applied), join(operands, ", "))
        }
    }
}

fn operation(parser: &Parser, operation: &Operation) -> String {
    match operation {
        Operation::Some => "Some".to_owned(),
        Operation::Tuple => String::new(),
        Operation::Discard(_) => "discard".to_owned(),
        Operation::Convert(by, _) => conversion(by),
        Operation::Unwrap => "unwrap".to_owned(),
        Operation::UnwrapOrDefault => "unwrap_or_default".to_owned(),
        Operation::IfSome(_) => "if_some".to_owned(),
        Operation::Store(path) => format!("store[{}]", join(path.iter(), ".")),
        Operation::Sequence => "sequence".to_owned(),
        Operation::With(call) => format!("with[{}]", call.function.code),
        Operation::Construct(rule, constructor) => {
            let name = &parser.model.definition(*rule).name;
            join([name].into_iter().chain(&constructor.variant), "::")
        }
        Operation::Call(action) => format!("action{}", action.index()),
        Operation::Try(_) => "try".to_owned(),
    }
}

fn signature(action: &Action) -> String {
    let values = action.values.iter();
    let values = values.map(|value| format!("{}: {}", value.pattern, type_name(&value.declared)));
    let others = action
        .spans
        .iter()
        .chain(&action.context)
        .chain(&action.report)
        .map(ToString::to_string);
    let failure = if action.is_fallible {
        ", or an error"
    } else {
        ""
    };
    format!(
        "({}) -> {}{failure}",
        join(values.chain(others), ", "),
        type_name(&action.output)
    )
}
