//! What `#[lexer(stream)]` adds. For any other lexer, each piece is empty.

use super::{pass_type, state_type};
use crate::lexer::plan::Plan;
use crate::quoting::with_plain_parameters;
use crate::syntax::lexer::Lexer;
use proc_macro2::TokenStream;
use quote::quote;

/// `Streaming`, `Token::stream` and `Token::stream_with`.
pub fn items(lexer: &Lexer, plan: Option<&Plan>) -> Option<TokenStream> {
    let limit = &lexer.stream.as_ref()?.buffer_limit;
    let (token, visibility) = (&lexer.name, &lexer.visibility);
    let (state, pass) = (state_type(lexer), pass_type(lexer));
    let buffer = match lexer.bytes {
        true => quote!(__pw::Vec<u8>),
        false => quote!(__pw::String),
    };
    let table = match plan {
        Some(_) => quote!(&__TABLE),
        None => quote!(&__pw::Table::EMPTY),
    };
    let with_state = lexer.state.is_some().then(|| {
        quote! {
            /// A lexer that is given its text in chunks. Callbacks see `state`, which may be a `&mut`.
            #visibility fn stream_with<__State: __pw::BorrowMut<#state>>(state: __State) -> __pw::Stream<Self, __State> {
                __pw::stream(state)
            }
        }
    });
    let entry_points = quote! {
        impl #token {
            /// A lexer that is given its text in chunks.
            #visibility fn stream() -> __pw::Stream<Self, #state>
            where
                for<'__any> #state: __pw::Default,
            {
                __pw::stream(<#state as __pw::Default>::default())
            }

            #with_state
        }
    };
    let entry_points = with_plain_parameters(&["state"], &entry_points);
    Some(quote! {
        #entry_points

        impl __pw::Streaming for #token {
            type Buffer = #buffer;
            type Shared = #state;
            type Stage = #pass;
            const TABLE: &'static __pw::Table = #table;
            const BUFFER_LIMIT: usize = #limit;
        }
    })
}

/// A statement that asks for more text, if the scanner's `method` says so.
fn unless_cut(lexer: &Lexer, method: &dyn Fn() -> TokenStream) -> Option<TokenStream> {
    let method = lexer.stream.as_ref().map(|_| method())?;
    Some(quote!(if let __pw::Some(__more) = __scanner.#method { return __more; }))
}

/// The statement at the head of the scan loop.
pub fn before_match(lexer: &Lexer) -> Option<TokenStream> {
    unless_cut(lexer, &|| quote!(lacks_text(__at)))
}

/// The expression `longest_match`, once no more text can change it.
pub fn settled(lexer: &Lexer, longest_match: TokenStream) -> TokenStream {
    let arguments = || quote!(is_cut(<Self as __pw::Streaming>::TABLE, __start, __match.1));
    match unless_cut(lexer, &arguments) {
        Some(check) => quote!({ let __match: (u32, usize) = #longest_match; #check __match }),
        None => longest_match,
    }
}

/// The statement after a callback that may have read ahead.
pub fn after_callback(lexer: &Lexer) -> Option<TokenStream> {
    unless_cut(lexer, &|| {
        quote!(is_callback_cut(__outcome.is_err(), __start, __end))
    })
}
