//! Writes the LLVM instructions of one function. Operations on constants are folded, which is how
//! globals get their values.
//!
//! Pointers are written `i32*`, which LLVM 14 needs and later versions read as `ptr`.

use crate::syntax::{Operator, Type};
use std::fmt::{self, Display};

#[derive(Clone, Copy, PartialEq)]
pub enum Value {
    Int(i32),
    Float(f32),
    Register(Type, usize),
}

impl Value {
    pub fn zero(ty: Type) -> Self {
        if ty == Type::Float {
            Self::Float(0.0)
        } else {
            Self::Int(0)
        }
    }

    pub fn ty(self) -> Type {
        match self {
            Self::Int(_) => Type::Int,
            Self::Float(_) => Type::Float,
            Self::Register(ty, _) => ty,
        }
    }

    pub fn is_constant(self) -> bool {
        !matches!(self, Self::Register(..))
    }

    /// As an operand with its type: `i32 1`.
    pub fn typed(self) -> String {
        format!("{} {self}", llvm(self.ty()))
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Int(value) => write!(f, "{value}"),
            // LLVM takes a decimal only if it is exact, but always the bits of the same double.
            Self::Float(value) => write!(f, "{:#018X}", f64::from(value).to_bits()),
            Self::Register(_, number) => write!(f, "%t{number}"),
        }
    }
}

pub fn llvm(ty: Type) -> &'static str {
    match ty {
        Type::Int => "i32",
        Type::Float => "float",
        Type::Void => "void",
    }
}

/// Prints as the blocks of a function.
#[derive(Default)]
pub struct Body {
    slots: String,
    code: String,
    /// Whether the current block has ended, with a jump or a return.
    ended: bool,
    count: usize,
}

impl Body {
    /// A number that no other register, label or slot of the function has.
    pub fn number(&mut self) -> usize {
        self.count += 1;
        self.count
    }

    /// Room for a local variable, made in the entry block.
    pub fn slot(&mut self, name: &str, ty: Type) -> String {
        let address = format!("%{name}.{}", self.number());
        self.slots += &format!("  {address} = alloca {}\n", llvm(ty));
        address
    }

    pub fn label(&mut self, label: &str) {
        self.jump(label);
        self.code += &format!("{label}:\n");
        self.ended = false;
    }

    pub fn emit(&mut self, instruction: &str) {
        if self.ended {
            let label = format!("dead{}", self.number());
            self.label(&label);
        }
        self.code += &format!("  {instruction}\n");
    }

    pub fn compute(&mut self, ty: Type, instruction: &str) -> Value {
        let result = Value::Register(ty, self.number());
        self.emit(&format!("{result} = {instruction}"));
        result
    }

    /// Ends the current block, unless it has ended.
    fn end(&mut self, instruction: &str) {
        if !self.ended {
            self.emit(instruction);
            self.ended = true;
        }
    }

    pub fn jump(&mut self, label: &str) {
        self.end(&format!("br label %{label}"));
    }

    pub fn branch(&mut self, condition: Value, yes: &str, no: &str) {
        let bit = self.instruction(condition, Operator::Unequal, Value::zero(condition.ty()));
        self.end(&format!("br i1 {bit}, label %{yes}, label %{no}"));
    }

    pub fn leave(&mut self, value: Option<Value>) {
        self.end(&format!(
            "ret {}",
            value.map_or("void".into(), Value::typed)
        ));
    }

    pub fn load(&mut self, ty: Type, address: &str) -> Value {
        self.compute(ty, &format!("load {0}, {0}* {address}", llvm(ty)))
    }

    pub fn store(&mut self, value: Value, address: &str) {
        self.emit(&format!(
            "store {}, {}* {address}",
            value.typed(),
            llvm(value.ty())
        ));
    }

