//! The function of each branch, from an offset to the code and the end of the longest match.
//!
//! `__last` is the match to back up to, and `__entrance` the way into a loop that has several.

use super::tables::{class_table_name, keywords_name};
use crate::lexer::control_flow::{
    Entry, Jump, JumpKind, NodeCode, Otherwise, Part, Region, Step, Transfer,
};
use crate::lexer::graph::{BranchId, NodeId, NonAscii};
use crate::lexer::plan::{Body, Direct};
use crate::lexer::table::assertion_code;
use crate::quoting::number;
use crate::syntax::lexer::ModeId;
use parsewright_automata::ByteSet;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

/// A set of more ranges than this is tested by table, and not by comparisons.
const MAX_COMPARED_RANGES: usize = 2;

pub fn functions(direct: &Direct) -> TokenStream {
    let mut functions = TokenStream::new();
    for (mode, branches) in direct.modes.iter_enumerated() {
        for (id, branch) in branches.iter_enumerated() {
            if let Body::Function {
                region,
                always_inline,
                ..
            } = &branch.body
            {
                let writer = Writer {
                    simd: direct.simd,
                    backs_up_without_bound: branch.backs_up_without_bound,
                };
                functions.extend(function(
                    &name(mode, id),
                    *always_inline,
                    &writer.region(region),
                ));
            }
        }
    }
    functions
}

