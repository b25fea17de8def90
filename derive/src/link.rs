//! From a definition to the whole grammar. See `transport` for how definitions travel.

use crate::transport::{self, Entry, Kind};
use parsewright_codegen::diagnostics::Diagnostics;
use parsewright_codegen::lower::scope::{Identity, Linked, Scope};
use parsewright_codegen::syntax::definition::Definition;
use parsewright_codegen::syntax::lexer::Lexer;
use parsewright_codegen::syntax::{self, derived, written};
use parsewright_codegen::{analysis, constructors, lower, parser};
use proc_macro2::{Delimiter, Span, TokenStream};
use quote::{ToTokens, quote};

/// `lexer!`. `input` is the path of the run-time support in brackets, and then what the user wrote.
pub fn lexer(input: TokenStream) -> TokenStream {
    let mut trees = input.into_iter();
    let runtime = trees
        .next()
        .and_then(|tree| transport::inside(tree, Delimiter::Bracket))
        .unwrap_or_default();
    let source: TokenStream = trees.collect();
    let (rust, name) = parsewright_codegen::lexer::expand(&runtime, source.clone());
    let entry = Entry {
        path: runtime,
        kind: Kind::Lexer,
        source,
    };
    let carrier = name.map(|name| transport::carrier(&name, &entry));
    quote!(#rust #carrier)
}

/// `#[derive(Grammar)]`.
pub fn derive(input: TokenStream) -> TokenStream {
    let input: syn::DeriveInput = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => return error.to_compile_error(),
    };
    let mut diagnostics = Diagnostics::default();
    let definition = derived::read(&input, &mut diagnostics);
    let constructors = constructors::emit(&definition, &input.generics);
    let entry = entry(&definition, Kind::Derived, derived::essentials(&input));
    let carrier = transport::carrier(&definition.name, &entry);
    // A type with other parameters than lifetimes has been refused, and could not be named.
    let nameable = input.generics.lifetimes().count() == input.generics.params.len();
    let start = definition
        .settings
        .tokens
        .as_ref()
        .filter(|_| nameable)
        .map(|tokens| transport::begin(tokens, &[&entry]));
    quote!(#diagnostics #constructors #carrier #start)
}

/// `grammar!`.
pub fn block(input: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let mut rules = syntax::read(input, &mut diagnostics, written::read_block).unwrap_or_default();
    let mut names = std::collections::HashSet::new();
    rules.retain(
        |written::Rule {
             definition: Definition { name, .. },
             ..
         }| {
            let is_new = names.insert(name.to_string());
            if !is_new {
                diagnostics.at(
                    name.span(),
                    format!(
                        "`{name}` is defined twice\nhelp: put all its alternatives in one place"
                    ),
                );
            }
            is_new
        },
    );
    let sources = rules.iter().zip(written::marked_sources(&rules));
    let entries: Vec<Entry> = sources
        .map(|(rule, source)| entry(&rule.definition, Kind::Written, source))
        .collect();
    let mut output = diagnostics.into_token_stream();
    for (
        index,
        written::Rule {
            definition,
            attributes,
            ..
        },
    ) in rules.iter().enumerate()
    {
        let Definition {
            name, visibility, ..
        } = definition;
        output.extend(quote! {
            #(#attributes)*
            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            #visibility enum #name {}
        });
        output.extend(transport::carrier(name, &entries[index]));
        if let Some(tokens) = &definition.settings.tokens {
            // The whole block goes along at once, so its size is no matter of `recursion_limit`.
            let mut all: Vec<&Entry> = entries.iter().collect();
            all[..=index].rotate_right(1);
            output.extend(transport::begin(tokens, &all));
        }
    }
    output
}

fn entry(definition: &Definition, kind: Kind, source: TokenStream) -> Entry {
    Entry {
        path: definition.name.to_token_stream(),
        kind,
        source,
    }
}

/// The linker: asks for the definitions that are still missing, or builds the parser.
pub fn resume(input: TokenStream) -> TokenStream {
    let entries = transport::entries(input).unwrap_or_default();
    let Some((scope, runtime)) = read(&entries) else {
        let message = "this macro is called by generated code only";
        return syn::Error::new(Span::call_site(), message).to_compile_error();
    };
    let mut diagnostics = Diagnostics::default();
    let missing = scope.missing(&mut diagnostics);
    if !missing.is_empty() {
        // If a name is not found the linker is not called again, so it reports what it can now.
        // The compiler prints an error that comes twice only once.
        let fetch = transport::fetch(&runtime, &missing, &entries);
        let probes = missing
            .iter()
            .map(|path| transport::probe(path, &scope.advice_for_missing(path)));
        return quote!(#diagnostics #(#probes)* #fetch);
    }
    let lowered = lower::lower(&scope, &mut diagnostics);
    let sound = diagnostics.is_empty() && !scope.is_broken();
    let table = sound
        .then(|| analysis::table(&scope, &lowered, &mut diagnostics))
        .flatten();
    let parser = parser::emit(&runtime, &scope, &lowered, table.as_ref());
    quote!(#diagnostics #parser)
}

/// Equal for one definition under two paths, and different for look-alikes in two modules.
fn identity(entry: &Entry, definition: &Definition) -> Identity {
    let place = definition.name.span().unwrap();
    (
        parsewright_codegen::quoting::fingerprint(&entry.source),
        place.file(),
        place.line(),
        place.column(),
    )
}

/// Reads the entries again. Their own macros have reported their mistakes.
fn read(entries: &[Entry]) -> Option<(Scope, TokenStream)> {
    let mut reported = Diagnostics::default();
    let (mut lexer, mut definitions) = (None, Vec::new());
    for entry in entries {
        let source = entry.source.clone();
        let definition = match entry.kind {
            Kind::Lexer => {
                lexer = Some((
                    syntax::read(source, &mut reported, Lexer::read)?,
                    entry.path.clone(),
                ));
                continue;
            }
            Kind::Derived => derived::read(&syn::parse2(source).ok()?, &mut reported),
            Kind::Written => syntax::read(source, &mut reported, written::read_rule)?.definition,
        };
        let path = syn::parse2(entry.path.clone()).ok()?;
        definitions.push((identity(entry, &definition), Linked { path, definition }));
    }
    let (lexer, runtime) = lexer?;
    Some((
        Scope::new(lexer, definitions, !reported.is_empty())?,
        runtime,
    ))
}