    pub fn convert(&mut self, value: Value, ty: Type) -> Value {
        match (value, ty) {
            (Value::Int(value), Type::Float) => Value::Float(value as f32),
            (Value::Float(value), Type::Int) => Value::Int(value as i32),
            (Value::Register(Type::Int, _), Type::Float) => {
                self.compute(ty, &format!("sitofp i32 {value} to float"))
            }
            (Value::Register(Type::Float, _), Type::Int) => {
                self.compute(ty, &format!("fptosi float {value} to i32"))
            }
            _ => value,
        }
    }

    pub fn negate(&mut self, value: Value) -> Value {
        // Negative zero, since 0.0 - 0.0 is not -0.0.
        let zero = if value.ty() == Type::Float {
            Value::Float(-0.0)
        } else {
            Value::Int(0)
        };
        self.binary(zero, Operator::Subtract, value)
    }

    /// With C's conversions: a float makes the other operand one, and a comparison gives an int.
    pub fn binary(&mut self, left: Value, operator: Operator, right: Value) -> Value {
        let ty = if left.ty() == right.ty() {
            left.ty()
        } else {
            Type::Float
        };
        let (left, right) = (self.convert(left, ty), self.convert(right, ty));
        fold(left, operator, right).unwrap_or_else(|| {
            let result = self.instruction(left, operator, right);
            if mnemonics(operator)[0].starts_with("icmp") {
                self.compute(Type::Int, &format!("zext i1 {result} to i32"))
            } else {
                result
            }
        })
    }

    fn instruction(&mut self, left: Value, operator: Operator, right: Value) -> Value {
        let mnemonic = mnemonics(operator)[usize::from(left.ty() == Type::Float)];
        self.compute(left.ty(), &format!("{mnemonic} {}, {right}", left.typed()))
    }
}

impl Display for Body {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "entry:\n{}{}", self.slots, self.code)
    }
}

/// The instruction for ints, and the one for floats.
fn mnemonics(operator: Operator) -> [&'static str; 2] {
    match operator {
        Operator::Add => ["add", "fadd"],
        Operator::Subtract => ["sub", "fsub"],
        Operator::Multiply => ["mul", "fmul"],
        Operator::Divide => ["sdiv", "fdiv"],
        Operator::Remainder => ["srem", "frem"],
        Operator::Equal => ["icmp eq", "fcmp oeq"],
        Operator::Unequal => ["icmp ne", "fcmp une"],
        Operator::Less => ["icmp slt", "fcmp olt"],
        Operator::Greater => ["icmp sgt", "fcmp ogt"],
        Operator::AtMost => ["icmp sle", "fcmp ole"],
        Operator::AtLeast => ["icmp sge", "fcmp oge"],
    }
}

fn fold(left: Value, operator: Operator, right: Value) -> Option<Value> {
    use Value::{Float, Int};
    Some(match (left, operator, right) {
        (Int(a), Operator::Add, Int(b)) => Int(a.wrapping_add(b)),
        (Int(a), Operator::Subtract, Int(b)) => Int(a.wrapping_sub(b)),
        (Int(a), Operator::Multiply, Int(b)) => Int(a.wrapping_mul(b)),
        (Int(a), Operator::Divide, Int(b)) => Int(a.checked_div(b)?),
        (Int(a), Operator::Remainder, Int(b)) => Int(a.checked_rem(b)?),
        (Float(a), Operator::Add, Float(b)) => Float(a + b),
        (Float(a), Operator::Subtract, Float(b)) => Float(a - b),
        (Float(a), Operator::Multiply, Float(b)) => Float(a * b),
        (Float(a), Operator::Divide, Float(b)) => Float(a / b),
        (Int(a), _, Int(b)) => compare(a, operator, b)?,
        (Float(a), _, Float(b)) => compare(a, operator, b)?,
        _ => return None,
    })
}

fn compare<T: PartialOrd>(a: T, operator: Operator, b: T) -> Option<Value> {
    let holds = match operator {
        Operator::Equal => a == b,
        Operator::Unequal => a != b,
        Operator::Less => a < b,
        Operator::Greater => a > b,
        Operator::AtMost => a <= b,
        Operator::AtLeast => a >= b,
        _ => return None,
    };
    Some(Value::Int(holds.into()))
}
