//! The outline of expressions and their parts.

use super::Outline;
use crate::syntax::*;

impl<'tree> Outline<'tree> {
    pub(super) fn expression(&mut self, expr: &'tree Expr) {
        self.add(class(&expr.kind), expr.span);
        match &expr.kind {
            Kind::Name(_) | Kind::Constant(_) => {}
            Kind::Not(operand)
            | Kind::Unary(_, operand)
            | Kind::Await(operand)
            | Kind::Attribute(operand, _)
            | Kind::Starred(operand)
            | Kind::YieldFrom(operand) => self.visit([&**operand]),
            Kind::Yield(value) => self.visit(value.as_deref()),
            Kind::Binary(left, _, right) | Kind::Subscript(left, right) => {
                self.visit([&**left, right])
            }
            Kind::Conditional {
                then,
                test,
                otherwise,
            } => self.visit([&**then, test, otherwise]),
            Kind::Slice { lower, upper, step } => {
                self.visit([lower, upper, step].into_iter().flat_map(Option::as_deref));
            }
            Kind::Or(first, rest) | Kind::And(first, rest) => {
                self.visit([&**first]);
                self.visit(rest);
            }
            Kind::Compare(first, rest) => {
                self.visit([&**first]);
                self.visit(rest.iter().map(|(_, operand)| operand));
            }
            Kind::Lambda(parameters, body) => {
                self.parameters(parameters);
                self.visit([&**body]);
            }
            Kind::Call(callee, arguments) => {
                self.visit([&**callee]);
                self.arguments(arguments);
            }
            Kind::Walrus(name, value) => {
                self.add("Name", name.1);
                self.visit([&**value]);
            }
            Kind::Formatted(formatted) => self.formatted(formatted),
            Kind::Tuple(items) | Kind::List(items) | Kind::Set(items) => self.visit(items),
            Kind::Dict(entries) => {
                for entry in entries {
                    match entry {
                        Entry::Pair(pair) => self.visit([&pair.key, &pair.value]),
                        Entry::Unpacked(value) => self.visit([value]),
                    }
                }
            }
            Kind::Generator(comprehension)
            | Kind::ListComprehension(comprehension)
            | Kind::SetComprehension(comprehension) => {
                self.visit([&comprehension.element]);
                self.clauses(&comprehension.clauses);
            }
            Kind::DictComprehension(comprehension) => {
                self.visit([&comprehension.element.key, &comprehension.element.value]);
                self.clauses(&comprehension.clauses);
            }
        }
    }

    fn clauses(&mut self, clauses: &'tree [Clause]) {
        for clause in clauses {
            self.visit([&clause.target.0, &clause.source]);
            self.visit(&clause.conditions);
        }
    }

    pub(super) fn arguments(&mut self, arguments: &'tree Arguments) {
        use Argument::*;
        for Positional(value) | Keyword(_, value) | Unpacked(value) in &arguments.0 {
            self.visit([value]);
        }
    }

    pub(super) fn parameters(&mut self, parameters: &'tree Parameters<impl Declaration<'tree>>) {
        for parameter in &parameters.0 {
            match parameter {
                Parameter::Named(name, default, _) => {
                    self.visit(name.annotation().into_iter().chain(default))
                }
                Parameter::Star(Some(name), _) | Parameter::Keywords(name, _) => {
                    self.visit(name.annotation())
                }
                Parameter::Star(None, _) | Parameter::Slash(_) => {}
            }
        }
    }

    pub(super) fn formatted(&mut self, formatted: &'tree Formatted) {
        for (string, _) in &formatted.strings {
            self.parts(&string.parts);
        }
    }

    fn parts(&mut self, parts: &'tree [Part]) {
        for part in parts {
            let Part::Field(field) = part else { continue };
            self.add("FormattedValue", field.span);
            self.visit([&field.value]);
            if let Some(Format(parts, span)) = &field.format {
                self.add("JoinedStr", *span);
                self.parts(parts);
            }
        }
    }
}

fn class(kind: &Kind) -> &'static str {
    match kind {
        Kind::Lambda(..) => "Lambda",
        Kind::Conditional { .. } => "IfExp",
        Kind::Or(..) | Kind::And(..) => "BoolOp",
        Kind::Not(_) | Kind::Unary(..) => "UnaryOp",
        Kind::Compare(..) => "Compare",
        Kind::Binary(..) => "BinOp",
        Kind::Await(_) => "Await",
        Kind::Attribute(..) => "Attribute",
        Kind::Call(..) => "Call",
        Kind::Subscript(..) => "Subscript",
        Kind::Name(_) => "Name",
        Kind::Constant(_) => "Constant",
        Kind::Formatted(_) => "JoinedStr",
        Kind::Tuple(_) => "Tuple",
        Kind::List(_) => "List",
        Kind::Set(_) => "Set",
        Kind::Dict(_) => "Dict",
        Kind::Generator(_) => "GeneratorExp",
        Kind::ListComprehension(_) => "ListComp",
        Kind::SetComprehension(_) => "SetComp",
        Kind::DictComprehension(_) => "DictComp",
        Kind::Starred(_) => "Starred",
        Kind::Walrus(..) => "NamedExpr",
        Kind::Yield(_) => "Yield",
        Kind::YieldFrom(_) => "YieldFrom",
        Kind::Slice { .. } => "Slice",
    }
}
