//! The code that finds the next token: the general loop, and the part that parser states inline.

use super::compile::{Automaton, Code};
use super::direct::{self, Shared};
use super::graph::{Branch, ByteSet, Graph};
use super::short::Short;
use super::{self_type, table, values};
use crate::quoting::number;
use crate::syntax::lexer::{self, Lexer};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// Past this many nodes, counted once for each branch that has them, the lexer runs by table.
const MOST_CODE: usize = 2500;
/// A branch with at most this many nodes is always inlined.
const SMALL_BRANCH: usize = 12;

/// The most nodes that one parser state inlines. The optimiser's time grows steeply with the size
/// of a function, and a language's keywords, copied into every state, would take it minutes.
const MOST_INLINED: usize = 64;

pub struct Scan {
    /// Functions and tables.
    pub items: TokenStream,
    /// `Lexicon::scan` and `Lexicon::scan_expecting`.
    pub methods: TokenStream,
}

/// What the two methods are made of.
#[derive(Default)]
struct Parts {
    items: TokenStream,
    /// An expression for the code and the end of the longest match at `at`, whose first byte is `byte`.
    longest_match: TokenStream,
    /// For the main mode: a statement that moves `at` past white space.
    skip_space: TokenStream,
    short: Option<Short>,
    /// The arms for first bytes that a parser state may inline.
    shortcuts: Vec<TokenStream>,
}

