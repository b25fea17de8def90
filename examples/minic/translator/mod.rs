//! The parser's context: the scopes, the code so far, and the checks that actions make.

mod expressions;
mod statements;

use crate::quadruple::{Code, Jumps, Op, Operand, Variable};
use crate::types::Type;
use parsewright::{Error, Span};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

#[derive(Clone, Copy)]
pub struct Name<'src> {
    pub text: &'src str,
    pub span: Span,
}

/// A translated expression: where its value is, and where its text is.
pub struct Value<'src> {
    pub operand: Operand<'src>,
    pub span: Span,
}

/// A translated condition: its true list and its false list.
pub struct Branches {
    pub trues: Jumps,
    pub falses: Jumps,
}

/// Something that can be read or assigned.
pub enum Place<'src> {
    Variable(Value<'src>),
    /// An element or a field. `ops` get and set it.
    Part {
        ops: [Op; 2],
        whole: Operand<'src>,
        key: Operand<'src>,
        ty: Type<'src>,
        span: Span,
    },
}

#[derive(Clone)]
enum Symbol<'src> {
    Variable(Rc<Variable<'src>>),
    Function {
        parameters: Vec<Type<'src>>,
        result: Type<'src>,
    },
}

#[derive(Default)]
pub struct Translator<'src> {
    pub code: Code<'src>,
    globals: HashMap<&'src str, Symbol<'src>>,
    /// The open scopes of the current function, innermost last.
    scopes: Vec<HashMap<&'src str, Symbol<'src>>>,
    /// How often the current function has declared each name.
    declared: HashMap<&'src str, usize>,
    /// What the current function returns.
    result: Type<'src>,
    temporaries: usize,
    errors: Vec<Error>,
}

/// Declarations.
impl<'src> Translator<'src> {
    pub fn finish(self) -> Result<Code<'src>, Vec<Error>> {
        if self.errors.is_empty() {
            Ok(self.code)
        } else {
            Err(self.errors)
        }
    }

    pub fn open_scope(&mut self) {
        self.scopes.push(HashMap::new());
    }

    pub fn close_scope(&mut self) {
        self.scopes.pop();
    }

    pub fn declare(&mut self, ty: Type<'src>, name: Name<'src>) -> Operand<'src> {
        let (label, global) = (self.label(name.text), self.scopes.is_empty());
        let variable = Rc::new(Variable { label, ty, global });
        if global {
            self.code.globals.push(variable.clone());
        }
        self.enter(name, Symbol::Variable(variable.clone()));
        Operand::Variable(variable)
    }

    /// The name, with `#2`, `#3`, … if it could be taken for another variable or a temporary.
    fn label(&mut self, name: &'src str) -> String {
        let is_temporary = name
            .strip_prefix('T')
            .is_some_and(|rest| rest.parse::<usize>().is_ok());
        let taken =
            usize::from(is_temporary || name == "_") + usize::from(self.globals.contains_key(name));
        let count = self.declared.entry(name).or_insert(taken);
        *count += 1;
        if *count == 1 {
            name.to_owned()
        } else {
            format!("{name}#{count}")
        }
    }

    fn enter(&mut self, name: Name<'src>, symbol: Symbol<'src>) {
        let scope = self.scopes.last_mut().unwrap_or(&mut self.globals);
        if scope.insert(name.text, symbol).is_some() {
            self.error(
                name.span,
                format!("`{}` is already defined in this scope", name.text),
            );
        }
    }

    pub fn structure(&mut self, fields: Vec<(Type<'src>, Name<'src>)>) -> Type<'src> {
        let mut seen = HashSet::new();
        for (_, name) in fields.iter().filter(|(_, name)| !seen.insert(name.text)) {
            self.error(name.span, format!("`{}` is already a field", name.text));
        }
        Type::Struct(
            fields
                .into_iter()
                .map(|(ty, name)| (name.text, ty))
                .collect(),
        )
    }

    /// Declares the function before its body is read, so that it can call itself.
    pub fn begin_function(
        &mut self,
        result: &Type<'src>,
        name: Name<'src>,
        parameters: &[(Type<'src>, Name<'src>)],
    ) {
        let types = parameters.iter().map(|(ty, _)| ty.clone()).collect();
        self.enter(
            name,
            Symbol::Function {
                parameters: types,
                result: result.clone(),
            },
        );
        self.result = result.clone();
        self.emit(Op::Function, Operand::Name(name.text), name.span);
        self.open_scope();
        for (ty, name) in parameters {
            let parameter = self.declare(ty.clone(), *name);
            self.code.emit(
                Op::Parameter,
                [Operand::None, Operand::None, parameter],
                name.span,
            );
        }
    }

    /// The last return gives the jumps out of the last statement somewhere to land.
    pub fn end_function(&mut self) {
        self.emit(Op::Return, Operand::None, Span::default());
        self.close_scope();
        self.declared.clear();
    }
}

