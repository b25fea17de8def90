//! A branch of the DFA as structured code.
//!
//! Rust has no `goto`, and a `loop` around a `match` on the state costs an indirect jump for each
//! byte. So a node with one predecessor is written inside it, a forward jump leaves a labelled
//! block, and a backward jump continues a loop (after Ramsey, "Beyond Relooper", 2022). Only a
//! cycle with several ways in needs a variable.

use super::components::components;
use super::graph::{Branch, ByteSet, Graph, Node, Wide};
use crate::quoting::number;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;
use std::rc::Rc;

/// Blocks nest as deeply as there are labels, plus this many nodes inside one another.
const DEEPEST_NODE: usize = 16;
const MOST_LABELS: usize = 100;

/// What the branches of a lexer share.
pub struct Shared {
    pub portable: bool,
    /// The tables of character classes, each once.
    pub classes: Vec<Rc<Vec<u8>>>,
}

impl Shared {
    fn class_table(&mut self, table: &Rc<Vec<u8>>) -> Ident {
        let index = self
            .classes
            .iter()
            .position(|known| known == table)
            .unwrap_or_else(|| {
                self.classes.push(table.clone());
                self.classes.len() - 1
            });
        format_ident!("__CLASSES_{index}")
    }

    pub fn class_tables(&self) -> TokenStream {
        let tables = self.classes.iter().enumerate().map(|(index, table)| {
            let (name, bytes) = (
                format_ident!("__CLASSES_{index}"),
                Literal::byte_string(table),
            );
            quote!(static #name: &[u8] = #bytes;)
        });
        tables.collect()
    }
}

/// The body of a function from `bytes` and `at` to a code and an end, unless it would nest too deeply.
pub fn emit(graph: &Graph, branch: &Branch, shared: &mut Shared) -> Option<TokenStream> {
    let mut writer = Writer {
        nodes: &graph.nodes,
        branch,
        shared,
        labelled: HashMap::new(),
        jumps: HashMap::new(),
    };
    let labelled = writer.choose_labels();
    if labelled.len() > MOST_LABELS {
        return None;
    }
    let body = writer.region(&labelled, &[], &|writer| writer.jumps[&branch.root].clone());
    Some(quote! {
        let mut last = (__pw::FAIL, at);
        let mut entrance = 0u32;
        #body
    })
}

struct Writer<'a> {
    nodes: &'a [Node],
    branch: &'a Branch,
    shared: &'a mut Shared,
    /// The nodes that are jumped to, each with the others that its code jumps to.
    labelled: HashMap<usize, Vec<usize>>,
    /// How to get to each of them from the code being written.
    jumps: HashMap<usize, TokenStream>,
}

fn label(kind: &str, node: usize) -> syn::Lifetime {
    syn::Lifetime::new(&format!("'{kind}{node}"), Span::call_site())
}

