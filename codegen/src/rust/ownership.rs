//! Handing a tree to an action as late as can be, so that the parser still owns it, and drops it
//! flat, if the action fails before it needs the tree.
//!
//! In `a:Expr "/" b:Number => { check(b)?; divide(a, b) }`, the body becomes
//! `{ check(b)?; a = guard.into_inner(); divide(a, b) }`.

use crate::syntax::expression::find_variable;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

/// The variables of a pattern that has only names and tuples.
pub fn bound_names(pattern: TokenStream) -> Option<Vec<String>> {
    let mut names = Vec::new();
    for tree in pattern {
        match tree {
            TokenTree::Ident(word) if word == "mut" || word == "_" => {}
            TokenTree::Ident(name) => {
                // A capital suggests a tuple struct, and a raw name has two spellings.
                let name = name.to_string();
                if name == "ref" || name.starts_with("r#") || name.starts_with(char::is_uppercase) {
                    return None;
                }
                names.push(name);
            }
            TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => {
                names.extend(bound_names(group.stream())?);
            }
            TokenTree::Punct(comma) if comma.as_char() == ',' => {}
            _ => return None,
        }
    }
    Some(names)
}

/// The statement that gives `names` their values.
pub struct Handover<'a> {
    pub names: &'a [String],
    pub statement: TokenStream,
}

impl Handover<'_> {
    /// `statements` with this one before the first that has one of the names. If they occur only
    /// in one block of that statement, which runs at most once, it goes inside that block.
    pub fn insert(&self, statements: TokenStream) -> TokenStream {
        let mut trees: Vec<TokenTree> = statements.into_iter().collect();
        let Some(first) = trees.iter().position(|tree| self.is_used_in(tree)) else {
            return trees.into_iter().collect();
        };
        let start = statement_start(&trees, first);
        let is_only_use = !trees[first + 1..].iter().any(|tree| self.is_used_in(tree));
        match &trees[first] {
            TokenTree::Group(block) if is_only_use && is_block(&trees[start..], first - start) => {
                let mut changed = Group::new(Delimiter::Brace, self.insert(block.stream()));
                changed.set_span(block.span());
                trees[first] = changed.into();
                trees.into_iter().collect()
            }
            _ => {
                let (before, own, after) = (&trees[..start], &self.statement, &trees[start..]);
                quote!(#(#before)* #own #(#after)*)
            }
        }
    }

    fn is_used_in(&self, tree: &TokenTree) -> bool {
        let tokens = TokenStream::from(tree.clone());
        self.names
            .iter()
            .any(|name| find_variable(&tokens, name).is_some())
    }
}

fn is_word(tree: Option<&TokenTree>, words: &[&str]) -> bool {
    matches!(tree, Some(TokenTree::Ident(word)) if words.iter().any(|known| word == known))
}

fn is_braces(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

/// Where the statement with the tree at `index` begins. If in doubt, where an earlier one does.
fn statement_start(trees: &[TokenTree], index: usize) -> usize {
    let mut start = 0;
    for (position, tree) in trees[..index].iter().enumerate() {
        let next = trees.get(position + 1);
        let ends_control_flow = is_braces(tree)
            && is_word(trees.get(start), &["if", "for", "while", "loop", "match"])
            && matches!(next, Some(TokenTree::Ident(_)))
            && !is_word(next, &["else", "as", "in"]);
        if ends_control_flow || matches!(tree, TokenTree::Punct(mark) if mark.as_char() == ';') {
            start = position + 1;
        }
    }
    start
}

/// Whether the tree at `index` is `statement` itself, or a branch of the `if … else` that it is.
fn is_block(statement: &[TokenTree], index: usize) -> bool {
    let is_branch = || {
        is_word(statement.get(index - 1), &["else"]) || is_word(statement.get(index + 1), &["else"])
    };
    is_braces(&statement[index])
        && (index == 0 || is_word(statement.first(), &["if"]) && is_branch())
}
