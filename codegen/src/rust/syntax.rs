//! The type `__Syntax`, by which `parse_syntax` knows the grammar. Its code is all generic and in the
//! run time, so a program that never calls it compiles none.

use super::tables::pairs;
use crate::Parser;
use crate::shapes::Shapes;
use parsewright_support::protocol::{EXTENDS_LIST, name_hash, pair};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

pub fn emit(parser: &Parser) -> TokenStream {
    let lexer = &parser.model.scope.tokens.lexer;
    let shapes = shapes(&Shapes::new(&parser.model, &parser.productions));
    let forks = (parser.tables.as_ref()).is_some_and(|tables| tables.sparse.has_forks());
    // A state that borrows from the text cannot outlive it.
    let is_owned = |state: &&syn::Type| {
        !state
            .to_token_stream()
            .to_string()
            .replace("'static", "")
            .contains('\'')
    };
    let saving = lexer.state.as_ref().filter(is_owned).map(|_| {
        quote! {
            #[inline]
            fn save_state(__state: &__pw::StateOf<'_, Self>) -> __pw::Option<__pw::Box<dyn __pw::SavedState>> {
                use __pw::LacksTraits as _;
                <__pw::StateProbe<__State<'static>>>::save_state(__state)
            }

            #[inline]
            fn load_state<'src>(__saved: &dyn __pw::SavedState) -> __pw::Option<__pw::StateOf<'src, Self>> {
                use __pw::LacksTraits as _;
                <__pw::StateProbe<__State<'static>>>::load_state(__saved)
            }
        }
    });
    quote! {
        struct __Syntax;

        impl __pw::Language for __Syntax {
            type Input = <__Token<'static> as __pw::Lexicon<'static>>::Input;
            type Token<'src> = __Token<'src>;

            const TABLES: &'static __pw::Packed = &__TABLES;
            const FORKS: bool = #forks;
            const SHAPES: &'static __pw::Shapes = &#shapes;

            #[inline]
            fn new_state<'src>() -> __pw::Option<__pw::StateOf<'src, Self>> {
                use __pw::LacksTraits as _;
                <__pw::StateProbe<__State<'src>>>::new_state()
            }

            #saving
        }
    }
}

/// The run time's `Shapes`, which describes the words.
fn shapes(Shapes { names, shapes }: &Shapes) -> TokenStream {
    let (mut text, mut ends) = (String::new(), Vec::new());
    for name in names {
        text.push_str(name);
        ends.extend([text.len() as u32, name_hash(name)]);
    }
    let (mut starts, mut words) = (Vec::new(), Vec::new());
    for shape in shapes {
        let start = words.len();
        starts.push(start as u32 | if shape.extends_list { EXTENDS_LIST } else { 0 });
        words.push(pair(shape.nodes.len(), 0));
        for node in &shape.nodes {
            words.push(pair(node.symbols.start, node.symbols.end));
            words.push(pair(node.name, node.field));
            words.push(pair(node.inner, node.is_own.into()));
        }
        for (symbol, &field) in shape.fields.iter().enumerate() {
            if field != 0 {
                words.push(pair(symbol, field));
                words[start] += pair(0, 1);
            }
        }
    }
    let (names, starts, words) = (pairs(&ends), pairs(&starts), pairs(&words));
    quote!(__pw::Shapes { text: #text, names: #names, starts: #starts, words: #words })
}
