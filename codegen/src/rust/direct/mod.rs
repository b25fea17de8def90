//! A [`DirectPlan`] as the method `Machine::run`: a loop around a `match` with an arm for each block.
//!
//! | variable, after its `__` | holds |
//! | --- | --- |
//! | `block` | where to go on: twice the current state, plus 1 if the lookahead has been read |
//! | `kind`, `start`, `end` | the lookahead's terminal and span |
//! | `states[..depth]` | the states below those of the [`StackCache`] |
//! | `at` | the end of the last token that was shifted |
//!
//! The module `parser::direct` of the run-time crate tells what the calls on `registers` are for.

mod cache;
mod choice;
mod lookup;
mod reduction;

use crate::Parser;
use crate::plan::{Block, ClassId, DirectPlan, Step};
use crate::quoting::number;
use cache::{Lookahead, StackCache};
use lookup::State;
use parsewright_support::protocol::entry;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub fn emit(parser: &Parser, plan: &DirectPlan) -> TokenStream {
    let mut variables = 0;
    let blocks = plan.blocks.iter().map(|block| {
        let mut writer = Writer {
            parser,
            class: block.class,
            variables: &mut variables,
        };
        writer.block(block)
    });
    let condition = (plan.is_release_only).then(|| quote!(#[cfg(not(debug_assertions))]));
    quote! {
        #condition
        const DIRECT: bool = true;

        #condition
        fn run(
            &mut self,
            __states: &mut [u32],
            __registers: &mut __pw::Registers,
            __scanner: &mut __pw::Scanner<'src, Self::Token>,
            __context: &mut Self::Context,
        ) -> __pw::Result<__pw::Stop, __pw::Error> {
            let __bytes = __scanner.bytes();
            let __room = __states.len() - __pw::MARGIN;
            let (mut __block, mut __depth, mut __at) = (__registers.block, __registers.depth, __registers.at);
            let (mut __kind, mut __start, mut __end) = __registers.found;
            let __stop = 'run: loop {
                match __block {
                    #(#blocks)*
                    _ => break 'run __pw::Stop::Stuck,
                }
            };
            (__registers.block, __registers.depth, __registers.at) = (__block, __depth, __at);
            __registers.found = (__kind, __start, __end);
            __pw::Ok(__stop)
        }
    }
}

/// Writes one block.
struct Writer<'a> {
    parser: &'a Parser<'a>,
    class: ClassId,
    /// How many numbers have been used in the names of variables.
    variables: &'a mut usize,
}

impl Writer<'_> {
    fn next_suffix(&mut self) -> usize {
        *self.variables += 1;
        *self.variables
    }

    fn variable(&mut self, name: &str) -> Ident {
        format_ident!("__{name}{}", self.next_suffix())
    }

    /// The statement that puts a computed state in a variable, and the state as it is named after.
    fn bind(&mut self, state: State) -> (TokenStream, State) {
        if let State::Constant(_) = state {
            return (TokenStream::new(), state);
        }
        let name = self.variable("state");
        (quote!(let #name = #state;), State::Computed(quote!(#name)))
    }

    fn block(&mut self, block: &Block) -> TokenStream {
        let state = match block.states[..] {
            [state] => State::Constant(state),
            _ => State::Computed(quote!(__state)),
        };
        let lookahead = match block.entries {
            entries if entries.are_both() => Lookahead::AsOnEntry,
            entries if entries.with_lookahead => Lookahead::Read,
            _ => Lookahead::Unread,
        };
        let body = self.step(&StackCache::new(state, lookahead), &block.step);
        let mut entries = Vec::new();
        for state in &block.states {
            let entry = |has_lookahead| number(entry(state.index() as u32, has_lookahead) as usize);
            entries.extend(block.entries.without_lookahead.then(|| entry(false)));
            entries.extend(block.entries.with_lookahead.then(|| entry(true)));
        }
        // A block that jumps to itself sets these two directly. Were they computed from `block`
        // again, each turn of an operator loop would wait for that before its look-up.
        let split = quote!(let (mut __state, mut __known) = (__block / 2, __block % 2 == 1););
        quote!(#(#entries)|* => { #split 'block: loop { #body } })
    }

    /// Statements that never fall through.
    fn step(&mut self, cache: &StackCache, step: &Step) -> TokenStream {
        match step {
            Step::Choose(choice) => self.choose(cache, choice),
            Step::Shift(shift) => self.shift(cache, shift, false),
            Step::Reduce(production, gotos) => self.reduce(cache, *production, gotos),
            Step::Jump(class) => self.jump(cache, *class),
            Step::Accept => {
                let write_back = cache.write_back(self.parser);
                quote!(#write_back break 'run __pw::Stop::Done;)
            }
            Step::Error => {
                let label = cache.error_label();
                quote!(break #label;)
            }
        }
    }

    fn jump(&self, cache: &StackCache, class: ClassId) -> TokenStream {
        let (entry, leave) = (cache.entry(), cache.leave(self.parser));
        if class != self.class {
            return quote!(__block = #entry; #leave continue 'run;);
        }
        let (state, known) = (cache.state(), cache.lookahead != Lookahead::Unread);
        quote!(__block = #entry; #leave (__state, __known) = (#state, #known); continue 'block;)
    }
}
