//! The grammar itself as data, for `Start::rules()`. A program that never asks links none of it.

use parsewright_grammar::{Associativity, Grammar, Precedence, Symbol};
use parsewright_support::protocol::MARK_SHIFT;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The static `__RULES`. The run-time crate's `Rules` describes the encoding.
pub fn emit(grammar: &Grammar) -> TokenStream {
    let mut words: Vec<usize> = Vec::new();
    let ranks = |words: &mut Vec<usize>, ranks: &[Precedence]| {
        words.push(ranks.len());
        for rank in ranks {
            let associativity = [Associativity::Left, Associativity::Right]
                .iter()
                .position(|&known| known == rank.associativity);
            words.extend([
                rank.scale as usize,
                rank.level as usize,
                associativity.unwrap_or(2),
            ]);
        }
    };
    for terminal in grammar.terminals().skip(1) {
        ranks(&mut words, grammar.precedence(terminal));
    }
    for production in &grammar.productions()[1..] {
        let mark = 2 * production.forking() as usize + usize::from(production.has_borrowed_mark());
        let head = production.left().index() | mark << MARK_SHIFT;
        words.extend([head, production.right().len()]);
        words.extend(production.right().iter().map(|symbol| match symbol {
            Symbol::Terminal(terminal) => 2 * terminal.index(),
            Symbol::Nonterminal(nonterminal) => 2 * nonterminal.index() + 1,
        }));
        ranks(&mut words, production.precedence());
    }
    let words = Literal::byte_string(
        &words
            .iter()
            .flat_map(|&word| (word as u32).to_le_bytes())
            .collect::<Vec<_>>(),
    );
    let names = grammar
        .nonterminals()
        .skip(1)
        .map(|nonterminal| grammar.name(nonterminal))
        .collect::<Vec<_>>()
        .join("\n");
    let lexer = quote!(<__Token<'static> as __pw::Lexicon>);
    quote! {
        static __RULES: __pw::Rules =
            __pw::Rules::new(&__TABLES, #names, #words, #lexer::SPECIFICATION, #lexer::BEYOND_PATTERNS);
    }
}
