//! The visitor: one walk over the tree checks names and types, and writes the IR.

use crate::ir::{Body, Value, llvm};
use crate::symbols::{Kind, Symbol, Symbols};
use crate::syntax::{
    BlockItem, Declaration, Expr, Function, Item, Name, Operator, Program, Statement, Type,
};
use parsewright::{Error, Span};

/// The module as text, and the symbol table.
pub fn compile<'src>(program: &Program<'src>) -> Result<(String, Symbols<'src>), Vec<Error>> {
    let mut compiler = Compiler {
        symbols: Symbols::default(),
        module: String::new(),
        body: Body::default(),
        result: Type::Void,
        errors: Vec::new(),
    };
    compiler.symbols.open();
    for item in &program.0 {
        match item {
            Item::Declaration(declaration) => compiler.visit_declaration(declaration),
            Item::Function(function) => compiler.visit_function(function),
        }
    }
    if compiler.errors.is_empty() {
        Ok((compiler.module, compiler.symbols))
    } else {
        Err(compiler.errors)
    }
}

/// Stands in for a faulty expression. It suits every use, so one fault gives one error.
const FAULTY: Value = Value::Int(1);

struct Compiler<'src> {
    symbols: Symbols<'src>,
    module: String,
    /// The code of the current function, and the type of its result.
    body: Body,
    result: Type,
    errors: Vec<Error>,
}

impl<'src> Compiler<'src> {
    fn visit_declaration(&mut self, declaration: &Declaration<'src>) {
        let Declaration { constant, ty, .. } = *declaration;
        let kind = if constant {
            Kind::Constant
        } else {
            Kind::Variable
        };
        for &(name, ref initialiser) in &declaration.names {
            let address = self.declare(name, kind.clone(), ty);
            let value = match initialiser {
                Some(initialiser) => self.visit_as(initialiser, ty),
                None => Value::zero(ty),
            };
            if constant && initialiser.is_none() {
                self.fault(name, "is a constant, so it needs a value");
            } else if constant && value.is_constant() {
                self.symbols.define(value);
            }
            if !self.symbols.is_global() {
                self.body.store(value, &address);
            } else if value.is_constant() {
                let class = if constant { "constant" } else { "global" };
                self.module += &format!("{address} = {class} {}\n", value.typed());
            } else {
                self.fault(name, "is global, so its value must be a constant");
            }
        }
    }

    fn visit_function(&mut self, function: &Function<'src>) {
        let types = function.parameters.iter().map(|&(ty, _)| ty).collect();
        let address = self.declare(function.name, Kind::Function(types), function.result);
        (self.body, self.result) = (Body::default(), function.result);
        self.symbols.open();
        let mut parameters = Vec::new();
        for &(ty, name) in &function.parameters {
            let argument = Value::Register(ty, self.body.number());
            let slot = self.declare(name, Kind::Parameter, ty);
            self.body.store(argument, &slot);
            parameters.push(argument.typed());
        }
        self.visit_items(&function.body);
        self.symbols.close();
        self.body
            .leave((self.result != Type::Void).then(|| Value::zero(self.result)));
        let (result, parameters) = (llvm(self.result), parameters.join(", "));
        self.module += &format!(
            "\ndefine {result} {address}({parameters}) {{\n{}}}\n",
            self.body
        );
    }

