//! Runs quadruples. Everything starts as zero, and an array has every index from 0 on. Assignment
//! copies a struct, but shares an array.

use crate::quadruple::{Code, Op, Operand, Quadruple};
use crate::types::Type;
use parsewright::{Error, Span};
use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap, VecDeque};
use std::fmt::{self, Display};
use std::rc::Rc;

const MAX_CALL_DEPTH: usize = 100_000;

/// A clone is the same array or struct, so that `a[i].x = 1` can go by way of a temporary.
#[derive(Clone)]
enum Datum<'a> {
    Int(i32),
    Float(f32),
    Array(Rc<RefCell<BTreeMap<i32, Self>>>),
    Struct(Rc<RefCell<BTreeMap<&'a str, Self>>>),
}

type Memory<'a> = HashMap<&'a str, Datum<'a>>;

#[derive(Default)]
struct Machine<'a> {
    globals: Memory<'a>,
    locals: Memory<'a>,
    /// The number of each call in progress, and its caller's locals.
    calls: Vec<(usize, Memory<'a>)>,
    arguments: VecDeque<Datum<'a>>,
}

/// Calls `main`, and lists the globals and its result.
pub fn run(code: &Code) -> Result<String, Error> {
    let functions: HashMap<_, _> = (1..)
        .zip(&code.quadruples)
        .filter(|(_, quadruple)| quadruple.op == Op::Function)
        .map(|(number, quadruple)| (quadruple.left.to_string(), number))
        .collect();
    let no_main = || Error::custom(Span::default(), "there is no function `main` to run");
    let mut next = *functions.get("main").ok_or_else(no_main)?;
    let mut machine = Machine::default();
    let result = loop {
        let quadruple = &code.quadruples[next - 1];
        let fail = |message: &str| Error::custom(quadruple.span, message);
        next = match quadruple.op {
            Op::Call if machine.calls.len() == MAX_CALL_DEPTH => {
                return Err(fail(&format!("calls nest deeper than {MAX_CALL_DEPTH}")));
            }
            Op::Call => {
                machine
                    .calls
                    .push((next, std::mem::take(&mut machine.locals)));
                functions[&quadruple.left.to_string()]
            }
            Op::Return => {
                let value = machine.get(&quadruple.left);
                let Some((call, locals)) = machine.calls.pop() else {
                    break value;
                };
                machine.locals = locals;
                let Quadruple { result, span, .. } = &code.quadruples[call - 1];
                let no_value = || Error::custom(*span, "this call ended without `return`");
                machine.set(result, value.ok_or_else(no_value)?.copy());
                call + 1
            }
            _ => machine.step(quadruple).map_err(fail)?.unwrap_or(next + 1),
        };
    };
    let mut report = String::new();
    for global in &code.globals {
        let value = machine.globals.remove(global.label.as_str());
        report += &format!(
            "{} = {}\n",
            global.label,
            value.unwrap_or_else(|| Datum::zero(&global.ty))
        );
    }
    Ok(report + &result.map_or(String::new(), |result| format!("main() = {result}\n")))
}

