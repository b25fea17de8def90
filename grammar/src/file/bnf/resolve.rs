//! From a BNF file as written to its grammar.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use super::empty::{Emptiness, is_epsilon};
use super::parser::{Alternative, Model};
use super::spelling::Spelling;
use super::split::Splitter;
use super::token::{Kind, Token};
use super::{operators, warnings};
use crate::file::{Diagnostic, GrammarFile, Notation, ProductionSource, SymbolSource};
use crate::{GrammarBuilder, Nonterminal, Precedence, Symbol, Terminal};

struct Resolver<'a> {
    text: &'a str,
    splitter: Splitter<'a, 'a>,
    emptiness: Emptiness<'a>,
    spelling: Spelling<'a>,
    builder: GrammarBuilder,
    file: GrammarFile,
    /// By [`Token::key`].
    nonterminals: HashMap<Cow<'a, str>, Nonterminal>,
    /// By [`Spelling::key`], as are `ranks`.
    terminals: HashMap<String, Terminal>,
    ranks: HashMap<String, Precedence>,
    /// Whether each nonterminal's name begins with a capital.
    capitals: bool,
}

/// An alternative in symbols.
pub(super) struct Rule<'a> {
    pub head: Token<'a>,
    pub follows_bar: bool,
    pub right: Vec<Token<'a>>,
    left: Nonterminal,
    span: Range<usize>,
    precedence: Option<Token<'a>>,
}

/// In EBNF, `model` holds the lowered rules, whose tokens are whole symbols already.
pub(in crate::file) fn resolve<'a>(
    text: &'a str,
    model: &'a Model<'a>,
    notation: Notation,
    comments: &[Range<usize>],
) -> Result<GrammarFile, Diagnostic> {
    let mut resolver = Resolver {
        text,
        splitter: Splitter::new(model),
        emptiness: Emptiness::new(model),
        spelling: Spelling::new(model),
        builder: GrammarBuilder::new(),
        file: GrammarFile::empty(notation),
        nonterminals: HashMap::new(),
        terminals: HashMap::new(),
        ranks: HashMap::new(),
        capitals: model
            .nonterminals
            .iter()
            .all(|name| name.starts_with(char::is_uppercase)),
    };
    let heads = model
        .alternatives
        .iter()
        .map(|alternative| &alternative.head);
    for &name in heads.chain(&model.declared_nonterminals) {
        resolver.nonterminal(name);
    }
    let start = match model.start {
        Some(name) => *(resolver.nonterminals.get(&name.key()))
            .ok_or_else(|| name.error(format!("the start symbol `{}` has no rules", name.text)))?,
        None => Nonterminal::new(1),
    };
    resolver.declarations(model)?;
    let rules = model
        .alternatives
        .iter()
        .map(|alternative| resolver.rule(alternative));
    let mut rules = rules.collect::<Result<Vec<_>, _>>()?;
    resolver.drop_end_markers(&mut rules, start);
    for rule in &rules {
        resolver.production(rule);
    }
    let mut file = resolver.file;
    file.grammar = resolver.builder.build(start);
    file.productions[0].span = file.symbol_span(start);
    file.settings = model.settings.clone();
    if notation != Notation::Ebnf {
        let is_chosen = model.notation.is_some();
        (file.warnings).extend(operators::find(&rules, notation, is_chosen));
        file.warnings.extend(warnings::terminators(model));
        file.warnings.extend(warnings::stand_ins(model));
        file.warnings.extend(warnings::remarks(text, model));
    }
    let is_symbol = |word: &str| {
        resolver.nonterminals.contains_key(word) || resolver.terminals.contains_key(word)
    };
    file.warnings.extend(resolver.emptiness.warnings(model));
    (file.warnings).extend(warnings::comments(text, comments, is_symbol));
    file.warnings.extend(warnings::twins(&file));
    file.warnings.extend_from_slice(&model.warnings);
    Ok(file)
}

impl<'a> Resolver<'a> {
    fn declarations(&mut self, model: &Model<'a>) -> Result<(), Diagnostic> {
        for (level, &(associativity, tokens)) in model.levels.iter().enumerate() {
            let precedence = Precedence {
                scale: 0,
                level: level as u32,
                associativity,
            };
            self.file.levels.push((associativity, Vec::new()));
            for token in self.declared_terminals(tokens)? {
                if self
                    .ranks
                    .insert(self.spelling.key(token), precedence)
                    .is_some()
                {
                    return Err(token.error(format!("`{}` already has a precedence", token.text)));
                }
            }
        }
        for token in self.declared_terminals(&model.declared_terminals)? {
            self.terminal(token);
        }
        Ok(())
    }

