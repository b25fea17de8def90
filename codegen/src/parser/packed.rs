//! The tables, compressed by row displacement (Tarjan and Yao, "Storing a sparse table", 1979).
//! The run-time crate's `Packed` describes the encoding.

use super::rows::{Move, Row};
use crate::lexer::values::is_insertable;
use crate::lower::scope::Scope;
use crate::quoting::number;
use parsewright_grammar::Grammar;
use proc_macro2::{Literal, TokenStream};
use quote::quote;
use std::collections::HashMap;

/// How far back from the end a row looks for room. Looking further gains little, in square time.
const WINDOW: usize = 1000;
/// A column that no table has.
const FREE: u32 = 0xffff;

/// The static `__TABLES`.
pub fn emit(scope: &Scope, grammar: &Grammar, rows: &[Row]) -> TokenStream {
    let encode = |step: Move| match step {
        Move::Error => 0,
        Move::Shift(target) => target,
        Move::Accept => rows.len(),
        Move::Reduce(production) => rows.len() + production.index(),
    };
    let actions = rows.iter().map(|row| {
        row.moves
            .iter()
            .map(|&(terminal, step)| pair(terminal.index(), encode(step)))
            .collect()
    });
    let actions = comb(&actions.collect::<Vec<_>>(), grammar.terminals().len());
    let defaults = pairs(
        rows.iter()
            .map(|row| pair(encode(row.default), usize::from(row.eager().is_some()))),
    );
    let usual = usual_gotos(grammar, rows);
    let gotos = rows.iter().map(|row| {
        let unusual = row
            .gotos
            .iter()
            .filter(|(nonterminal, target)| usual[nonterminal.index()] != *target);
        unusual
            .map(|&(nonterminal, target)| pair(nonterminal.index(), target))
            .collect()
    });
    let gotos = comb(&gotos.collect::<Vec<_>>(), grammar.nonterminals().len());
    let default_gotos = pairs(usual.iter().map(|&target| pair(target, 0)));
    let productions = pairs(
        grammar
            .productions()
            .iter()
            .map(|production| pair(production.right().len(), production.left().index())),
    );
    let terminals = grammar.terminals().map(|terminal| {
        let (name, index) = (grammar.name(terminal), terminal.index().wrapping_sub(1));
        let variant = scope.lexer.variants.get(index);
        let display = option(variant.and_then(|variant| variant.display.as_ref()));
        let insertable = variant.is_some() && is_insertable(&scope.lexer, index);
        quote!(__pw::Terminal { name: #name, display: #display, insertable: #insertable })
    });
    let (state_count, error) = (
        number(rows.len()),
        option(grammar.error_terminal().map(|error| number(error.index()))),
    );
    quote! {
        static __TABLES: __pw::Packed = __pw::Packed {
            state_count: #state_count,
            actions: #actions,
            defaults: #defaults,
            gotos: #gotos,
            default_gotos: #default_gotos,
            productions: #productions,
            terminals: &[#(#terminals),*],
            error: #error,
        };
    }
}

fn option(value: Option<impl quote::ToTokens>) -> TokenStream {
    value.map_or_else(|| quote!(__pw::None), |value| quote!(__pw::Some(#value)))
}

/// The most frequent target of each nonterminal.
fn usual_gotos(grammar: &Grammar, rows: &[Row]) -> Vec<usize> {
    let mut counts = vec![0; rows.len()];
    let mut usual = vec![0; grammar.nonterminals().len()];
    for &(nonterminal, target) in rows.iter().flat_map(|row| &row.gotos) {
        counts[target] += 1;
        if counts[target] > counts[usual[nonterminal.index()]] {
            usual[nonterminal.index()] = target;
        }
    }
    usual
}

pub fn pair(first: usize, second: usize) -> u32 {
    (first | second << 16) as u32
}

pub fn pairs(words: impl IntoIterator<Item = u32>) -> TokenStream {
    let bytes = Literal::byte_string(
        &words
            .into_iter()
            .flat_map(u32::to_le_bytes)
            .collect::<Vec<_>>(),
    );
    quote!(__pw::Pairs::new(#bytes))
}

fn comb(rows: &[Vec<u32>], columns: usize) -> TokenStream {
    let (offsets, cells) = pack(rows, columns);
    let (offsets, cells) = (pairs(offsets), pairs(cells));
    quote!(__pw::Comb { offsets: #offsets, cells: #cells })
}

/// First fit, the fullest rows first. Equal rows share their place.
fn pack(rows: &[Vec<u32>], columns: usize) -> (Vec<u32>, Vec<u32>) {
    let mut order: Vec<usize> = (0..rows.len()).collect();
    order.sort_by_key(|&row| std::cmp::Reverse(rows[row].len()));
    let mut placed: HashMap<&[u32], usize> = HashMap::new();
    let (mut offsets, mut cells, mut taken) =
        (vec![0; rows.len()], vec![FREE; columns], vec![false]);
    for index in order {
        let row = rows[index].as_slice();
        let offset = *placed.entry(row).or_insert_with(|| {
            let mut offset = taken.len().saturating_sub(WINDOW);
            while offset < taken.len() && (taken[offset] || !fits(row, &cells[offset..])) {
                offset += 1;
            }
            while offset >= taken.len() {
                cells.resize(cells.len().max(offset + columns), FREE);
                if fits(row, &cells[offset..]) {
                    taken.resize(offset + 1, false);
                } else {
                    offset += 1;
                }
            }
            taken[offset] = true;
            row.iter()
                .for_each(|&cell| cells[offset + (cell & FREE) as usize] = cell);
            offset
        });
        offsets[index] = offset as u32;
    }
    (offsets, cells)
}

/// A plain loop, since this is the hot spot of a large grammar and runs unoptimised.
fn fits(row: &[u32], cells: &[u32]) -> bool {
    let mut index = 0;
    while index < row.len() && cells[(row[index] & FREE) as usize] == FREE {
        index += 1;
    }
    index == row.len()
}
