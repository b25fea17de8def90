//! `#[token(implied)]` and `#[token(implied(before = "}"))]`.

use super::Lexer;
use crate::diagnostics::Diagnostics;
use crate::syntax::symbol::Literal;
use proc_macro2::{Ident, Span};
use syn::parse::ParseStream;
use syn::{Token, parenthesized, token};

/// The token that need not be written at the end of a line.
pub struct Implied {
    pub variant: usize,
    span: Span,
    /// The tokens before which it is implied within a line too.
    before: Vec<Literal>,
}

impl Implied {
    /// Reads what follows the word `key`. Its variant is filled in when that has been declared.
    pub(super) fn read(key: &Ident, input: ParseStream) -> syn::Result<Self> {
        let mut before = Vec::new();
        if input.peek(token::Paren) {
            let content;
            parenthesized!(content in input);
            if !content.parse::<Ident>().is_ok_and(|word| word == "before") {
                let message = "expected `implied(before = \"}\")`, with `|` between several tokens";
                return Err(syn::Error::new(key.span(), message));
            }
            content.parse::<Token![=]>()?;
            before.push(content.parse()?);
            while !content.is_empty() {
                content.parse::<Token![|]>()?;
                before.push(content.parse()?);
            }
        }
        let span = key.span();
        Ok(Self {
            variant: 0,
            span,
            before,
        })
    }

    pub fn variants_before(&self, lexer: &Lexer) -> Vec<usize> {
        let mut variants = Vec::new();
        for literal in &self.before {
            variants.extend(lexer.spelled(literal));
        }
        variants
    }
}

impl Lexer {
    pub(super) fn imply(
        &mut self,
        implied: Implied,
        variant: Option<usize>,
        diagnostics: &mut Diagnostics,
    ) {
        let fault = match variant {
            None => "skipped text is no token, so it cannot be implied",
            Some(variant) if self.variants[variant].payload.is_some() => {
                "an implied token has no text, so it can hold no value"
            }
            Some(_) if self.implied.is_some() => "a lexer can have only one implied token",
            Some(variant) => return self.implied = Some(Implied { variant, ..implied }),
        };
        diagnostics.at(implied.span, fault);
    }

    /// Once all tokens are declared: each that `before` names must be one.
    pub(super) fn check_implied(&self, diagnostics: &mut Diagnostics) {
        let Some(implied) = &self.implied else { return };
        for literal in &implied.before {
            if self.spelled(literal).next().is_none() {
                let message = format!("`{}` has no token `{}`", self.name, literal.spelling());
                diagnostics.at(literal.span, message);
            }
        }
    }
}
