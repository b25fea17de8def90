//! Where a message may say "an expression", and not list the tokens that begin one.

use crate::model::Model;
use crate::productions::Productions;
use parsewright_grammar::{Sets, Terminal};
use parsewright_lr::StateId;
use parsewright_lr::compressed::SparseTable;
use parsewright_support::compact::Sort;

/// A rule with `#[grammar(display = …)]`.
pub struct Phrase {
    pub display: syn::LitStr,
    /// The states in which it may begin, in order.
    pub states: Vec<StateId>,
    /// The tokens that it may begin with, in order.
    pub first: Vec<Terminal>,
}

/// Those with the most first tokens come first. So where a statement may begin, and with it an
/// expression, the message names the statement.
pub fn phrases(model: &Model, productions: &Productions, table: &SparseTable) -> Vec<Phrase> {
    let (grammar, mut sets) = (&productions.grammar, None);
    let phrase = |nonterminal| {
        let display = model
            .definition(productions.rule(nonterminal)?)
            .settings
            .display
            .clone()?;
        let sets = sets.get_or_insert_with(|| Sets::new(grammar));
        Some(Phrase {
            display,
            states: table
                .states()
                .filter(|&state| table[state].goto(nonterminal).is_some())
                .collect(),
            first: sets.first(nonterminal).iter().collect(),
        })
    };
    let mut phrases: Vec<Phrase> = grammar.nonterminals().filter_map(phrase).collect();
    phrases.order_by(|phrase| std::cmp::Reverse(phrase.first.len()));
    phrases
}
