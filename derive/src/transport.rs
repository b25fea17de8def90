//! How definitions travel to a start symbol: each as a `macro_rules!` under its type's own name.
//!
//! A call is `Name! { (linker) [(Name) (Next) … (linker)] header entries… }`. The macro appends its
//! own [`Entry`] and calls the next one. A module's macro has many names, and may be the next one
//! too, so it returns to the linker at once, with the rest of the list.
//!
//! The first call is `Token! { [] header entries… }`. It goes straight to the linker: a lexer alone
//! knows the path of the run-time crate, whatever its name. The header is `{ (Start) (Token) "outline" }`.

use parsewright_codegen::editor;
use parsewright_codegen::expand::Export;
use parsewright_codegen::link::export::with_own_crate;
use parsewright_codegen::link::{Assumption, Entry, Kind, Outline, Request};
use parsewright_codegen::quoting::{blamed_on, fingerprint};
use parsewright_codegen::syntax::inside;
use parsewright_codegen::syntax::symbol::path_text;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;

/// The linker's path, given that of the run-time support, which is `$crate::__private`.
fn linker(runtime: &TokenStream) -> TokenStream {
    let root = runtime.clone().into_iter().next();
    quote!(#root::generate::parser)
}

/// The macro that carries a lexer, a symbol or a module.
pub fn carrier(
    Export {
        name,
        names,
        entry,
        is_public,
        ..
    }: &Export,
) -> TokenStream {
    let Entry { path, kind, source } = entry;
    let sent = if *is_public {
        with_own_crate(source.clone())
    } else {
        source.clone()
    };
    let origin = editor::site::origin(name).filter(|_| *is_public);
    let (linker, own) = (
        linker(path),
        quote!({ ($($this)*) #kind { #sent } #origin }),
    );
    let not_a_lexer = "is not a lexer; `tokens = …` takes the enum of a `lexer!`";
    let (arms, misuse) = match kind {
        Kind::Lexer => (
            quote! {
                ([] $header:tt $($entries:tt)*) => { #linker! { () [] $header #entry $($entries)* } }
            },
            format!(
                "`{name}` is a lexer, not a symbol; name one of its tokens, as in `{name}::Name`"
            ),
        ),
        Kind::Module => {
            let fingerprint = source.clone().into_iter().next();
            let arms = quote! {
                (($($linker:tt)*) [($($this:tt)*) $($rest:tt)*] $($state:tt)*) => {
                    $($linker)*! { () [$($rest)*] $($state)* #own }
                };
                (member #fingerprint $($item:tt)*) => { $($item)* }
            };
            (
                arms,
                format!("a symbol of the module `{name}` {not_a_lexer}"),
            )
        }
        Kind::Derived | Kind::Written => (
            quote! {
                ($linker:tt [($($this:tt)*) ($($next:tt)*) $($rest:tt)*] $($state:tt)*) => {
                    $($next)*! { $linker [($($next)*) $($rest)*] $($state)* #own }
                }
            },
            format!("`{name}` {not_a_lexer}"),
        ),
    };
    // rustc counts this name as part of all code that passes through the macro. So a module's
    // stays the same when a rule is edited, and an incremental build checks only what has changed.
    let mut unique = match kind {
        Kind::Module => quote!(#(#names)*),
        _ => source.clone(),
    };
    let (mut export, mut visibility) = (None, quote!(pub(crate)));
    if *is_public {
        // Exported macros all stand at the crate's root.
        parsewright_codegen::link::locate(name.span()).to_tokens(&mut unique);
        (export, visibility) = (Some(quote!(#[macro_export])), quote!(pub));
    }
    let hidden = format_ident!("__parsewright_{}_{:x}", name.unraw(), fingerprint(&unique));
    let (unlisted, names) = (editor::hidden(), names.iter().map(as_macro));
    quote! {
        #export
        #unlisted
        #[doc(hidden)]
        #[allow(unused_macros, non_local_definitions, clippy::all)]
        macro_rules! #hidden {
            #arms;
            (probe $($item:tt)*) => { $($item)* };
            (member $($other:tt)*) => {};
            ($($other:tt)*) => { ::core::compile_error! { #misuse } };
        }
        #[doc(hidden)]
        #[allow(unused_imports, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery)]
        #visibility use {#(#hidden as #names),*};
    }
}

/// A name of the user's as that of its carrier, which an editor must not show for it.
fn as_macro(name: &impl ToTokens) -> TokenStream {
    match editor::is_running() {
        true => editor::detached(name.to_token_stream()),
        false => name.to_token_stream(),
    }
}

/// `item`, if there is a carrier at `path`.
pub fn if_defined(path: &syn::Path, item: TokenStream) -> TokenStream {
    let path = as_macro(path);
    quote!(#path! { probe #item })
}

/// Asks the lexer `tokens` to join `entries`, for the start symbol `start`.
pub fn begin(start: &Ident, tokens: &syn::Path, entries: &[&Entry]) -> TokenStream {
    let outline = Outline::default().encode();
    if editor::is_running() {
        let tokens = as_macro(tokens);
        return quote!(#tokens! { [] { (#start) (#tokens) #outline } #(#entries)* });
    }
    let message = format!("`{}` is no enum of tokens in scope", path_text(tokens));
    let advice = "declare it with `lexer!`, or derive `GrammarTokens` for it, and import it here";
    let note = "one from another crate needs `#[lexer(export)]` or `#[grammar(export)]` there";
    let probe = unless_defined(
        tokens,
        quote!(probe),
        quote!(message = #message, label = #advice, note = #note),
    );
    quote_spanned!(tokens.span()=> #probe #tokens! { [] { (#start) (#tokens) #outline } #(#entries)* })
}

/// What one call to the linker hands on to the next.
pub struct Call {
    /// `(Start) (Token)`.
    paths: TokenStream,
    entries: TokenStream,
}

/// Reads a call to the linker.
pub fn receive(input: TokenStream) -> Option<(Request, Call)> {
    let path = |tree: &TokenTree| syn::parse2::<syn::Path>(inside(tree)?).ok();
    let trees: Vec<TokenTree> = input.into_iter().collect();
    let [_, asked, header, lexer, entries @ ..] = &trees[..] else {
        return None;
    };
    let header: Vec<TokenTree> = inside(header)?.into_iter().collect();
    let [start, tokens, outline] = &header[..] else {
        return None;
    };
    let mut unanswered = Vec::new();
    for tree in inside(asked)? {
        unanswered.push(path(&tree)?);
    }
    // The last is the linker's own.
    unanswered.pop();
    let outline: syn::LitStr = syn::parse2(outline.clone().into()).ok()?;
    let request = Request {
        start: path(start)?,
        tokens: path(tokens)?,
        lexer: Entry::decode(lexer)?,
        entries: entries.to_vec(),
        outline: Outline::decode(&outline.value())?,
        unanswered,
    };
    let call = Call {
        paths: quote!(#start #tokens),
        entries: trees.into_iter().skip(3).collect(),
    };
    Some((request, call))
}

impl Call {
    /// Asks the `missing` definitions to join the entries and return to the linker.
    pub fn fetch(
        &self,
        runtime: &TokenStream,
        missing: &[(syn::Path, String)],
        outline: &Outline,
    ) -> TokenStream {
        let (first, asked) = (
            as_macro(&missing[0].0),
            missing.iter().map(|(path, _)| as_macro(path)),
        );
        let (Self { paths, entries }, linker, outline) = (self, linker(runtime), outline.encode());
        quote!(#first! { (#linker) [#((#asked))* (#linker)] { #paths #outline } #entries })
    }
}

/// An error, unless `assumption` holds where `start` is defined.
pub fn check(assumption: &Assumption, start: &Ident) -> TokenStream {
    let (name, asked) = (
        path_text(&assumption.path),
        path_text(&assumption.fetched_by),
    );
    let message = format!(
        "where `{start}` is defined, `{name}` is not the type that stands beside `{asked}` in its module"
    );
    let advice = "write this with the path of its module, or import all of that module's types";
    let fingerprint = Ident::new(&assumption.fingerprint, Span::call_site());
    let words = quote!(message = #message, label = #advice);
    unless_defined(&assumption.path, quote!(member #fingerprint), words)
}

/// An error with `advice`, unless `path` names a definition.
pub fn probe(path: &syn::Path, advice: &str) -> TokenStream {
    let name = path_text(path);
    let message = format!("`{name}` is neither a token nor a type of the grammar in scope");
    let note = "a type from another crate needs `#[grammar(export)]` there";
    let advice = advice.replace('{', "{{").replace('}', "}}");
    unless_defined(
        path,
        quote!(probe),
        quote!(message = #message, label = #advice, note = #note),
    )
}

/// An error in `words`, unless there is a carrier at `path` that says yes to `question`.
///
/// No macro can ask whether another exists, and rustc's own complaint speaks of a missing macro.
/// So the carrier is asked to write an `impl`, whose absence has a message of ours.
fn unless_defined(path: &syn::Path, question: TokenStream, words: TokenStream) -> TokenStream {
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
            #path! { #question impl #in_scope for () {} }
            <() as #in_scope>::FOUND
        };
    }
}
