//! From a yacc file as written to its grammar, with Bison's rules for order and precedence.

use std::collections::HashSet;

use super::Dialect;
use super::parser::{Model, Rule};
use super::scanner::Kind;
use super::symbols::{Class, Entry};
use crate::file::{Diagnostic, GrammarFile, Notation, ProductionSource, SymbolSource};
use crate::{GrammarBuilder, Nonterminal, Precedence, Symbol, Terminal};

struct Resolver<'a> {
    model: &'a Model<'a>,
    builder: GrammarBuilder,
    file: GrammarFile,
    /// What each entry has become.
    symbols: Vec<Option<Symbol>>,
    /// Whether each entry is on some right side, itself or by its alias.
    used: Vec<bool>,
    ranks: Vec<Option<Precedence>>,
}

pub(super) fn resolve(model: Model<'_>) -> Result<GrammarFile, Diagnostic> {
    let count = model.symbols.entries.len();
    let mut resolver = Resolver {
        model: &model,
        builder: GrammarBuilder::new(),
        file: GrammarFile::empty(Notation::Yacc),
        symbols: vec![None; count],
        used: vec![false; count],
        ranks: vec![None; count],
    };
    for &symbol in model.rules.iter().flat_map(|rule| &rule.right) {
        resolver.used[model.symbols.owner(symbol)] = true;
    }
    resolver.terminals();
    resolver.nonterminals()?;
    resolver.levels()?;
    for rule in &model.rules {
        resolver.production(rule);
    }
    let start = resolver.start()?;
    let mut file = resolver.file;
    file.grammar = resolver.builder.build(start);
    file.grammar.keeps_unreachable_states = model.keeps_unreachable_states;
    file.productions[0].span = file.symbol_span(start);
    file.settings = model.settings;
    file.warnings.extend(model.warnings);
    Ok(file)
}

