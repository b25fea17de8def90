//! The DFAs of a lexer as one table, for large lexers and for scans that have backed up far.

use super::compile::Automaton;
use crate::quoting::number;
use parsewright_automata::StateId;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The static `__TABLE`.
pub fn emit(automata: &[Automaton]) -> TokenStream {
    // Two bytes share a class if they do in every mode.
    let mut members: Vec<u8> = Vec::new();
    let classes: Vec<u8> = (0..=255)
        .map(|byte| {
            let alike = |&member: &u8| {
                automata
                    .iter()
                    .all(|mode| mode.dfa.class_of(member) == mode.dfa.class_of(byte))
            };
            members.iter().position(alike).unwrap_or_else(|| {
                members.push(byte);
                members.len() - 1
            }) as u8
        })
        .collect();
    let mut transitions = vec![0; 2 * members.len()];
    let mut codes = vec![quote!(__pw::FAIL)];
    let mut starts = Vec::new();
    for automaton in automata {
        let (dfa, offset) = (&automaton.dfa, codes.len());
        starts.push(number(offset + dfa.start().index()));
        for state in (0..dfa.state_count()).map(StateId::new) {
            for &byte in &members {
                let next = dfa
                    .next(state, byte)
                    .map_or(0, |next| offset + next.index());
                transitions.extend_from_slice(&(next as u16).to_le_bytes());
            }
            codes.push(
                automaton
                    .code(state)
                    .map_or_else(|| codes[0].clone(), |code| quote!(#code)),
            );
        }
    }
    let (class_count, classes) = (members.len(), Literal::byte_string(&classes));
    let transitions = Literal::byte_string(&transitions);
    quote! {
        static __TABLE: __pw::Table = __pw::Table {
            classes: #classes,
            class_count: #class_count,
            transitions: #transitions,
            codes: &[#(#codes),*],
            starts: &[#(#starts),*],
        };
    }
}