impl Writer<'_> {
    fn choose_labels(&mut self) -> Vec<usize> {
        let mut uses: HashMap<usize, usize> = HashMap::from([(self.branch.root, 1)]);
        for next in self
            .branch
            .nodes
            .iter()
            .flat_map(|&node| self.nodes[node].successors())
        {
            *uses.entry(next).or_default() += 1;
        }
        let mut labelled = vec![self.branch.root];
        while let Some(&head) = labelled.get(self.labelled.len()) {
            let (mut targets, mut inside) = (Vec::new(), vec![(head, 0)]);
            while let Some((node, depth)) = inside.pop() {
                for next in self.nodes[node]
                    .successors()
                    .into_iter()
                    .filter(|&next| !self.nodes[next].is_leaf())
                {
                    if uses[&next] == 1 && depth < DEEPEST_NODE {
                        inside.push((next, depth + 1));
                        continue;
                    }
                    targets.push(next);
                    if !labelled.contains(&next) {
                        labelled.push(next);
                    }
                }
            }
            self.labelled.insert(head, targets);
        }
        labelled
    }

    /// The code of `members`, after `prologue`. Jumps to `headers` continue the enclosing loop.
    fn region(
        &mut self,
        members: &[usize],
        headers: &[usize],
        prologue: &dyn Fn(&Self) -> TokenStream,
    ) -> TokenStream {
        let successors = |node: usize| {
            self.labelled[&node]
                .iter()
                .copied()
                .filter(|next| !headers.contains(next))
                .collect::<Vec<_>>()
        };
        let parts: Vec<_> = components(members, &successors)
            .into_iter()
            .map(|component| {
                let is_loop =
                    component.len() > 1 || successors(component[0]).contains(&component[0]);
                (is_loop.then(|| self.entrances(&component)), component)
            })
            .collect();
        for (entrances, component) in &parts {
            let block = label("node", component[0]);
            match entrances {
                Some(entrances) => self.direct_jumps(entrances, &quote!(break #block)),
                None if headers.contains(&component[0]) => {}
                None => self.direct_jumps(component, &quote!(break #block)),
            }
        }
        let mut code = prologue(self);
        for (entrances, component) in parts {
            let block = label("node", component[0]);
            let body = match entrances {
                Some(entrances) => self.cycle(&component, &entrances),
                None => self.node(component[0]),
            };
            code = quote!(#block: { #code } #body);
        }
        code
    }

    /// The members of `component` that are reached from outside it.
    fn entrances(&self, component: &[usize]) -> Vec<usize> {
        let from_outside = |member: &usize| {
            *member == self.branch.root
                || self
                    .labelled
                    .iter()
                    .any(|(node, targets)| !component.contains(node) && targets.contains(member))
        };
        component.iter().copied().filter(from_outside).collect()
    }

    fn direct_jumps(&mut self, entrances: &[usize], jump: &TokenStream) {
        for &node in entrances {
            let choice = (entrances.len() > 1).then(|| number(node)).into_iter();
            self.jumps
                .insert(node, quote!(#(entrance = #choice;)* #jump;));
        }
    }

    fn cycle(&mut self, component: &[usize], entrances: &[usize]) -> TokenStream {
        let again = label("cycle", entrances[0]);
        self.direct_jumps(entrances, &quote!(continue #again));
        let body = self.region(component, entrances, &|_| {
            let first = label("node", entrances[0]);
            let numbers = entrances[1..].iter().map(|&node| number(node));
            let blocks = entrances[1..].iter().map(|&node| label("node", node));
            quote!(#(if entrance == #numbers { break #blocks; })* break #first;)
        });
        quote!(#again: loop { #body })
    }

    /// Statements that never fall through.
    fn node(&mut self, index: usize) -> TokenStream {
        let node = &self.nodes[index];
        let run = (!node.run.is_empty()).then(|| {
            let function = if self.shared.portable {
                quote!(run_portable)
            } else {
                quote!(run)
            };
            let set = constants(node.run);
            quote!(at = __pw::#function::<#set>(bytes, at);)
        });
        let unbounded = self.branch.unbounded;
        let stop = match (node.otherwise, node.code) {
            (Some(other), _) => self.enter(other),
            (None, Some(code)) => quote!(return (#code, at);),
            (None, None) => quote!(return __pw::back_up::<#unbounded>(last, at);),
        };
        let mut arms: Vec<TokenStream> = Vec::new();
        for &(set, target) in &node.edges {
            let (pattern, step) = (pattern(set), self.step(node, target, quote!(1)));
            arms.push(quote!(#pattern => { #step }));
        }
        arms.extend(self.wide(node));
        let branch = (!arms.is_empty()).then(|| {
            quote!(if at < bytes.len() { let byte = bytes[at]; match byte { #(#arms)* _ => {} } })
        });
        quote!(#run #branch #stop)
    }

    fn wide(&mut self, node: &Node) -> Option<TokenStream> {
        let width = quote!(__pw::width(byte));
        match &node.wide {
            Wide::Nowhere => None,
            Wide::All(target) => {
                let step = self.step(node, *target, width);
                Some(quote!(128..=255 => { #step }))
            }
            Wide::Classes(table, targets) => {
                let table = self.shared.class_table(table);
                let classes = (1..=targets.len()).map(number);
                let steps: Vec<_> = targets
                    .iter()
                    .map(|&target| self.step(node, target, width.clone()))
                    .collect();
                Some(
                    quote!(128..=255 => match __pw::classify(#table, bytes, at) { #(#classes => { #steps })* _ => {} }),
                )
            }
        }
    }

    fn step(&mut self, from: &Node, target: usize, width: TokenStream) -> TokenStream {
        let remember = from
            .code
            .filter(|_| self.nodes[target].code.is_none())
            .into_iter();
        let enter = self.enter(target);
        quote!(#(last = (#remember, at);)* at += #width; #enter)
    }

    fn enter(&mut self, target: usize) -> TokenStream {
        if self.labelled.contains_key(&target) {
            self.jumps[&target].clone()
        } else {
            self.node(target)
        }
    }
}

fn constants(set: ByteSet) -> TokenStream {
    let [low, high] = set.0.map(Literal::u128_unsuffixed);
    quote!(#low, #high)
}

/// A pattern for a byte in `set`: comparisons where a few will do, and otherwise a table.
pub fn pattern(set: ByteSet) -> TokenStream {
    let ranges = set.ranges();
    if ranges.len() > 2 {
        let set = constants(set);
        return quote!(_ if __pw::has::<#set>(byte));
    }
    let ranges = ranges.into_iter().map(|(first, last)| {
        let (first, last) = (
            number(first),
            (last > first).then(|| number(last)).into_iter(),
        );
        quote!(#first #(..=#last)*)
    });
    quote!(#(#ranges)|*)
}
