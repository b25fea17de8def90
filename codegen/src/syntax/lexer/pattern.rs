//! A pattern of `lexer!`.

use crate::syntax::symbol::Literal;
use crate::syntax::{comma, peek_word};
use proc_macro2::{Ident, Span};
use syn::parse::{Parse, ParseStream};
use syn::{LitStr, parenthesized};

pub enum Pattern {
    Literal(Literal),
    Caseless(LitStr),
    Regex(LitStr),
}

impl Pattern {
    pub fn span(&self) -> Span {
        match self {
            Self::Literal(literal) => literal.span,
            Self::Caseless(text) | Self::Regex(text) => text.span(),
        }
    }

    /// How a grammar may spell it.
    pub(super) fn literal(&self) -> Option<Literal> {
        match self {
            Self::Literal(literal) => Some(literal.clone()),
            Self::Caseless(text) => Some(Literal {
                bytes: text.value().into_bytes(),
                span: text.span(),
            }),
            Self::Regex(_) => None,
        }
    }
}

impl Parse for Pattern {
    fn parse(input: ParseStream) -> syn::Result<Self> {
        if input.peek(syn::Lit) {
            return input.parse().map(Self::Literal);
        }
        if !(peek_word(input, "regex") || peek_word(input, "caseless")) {
            return Err(input
                .error("expected a pattern: `\"text\"`, `caseless(\"text\")` or `regex(\"…\")`"));
        }
        let keyword: Ident = input.parse()?;
        let content;
        parenthesized!(content in input);
        let text = content.parse()?;
        comma(&content)?;
        if !content.is_empty() {
            return Err(content.error(format!("`{keyword}` takes one string")));
        }
        Ok(if keyword == "regex" {
            Self::Regex(text)
        } else {
            Self::Caseless(text)
        })
    }
}
