//! What the printers share.

use crate::model::{Conversion, Type};
use parsewright_grammar::{Grammar, Terminal};
use std::fmt::{Display, Write};

/// Indented lines.
#[derive(Default)]
pub struct Outline {
    text: String,
    depth: usize,
}

impl Outline {
    pub fn line(&mut self, line: impl Display) {
        let indent = 2 * self.depth;
        writeln!(self.text, "{:indent$}{line}", "").expect("a string takes any text");
    }

    /// `heading`, and under it the lines that `body` writes.
    pub fn section(&mut self, heading: impl Display, body: impl FnOnce(&mut Self)) {
        self.line(heading);
        self.depth += 1;
        body(self);
        self.depth -= 1;
    }

    pub fn finish(self) -> String {
        self.text
    }
}

pub fn join(items: impl IntoIterator<Item = impl ToString>, between: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    items.join(between)
}

pub fn terminals(grammar: &Grammar, terminals: impl IntoIterator<Item = Terminal>) -> String {
    join(
        terminals.into_iter().map(|terminal| grammar.name(terminal)),
        " ",
    )
}

pub fn type_name(value: &Type) -> String {
    match value {
        Type::Named(spelled) | Type::Payload(spelled) => {
            let spaces = [
                (" <", "<"),
                ("< ", "<"),
                (" >", ">"),
                (" ,", ","),
                (" :: ", "::"),
                ("& ", "&"),
            ];
            let text = spelled.text.replace("__pw :: ", "");
            spaces
                .iter()
                .fold(text, |text, (from, to)| text.replace(from, to))
        }
        Type::Option(inner) => format!("Option<{}>", type_name(inner)),
        Type::Vec(inner) => format!("Vec<{}>", type_name(inner)),
        Type::Tuple(parts) => format!("({})", join(parts.iter().map(type_name), ", ")),
    }
}

/// `conversion` as a function's name.
pub fn conversion(converted: &Conversion) -> String {
    match converted {
        Conversion::Fill(_) => "fill".to_owned(),
        Conversion::Pass(..) => "pass".to_owned(),
        Conversion::Into(..) => "into".to_owned(),
        Conversion::Collect(_) => "collect".to_owned(),
        Conversion::CopyToArena(_) => "copy_to_arena".to_owned(),
        Conversion::EachOption(_, inner) => format!("each_option[{}]", conversion(inner)),
        Conversion::EachItem(_, inner) => format!("each_item[{}]", conversion(inner)),
        Conversion::EachMember(_, members) => format!(
            "each_member[{}]",
            join(members.iter().map(conversion), ", ")
        ),
        Conversion::Then(_, inner, wrapper) => format!("{wrapper:?}[{}]", conversion(inner)),
    }
}
