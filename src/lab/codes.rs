//! The names and numbers by which C code knows the tokens of a yacc file.

use std::{collections::HashMap, string::String};

use super::grammar::{GrammarFile, Notation, Terminal};

/// What `return` may say for each token, apart from the token's own name.
pub(super) struct Codes<'a> {
    /// `api.token.prefix`.
    prefix: &'a str,
    /// What the names of the predefined tokens start with: `YY`, unless `api.prefix` is defined.
    predefined: String,
    numbers: HashMap<u32, Terminal>,
}

impl<'a> Codes<'a> {
    pub(super) fn new(file: &'a GrammarFile) -> Option<Self> {
        let prefix = ["api.token.prefix", "api.tokens.prefix"];
        (file.notation() == Notation::Yacc).then(|| Self {
            prefix: (prefix.iter().find_map(|name| file.define(name))).unwrap_or(""),
            predefined: file.define("api.prefix").unwrap_or("yy").to_uppercase(),
            numbers: file.tokens_by_number(),
        })
    }

    /// `name` without the prefix of all tokens, if there is one and it has it.
    pub(super) fn stem<'n>(&self, name: &'n str) -> Option<&'n str> {
        name.strip_prefix(self.prefix)
            .filter(|_| !self.prefix.is_empty())
    }

    /// Whether `name` is Bison's own for the end of the input.
    pub(super) fn is_end(&self, name: &str) -> bool {
        let name = self.stem(name).unwrap_or(name);
        name.strip_prefix(&self.predefined) == Some("EOF")
    }

    pub(super) fn numbered(&self, number: u32) -> Option<Terminal> {
        self.numbers.get(&number).copied()
    }
}
