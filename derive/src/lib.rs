//! The macros of Parsewright. Use them through the `parsewright` crate, which documents them.
//!
//! This crate only carries definitions to their start symbol. `parsewright-codegen` does the rest.

mod conditions;
mod link;
mod transport;

use parsewright_codegen::{expand, external_tokens, module, syntax};
use proc_macro::TokenStream;

/// The body of `parsewright::lexer!`, which puts the path of the run-time support first.
#[doc(hidden)]
#[proc_macro]
pub fn lexer(input: TokenStream) -> TokenStream {
    conditions::settle("lexer", input.into(), run).into()
}

/// Makes an enum or a struct a symbol of a grammar.
#[proc_macro_derive(Grammar, attributes(grammar, rule, span, field))]
pub fn derive_grammar(input: TokenStream) -> TokenStream {
    link::publish(expand::derive(&syn::parse_macro_input!(input))).into()
}

/// Makes an enum the tokens of a grammar.
#[proc_macro_derive(GrammarTokens, attributes(grammar))]
pub fn derive_grammar_tokens(input: TokenStream) -> TokenStream {
    external_tokens::expand(&syn::parse_macro_input!(input)).into()
}

/// Defines symbols of a grammar by rules with actions.
#[proc_macro]
pub fn grammar(input: TokenStream) -> TokenStream {
    conditions::settle("grammar", input.into(), run).into()
}

/// Sends all the grammar types of an inline module to a start symbol as one.
#[proc_macro_attribute]
pub fn grammar_module(settings: TokenStream, item: TokenStream) -> TokenStream {
    let send = |members| conditions::settle("module", members, run);
    module::expand(settings.into(), item.into(), send).into()
}

/// Gathers the definitions that a start symbol needs, and then builds its parser.
#[doc(hidden)]
#[proc_macro]
pub fn link(input: TokenStream) -> TokenStream {
    or_misuse(link::resume(input.into())).into()
}

/// Finds out which conditions of another macro's input hold.
#[doc(hidden)]
#[proc_macro_derive(Conditions)]
pub fn derive_conditions(input: TokenStream) -> TokenStream {
    conditions::answer(&syn::parse_macro_input!(input)).into()
}

/// Goes on with a macro whose conditions have been found out.
#[doc(hidden)]
#[proc_macro]
pub fn configured(input: TokenStream) -> TokenStream {
    or_misuse(conditions::resume(input.into(), run)).into()
}

/// What the macro called `name` gives for an input without conditions.
fn run(name: &str, input: proc_macro2::TokenStream) -> proc_macro2::TokenStream {
    let expansion = match name {
        "lexer" => {
            let mut trees = input.into_iter();
            let runtime = trees.next().and_then(|tree| syntax::inside(&tree));
            runtime.map(|runtime| expand::lexer(runtime, trees.collect()))
        }
        "grammar" => Some(expand::grammar(input)),
        _ => module::bundle(input),
    };
    or_misuse(expansion.map(link::publish))
}

fn or_misuse(output: Option<proc_macro2::TokenStream>) -> proc_macro2::TokenStream {
    output.unwrap_or_else(|| {
        let message = "this macro is called by generated code only";
        syn::Error::new(proc_macro2::Span::call_site(), message).to_compile_error()
    })
}

/// The items that the run-time crate has in an editor alone.
#[doc(hidden)]
#[proc_macro]
pub fn editor_items(_: TokenStream) -> TokenStream {
    parsewright_codegen::editor::mistakes::runtime_items().into()
}
