//! The two methods that find the next token: the general loop, and the part that parser states inline.

use super::{branch, contextual, input_lifetime, layout, special, stream};
use crate::lexer::graph::BranchId;
use crate::lexer::plan::{Direct, Plan};
use crate::lexer::short::{self, Short};
use crate::quoting::number;
use crate::syntax::lexer::{Lexer, ModeChange, ModeId};
use parsewright_automata::ByteSet;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// `Lexicon::scan`.
pub fn scan(lexer: &Lexer, plan: Option<&Plan>) -> TokenStream {
    let (parameters, takes_shortcuts) = (shared_parameters(lexer), takes_shortcuts(lexer));
    let short = direct(plan).and_then(|direct| direct.short.as_ref());
    let short = short.filter(|short| short.has_operators() && lexer.stream.is_none());
    let short = short.map(|short| short_look_up(lexer, short, &quote!(u128::MAX)));
    let skip_spaces = direct(plan)
        .filter(|_| lexer.stream.is_none())
        .map(skip_spaces);
    let unless_line_start = unless_line_start(plan);
    let longest_match = match plan {
        Some(Plan::Direct(direct)) => longest_match(direct),
        Some(Plan::Table(_)) => quote!(__scanner.by_table(&__TABLE, __at)),
        None => quote!((__pw::FAIL, __at)),
    };
    let (longest_match, lacks_text) = (
        stream::settled(lexer, longest_match),
        stream::before_match(lexer),
    );
    let longest_match = layout::before_match(lexer, longest_match);
    let (resume, finish) = (layout::resume(lexer), layout::finish(lexer));
    let found = layout::counted(lexer, quote!(__code, __start, __end));
    let (decide, specials) = (contextual::decide(lexer), special::else_ifs(lexer));
    let mut changes = lexer.rules.iter().filter_map(|rule| rule.change.as_ref());
    let drop_runaway = changes
        .any(|change| matches!(change, ModeChange::Push(_)))
        .then(|| {
            quote!(if __end == __bytes.len() && __scanner.is_runaway(__start) {
                __at = __end;
                continue;
            })
        });
    quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn scan(#parameters, __at: usize) -> __pw::Found {
            <Self as __pw::Lexicon>::scan_tracing::<false>(__scanner, __state, __at)
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn scan_tracing<const __TRACES: bool>(#parameters, mut __at: usize) -> __pw::Found {
            let (__bytes, mut __noted) = (__scanner.bytes(), __at);
            #resume
            loop {
                if __TRACES {
                    __scanner.note_match(__noted, __at);
                    __noted = __at;
                }
                #lacks_text
                if !__TRACES && #takes_shortcuts { #skip_spaces }
                if __at >= __bytes.len() {
                    return #finish;
                }
                if #takes_shortcuts #unless_line_start { #short }
                let (__start, __byte) = (__at, __bytes[__at]);
                let (__code, __end): (u32, usize) = #longest_match;
                #decide
                if __code < __pw::INVALID {
                    #drop_runaway
                    return #found;
                } else if __code == __pw::SKIP {
                    __at = __end;
                } #specials else if __scanner.at_byte_order_mark(__start) {
                    __at = __pw::BYTE_ORDER_MARK_LENGTH;
                } else {
                    return (__pw::INVALID, __start, __scanner.unrecognized(__start, __end));
                }
            }
        }
    }
}

/// `Lexicon::scan_expecting`. Whatever its shortcuts do not finish, `scan` does again.
pub fn scan_expecting(lexer: &Lexer, plan: Option<&Plan>) -> TokenStream {
    let (parameters, takes_shortcuts) = (shared_parameters(lexer), takes_shortcuts(lexer));
    let direct = direct(plan);
    let skip_spaces = direct.map(skip_spaces);
    let short = direct.and_then(|direct| direct.short.as_ref());
    let short = short.map(|short| short_look_up(lexer, short, &quote!(__EXPECTED)));
    let arms = direct.map(|direct| inlined_arms(lexer, direct));
    let (remember, from) = layout::fall_back(lexer);
    let unless_line_start = unless_line_start(plan);
    quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn scan_expecting<const __EXPECTED: u128>(#parameters, __bytes: &[u8], mut __at: usize) -> __pw::Found {
            #remember
            if #takes_shortcuts {
                #skip_spaces
                if __at < __bytes.len() #unless_line_start {
                    #short
                    match __bytes[__at] {
                        #arms
                        _ => {}
                    }
                }
            }
            <Self as __pw::Lexicon>::scan_shared(__scanner, __state, #from)
        }
    }
}

fn direct(plan: Option<&Plan>) -> Option<&Direct> {
    match plan? {
        Plan::Direct(direct) => Some(direct),
        Plan::Table(_) => None,
    }
}

fn shared_parameters(lexer: &Lexer) -> TokenStream {
    let lifetime = input_lifetime(lexer);
    quote! {
        __scanner: &mut __pw::Scanner<#lifetime, Self>,
        __state: &mut <Self as __pw::Lexicon<#lifetime>>::State
    }
}

