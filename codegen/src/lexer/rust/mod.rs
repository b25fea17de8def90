//! From a lexer's plan to Rust. Nothing is decided here.
//!
//! Names follow the rule of [`crate::quoting`]. These variables are shared between the pieces:
//!
//! | variable | is |
//! | --- | --- |
//! | `__scanner`, `__state` | the run time's `Scanner`, and the user's state |
//! | `__bytes`, `__at`, `__byte` | the whole input, the offset to read next, and the byte there |
//! | `__start`, `__end` | the offsets of the match |

mod branch;
mod contextual;
mod declaration;
mod layout;
mod modes;
mod scan;
mod special;
mod stream;
mod tables;
mod values;

use super::automaton::Automaton;
use super::numbering;
use super::plan::Plan;
use super::specification::Specified;
use crate::quoting::{allow_lints, blamed_on, with_plain_parameters};
use crate::syntax::lexer::Lexer;
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

/// Without a plan there were mistakes. The type and its traits are then still declared, so that
/// their uses cause no further errors.
pub fn emit(
    runtime: &TokenStream,
    lexer: &Lexer,
    specified: &Specified,
    automaton: Option<&Automaton>,
    plan: Option<&Plan>,
) -> TokenStream {
    let is_own = lexer.external.is_none();
    let declaration = is_own.then(|| declaration::emit(lexer));
    let (mode_type, modes) = (modes::declaration(lexer), modes::implementation(lexer));
    let stream = stream::items(lexer, plan);
    let allow = allow_lints();
    let assertion = numbering::assertion(lexer);
    let entry_points = is_own.then(|| entry_points(lexer));
    let lexicon = lexicon(lexer, specified, automaton, plan);
    let payloads = values::payloads(lexer);
    let items = plan.map(items);
    quote! {
        #declaration
        #mode_type
        #allow
        const _: () = {
            use #runtime as __pw;
            #assertion
            #entry_points
            #lexicon
            #modes
            #stream
            #payloads
            #items
        };
    }
}

/// The lifetime of the input, which the token type need not have.
fn input_lifetime(lexer: &Lexer) -> TokenStream {
    let declared = lexer.lifetime.as_ref();
    declared.map_or_else(|| quote!('src), ToTokens::to_token_stream)
}

fn token_type(lexer: &Lexer) -> TokenStream {
    let (name, lifetime) = (&lexer.name, lexer.lifetime.iter());
    quote!(#name #(<#lifetime>)*)
}

fn input_type(lexer: &Lexer) -> TokenStream {
    if lexer.external.is_some() {
        quote!(__pw::TokensNotText)
    } else if lexer.bytes {
        quote!([u8])
    } else {
        quote!(str)
    }
}

fn state_type(lexer: &Lexer) -> TokenStream {
    let declared = lexer.state.as_ref();
    declared.map_or_else(|| quote!(()), ToTokens::to_token_stream)
}

/// The run time's `Stage` for the lexer's pass.
fn pass_type(lexer: &Lexer) -> TokenStream {
    match &lexer.pass {
        Some(pass) => quote_spanned!(blamed_on(pass)=> __pw::Passing<#pass, Self>),
        None => quote!(()),
    }
}

/// `Token::lexer` and `Token::lexer_with`.
fn entry_points(lexer: &Lexer) -> TokenStream {
    let (token, lifetime) = (token_type(lexer), input_lifetime(lexer));
    let (input, state, visibility) = (input_type(lexer), state_type(lexer), &lexer.visibility);
    let on_type = &lexer.lifetime;
    let on_function = on_type.is_none().then(|| quote!(#lifetime,));
    let with_state = lexer.state.is_some().then(|| {
        quote! {
            /// The tokens of `input`. Callbacks see `state`, which may be a `&mut`.
            #visibility fn lexer_with<#on_function __State: __pw::BorrowMut<#state>>(
                input: &#lifetime #input,
                state: __State,
            ) -> __pw::Tokens<#lifetime, Self, __State> {
                __pw::tokens(input, state)
            }
        }
    });
    let implementation = quote! {
        impl<#on_type> #token {
            /// The tokens of `input`, each with its span. It goes on after an error.
            #visibility fn lexer<#on_function>(input: &#lifetime #input) -> __pw::Tokens<#lifetime, Self, #state>
            where
                for<'__any> #state: __pw::Default,
            {
                __pw::tokens(input, <#state as __pw::Default>::default())
            }

            #with_state
        }
    };
    with_plain_parameters(&["input", "state"], &implementation)
}

/// The implementation of the run time's `Lexicon`.
fn lexicon(
    lexer: &Lexer,
    specified: &Specified,
    automaton: Option<&Automaton>,
    plan: Option<&Plan>,
) -> TokenStream {
    let contextual = contextual::constants(
        lexer,
        automaton.map_or(&[], |automaton| &automaton.candidates),
    );
    let lookahead = automaton.and_then(Automaton::lookahead).into_iter();
    let (token, lifetime) = (token_type(lexer), input_lifetime(lexer));
    let (input, state) = (input_type(lexer), state_type(lexer));
    let specification = Literal::byte_string(&specified.specification.encode());
    let (scan, scan_expecting) = (scan::scan(lexer, plan), scan::scan_expecting(lexer, plan));
    let (pass, layout) = (pass_type(lexer), layout::items(lexer));
    let changes_modes = (lexer.mode_type.is_some()).then(|| {
        quote!(
            const CALLBACKS_CHANGE_MODES: bool = true;
        )
    });
    let (build, terminal) = (values::build(lexer), values::terminal(lexer));
    quote! {
        impl<#lifetime> __pw::Lexicon<#lifetime> for #token {
            type Input = #input;
            type State = #state;
            type Pass = #pass;
            const SPECIFICATION: &'static [u8] = #specification;
            #layout
            #changes_modes
            #(const LOOKAHEAD: __pw::Option<usize> = __pw::Some(#lookahead);)*
            #contextual
            #scan
            #scan_expecting
            #build
            #terminal
        }
    }
}

/// The functions and the statics that the methods use.
fn items(plan: &Plan) -> TokenStream {
    let direct = match plan {
        Plan::Table(table) => return tables::table(table),
        Plan::Direct(direct) => direct,
    };
    let mut functions = branch::functions(direct);
    for (mode, keywords) in direct.keywords.iter_enumerated() {
        functions.extend(keywords.as_ref().map(|all| tables::keywords(mode, all)));
    }
    let classes = direct
        .class_tables
        .iter_enumerated()
        .map(|(id, table)| tables::class_table(id, table));
    let short = direct.short.as_ref().map(tables::short);
    let fallback = direct.fallback.as_ref().map(tables::table);
    quote!(#functions #(#classes)* #short #fallback)
}
