//! The top of the stack, which direct code holds in variables or knows at compile time.

use super::stacks::{Held, Stacks};
use crate::quoting::number;
use parsewright_grammar::Symbol;
use proc_macro2::TokenStream;
use quote::quote;

#[derive(Clone)]
pub struct Entry {
    /// The state after the symbol: a number or a variable.
    pub state: TokenStream,
    /// The symbol and its variables, unless all of it is on the stacks.
    pub held: Option<(Symbol, Held)>,
}

/// None of these states is in the buffer yet.
#[derive(Clone)]
pub struct Top {
    pub entries: Vec<Entry>,
    pub has_lookahead: bool,
    /// How many choices enclose this code.
    pub choices: usize,
}

impl Top {
    pub fn state(&self) -> &TokenStream {
        &self.entries[self.entries.len() - 1].state
    }

    /// The value of `block` that stands for this point.
    pub fn block(&self) -> TokenStream {
        let (state, parity) = (self.state(), number(usize::from(self.has_lookahead)));
        quote!(2 * #state + #parity)
    }

    pub fn with(&self, state: TokenStream, symbol: Symbol, held: Held) -> Self {
        let mut longer = self.clone();
        longer.entries.push(Entry {
            state,
            held: Some((symbol, held)),
        });
        longer
    }

    /// The label of the innermost choice, which is left when its lookahead is an error.
    pub fn stuck(&self) -> syn::Lifetime {
        syn::Lifetime::new(
            &format!("'stuck{}", self.choices),
            proc_macro2::Span::call_site(),
        )
    }

    /// Moves the values of rules to their stacks, before a call of the lexer. It may unwind, and a
    /// variable that might have to be dropped there would lie in memory on every other path too.
    pub fn park(&mut self, stacks: &Stacks) -> TokenStream {
        let held = self
            .entries
            .iter_mut()
            .filter_map(|entry| entry.held.as_mut());
        let of_rules = held.filter(|(symbol, _)| matches!(symbol, Symbol::Nonterminal(_)));
        of_rules
            .map(|(symbol, held)| {
                stacks.push(
                    *symbol,
                    &Held {
                        value: held.value.take(),
                        span: None,
                    },
                )
            })
            .collect()
    }

    /// Copies all the states to the buffer, without counting them, and marks the place.
    pub fn guard(&self, doubts: u128) -> TokenStream {
        let (offsets, states) = (
            (0..self.entries.len()).map(number),
            self.entries.iter().map(|entry| &entry.state),
        );
        let (count, stuck) = (number(self.entries.len()), self.stuck());
        quote! {
            #(*__pw::state(states, depth + #offsets) = #states;)*
            if !registers.guard(&__TABLES, states, depth + #count, kind, #doubts) { break #stuck; }
        }
    }

    /// Writes the states below the current one to the buffer, and all values to their stacks.
    pub fn flush(&self, stacks: &Stacks) -> TokenStream {
        let mut code = TokenStream::new();
        let written = self.entries.len() - 1;
        for (index, Entry { state, held }) in self.entries.iter().enumerate() {
            code.extend(
                held.as_ref()
                    .map(|(symbol, held)| stacks.push(*symbol, held)),
            );
            let offset = number(index);
            code.extend((index < written).then(|| match self.has_lookahead {
                true => quote!(registers.overwrite(states, depth + #offset, #state, start);),
                false => quote!(*__pw::state(states, depth + #offset) = #state;),
            }));
        }
        let written = (written > 0).then(|| number(written)).into_iter();
        quote!(#code #(depth += #written;)*)
    }

    /// [`flush`](Self::flush) before a jump, when `block` has been set.
    pub fn leave(&self, stacks: &Stacks) -> TokenStream {
        let flush = self.flush(stacks);
        let check = (self.entries.len() > 1).then(|| {
            quote!(if depth > room {
                break 'run __pw::Stop::Full;
            })
        });
        quote!(#flush #check)
    }
}
