//! The symbol table: every name that was declared, and the scopes that are open.

use crate::ir::Value;
use crate::syntax::{Name, Type};
use std::collections::HashMap;

#[derive(Clone)]
pub struct Symbol<'src> {
    pub name: Name<'src>,
    pub kind: Kind,
    /// For a function, the type of its result.
    pub ty: Type,
    /// What the IR calls it.
    pub address: String,
    /// A constant's value, if the compiler could work it out.
    pub known: Option<Value>,
}

#[derive(Clone, PartialEq)]
pub enum Kind {
    Variable,
    Constant,
    Parameter,
    Function(Vec<Type>),
}

#[derive(Default)]
pub struct Symbols<'src> {
    /// Each with the depth of its scope, which is 0 for the file's.
    all: Vec<(Symbol<'src>, usize)>,
    /// Indexes into `all`, innermost scope last.
    scopes: Vec<HashMap<&'src str, usize>>,
}

impl<'src> Symbols<'src> {
    pub fn open(&mut self) {
        self.scopes.push(HashMap::new());
    }

    pub fn close(&mut self) {
        self.scopes.pop();
    }

    pub fn is_global(&self) -> bool {
        self.scopes.len() == 1
    }

    /// Adds a symbol to the innermost scope, and says whether its name is new there.
    pub fn declare(&mut self, symbol: Symbol<'src>) -> bool {
        let depth = self.scopes.len() - 1;
        let earlier = self.scopes[depth].insert(symbol.name.text, self.all.len());
        self.all.push((symbol, depth));
        earlier.is_none()
    }

    /// Gives the constant that was declared last its value.
    pub fn define(&mut self, value: Value) {
        if let Some((symbol, _)) = self.all.last_mut() {
            symbol.known = Some(value);
        }
    }

    pub fn find(&self, name: &str) -> Option<&Symbol<'src>> {
        let index = self.scopes.iter().rev().find_map(|scope| scope.get(name))?;
        Some(&self.all[*index].0)
    }

    /// A row for each symbol, in the order of `text`.
    pub fn table(&self, text: &str) -> String {
        let mut rows = String::from("line  depth  name          kind       type\n");
        let (mut line, mut counted) = (1, 0);
        for (Symbol { name, kind, ty, .. }, depth) in &self.all {
            line += text[counted..name.span.start].matches('\n').count();
            counted = name.span.start;
            let mut ty = ty.keyword().to_owned();
            let kind = match kind {
                Kind::Variable => "variable",
                Kind::Constant => "constant",
                Kind::Parameter => "parameter",
                Kind::Function(parameters) => {
                    let parameters: Vec<_> = parameters.iter().map(|ty| ty.keyword()).collect();
                    ty += &format!("({})", parameters.join(", "));
                    "function"
                }
            };
            rows += &format!(
                "{line:>4}  {depth:>5}  {:<12}  {kind:<9}  {ty}\n",
                name.text
            );
        }
        rows
    }
}
