//! What a yacc file says about each spelling. Declarations may follow uses, so nothing here is
//! final until the whole file is read.

use std::collections::HashMap;

use super::Dialect;
use super::scanner::{Kind, Token};
use crate::file::Diagnostic;
use crate::file::lexical::unescape;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Unknown,
    Token,
    Nonterminal,
}

pub(super) struct Entry<'a> {
    /// The head of its first rule, or else its first mention. For a mid-rule action, its code.
    pub(super) token: Token<'a>,
    pub(super) class: Class,
    pub(super) literal: Option<String>,
    pub(super) number: Option<u32>,
    pub(super) tag: Option<&'a str>,
    /// The string that is this token's alias.
    pub(super) alias: Option<usize>,
    /// The token whose alias this string is.
    pub(super) owner: Option<usize>,
    /// What `%epp` says that messages should call it, with its quotes.
    pub(super) display: Option<&'a str>,
    /// Where a `%token` first names it.
    pub(super) declared_at: Option<usize>,
    /// Whether `%expect-unused` names it.
    pub(super) may_be_unused: bool,
}

#[derive(Default)]
pub(super) struct Symbols<'a> {
    pub(super) entries: Vec<Entry<'a>>,
    spellings: HashMap<&'a str, usize>,
    /// Character tokens by value, since `'\n'` and `'\012'` are one token.
    characters: HashMap<String, usize>,
    /// In grmtools, tokens by name: `'INT'`, `"INT"` and a declared `INT` are one token.
    names: HashMap<&'a str, usize>,
    pub(super) dialect: Dialect,
}

impl<'a> Symbols<'a> {
    /// The entry of a name, a character or a string, which the first mention adds.
    pub(super) fn intern(&mut self, token: Token<'a>) -> Result<usize, Diagnostic> {
        let spelling = if token.text == "YYerror" {
            "error"
        } else {
            token.text
        };
        if let Some(&index) = self.spellings.get(spelling) {
            return Ok(index);
        }
        let index = match token.kind {
            Kind::Character | Kind::String if self.dialect == Dialect::Grmtools => {
                self.named(token, token.inside())
            }
            Kind::Character | Kind::String => self.literal(token)?,
            _ if self.dialect == Dialect::Grmtools => self.add(token, Class::Unknown),
            _ => {
                let built_in = matches!(spelling, "error" | "YYEOF" | "YYUNDEF");
                let index = self.add(
                    token,
                    if built_in {
                        Class::Token
                    } else {
                        Class::Unknown
                    },
                );
                self.entries[index].number = (spelling == "YYEOF").then_some(0);
                index
            }
        };
        self.spellings.insert(spelling, index);
        Ok(index)
    }

    /// The token of grmtools that has this name.
    fn named(&mut self, token: Token<'a>, name: &'a str) -> usize {
        let index = *self.names.entry(name).or_insert(self.entries.len());
        if index == self.entries.len() {
            self.add(token, Class::Token);
            self.entries[index].literal = (name != token.text).then(|| name.to_owned());
        }
        index
    }

    fn literal(&mut self, token: Token<'a>) -> Result<usize, Diagnostic> {
        let text = unescape(token.inside())
            .ok_or_else(|| token.error("this literal has an escape that C does not know"))?;
        let mut number = None;
        if token.kind == Kind::Character {
            let next = self.entries.len();
            let index = *self.characters.entry(text.clone()).or_insert(next);
            if index != next {
                return Ok(index);
            } else if text.is_empty() {
                return Err(
                    token.error("an empty character token; for an empty rule write `%empty`")
                );
            }
            number = text.parse::<char>().ok().map(u32::from);
        }
        let index = self.add(token, Class::Token);
        self.entries[index].literal = Some(text);
        self.entries[index].number = number;
        Ok(index)
    }

    pub(super) fn add(&mut self, token: Token<'a>, class: Class) -> usize {
        self.entries.push(Entry {
            token,
            class,
            literal: None,
            number: None,
            tag: None,
            alias: None,
            owner: None,
            display: None,
            declared_at: None,
            may_be_unused: false,
        });
        self.entries.len() - 1
    }

    /// Interns a symbol that must be of `class`.
    pub(super) fn declare(&mut self, token: Token<'a>, class: Class) -> Result<usize, Diagnostic> {
        let name = token.text;
        if (self.dialect, token.kind, class) == (Dialect::Grmtools, Kind::Name, Class::Token) {
            let index = self.find(name).unwrap_or_else(|| self.named(token, name));
            self.names.insert(name, index);
            self.spellings.insert(name, index);
        }
        let index = self.intern(token)?;
        match (
            std::mem::replace(&mut self.entries[index].class, class),
            class,
        ) {
            (Class::Token, Class::Nonterminal) => {
                Err(token.error(format!("`{name}` is a token, so it cannot have rules")))
            }
            (Class::Nonterminal, Class::Token) => Err(token.error(format!(
                "`{name}` is a nonterminal, so it cannot be a token"
            ))),
            _ => Ok(index),
        }
    }

    pub(super) fn find(&self, spelling: &str) -> Option<usize> {
        self.spellings.get(spelling).copied()
    }

    /// The entry itself, or for an alias its token.
    pub(super) fn owner(&self, index: usize) -> usize {
        self.entries[index].owner.unwrap_or(index)
    }
}