    fn declared_terminals(&self, tokens: &[Token<'a>]) -> Result<Vec<Token<'a>>, Diagnostic> {
        let tokens = self.splitter.symbols(self.text, tokens, Notation::Bnf);
        match tokens
            .iter()
            .find(|token| self.nonterminals.contains_key(&token.key()))
        {
            Some(token) => Err(token.error(format!(
                "`{}` is a nonterminal, so it cannot be a token",
                token.text
            ))),
            None => Ok(tokens),
        }
    }

    fn rule(&self, alternative: &Alternative<'a>) -> Result<Rule<'a>, Diagnostic> {
        let written = alternative.symbols();
        let annotation = &alternative.right[written.len()..];
        let precedence = match self.declared_terminals(annotation)?[..] {
            [] => None,
            [_, token] => Some(token),
            [directive, ..] => {
                return Err(directive.error("`%prec` takes one token, and ends its alternative"));
            }
        };
        let mut right = match self.file.notation {
            Notation::Ebnf => written.to_vec(),
            _ if self.emptiness.is_empty(written) => Vec::new(),
            notation => self.splitter.symbols(self.text, written, notation),
        };
        right.retain(|token| !is_epsilon(token.text));
        let ends = written.first().zip(written.last());
        Ok(Rule {
            head: alternative.head,
            follows_bar: alternative.opener.kind == Kind::Bar,
            left: self.nonterminals[&alternative.head.key()],
            right,
            span: ends.map_or(alternative.opener.span(), |(first, last)| {
                first.start..last.end
            }),
            precedence,
        })
    }

    /// Reads `S' -> S $` as textbooks mean it, since every grammar here has its own end marker.
    fn drop_end_markers(&mut self, rules: &mut [Rule<'a>], start: Nonterminal) {
        let is_start = |token: &Token<'_>| self.nonterminals.get(&token.key()) == Some(&start);
        let marked = |rule: &Rule<'_>| {
            let marker = rule.right.iter().position(|token| token.is_any("$"));
            let expected = (rule.left == start).then(|| rule.right.len().wrapping_sub(1));
            marker == expected && !rule.right.iter().any(is_start)
        };
        if !self.splitter.knows("$") && rules.iter().all(marked) {
            let markers = rules.iter_mut().filter(|rule| rule.left == start);
            for marker in markers.filter_map(|rule| rule.right.pop()) {
                self.warn(
                    marker,
                    "is read as the end of the input; quote it if it is a terminal",
                );
            }
        }
    }

    fn production(&mut self, rule: &Rule<'a>) {
        let right: Vec<Symbol> = rule.right.iter().map(|&token| self.symbol(token)).collect();
        let last = right
            .iter()
            .rposition(|symbol| matches!(symbol, Symbol::Terminal(_)));
        let id = self.builder.production(rule.left, right);
        let deciding = rule.precedence.or(last.map(|index| rule.right[index]));
        match (
            deciding.and_then(|token| self.ranks.get(&self.spelling.key(token))),
            rule.precedence,
        ) {
            (Some(&precedence), _) => self.builder.rank_production(id, precedence),
            (None, Some(token)) => self.warn(token, "has no precedence, so this rule has none"),
            (None, None) => {}
        }
        let ranked = rule
            .precedence
            .filter(|&token| self.ranks.contains_key(&self.spelling.key(token)));
        let precedence = ranked.map(|token| self.terminal(token));
        self.file.productions.push(ProductionSource {
            span: rule.span.clone(),
            precedence,
            ..ProductionSource::default()
        });
    }

    fn symbol(&mut self, token: Token<'a>) -> Symbol {
        if let Some(&nonterminal) = self.nonterminals.get(&token.key()) {
            return nonterminal.into();
        }
        let is_new = !self.terminals.contains_key(&self.spelling.key(token));
        let capital = self.capitals && token.text.starts_with(char::is_uppercase);
        if is_new && capital && self.file.notation == Notation::Compact {
            self.warn(
                token,
                "is read as a nonterminal that has no rules; quote it if it is a terminal",
            );
            return self.nonterminal(token).into();
        } else if is_new
            && (token.kind == Kind::Angle || capital && token.text.chars().count() == 1)
        {
            self.warn(
                token,
                "has no rules, so it is read as a terminal; `%token` declares one",
            );
        }
        self.terminal(token).into()
    }

    fn nonterminal(&mut self, token: Token<'a>) -> Nonterminal {
        *self.nonterminals.entry(token.key()).or_insert_with(|| {
            self.file.nonterminals.push(SymbolSource {
                span: token.span(),
                ..SymbolSource::default()
            });
            self.builder.nonterminal(self.spelling.name(token))
        })
    }

    fn terminal(&mut self, token: Token<'a>) -> Terminal {
        let key = self.spelling.key(token);
        let known = self.terminals.get(&key).copied();
        let terminal = known.unwrap_or_else(|| self.new_terminal(token, key));
        for alias in self.spelling.aliases(token) {
            self.file.spellings.entry(alias).or_insert(terminal);
        }
        terminal
    }

    fn new_terminal(&mut self, token: Token<'a>, key: String) -> Terminal {
        let terminal = match &*self.spelling.name(token) {
            "%error" => self.builder.error_terminal(),
            // The bare name is the end marker's.
            "$" => self.builder.terminal("'$'"),
            name => self.builder.terminal(name),
        };
        if let Some(&precedence) = self.ranks.get(&key) {
            self.builder.rank_terminal(terminal, precedence);
            self.file.levels[precedence.level as usize].1.push(terminal);
        }
        let is_literal = matches!(token.kind, Kind::Quoted | Kind::Mark | Kind::Arrow);
        self.file.terminals.push(SymbolSource {
            span: token.span(),
            literal: is_literal.then(|| key.clone()),
            ..SymbolSource::default()
        });
        self.terminals.insert(key, terminal);
        terminal
    }

    fn warn(&mut self, token: Token<'_>, predicate: &str) {
        self.file.warnings.push(token.remark(predicate));
    }
}
