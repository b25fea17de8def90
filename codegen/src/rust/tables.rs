//! The static `__TABLES`.

use crate::Parser;
use crate::plan::DirectPlan;
use crate::productions::Value;
use crate::quoting::number;
use crate::tables::Phrase;
use parsewright_grammar::{Forking, Symbol, Terminal};
use parsewright_lr::compressed::Comb;
use parsewright_support::protocol::{MASK_WORDS, pair};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

pub fn emit(parser: &Parser) -> TokenStream {
    let Some(tables) = &parser.tables else {
        return quote! { static __TABLES: __pw::Packed = __pw::Packed::EMPTY; };
    };
    let (grammar, packed) = (&parser.productions.grammar, &tables.packed);
    let state_count = number(tables.sparse.rows().len());
    let (records, actions) = (pairs(&packed.records), pairs(&packed.actions));
    let (gotos, default_gotos) = (comb(&packed.gotos), pairs(&packed.default_gotos));
    let abridged_gotos = (packed.abridged_gotos.as_ref()).map_or_else(|| quote!(__GOTOS), comb);
    let doubts = doubts(parser.direct.as_ref());
    let terminals = grammar.terminals().map(|id| terminal(parser, id));
    let phrases = tables.phrases.iter().map(phrase);
    let error = option(grammar.error_terminal().map(|error| number(error.index())));
    let forks = pairs(&packed.forks);
    let (mut preferred, mut rule_names) = (Vec::new(), Vec::new());
    if tables.sparse.has_forks() || parser.model.scope.tokens.lexer.has_contextual() {
        for id in parser.productions.recipes.ids() {
            if grammar.production(id).forking() == Forking::Prefer {
                preferred.push(number(id.index()));
            }
            let alternative = parser.productions.alternative(id);
            rule_names.push(alternative.map_or_else(String::new, |id| parser.model.name_of(id)));
        }
    }
    quote! {
        const __GOTOS: __pw::Comb = #gotos;
        static __TABLES: __pw::Packed = __pw::Packed {
            state_count: #state_count,
            records: #records.records(),
            actions: #actions,
            gotos: __GOTOS,
            abridged_gotos: #abridged_gotos,
            default_gotos: #default_gotos,
            doubts: #doubts.records(),
            terminals: &[#(#terminals),*],
            phrases: &[#(#phrases),*],
            error: #error,
            forks: #forks,
            preferred: &[#(#preferred),*],
            rule_names: &[#(#rule_names),*],
        };
    }
}

/// `Packed::doubts`.
fn doubts(direct: Option<&DirectPlan>) -> TokenStream {
    let mut words = Vec::new();
    for doubts in direct.map_or(&[][..], |plan| &plan.doubts) {
        for part in 0..MASK_WORDS as u32 {
            let masks = [doubts.always, doubts.on_some_stacks, doubts.above];
            words.extend(masks.map(|mask| (mask.0 >> (part * u32::BITS)) as u32));
        }
    }
    pairs(&words)
}

/// `Machine::GROWTH`: for each production, the levels that it adds to a tree, and 1 if it extends a list.
pub fn growth(parser: &Parser) -> TokenStream {
    let recipes = parser.productions.recipes.iter_enumerated();
    let words = recipes.map(|(id, recipe)| {
        let production = parser.productions.grammar.production(id);
        let left = Symbol::from(production.left());
        let value = recipe
            .value
            .as_ref()
            .filter(|_| parser.storage.has_value(left));
        pair(value.map_or(0, Value::height), recipe.extends_list.into())
    });
    pairs(&words.collect::<Vec<_>>())
}

fn terminal(parser: &Parser, terminal: Terminal) -> TokenStream {
    let (name, tokens) = (
        parser.productions.grammar.name(terminal),
        &parser.model.scope.tokens,
    );
    let display = option(
        tokens
            .variant(terminal)
            .and_then(|variant| variant.display.as_ref()),
    );
    let insertable = tokens.is_insertable(terminal);
    quote!(__pw::Terminal { name: #name, display: #display, insertable: #insertable })
}

fn phrase(
    Phrase {
        display,
        states,
        first,
    }: &Phrase,
) -> TokenStream {
    let states = states.iter().map(|state| number(state.index()));
    let first = first.iter().map(|terminal| number(terminal.index()));
    quote!(__pw::Phrase { display: #display, states: &[#(#states),*], first: &[#(#first),*] })
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(__pw::None), |value| quote!(__pw::Some(#value)))
}

fn comb(comb: &Comb) -> TokenStream {
    let (offsets, cells) = (pairs(&comb.offsets), pairs(&comb.cells));
    quote!(__pw::Comb { offsets: #offsets, cells: #cells })
}

/// `words` as a byte string, which costs the compiler far less than an array of numbers.
pub fn pairs(words: &[u32]) -> TokenStream {
    let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    let bytes = Literal::byte_string(&bytes);
    quote!(__pw::Pairs::new(#bytes))
}
