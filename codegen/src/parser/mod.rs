//! From a lowered grammar and its table to Rust code.
//!
//! Every parser gets compressed tables and a function for each kind of step, which the run-time
//! crate's engine drives. A grammar that is small enough also gets direct code for correct text.

mod direct;
mod doubts;
mod families;
mod front;
mod look_up;
mod packed;
mod plan;
mod rows;
mod rules;
mod spans;
mod stacks;
mod steps;
mod top;

use crate::lower::Lowered;
use crate::lower::scope::Scope;
use crate::quoting::allow_lints;
use crate::syntax::definition::Output;
use parsewright_lr::Table;
use proc_macro2::TokenStream;
use quote::quote;
use stacks::Stacks;

/// Without a table there were mistakes. The parser's functions are then still declared, so that
/// their uses cause no further errors, and actions are still checked.
pub fn emit(
    runtime: &TokenStream,
    scope: &Scope,
    lowered: &Lowered,
    table: Option<&Table>,
) -> TokenStream {
    let aliases = front::aliases(scope, lowered);
    let front = front::implementations(scope);
    let stacks = Stacks::new(scope, lowered);
    let (declaration, new) = (stacks.declaration(), stacks.constructor());
    let body = match table {
        Some(table) => machine(scope, lowered, table, &stacks),
        None => (
            quote!(
                static __TABLES: __pw::Packed = __pw::Packed::EMPTY;
            ),
            steps::unbuilt(),
        ),
    };
    let ((items, methods), functions) = (body, &lowered.functions);
    let rules = rules::emit(&lowered.grammar);
    let state = match scope.lexer.state {
        Some(_) => quote!(__pw::BorrowMut::borrow_mut(context)),
        None => quote!(__pw::no_state()),
    };
    let shares_state = scope.lexer.state.is_some();
    // A rule of `grammar!` is an empty enum. Naming those in use leaves rustc to warn of the rest.
    let markers = lowered
        .used
        .iter()
        .filter(|&&index| matches!(scope.definition(index).output, Output::Written(_)));
    let markers = markers.map(|&index| scope.path(index));
    let allow = allow_lints();
    quote! {
        #allow
        const _: () = {
            use #runtime as __pw;
            #aliases
            type __Used = (#(#markers,)*);
            #declaration
            #functions
            #items
            #rules

            impl<'src> __pw::Machine<'src> for __Parser<'src> {
                type Token = __Token<'src>;
                type Context = __Context<'src>;
                type Output = __Output<'src>;

                const TABLES: &'static __pw::Packed = &__TABLES;
                const SHARES_STATE: bool = #shares_state;

                #[inline]
                fn new() -> Self {
                    #new
                }

                #[inline(always)]
                fn state(context: &mut Self::Context) -> &mut __State<'src> {
                    #state
                }

                #methods
            }

            #front
        };
    }
}

/// The items and the methods that depend on the table.
fn machine(
    scope: &Scope,
    lowered: &Lowered,
    table: &Table,
    stacks: &Stacks,
) -> (TokenStream, TokenStream) {
    let rows = rows::rows(&lowered.grammar, table);
    let tables = packed::emit(scope, &lowered.grammar, &rows);
    let (items, methods) = steps::emit(&lowered.grammar, &rows, stacks);
    let direct = direct::emit(&lowered.grammar, &rows, stacks, scope.start().settings.code);
    (quote!(#tables #items), quote!(#methods #direct))
}
