//! The outline of statements.

use super::Outline;
use crate::syntax::*;
use parsewright::Span;

impl<'tree> Outline<'tree> {
    pub(super) fn statements(&mut self, statements: &'tree [Statement]) {
        for statement in statements {
            self.statement(statement);
        }
    }

    fn blocks(&mut self, blocks: impl IntoIterator<Item = &'tree Block<'tree>>) {
        for block in blocks {
            match block {
                Block::Indented(statements) => self.statements(statements),
                Block::Inline(line) => self.line(line),
            }
        }
    }

    fn statement(&mut self, statement: &'tree Statement) {
        match statement {
            Statement::Line(line) => self.line(line),
            Statement::If(node) => {
                self.add("If", node.span);
                self.visit([&node.test]);
                self.blocks([&node.body].into_iter().chain(&node.otherwise));
                // In `ast`, an `elif` is an `If` that holds all the later branches.
                for elif in &node.elifs {
                    self.add("If", Span::new(elif.span.start, node.span.end));
                    self.visit([&elif.test]);
                    self.blocks([&elif.body]);
                }
            }
            Statement::While(node) => {
                self.add("While", node.span);
                self.visit([&node.test]);
                self.blocks([&node.body].into_iter().chain(&node.otherwise));
            }
            Statement::For(node) => {
                self.add(if node.is_async { "AsyncFor" } else { "For" }, node.span);
                self.visit([&node.target.0, &node.source]);
                self.blocks([&node.body].into_iter().chain(&node.otherwise));
            }
            Statement::With(node) => {
                self.add(if node.is_async { "AsyncWith" } else { "With" }, node.span);
                for WithItem { manager, target } in &node.items {
                    self.visit([manager]);
                    self.visit(target.as_ref().map(|target| &target.0));
                }
                self.blocks([&node.body]);
            }
            Statement::Try(node) => self.try_statement(node),
            Statement::Match(node) => {
                self.add("Match", node.span);
                self.visit([&node.subject]);
                for case in &node.cases {
                    self.patterns(&case.pattern);
                    self.visit(&case.guard);
                    self.blocks([&case.body]);
                }
            }
            Statement::Function(decorators, node) => {
                let class = if node.is_async {
                    "AsyncFunctionDef"
                } else {
                    "FunctionDef"
                };
                self.add(class, node.span);
                self.visit(decorators.iter().chain(&node.returns));
                self.generics(node.generics.as_ref());
                self.parameters(&node.parameters);
                self.blocks([&node.body]);
            }
            Statement::Class(decorators, node) => {
                self.add("ClassDef", node.span);
                self.visit(decorators);
                self.generics(node.generics.as_ref());
                if let Some(arguments) = &node.arguments {
                    self.arguments(arguments);
                }
                self.blocks([&node.body]);
            }
        }
    }

    fn try_statement(&mut self, node: &'tree Try) {
        let groups = matches!(node.handlers, Some(Handlers::Groups(_)));
        self.add(if groups { "TryStar" } else { "Try" }, node.span);
        self.blocks(
            [&node.body]
                .into_iter()
                .chain(&node.otherwise)
                .chain(&node.finally),
        );
        match &node.handlers {
            Some(Handlers::Plain(handlers)) => {
                for (caught, body) in handlers {
                    self.visit(caught.as_ref().map(|caught| &caught.class));
                    self.blocks([body]);
                }
            }
            Some(Handlers::Groups(handlers)) => {
                for (caught, body) in handlers {
                    self.visit([&caught.class]);
                    self.blocks([body]);
                }
            }
            None => {}
        }
    }

    fn generics(&mut self, generics: Option<&'tree Generics>) {
        use TypeParameter::*;
        for parameter in generics.into_iter().flat_map(|generics| &generics.0) {
            match parameter {
                Variable { bound, default, .. } => self.visit(bound.iter().chain(default)),
                Tuple(_, default) | Specification(_, default) => self.visit(default),
            }
        }
    }

    fn line(&mut self, line: &'tree Line) {
        for simple in [&line.first].into_iter().chain(&line.rest) {
            self.add(class(&simple.kind), simple.span);
            self.simple(&simple.kind);
        }
    }

    fn simple(&mut self, kind: &'tree SimpleKind) {
        use SimpleKind::*;
        match kind {
            Expr(value) => self.visit([value]),
            Assign(targets, value) => {
                self.visit(targets.iter().map(|target| &target.0).chain([value]))
            }
            Augment(target, _, value) => self.visit([&target.0, value]),
            Annotate {
                target,
                annotation,
                value,
            } => self.visit([&target.0, annotation].into_iter().chain(value)),
            TypeAlias(name, generics, value) => {
                self.add("Name", name.1);
                self.generics(generics.as_deref());
                self.visit([value]);
            }
            Delete(targets) => self.visit(targets.iter().map(|target| &target.0)),
            Return(value) => self.visit(value),
            Raise { exception, cause } => self.visit(exception.iter().chain(cause.as_deref())),
            Assert { test, message } => self.visit([test].into_iter().chain(message.as_deref())),
            Import(_) | ImportFrom { .. } | Global(_) | Nonlocal(_) | Pass | Break | Continue => {}
        }
    }
}

fn class(kind: &SimpleKind) -> &'static str {
    match kind {
        SimpleKind::Expr(_) => "Expr",
        SimpleKind::Assign(..) => "Assign",
        SimpleKind::Augment(..) => "AugAssign",
        SimpleKind::Annotate { .. } => "AnnAssign",
        SimpleKind::TypeAlias(..) => "TypeAlias",
        SimpleKind::Delete(_) => "Delete",
        SimpleKind::Return(_) => "Return",
        SimpleKind::Raise { .. } => "Raise",
        SimpleKind::Assert { .. } => "Assert",
        SimpleKind::Import(_) => "Import",
        SimpleKind::ImportFrom { .. } => "ImportFrom",
        SimpleKind::Global(_) => "Global",
        SimpleKind::Nonlocal(_) => "Nonlocal",
        SimpleKind::Pass => "Pass",
        SimpleKind::Break => "Break",
        SimpleKind::Continue => "Continue",
    }
}