    fn visit_items(&mut self, items: &[BlockItem<'src>]) {
        for item in items {
            match item {
                BlockItem::Declaration(declaration) => self.visit_declaration(declaration),
                BlockItem::Statement(statement) => self.visit_statement(statement),
            }
        }
    }

    fn visit_statement(&mut self, statement: &Statement<'src>) {
        match statement {
            Statement::Assign(name, value) => self.visit_assignment(*name, value),
            Statement::Expr(Expr::Call(name, arguments)) => _ = self.visit_call(*name, arguments),
            Statement::Expr(value) => _ = self.visit_expr(value),
            Statement::Empty => {}
            Statement::Block(items) => {
                self.symbols.open();
                self.visit_items(items);
                self.symbols.close();
            }
            Statement::If(condition, then, otherwise) => {
                self.visit_if(condition, then, otherwise.as_deref());
            }
            Statement::Return(value, span) => {
                if value.is_none() != (self.result == Type::Void) {
                    self.error(
                        *span,
                        format!("this function returns {}", self.result.keyword()),
                    );
                }
                let value = value
                    .as_ref()
                    .map(|value| self.visit_as(value, self.result));
                self.body.leave(value);
            }
        }
    }

    fn visit_assignment(&mut self, name: Name, value: &Expr) {
        let value = self.visit_expr(value);
        let Some(symbol) = self.variable(name) else {
            return;
        };
        if symbol.kind == Kind::Constant {
            self.fault(name, "is a constant, so it cannot be assigned");
        }
        let value = self.body.convert(value, symbol.ty);
        self.body.store(value, &symbol.address);
    }

    fn visit_if(
        &mut self,
        condition: &Expr,
        then: &Statement<'src>,
        otherwise: Option<&Statement<'src>>,
    ) {
        let condition = self.visit_expr(condition);
        let number = self.body.number();
        let [yes, no, end] = ["then", "else", "end"].map(|label| format!("{label}{number}"));
        self.body.branch(
            condition,
            &yes,
            if otherwise.is_some() { &no } else { &end },
        );
        self.body.label(&yes);
        self.visit_statement(then);
        if let Some(otherwise) = otherwise {
            self.body.jump(&end);
            self.body.label(&no);
            self.visit_statement(otherwise);
        }
        self.body.label(&end);
    }

    fn visit_expr(&mut self, expr: &Expr) -> Value {
        match expr {
            Expr::Binary(left, operator, right, span) => {
                self.visit_binary(left, *operator, right, *span)
            }
            Expr::And(left, right) => self.visit_short_circuit(left, right, false),
            Expr::Or(left, right) => self.visit_short_circuit(left, right, true),
            Expr::Plus(operand) => self.visit_expr(operand),
            // The least int has no positive counterpart.
            Expr::Negate(operand) if matches!(**operand, Expr::Integer(0x8000_0000, _)) => {
                Value::Int(i32::MIN)
            }
            Expr::Negate(operand) => {
                let operand = self.visit_expr(operand);
                self.body.negate(operand)
            }
            Expr::Not(operand) => self.visit_against_zero(operand, Operator::Equal),
            Expr::Call(name, arguments) => self
                .visit_call(*name, arguments)
                .unwrap_or_else(|| self.fault(*name, "returns no value")),
            Expr::Variable(name) => match self.variable(*name) {
                Some(Symbol {
                    known: Some(value), ..
                }) => value,
                Some(symbol) => self.body.load(symbol.ty, &symbol.address),
                None => FAULTY,
            },
            Expr::Integer(value, span) => match i32::try_from(*value) {
                Ok(value) => Value::Int(value),
                Err(_) => self.error(*span, "this is too large for an int".into()),
            },
            Expr::Real(value) => Value::Float(*value),
        }
    }

    fn visit_as(&mut self, expr: &Expr, ty: Type) -> Value {
        let value = self.visit_expr(expr);
        self.body.convert(value, ty)
    }

    fn visit_against_zero(&mut self, expr: &Expr, comparison: Operator) -> Value {
        let value = self.visit_expr(expr);
        self.body.binary(value, comparison, Value::Int(0))
    }

    fn visit_binary(&mut self, left: &Expr, operator: Operator, right: &Expr, span: Span) -> Value {
        let (left, right) = (self.visit_expr(left), self.visit_expr(right));
        if operator == Operator::Remainder && [left.ty(), right.ty()].contains(&Type::Float) {
            return self.error(span, "`%` takes two ints".into());
        }
        self.body.binary(left, operator, right)
    }

    /// If the left side's truth is `decisive`, that is the result, and the right side is not run.
    fn visit_short_circuit(&mut self, left: &Expr, right: &Expr, decisive: bool) -> Value {
        let left = self.visit_against_zero(left, Operator::Unequal);
        let number = self.body.number();
        let [rest, end] = ["right", "end"].map(|label| format!("{label}{number}"));
        let slot = self.body.slot("truth", Type::Int);
        self.body.store(left, &slot);
        let (yes, no) = if decisive {
            (&end, &rest)
        } else {
            (&rest, &end)
        };
        self.body.branch(left, yes, no);
        self.body.label(&rest);
        let right = self.visit_against_zero(right, Operator::Unequal);
        self.body.store(right, &slot);
        self.body.label(&end);
        match (left, right) {
            (Value::Int(truth), _) if truth == i32::from(decisive) => left,
            (Value::Int(_), Value::Int(_)) => right,
            _ => self.body.load(Type::Int, &slot),
        }
    }

    /// Gives `None` for a void function.
    fn visit_call(&mut self, name: Name, arguments: &[Expr]) -> Option<Value> {
        let values: Vec<_> = arguments
            .iter()
            .map(|value| self.visit_expr(value))
            .collect();
        let Some(function) = self.find(name) else {
            return Some(FAULTY);
        };
        let Kind::Function(types) = function.kind else {
            return Some(self.fault(name, "is not a function"));
        };
        if types.len() != values.len() {
            let (wanted, given) = (types.len(), values.len());
            let plural = if wanted == 1 { "" } else { "s" };
            return Some(self.fault(
                name,
                &format!("takes {wanted} argument{plural}, not {given}"),
            ));
        }
        let operands: Vec<_> = std::iter::zip(values, types)
            .map(|(value, ty)| self.body.convert(value, ty).typed())
            .collect();
        let call = format!(
            "call {} {}({})",
            llvm(function.ty),
            function.address,
            operands.join(", ")
        );
        if function.ty == Type::Void {
            self.body.emit(&call);
            return None;
        }
        Some(self.body.compute(function.ty, &call))
    }

    /// Enters a name in the innermost scope, and gives its address.
    fn declare(&mut self, name: Name<'src>, kind: Kind, ty: Type) -> String {
        if ty == Type::Void && !matches!(kind, Kind::Function(_)) {
            self.fault(name, "cannot be void");
        }
        let address = if self.symbols.is_global() {
            format!("@{}", name.text)
        } else {
            self.body.slot(name.text, ty)
        };
        let symbol = Symbol {
            name,
            kind,
            ty,
            address: address.clone(),
            known: None,
        };
        if !self.symbols.declare(symbol) {
            self.fault(name, "is already defined in this scope");
        }
        address
    }

    fn find(&mut self, name: Name) -> Option<Symbol<'src>> {
        let symbol = self.symbols.find(name.text).cloned();
        if symbol.is_none() {
            self.fault(name, "is not defined");
        }
        symbol
    }

    fn variable(&mut self, name: Name) -> Option<Symbol<'src>> {
        let symbol = self.find(name)?;
        if let Kind::Function(_) = symbol.kind {
            self.fault(name, "is a function, not a variable");
            return None;
        }
        Some(symbol)
    }

    fn fault(&mut self, name: Name, complaint: &str) -> Value {
        self.error(name.span, format!("`{}` {complaint}", name.text))
    }

    fn error(&mut self, span: Span, message: String) -> Value {
        self.errors.push(Error::custom(span, message));
        FAULTY
    }
}
