//! The `%` directives of yacc and Bison.

use super::Dialect;
use super::parser::Parser;
use super::scanner::{Kind, Token};
use super::symbols::Class;
use crate::Associativity;
use crate::file::{Diagnostic, LrType};

const SYMBOL: &[Kind] = &[Kind::Name, Kind::Character, Kind::String];

impl<'a> Parser<'a> {
    pub(super) fn declaration(&mut self) -> Result<(), Diagnostic> {
        let directive = self.advance()?;
        let is_bison = self.model.symbols.dialect == Dialect::Bison;
        if !is_bison && self.grmtools_declaration(directive)? {
            self.model.shows_dialect = true;
            return Ok(());
        }
        match directive.text[1..].replace('_', "-").as_str() {
            "token" | "term" | "0" => {
                for (symbol, token) in self.symbol_list(Class::Token, is_bison)? {
                    let entry = &mut self.model.symbols.entries[symbol];
                    entry.declared_at.get_or_insert(token.start);
                }
            }
            "nterm" => drop(self.symbol_list(Class::Nonterminal, false)?),
            "type" => drop(self.symbol_list(Class::Unknown, false)?),
            "left" | "<" => self.level(Associativity::Left)?,
            "right" | ">" => self.level(Associativity::Right)?,
            "nonassoc" | "binary" | "2" => self.level(Associativity::Nonassociative)?,
            "precedence" => self.level(Associativity::Unspecified)?,
            "start" => {
                let starts = self.symbol_list(Class::Unknown, false)?;
                self.model.starts.extend(starts);
            }
            "expect" => self.model.settings.expect = Some(self.number()? as usize),
            "expect-rr" => self.model.settings.expect_rr = Some(self.number()? as usize),
            "default-prec" => self.model.no_default_precedence = false,
            "no-default-prec" => self.model.no_default_precedence = true,
            "glr-parser" => self.model.settings.is_glr = true,
            "define" => self.define()?,
            // The rest shape the generated code, not the grammar.
            "code" | "union" | "initial-action" | "param" | "lex-param" | "parse-param" => {
                self.take(&[Kind::Name])?;
                self.expect(&[Kind::Code], "code in braces")?;
                while self.take(&[Kind::Code])?.is_some() {}
            }
            "destructor" | "printer" => {
                self.expect(&[Kind::Code], "code in braces")?;
                while self.take(SYMBOL)?.is_some() || self.take(&[Kind::Tag])?.is_some() {}
            }
            "defines" | "header" | "file-prefix" | "name-prefix" | "output" | "language"
            | "require" | "skeleton" | "ident" => {
                self.take(&[Kind::Equals])?;
                self.take(&[Kind::String])?;
            }
            "debug"
            | "error-verbose"
            | "fixed-output-files"
            | "locations"
            | "no-lines"
            | "nondeterministic-parser"
            | "pure-parser"
            | "token-table"
            | "verbose"
            | "yacc" => {}
            "prec" | "empty" | "dprec" | "merge" => {
                return Err(directive.error(format!("`{}` belongs inside a rule", directive.text)));
            }
            _ => return Err(directive.error(format!("unknown directive `{}`", directive.text))),
        }
        Ok(())
    }

    fn level(&mut self, associativity: Associativity) -> Result<(), Diagnostic> {
        let tokens = self.symbol_list(Class::Token, false)?;
        self.model.levels.push((associativity, tokens));
        Ok(())
    }

    /// Symbols among type tags. Only in `%token` is a string the alias of the name before it.
    pub(super) fn symbol_list(
        &mut self,
        class: Class,
        aliases: bool,
    ) -> Result<Vec<(usize, Token<'a>)>, Diagnostic> {
        let mut list = Vec::new();
        let mut tag = None;
        loop {
            while let Some(token) = self.take(&[Kind::Tag])? {
                tag = Some(token.inside());
            }
            let Some(token) = self.take(SYMBOL)? else {
                break;
            };
            let symbol = match class {
                Class::Unknown => self.model.symbols.intern(token)?,
                _ => self.model.symbols.declare(token, class)?,
            };
            list.push((symbol, token));
            if tag.is_some() {
                self.model.symbols.entries[symbol].tag = tag;
            }
            if class == Class::Token && self.ahead.kind == Kind::Number {
                self.model.symbols.entries[symbol].number = Some(self.number()?);
            }
            if aliases && token.kind != Kind::String && self.ahead.kind == Kind::String {
                self.alias(symbol)?;
            }
        }
        if list.is_empty() && tag.is_none() {
            return Err(self.expected("a symbol"));
        }
        Ok(list)
    }

    fn alias(&mut self, owner: usize) -> Result<(), Diagnostic> {
        let token = self.advance()?;
        let string = self.model.symbols.intern(token)?;
        let entries = &mut self.model.symbols.entries;
        let (named, alias) = match (entries[owner].alias, entries[string].owner) {
            (Some(alias), _) if alias == string => return Ok(()),
            (Some(alias), _) => (owner, alias),
            (None, Some(other)) => (other, string),
            (None, None) => {
                entries[owner].alias = Some(string);
                entries[string].owner = Some(owner);
                return Ok(());
            }
        };
        let [named, alias] = [named, alias].map(|index| entries[index].token.text);
        let message =
            format!("this alias is ignored: {alias:.80} is already that of `{named:.80}`");
        self.model.warnings.push(token.error(message));
        Ok(())
    }

    pub(super) fn number(&mut self) -> Result<u32, Diagnostic> {
        let token = self.expect(&[Kind::Number], "a number")?;
        let number = match token.text.split_at_checked(2) {
            Some(("0x" | "0X", digits)) => u32::from_str_radix(digits, 16),
            _ => token.text.parse(),
        };
        number.map_err(|_| token.error(format!("`{}` is not a number of 32 bits", token.text)))
    }

    fn define(&mut self) -> Result<(), Diagnostic> {
        let text = |token: Token<'a>| match token.kind {
            Kind::String | Kind::Code => token.inside().trim(),
            _ => token.text,
        };
        let variable = self.expect(&[Kind::Name, Kind::String], "a variable")?;
        let value = self.take(&[Kind::Name, Kind::String, Kind::Code, Kind::Number])?;
        let written = value.map_or("", text);
        if text(variable) == "lr.type" {
            self.model.settings.lr_type = Some(match written.to_ascii_lowercase().as_str() {
                "lalr" => LrType::Lalr,
                "ielr" => LrType::Ielr,
                "canonical-lr" | "canonical lr" => LrType::Canonical,
                _ => {
                    let message = "`lr.type` must be `lalr`, `ielr` or `canonical-lr`";
                    return Err(value.unwrap_or(variable).error(message));
                }
            });
        }
        // Bison once spelled it with underscores, and in the plural.
        if text(variable).replace('_', "-").trim_end_matches('s') == "lr.keep-unreachable-state" {
            self.model.keeps_unreachable_states = match written {
                "" | "true" => true,
                "false" => false,
                _ => {
                    let message = "`lr.keep-unreachable-state` must be `true` or `false`";
                    return Err(value.unwrap_or(variable).error(message));
                }
            };
        }
        let define = (text(variable).to_owned(), written.to_owned());
        self.model.settings.defines.push(define);
        Ok(())
    }
}