/// What the actions share.
impl<'src> Translator<'src> {
    fn find(&mut self, name: Name) -> Option<Symbol<'src>> {
        let mut scopes = self.scopes.iter().rev().chain(Some(&self.globals));
        let symbol = scopes.find_map(|scope| scope.get(name.text)).cloned();
        if symbol.is_none() {
            self.error(name.span, format!("`{}` is not defined", name.text));
        }
        symbol
    }

    /// The value's type, which must be a number's.
    fn number(&mut self, value: &Value<'src>) -> Type<'src> {
        match value.operand.ty() {
            ty @ (Type::Int | Type::Float) => ty,
            _ => self.mismatch(value, "a number").operand.ty(),
        }
    }

    /// Brings two numbers to one type.
    fn balance(
        &mut self,
        left: Value<'src>,
        right: Value<'src>,
    ) -> (Type<'src>, Operand<'src>, Operand<'src>) {
        let ty = match (self.number(&left), self.number(&right)) {
            (Type::Unknown, _) | (_, Type::Unknown) => Type::Unknown,
            (Type::Int, Type::Int) => Type::Int,
            _ => Type::Float,
        };
        (
            ty.clone(),
            self.convert(left, &ty),
            self.convert(right, &ty),
        )
    }

    /// An int may become a float. Any other types must be the same.
    fn convert(&mut self, value: Value<'src>, wanted: &Type<'src>) -> Operand<'src> {
        let converted = match (value.operand.ty(), wanted) {
            (Type::Int, Type::Float) => self.compute(
                Op::ToFloat,
                value.operand,
                Operand::None,
                Type::Float,
                value.span,
            ),
            (found, _) if found == *wanted || *wanted == Type::Unknown => value,
            _ => self.mismatch(&value, &format!("`{wanted}`")),
        };
        converted.operand
    }

    /// Emits a quadruple whose result is a new temporary.
    fn compute(
        &mut self,
        op: Op,
        left: Operand<'src>,
        right: Operand<'src>,
        ty: Type<'src>,
        span: Span,
    ) -> Value<'src> {
        self.temporaries += 1;
        let label = format!("T{}", self.temporaries);
        let operand = Operand::Variable(Rc::new(Variable {
            label,
            ty,
            global: false,
        }));
        self.code.emit(op, [left, right, operand.clone()], span);
        Value { operand, span }
    }

    /// Emits a quadruple with one operand and no result.
    fn emit(&mut self, op: Op, operand: Operand<'src>, span: Span) {
        self.code
            .emit(op, [operand, Operand::None, Operand::None], span);
    }

    fn mismatch(&mut self, value: &Value<'src>, wanted: &str) -> Value<'src> {
        match value.operand.ty() {
            Type::Unknown => faulty(value.span),
            found => self.error(value.span, format!("expected {wanted}, found `{found}`")),
        }
    }

    fn error(&mut self, span: Span, message: String) -> Value<'src> {
        self.errors.push(Error::custom(span, message));
        faulty(span)
    }
}

fn faulty<'src>(span: Span) -> Value<'src> {
    Value {
        operand: Operand::None,
        span,
    }
}
