//! The items of a module, told apart by their tokens alone. syn could do it only with its whole parser.

use super::inside;
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;

/// A run of tokens that ends in `;` or in braces, and so is a whole item if it is a type or a macro's
/// call. Other items may come in pieces, such as `use a::{b}` and `;`.
pub struct Item {
    pub trees: Vec<TokenTree>,
    /// How many of the trees are attributes.
    attribute_trees: usize,
}

pub enum Shape {
    /// An enum, a struct or a union, with its name.
    Type(Ident),
    /// The call of a macro, with the last name of its path and its input.
    Call(Ident, TokenStream),
    Other,
}

pub fn split(body: TokenStream) -> Vec<Item> {
    let (mut items, mut trees) = (Vec::new(), Vec::new());
    // Braces between `<` and `>` are a constant, as in `struct A<T: B<{ 1 }>>;`.
    let mut open_angles = 0usize;
    for tree in body {
        let is_last = match &tree {
            // What a macro was given as `$item`.
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                let mut inner = split(group.stream());
                if let Some(first) = inner.first_mut().filter(|first| first.is_whole()) {
                    trees.append(&mut first.trees);
                    *first = Item::new(std::mem::take(&mut trees));
                    items.append(&mut inner);
                    continue;
                }
                false
            }
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::Brace => open_angles == 0,
                // An inner attribute, `#![…]`.
                Delimiter::Bracket => {
                    trees.len() == 2 && is_mark(&trees[0], '#') && is_mark(&trees[1], '!')
                }
                _ => false,
            },
            TokenTree::Punct(mark) => {
                let is_arrow = trees.last().is_some_and(|last| is_mark(last, '-'));
                match mark.as_char() {
                    '<' => open_angles += 1,
                    '>' if !is_arrow => open_angles = open_angles.saturating_sub(1),
                    ';' => open_angles = 0,
                    _ => {}
                }
                mark.as_char() == ';'
            }
            _ => false,
        };
        trees.push(tree);
        if is_last {
            items.push(Item::new(std::mem::take(&mut trees)));
        }
    }
    if !trees.is_empty() {
        items.push(Item::new(trees));
    }
    items
}

pub fn is_mark(tree: &TokenTree, mark: char) -> bool {
    matches!(tree, TokenTree::Punct(punct) if punct.as_char() == mark)
}

/// `group` with other contents.
pub fn refilled(group: &Group, contents: TokenStream) -> TokenTree {
    let mut refilled = Group::new(group.delimiter(), contents);
    refilled.set_span(group.span());
    refilled.into()
}

/// The parts between commas.
pub fn comma_separated(list: TokenStream) -> Vec<Vec<TokenTree>> {
    let (mut parts, mut part) = (Vec::new(), Vec::new());
    for tree in list {
        if is_mark(&tree, ',') {
            parts.push(std::mem::take(&mut part));
        } else {
            part.push(tree);
        }
    }
    if !part.is_empty() {
        parts.push(part);
    }
    parts
}

impl Item {
    fn new(trees: Vec<TokenTree>) -> Self {
        let mut count = 0;
        while matches!(&trees[count..], [hash, TokenTree::Group(_), ..] if is_mark(hash, '#')) {
            count += 2;
        }
        Self {
            trees,
            attribute_trees: count,
        }
    }

    fn is_whole(&self) -> bool {
        match self.trees.last() {
            Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::Brace,
            Some(last) => is_mark(last, ';'),
            None => false,
        }
    }

    pub fn shape(&self) -> Shape {
        use TokenTree::{Group, Ident};
        let mut rest = &self.trees[self.attribute_trees..];
        // A visibility or a path.
        while let [first, others @ ..] = rest {
            match (first, others) {
                (Ident(word), [Ident(name), ..])
                    if word == "enum" || word == "struct" || word == "union" =>
                {
                    return Shape::Type(name.clone());
                }
                (Ident(name), [bang, Group(input), ..]) if is_mark(bang, '!') => {
                    return Shape::Call(name.clone(), input.stream());
                }
                (Ident(word), [next, ..]) if word == "pub" || is_mark(next, ':') => {}
                (Group(_), _) => {}
                _ if is_mark(first, ':') => {}
                _ => break,
            }
            rest = others;
        }
        Shape::Other
    }

    /// Puts `prefix` in front of the input of a [`Shape::Call`].
    pub fn prefix_call(&mut self, prefix: &TokenStream) {
        for tree in self.trees.iter_mut().rev() {
            if let TokenTree::Group(group) = tree {
                let input = group.stream();
                *tree = refilled(group, quote!(#prefix #input));
                return;
            }
        }
    }

    /// The contents of each attribute.
    fn attributes(&self) -> Vec<Vec<TokenTree>> {
        let mut attributes = Vec::new();
        for tree in &self.trees[..self.attribute_trees] {
            attributes.extend(inside(tree).map(|contents| contents.into_iter().collect()));
        }
        attributes
    }

    /// As [`conditions::is_off`](crate::conditions::is_off).
    pub fn is_off(&self) -> bool {
        let is_cfg =
            |one: &Vec<TokenTree>| matches!(&one[..], [TokenTree::Ident(word), _] if word == "cfg");
        self.attributes().iter().any(is_cfg)
    }

    pub fn derives(&self, name: &str) -> bool {
        let derives =
            |one: &Vec<TokenTree>| where_derived(one, name, &TokenStream::new()).is_some();
        self.attributes().iter().any(derives)
    }

    /// Adds the attribute `added` wherever the item derives `name`, which may be under a `cfg_attr`.
    /// Tells whether it does.
    pub fn after_derive(&mut self, name: &str, added: &TokenStream) -> bool {
        let mut additions = TokenStream::new();
        for attribute in self.attributes() {
            if let Some(addition) = where_derived(&attribute, name, added) {
                additions.extend(quote!(#[#addition]));
            }
        }
        let is_derived = !additions.is_empty();
        let rest = self.trees.split_off(self.attribute_trees);
        self.trees.extend(additions);
        self.attribute_trees = self.trees.len();
        self.trees.extend(rest);
        is_derived
    }
}

/// If `attribute` derives `name`: `added`, under the same conditions.
fn where_derived(attribute: &[TokenTree], name: &str, added: &TokenStream) -> Option<TokenStream> {
    let (word, list) = match attribute {
        [.., TokenTree::Ident(word), TokenTree::Group(list)] => (word, list.stream()),
        // What a macro was given as `$meta`.
        [TokenTree::Group(group)] => {
            let inner: Vec<TokenTree> = group.stream().into_iter().collect();
            return where_derived(&inner, name, added);
        }
        _ => return None,
    };
    if word == "derive" {
        let is_it =
            |path: &Vec<TokenTree>| path.last().is_some_and(|last| last.to_string() == name);
        return comma_separated(list)
            .iter()
            .any(is_it)
            .then(|| added.clone());
    }
    let parts = (word == "cfg_attr").then(|| comma_separated(list))?;
    let (condition, attributes) = parts.split_first()?;
    let inner = attributes
        .iter()
        .find_map(|one| where_derived(one, name, added))?;
    Some(quote!(cfg_attr(#(#condition)*, #inner)))
}
