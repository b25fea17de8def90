//! How definitions travel to a start symbol: each as a `macro_rules!` under its type's own name.
//!
//! A call is `Name! { [(Name) (Next) … (linker)] entries }`. The macro appends its own entry,
//! `(Name) kind { source }`, and calls the next one. A lexer's macro is called with `[]` and goes
//! straight to the linker: it alone knows the path of the run-time crate, whatever its name.

use parsewright_codegen::expand::{Entry, Kind};
use parsewright_codegen::quoting::{blamed_on, fingerprint};
use parsewright_codegen::syntax::symbol::path_text;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;

/// The word that stands for each kind of entry.
const KINDS: [(Kind, &str); 3] = [
    (Kind::Lexer, "lexer"),
    (Kind::Derived, "derived"),
    (Kind::Written, "written"),
];

fn keyword(kind: Kind) -> Option<Ident> {
    let (_, word) = KINDS.into_iter().find(|&(known, _)| known == kind)?;
    Some(Ident::new(word, Span::call_site()))
}

fn encode(Entry { path, kind, source }: &Entry) -> TokenStream {
    let kind = keyword(*kind);
    quote!((#path) #kind { #source })
}

/// The linker's path, given that of the run-time support, which is `$crate::__private`.
fn linker(runtime: &TokenStream) -> TokenStream {
    let root = runtime.clone().into_iter().next();
    quote!(#root::generate::parser)
}

/// The macro that carries the lexer or the symbol `name`.
pub fn carrier(name: &Ident, entry: &Entry) -> TokenStream {
    let Entry { path, source, .. } = entry;
    let kind = keyword(entry.kind);
    let (arm, misuse) = if entry.kind == Kind::Lexer {
        let (entry, linker) = (encode(entry), linker(path));
        let arm = quote! {
            ([] $($entries:tt)*) => { #linker! { [] $($entries)* #entry } }
        };
        (
            arm,
            format!(
                "`{name}` is a lexer, not a symbol; name one of its tokens, as in `{name}::Name`"
            ),
        )
    } else {
        let arm = quote! {
            ([($($this:tt)*) ($($next:tt)*) $($rest:tt)*] $($entries:tt)*) => {
                $($next)*! { [($($next)*) $($rest)*] $($entries)* ($($this)*) #kind { #source } }
            }
        };
        (
            arm,
            format!("`{name}` is not a lexer; `tokens = …` takes the enum of a `lexer!`"),
        )
    };
    let hidden = format_ident!("__parsewright_{}_{:x}", name.unraw(), fingerprint(source));
    quote! {
        #[doc(hidden)]
        #[allow(unused_macros, clippy::all)]
        macro_rules! #hidden {
            #arm;
            (probe $($item:tt)*) => { $($item)* };
            ($($other:tt)*) => { ::core::compile_error! { #misuse } };
        }
        #[doc(hidden)]
        #[allow(unused_imports, clippy::all, clippy::pedantic, clippy::nursery)]
        pub(crate) use #hidden as #name;
    }
}

/// Asks the lexer `tokens` to join `entries`, the first of which is the start symbol.
pub fn begin(tokens: &syn::Path, entries: &[&Entry]) -> TokenStream {
    let entries = entries.iter().copied().map(encode);
    let message = format!(
        "`{}` is no `lexer!` of this crate in scope",
        path_text(tokens)
    );
    let advice = "declare the tokens with `lexer!` in this crate, and import their enum here";
    let note = "an enum that is written by hand, or comes from another crate, cannot serve; \
                for tokens from your own scanner, list variants without patterns in `lexer!`";
    let probe = unless_defined(
        tokens,
        quote!(message = #message, label = #advice, note = #note),
    );
    quote_spanned!(tokens.span()=> #probe #tokens! { [] #(#entries)* })
}

/// Asks the definitions at `paths` to join `entries` and return to the linker.
pub fn fetch(runtime: &TokenStream, paths: &[syn::Path], entries: &[Entry]) -> TokenStream {
    let (first, entries) = (&paths[0], entries.iter().map(encode));
    let linker = linker(runtime);
    quote!(#first! { [#((#paths))* (#linker)] #(#entries)* })
}

/// An error with `advice`, unless `path` names a definition.
pub fn probe(path: &syn::Path, advice: &str) -> TokenStream {
    let name = path_text(path);
    let message = format!("`{name}` is neither a token nor a type of the grammar in scope");
    let advice = advice.replace('{', "{{").replace('}', "}}");
    unless_defined(path, quote!(message = #message, label = #advice))
}

/// An error in `words`, unless there is a carrier at `path`.
///
/// No macro can ask whether another exists, and rustc's own complaint speaks of a missing macro.
/// So the carrier is asked to write an `impl`, whose absence has a message of ours.
fn unless_defined(path: &syn::Path, words: TokenStream) -> TokenStream {
    // rustc prints this name, and remarks on any other trait that has it.
    let last = path
        .segments
        .last()
        .map(|segment| segment.ident.unraw().to_string());
    let in_scope = format_ident!(
        "{}InScope",
        last.unwrap_or_default(),
        span = blamed_on(path)
    );
    quote_spanned! {blamed_on(path)=>
        #[allow(dead_code, non_camel_case_types, clippy::all, clippy::pedantic)]
        const _: () = {
            #[diagnostic::on_unimplemented(#words)]
            trait #in_scope {
                const FOUND: () = ();
            }
            #[diagnostic::do_not_recommend]
            impl #in_scope for u8 {}
            #path! { probe impl #in_scope for () {} }
            <() as #in_scope>::FOUND
        };
    }
}

/// The entries of a call to the linker.
pub fn entries(input: TokenStream) -> Option<Vec<Entry>> {
    let mut trees = input.into_iter().skip(1);
    let mut entries = Vec::new();
    while let Some(path) = trees.next() {
        let keyword = trees.next()?.to_string();
        entries.push(Entry {
            path: inside(path, Delimiter::Parenthesis)?,
            kind: KINDS.into_iter().find(|&(_, word)| word == keyword)?.0,
            source: inside(trees.next()?, Delimiter::Brace)?,
        });
    }
    Some(entries)
}

/// The contents of a group with this delimiter.
pub fn inside(tree: TokenTree, delimiter: Delimiter) -> Option<TokenStream> {
    match tree {
        TokenTree::Group(group) if group.delimiter() == delimiter => Some(group.stream()),
        _ => None,
    }
}