/// An expression that runs a branch whose first byte is at `__at`.
pub fn call(direct: &Direct, mode: ModeId, id: BranchId) -> TokenStream {
    match direct.modes[mode][id].body {
        Body::Leaf(accept) => quote!((#accept, __at + 1)),
        Body::Function { after_first, .. } => {
            let (name, read) = (name(mode, id), number(after_first.into()));
            let call = quote!(#name(__bytes, __at + #read));
            if !direct.modes[mode][id].has_keywords {
                return call;
            }
            let keywords = keywords_name(mode);
            quote!(#keywords.apply(__bytes, __at, #call))
        }
    }
}

fn name(mode: ModeId, id: BranchId) -> Ident {
    format_ident!("__branch_{}_{}", mode.index(), id.index())
}

fn function(name: &Ident, always_inline: bool, body: &TokenStream) -> TokenStream {
    let inline = if always_inline {
        quote!(inline(always))
    } else {
        quote!(inline)
    };
    quote! {
        #[cfg_attr(not(debug_assertions), #inline)]
        fn #name(__bytes: &[u8], mut __at: usize) -> (u32, usize) {
            let mut __last = (__pw::FAIL, __at);
            let mut __entrance = 0u32;
            #body
        }
    }
}

struct Writer {
    simd: bool,
    backs_up_without_bound: bool,
}

impl Writer {
    fn region(&self, region: &Region) -> TokenStream {
        let mut code = match &region.entry {
            Entry::Jump(first) => jump(*first),
            Entry::Dispatch(entrances) => dispatch(entrances),
        };
        for (label, part) in &region.parts {
            let (label, part) = (block_label(*label), self.part(part));
            code = quote!(#label: { #code } #part);
        }
        code
    }

    fn part(&self, part: &Part) -> TokenStream {
        match part {
            Part::Node(node) => self.node(node),
            Part::Loop(label, body) => {
                let (label, body) = (loop_label(*label), self.region(body));
                quote!(#label: loop { #body })
            }
        }
    }

    fn node(&self, node: &NodeCode) -> TokenStream {
        let self_loop = (!node.self_loop.is_empty()).then(|| self.self_loop(node.self_loop));
        let (edges, otherwise) = (self.edges(node), self.otherwise(&node.otherwise));
        quote!(#self_loop #edges #otherwise)
    }

    fn self_loop(&self, bytes: ByteSet) -> TokenStream {
        let run = if self.simd {
            quote!(run)
        } else {
            quote!(run_portable)
        };
        let set = constant_arguments(bytes);
        quote!(__at = __pw::#run::<#set>(__bytes, __at);)
    }

    fn edges(&self, node: &NodeCode) -> Option<TokenStream> {
        let arm = |(bytes, step): &(ByteSet, Step)| {
            let (pattern, step) = (pattern(*bytes), self.step(step, &quote!(1)));
            quote!(#pattern => { #step })
        };
        let mut arms: Vec<_> = node.edges.iter().map(arm).collect();
        arms.extend(self.non_ascii_arm(&node.non_ascii));
        (!arms.is_empty()).then(|| {
            quote!(if __at < __bytes.len() { let __byte = __bytes[__at]; match __byte { #(#arms)* _ => {} } })
        })
    }

    fn non_ascii_arm(&self, non_ascii: &NonAscii<Step>) -> Option<TokenStream> {
        let step = |step| self.step(step, &quote!(__pw::width(__byte)));
        let body = match non_ascii {
            NonAscii::None => return None,
            NonAscii::All(only) => {
                let step = step(only);
                quote!({ #step })
            }
            NonAscii::ByClass(table, steps) => {
                let (table, classes) = (class_table_name(*table), (1..=steps.len()).map(number));
                let steps = steps.iter().map(step);
                quote!(match __pw::classify(#table, __bytes, __at) { #(#classes => { #steps })* _ => {} })
            }
        };
        Some(quote!(128..=255 => #body))
    }

    fn step(&self, step: &Step, width: &TokenStream) -> TokenStream {
        let remember = step
            .remember
            .map(|accept| quote!(__last = (#accept, __at);));
        let then = self.transfer(&step.then);
        quote!(#remember __at += #width; #then)
    }

    fn otherwise(&self, otherwise: &Otherwise) -> TokenStream {
        let unbounded = self.backs_up_without_bound;
        match otherwise {
            Otherwise::Default(transfer) => self.transfer(transfer),
            Otherwise::Ask(question) => {
                let assertion = assertion_code(question.assertion);
                let (yes, no) = (self.transfer(&question.yes), self.transfer(&question.no));
                quote!(if __TABLE.holds(#assertion, __bytes, __at) { #yes } #no)
            }
            Otherwise::Accept(accept) => quote!(return (#accept, __at);),
            Otherwise::BackUp => quote!(return __pw::back_up::<#unbounded>(__last, __at);),
        }
    }

    fn transfer(&self, transfer: &Transfer) -> TokenStream {
        match transfer {
            Transfer::Jump(to) => jump(*to),
            Transfer::Nested(node) => self.node(node),
        }
    }
}

fn block_label(node: NodeId) -> syn::Lifetime {
    syn::Lifetime::new(&format!("'node{}", node.index()), Span::call_site())
}

fn loop_label(node: NodeId) -> syn::Lifetime {
    syn::Lifetime::new(&format!("'cycle{}", node.index()), Span::call_site())
}

fn jump(jump: Jump) -> TokenStream {
    let entrance = jump.entrance.iter().map(|node| number(node.index()));
    let (keyword, label) = match jump.kind {
        JumpKind::Break(node) => (quote!(break), block_label(node)),
        JumpKind::Continue(node) => (quote!(continue), loop_label(node)),
    };
    quote!(#(__entrance = #entrance;)* #keyword #label;)
}

/// The top of a loop, which jumps to the entrance that was chosen.
fn dispatch(entrances: &[NodeId]) -> TokenStream {
    let (first, others) = (block_label(entrances[0]), &entrances[1..]);
    let numbers = others.iter().map(|node| number(node.index()));
    let labels = others.iter().copied().map(block_label);
    quote!(#(if __entrance == #numbers { break #labels; })* break #first;)
}

/// A set as the two constant parameters that the run time's functions take.
pub fn constant_arguments(bytes: ByteSet) -> TokenStream {
    let [low, high] = bytes.masks().map(Literal::u128_unsuffixed);
    quote!(#low, #high)
}

/// A pattern for a `__byte` in the set.
pub fn pattern(bytes: ByteSet) -> TokenStream {
    let ranges = bytes.ranges();
    if ranges.len() > MAX_COMPARED_RANGES {
        let set = constant_arguments(bytes);
        return quote!(_ if __pw::has::<#set>(__byte));
    }
    let ranges = ranges.into_iter().map(|(first, last)| {
        let [low, high] = [first, last].map(Literal::u32_unsuffixed);
        if first == last {
            quote!(#low)
        } else {
            quote!(#low..=#high)
        }
    });
    quote!(#(#ranges)|*)
}
