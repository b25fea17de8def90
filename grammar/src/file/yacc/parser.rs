//! The sections and the rules of a yacc file.

use std::ops::Range;

use super::Dialect;
use super::scanner::{Kind, Scanner, Token};
use super::symbols::{Class, Symbols};
use crate::Associativity;
use crate::file::{Diagnostic, LrType, Settings};

/// A file as written. Symbols are indices into `symbols`.
#[derive(Default)]
pub(super) struct Model<'a> {
    pub(super) symbols: Symbols<'a>,
    pub(super) rules: Vec<Rule<'a>>,
    /// The symbols that have rules, in the order that they got them.
    pub(super) heads: Vec<usize>,
    pub(super) starts: Vec<(usize, Token<'a>)>,
    pub(super) levels: Vec<(Associativity, Vec<(usize, Token<'a>)>)>,
    /// Whether it has a typed rule or a directive that only grmtools has.
    pub(super) shows_dialect: bool,
    pub(super) no_default_precedence: bool,
    pub(super) keeps_unreachable_states: bool,
    pub(super) settings: Settings,
    pub(super) warnings: Vec<Diagnostic>,
}

#[derive(Default)]
pub(super) struct Rule<'a> {
    pub(super) left: usize,
    pub(super) right: Vec<usize>,
    pub(super) span: Range<usize>,
    pub(super) action: Option<Token<'a>>,
    pub(super) precedence: Option<usize>,
    pub(super) dynamic_precedence: Option<u32>,
}

pub(super) struct Parser<'a> {
    scanner: Scanner<'a>,
    pub(super) ahead: Token<'a>,
    pub(super) model: Model<'a>,
}

pub(super) fn parse(text: &str, dialect: Dialect) -> Result<Model<'_>, Diagnostic> {
    let mut scanner = Scanner::new(text, dialect);
    let mut parser = Parser {
        ahead: scanner.next()?,
        scanner,
        model: Model::default(),
    };
    parser.model.symbols.dialect = dialect;
    if dialect == Dialect::Grmtools {
        // Like IELR, the construction of grmtools (Pager's) takes every LR(1) grammar.
        parser.model.settings.lr_type = Some(LrType::Ielr);
    }
    parser.declarations()?;
    parser.rules()?;
    Ok(parser.model)
}

