//! Quadruples `(op, left, right, result)`, and the lists of jumps that wait for a target.

use crate::types::Type;
use parsewright::Span;
use std::fmt::{self, Display};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub enum Op {
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    ToFloat,
    /// `result = left`
    Copy,
    /// `result = left[right]`
    GetElement,
    /// `result[right] = left`
    SetElement,
    /// `result = left.right`
    GetField,
    /// `result.right = left`
    SetField,
    Jump,
    JumpIfEqual,
    JumpIfNonzero,
    /// Marks the start of the function `left`.
    Function,
    /// Passes `left` to the next call.
    Argument,
    /// Takes the next argument into `result`.
    Parameter,
    /// Calls `left` with `right` arguments.
    Call,
    Return,
}

#[derive(Clone)]
pub enum Operand<'src> {
    None,
    Int(i32),
    Float(f32),
    Variable(Rc<Variable<'src>>),
    /// A field or a function.
    Name(&'src str),
    /// The number of a quadruple, from 1.
    Target(usize),
}

/// A declared variable or a temporary.
pub struct Variable<'src> {
    /// What listings call it. No other variable of its function has the same label.
    pub label: String,
    pub ty: Type<'src>,
    pub global: bool,
}

pub struct Quadruple<'src> {
    pub op: Op,
    pub left: Operand<'src>,
    pub right: Operand<'src>,
    pub result: Operand<'src>,
    /// The text to blame if it fails when run.
    pub span: Span,
}

/// The numbers of some jumps that have no target yet.
pub type Jumps = Vec<usize>;

pub fn merge(mut first: Jumps, second: Jumps) -> Jumps {
    first.extend(second);
    first
}

/// A translated program. It prints as numbered quadruples.
#[derive(Default)]
pub struct Code<'src> {
    pub quadruples: Vec<Quadruple<'src>>,
    pub globals: Vec<Rc<Variable<'src>>>,
}

impl<'src> Code<'src> {
    /// The number that the next quadruple will have.
    pub fn next(&self) -> usize {
        self.quadruples.len() + 1
    }

    pub fn emit(&mut self, op: Op, [left, right, result]: [Operand<'src>; 3], span: Span) {
        self.quadruples.push(Quadruple {
            op,
            left,
            right,
            result,
            span,
        });
    }

    /// Emits a jump with no target, and gives the list of just that jump.
    pub fn jump(&mut self, op: Op, left: Operand<'src>, right: Operand<'src>) -> Jumps {
        let list = vec![self.next()];
        self.emit(op, [left, right, Operand::None], Span::default());
        list
    }

    pub fn backpatch(&mut self, jumps: Jumps, target: usize) {
        for number in jumps {
            self.quadruples[number - 1].result = Operand::Target(target);
        }
    }

    /// Backpatches `jumps` to the next quadruple.
    pub fn land(&mut self, jumps: Jumps) {
        self.backpatch(jumps, self.next());
    }
}

impl<'src> Operand<'src> {
    pub fn ty(&self) -> Type<'src> {
        match self {
            Self::Int(_) => Type::Int,
            Self::Float(_) => Type::Float,
            Self::Variable(variable) => variable.ty.clone(),
            _ => Type::Unknown,
        }
    }
}

impl Display for Code<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        for (number, quadruple) in (1..).zip(&self.quadruples) {
            let Quadruple {
                op,
                left,
                right,
                result,
                ..
            } = quadruple;
            writeln!(f, "{number:>3}: ({op}, {left}, {right}, {result})")?;
        }
        Ok(())
    }
}

impl Display for Op {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Negate => "neg",
            Self::ToFloat => "float",
            Self::Copy => "=",
            Self::GetElement => "=[]",
            Self::SetElement => "[]=",
            Self::GetField => "=.",
            Self::SetField => ".=",
            Self::Jump => "j",
            Self::JumpIfEqual => "j==",
            Self::JumpIfNonzero => "jnz",
            Self::Function => "function",
            Self::Argument => "argument",
            Self::Parameter => "parameter",
            Self::Call => "call",
            Self::Return => "return",
        })
    }
}

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::None => f.write_str("_"),
            Self::Int(value) => write!(f, "{value}"),
            Self::Float(value) => write!(f, "{value:?}"),
            Self::Variable(variable) => f.write_str(&variable.label),
            Self::Name(name) => f.write_str(name),
            Self::Target(number) => write!(f, "{number}"),
        }
    }
}
