//! What the scan loop does for a rule that changes the mode, or whose callback runs at once.

use super::values::{converted, record_error, terminal_number};
use super::{layout, stream};
use crate::lexer::numbering::Accept;
use crate::lexer::values::{accept, is_line_break, runs_at_once};
use crate::quoting::{blamed_on, number};
use crate::syntax::lexer::{Callback, Lexer, ModeChange, Rule};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote, quote_spanned};

/// An `else if` on `__code` for each such rule.
pub fn else_ifs(lexer: &Lexer) -> TokenStream {
    let else_if = |(id, rule)| {
        let special = Accept::Special(id);
        (accept(lexer, id) == special).then(|| {
            let statements = statements(lexer, rule);
            quote!(else if __code == #special { #statements })
        })
    };
    lexer.rules.iter_enumerated().filter_map(else_if).collect()
}

/// They return a token, or move `__at` past the text for the loop to go on.
fn statements(lexer: &Lexer, rule: &Rule) -> TokenStream {
    let change = rule
        .change
        .as_ref()
        .map(|change| change_mode(lexer, change));
    let callback = rule.callback.as_ref().filter(|_| runs_at_once(lexer, rule));
    match (callback, rule.variant.map(terminal_number)) {
        (Some(callback), _) => {
            let run = run_callback(lexer, rule, callback);
            let dry_run = dry_run(lexer, rule, change.as_ref());
            let finish = follow_outcome(lexer, rule, callback);
            quote!(#dry_run #run #change #finish)
        }
        (None, Some(_)) if is_line_break(lexer, rule) => {
            let break_line = layout::break_line();
            quote!(#change #break_line)
        }
        (None, Some(terminal)) => {
            let found = layout::counted(lexer, quote!(#terminal, __start, __end));
            quote!(#change return #found;)
        }
        (None, None) => quote!(#change __at = __end;),
    }
}

/// Binds `__usual` to what the rule gives without its callback. After an error, text is scanned again
/// in a dry run, which must not run callbacks twice, and goes by what the scanner has noted of them.
fn dry_run(lexer: &Lexer, rule: &Rule, change: Option<&TokenStream>) -> TokenStream {
    let usual = rule.variant.map(terminal_number);
    let usual = usual.map_or_else(|| quote!(__pw::SKIP), ToTokens::into_token_stream);
    let follow_callback = follow_callback(lexer);
    let found = layout::counted(lexer, quote!(__code, __start, __end));
    quote! {
        let __usual = (#usual, __start, __end);
        if __scanner.is_dry_run() {
            let (__code, _, __end) = __scanner.recall(__usual);
            #follow_callback
            #change
            if __code != __pw::SKIP {
                return #found;
            }
            __at = __end;
            continue;
        }
    }
}

/// Makes the changes of mode that a callback has asked for.
fn follow_callback(lexer: &Lexer) -> Option<TokenStream> {
    (lexer.mode_type.is_some()).then(|| quote!(__scanner.follow_callback(__start, __end);))
}

fn change_mode(lexer: &Lexer, change: &ModeChange) -> TokenStream {
    let mode = |name| number(lexer.mode_or_main(name).index());
    match change {
        ModeChange::Push(name) => {
            let (mode, name) = (mode(name), name.to_string());
            quote!(__scanner.push(#mode, #name, __start, __end);)
        }
        ModeChange::Switch(name) => {
            let mode = mode(name);
            quote!(__scanner.mode = #mode;)
        }
        ModeChange::Pop => quote!(__scanner.pop();),
    }
}

/// Binds `__outcome` to a `Result` of the token, if there is one, and `__end` to where it ends.
fn run_callback(lexer: &Lexer, rule: &Rule, callback: &Callback) -> TokenStream {
    let variant = rule.variant.map(|index| &lexer.variants[index]);
    let payload = variant.and_then(|variant| variant.payload.as_ref());
    let wrap = match (variant.map(|variant| &variant.name), payload) {
        (Some(name), Some(_)) => quote!(|__value| __pw::Some(Self::#name(__value))),
        (Some(name), None) => quote!(|()| __pw::Some(Self::#name)),
        (None, _) => quote!(|()| __pw::None::<Self>),
    };
    let payload = payload.map_or_else(|| quote!(()), ToTokens::to_token_stream);
    let code = &callback.code;
    if !callback.sees_lexer {
        let converted = converted(code, &payload);
        return quote!(let __outcome = #converted.map(#wrap););
    }
    let place = blamed_on(code);
    let modes = (lexer.mode_type.as_ref()).map_or_else(|| quote!(()), ToTokens::to_token_stream);
    let (read_on, follow_callback) = (stream::after_callback(lexer), follow_callback(lexer));
    quote_spanned! {place=>
        let (__result, __end) = __pw::call::<Self, #modes, _>(__scanner, __pw::Span::new(__start, __end), __state, #code);
        let __outcome = __pw::Outcome::<#payload, Self, _>::resolve(__result, #wrap);
        #read_on
        #follow_callback
    }
}

/// Acts on `__outcome`. A token with a value waits in the scanner until that is asked for.
fn follow_outcome(lexer: &Lexer, rule: &Rule, callback: &Callback) -> TokenStream {
    let [note_token, note_skip] = [quote!(__terminal), quote!(__pw::SKIP)].map(|code| {
        callback
            .sees_lexer
            .then(|| quote!(__scanner.note(__usual, (#code, __start, __end));))
    });
    let found = layout::counted(lexer, quote!(__terminal, __start, __end));
    let record_error = record_error(lexer, rule.variant);
    let with_values = lexer
        .variants
        .iter()
        .filter(|variant| variant.payload.is_some());
    let with_values = with_values.map(|variant| &variant.name);
    quote! {
        match __outcome {
            __pw::Ok(__pw::Some(__token)) => {
                let __terminal = <Self as __pw::Lexicon>::terminal(&__token);
                match __token {
                    #(Self::#with_values(..) => __scanner.held = __pw::Some(__token),)*
                    _ => {}
                }
                #note_token
                return #found;
            }
            __pw::Ok(__pw::None) => {
                #note_skip
                __at = __end;
            }
            __pw::Err(__error) => {
                #record_error
                return (__pw::INVALID, __start, __end);
            }
        }
    }
}
