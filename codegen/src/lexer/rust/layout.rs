//! What the scan loop does about lines and indentation. For a lexer without them, each piece is
//! empty. The run time's `lexer::layout` has the logic, and an example.
//!
//! `__previous` is the offset that the caller passed: the end of the last token.

use super::values::terminal_number;
use crate::lexer::numbering::Accept;
use crate::lexer::values::{accept, is_line_break};
use crate::syntax::lexer::{Lexer, Role};
use proc_macro2::TokenStream;
use quote::quote;

/// `Lexicon::LAYOUT` and `Lexicon::bracket`.
pub fn items(lexer: &Lexer) -> Option<TokenStream> {
    let terminal = |role| lexer.with_role(role).map(terminal_number);
    let newline = terminal(Role::Newline)?;
    let blocks = match (terminal(Role::Indent), terminal(Role::Dedent)) {
        (Some(indent), Some(dedent)) => quote!(__pw::Some((#indent, #dedent))),
        _ => quote!(__pw::None),
    };
    let indent_name = lexer
        .with_role(Role::Indent)
        .map_or(String::new(), |index| lexer.spelling(index));
    let tab_width = match lexer.tab_width {
        Some((width, _)) => quote!(__pw::Some(#width)),
        None => quote!(__pw::None),
    };
    let mut arms = TokenStream::new();
    for (index, variant) in lexer.variants.iter().enumerate() {
        let terminal = terminal_number(index);
        match variant.role {
            Some(Role::Open) => arms.extend(quote!(#terminal => 1,)),
            Some(Role::Close) => arms.extend(quote!(#terminal => -1,)),
            _ => {}
        }
    }
    Some(quote! {
        const LAYOUT: __pw::LayoutRules =
            __pw::LayoutRules { newline: #newline, blocks: #blocks, indent_name: #indent_name, tab_width: #tab_width };

        #[inline(always)]
        fn bracket(__terminal: u32) -> i32 {
            match __terminal { #arms _ => 0 }
        }
    })
}

/// What to return for the token `found`, which may be a bracket.
pub fn counted(lexer: &Lexer, found: TokenStream) -> TokenStream {
    match lexer.with_role(Role::Open) {
        Some(_) => quote!(__scanner.counted((#found))),
        None => quote!((#found)),
    }
}

/// What to add to the condition of a shortcut, since those cannot begin a line.
pub fn if_line_is_open(lexer: &Lexer) -> Option<TokenStream> {
    (lexer.has_layout()).then(|| quote!(&&__scanner.layout.is_line_open()))
}

/// For `scan_expecting`: a statement for its start, and the offset to pass to `scan`. That must
/// see the end of the last token, and so skips again what the shortcuts have skipped.
pub fn fall_back(lexer: &Lexer) -> (Option<TokenStream>, TokenStream) {
    match lexer.has_layout() {
        true => (Some(quote!(let __previous = __at;)), quote!(__previous)),
        false => (None, quote!(__at)),
    }
}

/// The statements before the loop.
pub fn resume(lexer: &Lexer) -> Option<TokenStream> {
    lexer.has_layout().then(|| {
        quote! {
            let (__previous, mut __waiting) = (__at, __pw::None);
            if !__scanner.layout.is_line_open() {
                (__at, __waiting) = __scanner.resume_line(__at);
            }
        }
    })
}

/// What is found at the end of the input.
pub fn finish(lexer: &Lexer) -> TokenStream {
    match lexer.has_layout() {
        true => quote!(__scanner.finish_lines(__previous)),
        false => quote!((__scanner.finish(), __bytes.len(), __bytes.len())),
    }
}

/// The expression `longest_match`, after the layout tokens that precede that match.
pub fn before_match(lexer: &Lexer, longest_match: TokenStream) -> TokenStream {
    if !lexer.has_layout() {
        return longest_match;
    }
    let mut leaves_blank = Vec::new();
    for (id, rule) in lexer.rules.iter_enumerated() {
        let special = Accept::Special(id);
        if accept(lexer, id) == special && (rule.variant.is_none() || is_line_break(lexer, rule)) {
            leaves_blank.push(special);
        }
    }
    quote! {{
        let (__code, __end): (u32, usize) = match __waiting.take() {
            __pw::Some(__match) => __match,
            __pw::None => #longest_match,
        };
        if !__scanner.layout.is_line_open() && __code != __pw::SKIP #(&& __code != #leaves_blank)* {
            if let __pw::Some(__found) = __scanner.begin_line(__previous, (__code, __start, __end)) {
                return __found;
            }
        }
        (__code, __end)
    }}
}

/// The statements for a match of a line break.
pub fn break_line() -> TokenStream {
    quote! {
        match __scanner.break_line(__previous, __end) {
            __pw::Some(__found) => return __found,
            __pw::None => __at = __end,
        }
    }
}
