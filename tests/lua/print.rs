//! A tree as one line of Lua, with brackets round every operation and every string decoded.

use crate::syntax::{expression::*, statement::*};
use std::fmt::{Display, Formatter, Result};

fn join(items: impl IntoIterator<Item: Display>, separator: &str) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(separator)
}

fn list(items: impl IntoIterator<Item: Display>) -> String {
    join(items, ", ")
}

fn optional(before: &str, item: Option<impl Display>) -> String {
    item.map_or_else(String::new, |item| format!("{before}{item}"))
}

fn quoted(bytes: &[u8]) -> impl Display {
    parsewright_support::compat::display_with(move |f| {
        f.write_str("\"")?;
        for &byte in bytes {
            match byte {
                b' '..=b'~' if byte != b'"' && byte != b'\\' => write!(f, "{}", byte as char)?,
                _ => write!(f, "\\{byte:03}")?,
            }
        }
        f.write_str("\"")
    })
}

impl Display for Block<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let statements = self
            .statements
            .iter()
            .filter(|&statement| *statement != Statement::Empty);
        let returns = self
            .returns
            .iter()
            .map(|values| format!("return {}", list(values)));
        let parts = statements
            .map(|statement| format!("{statement};"))
            .chain(returns);
        f.write_str(join(parts, " ").trim_end())
    }
}

impl Display for Statement<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Empty => Ok(()),
            Self::Assign { targets, values } => write!(f, "{} = {}", list(targets), list(values)),
            Self::Call(call) => call.fmt(f),
            Self::Label(name) => write!(f, "::{name}::"),
            Self::Goto(name) => write!(f, "goto {name}"),
            Self::Break => f.write_str("break"),
            Self::Do(body) => write!(f, "do {body} end"),
            Self::While { condition, body } => write!(f, "while {condition} do {body} end"),
            Self::Repeat { body, until } => write!(f, "repeat {body} until {until}"),
            Self::If {
                branches,
                otherwise,
            } => {
                let branches = branches
                    .iter()
                    .map(|(test, body)| format!("{test} then {body}"));
                let otherwise = optional(" else ", otherwise.as_ref());
                write!(f, "if {}{otherwise} end", join(branches, " elseif "))
            }
            Self::NumericFor { name, range, body } => {
                let bounds = [&range.first, &range.last].into_iter().chain(&range.step);
                write!(f, "for {name} = {} do {body} end", list(bounds))
            }
            Self::GenericFor {
                names,
                values,
                body,
            } => {
                write!(f, "for {} in {} do {body} end", list(names), list(values))
            }
            Self::Function {
                path,
                method,
                function,
            } => {
                let method = optional(":", *method);
                write!(f, "function {}{method}{function}", path.join("."))
            }
            Self::LocalFunction { name, function } => write!(f, "local function {name}{function}"),
            Self::Local { names, values } => {
                let values = optional(" = ", values.as_ref().map(list));
                write!(f, "local {}{values}", list(names))
            }
        }
    }
}

impl Display for Local<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self.attribute {
            Some(attribute) => write!(f, "{} <{attribute}>", self.name),
            None => f.write_str(self.name),
        }
    }
}

impl Display for Function<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let parameters = match &self.parameters {
            Parameters::Fixed(names) => list(names),
            Parameters::Variadic(names) => list(names.iter().flatten().chain(&["..."])),
        };
        write!(f, "({parameters}) {} end", self.body)
    }
}

impl Display for Expr<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        // In the order of the enums.
        const UNARY: [&str; 4] = ["-", "not", "#", "~"];
        const BINARY: [&str; 21] = [
            "or", "and", "<", ">", "<=", ">=", "~=", "==", "|", "~", "&", "<<", ">>", "..", "+",
            "-", "*", "/", "//", "%", "^",
        ];
        match self {
            Self::Nil => f.write_str("nil"),
            Self::True => f.write_str("true"),
            Self::False => f.write_str("false"),
            Self::Varargs => f.write_str("..."),
            Self::Number(text) => f.write_str(text),
            Self::String(bytes) => quoted(bytes).fmt(f),
            Self::Function(function) => write!(f, "function{function}"),
            Self::Table(table) => table.fmt(f),
            Self::Prefix(prefix) => prefix.fmt(f),
            Self::Unary(op, operand) => write!(f, "({} {operand})", UNARY[*op as usize]),
            Self::Binary(left, op, right) => write!(f, "({left} {} {right})", BINARY[*op as usize]),
        }
    }
}

impl Display for Prefix<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Variable(variable) => variable.fmt(f),
            Self::Call(call) => call.fmt(f),
            Self::Parenthesised(inner) => write!(f, "({inner})"),
        }
    }
}

impl Display for Variable<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        match self {
            Self::Name(name) => f.write_str(name),
            Self::Member(table, name) => write!(f, "{table}.{name}"),
            Self::Index(table, key) => write!(f, "{table}[{key}]"),
        }
    }
}

impl Display for Call<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        write!(f, "{}{}", self.callee, optional(":", self.method))?;
        match &self.arguments {
            Arguments::List(values) => write!(f, "({})", list(values)),
            Arguments::Table(table) => table.fmt(f),
            Arguments::String(bytes) => quoted(bytes).fmt(f),
        }
    }
}

impl Display for Table<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let fields = self.0.iter().map(|field| match field {
            Field::Positional(value) => value.to_string(),
            Field::Named(name, value) => format!("{name} = {value}"),
            Field::Keyed(key, value) => format!("[{key}] = {value}"),
        });
        write!(f, "{{{}}}", list(fields))
    }
}
