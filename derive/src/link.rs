//! Sets the linker going at a start symbol, and runs its rounds.

use crate::transport;
use parsewright_codegen::Parser;
use parsewright_codegen::diagnostics::Diagnostics;
use parsewright_codegen::editor::{self, facts, mistakes, site::Site};
use parsewright_codegen::expand::Expansion;
use parsewright_codegen::link::{self, Entry, Outcome};
use proc_macro2::TokenStream;
use quote::ToTokens;

/// A macro's own Rust, a carrier for each of its definitions, and for each start symbol among them
/// the call that sets the linker going.
pub fn publish(
    Expansion {
        mut rust,
        exports,
        in_module,
        anchors,
    }: Expansion,
) -> TokenStream {
    for export in &exports {
        if !in_module {
            rust.extend(transport::carrier(export));
        }
        if let Some(tokens) = &export.tokens {
            // All rules of a `grammar!` go in the first call. Fetching each would take a nested
            // macro call, and those count towards rustc's `recursion_limit`.
            let sent = if in_module { &[] } else { &exports[..] };
            let entries: Vec<&Entry> = sent.iter().map(|export| &export.entry).collect();
            rust.extend(transport::begin(&export.name, tokens, &entries));
        }
    }
    for anchor in &anchors {
        let entries: Vec<&Entry> = anchor.entries.iter().collect();
        rust.extend(transport::begin(&anchor.name, &anchor.tokens, &entries));
    }
    rust
}

/// Asks for the definitions that are still missing, or builds the parser.
pub fn resume(input: TokenStream) -> Option<TokenStream> {
    let (request, call) = transport::receive(input)?;
    let (runtime, mut diagnostics) = (request.lexer.path.clone(), Diagnostics::default());
    let (start, mut rust) = (
        request.start.segments.last()?.ident.span(),
        TokenStream::new(),
    );
    let site = editor::is_running().then(|| Site::new(runtime.clone(), start, &request.entries));
    match (link::round(request, link::locate, &mut diagnostics)?, &site) {
        (Outcome::Complete(scope, _), Some(site)) => rust.extend(facts::emit(&scope, site)),
        (Outcome::Missing(missing, outline, read), Some(site)) => {
            rust.extend(mistakes::unknown_names(
                &read,
                &missing,
                site,
                transport::if_defined,
            ));
            rust.extend(call.fetch(&runtime, &missing, &outline));
            // The last round finds this one's mistakes too, and shows each in its own file.
            return Some(rust);
        }
        (Outcome::Complete(scope, assumptions), None) => {
            for assumption in &assumptions {
                rust.extend(transport::check(assumption, &scope.start().name));
            }
            rust.extend(Parser::new(&scope, &mut diagnostics).to_rust(&runtime));
        }
        // If a name has no carrier, the chain of calls breaks and the linker never runs again. So it
        // reports its errors now.
        (Outcome::Missing(missing, outline, _), None) => {
            for (path, advice) in &missing {
                rust.extend(transport::probe(path, advice));
            }
            rust.extend(call.fetch(&runtime, &missing, &outline));
        }
        (Outcome::Failed, _) => {}
    }
    let mut output = diagnostics.into_token_stream();
    output.extend(rust);
    Some(output)
}
