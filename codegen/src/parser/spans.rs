//! Which symbols must remember their spans, and how a rule's span follows from them.
//!
//! A rule ends where the last shifted token does, which the parser knows anyway. It starts with its
//! first symbol that is not empty. So most symbols never need a span.

use crate::lower::Lowered;
use parsewright_grammar::{Grammar, Sets, Symbol};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use std::collections::HashSet;
use std::ops::Range;

pub struct Spans {
    sets: Sets,
    tracked: HashSet<Symbol>,
}

impl Spans {
    pub fn new(lowered: &Lowered) -> Self {
        let grammar = &lowered.grammar;
        let mut spans = Self {
            sets: Sets::new(grammar),
            tracked: HashSet::new(),
        };
        let mut pending = Vec::new();
        for (production, recipe) in grammar.productions().iter().zip(&lowered.productions) {
            let mut ranges = Vec::new();
            recipe
                .value
                .iter()
                .for_each(|value| value.spans(&mut ranges));
            for range in ranges {
                pending.extend(spans.needed(production.right(), range));
            }
        }
        spans.track(grammar, pending);
        // The span of `error` covers the symbols that recovery drops, which may be any.
        if grammar
            .error_terminal()
            .is_some_and(|error| spans.is_tracked(error.into()))
        {
            spans.track(
                grammar,
                grammar
                    .productions()
                    .iter()
                    .flat_map(|production| production.right())
                    .copied()
                    .collect(),
            );
        }
        spans
    }

    fn track(&mut self, grammar: &Grammar, mut pending: Vec<Symbol>) {
        while let Some(symbol) = pending.pop() {
            if let (true, Symbol::Nonterminal(nonterminal)) = (self.tracked.insert(symbol), symbol)
            {
                for &id in grammar.productions_of(nonterminal) {
                    let right = grammar.production(id).right();
                    pending.extend(self.needed(right, 0..right.len()));
                }
            }
        }
    }

    pub fn is_tracked(&self, symbol: Symbol) -> bool {
        self.tracked.contains(&symbol)
    }

    /// The indices of the symbols that may be empty at the start of `range`, and of the next one.
    fn leading(&self, right: &[Symbol], range: Range<usize>) -> (Range<usize>, Option<usize>) {
        let is_solid = |&index: &usize| !matches!(right[index], Symbol::Nonterminal(symbol) if self.sets.nullable(symbol));
        let solid = range.clone().find(is_solid);
        (range.start..solid.unwrap_or(range.end), solid)
    }

    fn needed(&self, right: &[Symbol], range: Range<usize>) -> Vec<Symbol> {
        let (doubtful, solid) = self.leading(right, range.clone());
        let last = (range.end < right.len()).then(|| range.end.saturating_sub(1));
        doubtful
            .chain(solid)
            .chain(last)
            .map(|index| right[index])
            .collect()
    }

    /// The span of `range`, from the variables `span0`, `span1`, … and `at`.
    pub fn expression(&self, right: &[Symbol], range: Range<usize>) -> TokenStream {
        let variable = |index: usize| format_ident!("span{index}");
        let end = match range.end {
            end if end == right.len() => quote!(at),
            0 => quote!(span0.start),
            end => {
                let last = variable(end - 1);
                quote!(#last.end)
            }
        };
        let (doubtful, solid) = self.leading(right, range);
        let start = solid
            .map(variable)
            .map_or_else(|| end.clone(), |solid| quote!(#solid.start));
        let start = doubtful
            .rev()
            .map(variable)
            .fold(start, |later, first| quote!(__pw::start_or(#first, #later)));
        quote!(__pw::Span { start: #start, end: #end })
    }
}
