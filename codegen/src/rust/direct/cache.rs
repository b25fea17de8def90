//! Stack caching (Ertl, 1995): the top of the parser's stack, which direct code holds in variables
//! or knows at compile time, and writes to memory only when it leaves a block.

use super::lookup::State;
use crate::Parser;
use crate::quoting::number;
use crate::rust::stacks::{self, Variables};
use parsewright_grammar::Symbol;
use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};

/// What is cached at one point of a block. None of its states is counted in `depth`.
#[derive(Clone)]
pub struct StackCache {
    /// The current state is last.
    slots: Vec<Slot>,
    pub lookahead: Lookahead,
    /// How many choices enclose this point.
    choices: usize,
}

#[derive(Clone)]
struct Slot {
    state: State,
    /// The symbol that led to the state, unless all that is kept of it is on the value stacks.
    symbol: Option<(Symbol, Variables)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lookahead {
    Unread,
    Read,
    /// The block is entered both ways, and only the running parser knows which it was.
    AsOnEntry,
}

impl ToTokens for Lookahead {
    /// The lowest bit of `block`.
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Unread => quote!(0),
            Self::Read => quote!(1),
            Self::AsOnEntry => quote!(__block % 2),
        });
    }
}

impl StackCache {
    /// The cache at the start of a block.
    pub fn new(state: State, lookahead: Lookahead) -> Self {
        Self {
            slots: vec![Slot {
                state,
                symbol: None,
            }],
            lookahead,
            choices: 0,
        }
    }

    /// The state on top, unless a reduction has popped all that were cached.
    pub fn top(&self) -> Option<&State> {
        self.slots.last().map(|slot| &slot.state)
    }

    pub fn state(&self) -> &State {
        &self.slots[self.slots.len() - 1].state
    }

    /// The value of `block` that stands for this point.
    pub fn entry(&self) -> TokenStream {
        let (state, lookahead) = (self.state(), self.lookahead);
        quote!(2 * #state + #lookahead)
    }

    /// The cache after `symbol` has led to `state`.
    pub fn pushed(&self, symbol: Symbol, variables: Variables, state: State) -> Self {
        let mut longer = self.clone();
        let symbol = Some((symbol, variables));
        longer.slots.push(Slot { state, symbol });
        longer
    }

    /// Pops up to `count` symbols, and gives the variables of those that were cached.
    pub fn pop(&mut self, count: usize) -> Vec<Variables> {
        let popped = self.slots.split_off(self.slots.len().saturating_sub(count));
        let variables = |slot: Slot| {
            slot.symbol
                .map(|(_, variables)| variables)
                .unwrap_or_default()
        };
        popped.into_iter().map(variables).collect()
    }

    /// Notes that a choice begins, inside which there is a lookahead.
    pub fn enter_choice(&mut self) {
        self.lookahead = Lookahead::Read;
        self.choices += 1;
    }

    /// The label of the innermost choice. To break from it is to give the lookahead up as an error.
    pub fn error_label(&self) -> syn::Lifetime {
        syn::Lifetime::new(&format!("'stuck{}", self.choices), Span::call_site())
    }

    /// Moves the values of nonterminals to their stacks, before something that may fail or unwind.
    ///
    /// Even the lexer may unwind. A variable that would have to be dropped then must lie in memory,
    /// and the optimiser would keep it there on every other path too.
    pub fn spill(&mut self, parser: &Parser) -> TokenStream {
        let mut code = TokenStream::new();
        for slot in &mut self.slots {
            if let Some((symbol @ Symbol::Nonterminal(_), variables)) = &mut slot.symbol {
                let value = variables.value.take();
                code.extend(stacks::push(
                    parser,
                    *symbol,
                    &Variables { value, span: None },
                ));
            }
        }
        code
    }

    /// Statements that copy all cached states to the buffer without counting them, and the depth of that stack.
    fn whole_stack(&self) -> (TokenStream, TokenStream) {
        let mut copy = TokenStream::new();
        for (index, Slot { state, .. }) in self.slots.iter().enumerate() {
            let offset = number(index);
            copy.extend(quote!(*__pw::state(__states, __depth + #offset) = #state;));
        }
        let count = number(self.slots.len());
        (copy, quote!(__depth + #count))
    }

    /// Marks the stack, and gives the lookahead up if a parser that repairs errors finds it wrong.
    pub fn guard(&self) -> TokenStream {
        let ((copy, depth), label) = (self.whole_stack(), self.error_label());
        quote!(#copy if !__registers.guard::<Self>(__states, #depth, __kind) { break #label; })
    }

    /// Tells the registers of the lookahead, if there is one, before an action that may fail.
    pub fn note_lookahead(&self) -> TokenStream {
        let entry = self.entry();
        quote!((__registers.block, __registers.at, __registers.found) = (#entry, __at, (__kind, __start, __end));)
    }

    /// Lets the stack choose among the contextual tokens, if the lookahead is undecided.
    pub fn settle(&self) -> TokenStream {
        let (copy, depth) = self.whole_stack();
        quote! {
            if __kind >= __pw::UNDECIDED {
                #copy
                (__kind, __start, __end) = __pw::settle::<Self>(__scanner, __context, __states, #depth, (__kind, __start, __end));
            }
        }
    }

    /// Writes all values to their stacks, and the states below the current one to the buffer.
    pub fn write_back(&self, parser: &Parser) -> TokenStream {
        let (mut code, below) = (TokenStream::new(), self.slots.len() - 1);
        for (index, Slot { state, symbol }) in self.slots.iter().enumerate() {
            if let Some((symbol, variables)) = symbol {
                code.extend(stacks::push(parser, *symbol, variables));
            }
            let offset = number(index);
            code.extend((index < below).then(|| match self.lookahead {
                Lookahead::Unread => quote!(*__pw::state(__states, __depth + #offset) = #state;),
                // The lookahead may yet be an error, and then this write must be undone.
                _ => quote!(__registers.overwrite(__states, __depth + #offset, #state, __start);),
            }));
        }
        let count = (below > 0).then(|| number(below)).into_iter();
        quote!(#code #(__depth += #count;)*)
    }

    /// [`write_back`](Self::write_back) and the check for room, for a jump that has set `block`.
    pub fn leave(&self, parser: &Parser) -> TokenStream {
        let write_back = self.write_back(parser);
        let check = (self.slots.len() > 1)
            .then(|| quote! { if __depth > __room { break 'run __pw::Stop::Full; } });
        quote!(#write_back #check)
    }
}
