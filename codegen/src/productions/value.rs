//! The expressions that make a production's value from its symbols.

use super::ActionId;
use crate::model::{Conversion, DefinitionId, Type};
use crate::syntax::definition::Constructor;
use std::ops::Range;
use std::rc::Rc;

#[derive(Clone)]
pub enum Value {
    /// The value of the symbol at this index of the production's right side.
    Symbol(usize),
    /// The span of the symbols at these indices.
    Span(Range<usize>),
    /// The parser's context.
    Context,
    /// The list of the errors that actions report.
    Report,
    /// `true`, for an option that is there and has no value.
    Present,
    /// `None` or `false`, for an option of this type that is not there.
    Absent(Type),
    /// An empty list of this type.
    EmptyList(Type),
    /// An operation on other values, which are evaluated in order.
    Apply(Operation, Vec<Value>),
}

#[derive(Clone)]
pub enum Operation {
    Some,
    Tuple,
    /// Drops its operands, which have these types, and gives `()`.
    Discard(Rc<[Type]>),
    Convert(Rc<Conversion>),
    Construct(DefinitionId, Rc<Constructor>),
    Call(ActionId),
    /// Takes an action's `Result` and a span. An `Err` ends the parse with an error there.
    Try,
}

impl Value {
    pub fn unit() -> Self {
        Self::Apply(Operation::Tuple, Vec::new())
    }

    /// `operation` of this one value.
    pub fn then(self, operation: Operation) -> Self {
        Self::Apply(operation, vec![self])
    }

    /// What several values give together: nothing, the one value, or a tuple.
    pub fn of_sequence(mut values: Vec<Self>) -> Option<Self> {
        if values.len() > 1 {
            Some(Self::Apply(Operation::Tuple, values))
        } else {
            values.pop()
        }
    }

    /// The same value in a production that has `count` more symbols in front.
    pub fn shifted(&self, count: usize) -> Self {
        match self {
            Self::Symbol(index) => Self::Symbol(index + count),
            Self::Span(range) => Self::Span(range.start + count..range.end + count),
            Self::Apply(operation, operands) => {
                let operands = operands.iter().map(|operand| operand.shifted(count));
                Self::Apply(operation.clone(), operands.collect())
            }
            constant => constant.clone(),
        }
    }

    /// Whether this value, or one inside it, passes `test`.
    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self)
            || matches!(self, Self::Apply(_, operands) if operands.iter().any(|operand| operand.any(test)))
    }

    /// Whether evaluating it may end the parse.
    pub fn may_fail(&self) -> bool {
        self.any(&|value| matches!(value, Self::Apply(Operation::Try, _)))
    }

    /// How many constructors and actions nest in it, and so how many levels it may add to a tree.
    pub fn height(&self) -> usize {
        let Self::Apply(operation, operands) = self else {
            return 0;
        };
        let is_node = matches!(operation, Operation::Construct(..) | Operation::Call(_));
        usize::from(is_node) + operands.iter().map(Self::height).max().unwrap_or(0)
    }

    /// Calls `visit` with this value and every one inside it.
    pub fn walk(&self, visit: &mut dyn FnMut(&Self)) {
        visit(self);
        if let Self::Apply(_, operands) = self {
            operands.iter().for_each(|operand| operand.walk(visit));
        }
    }
}