/// A condition: the lexer is in the main mode, and no layout token can come before the next match.
fn takes_shortcuts(lexer: &Lexer) -> TokenStream {
    let (main, within_line) = (number(ModeId::MAIN.index()), layout::if_line_is_open(lexer));
    match lexer.modes.len() {
        1 => quote!(true #within_line),
        _ => quote!(__scanner.mode == #main #within_line),
    }
}

/// A condition for whether a rule of `mode` that has `^` may match at `__at`, if there is such a rule.
fn at_line_start(direct: &Direct, mode: ModeId) -> Option<TokenStream> {
    let bytes = direct.line_start_bytes[mode];
    (!bytes.is_empty()).then(|| {
        let set = branch::constant_arguments(bytes);
        quote!((__pw::has::<#set>(__bytes[__at]) && __pw::at_line_start(__bytes, __at)))
    })
}

/// What to add to the condition of a shortcut, since those know only the rules without `^`.
fn unless_line_start(plan: Option<&Plan>) -> Option<TokenStream> {
    let condition = at_line_start(direct(plan)?, ModeId::MAIN)?;
    Some(quote!(&& !#condition))
}

/// An expression for the code and the end of the longest match at `__at`.
fn longest_match(direct: &Direct) -> TokenStream {
    let others = direct.modes.ids().filter(|&mode| mode != ModeId::MAIN);
    let others = others.map(|mode| {
        let (number, by_first_byte) = (number(mode.index()), by_first_byte(direct, mode));
        quote!(#number => #by_first_byte,)
    });
    let main = by_first_byte(direct, ModeId::MAIN);
    quote!(match __scanner.mode { #(#others)* _ => #main })
}

fn by_first_byte(direct: &Direct, mode: ModeId) -> TokenStream {
    let arms = direct.modes[mode].iter_enumerated().map(|(id, plan)| {
        let (first, call) = (first_bytes(plan.first), branch::call(direct, mode, id));
        if plan.backs_up_without_bound {
            quote!(#first => __scanner.guarded(&__TABLE, __at, || #call),)
        } else {
            quote!(#first => #call,)
        }
    });
    let by_table = at_line_start(direct, mode)
        .map(|condition| quote!(_ if #condition => __scanner.by_table(&__TABLE, __at),));
    quote!(match __byte { #by_table #(#arms)* _ => (__pw::FAIL, __at) })
}

/// Single bytes become one jump table, where ranges would become a chain of comparisons.
fn first_bytes(set: ByteSet) -> TokenStream {
    if set == ByteSet::NON_ASCII {
        return quote!(128..=255);
    }
    let bytes = set.bytes().into_iter().map(Literal::u8_unsuffixed);
    quote!(#(#bytes)|*)
}

/// A statement that moves `__at` past white space.
fn skip_spaces(direct: &Direct) -> TokenStream {
    let arms = direct.spaces.iter().map(|&id| {
        let pattern = branch::pattern(direct.modes[ModeId::MAIN][id].first);
        let call = branch::call(direct, ModeId::MAIN, id);
        quote!(#pattern => __at = #call.1,)
    });
    let once = (!direct.spaces_repeat).then(|| quote!(break;));
    let stop =
        at_line_start(direct, ModeId::MAIN).map(|condition| quote!(_ if #condition => break,));
    quote!(while __at < __bytes.len() { let __byte = __bytes[__at]; match __byte { #stop #(#arms)* _ => break } #once })
}

/// The guards are constant, so each parser state is left with only the arms that it expects.
fn inlined_arms(lexer: &Lexer, direct: &Direct) -> TokenStream {
    let found = layout::counted(lexer, quote!(__code, __at, __end));
    let arm = |&(id, mask): &(BranchId, u128)| {
        let first = first_bytes(direct.modes[ModeId::MAIN][id].first);
        let (call, mask) = (
            branch::call(direct, ModeId::MAIN, id),
            Literal::u128_unsuffixed(mask),
        );
        quote! {
            #first if const { __EXPECTED & #mask != 0 } => match #call {
                (__code, __end) if __code < __pw::INVALID => return #found,
                (__code, __end) if __code == __pw::SKIP => __at = __end,
                _ => {}
            },
        }
    };
    direct.inlined.iter().map(arm).collect()
}

/// A statement that returns the token at `__at` if `__SHORT` has it. The compiler drops it unless
/// enough of those tokens are in the mask `expected`.
fn short_look_up(lexer: &Lexer, short: &Short, expected: &TokenStream) -> TokenStream {
    let [all, two_byte] =
        [short.terminals(), short.two_byte_terminals()].map(Literal::u128_unsuffixed);
    let found = layout::counted(lexer, quote!(__terminal, __at, __end));
    let enough = short::MIN_TOKENS;
    quote! {
        if const { (#expected & #all).count_ones() >= #enough } {
            let (__terminal, __end) = if const { #expected & #two_byte == 0 } {
                __SHORT.single(__bytes, __at)
            } else {
                __SHORT.double(__bytes, __at)
            };
            if __terminal != 0 {
                return #found;
            }
        }
    }
}
