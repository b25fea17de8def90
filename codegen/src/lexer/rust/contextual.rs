//! What a parser needs in order to choose among contextual entries, and to imply a token.

use super::values::terminal_number;
use crate::lexer::contextual::Candidates;
use crate::lexer::numbering::Accept;
use crate::lexer::values::accept;
use crate::syntax::lexer::{Lexer, RuleId};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

/// `Lexicon::CONTEXTUAL` and `Lexicon::IMPLIED`, where the lexer has a use for them.
pub fn constants(lexer: &Lexer, candidates: &[Candidates]) -> TokenStream {
    let mut constants = TokenStream::new();
    if !candidates.is_empty() {
        let (mut all, mut terminals) = (Vec::new(), Vec::new());
        for Candidates {
            contextual,
            plain,
            winner,
        } in candidates
        {
            let are_soft = plain.is_some()
                && contextual
                    .iter()
                    .chain(plain)
                    .all(|&rule| leaves_no_trace(lexer, rule));
            let contextual = contextual.iter().map(|&rule| entry(lexer, rule));
            let plain = match plain.map(|rule| entry(lexer, rule)) {
                Some(entry) => quote!(__pw::Some(#entry)),
                None => quote!(__pw::None),
            };
            all.push(quote!(__pw::Candidates { contextual: &[#(#contextual),*], plain: #plain, winner: #winner, are_soft: #are_soft }));
        }
        for rule in lexer.rules.ids() {
            terminals.push(terminal(lexer, rule));
        }
        // Rust 1.85 does not extend the life of a temporary within `Some(…)`.
        constants.extend(quote! {
            const CONTEXTUAL: __pw::Option<&'static __pw::Contextual> = __pw::Some(const { &__pw::Contextual {
                table: &__TABLE,
                candidates: &[#(#all),*],
                terminals: &[#(#terminals),*],
            } });
        });
    }
    if let Some(implied) = &lexer.implied {
        let terminal = terminal_number(implied.variant);
        let before = implied
            .variants_before(lexer)
            .into_iter()
            .map(terminal_number);
        constants.extend(quote! {
            const IMPLIED: __pw::Option<__pw::Implied> =
                __pw::Some(__pw::Implied { terminal: #terminal, before: &[#(#before),*] });
        });
    }
    constants
}

/// Whether a match of `rule` gives a token, and changes nothing in the lexer but its offset.
fn leaves_no_trace(lexer: &Lexer, rule: RuleId) -> bool {
    let has_role = |variant: usize| lexer.variants[variant].role.is_some();
    matches!(accept(lexer, rule), Accept::Token(_))
        && !lexer.rules[rule].variant.is_some_and(has_role)
}

fn terminal(lexer: &Lexer, rule: RuleId) -> TokenStream {
    match lexer.rules[rule].variant {
        Some(variant) => terminal_number(variant).into_token_stream(),
        None => quote!(__pw::SKIP),
    }
}

fn entry(lexer: &Lexer, rule: RuleId) -> TokenStream {
    let (terminal, code) = (terminal(lexer, rule), accept(lexer, rule));
    quote!(__pw::Entry { terminal: #terminal, code: #code })
}

/// A statement of the scan loop that returns an undecided token, or puts what has been decided in
/// `__code` and `__end`.
pub fn decide(lexer: &Lexer) -> Option<TokenStream> {
    lexer.has_contextual().then(|| {
        quote! {
            let __pw::Some((__code, __end)) = __scanner.decide(__code, __end) else {
                return (__code, __start, __end);
            };
        }
    })
}
