//! The linker, which gathers the definitions of a grammar at its start symbol.

use crate::transport;
use parsewright_codegen::Parser;
use parsewright_codegen::diagnostics::Diagnostics;
use parsewright_codegen::expand::{self, Entry, Expansion, Kind};
use proc_macro2::{Span, TokenStream};
use quote::quote;

/// A macro's own Rust, a carrier for each of its definitions, and for each start symbol among them
/// the call that sets the linker going.
pub fn publish(Expansion { mut rust, exports }: Expansion) -> TokenStream {
    for (index, export) in exports.iter().enumerate() {
        rust.extend(transport::carrier(&export.name, &export.entry));
        if let Some(tokens) = &export.tokens {
            // All rules of a `grammar!` go in the first call, the start symbol first. Fetching each
            // would take a nested macro call, and those count towards rustc's `recursion_limit`.
            let mut entries: Vec<&Entry> = exports.iter().map(|export| &export.entry).collect();
            entries[..=index].rotate_right(1);
            rust.extend(transport::begin(tokens, &entries));
        }
    }
    rust
}

/// Asks for the definitions that are still missing, or builds the parser.
pub fn resume(input: TokenStream) -> TokenStream {
    let entries = transport::entries(input).unwrap_or_default();
    let lexer = entries.iter().find(|entry| entry.kind == Kind::Lexer);
    let (Some(Entry { path: runtime, .. }), Some(scope)) = (lexer, expand::link(&entries, locate))
    else {
        let message = "this macro is called by generated code only";
        return syn::Error::new(Span::call_site(), message).to_compile_error();
    };
    let mut diagnostics = Diagnostics::default();
    let missing = scope.missing(&mut diagnostics);
    if missing.is_empty() {
        let parser = Parser::new(&scope, &mut diagnostics).to_rust(runtime);
        return quote!(#diagnostics #parser);
    }
    // If a name has no carrier, the chain of calls breaks and the linker never runs again. So it
    // reports its errors now. A later round may repeat them, but rustc prints duplicates once.
    let probes = missing
        .iter()
        .map(|path| transport::probe(path, &scope.advice_for_missing(path)));
    let fetch = transport::fetch(runtime, &missing, &entries);
    quote!(#diagnostics #(#probes)* #fetch)
}

fn locate(span: Span) -> String {
    let span = span.unwrap();
    format!("{}:{}:{}", span.file(), span.line(), span.column())
}
