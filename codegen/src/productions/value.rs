//! The expressions that make a production's value from its symbols.

use super::{ActionId, CellPath};
use crate::model::{Conversion, Function, RuleId, Type};
use crate::syntax::definition::Constructor;
use proc_macro2::Span;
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
    /// `None`, `false` or an empty collection, for a field that no symbol fills. The field is at this span.
    NoSymbol(Span),
    /// What makes a constructor use a field's default.
    UseDefault,
    /// The `Option` that is taken from a cell of a record, which is the value of the symbol at this index.
    Cell(usize, CellPath),
    /// Inside [`Operation::IfSome`], the contents of the option.
    Matched,
    /// An operation on other values, which are evaluated in order.
    Apply(Operation, Vec<Value>),
}

#[derive(Clone)]
pub enum Operation {
    Some,
    Tuple,
    /// Drops its operands, which have these types, and gives `()`.
    Discard(Rc<[Type]>),
    /// Converts for this parameter of a constructor, or else for a rule that passes its value on.
    Convert(Rc<Conversion>, Option<Slot>),
    Unwrap,
    UnwrapOrDefault,
    /// Takes an option of this type. Only if it is `Some` the second operand is evaluated, and
    /// otherwise the third.
    IfSome(Type),
    /// Takes a value and a record, and gives the record with the value in this cell.
    Store(CellPath),
    /// Evaluates its first operand, and gives the second.
    Sequence,
    Construct(RuleId, Rc<Constructor>),
    /// Calls a field's function, which gives a `Result`.
    With(Rc<FieldCall>),
    Call(ActionId),
    /// Takes an action's `Result` and a span. An `Err` ends the parse with an error there.
    /// If the result has the wrong type, rustc points at this place in the source.
    Try(Span),
}

/// A call of `#[field(with = …)]`.
pub struct FieldCall {
    pub function: Rc<Function>,
    /// The type of its argument.
    pub given: Type,
    pub slot: Slot,
}

/// One parameter of a constructor.
#[derive(Clone)]
pub struct Slot {
    pub rule: RuleId,
    pub constructor: Rc<Constructor>,
    pub index: usize,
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
            Self::Cell(index, path) => Self::Cell(index + count, path.clone()),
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

    /// Whether evaluating it runs a user's action or function.
    pub fn has_effect(&self) -> bool {
        self.any(&|value| {
            matches!(
                value,
                Self::Apply(Operation::Call(_) | Operation::With(_), _)
            )
        })
    }

    /// Whether evaluating it may end the parse.
    pub fn may_fail(&self) -> bool {
        self.any(&|value| matches!(value, Self::Apply(Operation::Try(_), _)))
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
