//! Direct code that reads a lookahead, branches on it and shifts it.

use super::Writer;
use super::cache::{Lookahead, StackCache};
use super::lookup::{self, State};
use crate::lexer::numbering;
use crate::plan::{Choice, Read, Scan, Shift, Step};
use crate::quoting::number;
use crate::rust::stacks::Variables;
use parsewright_grammar::{Symbol, Terminal};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

impl Writer<'_> {
    /// A labelled block with the read and the arms, and after it the code for an error, which hands
    /// over to the engine.
    pub(super) fn choose(&mut self, cache: &StackCache, choice: &Choice) -> TokenStream {
        let mut cache = cache.clone();
        let spill = choice.read.as_ref().map(|_| cache.spill(self.parser));
        cache.enter_choice();
        let arms = self.arms(&cache, choice);
        if choice.read.is_none() && !choice.arms.iter().any(|arm| self.may_fail(&arm.step)) {
            return arms;
        }
        let reading = (choice.read.as_ref()).map(|planned| self.read(&cache, planned));
        // Without a guard here, the mark is still that of some earlier lookahead.
        let is_unguarded = choice.read.as_ref().is_some_and(|read| !read.is_guarded);
        let unmark = is_unguarded.then(|| quote!(__registers.unmark();));
        let (label, write_back, entry) = (
            cache.error_label(),
            cache.write_back(self.parser),
            cache.entry(),
        );
        quote! {
            #spill
            #label: { #reading #arms }
            #unmark
            #write_back
            __block = #entry;
            break 'run __pw::Stop::Stuck;
        }
    }

    fn read(&self, cache: &StackCache, read: &Read) -> TokenStream {
        let lexer = quote!(<Self::Token as __pw::Lexicon>);
        let arguments = quote!(__scanner, <Self as __pw::Machine>::state(__context));
        let scan = match &read.scan {
            Scan::Call => quote!(#lexer::scan_usual(#arguments, __at)),
            Scan::Inline(terminals) => {
                let mask = Literal::u128_unsuffixed(numbering::mask(terminals.iter().copied()));
                quote!(#lexer::scan_expecting::<#mask>(#arguments, __bytes, __at))
            }
        };
        let guard = read.is_guarded.then(|| cache.guard());
        let settle =
            (self.parser.model.scope.tokens.lexer.has_contextual()).then(|| cache.settle());
        let convert = convert_early(cache, &read.converted_early);
        let code = quote!((__kind, __start, __end) = #scan; #settle #guard #convert);
        match read.only_if_missing {
            true => quote!(if !__known { #code }),
            false => code,
        }
    }

    /// Whether an arm may find its lookahead to be an error, as a failed conversion is too.
    fn may_fail(&self, step: &Step) -> bool {
        match step {
            Step::Shift(shift) => self.parser.storage.has_value(symbol(shift)),
            other => matches!(other, Step::Error),
        }
    }

    /// The `match`. An arm that only shifts punctuation and jumps gives just its target state, and
    /// all such arms share the code that follows the `match`.
    fn arms(&mut self, cache: &StackCache, choice: &Choice) -> TokenStream {
        let is_dispatched = choice.dispatch.is_some();
        let (mut arms, mut shared) = (Vec::new(), None);
        for (index, arm) in choice.arms.iter().enumerate() {
            let body = match &arm.step {
                Step::Shift(shift) if self.only_jumps(shift) => {
                    shared = Some(symbol(shift));
                    lookup::shift_target(shift, is_dispatched).into_token_stream()
                }
                Step::Shift(shift) => self.shift(cache, shift, is_dispatched),
                other => self.step(cache, other),
            };
            let pattern = pattern(choice, index);
            arms.push(quote!(#pattern => { #body }));
        }
        let (dispatch, key) = match &choice.dispatch {
            Some(table) => (
                lookup::dispatch(cache.state(), &choice.states, table),
                quote!(__arm),
            ),
            None => (TokenStream::new(), quote!(__kind)),
        };
        let Some(punctuation) = shared else {
            return quote!(#dispatch match #key { #(#arms)* });
        };
        let mut shifted = cache.pushed(punctuation, Variables::default(), State::InBlock);
        shifted.lookahead = Lookahead::Unread;
        let leave = shifted.leave(self.parser);
        quote!(#dispatch __block = 2 * match #key { #(#arms)* }; __at = __end; #leave continue 'run;)
    }

    /// Whether `shift` keeps nothing of its token, and then leaves for another block.
    fn only_jumps(&self, shift: &Shift) -> bool {
        let storage = &self.parser.storage;
        matches!(*shift.then, Step::Jump(class) if class != self.class)
            && !storage.has_value(symbol(shift))
            && !storage.has_span(symbol(shift))
    }

    /// A token's text is converted to its value only here, where the token is sure to be wanted.
    pub(super) fn shift(
        &mut self,
        cache: &StackCache,
        shift: &Shift,
        is_dispatched: bool,
    ) -> TokenStream {
        let (storage, symbol) = (&self.parser.storage, symbol(shift));
        let variables = Variables {
            value: storage.has_value(symbol).then(|| self.variable("result")),
            span: storage.has_span(symbol).then(|| self.variable("place")),
        };
        let (terminal, label) = (number(shift.edges[0].0.index()), cache.error_label());
        let (value, span) = (variables.value.iter(), variables.span.iter());
        let take = quote! {
            #(let __pw::Some(#value) = <Self::Token as __pw::Payload<#terminal>>::take(__scanner, __start, __end) else { break #label };)*
            #(let #span = __pw::Span { start: __start, end: __end };)*
        };
        let (bind, state) = self.bind(lookup::shift_target(shift, is_dispatched));
        let mut shifted = cache.pushed(symbol, variables, state);
        shifted.lookahead = Lookahead::Unread;
        let then = self.step(&shifted, &shift.then);
        quote!(#take #bind __at = __end; #then)
    }
}

/// A statement that gives the lookahead up if it is one of `terminals`, and cannot be converted.
fn convert_early(cache: &StackCache, terminals: &[Terminal]) -> Option<TokenStream> {
    let (numbers, label) = (
        terminals.iter().map(|id| number(id.index())),
        cache.error_label(),
    );
    (!terminals.is_empty()).then(|| {
        quote! {
            if let (true, #(#numbers)|*) = (__registers.is_recovering, __kind) {
                if !__scanner.hold((__kind, __start, __end)) { break #label; }
            }
        }
    })
}

/// One of the terminals of `shift`. It stands for all, since they are stored alike.
fn symbol(shift: &Shift) -> Symbol {
    shift.edges[0].0.into()
}

fn pattern(choice: &Choice, arm: usize) -> TokenStream {
    if arm + 1 == choice.arms.len() {
        return quote!(_);
    }
    if choice.dispatch.is_some() {
        return number(arm).into_token_stream();
    }
    let terminals = choice.arms[arm]
        .terminals
        .iter()
        .map(|terminal| number(terminal.index()));
    quote!(#(#terminals)|*)
}
