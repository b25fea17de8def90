//! The recipe that fills a constructor's fields from one right side of its rule.

use super::expansion::{Part, Sequence};
use super::{FieldCall, Operation, Slot, Value};
use crate::model::{Argument, CaptureId, Filler, Filling, Input, RuleId};
use crate::quoting::blamed_on;
use crate::syntax::definition::Constructor;
use std::rc::Rc;

pub fn construct(
    rule: RuleId,
    constructor: &Rc<Constructor>,
    arguments: &[Argument],
    sequence: &Sequence,
) -> Value {
    let operands = arguments.iter().enumerate().map(|(index, argument)| {
        let constructor = constructor.clone();
        let field = Field {
            argument,
            slot: Slot {
                rule,
                constructor,
                index,
            },
        };
        match &argument.input {
            Input::Item(item, filling) => field.filled(sequence.parts[*item].clone(), filling),
            Input::Span(filling) => {
                let (value, span) = (Some(sequence.span()), sequence.span());
                field.filled(Part { value, span }, filling)
            }
            Input::Captures(captures) => field.captured(captures, sequence),
        }
    });
    Value::Apply(
        Operation::Construct(rule, constructor.clone()),
        operands.collect(),
    )
}

struct Field<'a> {
    argument: &'a Argument,
    slot: Slot,
}

impl Field<'_> {
    fn filled(&self, part: Part, filling: &Filling) -> Value {
        let (Some(value), slot) = (part.value, self.slot.clone()) else {
            return self.unfilled();
        };
        let filled = match &filling.by {
            Filler::Conversion(conversion) => {
                value.then(Operation::Convert(conversion.clone(), Some(slot)))
            }
            Filler::Function(function) => {
                let blamed = blamed_on(&function.code);
                let (function, given) = (function.clone(), filling.given.clone());
                let call = value.then(Operation::With(Rc::new(FieldCall {
                    function,
                    given,
                    slot,
                })));
                Value::Apply(Operation::Try(blamed), vec![call, part.span])
            }
        };
        if self.argument.has_default {
            filled.then(Operation::Some)
        } else {
            filled
        }
    }

    fn unfilled(&self) -> Value {
        if self.argument.has_default {
            Value::UseDefault
        } else {
            Value::NoSymbol(self.argument.span)
        }
    }

    /// Fills it from whichever of `captures` is there. Of those in a tail, only the running parser knows.
    fn captured(&self, captures: &[(CaptureId, Filling)], sequence: &Sequence) -> Value {
        let Some(((id, filling), others)) = captures.split_first() else {
            return self.unfilled();
        };
        if let Some(part) = sequence.captured(*id) {
            return self.filled(part.clone(), filling);
        }
        let Some((
            _,
            Part {
                value: Some(cell),
                span,
            },
        )) = sequence
            .maybe_captured
            .iter()
            .find(|(found, _)| found == id)
        else {
            return self.captured(others, sequence);
        };
        let part = |value| Part {
            value: Some(value),
            span: span.clone(),
        };
        // A field that is always filled may have no value for a symbol's absence.
        if others.is_empty() && self.argument.is_always_filled {
            return self.filled(part(cell.clone().then(Operation::Unwrap)), filling);
        }
        let branches = vec![
            cell.clone(),
            self.filled(part(Value::Matched), filling),
            self.captured(others, sequence),
        ];
        Value::Apply(Operation::IfSome(filling.given.clone()), branches)
    }
}
