//! From a BNF file as written to its grammar.

use std::collections::HashMap;
use std::ops::Range;

use super::parser::{Alternative, Model};
use super::scanner::{Gap, Kind, Token};
use super::split::{Splitter, is_epsilon, is_epsilon_alone};
use crate::file::{Diagnostic, GrammarFile, Notation, ProductionSource, SymbolSource};
use crate::{GrammarBuilder, Nonterminal, Precedence, Symbol, Terminal};

struct Resolver<'a> {
    text: &'a str,
    splitter: Splitter<'a>,
    builder: GrammarBuilder,
    file: GrammarFile,
    nonterminals: HashMap<&'a str, Nonterminal>,
    /// By their text without quotes, as are `ranks`.
    terminals: HashMap<String, Terminal>,
    ranks: HashMap<String, Precedence>,
    /// Whether each nonterminal's name begins with a capital.
    capitals: bool,
}

/// An alternative in symbols.
struct Rule<'a> {
    left: Nonterminal,
    right: Vec<Token<'a>>,
    span: Range<usize>,
    precedence: Option<Token<'a>>,
}

pub(super) fn resolve<'a>(
    text: &'a str,
    model: &'a Model<'a>,
    notation: Notation,
    comments: &[Range<usize>],
) -> Result<GrammarFile, Diagnostic> {
    let mut resolver = Resolver {
        text,
        splitter: Splitter::new(model),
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
        Some(name) => *(resolver.nonterminals.get(name.text))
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
    resolver.warn_of_operators(&rules);
    resolver.warn_of_terminators(model);
    resolver.warn_of_stand_ins(model);
    resolver.warn_of_comments(comments);
    let mut file = resolver.file;
    file.grammar = resolver.builder.build(start);
    file.productions[0].span = file.symbol_span(start);
    file.settings = model.settings.clone();
    file.warnings.extend(model.warnings.iter().cloned());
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
                if self.ranks.insert(key(token), precedence).is_some() {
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
            .find(|token| self.nonterminals.contains_key(token.text))
        {
            Some(token) => Err(token.error(format!(
                "`{}` is a nonterminal, so it cannot be a token",
                token.text
            ))),
            None => Ok(tokens),
        }
    }

    fn rule(&self, alternative: &Alternative<'a>) -> Result<Rule<'a>, Diagnostic> {
        let tokens = &alternative.right;
        let end = tokens.iter().position(|token| token.text == "%prec");
        let (written, annotation) = tokens.split_at(end.unwrap_or(tokens.len()));
        let precedence = match self.declared_terminals(annotation)?[..] {
            [] => None,
            [_, token] => Some(token),
            [directive, ..] => {
                return Err(directive.error("`%prec` takes one token, and ends its alternative"));
            }
        };
        let mut right = match written {
            [only] if is_epsilon_alone(only.text) && !self.splitter.knows(only.text) => Vec::new(),
            _ => self
                .splitter
                .symbols(self.text, written, self.file.notation),
        };
        right.retain(|token| !is_epsilon(token.text));
        let ends = written.first().zip(written.last());
        Ok(Rule {
            left: self.nonterminals[alternative.head.text],
            right,
            span: ends.map_or(alternative.opener.span(), |(first, last)| {
                first.start..last.span().end
            }),
            precedence,
        })
    }

    /// Reads `S' -> S $` as textbooks mean it, since every grammar here has its own end marker.
    fn drop_end_markers(&mut self, rules: &mut [Rule<'a>], start: Nonterminal) {
        let is_start = |token: &Token<'_>| self.nonterminals.get(token.text) == Some(&start);
        let marked = |rule: &Rule<'_>| {
            let marker = rule.right.iter().position(|token| token.text == "$");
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
            deciding.and_then(|token| self.ranks.get(&key(token))),
            rule.precedence,
        ) {
            (Some(&precedence), _) => self.builder.rank_production(id, precedence),
            (None, Some(token)) => self.warn(token, "has no precedence, so this rule has none"),
            (None, None) => {}
        }
        let ranked = rule
            .precedence
            .filter(|&token| self.ranks.contains_key(&key(token)));
        let precedence = ranked.map(|token| self.terminal(token));
        self.file.productions.push(ProductionSource {
            span: rule.span.clone(),
            action: None,
            precedence,
        });
    }

    fn symbol(&mut self, token: Token<'a>) -> Symbol {
        if let Some(&nonterminal) = self.nonterminals.get(token.text) {
            return nonterminal.into();
        }
        let is_new = !self.terminals.contains_key(&key(token));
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
        *self.nonterminals.entry(token.text).or_insert_with(|| {
            self.file.nonterminals.push(SymbolSource {
                span: token.span(),
                ..SymbolSource::default()
            });
            self.builder.nonterminal(token.text)
        })
    }

    fn terminal(&mut self, token: Token<'a>) -> Terminal {
        let key = key(token);
        if let Some(&terminal) = self.terminals.get(&key) {
            return terminal;
        }
        let terminal = match token.text {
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
            literal: is_literal.then(|| token.content()),
            ..SymbolSource::default()
        });
        self.terminals.insert(key, terminal);
        terminal
    }

    /// Looks for EBNF: bare brackets among quoted terminals, or a suffix as in `item*`.
    fn warn_of_operators(&mut self, rules: &[Rule<'a>]) {
        let tokens = || rules.iter().flat_map(|rule| &rule.right).copied();
        let quotes_marks = tokens().any(|token| {
            token.kind == Kind::Quoted && !token.text.contains(['|', '#', '$', '@', '>'])
        });
        let operator =
            |token: &Token<'_>| token.kind == Kind::Mark && "([{*+?".contains(token.text);
        let is_suffix = |right: &[Token<'_>], index: usize| {
            matches!(right[index].text, "*" | "+" | "?")
                && self.file.notation == Notation::Bnf
                && index > 0
                && right[index].gap == Gap::None
                && right
                    .get(index + 1)
                    .is_none_or(|next| next.gap != Gap::None)
        };
        let mut suffixes = rules.iter().flat_map(|rule| {
            (0..rule.right.len())
                .filter(|&index| is_suffix(&rule.right, index))
                .map(|index| rule.right[index])
        });
        let bare = quotes_marks.then(|| tokens().find(operator)).flatten();
        if let Some(token) = bare.or_else(|| suffixes.next()) {
            self.warn(token, "is read as a terminal, not as an operator of EBNF; quote it if it is one, or else write the repetition or the option as a rule");
        }
    }

    /// Looks for `/` in place of `|`, and `#` in place of `ε`.
    fn warn_of_stand_ins(&mut self, model: &Model<'a>) {
        let rights = || {
            model
                .alternatives
                .iter()
                .map(|alternative| &alternative.right[..])
        };
        let is_bare =
            |token: &Token<'_>, text: &str| token.text == text && !self.splitter.knows(text);
        let has_bars = model
            .alternatives
            .iter()
            .any(|alternative| alternative.opener.kind == Kind::Bar);
        let between_nonterminals = |around: &[Token<'_>]| {
            [around[0], around[2]]
                .iter()
                .all(|token| self.nonterminals.contains_key(token.text))
        };
        let slash = rights()
            .flat_map(|right| right.windows(3))
            .find(|around| !has_bars && is_bare(&around[1], "/") && !between_nonterminals(around));
        let hash = rights().find(|right| matches!(right, [only] if is_bare(only, "#")));
        if let Some(around) = slash {
            self.warn(
                around[1],
                "is read as a terminal; write `|` between alternatives, or quote it",
            );
        }
        if let Some(right) = hash {
            self.warn(
                right[0],
                "is read as a terminal; write `ε` for the empty string, or quote it",
            );
        }
    }

    /// Looks for a `;`, `,` or `.` at the end of every rule.
    fn warn_of_terminators(&mut self, model: &Model<'a>) {
        let rules = model
            .alternatives
            .chunk_by(|_, next| next.opener.kind == Kind::Bar);
        let mut ends = rules.map(|rule| rule.last()?.right.last().copied());
        let Some(Some(first)) = ends.next() else {
            return;
        };
        let same: Vec<bool> = ends
            .map(|end| end.is_some_and(|end| end.text == first.text))
            .collect();
        // A comma parts rules, so the last has none.
        let spared = usize::from(first.text == "," && same.len() > 1);
        if matches!(first.text, ";" | "," | ".")
            && !same.is_empty()
            && !same[..same.len() - spared].contains(&false)
        {
            self.warn(
                first,
                "ends each rule, but is read as a terminal; a rule needs no mark at its end",
            );
        }
    }

    /// Looks for a comment that has nothing but symbols, as in `S -> # E #`.
    fn warn_of_comments(&mut self, comments: &[Range<usize>]) {
        for comment in comments {
            let mut words = self.text[comment.clone()].split_whitespace();
            let opener = words.next().unwrap_or_default();
            let known = |word: &str| {
                self.nonterminals.contains_key(word) || self.terminals.contains_key(word)
            };
            if words.clone().next().is_some()
                && words.all(|word| known(word) || word == opener || word == "|")
            {
                let message =
                    "this is read as a comment; quote its first mark if that is a terminal";
                self.file
                    .warnings
                    .push(Diagnostic::new(comment.clone(), message));
            }
        }
    }

    fn warn(&mut self, token: Token<'_>, predicate: &str) {
        self.file
            .warnings
            .push(token.error(format!("`{}` {predicate}", token.text)));
    }
}

/// What identifies a terminal. No quoted text is empty, so `%error` can have that key.
fn key(token: Token<'_>) -> String {
    if token.text == "%error" {
        String::new()
    } else {
        token.content()
    }
}
