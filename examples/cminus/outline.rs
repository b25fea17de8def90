//! The tree as indented text.

use crate::syntax::{BlockItem, Declaration, Expr, Function, Item, Program, Statement};
use std::fmt::Display;

pub fn outline(program: &Program) -> String {
    let mut outline = Outline::default();
    for item in &program.0 {
        match item {
            Item::Declaration(declaration) => outline.declaration(declaration),
            Item::Function(function) => outline.function(function),
        }
    }
    outline.text
}

#[derive(Default)]
struct Outline {
    text: String,
    depth: usize,
}

impl Outline {
    fn node(&mut self, label: impl Display, children: impl FnOnce(&mut Self)) {
        // Past 40 levels the depth is a number, or a long sum would take quadratic room.
        self.text += &match self.depth {
            depth @ ..=40 => format!("{}{label}\n", "  ".repeat(depth)),
            depth => format!("{:80}[{depth}] {label}\n", ""),
        };
        self.depth += 1;
        children(self);
        self.depth -= 1;
    }

    fn declaration(&mut self, declaration: &Declaration) {
        let kind = if declaration.constant {
            "Constant"
        } else {
            "Variable"
        };
        for (name, value) in &declaration.names {
            let ty = declaration.ty.keyword();
            self.operands(format!("{kind} {ty} {}", name.text), value);
        }
    }

    fn function(&mut self, function: &Function) {
        let label = format!(
            "Function {} {}",
            function.result.keyword(),
            function.name.text
        );
        self.node(label, |outline| {
            for (ty, name) in &function.parameters {
                outline.operands(format!("Parameter {} {}", ty.keyword(), name.text), []);
            }
            outline.block(&function.body);
        });
    }

    fn block(&mut self, items: &[BlockItem]) {
        self.node("Block", |outline| {
            for item in items {
                match item {
                    BlockItem::Declaration(declaration) => outline.declaration(declaration),
                    BlockItem::Statement(statement) => outline.statement(statement),
                }
            }
        });
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Assign(name, value) => {
                self.operands(format!("Assign {}", name.text), [value])
            }
            Statement::Expr(value) => self.expr(value),
            Statement::Empty => self.operands("Empty", []),
            Statement::Block(items) => self.block(items),
            Statement::If(condition, then, otherwise) => self.node("If", |outline| {
                outline.expr(condition);
                outline.statement(then);
                if let Some(otherwise) = otherwise {
                    outline.statement(otherwise);
                }
            }),
            Statement::Return(value, _) => self.operands("Return", value),
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Binary(left, operator, right, _) => {
                self.operands(format!("{operator:?}"), [&**left, right]);
            }
            Expr::And(left, right) => self.operands("And", [&**left, right]),
            Expr::Or(left, right) => self.operands("Or", [&**left, right]),
            Expr::Plus(operand) => self.operands("Plus", [&**operand]),
            Expr::Negate(operand) => self.operands("Negate", [&**operand]),
            Expr::Not(operand) => self.operands("Not", [&**operand]),
            Expr::Call(name, arguments) => self.operands(format!("Call {}", name.text), arguments),
            Expr::Variable(name) => self.operands(name.text, []),
            Expr::Integer(value, _) => self.operands(value, []),
            Expr::Real(value) => self.operands(format!("{value:?}"), []),
        }
    }

    fn operands<'a>(&mut self, label: impl Display, all: impl IntoIterator<Item = &'a Expr<'a>>) {
        self.node(label, |outline| {
            all.into_iter().for_each(|operand| outline.expr(operand))
        });
    }
}