/// Without `automata`, the methods only keep the type checker content.
pub fn emit(lexer: &Lexer, automata: Option<&[Automaton]>) -> Scan {
    let plain = |items, longest_match| Parts {
        items,
        longest_match,
        ..Parts::default()
    };
    let Parts {
        items,
        longest_match,
        skip_space,
        short,
        shortcuts,
    } = match automata {
        Some(automata) => direct_parts(lexer, automata).unwrap_or_else(|| {
            plain(
                table::emit(automata),
                quote!(scanner.by_table(&__TABLE, at)),
            )
        }),
        None => plain(quote!(), quote!((__pw::FAIL, at))),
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
    let in_main_mode = if lexer.modes.len() > 1 {
        quote!(scanner.mode == 0)
    } else {
        quote!(true)
    };
    let expected_short = short.as_ref().map(|short| short.look_up(&quote!(EXPECTED)));
    let any_short = short
        .filter(Short::has_operators)
        .map(|short| short.look_up(&quote!(u128::MAX)));
    let methods = quote! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn scan(scanner: &mut __pw::Scanner<#lifetime, Self>, state: &mut <Self as __pw::Lexicon<#lifetime>>::State, mut at: usize) -> __pw::Found {
            let bytes = scanner.bytes();
            loop {
                if at >= bytes.len() {
                    return (scanner.finish(), bytes.len(), bytes.len());
                }
                if #in_main_mode { #any_short }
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
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn scan_expecting<const EXPECTED: u128>(
            scanner: &mut __pw::Scanner<#lifetime, Self>,
            state: &mut <Self as __pw::Lexicon<#lifetime>>::State,
            bytes: &[u8],
            mut at: usize,
        ) -> __pw::Found {
            if #in_main_mode {
                #skip_space
                if at < bytes.len() {
                    #expected_short
                    match bytes[at] {
                        #(#shortcuts)*
                        _ => {}
                    }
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
    let mut parts = Parts {
        short: Short::new(&graphs[0]),
        ..Parts::default()
    };
    let (mut matches, mut spaces, mut shortcuts) = (Vec::new(), Vec::new(), Vec::new());
    for (mode, graph) in graphs.iter().enumerate() {
        let mut arms = Vec::new();
        for (index, branch) in graph.branches.iter().enumerate() {
            let call = call(
                graph,
                branch,
                &format!("{mode}_{index}"),
                &mut shared,
                &mut parts.items,
            )?;
            let first = first_bytes(branch.first);
            if branch.unbounded {
                arms.push(quote!(#first => scanner.guarded(&__TABLE, at, || #call),));
                continue;
            }
            arms.push(quote!(#first => #call,));
            if mode == 0 && is_space(graph, branch) {
                spaces.push((branch, call));
            } else if mode == 0 {
                shortcuts.extend(
                    shortcut(graph, branch, &first, &call).map(|arm| (branch.nodes.len(), arm)),
                );
            }
        }
        matches.push(quote!(match byte { #(#arms)* _ => (__pw::FAIL, at) }));
    }
    shortcuts.sort_by_key(|&(nodes, _)| nodes);
    let mut inlined = 0;
    for (nodes, arm) in shortcuts {
        // A lone leaf is no more than a case of the `match`.
        inlined += nodes - 1;
        parts
            .shortcuts
            .extend((inlined <= MOST_INLINED).then_some(arm));
    }
    parts.items.extend(shared.class_tables());
    parts
        .items
        .extend(parts.short.as_ref().map(|short| short.item.clone()));
    if branches().any(|branch| branch.unbounded) {
        parts.items.extend(table::emit(automata));
    }
    let (main, others, modes) = (&matches[0], &matches[1..], (1..matches.len()).map(number));
    parts.longest_match = quote!(match scanner.mode { #(#modes => #others,)* _ => #main });
    parts.skip_space = skip_space(&graphs[0], &spaces);
    Some(parts)
}

/// An expression that runs `branch`, whose function goes to `items` if it needs one.
fn call(
    graph: &Graph,
    branch: &Branch,
    name: &str,
    shared: &mut Shared,
    items: &mut TokenStream,
) -> Option<TokenStream> {
    let root = &graph.nodes[branch.root];
    if let Some(code) = root.code.filter(|_| root.is_leaf()) {
        return Some(quote!((#code, at + 1)));
    }
    let (name, body) = (
        format_ident!("__branch_{name}"),
        direct::emit(graph, branch, shared)?,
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
    Some(quote!(#name(bytes, at + #read)))
}

/// Single bytes become one jump table, where ranges would become a chain of comparisons.
fn first_bytes(set: ByteSet) -> TokenStream {
    if set == ByteSet::NON_ASCII {
        return quote!(128..=255);
    }
    let bytes = set.bytes().map(number);
    quote!(#(#bytes)|*)
}

/// Whether the branch skips a run of characters, and cannot fail.
fn is_space(graph: &Graph, branch: &Branch) -> bool {
    branch.nodes.len() == 1 && graph.nodes[branch.root].code == Some(Code::Skip)
}

fn skip_space(graph: &Graph, spaces: &[(&Branch, TokenStream)]) -> TokenStream {
    let arms = spaces.iter().map(|(branch, call)| {
        let pattern = direct::pattern(branch.first);
        quote!(#pattern => at = #call.1,)
    });
    let ends_at_no_space =
        matches!(spaces, [(branch, _)] if graph.nodes[branch.root].run == branch.first);
    let once = ends_at_no_space.then(|| quote!(break;));
    quote!(while at < bytes.len() { let byte = bytes[at]; match byte { #(#arms)* _ => break } #once })
}

/// The arm of `scan_expecting` for a branch. Whatever it does not finish, `scan` does again.
fn shortcut(
    graph: &Graph,
    branch: &Branch,
    first: &TokenStream,
    call: &TokenStream,
) -> Option<TokenStream> {
    let mask = branch
        .nodes
        .iter()
        .fold(0u128, |mask, &node| match graph.nodes[node].code {
            Some(Code::Token(terminal)) => mask | 1 << (terminal % 128),
            _ => mask,
        });
    let literal = Literal::u128_unsuffixed(mask);
    (mask != 0).then(|| {
        quote! {
            #first if const { EXPECTED & #literal != 0 } => match #call {
                (code, end) if code < __pw::INVALID => return (code, at, end),
                (code, end) if code == __pw::SKIP => at = end,
                _ => {}
            },
        }
    })
}