impl<'a> Parser<'a> {
    pub(super) fn advance(&mut self) -> Result<Token<'a>, Diagnostic> {
        Ok(std::mem::replace(&mut self.ahead, self.scanner.next()?))
    }

    /// Takes the next token if it is of one of these kinds.
    pub(super) fn take(&mut self, kinds: &[Kind]) -> Result<Option<Token<'a>>, Diagnostic> {
        kinds
            .contains(&self.ahead.kind)
            .then(|| self.advance())
            .transpose()
    }

    pub(super) fn expect(&mut self, kinds: &[Kind], what: &str) -> Result<Token<'a>, Diagnostic> {
        self.take(kinds)?.ok_or_else(|| self.expected(what))
    }

    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.ahead.kind {
            Kind::End => "the end of the file".to_owned(),
            Kind::Code | Kind::Prologue => "code in braces".to_owned(),
            Kind::Tag => "a type tag".to_owned(),
            _ => format!("`{}`", self.ahead.text),
        };
        self.ahead.error(format!("expected {what}, found {found}"))
    }

    fn declarations(&mut self) -> Result<(), Diagnostic> {
        while self.ahead.kind != Kind::Section {
            match self.ahead.kind {
                Kind::Directive => self.declaration()?,
                Kind::Prologue | Kind::Semicolon => drop(self.advance()?),
                Kind::Head => {
                    return Err(self.ahead.error(
                        "yacc rules need a `%%` line before them; BNF rules have `->` or `::=`",
                    ));
                }
                _ => return Err(self.expected("a declaration or `%%`")),
            }
        }
        Ok(())
    }

    /// Reads from the first `%%` up to the second, after which the text is not yacc's.
    fn rules(&mut self) -> Result<(), Diagnostic> {
        let section = self.advance()?;
        let mut left = None;
        loop {
            match (self.ahead.kind, left) {
                (Kind::Section | Kind::End, _) => break,
                (Kind::Head, _) => {
                    let head = self.head()?;
                    left = Some(head);
                    self.alternative(head)?;
                }
                (Kind::Bar, Some(left)) => self.alternative(left)?,
                (Kind::Semicolon | Kind::Prologue, _) => drop(self.advance()?),
                (Kind::Directive, _) => {
                    self.declaration()?;
                    left = None;
                }
                _ => return Err(self.expected("a rule, which begins with a name and `:`")),
            }
        }
        if self.model.rules.is_empty() {
            return Err(section.error("no rules follow this `%%`"));
        }
        Ok(())
    }

    fn head(&mut self) -> Result<usize, Diagnostic> {
        let head = self.model.symbols.declare(self.ahead, Class::Nonterminal)?;
        let entry = &mut self.model.symbols.entries[head];
        entry.tag = self.scanner.head_type.or(entry.tag);
        self.model.shows_dialect |= self.scanner.head_type.is_some();
        if entry.token.kind != Kind::Head || entry.token.start == self.ahead.start {
            entry.token = self.ahead;
            self.model.heads.push(head);
        }
        Ok(head)
    }

    /// Reads a head or a bar, and the right side after it.
    fn alternative(&mut self, left: usize) -> Result<(), Diagnostic> {
        let mut rule = Rule {
            left,
            span: self.advance()?.span(),
            ..Rule::default()
        };
        let mut written: Option<Range<usize>> = None;
        let mut empty = None;
        loop {
            let token = self.ahead;
            match (token.kind, token.text) {
                (Kind::Name | Kind::Character | Kind::String, _) => {
                    self.midrule(&mut rule);
                    rule.right.push(self.model.symbols.intern(token)?);
                    self.advance()?;
                    self.take(&[Kind::Reference])?;
                }
                // Early yaccs wrote `= { … }`.
                (Kind::Code | Kind::Tag | Kind::Equals, _) => {
                    self.midrule(&mut rule);
                    self.take(&[Kind::Tag, Kind::Equals])?;
                    rule.action = Some(self.expect(&[Kind::Code], "an action")?);
                    self.take(&[Kind::Reference])?;
                    continue;
                }
                (Kind::Directive, "%empty") => empty = Some(self.advance()?),
                (Kind::Directive, "%prec" | "%=") => {
                    self.rule_precedence(&mut rule)?;
                    continue;
                }
                (Kind::Directive, "%dprec") => {
                    self.advance()?;
                    // To Bison, 0 is the rank of a rule that has none.
                    rule.dynamic_precedence = Some(self.number()?).filter(|&rank| rank > 0);
                    continue;
                }
                (Kind::Directive, "%merge" | "%expect" | "%expect-rr" | "%expect_rr") => {
                    self.advance()?;
                    self.expect(&[Kind::Number, Kind::Tag], "a number or a tag")?;
                    continue;
                }
                _ => break,
            }
            written = Some(written.map_or(token.start, |span| span.start)..token.span().end);
        }
        if let Some(empty) = empty.filter(|_| !rule.right.is_empty()) {
            return Err(empty.error("`%empty` in a rule that is not empty"));
        }
        rule.span = written.unwrap_or(rule.span);
        self.model.rules.push(rule);
        Ok(())
    }

    /// Turns an action that something follows into a nonterminal with an empty rule.
    fn midrule(&mut self, rule: &mut Rule<'a>) {
        if let Some(action) = rule.action.take() {
            let left = self.model.symbols.add(action, Class::Nonterminal);
            self.model.heads.push(left);
            self.model.rules.push(Rule {
                left,
                span: action.span(),
                action: Some(action),
                ..Rule::default()
            });
            rule.right.push(left);
        }
    }

    fn rule_precedence(&mut self, rule: &mut Rule<'a>) -> Result<(), Diagnostic> {
        let directive = self.advance()?;
        let token = self.expect(&[Kind::Name, Kind::Character, Kind::String], "a token")?;
        let symbol = self.model.symbols.declare(token, Class::Token)?;
        match rule.precedence.replace(symbol) {
            Some(_) => Err(directive.error("a rule can have only one `%prec`")),
            None => Ok(()),
        }
    }
}
