//! The loops that find the next token: the general one, and the one that parser states inline.

use super::compile::{Automaton, Code};
use super::direct::{self, Shared};
use super::graph::{Branch, ByteSet, Graph};
use super::{self_type, table, values};
use crate::quoting::number;
use crate::syntax::lexer::{self, Lexer};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// Past this many nodes, counted once for each branch that has them, the lexer runs by table.
const MOST_CODE: usize = 2500;
/// A branch with at most this many nodes is always inlined.
const SMALL_BRANCH: usize = 12;

pub struct Scan {
    /// Functions and tables.
    pub items: TokenStream,
    /// `Lexicon::scan` and `Lexicon::scan_expecting`.
    pub methods: TokenStream,
}

/// What the two loops are made of.
struct Parts {
    items: TokenStream,
    /// An expression for the code and the end of the longest match at `at`, whose first byte is `byte`.
    longest_match: TokenStream,
    /// The arms for first bytes that a parser state may inline.
    shortcuts: Vec<TokenStream>,
}

/// Without `automata`, the methods only keep the type checker content.
pub fn emit(lexer: &Lexer, automata: Option<&[Automaton]>) -> Scan {
    let by_table = |items| Parts {
        items,
        longest_match: quote!(scanner.by_table(&__TABLE, at)),
        shortcuts: Vec::new(),
    };
    let Parts {
        items,
        longest_match,
        shortcuts,
    } = match automata {
        Some(automata) => {
            direct_parts(lexer, automata).unwrap_or_else(|| by_table(table::emit(automata)))
        }
        None => Parts {
            items: quote!(),
            longest_match: quote!((__pw::FAIL, at)),
            shortcuts: Vec::new(),
        },
    };
    let (_, lifetime) = self_type(lexer);
    let specials = lexer
        .rules
        .iter()
        .enumerate()
        .filter(|&(index, _)| values::code(lexer, index) == Code::Special(index));
    let specials = specials.map(|(index, rule)| {
        let (index, body) = (number(index), values::special(lexer, rule));
        quote!(else if code == __pw::SPECIAL + #index { #body })
    });
    let in_main_mode = (lexer.modes.len() > 1).then(|| quote!(&&scanner.mode == 0));
    let methods = quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn scan(scanner: &mut __pw::Scanner<#lifetime, Self>, state: &mut Self::State, mut at: usize) -> __pw::Found {
            let bytes = scanner.bytes();
            while at < bytes.len() {
                let (start, byte) = (at, bytes[at]);
                let (code, end): (u32, usize) = #longest_match;
                if code < __pw::INVALID {
                    return (code, start, end);
                } else if code == __pw::SKIP {
                    at = end;
                } #(#specials)* else if scanner.at_byte_order_mark(start) {
                    at = 3;
                } else {
                    return (__pw::INVALID, start, scanner.unrecognized(start, end));
                }
            }
            (scanner.finish(), bytes.len(), bytes.len())
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn scan_expecting<const EXPECTED: u128>(
            scanner: &mut __pw::Scanner<#lifetime, Self>,
            state: &mut Self::State,
            bytes: &[u8],
            mut at: usize,
        ) -> __pw::Found {
            while at < bytes.len() #in_main_mode {
                match bytes[at] {
                    #(#shortcuts)*
                    _ => break,
                }
            }
            <Self as __pw::Lexicon>::scan_shared(scanner, state, at)
        }
    };
    Scan { items, methods }
}

fn direct_parts(lexer: &Lexer, automata: &[Automaton]) -> Option<Parts> {
    if lexer.code == lexer::Code::Tables {
        return None;
    }
    let graphs = automata
        .iter()
        .map(|automaton| Graph::new(automaton, lexer.bytes))
        .collect::<Option<Vec<_>>>()?;
    let branches = || graphs.iter().flat_map(|graph| &graph.branches);
    if branches().map(|branch| branch.nodes.len()).sum::<usize>() > MOST_CODE {
        return None;
    }
    let mut shared = Shared {
        portable: lexer.code == lexer::Code::Portable,
        classes: Vec::new(),
    };
    let (mut items, mut matches, mut shortcuts) = (TokenStream::new(), Vec::new(), Vec::new());
    for (mode, graph) in graphs.iter().enumerate() {
        let mut arms = Vec::new();
        for (index, branch) in graph.branches.iter().enumerate() {
            let root = &graph.nodes[branch.root];
            let call = if let Some(code) = root.code.filter(|_| root.is_leaf()) {
                quote!((#code, at + 1))
            } else {
                let (name, body) = (
                    format_ident!("__branch_{mode}_{index}"),
                    direct::emit(graph, branch, &mut shared)?,
                );
                let inline = if branch.nodes.len() <= SMALL_BRANCH {
                    quote!(inline(always))
                } else {
                    quote!(inline)
                };
                items.extend(quote! {
                    #[cfg_attr(not(debug_assertions), #inline)]
                    fn #name(bytes: &[u8], mut at: usize) -> (u32, usize) { #body }
                });
                let read = number(usize::from(branch.after_first));
                quote!(#name(bytes, at + #read))
            };
            let first = first_bytes(branch.first);
            if branch.unbounded {
                arms.push(quote!(#first => scanner.guarded(&__TABLE, at, || #call),));
                continue;
            }
            if mode == 0 {
                shortcuts.extend(shortcut(graph, branch, &first, &call));
            }
            arms.push(quote!(#first => #call,));
        }
        matches.push(quote!(match byte { #(#arms)* _ => (__pw::FAIL, at) }));
    }
    items.extend(shared.class_tables());
    if branches().any(|branch| branch.unbounded) {
        items.extend(table::emit(automata));
    }
    let (main, others, modes) = (&matches[0], &matches[1..], (1..matches.len()).map(number));
    let longest_match = quote!(match scanner.mode { #(#modes => #others,)* _ => #main });
    Some(Parts {
        items,
        longest_match,
        shortcuts,
    })
}

/// Single bytes become one jump table, where ranges would become a chain of comparisons.
fn first_bytes(set: ByteSet) -> TokenStream {
    if set == ByteSet::NON_ASCII {
        return quote!(128..=255);
    }
    let bytes = set.bytes().map(number);
    quote!(#(#bytes)|*)
}

/// The arm of `scan_expecting` for a branch. Whatever it does not finish, `scan` does again.
fn shortcut(
    graph: &Graph,
    branch: &Branch,
    first: &TokenStream,
    call: &TokenStream,
) -> Option<TokenStream> {
    let codes: Vec<Code> = branch
        .nodes
        .iter()
        .filter_map(|&node| graph.nodes[node].code)
        .collect();
    let mask = codes.iter().fold(0u128, |mask, code| match code {
        Code::Token(terminal) => mask | 1 << (terminal % 128),
        _ => mask,
    });
    // Of skipped text only white space is frequent enough to be worth a copy in every state.
    let is_space = branch.nodes.len() == 1 && codes == [Code::Skip];
    let guard = match mask {
        0 if is_space => None,
        0 => return None,
        _ => Some(Literal::u128_unsuffixed(mask))
            .map(|mask| quote!(if const { EXPECTED & #mask != 0 })),
    };
    Some(quote! {
        #first #guard => match #call {
            (code, end) if code < __pw::INVALID => return (code, at, end),
            (code, end) if code == __pw::SKIP => at = end,
            _ => break,
        },
    })
}
