//! Which symbols must remember their spans, and how a rule's span follows from them.
//!
//! A rule ends where the last shifted token does, which the parser knows anyway. It starts with its
//! first symbol that is not empty. So for the span of `"if" Expr Block`, only `"if"` keeps its own.

use crate::model::Tokens;
use crate::productions::{Productions, Value};
use parsewright_grammar::{Grammar, Symbol};
use parsewright_support::compact::SortedSet;
use std::ops::Range;

pub struct Spans {
    /// The symbols that may cover no text.
    may_be_empty: SortedSet<Symbol>,
    kept: SortedSet<Symbol>,
}

/// Where the span of some symbols comes from. Each number is an index into a production's right side.
pub struct SpanSource {
    /// The leading symbols that may have matched nothing. The span starts with the first that did
    /// match something.
    pub nullable: Range<usize>,
    /// Otherwise it starts with this symbol, and if there is none, it is empty.
    pub first_non_nullable: Option<usize>,
    pub end: SpanEnd,
}

pub enum SpanEnd {
    /// At the end of the last token that was shifted.
    LastToken,
    /// At the end of this symbol.
    EndOf(usize),
    /// At the start of the first symbol, for an absent option in front of it.
    StartOfFirst,
}

impl Spans {
    pub fn new(tokens: &Tokens, productions: &Productions) -> Self {
        let grammar = &productions.grammar;
        let mut spans = Self {
            may_be_empty: may_be_empty(tokens, grammar),
            kept: SortedSet::new(),
        };
        let mut wanted = Vec::new();
        for (id, recipe) in productions.recipes.iter_enumerated() {
            recipe.value.iter().for_each(|value| {
                value.walk(&mut |value| {
                    if let Value::Span(range) = value {
                        wanted.extend(spans.needed(grammar.production(id).right(), range.clone()));
                    }
                });
            });
        }
        spans.keep(grammar, wanted);
        // The span of `error` covers the symbols that recovery drops, which may be any.
        if grammar
            .error_terminal()
            .is_some_and(|error| spans.is_kept(error.into()))
        {
            let all = grammar
                .productions()
                .iter()
                .flat_map(|production| production.right());
            spans.keep(grammar, all.copied().collect());
        }
        spans
    }

    /// Keeps the spans of `pending`, and of the symbols that those are computed from.
    fn keep(&mut self, grammar: &Grammar, mut pending: Vec<Symbol>) {
        while let Some(symbol) = pending.pop() {
            if let (true, Symbol::Nonterminal(nonterminal)) = (self.kept.insert(symbol), symbol) {
                for &id in grammar.productions_of(nonterminal) {
                    let right = grammar.production(id).right();
                    pending.extend(self.needed(right, 0..right.len()));
                }
            }
        }
    }

    pub fn is_kept(&self, symbol: Symbol) -> bool {
        self.kept.contains(&symbol)
    }

    pub fn source(&self, right: &[Symbol], range: Range<usize>) -> SpanSource {
        let is_nullable = |index: usize| self.may_be_empty.contains(&right[index]);
        let first_non_nullable = range.clone().find(|&index| !is_nullable(index));
        SpanSource {
            nullable: range.start..first_non_nullable.unwrap_or(range.end),
            first_non_nullable,
            end: match range.end {
                end if end == right.len() => SpanEnd::LastToken,
                0 => SpanEnd::StartOfFirst,
                end => SpanEnd::EndOf(end - 1),
            },
        }
    }

    /// The symbols whose spans give that of `range`.
    fn needed(&self, right: &[Symbol], range: Range<usize>) -> Vec<Symbol> {
        let source = self.source(right, range);
        let end = match source.end {
            SpanEnd::LastToken => None,
            SpanEnd::EndOf(index) => Some(index),
            SpanEnd::StartOfFirst => Some(0),
        };
        let indices = source.nullable.chain(source.first_non_nullable).chain(end);
        indices.map(|index| right[index]).collect()
    }
}

/// The nullable symbols, where a layout token counts as nothing.
fn may_be_empty(tokens: &Tokens, grammar: &Grammar) -> SortedSet<Symbol> {
    let mut symbols = SortedSet::new();
    for terminal in tokens.terminals() {
        let role = tokens.variant(terminal).and_then(|variant| variant.role);
        if role.is_some_and(|role| role.is_empty()) {
            symbols.insert(terminal.into());
        }
    }
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for production in grammar.productions() {
            if production
                .right()
                .iter()
                .all(|symbol| symbols.contains(symbol))
            {
                has_grown |= symbols.insert(production.left().into());
            }
        }
    }
    symbols
}