impl<'a> Machine<'a> {
    /// Runs anything but a call or a return, and gives the target if it jumps.
    fn step(&mut self, quadruple: &'a Quadruple) -> Result<Option<usize>, &'static str> {
        use Datum::{Array, Float, Int, Struct};
        let Quadruple {
            op,
            left,
            right,
            result,
            ..
        } = quadruple;
        let (a, b) = (self.get(left), self.get(right));
        if let Operand::Target(target) = *result {
            let taken = match (a, b) {
                (Some(Int(a)), Some(Int(b))) => a == b,
                (Some(Float(a)), Some(Float(b))) => a == b,
                (Some(Int(a)), _) => a != 0,
                (Some(Float(a)), _) => a != 0.0,
                _ => true,
            };
            return Ok(taken.then_some(target));
        }
        let value = match (op, a, b) {
            (Op::Function, ..) => return Ok(None),
            (Op::Argument, Some(a), _) => {
                self.arguments.push_back(a.copy());
                return Ok(None);
            }
            (Op::Parameter, ..) => self
                .arguments
                .pop_front()
                .unwrap_or_else(|| Datum::zero(&result.ty())),
            (Op::Copy, Some(a), _) => a.copy(),
            (Op::ToFloat, Some(Int(a)), _) => Float(a as f32),
            (Op::Negate, Some(Int(a)), _) => Int(a.wrapping_neg()),
            (Op::Negate, Some(Float(a)), _) => Float(-a),
            (Op::Add, Some(Int(a)), Some(Int(b))) => Int(a.wrapping_add(b)),
            (Op::Subtract, Some(Int(a)), Some(Int(b))) => Int(a.wrapping_sub(b)),
            (Op::Multiply, Some(Int(a)), Some(Int(b))) => Int(a.wrapping_mul(b)),
            (Op::Divide, _, Some(Int(0))) => return Err("division by zero"),
            (Op::Divide, Some(Int(a)), Some(Int(b))) => Int(a.wrapping_div(b)),
            (Op::Add, Some(Float(a)), Some(Float(b))) => Float(a + b),
            (Op::Subtract, Some(Float(a)), Some(Float(b))) => Float(a - b),
            (Op::Multiply, Some(Float(a)), Some(Float(b))) => Float(a * b),
            (Op::Divide, Some(Float(a)), Some(Float(b))) => Float(a / b),
            (Op::GetElement | Op::SetElement, _, Some(Int(..0))) => {
                return Err("the index is negative");
            }
            (Op::GetElement, Some(Array(elements)), Some(Int(index))) => {
                let mut elements = elements.borrow_mut();
                elements
                    .entry(index)
                    .or_insert_with(|| Datum::zero(&result.ty()))
                    .clone()
            }
            (Op::GetField, Some(Struct(fields)), _) => fields.borrow()[&*right.to_string()].clone(),
            (Op::SetElement | Op::SetField, Some(a), index) => {
                let value = a.copy();
                match (self.get(result), index, right) {
                    (Some(Array(all)), Some(Int(index)), _) => {
                        all.borrow_mut().insert(index, value)
                    }
                    (Some(Struct(all)), _, Operand::Name(name)) => {
                        all.borrow_mut().insert(name, value)
                    }
                    _ => unreachable!("the types were checked"),
                };
                return Ok(None);
            }
            _ => unreachable!("the types were checked"),
        };
        self.set(result, value);
        Ok(None)
    }

    fn get(&mut self, operand: &'a Operand) -> Option<Datum<'a>> {
        match operand {
            Operand::Int(value) => Some(Datum::Int(*value)),
            Operand::Float(value) => Some(Datum::Float(*value)),
            Operand::Variable(variable) => {
                let entry = self.memory(variable.global).entry(&variable.label);
                Some(entry.or_insert_with(|| Datum::zero(&variable.ty)).clone())
            }
            _ => None,
        }
    }

    fn set(&mut self, operand: &'a Operand, value: Datum<'a>) {
        if let Operand::Variable(variable) = operand {
            self.memory(variable.global).insert(&variable.label, value);
        }
    }

    fn memory(&mut self, global: bool) -> &mut Memory<'a> {
        if global {
            &mut self.globals
        } else {
            &mut self.locals
        }
    }
}

impl<'a> Datum<'a> {
    fn zero(ty: &Type<'a>) -> Self {
        match ty {
            Type::Int | Type::Unknown => Self::Int(0),
            Type::Float => Self::Float(0.0),
            Type::Array(_) => Self::Array(Rc::default()),
            Type::Struct(fields) => {
                Self::structure(fields.iter().map(|(name, ty)| (*name, Self::zero(ty))))
            }
        }
    }

    /// What assignment stores.
    fn copy(&self) -> Self {
        match self {
            Self::Struct(fields) => Self::structure(
                fields
                    .borrow()
                    .iter()
                    .map(|(name, field)| (*name, field.copy())),
            ),
            _ => self.clone(),
        }
    }

    fn structure(fields: impl Iterator<Item = (&'a str, Self)>) -> Self {
        Self::Struct(Rc::new(RefCell::new(fields.collect())))
    }
}

impl Display for Datum<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fn parts(all: &BTreeMap<impl Display, Datum>) -> String {
            let parts: Vec<_> = all
                .iter()
                .map(|(key, part)| format!("{key}: {part}"))
                .collect();
            parts.join(", ")
        }
        match self {
            Self::Int(value) => write!(f, "{value}"),
            Self::Float(value) => write!(f, "{value:?}"),
            Self::Array(elements) => write!(f, "[{}]", parts(&elements.borrow())),
            Self::Struct(fields) => write!(f, "{{{}}}", parts(&fields.borrow())),
        }
    }
}
