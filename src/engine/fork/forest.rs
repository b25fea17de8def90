//! The shared packed parse forest: what each reading of a fork would build.
//!
//! Readings share the subtrees on which they agree. Where they derive one symbol from the same text
//! in several ways, that symbol's tree holds each [`Derivation`].

use parsewright_support::{IdVec, id};

use crate::Span;

id! {
    /// A symbol in a [`Forest`].
    pub struct TreeId;
    /// One way to derive a nonterminal.
    pub struct DerivationId;
    /// A child of a derivation, and through it the children after it.
    pub struct ChildId;
    /// A token in a [`Forest`].
    pub struct TokenId;
}

#[derive(Clone, Copy)]
pub(crate) enum Tree {
    /// The symbol that was at this index of the parser's own stack when the fork began.
    Earlier(u32),
    Token(TokenId),
    /// A nonterminal, by the first of its derivations.
    Derived(DerivationId),
}

#[derive(Clone, Copy)]
pub(crate) struct Derivation {
    pub(crate) production: u32,
    pub(crate) children: Option<ChildId>,
    /// Another derivation of the same tree.
    pub(crate) next: Option<DerivationId>,
}

/// A cell of a linked list. A reduction finds its children from right to left, so the reductions
/// that go different ways down the stack share the cells that they found before they parted.
#[derive(Clone, Copy)]
pub(crate) struct Child {
    pub(crate) tree: TreeId,
    pub(crate) next: Option<ChildId>,
}

/// A token that some reading has taken.
#[derive(Clone, Copy)]
pub(crate) struct Token {
    pub(crate) terminal: u32,
    pub(crate) span: Span,
    /// Of the tokens that one text can be, that with the lowest rank is preferred.
    pub(crate) rank: u32,
    pub(crate) source: Source,
}

/// Where the value of a token will come from, if its reading wins.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    /// It is next in the buffer of tokens that were read ahead.
    Buffered,
    /// It is not in the text.
    Implied,
    /// A dry run found it, after the lexer had caught up with dry runs this many times.
    DryRun(u32),
}

#[derive(Clone, Default)]
pub(crate) struct Forest {
    pub(crate) trees: IdVec<TreeId, Tree>,
    pub(crate) derivations: IdVec<DerivationId, Derivation>,
    pub(crate) children: IdVec<ChildId, Child>,
    pub(crate) tokens: IdVec<TokenId, Token>,
    /// Whether any tree has more than one derivation.
    pub(crate) is_packed: bool,
}

impl Forest {
    pub(super) fn clear(&mut self) {
        self.trees.clear();
        self.derivations.clear();
        self.children.clear();
        self.tokens.clear();
        self.is_packed = false;
    }

    pub(crate) fn token(&mut self, token: Token) -> TreeId {
        let token = self.tokens.push(token);
        self.trees.push(Tree::Token(token))
    }

    /// A new tree with one derivation.
    pub(super) fn derive(&mut self, production: u32, children: Option<ChildId>) -> TreeId {
        let derivation = self.derivations.push(Derivation {
            production,
            children,
            next: None,
        });
        self.trees.push(Tree::Derived(derivation))
    }

    /// Gives `tree` one more derivation. The first stays first.
    pub(super) fn pack(&mut self, tree: TreeId, production: u32, children: Option<ChildId>) {
        if let Tree::Derived(first) = self.trees[tree] {
            let next = self.derivations[first].next;
            let added = self.derivations.push(Derivation {
                production,
                children,
                next,
            });
            self.derivations[first].next = Some(added);
            self.is_packed = true;
        }
    }

    /// Gives `tree` the derivations of `other`.
    pub(super) fn merge(&mut self, tree: TreeId, other: TreeId) {
        let mut next = self.first_derivation(other);
        while let Some(id) = next {
            let derivation = self.derivations[id];
            self.pack(tree, derivation.production, derivation.children);
            next = derivation.next;
        }
    }

    pub(crate) fn first_derivation(&self, tree: TreeId) -> Option<DerivationId> {
        match self.trees[tree] {
            Tree::Derived(first) => Some(first),
            Tree::Earlier(_) | Tree::Token(_) => None,
        }
    }
}
