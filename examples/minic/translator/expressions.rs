//! The actions for expressions.

use super::{Name, Place, Symbol, Translator, Value, faulty};
use crate::quadruple::{Op, Operand};
use crate::types::Type;
use parsewright::Span;

impl<'src> Translator<'src> {
    pub fn variable(&mut self, name: Name) -> Value<'src> {
        match self.find(name) {
            Some(Symbol::Variable(variable)) => Value {
                operand: Operand::Variable(variable),
                span: name.span,
            },
            Some(_) => self.error(
                name.span,
                format!("`{}` is a function, not a variable", name.text),
            ),
            None => faulty(name.span),
        }
    }

    pub fn element(&mut self, array: Value<'src>, index: Value<'src>, span: Span) -> Place<'src> {
        let key = self.convert(index, &Type::Int);
        let Type::Array(element) = array.operand.ty() else {
            return Place::Variable(self.mismatch(&array, "an array"));
        };
        let (ops, ty) = ([Op::GetElement, Op::SetElement], Type::clone(&element));
        Place::Part {
            ops,
            whole: array.operand,
            key,
            ty,
            span,
        }
    }

    pub fn field(&mut self, record: Value<'src>, name: Name<'src>) -> Place<'src> {
        let Type::Struct(fields) = record.operand.ty() else {
            return Place::Variable(self.mismatch(&record, "a struct"));
        };
        let Some((_, ty)) = fields.iter().find(|field| field.0 == name.text) else {
            let message = format!("`{}` has no field `{}`", record.operand.ty(), name.text);
            return Place::Variable(self.error(name.span, message));
        };
        let (ops, key) = ([Op::GetField, Op::SetField], Operand::Name(name.text));
        let span = Span::new(record.span.start, name.span.end);
        Place::Part {
            ops,
            whole: record.operand,
            key,
            ty: ty.clone(),
            span,
        }
    }

    pub fn read(&mut self, place: Place<'src>) -> Value<'src> {
        match place {
            Place::Variable(value) => value,
            Place::Part {
                ops: [get, _],
                whole,
                key,
                ty,
                span,
            } => self.compute(get, whole, key, ty, span),
        }
    }

    pub fn arithmetic(&mut self, op: Op, left: Value<'src>, right: Value<'src>) -> Value<'src> {
        let span = Span::new(left.span.start, right.span.end);
        let (ty, left, right) = self.balance(left, right);
        self.compute(op, left, right, ty, span)
    }

    pub fn negate(&mut self, value: Value<'src>, span: Span) -> Value<'src> {
        let ty = self.number(&value);
        self.compute(Op::Negate, value.operand, Operand::None, ty, span)
    }

    pub fn call(
        &mut self,
        name: Name<'src>,
        arguments: Vec<Value<'src>>,
        span: Span,
    ) -> Value<'src> {
        let (parameters, result) = match self.find(name) {
            Some(Symbol::Function { parameters, result }) => (parameters, result),
            Some(_) => return self.error(name.span, format!("`{}` is not a function", name.text)),
            None => return faulty(span),
        };
        let (wanted, given) = (parameters.len(), arguments.len());
        if wanted != given {
            let plural = if wanted == 1 { "" } else { "s" };
            return self.error(
                span,
                format!(
                    "`{}` takes {wanted} argument{plural}, not {given}",
                    name.text
                ),
            );
        }
        for (argument, ty) in std::iter::zip(arguments, parameters) {
            let argument = self.convert(argument, &ty);
            self.emit(Op::Argument, argument, span);
        }
        self.compute(
            Op::Call,
            Operand::Name(name.text),
            Operand::Int(given as i32),
            result,
            span,
        )
    }
}
