//! The value that the tails of a factored rule share: a tuple with an `Option` for each value and
//! span that the rule's own production needs from them.

use super::expansion::{Part, Sequence};
use super::tails::Operand;
use super::{Operation, Value};
use crate::model::{Alternative, Build, CaptureId, Filler, Input, Type};
use parsewright_support::protocol::MAX_TUPLE_SHAPE;
use std::rc::Rc;

pub struct Record {
    cells: Vec<Cell>,
    /// The index of the first operand that the tails derive.
    first_operand: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Source {
    /// The operand at this index.
    Operand(usize),
    Capture(CaptureId),
}

struct Cell {
    source: Source,
    is_span: bool,
    value: Type,
    /// Whether the source's value where it matches nothing is the type's default, and so need not be stored.
    has_default: bool,
}

/// The indices that lead to a cell. Long tuples lack `Default`, so the cells are in nested short ones.
pub type CellPath = Rc<[usize]>;

impl Record {
    /// `head` is what comes before `first_operand`.
    pub fn new(
        alternative: &Alternative,
        operands: &[Operand],
        first_operand: usize,
        head: &Sequence,
    ) -> Self {
        let mut cells = Vec::new();
        let mut add = |source, value: Option<&Type>, wants_span: bool, has_default| {
            let cell = |is_span, value, has_default| Cell {
                source,
                is_span,
                value,
                has_default,
            };
            cells.extend(value.map(|value| cell(false, value.clone(), has_default)));
            cells.extend(wants_span.then(|| cell(true, Type::span(), false)));
        };
        for (index, operand) in operands.iter().enumerate().skip(first_operand) {
            let has_default = operand
                .expansions
                .iter()
                .any(|form| form.value.as_ref().is_some_and(is_default));
            add(
                Source::Operand(index),
                operand.value.as_ref(),
                operand.wants_span,
                has_default,
            );
        }
        if let Build::Construct(_, arguments) = &alternative.build {
            for argument in arguments {
                let Input::Captures(captures) = &argument.input else {
                    continue;
                };
                for (id, filling) in captures
                    .iter()
                    .filter(|(id, _)| head.captured(*id).is_none())
                {
                    add(
                        Source::Capture(*id),
                        Some(&filling.given),
                        matches!(filling.by, Filler::Function(_)),
                        false,
                    );
                }
            }
        }
        Self {
            cells,
            first_operand,
        }
    }

    pub fn value_type(&self) -> Type {
        let mut level: Vec<Type> = self
            .cells
            .iter()
            .map(|cell| Type::Option(cell.value.clone().into()))
            .collect();
        while level.len() > MAX_TUPLE_SHAPE {
            level = level
                .chunks(MAX_TUPLE_SHAPE)
                .map(|chunk| Type::Tuple(chunk.to_vec()))
                .collect();
        }
        Type::Tuple(level)
    }

    fn find(&self, source: Source, is_span: bool) -> Option<(&Cell, CellPath)> {
        let position = self
            .cells
            .iter()
            .position(|cell| cell.source == source && cell.is_span == is_span)?;
        let (mut path, mut index, mut count) = (Vec::new(), position, self.cells.len());
        while count > MAX_TUPLE_SHAPE {
            path.insert(0, index % MAX_TUPLE_SHAPE);
            (index, count) = (index / MAX_TUPLE_SHAPE, count.div_ceil(MAX_TUPLE_SHAPE));
        }
        path.insert(0, index);
        Some((&self.cells[position], path.into()))
    }

    /// `record` with what is wanted of `part` stored in it.
    pub fn store(&self, mut record: Value, source: Source, part: &Part) -> Value {
        for (is_span, value) in [(false, part.value.as_ref()), (true, Some(&part.span))] {
            let Some(((cell, path), value)) = self.find(source, is_span).zip(value) else {
                continue;
            };
            if !(cell.has_default && is_default(value)) {
                record = Value::Apply(Operation::Store(path), vec![value.clone(), record]);
            }
        }
        record
    }

    /// Completes `sequence`, whose last symbol is a tail, with the parts that come from the record.
    pub fn add_parts(&self, sequence: &mut Sequence, operands: &[Operand]) {
        let tail = sequence.symbols.len() - 1;
        let take = |source, is_span| {
            let (cell, path) = self.find(source, is_span)?;
            let unwrap = if cell.has_default {
                Operation::UnwrapOrDefault
            } else {
                Operation::Unwrap
            };
            Some((Value::Cell(tail, path), unwrap))
        };
        let unwrapped =
            |source, is_span| take(source, is_span).map(|(cell, unwrap)| cell.then(unwrap));
        let span = |source| unwrapped(source, true).unwrap_or_else(Value::unit);
        for source in (self.first_operand..operands.len()).map(Source::Operand) {
            let (value, span) = (unwrapped(source, false), span(source));
            sequence.parts.push(Part { value, span });
        }
        for cell in self.cells.iter().filter(|cell| !cell.is_span) {
            if let Source::Capture(id) = cell.source {
                let value = take(cell.source, false).map(|(cell, _)| cell);
                sequence.maybe_captured.push((
                    id,
                    Part {
                        value,
                        span: span(cell.source),
                    },
                ));
            }
        }
    }
}

fn is_default(value: &Value) -> bool {
    matches!(value, Value::Absent(_) | Value::EmptyList(_))
}
