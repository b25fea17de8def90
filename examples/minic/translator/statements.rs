//! The actions for statements and conditions.

use super::{Branches, Place, Translator, Value};
use crate::quadruple::{Op, Operand};
use crate::types::Type;
use parsewright::Span;

impl<'src> Translator<'src> {
    pub fn assign(&mut self, place: Place<'src>, value: Value<'src>) {
        let (op, whole, key, ty, span) = match place {
            Place::Variable(Value { operand, span }) => {
                let ty = operand.ty();
                (Op::Copy, operand, Operand::None, ty, span)
            }
            Place::Part {
                ops: [_, set],
                whole,
                key,
                ty,
                span,
            } => (set, whole, key, ty, span),
        };
        let value = self.convert(value, &ty);
        self.code.emit(op, [value, key, whole], span);
    }

    pub fn leave(&mut self, value: Value<'src>) {
        let value = self.convert(value, &self.result.clone());
        self.emit(Op::Return, value, Span::default());
    }

    pub fn test(&mut self, value: Value<'src>) -> Branches {
        self.number(&value);
        self.branch(Op::JumpIfNonzero, value.operand, Operand::None)
    }

    pub fn compare(&mut self, left: Value<'src>, right: Value<'src>) -> Branches {
        let (_, left, right) = self.balance(left, right);
        self.branch(Op::JumpIfEqual, left, right)
    }

    fn branch(&mut self, op: Op, left: Operand<'src>, right: Operand<'src>) -> Branches {
        let trues = self.code.jump(op, left, right);
        let falses = self.code.jump(Op::Jump, Operand::None, Operand::None);
        Branches { trues, falses }
    }

    /// A condition as a value: 1 or 0.
    pub fn truth(&mut self, branches: Branches, span: Span) -> Value<'src> {
        self.code.land(branches.trues);
        let value = self.compute(Op::Copy, Operand::Int(1), Operand::None, Type::Int, span);
        let skip = self.code.jump(Op::Jump, Operand::None, Operand::None);
        self.code.land(branches.falses);
        self.code.emit(
            Op::Copy,
            [Operand::Int(0), Operand::None, value.operand.clone()],
            span,
        );
        self.code.land(skip);
        value
    }
}