impl Resolver<'_> {
    fn terminals(&mut self) {
        let table = &self.model.symbols;
        let is_bison = table.dialect == Dialect::Bison;
        for mention in 0..table.entries.len() {
            let index = table.owner(mention);
            let entry = &table.entries[index];
            if entry.class != Class::Token || self.symbols[index].is_some() {
                continue;
            }
            let name = entry.token.text;
            let mut source = self.source(entry);
            // The end of the input cannot be shifted, so where a rule has it, it is a token of its own.
            let terminal = if entry.number == Some(0) && !self.used[index] {
                source.name = Some(name.to_owned());
                self.file.terminals[Terminal::END.index()] = source;
                Terminal::END
            } else {
                self.file.terminals.push(source);
                match table.find("error").filter(|_| is_bison) {
                    Some(error) if error == index => self.builder.error_terminal(),
                    _ => self.builder.terminal(name),
                }
            };
            self.symbols[index] = Some(terminal.into());
            if is_bison && entry.token.kind == Kind::Character && entry.number.is_none() {
                self.warn(
                    entry,
                    "is read as one token, though yacc allows it only one character",
                );
            }
        }
    }

    fn nonterminals(&mut self) -> Result<(), Diagnostic> {
        let entries = &self.model.symbols.entries;
        let mut midrules = 0;
        for index in self.model.heads.iter().copied().chain(0..entries.len()) {
            let entry = &entries[index];
            let name = entry.token.text;
            match entry.class {
                Class::Nonterminal if self.symbols[index].is_none() => {
                    let source = self.source(entry);
                    let nonterminal = if source.midrule {
                        midrules += 1;
                        self.builder.nonterminal(format!("$@{midrules}"))
                    } else {
                        self.builder.nonterminal(name)
                    };
                    self.symbols[index] = Some(nonterminal.into());
                    self.file.nonterminals.push(source);
                }
                Class::Unknown if self.used[index] => {
                    let message = format!("`{name}` has no rules, and no `%token` declares it");
                    return Err(entry.token.error(message));
                }
                Class::Unknown => self.warn(entry, "has a type, but is no token and has no rules"),
                _ => {}
            }
        }
        Ok(())
    }

    fn levels(&mut self) -> Result<(), Diagnostic> {
        for (level, (associativity, tokens)) in self.model.levels.iter().enumerate() {
            let precedence = Precedence {
                scale: 0,
                level: level as u32,
                associativity: *associativity,
            };
            let mut terminals = Vec::new();
            for &(index, token) in tokens {
                if self.ranks[self.model.symbols.owner(index)]
                    .replace(precedence)
                    .is_some()
                {
                    return Err(token.error(format!("`{}` already has a precedence", token.text)));
                }
                terminals.extend(self.terminal(index));
            }
            for &terminal in &terminals {
                self.builder.rank_terminal(terminal, precedence);
            }
            self.file.levels.push((*associativity, terminals));
        }
        Ok(())
    }

    fn production(&mut self, rule: &Rule<'_>) {
        let Some(Symbol::Nonterminal(left)) = self.symbol(rule.left) else {
            unreachable!("the parser declares every head a nonterminal");
        };
        let right = rule.right.iter().filter_map(|&index| self.symbol(index));
        let id = self.builder.production(left, right.collect());
        // The last token decides even if it has no precedence and an earlier one has.
        let last = rule
            .right
            .iter()
            .copied()
            .rfind(|&index| self.terminal(index).is_some());
        let deciding = rule
            .precedence
            .or(last.filter(|_| !self.model.no_default_precedence));
        match deciding.and_then(|index| self.ranks[self.model.symbols.owner(index)]) {
            Some(precedence) => self.builder.rank_production(id, precedence),
            None if rule.precedence.is_some() => {
                let message = "this rule's `%prec` names a token that has no precedence";
                self.file
                    .warnings
                    .push(Diagnostic::new(rule.span.clone(), message));
            }
            None => {}
        }
        self.file.productions.push(ProductionSource {
            span: rule.span.clone(),
            action: rule.action.map(|action| action.text.replace("\r\n", "\n")),
            precedence: rule.precedence.and_then(|index| self.terminal(index)),
            dynamic_precedence: rule.dynamic_precedence,
        });
    }

    fn start(&mut self) -> Result<Nonterminal, Diagnostic> {
        let mut starts = Vec::new();
        let mut seen = HashSet::new();
        for &(index, token) in &self.model.starts {
            let Some(Symbol::Nonterminal(start)) = self.symbol(index) else {
                return Err(token.error(format!("the start symbol `{}` has no rules", token.text)));
            };
            if seen.insert(start) {
                starts.push((start, token));
            }
        }
        match starts[..] {
            [] => return Ok(Nonterminal::new(1)),
            [(start, _)] => return Ok(start),
            _ => {}
        }
        // As in Bison, a made-up first token chooses among several start symbols.
        let choice = self.builder.nonterminal("$start");
        let source = |span| SymbolSource {
            span,
            ..SymbolSource::default()
        };
        self.file.nonterminals.push(source(starts[0].1.span()));
        for (start, token) in starts {
            let switch = self.builder.terminal(format!("YY_PARSE_{}", token.text));
            self.builder
                .production(choice, vec![switch.into(), start.into()]);
            self.file.terminals.push(source(token.span()));
            self.file.productions.push(ProductionSource {
                span: token.span(),
                ..ProductionSource::default()
            });
        }
        Ok(choice)
    }

    fn source(&self, entry: &Entry<'_>) -> SymbolSource {
        let alias = entry.alias.map(|alias| &self.model.symbols.entries[alias]);
        SymbolSource {
            span: entry.token.span(),
            name: None,
            alias: (alias.map(|alias| alias.token.text).or(entry.display)).map(str::to_owned),
            literal: entry.literal.clone().or_else(|| alias?.literal.clone()),
            number: entry.number,
            tag: entry.tag.or_else(|| alias?.tag).map(str::to_owned),
            declared_at: entry.declared_at,
            may_be_unused: entry.may_be_unused,
            midrule: entry.token.kind == Kind::Code,
        }
    }

    fn symbol(&self, index: usize) -> Option<Symbol> {
        self.symbols[self.model.symbols.owner(index)]
    }

    fn terminal(&self, index: usize) -> Option<Terminal> {
        match self.symbol(index)? {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        }
    }

    fn warn(&mut self, entry: &Entry<'_>, predicate: &str) {
        let message = format!("`{}` {predicate}", entry.token.text);
        self.file.warnings.push(entry.token.error(message));
    }
}
